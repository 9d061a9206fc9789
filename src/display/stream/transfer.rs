//! The order of work in showing a picture as it arrives, free of I/O.

use core::mem::replace;
use core::ops::Range;

use super::error::StreamError;
use crate::controller::{Flush, Job, Part, Passes, Script};
use crate::display::driver::Driver;
use crate::display::report::Report;
use crate::display::state::Link;
use crate::display::task::Task;
use crate::error::Error;
use crate::frame::{BufferTooSmall, Geometry, Strip};
use crate::panel::{Panel, Spec};
use crate::picture::{Decoder, Order, Unstreamable};
use crate::refresh::{Conditions, History, Moment, Plan, Trust};

/// What a runner is to do next.
pub(super) enum Action<'a, 'b, P> {
    /// Fill all of this.
    Read(&'a mut [u8]),
    Perform(&'a mut dyn Task<P>, &'a mut Strip<'b>),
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

pub(super) struct Transfer<'a> {
    decoder: Decoder,
    strip: Strip<'a>,
    stage: Stage,
    task: StripTask,
    order: Order,
    /// The rows of this pass that have come.
    arrived: u16,
    print: u32,
    now: Option<Moment>,
    /// The glass needs a refresh, whatever the picture.
    is_due: bool,
    pub bytes: u32,
}

impl<'a> Transfer<'a> {
    /// Unless a care rule is in the way, or `strip` is too small.
    #[inline(always)]
    pub fn new<R, E>(
        driver: &mut Driver<'_, impl Panel>,
        strip: Strip<'a>,
    ) -> Result<Self, StreamError<R, E>> {
        let (spec, verdict) = (driver.spec(), driver.planner().verdict());
        let plan = Plan::nothing_written(Geometry::of(spec));
        let flush = driver.flush(plan, driver.state.config.border);
        let now = replace(&mut driver.state.conditions, Conditions::NONE).now();
        verdict.allowed.map_err(Error::from)?;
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
            print: u32::MAX,
            now,
            is_due: verdict.stale || !driver.state.history.knows_glass(&driver.state.config),
            bytes: 0,
        })
    }

    /// The last action must have succeeded. There is none when the glass is right.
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
            Stage::Task | Stage::Refresh => Action::Perform(&mut self.task, &mut self.strip),
            _ => Action::Read(self.decoder.room()),
        }))
    }

    pub fn report(&self, driver: &Driver<'_, impl Panel>) -> Report {
        let flush = Flush {
            plan: Plan::everything(Geometry::of(driver.spec())),
            ..self.task.flush
        };
        driver.report(
            matches!(self.stage, Stage::Refresh).then_some(&flush),
            self.bytes,
        )
    }

    fn take_header(&mut self, driver: &mut Driver<'_, impl Panel>) -> Result<Stage, Unstreamable> {
        let spec = driver.spec();
        let Some(outline) = self.decoder.take_header(spec.size(), spec.inks())? else {
            return Ok(Stage::Header);
        };
        let passes = Passes::of(outline, driver.panel, &driver.state.config);
        (self.task.passes, self.order) = (passes.ok_or(Unstreamable::Order)?, outline.order);
        // The same rows in another order are another picture.
        self.print -= outline.order as u32;
        self.strip.move_to(0);
        driver.state.distrust_registers();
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
        self.print = self.strip.fingerprint(self.print, y.into());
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
        !self.is_due && history.whole_print == Some(self.print)
    }

    fn plan_refresh(&mut self, driver: &mut Driver<'_, impl Panel>) -> Stage {
        let (geometry, state) = (Geometry::of(driver.spec()), &mut *driver.state);
        state.history.expect_whole(self.print, &state.config);
        (state.history).note_refresh(&Plan::everything(geometry), geometry, self.now);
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

/// It shows no plan, so that a refresh is never repeated: the picture is gone by then.
struct StripTask {
    work: Work,
    passes: Passes,
    pass: usize,
    rows: Range<u16>,
    flush: Flush,
}

impl<P: Panel> Task<P> for StripTask {
    fn script(&self, job: &Job<'_, P>, part: Part, script: &mut Script<'_>) -> Option<Part> {
        match self.work {
            Work::Prepare => self.passes.prepare(job, script),
            Work::Write => self.passes.write(job, self.pass, self.rows.clone(), script),
            // Some init lists have a soft reset. In GxEPD2's recordings the RAM outlasts it.
            Work::Refresh => return self.flush.script(job, part, script),
        }
        None
    }

    fn is_continued(&self, spec: &Spec) -> bool {
        matches!(self.work, Work::Write) && spec.continues_after(&self.rows)
    }

    fn begin(&self, history: &mut History, _: bool) -> Link {
        if !matches!(self.work, Work::Refresh) {
            history.glass.suspend();
        }
        history.ram = Trust::No;
        Link::Ready
    }
}
