//! The loops that carry a run's operations to a blocking or an async bus.

use super::Driver;
use super::run::Run;
use super::tasks::Task;
use crate::bus::{AsyncBus, BlockingBus, SelectGuard};
use crate::error::Error;
use crate::frame::Rows;
use crate::panel::Panel;

impl<P: Panel> Driver<'_, P> {
    /// Runs `task` to its end, and returns the number of bytes sent. The task takes its pixels from
    /// `rows`, and puts what it reads into `reply`.
    pub fn run<B: BlockingBus>(
        &mut self,
        bus: &mut B,
        task: &mut dyn Task<P>,
        rows: &mut dyn Rows,
        reply: &mut [u8],
    ) -> Result<u32, Error<B::Error>> {
        let progress = self.begin(task);
        let (mut run, mut first_error) = (Run::new(self, task, progress), None);
        while let Some(op) = run.next(rows, reply) {
            let outcome = bus.perform(op);
            run.record(
                outcome
                    .map_err(|error| first_error.get_or_insert(error))
                    .ok(),
            );
        }
        run.finish(first_error)
    }

    pub async fn run_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        task: &mut dyn Task<P>,
        rows: &mut impl Rows,
        reply: &mut [u8],
    ) -> Result<u32, Error<B::Error>> {
        let progress = self.begin(task);
        let (mut run, mut first_error) = (Run::new(self, task, progress), None);
        let guard = SelectGuard(bus);
        while let Some(op) = run.next(rows, reply) {
            let outcome = guard.0.perform(op).await;
            run.record(
                outcome
                    .map_err(|error| first_error.get_or_insert(error))
                    .ok(),
            );
        }
        // The run has raised the chip select, unless the next strip of a stream needs it low.
        core::mem::forget(guard);
        run.finish(first_error)
    }
}
