//! The order of work in showing a picture as it arrives. The caller does the I/O.

use core::ops::Range;

use super::Task;
use crate::controller::{Context, Flush, Part, Passes, Script};
use crate::driver::Driver;
use crate::driver::progress::ControllerState;
use crate::error::{Error, StreamError};
use crate::frame::{BufferTooSmall, Orientation, Strip};
use crate::panel::{Panel, Refresh};
use crate::picture::{Decoder, Mixer, Order, Unstreamable};
use crate::refresh::{History, Plan, Reason, Windows};

/// What the caller must do next.
pub(crate) enum Action<'a, 'b, P> {
    /// Fill all of this from the source.
    Read(&'a mut [u8]),
    Run(&'a mut dyn Task<P>, &'a mut Strip<'b>),
}

/// What the last action was for.
#[derive(Clone, Copy)]
enum Stage {
    Start,
    Header,
    Pixels,
    Task,
    Refresh,
}

pub(crate) struct Transfer<'a> {
    decoder: Decoder<'a>,
    strip: Strip<'a>,
    stage: Stage,
    task: StripTask,
    /// The display's orientation, or the upright one if streams do not follow it.
    orientation: Orientation,
    /// The rows go to the panel from the bottom up.
    is_bottom_up: bool,
    /// The passes for a full refresh.
    full_passes: Passes,
    /// How often the picture goes by. A pass with no RAM to go to must be blank.
    pass_count: usize,
    /// The number of rows of this pass that have arrived.
    arrived: u16,
    hash: u32,
    /// The panel needs a refresh even if it shows this picture.
    is_due: bool,
    pub bytes: u32,
}

impl<'a> Transfer<'a> {
    /// Fails if a care rule forbids a refresh, or `strip` is too small.
    #[inline(always)]
    pub fn new<R, E>(
        driver: &mut Driver<'_, impl Panel>,
        decoder: Decoder<'a>,
        orientation: Orientation,
        strip: Strip<'a>,
    ) -> Result<Self, StreamError<R, E>> {
        let (spec, conditions) = (driver.spec(), driver.state.conditions.take());
        let verdict = driver.planner(conditions).verdict();
        verdict.allowed.map_err(Error::from)?;
        let (mut plan, border) = (Plan::nothing_written(), driver.state.config.border);
        plan.reason = driver.planner(conditions).obstacle_to_stream(verdict);
        if plan.reason.is_none() {
            plan.refresh = Refresh::Differential;
        }
        let flush = Flush {
            plan,
            border,
            conditions,
        };
        let (needed, given) = (spec.stream_len(), spec.band_len(strip.capacity()));
        if given < needed {
            return Err(StreamError::Band(BufferTooSmall { needed, given }));
        }
        Ok(Self {
            decoder,
            strip,
            stage: Stage::Start,
            task: StripTask {
                work: Work::Prepare,
                passes: Passes::NONE,
                pass: 0,
                rows: 0..0,
                flush,
            },
            orientation: match driver.state.config.rotate_streams {
                true => orientation,
                false => Orientation::UPRIGHT,
            },
            is_bottom_up: false,
            full_passes: Passes::NONE,
            pass_count: 0,
            arrived: 0,
            hash: u32::MAX,
            is_due: verdict.is_stale
                || conditions.ask_for_flash()
                || !driver.state.history.knows_image(&driver.state.config),
            bytes: 0,
        })
    }

    /// The next action, or `None` once the panel shows the picture. The last one must have
    /// succeeded.
    #[inline(never)]
    pub fn next<P: Panel>(
        &mut self,
        driver: &mut Driver<'_, P>,
    ) -> Result<Option<Action<'_, 'a, P>>, Unstreamable> {
        self.stage = match self.stage {
            Stage::Start => Stage::Header,
            Stage::Header => self.take_header(driver)?,
            Stage::Pixels => self.take_pixels(driver)?,
            Stage::Task => match self.move_on(driver) {
                true => Stage::Pixels,
                false if self.is_shown(&driver.state.history) => {
                    self.note_old_image(driver, true);
                    return Ok(None);
                }
                false => self.plan_refresh(driver),
            },
            Stage::Refresh => return Ok(None),
        };
        Ok(Some(match self.stage {
            Stage::Task | Stage::Refresh => Action::Run(&mut self.task, &mut self.strip),
            _ => Action::Read(self.decoder.room()),
        }))
    }

    /// What the transfer has done, or `None` if the panel showed the picture already.
    pub fn plan(&self, driver: &Driver<'_, impl Panel>) -> Option<Plan> {
        matches!(self.stage, Stage::Refresh).then(|| self.whole_plan(driver))
    }

    fn whole_plan(&self, driver: &Driver<'_, impl Panel>) -> Plan {
        let writes = Windows::one(driver.geometry().all_tiles());
        Plan {
            writes,
            ..self.task.flush.plan
        }
    }

    fn take_header(&mut self, driver: &mut Driver<'_, impl Panel>) -> Result<Stage, Unstreamable> {
        let (spec, strip) = (driver.spec(), &mut self.strip);
        let lend = |len: usize| {
            let needed = len + spec.stream_len();
            strip
                .lend(len, spec.stream_len())
                .ok_or(Unstreamable::Band { needed })
        };
        let Some(outline) = self.decoder.take_header(spec.size(), spec.inks(), lend)? else {
            return Ok(Stage::Header);
        };
        if self.orientation.swaps() {
            return Err(Unstreamable::UnsupportedRotation);
        }
        self.is_bottom_up = (outline.order == Order::BottomUp) != self.orientation.reverses().1;
        let passes = Passes::of(
            outline,
            self.is_bottom_up,
            driver.panel,
            &driver.state.config,
        );
        self.full_passes = passes.ok_or(Unstreamable::Order)?;
        self.pass_count = 1 + usize::from(outline.order == Order::BlackThenRed);
        // The same rows in another order are another picture.
        self.hash -= u32::from(self.is_bottom_up) + 2 * (self.pass_count as u32 - 1);
        self.strip.move_to(0);
        if self.is_partial() {
            self.task.passes = Passes::PARTIAL;
        } else {
            self.task.passes = self.full_passes;
            driver.state.require_reset();
        }
        Ok(Stage::Task)
    }

