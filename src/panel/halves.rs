//! Panels that have two controllers.

/// How two controllers are connected on a panel where each drives one half, left or right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halves {
    /// Two Solomon controllers share one chip select. The second drives the left half, and the
    /// first drives the right half, mirrored. The byte in the middle of each row goes to both.
    Cascade,
    /// Each controller has its own chip select. The first drives the left half.
    TwoSelects,
    /// Two colour controllers share one chip select, and command 0xa2 chooses which one listens.
    Addressed {
        /// The address of the left half's controller.
        left: u8,
        /// The address of the right half's controller.
        right: u8,
        /// Rows are sent from the top and the bottom alternately. This says which comes first.
        rows: RowOrder,
    },
}

/// The edge of the panel that the first row in RAM belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowOrder {
    /// The top row is sent first.
    TopFirst,
    /// The bottom row is sent first.
    BottomFirst,
}

/// The controllers that a command goes to, on a panel with two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chips {
    /// The controller of the left half.
    First,
    /// The controller of the right half.
    Second,
    /// Both controllers at once.
    Both,
}

impl Chips {
    pub(crate) fn selected(self) -> [bool; 2] {
        [self != Self::Second, self != Self::First]
    }
}
