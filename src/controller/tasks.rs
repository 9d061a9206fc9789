//! The order of work in each task other than a flush, on any controller.

use embedded_hal::digital::PinState;

use super::context::{Context, Flush, PageStep, SleepDepth, WakeUp, WriteTarget};
use super::script::{BusyWith, Expect, Script, Step};
use super::{dispatch, solomon};
use crate::error::Stage;
use crate::panel::{Chips, Panel, Refresh};
use crate::refresh::{Content, Plan};

/// The longest work that a controller in an unknown state may be doing.
const ANY_WORK: BusyWith = BusyWith::Refresh(Refresh::Full);

pub(crate) fn wake(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    cx.select(Chips::Both, script);
    let resets = !matches!(cx.wake_up, WakeUp::Nothing | WakeUp::Wait);
    if resets {
        script.push(Step::Power(PinState::High));
    }
    if matches!(cx.wake_up, WakeUp::Wait | WakeUp::WaitAndReset) {
        script.wait_for(Expect::MayEnd, ANY_WORK);
    }
    if resets {
        reset(cx, cx.wake_up, script);
        script.busy(Expect::MustEnd, BusyWith::Reset);
    }
}

/// Resets the controller, which also stops the high voltages.
pub(crate) fn reset(cx: &Context<'_, impl Panel>, wake_up: WakeUp, script: &mut Script<'_>) {
    cx.select(Chips::Both, script);
    let timing = cx.wiring.reset_timing.unwrap_or(cx.spec().reset_timing);
    script.hold_reset(PinState::High, timing.before_ms);
    if cx.wiring.has_reset {
        if cx.chip().keeps_ram_asleep && wake_up == WakeUp::CheckAndReset {
            script.busy(Expect::StillAsleep, BusyWith::Reset);
        }
        for _ in 1..timing.pulses {
            script.hold_reset(PinState::Low, timing.low_ms);
            script.hold_reset(PinState::High, timing.low_ms);
        }
        script.hold_reset(PinState::Low, timing.low_ms);
    } else {
        // A command cannot end a refresh, such as one from before a reboot.
        if cx.wiring.has_busy {
            script.busy(Expect::MayEnd, ANY_WORK);
        }
        dispatch::soft_reset(cx, script);
    }
    let after_ms = timing.after_ms.saturating_add(cx.spec().wake_ms);
    script.hold_reset(PinState::High, after_ms);
}

pub(crate) fn sleep(cx: &Context<'_, impl Panel>, depth: SleepDepth, script: &mut Script<'_>) {
    script.stage(Stage::Sleep);
    // A Solomon controller holds BUSY in deep sleep, so waiting here would never end.
    dispatch::sleep(cx, depth, script);
}

/// Writes the image that the panel shows to both RAMs, without changing the panel.
pub(crate) fn restore(cx: &Context<'_, impl Panel>, content: Content, script: &mut Script<'_>) {
    let geometry = cx.geometry();
    let flush = Flush::plain(cx, Plan::everything(geometry));
    dispatch::prepare_unpowered(cx, &flush, script);
    let all = geometry.window(geometry.all_tiles());
    let target = match content {
        Content::GraysByPass => WriteTarget::Page(PageStep::Old),
        Content::BlackWhite | Content::OtherInks => WriteTarget::OldAndNew,
    };
    dispatch::write(cx, &all, target, script);
    if cx.chip().alternates_banks {
        solomon::change_banks(cx, script);
        dispatch::write(cx, &all, target, script);
    }
}

/// Waits for a refresh that began before a reboot, and powers off.
pub(crate) fn end_old_refresh(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::Refresh);
    script.push(Step::InkMoves);
    script.busy(Expect::MustEnd, ANY_WORK);
    dispatch::end_old_refresh(cx, script);
}

pub(super) fn prepare_without_refresh(
    cx: &Context<'_, impl Panel>,
    plan: Plan,
    script: &mut Script<'_>,
) {
    dispatch::prepare(cx, &Flush::plain(cx, plan), script);
}

pub(crate) fn raw(
    cx: &Context<'_, impl Panel>,
    opcode: u8,
    data: &[u8],
    reply_len: usize,
    script: &mut Script<'_>,
) {
    script.stage(Stage::Raw);
    script.send(opcode, data);
    if reply_len > 0 {
        cx.select(Chips::First, script);
        script.push(Step::Read(0..reply_len));
    }
}

/// After a failure, waits for the controller and then switches the high voltages off by command. It
/// sends as little as it can, so it does not float the border first as a refresh does.
pub(crate) fn power_off_after_failure(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    cx.select(Chips::Both, script);
    script.wait_for(Expect::MustEnd, ANY_WORK);
    dispatch::power_off(cx, script);
}
