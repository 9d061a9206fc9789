//! Writing a picture a few rows at a time, in the order in which it arrives.

use core::ops::Range;

use super::context::{Context, WriteTarget};
use super::script::Script;
use super::tasks::prepare_without_refresh;
use super::{color, dispatch, ultrachip};
use crate::color::Inks;
use crate::config::Config;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::{Family, Halves, Panel, Refresh, SelectTiming, WindowStyle};
use crate::picture::{Order, Outline};
use crate::refresh::Plan;

/// The RAMs that each pass over a picture goes to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passes(&'static [WriteTarget]);

impl Passes {
    pub const NONE: Self = Self(&[]);

    /// For a partial refresh, which finds the old image in the other RAM.
    pub const PARTIAL: Self = Self(&[WriteTarget::New]);

    /// Gives `None` if the controller cannot take the picture in its order.
    pub fn of(
        picture: Outline,
        is_bottom_up: bool,
        panel: impl Panel,
        config: &Config,
    ) -> Option<Self> {
        let spec = panel.spec();
        let has_two_rams = spec.has_two_rams();
        let has_red_ram = has_two_rams && config.uses_color(panel, Refresh::Full);
        let takes_one_ram_at_a_time = has_two_rams && !spec.writes_anywhere();
        let holds_two_selects = spec.chip_selects() > 1 && spec.select_timing == SelectTiming::Held;
        Some(Self(match picture.order {
            // The halves of each row would interrupt each other's command.
            _ if holds_two_selects && !spec.writes_anywhere() => return None,
            _ if is_bottom_up && !spec.writes_anywhere() => return None,
            Order::BlackThenRed if has_red_ram => &[WriteTarget::Black, WriteTarget::Red],
            // In black/white mode the red plane has no RAM to go to.
            Order::BlackThenRed if !has_two_rams || !spec.inks.has_color() => return None,
            _ if takes_one_ram_at_a_time => match (has_red_ram, picture.has_color) {
                (true, true) => return None,
                (true, false) => &[WriteTarget::Black],
                (false, _) => &[WriteTarget::New],
            },
            _ if has_red_ram => &[WriteTarget::BlackAndRed],
            _ if spec.inks == Inks::FourGrays => &[WriteTarget::Grays],
            _ => &[WriteTarget::OldAndNew],
        }))
    }

    pub fn count(self) -> usize {
        self.0.len()
    }

    /// Whether the picture ends up as the old image for a partial refresh.
    pub fn fill_both_rams(self) -> bool {
        self.0 == [WriteTarget::OldAndNew]
    }

    /// Sets the registers and leaves the high voltages off, since the picture may arrive slowly.
    /// The caller's rows must still be white.
    pub fn prepare(self, cx: &Context<'_, impl Panel>, refresh: Refresh, script: &mut Script<'_>) {
        let geometry = cx.geometry();
        prepare_without_refresh(
            cx,
            Plan {
                refresh,
                ..Plan::everything(geometry)
            },
            script,
        );
        dispatch::power_off(cx, script);
        let both = match self.0 {
            _ if refresh == Refresh::Differential => return,
            [WriteTarget::Black] => WriteTarget::BlackAndRed,
            [WriteTarget::New] => WriteTarget::OldAndNew,
            _ => return,
        };
        // The picture fills only one RAM, so clear both first.
        dispatch::write(cx, &geometry.window(geometry.all_tiles()), both, script);
    }

    pub fn write(
        self,
        cx: &Context<'_, impl Panel>,
        pass: usize,
        rows: Range<u16>,
        script: &mut Script<'_>,
    ) {
        let (spec, Some(&target)) = (cx.spec(), self.0.get(pass)) else {
            return;
        };
        script.stage(Stage::Write);
        if let Some(halves @ Halves::Addressed { .. }) = spec.halves {
            return color::write_row(cx, halves, rows.start, script);
        }
        if let Some(before_window) = spec.color.before_paired_window {
            return color::write_paired_rows(cx, before_window, rows, script);
        }
        let all = cx.geometry().window(cx.geometry().all_tiles());
        dispatch::write(
            cx,
            &Window {
                rows,
                ..all.clone()
            },
            target,
            script,
        );
        // Open the window again, or it would also limit the refresh.
        if spec.chip.family != Family::Color && spec.chip.windows == WindowStyle::Flagged {
            ultrachip::within(cx, &all, script, |_| {});
        }
    }
}