    fn is_partial(&self) -> bool {
        self.task.flush.plan.refresh == Refresh::Differential
    }

    fn take_pixels(&mut self, driver: &Driver<'_, impl Panel>) -> Result<Stage, Unstreamable> {
        let (spec, rows, pass) = (driver.spec(), &self.task.rows, self.task.pass);
        let (y, last) = match self.is_bottom_up {
            true => (spec.size().height as u16 - 1 - self.arrived, rows.start),
            false => (self.arrived, rows.end - 1),
        };
        if !(self.decoder).take_pixels(&mut self.strip, y.into(), pass, Mixer::of(spec.inks()))? {
            return Ok(Stage::Pixels);
        }
        if pass >= self.task.passes.count() && !self.strip.is_blank(y.into()) {
            return Err(Unstreamable::Order);
        }
        if self.orientation.reverses().0 {
            self.strip.mirror(y.into());
        }
        self.hash = self.strip.fingerprint(self.hash, y.into());
        self.arrived += 1;
        Ok(if y == last {
            Stage::Task
        } else {
            Stage::Pixels
        })
    }

    /// Moves the strip to the rows that come next, if there are any.
    fn move_on(&mut self, driver: &Driver<'_, impl Panel>) -> bool {
        // Waking the controller may have shown that its RAM is lost.
        if matches!(self.task.work, Work::Prepare)
            && self.is_partial()
            && !driver.state.history.knows_ram()
        {
            let plan = &mut self.task.flush.plan;
            (plan.refresh, plan.reason) = (Refresh::Full, Some(Reason::WokeEarly));
            self.task.passes = self.full_passes;
        }
        let (spec, task) = (driver.spec(), &mut self.task);
        let height = spec.size().height as u16;
        if self.arrived == height {
            (self.arrived, task.pass) = (0, task.pass + 1);
        }
        let left = usize::from(height - self.arrived);
        let mut count = self.strip.capacity().min(spec.most_strip_rows()).min(left);
        count -= count % spec.strip_rows_step();
        // The last strip must not be too thin.
        if (1..spec.least_strip_rows()).contains(&(left - count)) {
            count -= 1;
        }
        let top = match self.is_bottom_up {
            true => (left - count) as u16,
            false => self.arrived,
        };
        (task.work, task.rows) = (Work::Write, top..top + count as u16);
        self.strip.move_to(top.into());
        task.pass < self.pass_count
    }

    fn is_shown(&self, history: &History) -> bool {
        !self.is_due && history.whole_hash() == Some(self.hash)
    }

    fn plan_refresh(&mut self, driver: &mut Driver<'_, impl Panel>) -> Stage {
        let (geometry, plan) = (driver.geometry(), self.whole_plan(driver));
        let state = &mut *driver.state;
        let now = self.task.flush.conditions.now;
        state.history.stream_received(self.hash, &state.config);
        state.history.refresh_started(&plan, geometry, now);
        self.note_old_image(driver, false);
        self.task.work = Work::Refresh;
        Stage::Refresh
    }

    /// Tells the history if the RAM can serve the next partial refresh. After a partial refresh it
    /// cannot: controllers differ in what they do with their RAMs, and the picture is gone.
    fn note_old_image(&self, driver: &mut Driver<'_, impl Panel>, is_unchanged: bool) {
        let spec = driver.spec();
        let has_it = match self.is_partial() {
            true => is_unchanged,
            false => self.task.passes.fill_both_rams() && spec.ram_survives_refresh,
        };
        if has_it
            && !spec.chip.alternates_banks
            && driver.state.config.offers(spec, Refresh::Differential)
        {
            driver.state.history.stream_kept();
        }
    }
}

#[derive(Clone, Copy)]
enum Work {
    Prepare,
    Write,
    Refresh,
}

/// It does not offer its flush to the runner, because a retry would need the picture again.
struct StripTask {
    work: Work,
    passes: Passes,
    pass: usize,
    rows: Range<u16>,
    flush: Flush,
}

impl<P: Panel> Task<P> for StripTask {
    fn list_steps(&self, cx: &Context<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        match self.work {
            Work::Prepare => self.passes.prepare(cx, self.flush.plan.refresh, script),
            Work::Write => self.passes.write(cx, self.pass, self.rows.clone(), script),
            // Some init lists have a soft reset. In GxEPD2's recordings the RAM outlasts it.
            Work::Refresh => return self.flush.list_steps(cx, part, script),
        }
        None
    }

    fn is_continued(&self, panel: P) -> bool {
        matches!(self.work, Work::Write) && panel.spec().continues_after(&self.rows)
    }

    fn begin(&self, history: &mut History, _: P) -> ControllerState {
        match self.work {
            Work::Prepare if self.flush.plan.refresh == Refresh::Differential => {
                history.partial_stream_started();
            }
            Work::Prepare | Work::Write => {
                history.neutral_task_started();
                history.ram_lost();
            }
            Work::Refresh => {}
        }
        ControllerState::Ready
    }
}
