//! Calls the right family for each piece of a task.
//!
//! Every match names every family, so that a new one does not compile until it has each piece.

use super::context::{Context, Flush, SleepDepth, WriteTarget};
use super::script::Script;
use super::{color, single_ram, solomon, ultrachip};
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::Family::{Color, SingleRam, Solomon, UltraChip};
use crate::panel::opcode::uc::POWER_ON;
use crate::panel::{Panel, Refresh};

/// Sets every register that the refresh depends on.
pub(super) fn prepare(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    script.stage(Stage::Init);
    match cx.chip().family {
        Solomon => solomon::prepare(cx, flush, script),
        UltraChip | SingleRam => ultrachip::prepare(cx, flush, script),
        Color => color::prepare(cx, flush, script),
    }
}

/// Sets the registers for writing the RAM, and leaves the high voltages off.
pub(super) fn prepare_unpowered(
    cx: &Context<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    script.stage(Stage::Init);
    match cx.chip().family {
        Solomon => solomon::prepare(cx, flush, script),
        // A few init lists have a power-on of their own.
        UltraChip | SingleRam if !cx.spec().init.iter().any(|it| it.opcode == POWER_ON) => {
            ultrachip::set_registers(cx, flush, script);
        }
        UltraChip | SingleRam | Color => {
            prepare(cx, flush, script);
            power_off(cx, script);
        }
    }
}

pub(super) fn write(
    cx: &Context<'_, impl Panel>,
    window: &Window,
    target: WriteTarget,
    script: &mut Script<'_>,
) {
    script.stage(Stage::Write);
    match cx.chip().family {
        Solomon => solomon::write(cx, window, target, script),
        UltraChip => ultrachip::write(cx, window, target, script),
        SingleRam => single_ram::write(cx, window, script),
        Color => color::write(cx, window, script),
    }
}

/// Refreshes and powers off.
pub(super) fn refresh(cx: &Context<'_, impl Panel>, flush: &Flush, script: &mut Script<'_>) {
    script.stage(Stage::Refresh);
    match cx.chip().family {
        Solomon => solomon::refresh(cx, flush, script),
        UltraChip | SingleRam => ultrachip::refresh(cx, flush, script),
        Color => color::refresh(cx, flush, script),
    }
}

/// Makes a partial refresh, or one before a grey pass, and leaves the high voltages on.
pub(crate) fn refresh_and_stay_on(
    cx: &Context<'_, impl Panel>,
    flush: &Flush,
    script: &mut Script<'_>,
) {
    script.stage(Stage::Refresh);
    match cx.chip().family {
        Solomon => solomon::refresh_and_stay_on(cx, flush, script),
        UltraChip | SingleRam => ultrachip::refresh_and_stay_on(cx, flush, script),
        // These have no partial refresh.
        Color => color::refresh(cx, flush, script),
    }
}

/// Powers off, which `refresh_and_stay_on` skips.
pub(crate) fn end_series(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    script.stage(Stage::PowerOff);
    match cx.chip().family {
        Solomon => solomon::power_off(script),
        UltraChip | SingleRam => ultrachip::end_refreshing(cx, Refresh::Differential, script),
        Color => color::power_off(cx, script),
    }
}

/// Powers off after a refresh that began before a reboot.
pub(super) fn end_old_refresh(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    // BUSY shows a power-off only if the high voltages were on, so nothing has reset the
    // controller.
    script.insist_on_busy();
    match cx.chip().family {
        // Its refresh ends with a power-off.
        Solomon => {}
        UltraChip | SingleRam => ultrachip::end_refreshing(cx, Refresh::Full, script),
        Color => color::end_refreshing(cx, script),
    }
}

pub(crate) fn power_off(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    match cx.chip().family {
        Solomon => solomon::power_off(script),
        UltraChip | SingleRam => ultrachip::power_off(cx, script),
        Color => color::power_off(cx, script),
    }
}

/// Resets the controller by command.
pub(super) fn soft_reset(cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
    match cx.chip().family {
        Solomon => solomon::soft_reset(cx, script),
        UltraChip | SingleRam => ultrachip::soft_reset(cx, script),
        Color => color::soft_reset(cx, script),
    }
}

pub(super) fn sleep(cx: &Context<'_, impl Panel>, depth: SleepDepth, script: &mut Script<'_>) {
    match cx.chip().family {
        Solomon => solomon::sleep(cx, depth, script),
        UltraChip | SingleRam | Color => ultrachip::sleep(cx, script),
    }
}
