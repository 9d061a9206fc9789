//! Showing a picture as it arrives from a socket or a card.

use super::Display;
use super::report::Report;
use crate::bus::{AsyncBus, BlockingBus, SelectGuard};
use crate::driver::{Action, Transfer};
use crate::error::StreamError;
use crate::frame::Bands;
use crate::panel::Panel;

impl<P: Panel, B: BlockingBus> Display<P, B, Bands<'_>> {
    /// Makes the glass show the [packed picture](crate::picture::Packed) or 1-bit BMP that `source`
    /// gives, without holding more of it than a band. Nothing after its end is read.
    ///
    /// The picture has the panel's size at rotation 0, and is not rotated. It goes to the controller
    /// as it comes, with the high voltages off, and gets a full refresh once it is whole, unless it
    /// is the one that was streamed last. How long to wait for bytes is up to `source`. The glass's
    /// rest counts from the time given beforehand, so add what a slow source takes to your interval.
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
        let (mut driver, bus, frame) = self.split();
        let guard = SelectGuard(bus);
        let mut transfer = Transfer::new(&mut driver, frame.strip())?;
        while let Some(action) = transfer.next(&mut driver).map_err(StreamError::Picture)? {
            match action {
                Action::Read(room) => source.read_exact(room).map_err(StreamError::of_reading)?,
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
        mut source: R,
    ) -> Result<Report, StreamError<R::Error, B::Error>> {
        let (mut driver, bus, frame) = self.split();
        let guard = SelectGuard(bus);
        let mut transfer = Transfer::new(&mut driver, frame.strip())?;
        while let Some(action) = transfer.next(&mut driver).map_err(StreamError::Picture)? {
            match action {
                Action::Read(room) => source
                    .read_exact(room)
                    .await
                    .map_err(StreamError::of_reading)?,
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
