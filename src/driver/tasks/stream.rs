//! The order of work in showing a picture as it arrives. The caller does the I/O.

use core::ops::Range;

use super::Task;
use crate::controller::{Context, Flush, Part, Passes, Script};
use crate::driver::Driver;
use crate::driver::progress::ControllerState;
use crate::error::{Error, StreamError};
use crate::frame::{BufferTooSmall, Strip};
use crate::panel::Panel;
use crate::picture::{Decoder, Order, Unstreamable};
use crate::refresh::{History, Plan};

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
    decoder: Decoder,
    strip: Strip<'a>,
    stage: Stage,
    task: StripTask,
    order: Order,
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
        strip: Strip<'a>,
    ) -> Result<Self, StreamError<R, E>> {
        let (spec, conditions) = (driver.spec(), driver.state.conditions.take());
        let verdict = driver.planner(conditions).verdict();
        verdict.allowed.map_err(Error::from)?;
        let (plan, border) = (Plan::nothing_written(), driver.state.config.border);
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
            decoder: Decoder::NEW,
            strip,
            stage: Stage::Start,
            task: StripTask {
                work: Work::Prepare,
                passes: Passes::NONE,
                pass: 0,
                rows: 0..0,
                flush,
            },
            order: Order::TopDown,
            arrived: 0,
            hash: u32::MAX,
            is_due: verdict.is_stale || !driver.state.history.knows_image(&driver.state.config),
            bytes: 0,
        })
    }

    /// The next action, or `None` once the panel shows the picture. The last one must have succeeded.
    #[inline(never)]
    pub fn next<P: Panel>(
        &mut self,
        driver: &mut Driver<'_, P>,
    ) -> Result<Option<Action<'_, 'a, P>>, Unstreamable> {
        self.stage = match self.stage {
            Stage::Start => Stage::Header,
            Stage::Header => self.take_header(driver)?,
            Stage::Pixels => self.take_pixels(driver),
            Stage::Task => match self.move_on(driver) {
                true => Stage::Pixels,
                false if self.is_shown(&driver.state.history) => return Ok(None),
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
        matches!(self.stage, Stage::Refresh).then(|| Plan::asked(driver.geometry()))
    }

    fn take_header(&mut self, driver: &mut Driver<'_, impl Panel>) -> Result<Stage, Unstreamable> {
        let spec = driver.spec();
        let Some(outline) = self.decoder.take_header(spec.size(), spec.inks())? else {
            return Ok(Stage::Header);
        };
        let passes = Passes::of(outline, driver.panel, &driver.state.config);
        (self.task.passes, self.order) = (passes.ok_or(Unstreamable::Order)?, outline.order);
        // The same rows in another order are another picture.
        self.hash -= outline.order as u32;
        self.strip.move_to(0);
        driver.state.require_reset();
        Ok(Stage::Task)
    }

    fn take_pixels(&mut self, driver: &Driver<'_, impl Panel>) -> Stage {
        let (spec, rows) = (driver.spec(), &self.task.rows);
        let (y, last) = match self.order {
            Order::BottomUp => (spec.size().height as u16 - 1 - self.arrived, rows.start),
            _ => (self.arrived, rows.end - 1),
        };
        if !(self.decoder).take_pixels(&mut self.strip, y.into(), self.task.pass, spec.inks()) {
            return Stage::Pixels;
        }
        self.hash = self.strip.fingerprint(self.hash, y.into());
        self.arrived += 1;
        if y == last {
            Stage::Task
        } else {
            Stage::Pixels
        }
    }

    /// Moves the strip to the rows that come next, if there are any.
    fn move_on(&mut self, driver: &Driver<'_, impl Panel>) -> bool {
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
        let top = match self.order {
            Order::BottomUp => (left - count) as u16,
            _ => self.arrived,
        };
        (task.work, task.rows) = (Work::Write, top..top + count as u16);
        self.strip.move_to(top.into());
        task.pass < task.passes.count()
    }

    fn is_shown(&self, history: &History) -> bool {
        !self.is_due && history.whole_hash() == Some(self.hash)
    }

    fn plan_refresh(&mut self, driver: &mut Driver<'_, impl Panel>) -> Stage {
        let (geometry, state) = (driver.geometry(), &mut *driver.state);
        let now = self.task.flush.conditions.now;
        state.history.stream_received(self.hash, &state.config);
        (state.history).refresh_started(&Plan::everything(geometry), geometry, now);
        self.task.work = Work::Refresh;
        Stage::Refresh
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
            Work::Prepare => self.passes.prepare(cx, script),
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
        if !matches!(self.work, Work::Refresh) {
            history.neutral_task_started();
        }
        history.ram_lost();
        ControllerState::Ready
    }
}
