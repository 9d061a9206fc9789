//! Scenes on an async bus.

use core::convert::Infallible;
use core::sync::atomic::{AtomicBool, Ordering};

use super::flush::restore;
use crate::bus::{AnyBus, AsyncBus, AsyncParts};
use crate::display::fallible::until_failure;
use crate::display::{Display, Report, Restored};
use crate::driver::Fallible;
use crate::error::Error;
use crate::frame::{Band, Bands};
use crate::panel::Panel;

/// # Async: drawing in bands
impl<P: Panel, B: AsyncParts + AsyncBus> Display<P, B, Bands<'_>> {
    /// The async version of [`flush_scene`](Self::flush_scene).
    ///
    /// # Errors
    ///
    /// The same as for [`flush_scene`](Self::flush_scene).
    pub async fn flush_scene_async<F>(&mut self, draw: F) -> Result<Report, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        let mut picture = frame.scene(draw);
        let Some(mut task) = driver.plan_scene(&mut picture)? else {
            drop(picture);
            return Ok(self.report(None, 0));
        };
        let rows = &mut driver.scene_rows(&task, &mut picture);
        let bytes = driver.run_async(bus, &mut task, rows, &mut []).await?;
        driver.end_scene(&task, rows.whole_hash(), &mut picture);
        drop(picture);
        Ok(self.report(Some(task.flush.plan), bytes))
    }

    /// The async version of [`restore_scene`](Self::restore_scene).
    ///
    /// # Errors
    ///
    /// The same as for [`restore_scene`](Self::restore_scene).
    pub async fn restore_scene_async<F>(&mut self, draw: F) -> Result<Restored, Error<B::Error>>
    where
        F: FnMut(&mut Band<'_, P>) -> Result<(), Infallible>,
    {
        let (mut driver, bus, frame) = self.split();
        restore(&mut driver, bus, frame.scene(draw)).await
    }
}

/// # Async: drawing in bands, with a scene that can fail
impl<P: Panel, B: AnyBus> Display<P, B, Bands<'_>> {
    /// The async version of [`try_flush_scene`](Self::try_flush_scene).
    ///
    /// # Errors
    ///
    /// The same as for [`try_flush_scene`](Self::try_flush_scene).
    pub async fn try_flush_scene_async<E: From<Error<B::Error>>>(
        &mut self,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), E>,
    ) -> Result<Report, E>
    where
        B: AsyncParts + AsyncBus,
    {
        let (mut failure, has_failed) = (None, AtomicBool::new(false));
        let (mut driver, bus, frame) = self.split();
        let mut picture = frame.scene(until_failure(draw, &mut failure, &has_failed));
        let sent = match driver.plan_scene(&mut picture) {
            Ok(Some(mut task)) if !has_failed.load(Ordering::Relaxed) => {
                let rows = &mut driver.scene_rows(&task, &mut picture);
                let fallible = &mut Fallible {
                    task: &mut task,
                    has_failed: &has_failed,
                };
                let sent = driver.run_async(bus, fallible, rows, &mut []).await;
                if sent.is_ok() {
                    driver.end_scene(&task, rows.whole_hash(), &mut picture);
                }
                sent.map(|bytes| (Some(task.flush.plan), bytes))
            }
            planned => planned.map(|_| (None, 0)).map_err(Error::from),
        };
        drop(picture);
        self.conclude_scene(failure, sent)
    }
}
