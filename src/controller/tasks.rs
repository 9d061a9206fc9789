//! The order of work in each task but the flush, on any controller.

use embedded_hal::digital::PinState;

use super::script::{Script, Step};
use super::waits::{Expect, Work};
use super::{Flush, Job, Rams, solomon};
use crate::bus::Chips;
use crate::error::Stage;
use crate::panel::{Panel, Refresh};
use crate::refresh::Plan;

/// What it takes until the controller listens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waking {
    Nothing,
    /// It may be busy.
    Settle,
    Reset,
    /// It may be refreshing, and a reset then can leave it stuck until its supply is cut.
    SettleAndReset,
    /// Its RAM is wanted, and has survived only if BUSY shows that it is still asleep.
    CheckAndReset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// The deepest sleep that keeps RAM, on controllers that have one.
    Sleep,
    ShutDown,
}

/// The work that a controller may have been left with, for all that is known.
const ANY_WORK: Work = Work::Refresh(Refresh::Full);

pub(crate) fn wake(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    job.select(Chips::Both, script);
    let resets = !matches!(job.waking, Waking::Nothing | Waking::Settle);
    if resets {
        script.push(Step::Power(PinState::High));
    }
    if matches!(job.waking, Waking::Settle | Waking::SettleAndReset) {
        script.wait_for(Expect::MayEnd, ANY_WORK);
    }
    if resets {
        reset(job, job.waking, script);
        script.busy(Expect::MustEnd, Work::Reset);
    }
}

/// Resets the controller, which also stops the high voltages.
pub(crate) fn reset(job: &Job<'_, impl Panel>, waking: Waking, script: &mut Script<'_>) {
    job.select(Chips::Both, script);
    let timing = job.board.reset_timing.unwrap_or(job.spec().reset_timing);
    script.hold_reset(PinState::High, timing.before_ms);
    if job.board.has_reset {
        if job.chip().keeps_ram_asleep && waking == Waking::CheckAndReset {
            script.busy(Expect::StillAsleep, Work::Reset);
        }
        for _ in 1..timing.pulses {
            script.hold_reset(PinState::Low, timing.low_ms);
            script.hold_reset(PinState::High, timing.low_ms);
        }
        script.hold_reset(PinState::Low, timing.low_ms);
    } else {
        // A command cannot end a refresh, such as one from before a reboot.
        if job.board.has_busy {
            script.busy(Expect::MayEnd, ANY_WORK);
        }
        job.soft_reset(script);
    }
    let after_ms = timing.after_ms.saturating_add(job.spec().wake_ms);
    script.hold_reset(PinState::High, after_ms);
}

pub(crate) fn sleep(job: &Job<'_, impl Panel>, depth: Depth, script: &mut Script<'_>) {
    script.stage(Stage::Sleep);
    // A Solomon controller holds BUSY in deep sleep, so waiting here would never end.
    job.sleep(depth, script);
}

/// Puts the picture that the glass shows into both RAMs, and does not drive the glass.
pub(crate) fn restore(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    let geometry = job.geometry();
    prepare_without_refresh(job, Plan::everything(geometry), script);
    script.stage(Stage::Write);
    let all = geometry.window(geometry.all_tiles());
    job.write(&all, Rams::OldAndNew, script);
    if job.chip().alternates_banks {
        solomon::change_banks(job, script);
        job.write(&all, Rams::OldAndNew, script);
    }
    job.power_off(script);
}

pub(super) fn prepare_without_refresh(
    job: &Job<'_, impl Panel>,
    plan: Plan,
    script: &mut Script<'_>,
) {
    let border = job.config.border;
    script.stage(Stage::Init);
    job.prepare(
        &Flush {
            plan,
            border,
            temperature: None,
        },
        script,
    );
}

pub(crate) fn raw(
    job: &Job<'_, impl Panel>,
    opcode: u8,
    data: &[u8],
    reply_len: usize,
    script: &mut Script<'_>,
) {
    script.stage(Stage::Raw);
    script.send(opcode, data);
    if reply_len > 0 {
        job.select(Chips::First, script);
        script.push(Step::Read(0..reply_len));
    }
}

/// After a failure: lets the controller finish, and stops the high voltages in good order.
pub(crate) fn recover(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    job.select(Chips::Both, script);
    script.wait_for(Expect::MustEnd, ANY_WORK);
    job.power_off(script);
}
