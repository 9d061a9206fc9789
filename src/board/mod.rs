//! Ready-made devices and driver boards: their panels, their pins and which way is up.
//!
//! A board is only data, so it works with any HAL. Set the pins up as [`Board::pins`] says, and
//! then one call gives an upright display:
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use inkplane::{Bus, TestCard, board};
//!
//! # let hal = inkplane::emulator::Emulator::new(board::BADGER_2040.panels()[0]);
//! # let (spi, dc, reset, busy, delay) = (hal.spi(), hal.dc(), hal.reset(), hal.busy(), hal.delay());
//! let mut display = board::BADGER_2040.display(Bus::four_wire(spi, dc, reset, busy, delay));
//! TestCard.draw(&mut display)?;
//! display.flush()?;
//! assert_eq!(display.size(), Size::new(296, 128));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Some boards have been sold with several panels. There, name yours with [`Board::with_panel`], or
//! ask the hardware with [`probe`](crate::probe).

mod catalog;
mod names;
mod pins;
mod unsupported;

pub use catalog::*;
pub(crate) use names::why_unsupported;
pub use names::{FindError, find, search, upright};
pub use pins::{Pin, Pins, Supply, SupplyScope};

use crate::display::Display;
use crate::frame::{BufferTooSmall, Rotation, Storage};
use crate::panel::{Panel, Pull, Spec, StaticPanel};

/// A device or a driver board. `P` is its panel, or [`UnknownPanel`].
#[derive(Clone, Copy, Debug)]
pub struct Board<P = UnknownPanel> {
    facts: &'static Facts,
    panel: P,
}

/// Says that a board's panel has not been chosen. Choose it with [`Board::with_panel`].
#[derive(Clone, Copy, Debug)]
pub struct UnknownPanel;

#[derive(Debug)]
struct Facts {
    name: &'static str,
    /// Other ways to say it. Several boards may share one.
    other_names: &'static [&'static str],
    processor: &'static str,
    panels: &'static [&'static Spec],
    upright: Option<Rotation>,
    pins: Pins,
    supply: Option<Supply>,
    /// `None` is that of the slowest panel.
    spi_hz: Option<u32>,
    note: &'static str,
    source: &'static str,
}

impl<P: Copy> Board<P> {
    /// The maker's name for it.
    pub const fn name(&self) -> &'static str {
        self.facts.name
    }

    /// Its microcontroller or computer, such as `ESP32-C3`.
    pub const fn processor(&self) -> &'static str {
        self.facts.processor
    }

    /// The panels that it has been sold with. A driver board that takes any panel has none.
    pub const fn panels(&self) -> &'static [&'static Spec] {
        self.facts.panels
    }

    /// The rotation at which the maker's software is upright, or `None` if no source says.
    pub const fn upright(&self) -> Option<Rotation> {
        self.facts.upright
    }

    /// The pins that lead to the panel.
    pub const fn pins(&self) -> Pins {
        self.facts.pins
    }

    /// The pin that must be set before the panel works, if there is one.
    pub const fn supply(&self) -> Option<Supply> {
        self.facts.supply
    }

    /// The SPI clock of the maker's software, or else one that all of its panels take.
    pub fn spi_hz(&self) -> u32 {
        let slowest = self.panels().iter().map(|panel| panel.spi_hz()).min();
        self.facts.spi_hz.or(slowest).unwrap_or(4_000_000)
    }

    /// The resistor to switch on for the BUSY pin.
    pub fn busy_pull(&self) -> Pull {
        match self
            .panels()
            .iter()
            .any(|panel| panel.busy_pull() == Pull::Up)
        {
            true => Pull::Up,
            false => Pull::None,
        }
    }

    /// What else an owner should know, such as batches that are not supported. It may be empty.
    pub const fn note(&self) -> &'static str {
        self.facts.note
    }

    /// The firmware that these facts were read from.
    pub const fn source(&self) -> &'static str {
        self.facts.source
    }

    /// The same board with this panel: a type, or the `&Spec` that a probe has found.
    pub const fn with_panel<Q: Panel>(self, panel: Q) -> Board<Q> {
        Board {
            facts: self.facts,
            panel,
        }
    }

    const fn erased(self) -> Board {
        Board {
            facts: self.facts,
            panel: UnknownPanel,
        }
    }

    /// An upright, white display that owns its frame, as from [`Display::new`].
    #[inline(always)]
    pub fn display<B>(self, bus: B) -> Display<P, B, P::Array>
    where
        P: StaticPanel,
    {
        let mut display = Display::new(self.panel, bus);
        display.set_rotation(self.upright().unwrap_or_default());
        display
    }

    /// An upright, white display whose frame is in `buffer`, as from [`Display::with_buffer`].
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`Spec::buffer_len`].
    pub fn display_with_buffer<B, S: Storage>(
        self,
        bus: B,
        buffer: S,
    ) -> Result<Display<P, B, S>, BufferTooSmall>
    where
        P: Panel,
    {
        let mut display = Display::with_buffer(self.panel, bus, buffer)?;
        display.set_rotation(self.upright().unwrap_or_default());
        Ok(display)
    }
}
