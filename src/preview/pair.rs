//! The driver, wired to the emulator.

use std::boxed::Box;
use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::vec;
use std::vec::Vec;

use embedded_graphics::prelude::*;

use super::error::Error;
use super::look::{self, Look};
use super::snapshot::check_upright_snapshot;
use crate::bus::{Bus, SelectControl};
use crate::display::{Display, Report, surface_through};
use crate::emulator::{BusyPin, Delay, Emulator, Pin, Spi};
use crate::frame::Rotation;
use crate::panel::{self, Panel, Spec};

/// A 4-wire bus that leads to an [`Emulator`]. It is both blocking and async.
pub type EmulatedBus = Bus<Spi, Pin, Pin, BusyPin, Delay>;

/// Wires a bus to `emulator`, for a [`Display`] that you make yourself.
///
/// ```
/// use inkplane::{Display, emulator::Emulator, panel::Gdew0213z16, preview};
///
/// let emulator = Emulator::new(Gdew0213z16);
/// Display::new(Gdew0213z16, preview::bus(&emulator)).flush()?;
/// assert_eq!(emulator.stats().refreshes, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bus(emulator: &Emulator) -> EmulatedBus {
    let (spi, dc, reset) = (emulator.spi(), emulator.dc(), emulator.reset());
    Bus::four_wire(spi, dc, reset, emulator.busy(), emulator.delay()).with_selector(
        |spi, control| match control {
            SelectControl::Choose(chips) => spi.select(chips.selected()),
            SelectControl::Hold => spi.hold_select(true),
            SelectControl::Release => spi.hold_select(false),
        },
    )
}

/// A [`Display`] together with the [`Emulator`] that it drives.
///
/// It is a draw target, and it dereferences to the display for `flush`, `set_rotation` and the
/// rest.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{TriColor, preview::Preview};
///
/// let mut preview = Preview::by_name("gdew042z15")?;
/// Pixel(Point::new(3, 4), TriColor::Red).draw(&mut preview)?;
/// preview.flush()?;
/// assert_eq!(preview.emulator().glass().pixel(Point::new(3, 4)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Preview {
    display: Display<&'static Spec, EmulatedBus, Vec<u8>>,
    emulator: Emulator,
}

impl Preview {
    /// A white display on a new emulator of `panel`.
    pub fn new(panel: impl Panel) -> Self {
        let spec: &'static Spec = panel.spec();
        let emulator = Emulator::new(spec);
        let display = Display::with_buffer(spec, bus(&emulator), vec![0; spec.buffer_len()])
            .expect("the buffer has the length that the panel asks for");
        Self { display, emulator }
    }

    /// As [`new`](Self::new), for the built-in panel that [`find`](panel::find) gives for this name.
    /// With a [board](crate::board)'s name, the display starts at that board's upright rotation.
    ///
    /// # Errors
    ///
    /// If there is none, or more than one.
    pub fn by_name(name: &str) -> Result<Self, Error> {
        let panel = panel::find(name).map_err(|_| Error::UnknownPanel(name.into()))?;
        let mut preview = Self::new(panel);
        preview.set_rotation(crate::board::upright(name, panel).unwrap_or_default());
        Ok(preview)
    }

    /// The other end of the wire: the glass, the misuse, traces and faults.
    pub fn emulator(&self) -> &Emulator {
        &self.emulator
    }

    /// Flushes, and saves the glass at rotation 0, one pixel each. Missing folders are made.
    ///
    /// # Errors
    ///
    /// If the flush fails, or the file cannot be written.
    pub fn save_png(&mut self, path: impl AsRef<Path>, look: Look) -> Result<(), Error> {
        self.update_glass()?;
        look::save(
            &look::photograph(&self.emulator, look, Rotation::Deg0),
            path.as_ref(),
        )
    }

    /// [`save_png`](Self::save_png), with the glass turned so that the drawing is upright. Each of
    /// its pixels becomes a square of `scale` pixels a side, which is held between 1 and 8.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn save_upright_png(
        &mut self,
        path: impl AsRef<Path>,
        look: Look,
        scale: u8,
    ) -> Result<(), Error> {
        self.update_glass()?;
        let picture = look::photograph(&self.emulator, look, self.rotation());
        look::save(&look::enlarged(picture, scale), path.as_ref())
    }

    /// Flushes, and compares the glass at rotation 0 with the PNG file at `path`.
    ///
    /// # Panics
    ///
    /// If the flush or [`check_snapshot`](super::check_snapshot) fails. The message names the
    /// difference picture.
    #[track_caller]
    pub fn assert_snapshot(&mut self, path: impl AsRef<Path>) {
        self.assert_at(Rotation::Deg0, path.as_ref());
    }

    /// [`assert_snapshot`](Self::assert_snapshot), with a file in which the drawing is upright.
    ///
    /// # Panics
    ///
    /// As that.
    #[track_caller]
    pub fn assert_upright_snapshot(&mut self, path: impl AsRef<Path>) {
        self.assert_at(self.rotation(), path.as_ref());
    }

    #[track_caller]
    fn assert_at(&mut self, rotation: Rotation, path: &Path) {
        let flushed = self.update_glass();
        if let Err(error) =
            flushed.and_then(|_| check_upright_snapshot(&self.emulator, path, rotation))
        {
            panic!("snapshot {}: {error}", path.display());
        }
    }

    pub(super) fn update_glass(&mut self) -> Result<Report, Error> {
        (self.display.flush()).map_err(|error| Error::Flush(Box::new(error)))
    }
}

impl Deref for Preview {
    type Target = Display<&'static Spec, EmulatedBus, Vec<u8>>;

    fn deref(&self) -> &Self::Target {
        &self.display
    }
}

impl DerefMut for Preview {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.display
    }
}

impl OriginDimensions for Preview {
    fn size(&self) -> Size {
        self.display.size()
    }
}

surface_through!(display: Display<&'static Spec, EmulatedBus, Vec<u8>>, of [] Preview);
