//! The things to do with a controller, and what each of them could spoil.

use super::state::Link;
use crate::controller::{self, Depth, FLUSH_PARTS, Flush, Job, Part, Request, Script};
use crate::frame::{Row, Rows};
use crate::panel::{Family, Panel};
use crate::refresh::{History, Plan, Trust};

/// Something to do with a controller that is awake.
pub(super) trait Task<P>: Sync {
    fn parts(&self) -> Part {
        1
    }

    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>);

    /// The plan, if it drives the glass.
    fn plan(&self) -> Option<&Plan> {
        None
    }

    /// Where success leaves the controller.
    fn ends_in(&self) -> Link {
        Link::Ready
    }

    /// Marks what it spoils as `No`, and what only its failure spoils as `Pending`.
    fn spoil(&self, history: &mut History, family: Family);
}

/// The picture of a task that sends none, or a white one.
pub(super) struct NoPicture;

impl Rows for NoPicture {
    fn row(&mut self, _: usize) -> Row<'_> {
        Row::default()
    }
}

impl<P: Panel> Task<P> for Flush {
    fn parts(&self) -> Part {
        FLUSH_PARTS
    }

    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) {
        controller::flush(job, self, part, script);
    }

    fn plan(&self) -> Option<&Plan> {
        Some(&self.plan)
    }

    // Planning has marked the glass and the RAM.
    fn spoil(&self, _: &mut History, _: Family) {}
}

impl<P: Panel> Task<P> for Depth {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) {
        controller::sleep(job, *self, script);
    }

    fn ends_in(&self) -> Link {
        Link::Asleep(*self)
    }

    fn spoil(&self, history: &mut History, family: Family) {
        history.glass.suspend();
        history.ram.suspend();
        if *self == Depth::ShutDown || !family.keeps_ram() {
            history.ram = Trust::No;
        }
    }
}

impl<P: Panel> Task<P> for Request {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) {
        Request::script(*self, job, script);
    }

    fn spoil(&self, history: &mut History, _: Family) {
        // A reading may leave the high voltages on, so the next flush must not be skipped.
        history.glass.suspend();
        history.ram.suspend();
    }
}

pub(super) struct RawCommand<'a> {
    pub opcode: u8,
    pub data: &'a [u8],
    pub reply_len: usize,
}

impl<P: Panel> Task<P> for RawCommand<'_> {
    fn script(&self, _: &Job<'_, P>, _: Part, script: &mut Script<'_>) {
        controller::raw(self.opcode, self.data, self.reply_len, script);
    }

    fn ends_in(&self) -> Link {
        Link::Raw
    }

    fn spoil(&self, history: &mut History, _: Family) {
        history.forget_picture();
    }
}
