//! Ready-made devices and driver boards, with their panels, pins and upright rotation.
//!
//! Each board is a constant, such as [`WATCHY`]. A [`Board`] is only data, so it works with any
//! HAL. Set up the pins that [`Board::pins`] lists, and pass them to [`Board::display`]:
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use inkplane::{Bus, TestCard, board};
//!
//! # let hal = inkplane::emulator::Emulator::new(board::BADGER_2040.panels()[0]);
//! # let (spi, dc, reset) = (hal.spi(), hal.dc(), hal.reset());
//! # let (busy, delay) = (hal.busy(), hal.delay());
//! let mut display = board::BADGER_2040.display(Bus::four_wire(spi, dc, reset, busy, delay));
//! TestCard.draw(&mut display)?;
//! display.flush()?;
//! assert_eq!(display.size(), Size::new(296, 128));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Some boards have been sold with several panels. For those, name your panel with
//! [`Board::with_panel`], or detect it with [`probe`](crate::probe).
//!
//! [Boards](crate::manual::boards) lists every board, and shows how to set up a real HAL. The data
//! comes from other projects' firmware, and has not been tried on hardware.

mod catalog;
mod names;
mod pins;
mod unsupported;

pub use catalog::*;
pub(crate) use names::why_unsupported;
pub use names::{FindError, find, search, upright};
pub use pins::{Pin, Pins, Supply, SupplyScope};

use crate::display::Display;
use crate::frame::{Bands, BufferTooSmall, Rotation, Storage};
use crate::panel::{Panel, Pull, Spec, StaticPanel};

/// A ready-made device or a driver board: its panels, pins and upright rotation.
///
/// `P` is the board's panel. It is [`UnknownPanel`] if the board has been sold with several panels
/// or takes any panel. Call [`with_panel`](Self::with_panel) on such a board before you create a
/// display.
///
/// ```
/// use inkplane::{board, emulator::Emulator, panel::Gdey075t7, preview};
///
/// let trmnl = board::TRMNL_OG;
/// assert_eq!(trmnl.pins().to_string(), "SCK 7, MOSI 8, CS 6, D/C 5, RST 10, BUSY 4");
/// assert_eq!(trmnl.panels().len(), 2);
///
/// let bus = preview::bus(&Emulator::new(Gdey075t7)); // in firmware, a `Bus` on those pins
/// let mut display = trmnl.with_panel(Gdey075t7).display(bus);
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Board<P = UnknownPanel> {
    facts: &'static Facts,
    panel: P,
}

/// Marks a [`Board`] whose panel has not been chosen. Choose it with [`Board::with_panel`].
#[derive(Clone, Copy, Debug)]
pub struct UnknownPanel;

#[derive(Debug)]
struct Facts {
    name: &'static str,
    /// Other names for the board. Several boards may share one.
    other_names: &'static [&'static str],
    processor: &'static str,
    panels: &'static [&'static Spec],
    upright: Option<Rotation>,
    pins: Pins,
    supply: Option<Supply>,
    /// `None` means the clock of the slowest panel.
    spi_hz: Option<u32>,
    note: &'static str,
    source: &'static str,
}

impl<P: Copy> Board<P> {
    /// Returns the board's product name, with its maker.
    pub const fn name(&self) -> &'static str {
        self.facts.name
    }

    /// Returns the board's microcontroller or computer, such as `ESP32-C3`.
    pub const fn processor(&self) -> &'static str {
        self.facts.processor
    }

    /// Returns the panels that the board has been sold with.
    ///
    /// The list is empty for a driver board, which takes any panel.
    /// [`with_panel`](Self::with_panel) does not change the list.
    pub const fn panels(&self) -> &'static [&'static Spec] {
        self.facts.panels
    }

    /// Returns the rotation at which the image is upright, as in the maker's software, or `None` if
    /// that is not known.
    pub const fn upright(&self) -> Option<Rotation> {
        self.facts.upright
    }

    /// Returns the pins that connect the processor to the panel.
    pub const fn pins(&self) -> Pins {
        self.facts.pins
    }

    /// Returns the pin that must switch a supply on before the panel works, if the board has one.
    pub const fn supply(&self) -> Option<Supply> {
        self.facts.supply
    }

    /// Returns the SPI clock to use, in hertz.
    ///
    /// This is the clock of the maker's software if that is known, and otherwise the lowest
    /// [`Spec::spi_hz`] among the board's panels. For a driver board it is 4 MHz.
    pub fn spi_hz(&self) -> u32 {
        let slowest = self.panels().iter().map(|panel| panel.spi_hz()).min();
        self.facts.spi_hz.or(slowest).unwrap_or(4_000_000)
    }

    /// Returns the pull resistor to enable on the BUSY pin.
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

    /// Returns further advice for owners, such as batches that are not supported, or an empty
    /// string.
    pub const fn note(&self) -> &'static str {
        self.facts.note
    }

    /// Returns the name of the firmware that this board's data comes from.
    pub const fn source(&self) -> &'static str {
        self.facts.source
    }

    /// Returns the same board with its panel set to `panel`.
    ///
    /// `panel` is a panel type, or a `&'static Spec` such as a [probe](crate::probe) returns. It
    /// need not be one of [`panels`](Self::panels).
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

    /// Creates a display that holds its own frame, as [`Display::new`] does, and rotates it
    /// upright.
    ///
    /// The frame starts white. The rotation is 0 if [`upright`](Self::upright) is `None`. If the
    /// frame is too large for your stack, use [`display_with_buffer`](Self::display_with_buffer).
    #[inline(always)]
    pub fn display<B>(self, bus: B) -> Display<P, B, P::Array>
    where
        P: StaticPanel,
    {
        let mut display = Display::new(self.panel, bus);
        display.set_rotation(self.upright().unwrap_or_default());
        display
    }

    /// Creates a display whose frame is in `buffer`, as [`Display::with_buffer`] does, and rotates
    /// it upright.
    ///
    /// Use this for a large frame, or for a panel that is chosen at run time. The frame starts
    /// white.
    ///
    /// # Errors
    ///
    /// Returns [`BufferTooSmall`] if `buffer` is shorter than [`Spec::buffer_len`].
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

    /// Creates a display that holds only a band of a few rows, as [`Display::banded`] does, and
    /// rotates it upright.
    ///
    /// Use this to stream pictures, or if you have no RAM for a whole frame.
    ///
    /// # Errors
    ///
    /// Returns [`BufferTooSmall`] in the same cases as [`Display::banded`].
    pub fn display_banded<B>(
        self,
        bus: B,
        bands: Bands<'_>,
    ) -> Result<Display<P, B, Bands<'_>>, BufferTooSmall>
    where
        P: Panel,
    {
        let mut display = Display::banded(self.panel, bus, bands)?;
        display.set_rotation(self.upright().unwrap_or_default());
        Ok(display)
    }
}
