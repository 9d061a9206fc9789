//! Showing a picture as it arrives from a socket or a card.

use super::Display;
use super::report::Report;
use crate::bus::{BlockingBus, SelectGuard};
use crate::driver::{Action, Transfer};
use crate::error::StreamError;
use crate::frame::Bands;
use crate::panel::Panel;
use crate::picture::{Decoder, Png};

/// # Streaming a picture
///
/// These calls are for a display from [`banded`](Self::banded). The manual's page on
/// [pictures](crate::manual::pictures) says more.
impl<P: Panel, B: BlockingBus> Display<P, B, Bands<'_>> {
    /// Reads a picture from `source`, such as a socket or a file, and shows it on the panel.
    ///
    /// Only one band of the picture is in RAM at a time. The rows go to the controller as they
    /// arrive, with the high voltages off. The refresh starts when the picture is complete, and is
    /// skipped if the same picture was streamed last. Nothing after the end of the picture is read.
    ///
    /// ```
    /// use inkplane::{Bands, Display, panel::Gdey075t7};
    ///
    /// # let emulator = inkplane::emulator::Emulator::new(Gdey075t7);
    /// # let bus = inkplane::preview::bus(&emulator);
    /// # let mut file = vec![0; 48_010];
    /// # let mut socket = inkplane::Frame::new(Gdey075t7).pack(&mut file)?;
    /// let mut band = [0; Gdey075t7::SPEC.stream_len()]; // 200 bytes
    /// let mut display = Display::banded(Gdey075t7, bus, Bands::new(&mut band))?;
    /// display.flush_from(&mut socket)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Formats
    ///
    /// - A [packed picture](crate::picture::Packed).
    /// - An uncompressed BMP of 1, 4, 8 or 24 bits. [`stream_len`](crate::panel::Spec::stream_len)
    ///   says how long the band must be.
    /// - A PNG, with the Cargo feature `stream-png`. The band needs
    ///   [`png_stream_len`](crate::panel::Spec::png_stream_len) bytes. The feature also makes every
    ///   stream use [more stack](crate::manual::performance#flash-ram-and-stack).
    ///
    /// The picture must have the panel's size at rotation 0. It ignores the display's rotation
    /// unless you set [`Config::rotate_streams`](crate::Config::rotate_streams). Colours that the
    /// panel lacks are dithered with a regular pattern.
    ///
    /// # Partial refresh
    ///
    /// On a black/white panel that has a partial refresh, a stream uses it if the controller holds
    /// the old image. The controller does so after a full refresh, but not after a partial refresh
    /// or a sleep that loses its RAM. In those cases, first stream the last picture again, which
    /// causes no refresh. Streams to an SSD1608 or IL3895 controller always make a full refresh.
    ///
    /// # Timing
    ///
    /// This call has no timeout for reading, so give `source` its own. The minimum refresh interval
    /// counts from the time that you passed to [`set_time`](Self::set_time), and not from the
    /// refresh. If the source is slow, add its time to your interval.
    ///
    /// # Errors
    ///
    /// - [`StreamError::Read`] or [`StreamError::TooShort`] if `source` fails or ends early.
    /// - [`StreamError::Picture`] if the picture is damaged or does not suit the panel.
    /// - [`StreamError::Band`] if the band is too short for any stream.
    /// - [`StreamError::Display`] for the errors of [`flush`](Self::flush). The care rules are
    ///   checked before anything is read.
    ///
    /// Only after `StreamError::Display` can the image on the panel have changed.
    #[doc(alias = "stream")]
    pub fn flush_from<R: embedded_io::Read>(
        &mut self,
        mut source: R,
    ) -> Result<Report, StreamError<R::Error, B::Error>> {
        let fill = |room: &mut [u8]| source.read_exact(room).map_err(StreamError::of_reading);
        self.stream(Decoder::of_file(&mut Png::new()), fill)
    }

    /// Streams a picture that your own decoder produces row by row.
    ///
    /// The driver calls `next_row` for each row, from the top. Fill the slice with three bytes for
    /// each pixel: red, green and blue. The band needs room for one such row in addition to
    /// [`stream_len`](crate::panel::Spec::stream_len). In other respects this works as
    /// [`flush_from`](Self::flush_from) does.
    ///
    /// # Errors
    ///
    /// [`StreamError::Read`] with the error from `next_row`. Otherwise the same as for
    /// [`flush_from`](Self::flush_from).
    pub fn flush_rows<E>(
        &mut self,
        mut next_row: impl FnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Report, StreamError<E, B::Error>> {
        self.stream(Decoder::of_rgb_rows(), |row| {
            next_row(row).map_err(StreamError::Read)
        })
    }

    #[inline(always)]
    fn stream<E>(
        &mut self,
        decoder: Decoder<'_>,
        mut fill: impl FnMut(&mut [u8]) -> Result<(), StreamError<E, B::Error>>,
    ) -> Result<Report, StreamError<E, B::Error>> {
        let orientation = self.frame.orientation();
        let (mut driver, bus, frame) = self.split();
        let guard = SelectGuard(bus);
        let mut transfer = Transfer::new(&mut driver, decoder, orientation, frame.strip())?;
        while let Some(action) = transfer.next(&mut driver).map_err(StreamError::Picture)? {
            match action {
                Action::Read([]) => {}
                Action::Read(room) => fill(room)?,
                Action::Run(task, rows) => {
                    let bytes = driver.run(guard.0, task, rows, &mut [])?;
                    transfer.bytes += bytes;
                }
            }
        }
        let (plan, bytes) = (transfer.plan(&driver), transfer.bytes);
        drop(guard);
        Ok(self.report(plan, bytes))
    }
}
