//! Scenes that can fail with the program's own error.

use core::convert::Infallible;
use core::sync::atomic::{AtomicBool, Ordering};

use super::Display;
use super::report::Report;
use crate::bus::{AnyBus, BlockingBus};
use crate::driver::Fallible;
use crate::error::Error;
use crate::frame::{Band, Bands};
use crate::panel::Panel;
use crate::refresh::Plan;

/// # Drawing in bands, with a scene that can fail
impl<P: Panel, B: AnyBus> Display<P, B, Bands<'_>> {
    /// Does the same as [`flush_scene`](Self::flush_scene) for a scene that can return your own
    /// error type, such as a scene that reads an SD card.
    ///
    /// # Errors
    ///
    /// The first error from `draw`. After that error, `draw` does not run again, no refresh starts,
    /// and the next flush makes a full refresh.
    ///
    /// Otherwise the same as for [`flush`](Self::flush), converted to `E`.
    pub fn try_flush_scene<E: From<Error<B::Error>>>(
        &mut self,
        draw: impl FnMut(&mut Band<'_, P>) -> Result<(), E>,
    ) -> Result<Report, E>
    where
        B: BlockingBus,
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
                let sent = driver.run(bus, fallible, rows, &mut []);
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

    pub(super) fn conclude_scene<E: From<Error<B::Error>>>(
        &mut self,
        failure: Option<E>,
        sent: Result<(Option<Plan>, u32), Error<B::Error>>,
    ) -> Result<Report, E> {
        if let Some(error) = failure {
            // The hashes, and perhaps the RAM, describe an incomplete image.
            self.force_full_refresh();
            return Err(error);
        }
        let (plan, bytes) = sent?;
        Ok(self.report(plan, bytes))
    }
}

/// Returns a scene that runs `draw` until it fails, and stores the error in `failure`.
pub(super) fn until_failure<P, E>(
    mut draw: impl FnMut(&mut Band<'_, P>) -> Result<(), E>,
    failure: &mut Option<E>,
    has_failed: &AtomicBool,
) -> impl FnMut(&mut Band<'_, P>) -> Result<(), Infallible> {
    move |band| {
        if failure.is_none() {
            *failure = draw(band).err();
            has_failed.store(failure.is_some(), Ordering::Relaxed);
        }
        Ok(())
    }
}
