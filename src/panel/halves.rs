//! Panels that have two controllers.

/// How two controllers share a panel, side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halves {
    /// Two Solomon controllers share one chip select. The second has the left half, and the first
    /// has the right half, mirrored. Both hold the byte in the middle.
    Cascade,
    /// Each controller has its own chip select, and the first has the left half.
    TwoSelects,
    /// Two colour controllers share one chip select, and command 0xa2 picks one.
    Addressed {
        /// The address of the left half's controller.
        left: u8,
        /// The address of the right half's controller.
        right: u8,
        /// They take their rows from the top and the bottom in turn, beginning with this.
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
    /// The one with the left half.
    First,
    /// The one with the right half.
    Second,
    /// Both at once.
    Both,
}

impl Chips {
    pub(crate) fn selected(self) -> [bool; 2] {
        [self != Self::Second, self != Self::First]
    }
}
