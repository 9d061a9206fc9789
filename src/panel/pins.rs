//! What a panel needs on its RST, BUSY and chip select lines.

/// The timing of a hardware reset. RST is high when idle, and pulses low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ResetTiming {
    /// How long RST is high before the first pulse. A switched supply must rise within this time.
    pub before_ms: u16,
    /// How long each pulse is low. Use 2 ms or less on Waveshare boards whose RST line also cuts
    /// the supply.
    pub low_ms: u16,
    /// How long RST is high between the last pulse and the first command.
    pub after_ms: u16,
    /// The number of pulses, at least one. Between pulses, RST is high for `low_ms`.
    pub pulses: u8,
}

impl ResetTiming {
    pub(super) const DEFAULT: Self = Self::new(10, 2, 20);

    /// Creates a reset with one pulse. RST is high for `before_ms`, low for `low_ms`, and high
    /// again for `after_ms`.
    pub const fn new(before_ms: u16, low_ms: u16, after_ms: u16) -> Self {
        Self {
            before_ms,
            low_ms,
            after_ms,
            pulses: 1,
        }
    }

    /// Returns the same timing with this number of pulses.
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

/// The pull resistor that an input pin needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pull {
    /// No pull resistor is needed, because the line is driven both high and low.
    None,
    /// Enable the pin's pull-up resistor.
    Up,
}

/// Whether a controller's chip select may go high in the middle of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SelectTiming {
    /// The chip select may go high between any two bytes.
    Any,
    /// The chip select stays low from a command to the last byte of its data. The driver can hold
    /// it low only if you give the pin to [`Bus::with_chip_select`](crate::Bus::with_chip_select)
    /// or [`Bus::with_chip_selects`](crate::Bus::with_chip_selects).
    Held,
}
