//! Writing a picture a few rows at a time, in the order in which it arrives.

use core::ops::Range;

use super::script::Script;
use super::tasks::prepare_without_refresh;
use super::{Job, Rams, color, ultrachip};
use crate::color::Inks;
use crate::config::Config;
use crate::error::Stage;
use crate::frame::Window;
use crate::panel::{Family, Halves, Panel, Refresh, SelectTiming, Spec, WindowStyle};
use crate::picture::{Order, Outline};
use crate::refresh::Plan;

impl Spec {
    /// The bytes that [`Bands`](crate::Bands) need at least for
    /// [`flush_from`](crate::Display::flush_from): one to four rows.
    pub const fn stream_len(&self) -> usize {
        let least = self.least_strip_rows();
        self.band_len(least + self.size.height as usize % least)
    }

    /// The inks to pack a picture in for [`flush_from`](crate::Display::flush_from). They are the
    /// glass's, but a controller that takes black and red together needs the layout of four colours.
    pub const fn stream_inks(&self) -> Inks {
        match self.chip.family {
            Family::SingleRam if self.inks.has_color() => Inks::FourColors,
            _ => self.inks,
        }
    }

    /// UltraChip controllers want a window's end to be past its start.
    pub(crate) const fn least_strip_rows(&self) -> usize {
        match self.chip.family {
            Family::UltraChip | Family::SingleRam => 2,
            Family::Solomon | Family::Color => self.strip_rows_step(),
        }
    }

    /// A strip's rows are a multiple of this. Where two rows share a gate, a window has two gates at least.
    pub(crate) const fn strip_rows_step(&self) -> usize {
        match self.color.before_paired_window {
            Some(_) => 4,
            None => 1,
        }
    }

    /// Whether the next strip goes on with the command that wrote the rows above it.
    pub(crate) fn continues_after(&self, rows: &Range<u16>) -> bool {
        !self.writes_anywhere() && u32::from(rows.end) < self.size.height
    }

    /// Neighbouring rows lie apart in the RAM of controllers that take them from both ends in turn.
    pub(crate) fn most_strip_rows(&self) -> usize {
        match self.halves {
            Some(Halves::Addressed { .. }) => 1,
            _ => usize::MAX,
        }
    }

    /// Whether a whole picture is read once for each of two RAMs, unless it is written in strips.
    pub(crate) fn gains_by_strips(&self) -> bool {
        self.has_two_rams() && self.writes_anywhere()
    }

    fn has_two_rams(&self) -> bool {
        matches!(self.chip.family, Family::Solomon | Family::UltraChip)
    }

    /// Whether a write can begin at any row.
    #[inline(always)]
    pub(super) fn writes_anywhere(&self) -> bool {
        match (self.chip.family, self.halves) {
            (Family::Color, Some(Halves::Addressed { .. })) => true,
            (Family::Color, Some(_)) => self.color.before_paired_window.is_some(),
            (Family::Color, None) => color::has_windows(self),
            _ => self.chip.windows != WindowStyle::None,
        }
    }
}

/// The RAMs that each pass over a picture goes to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passes(&'static [Rams]);

impl Passes {
    pub const NONE: Self = Self(&[]);

    /// Unless the controller cannot take the picture in its order.
    pub fn of(picture: Outline, panel: impl Panel, config: &Config) -> Option<Self> {
        let spec = panel.spec();
        let has_two_rams = spec.has_two_rams();
        let has_red_ram = has_two_rams && config.uses_color(panel, Refresh::Full);
        let takes_one_ram_at_a_time = has_two_rams && !spec.writes_anywhere();
        let holds_two_selects = spec.chip_selects() > 1 && spec.select_timing == SelectTiming::Held;
        Some(Self(match picture.order {
            // The halves of each row would interrupt each other's command.
            _ if holds_two_selects && !spec.writes_anywhere() => return None,
            Order::BlackThenRed if has_red_ram => &[Rams::Black, Rams::Red],
            Order::BlackThenRed => return None,
            Order::BottomUp if !spec.writes_anywhere() => return None,
            _ if takes_one_ram_at_a_time => match (has_red_ram, picture.has_color) {
                (true, true) => return None,
                (true, false) => &[Rams::Black],
                (false, _) => &[Rams::New],
            },
            _ if has_red_ram => &[Rams::BlackAndRed],
            _ if spec.inks == Inks::FourGrays => &[Rams::Grays],
            _ => &[Rams::OldAndNew],
        }))
    }

    pub fn count(self) -> usize {
        self.0.len()
    }

    /// Makes ready to write, with the high voltages off, since the picture may be slow to come.
    /// The rows that this is given are white.
    pub fn prepare(self, job: &Job<'_, impl Panel>, script: &mut Script<'_>) {
        let geometry = job.geometry();
        prepare_without_refresh(job, Plan::everything(geometry), script);
        job.power_off(script);
        let both = match self.0 {
            [Rams::Black] => Rams::BlackAndRed,
            [Rams::New] => Rams::OldAndNew,
            _ => return,
        };
        // The picture leaves one of them out.
        script.stage(Stage::Write);
        job.write(&geometry.window(geometry.all_tiles()), both, script);
    }

    pub fn write(
        self,
        job: &Job<'_, impl Panel>,
        pass: usize,
        rows: Range<u16>,
        script: &mut Script<'_>,
    ) {
        let (spec, Some(&rams)) = (job.spec(), self.0.get(pass)) else {
            return;
        };
        script.stage(Stage::Write);
        if let Some(halves @ Halves::Addressed { .. }) = spec.halves {
            return color::write_row(job, halves, rows.start, script);
        }
        if let Some(before_window) = spec.color.before_paired_window {
            return color::write_paired_rows(job, before_window, rows, script);
        }
        let all = job.geometry().window(job.geometry().all_tiles());
        job.write(
            &Window {
                rows,
                ..all.clone()
            },
            rams,
            script,
        );
        // Such a window would hold for the refresh.
        if spec.chip.family != Family::Color && spec.chip.windows == WindowStyle::Flagged {
            ultrachip::within(job, &all, script, |_| {});
        }
    }
}
