//! The tasks that a driver can run, and what each one means for the history.

pub(super) mod scene;
pub(super) mod series;
pub(super) mod stream;

use super::progress::ControllerState;
use crate::controller::{self, Context, Flush, Part, Request, Script, SleepDepth, WakeUp};
use crate::frame::{Row, Rows};
use crate::panel::Panel;
use crate::refresh::{Content, History};

/// Something to do with a controller once it is awake.
pub(crate) trait Task<P>: Send {
    /// Tells `history` what the task could damage. Returns the controller's state after success.
    fn begin(&self, history: &mut History, panel: P) -> ControllerState;

    /// Lists the steps of `part`, and returns the part that follows.
    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part>;

    /// The flush, if the task is one. The runner changes its plan if the RAM turns out to be lost.
    fn flush(&mut self) -> Option<&mut Flush> {
        None
    }

    /// Whether the next task sends more data for this one's last command.
    fn is_continued(&self, _: P) -> bool {
        false
    }

    /// Whether it ends a refresh from before a reboot, so that no reset may come first.
    fn ends_old_refresh(&self) -> bool {
        false
    }
}

/// White rows, for a task that has no picture.
pub(crate) struct NoPicture;

impl Rows for NoPicture {
    fn row(&mut self, _: usize) -> Row<'_> {
        Row::default()
    }
}

impl<P: Panel> Task<P> for Flush {
    fn begin(&self, _: &mut History, _: P) -> ControllerState {
        // The planner has told the history already.
        ControllerState::Ready
    }

    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        self.steps(cx, part, script);
        self.part_after(cx, part)
    }

    fn flush(&mut self) -> Option<&mut Flush> {
        Some(self)
    }
}

impl<P: Panel> Task<P> for SleepDepth {
    fn begin(&self, history: &mut History, panel: P) -> ControllerState {
        history.sleep_started();
        if *self == Self::ShutDown || !panel.spec().chip.keeps_ram_asleep {
            history.ram_lost();
        }
        ControllerState::Asleep(*self)
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::sleep(cx, *self, script);
        None
    }
}

/// Gives the controller the image that the panel shows.
pub(crate) struct Restore(pub Content);

impl<P: Panel> Task<P> for Restore {
    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        history.restore_started();
        ControllerState::Ready
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::restore(cx, self.0, script);
        None
    }
}

/// Waits for a refresh that began before a reboot, and powers off.
pub(super) struct EndOldRefresh;

impl<P: Panel> Task<P> for EndOldRefresh {
    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        // The snapshot has left the image pending.
        history.ram_lost();
        ControllerState::Unknown
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        // Otherwise the controller has been waited for and reset, and nothing is left to do.
        if cx.wake_up == WakeUp::Nothing {
            controller::end_old_refresh(cx, script);
        }
        None
    }

    fn ends_old_refresh(&self) -> bool {
        true
    }
}

impl<P: Panel> Task<P> for Request {
    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        history.neutral_task_started();
        ControllerState::Ready
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        self.script(cx, script);
        None
    }
}

pub(crate) struct RawCommand<'a> {
    pub opcode: u8,
    pub data: &'a [u8],
    pub reply_len: usize,
}

impl<P: Panel> Task<P> for RawCommand<'_> {
    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        history.image_lost();
        ControllerState::Raw
    }

    fn list_steps(&self, cx: &Context<'_, P>, _: Part, script: &mut Script<'_>) -> Option<Part> {
        controller::raw(cx, self.opcode, self.data, self.reply_len, script);
        None
    }
}
