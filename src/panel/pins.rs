//! What a panel needs at its pins, beside the bytes.

/// The shape of the reset. RST rests high.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ResetTiming {
    /// How long RST is high before the first pulse. A switched supply has this long to rise.
    pub before_ms: u16,
    /// How long each pulse is low. Waveshare boards whose RST line also cuts the supply need at
    /// most 2 ms.
    pub low_ms: u16,
    /// How long RST is high before the first command.
    pub after_ms: u16,
    /// The number of pulses, at least one. Between two, RST is high for `low_ms`.
    pub pulses: u8,
}

impl ResetTiming {
    pub(super) const DEFAULT: Self = Self::new(10, 2, 20);

    /// One pulse: high, low and high again for these times.
    pub const fn new(before_ms: u16, low_ms: u16, after_ms: u16) -> Self {
        Self {
            before_ms,
            low_ms,
            after_ms,
            pulses: 1,
        }
    }

    /// The same timing with this many pulses.
    #[must_use]
    pub const fn with_pulses(self, pulses: u8) -> Self {
        Self { pulses, ..self }
    }
}

/// One pulse of 2 ms, with 10 ms before it and 20 ms after it. Most panels use this.
impl Default for ResetTiming {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// The resistor that an input needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pull {
    /// The line is driven both ways.
    None,
    /// Switch the pin's pull-up on.
    Up,
}

/// When a controller's chip select may rise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelectTiming {
    /// It may rise between any two bytes.
    Any,
    /// It stays low from a command to the last byte of its data. The driver can do that only with
    /// pins from [`Bus::with_chip_select`](crate::Bus::with_chip_select) or
    /// [`Bus::with_chip_selects`](crate::Bus::with_chip_selects).
    Held,
}
