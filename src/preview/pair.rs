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

/// A 4-wire bus that is connected to an [`Emulator`]. It supports both blocking and async calls.
pub type EmulatedBus = Bus<Spi, Pin, Pin, BusyPin, Delay>;

/// Returns a bus that is connected to `emulator`, for a [`Display`] that you create yourself.
///
/// Use this where [`Preview`] does not fit, such as for a banded display.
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

/// A [`Display`] that is connected to an [`Emulator`], for running drawing code without hardware.
///
/// Draw on a `Preview` as on any display. It dereferences to the display, so `flush`,
/// `set_rotation` and the other methods work too. Then
/// [save the image as a PNG](Self::save_upright_png),
/// [compare it with a snapshot](Self::assert_upright_snapshot), or inspect the
/// [emulator](Self::emulator).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{TriColor, panel::Gdew042z15, preview::Preview};
///
/// let mut preview = Preview::new(Gdew042z15);
/// Pixel(Point::new(3, 4), TriColor::Red).draw(&mut preview)?;
/// preview.flush()?;
/// assert_eq!(preview.emulator().glass().pixel(Point::new(3, 4)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "simulator")]
#[derive(Debug)]
pub struct Preview {
    display: Display<&'static Spec, EmulatedBus, Vec<u8>>,
    emulator: Emulator,
}

impl Preview {
    /// Creates a preview of `panel`, with a white frame at rotation 0 and a new emulator.
    pub fn new(panel: impl Panel) -> Self {
        let spec: &'static Spec = panel.spec();
        let emulator = Emulator::new(spec);
        let display = Display::with_buffer(spec, bus(&emulator), vec![0; spec.buffer_len()])
            .expect("the buffer has the length that the panel asks for");
        Self { display, emulator }
    }

    /// Creates a preview from a model number, a product name or a board's name. Unlike
    /// [`panel::by_name`], it is not limited to model numbers.
    ///
    /// [`panel::by_name`] only looks up a [`Spec`] by its exact model number, in any letter case.
    /// This function accepts every name that [`panel::find`] accepts, and returns a display to draw
    /// on.
    ///
    /// With the name of a [board](crate::board), the display starts at the rotation that is upright
    /// on that board. With any other name, it starts at rotation 0. A name that is both a board's
    /// and a panel's model name, such as `badger2040`, counts as the model name.
    ///
    /// ```
    /// use inkplane::{panel, preview::Preview};
    ///
    /// let preview = Preview::by_name("Waveshare 2.9 V2")?;
    /// assert_eq!(preview.spec().name(), "gdem029t94");
    /// assert!(panel::by_name("Waveshare 2.9 V2").is_none());
    /// # Ok::<(), inkplane::preview::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::UnknownPanel`] if the name matches no built-in panel, or more than one.
    pub fn by_name(name: &str) -> Result<Self, Error> {
        let panel = panel::find(name).map_err(|_| Error::UnknownPanel(name.into()))?;
        let mut preview = Self::new(panel);
        preview.set_rotation(crate::board::upright(name, panel).unwrap_or_default());
        Ok(preview)
    }

    /// Returns the emulator. Use it to read the image on the panel, check for misuse, record traces
    /// and inject faults.
    pub fn emulator(&self) -> &Emulator {
        &self.emulator
    }

    /// Flushes the display, and saves the image on the panel as a PNG at rotation 0.
    ///
    /// The PNG has one pixel for each pixel of the panel. Missing folders in `path` are created. If
    /// the display is rotated, you probably want [`save_upright_png`](Self::save_upright_png).
    ///
    /// # Errors
    ///
    /// - [`Error::Flush`] if the flush fails.
    /// - [`Error::File`] if the file cannot be written.
    #[doc(alias = "screenshot")]
    pub fn save_png(&mut self, path: impl AsRef<Path>, look: Look) -> Result<(), Error> {
        self.update_glass()?;
        look::save(
            &look::photograph(&self.emulator, look, Rotation::Deg0),
            path.as_ref(),
        )
    }

    /// Flushes the display, and saves the image on the panel as a PNG in which your drawing is
    /// upright.
    ///
    /// Each pixel of the panel becomes a square of `scale` by `scale` pixels. `scale` is clamped to
    /// the range 1 to 8. Missing folders in `path` are created.
    ///
    /// # Errors
    ///
    /// - [`Error::Flush`] if the flush fails.
    /// - [`Error::File`] if the file cannot be written.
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

    /// Flushes the display, and asserts that the image on the panel, at rotation 0, matches the PNG
    /// at `path`.
    ///
    /// To create or update that file, run the test with `INKPLANE_UPDATE_SNAPSHOTS=1`.
    /// [`check_snapshot`](super::check_snapshot) describes the files that a failure writes.
    ///
    /// # Panics
    ///
    /// Panics if the flush fails, the emulator has recorded misuse, the snapshot is missing or
    /// differs, or a file cannot be read or written. If the snapshot differs, the message names a
    /// PNG that shows the differences.
    #[track_caller]
    pub fn assert_snapshot(&mut self, path: impl AsRef<Path>) {
        self.assert_at(Rotation::Deg0, path.as_ref());
    }

    /// Flushes the display, and asserts that the image on the panel matches the PNG at `path`, in
    /// which your drawing is upright.
    ///
    /// To create or update that file, run the test with `INKPLANE_UPDATE_SNAPSHOTS=1`.
    ///
    /// # Panics
    ///
    /// Panics in the same cases as [`assert_snapshot`](Self::assert_snapshot).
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
