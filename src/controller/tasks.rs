//! The order of work in each task, on any controller.
//!
//! A task comes in numbered parts, so that finding a step means listing only a few.

use embedded_hal::digital::PinState;

use super::script::{Expect, Script, Step};
use super::{Flush, Job, Rams};
use crate::config::TemperatureSource;
use crate::error::Stage;
use crate::panel::{Panel, Refresh};
use crate::refresh::MAX_WINDOWS;

pub(crate) type Part = u8;

const PREPARE: Part = 0;
const FIRST_WRITE: Part = 1;
const REFRESH: Part = FIRST_WRITE + MAX_WINDOWS as Part;
const FIRST_REWRITE: Part = REFRESH + 1;
pub(crate) const FLUSH_PARTS: Part = FIRST_REWRITE + MAX_WINDOWS as Part;

/// How long BUSY may take to show a refresh. On one controller it is known to take over 10 ms.
const REFRESH_ONSET_MS: u32 = 1_000;

/// What it takes until the controller listens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waking {
    Nothing,
    /// It may be busy.
    Settle,
    Reset,
    /// It may be refreshing, and a reset then can leave it stuck until its supply is cut.
    SettleAndReset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// The deepest sleep that keeps RAM, on controllers that have one.
    Sleep,
    ShutDown,
}

pub(crate) fn wake(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    if matches!(job.waking, Waking::Settle | Waking::SettleAndReset) {
        script.wait_for(Expect::MayEnd, job.config.refresh_timeout_ms);
    }
    if matches!(job.waking, Waking::Reset | Waking::SettleAndReset) {
        script.push(Step::Power(PinState::High));
        reset(job, script);
        script.wait_idle();
    }
}

/// Pulses RST, which also stops the high voltages.
pub(crate) fn reset(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    let timing = job.reset_timing;
    let after_ms: u16 = timing.after_ms.saturating_add(job.spec().wake_ms);
    script.hold_reset(PinState::High, timing.before_ms);
    script.hold_reset(PinState::Low, timing.low_ms);
    script.hold_reset(PinState::High, after_ms);
}

pub(crate) fn flush(job: &Job<'_, impl Panel>, flush: &Flush, part: Part, script: &mut Script<'_>) {
    let differential: bool = flush.plan.refresh == Refresh::Differential;
    let (index, rams): (Part, Rams) = match part {
        PREPARE => {
            script.stage(Stage::Init);
            return job.prepare(flush, script);
        }
        REFRESH => {
            script.stage(Stage::Refresh);
            return job.refresh(flush, script);
        }
        FIRST_WRITE..REFRESH if job.has_color() => (part - FIRST_WRITE, Rams::BlackAndRed),
        FIRST_WRITE..REFRESH if differential => (part - FIRST_WRITE, Rams::New),
        // A stale old picture is reported to spoil full refreshes too.
        FIRST_WRITE..REFRESH => (part - FIRST_WRITE, Rams::OldAndNew),
        // Chips swap their RAMs after a differential refresh, or copy one, or do neither. Writing
        // both is right in each case.
        FIRST_REWRITE.. if differential => (part - FIRST_REWRITE, Rams::OldAndNew),
        FIRST_REWRITE.. => return,
    };
    if let Some(&tiles) = flush.plan.writes.as_slice().get(usize::from(index)) {
        script.stage(Stage::Write);
        job.write(&job.geometry().window(tiles), rams, script);
    }
}

/// Starts the refresh with `opcode` and sees it through.
pub(super) fn drive(
    job: &Job<'_, impl Panel>,
    refresh: Refresh,
    opcode: u8,
    script: &mut Script<'_>,
) {
    script.push(Step::Driving);
    script.command(opcode);
    script.busy(Expect::MustStart, REFRESH_ONSET_MS);
    // A brown-out ends a refresh early. The typical time says nothing about the user's waveforms.
    if let Some(typical_ms) = job.spec().refresh_ms(refresh)
        && job.config.waveforms.is_empty()
        && !matches!(job.config.temperature_source, TemperatureSource::Forced(_))
    {
        script.busy(Expect::MustLast, typical_ms / 16);
    }
    script.busy(Expect::MustEnd, job.config.refresh_timeout_ms);
}

pub(crate) fn sleep(job: &Job<'_, impl Panel>, depth: Depth, script: &mut Script<'_>) {
    script.stage(Stage::Sleep);
    job.sleep(depth, script);
    // A Solomon controller holds BUSY in deep sleep, so waiting here would never end.
    if depth == Depth::ShutDown {
        script.push(Step::Power(PinState::Low));
    }
}

pub(crate) fn raw(opcode: u8, data: &[u8], reply_len: usize, script: &mut Script<'_>) {
    script.stage(Stage::Raw);
    script.send(opcode, data);
    if reply_len > 0 {
        script.push(Step::Read(0..reply_len));
    }
}

/// After a failure: lets the controller finish, and stops the high voltages in good order.
pub(crate) fn recover(job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
    script.wait_for(Expect::MustEnd, job.config.refresh_timeout_ms);
    job.power_off(script);
}
