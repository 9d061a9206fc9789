//! The things to do with a controller, and what each of them could spoil.

use super::state::Link;
use crate::controller::{self, Depth, Flush, Job, Part, Request, Script};
use crate::frame::{Row, Rows};
use crate::panel::{Panel, Spec};
use crate::refresh::{History, Plan, Trust};

/// Something to do with a controller that is awake.
pub(super) trait Task<P>: Send {
    /// Lists the steps of `part`, and gives the part that follows.
    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part>;

    /// The plan, if it drives the glass.
    fn plan(&mut self) -> Option<&mut Plan> {
        None
    }

    /// Whether the next task sends more data for this one's last command.
    fn is_continued(&self, _: &Spec) -> bool {
        false
    }

    /// Marks what it spoils as `No`, and what only its failure spoils as `Pending`. Says where
    /// success leaves the controller.
    fn begin(&self, history: &mut History, keeps_ram_asleep: bool) -> Link;
}

/// The picture of a task that sends none, or a white one.
pub(super) struct NoPicture;

impl Rows for NoPicture {
    fn row(&mut self, _: usize) -> Row<'_> {
        Row::default()
    }
}

impl<P: Panel> Task<P> for Flush {
    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        self.steps(job, part, script);
        self.part_after(job, part)
    }

    fn plan(&mut self) -> Option<&mut Plan> {
        Some(&mut self.plan)
    }

    // Planning has marked the glass and the RAM.
    fn begin(&self, _: &mut History, _: bool) -> Link {
        Link::Ready
    }
}

impl<P: Panel> Task<P> for Depth {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::sleep(job, *self, script);
        None
    }

    fn begin(&self, history: &mut History, keeps_ram_asleep: bool) -> Link {
        history.glass.suspend();
        history.ram.suspend();
        history.ram_slept = true;
        if *self == Depth::ShutDown || !keeps_ram_asleep {
            history.ram = Trust::No;
        }
        Link::Asleep(*self)
    }
}

/// Gives the controller the picture that the glass shows.
pub(super) struct Restore;

impl<P: Panel> Task<P> for Restore {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::restore(job, script);
        None
    }

    fn begin(&self, history: &mut History, _: bool) -> Link {
        history.glass.suspend();
        (history.ram, history.ram_slept) = (Trust::Pending, false);
        history.ram_has_old_picture = true;
        Link::Ready
    }
}

impl<P: Panel> Task<P> for Request {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        Request::script(*self, job, script);
        None
    }

    fn begin(&self, history: &mut History, _: bool) -> Link {
        // A reading may leave the high voltages on, so the next flush must not be skipped.
        history.glass.suspend();
        history.ram.suspend();
        Link::Ready
    }
}

pub(super) struct RawCommand<'a> {
    pub opcode: u8,
    pub data: &'a [u8],
    pub reply_len: usize,
}

impl<P: Panel> Task<P> for RawCommand<'_> {
    fn script(&self, job: &Job<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::raw(job, self.opcode, self.data, self.reply_len, script);
        None
    }

    fn begin(&self, history: &mut History, _: bool) -> Link {
        history.forget_picture();
        Link::Raw
    }
}
