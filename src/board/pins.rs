//! How a board's processor is wired to its panel.

use core::fmt;

use embedded_hal::digital::PinState;

/// One of a processor's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pin {
    /// A GPIO number.
    Gpio(u8),
    /// A port number and a pin number, such as P0.31 on an nRF52840.
    Port(u8, u8),
    /// A label on the board, such as D8, or a description.
    Named(&'static str),
}

impl Pin {
    /// Returns the GPIO number, if the pin has one.
    pub const fn gpio(self) -> Option<u8> {
        match self {
            Self::Gpio(number) => Some(number),
            Self::Port(..) | Self::Named(_) => None,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gpio(number) => write!(f, "{number}"),
            Self::Port(port, number) => write!(f, "P{port}.{number:02}"),
            Self::Named(name) => f.write_str(name),
        }
    }
}

/// The pins that connect a board's processor to its panel.
#[doc(alias = "pinout")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Pins {
    /// The SPI clock.
    pub sck: Pin,
    /// The SPI data line, which the panel calls SDA or DIN.
    pub mosi: Pin,
    /// The chip select. On a panel with two, this one is for the left half.
    pub cs: Pin,
    /// The right half's chip select, on a panel with two.
    pub second_cs: Option<Pin>,
    /// The data/command line, D/C.
    pub dc: Pin,
    /// The reset line, RST, which is active low. `None` if the board does not connect it.
    pub reset: Option<Pin>,
    /// The panel's BUSY output, which the processor reads.
    pub busy: Pin,
}

/// Formats the pins as, for example, `SCK 18, MOSI 19, CS 17, D/C 20, RST 21, BUSY 26`.
impl fmt::Display for Pins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SCK {}, MOSI {}, CS {}", self.sck, self.mosi, self.cs)?;
        if let Some(second) = self.second_cs {
            write!(f, " and {second}")?;
        }
        write!(f, ", D/C {}", self.dc)?;
        match self.reset {
            Some(reset) => write!(f, ", RST {reset}")?,
            None => f.write_str(", no RST")?,
        }
        write!(f, ", BUSY {}", self.busy)
    }
}

/// A pin that switches the power supply of the panel, or of a larger part of the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Supply {
    /// The pin.
    pub pin: Pin,
    /// The level that switches the supply on.
    pub on: PinState,
    /// The part of the board that the pin switches.
    pub scope: SupplyScope,
}

/// What a [`Supply`] pin switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SupplyScope {
    /// Only the panel. Give the pin to [`Bus::with_power_pin`](crate::Bus::with_power_pin). Wrap it
    /// in [`ActiveLow`](crate::bus::ActiveLow) if a low level switches the supply on.
    Panel,
    /// The panel and other peripherals. Switch the supply on yourself before you use the display.
    Peripherals,
    /// The whole board, when it runs on its battery. Switch the supply on at start-up, and keep it
    /// on.
    Board,
}

/// Formats the pin, its level and its scope as, for example, `45 low supplies the panel`.
impl fmt::Display for Supply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.on == PinState::High {
            "high"
        } else {
            "low"
        };
        let what = match self.scope {
            SupplyScope::Panel => "supplies the panel",
            SupplyScope::Peripherals => "supplies all peripherals",
            SupplyScope::Board => "holds the board on",
        };
        write!(f, "{} {level} {what}", self.pin)
    }
}
