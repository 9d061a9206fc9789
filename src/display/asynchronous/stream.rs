//! Streams on an async bus.

use crate::bus::{AsyncBus, SelectGuard};
use crate::display::{Display, Report};
use crate::driver::{Action, Transfer};
use crate::error::StreamError;
use crate::frame::Bands;
use crate::panel::Panel;
use crate::picture::{Decoder, Png};

/// # Async: streaming a picture
impl<P: Panel, B: AsyncBus> Display<P, B, Bands<'_>> {
    /// The async version of [`flush_from`](Self::flush_from). The source is async too.
    ///
    /// # Errors
    ///
    /// The same as for [`flush_from`](Self::flush_from).
    pub async fn flush_from_async<R: embedded_io_async::Read>(
        &mut self,
        source: R,
    ) -> Result<Report, StreamError<R::Error, B::Error>> {
        self.stream_async(Decoder::of_file(&mut Png::new()), Reader(source))
            .await
    }

    /// The async version of [`flush_rows`](Self::flush_rows). `next_row` is async too.
    ///
    /// # Errors
    ///
    /// The same as for [`flush_rows`](Self::flush_rows).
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
