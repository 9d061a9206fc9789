//! Showing a picture as it arrives from a socket or a card.

use super::Display;
use super::report::Report;
use crate::bus::{AsyncBus, BlockingBus, SelectGuard};
use crate::driver::{Action, Transfer};
use crate::error::StreamError;
use crate::frame::Bands;
use crate::panel::Panel;
use crate::picture::{Decoder, Png};

impl<P: Panel, B: BlockingBus> Display<P, B, Bands<'_>> {
    /// Makes the panel show the picture that `source` gives, without holding more of it than a band.
    /// Nothing after its end is read.
    ///
    /// That is a [packed picture](crate::picture::Packed), an uncompressed BMP of 1, 4, 8 or 24 bits,
    /// or a PNG with the feature `stream-png`. A PNG needs a band of
    /// [`png_stream_len`](crate::panel::Spec::png_stream_len) bytes, and the feature adds 11 KiB to the
    /// stack of each stream. Colours that are none of the panel's inks become a regular pattern.
    ///
    /// The picture has the panel's size at rotation 0, and is not turned unless
    /// [`Config::rotate_streams`](crate::Config::rotate_streams) says so. It goes to the controller as it
    /// comes, with the high voltages off, and is refreshed once it is whole, unless it is the one that
    /// was streamed last.
    ///
    /// On a black/white panel the refresh is partial if the controller holds the old picture. It does
    /// after a full refresh. After a partial one, or a sleep that loses its RAM, stream the last picture
    /// again first, which makes no refresh.
    ///
    /// How long to wait for bytes is up to `source`. The panel's rest counts from the time given
    /// beforehand, so add what a slow source takes to your interval.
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
    /// # Errors
    ///
    /// If `source` fails or ends early, or the picture does not suit the panel: the glass then
    /// stays as it was. Otherwise as [`flush`](Self::flush); a care rule refuses before any reading.
    pub fn flush_from<R: embedded_io::Read>(
        &mut self,
        mut source: R,
    ) -> Result<Report, StreamError<R::Error, B::Error>> {
        let fill = |room: &mut [u8]| source.read_exact(room).map_err(StreamError::of_reading);
        self.stream(Decoder::of_file(&mut Png::new()), fill)
    }

    /// [`flush_from`](Self::flush_from) for a picture that another decoder gives row by row.
    ///
    /// `next_row` is called for each row from the top, and fills it with the red, green and blue byte
    /// of each pixel. The band needs room for such a row beyond [`stream_len`](crate::panel::Spec::stream_len).
    ///
    /// # Errors
    ///
    /// As that. An error of `next_row` is [`StreamError::Read`].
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

impl<P: Panel, B: AsyncBus> Display<P, B, Bands<'_>> {
    /// [`flush_from`](Self::flush_from) on an async bus and an async source.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn flush_from_async<R: embedded_io_async::Read>(
        &mut self,
        source: R,
    ) -> Result<Report, StreamError<R::Error, B::Error>> {
        self.stream_async(Decoder::of_file(&mut Png::new()), Reader(source))
            .await
    }

    /// [`flush_rows`](Self::flush_rows) on an async bus.
    ///
    /// # Errors
    ///
    /// As the blocking call.
    pub async fn flush_rows_async<E>(
        &mut self,
        next_row: impl AsyncFnMut(&mut [u8]) -> Result<(), E>,
    ) -> Result<Report, StreamError<E, B::Error>> {
        self.stream_async(Decoder::of_rgb_rows(), RowByRow(next_row))
            .await
    }

    async fn stream_async<E>(
        &mut self,
        decoder: Decoder<'_>,
        mut source: impl AsyncSource<E>,
    ) -> Result<Report, StreamError<E, B::Error>> {
        let orientation = self.frame.orientation();
        let (mut driver, bus, frame) = self.split();
        let guard = SelectGuard(bus);
        let mut transfer = Transfer::new(&mut driver, decoder, orientation, frame.strip())?;
        while let Some(action) = transfer.next(&mut driver).map_err(StreamError::Picture)? {
            match action {
                Action::Read([]) => {}
                Action::Read(room) => source.fill(room).await?,
                Action::Run(task, rows) => {
                    let bytes = driver.run_async(guard.0, task, rows, &mut []).await?;
                    transfer.bytes += bytes;
                }
            }
        }
        let (plan, bytes) = (transfer.plan(&driver), transfer.bytes);
        drop(guard);
        Ok(self.report(plan, bytes))
    }
}

/// A reader or a function. With an async closure in its place, the future might not be `Send`.
trait AsyncSource<E> {
    async fn fill<B>(&mut self, room: &mut [u8]) -> Result<(), StreamError<E, B>>;
}

struct Reader<R>(R);

impl<R: embedded_io_async::Read> AsyncSource<R::Error> for Reader<R> {
    async fn fill<B>(&mut self, room: &mut [u8]) -> Result<(), StreamError<R::Error, B>> {
        self.0
            .read_exact(room)
            .await
            .map_err(StreamError::of_reading)
    }
}

struct RowByRow<F>(F);

impl<E, F: AsyncFnMut(&mut [u8]) -> Result<(), E>> AsyncSource<E> for RowByRow<F> {
    async fn fill<B>(&mut self, row: &mut [u8]) -> Result<(), StreamError<E, B>> {
        (self.0)(row).await.map_err(StreamError::Read)
    }
}
