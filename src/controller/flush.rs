//! The order of work in a flush, on any controller.
//!
//! A flush comes in parts, so that finding a step means listing only a few.

use super::script::{Script, Step};
use super::waits::{Expect, Work};
use super::{Job, Rams};
use crate::config::Border;
use crate::error::Stage;
use crate::panel::{Panel, Refresh, Spec};
use crate::refresh::Plan;
use crate::units::Celsius;

/// A plan, and what goes with it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flush {
    pub plan: Plan,
    pub border: Option<Border>,
    /// What the flush was told, where the host picks the waveform by it.
    pub temperature: Option<Celsius>,
}

/// A part of a task. Tasks other than the flush have only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    First,
    /// What lies round the windows, in one row of tiles.
    Surroundings(u8),
    /// One of the windows.
    Write(u8),
    Refresh,
    Rewrite(u8),
}

impl Flush {
    /// Whether the windows are written once more after the refresh.
    #[inline(always)]
    pub(crate) fn writes_again(&self, spec: &Spec) -> bool {
        self.plan.leaves_old_picture || spec.chip.alternates_banks
    }

    pub(crate) fn part_after(&self, job: &Job<'_, impl Panel>, part: Part) -> Option<Part> {
        // No other controller has a picture left after a sleep.
        let has_surroundings = job.chip().keeps_ram_asleep && self.plan.writes_surroundings;
        let is_last = |index: u8| usize::from(index) + 1 >= self.plan.writes.as_slice().len();
        Some(match part {
            Part::First if has_surroundings => Part::Surroundings(0),
            Part::Surroundings(row)
                if has_surroundings && row + 1 < job.geometry().all_tiles().bottom =>
            {
                Part::Surroundings(row + 1)
            }
            Part::First | Part::Surroundings(_) => Part::Write(0),
            Part::Write(index) if !is_last(index) => Part::Write(index + 1),
            Part::Write(_) => Part::Refresh,
            Part::Refresh if self.writes_again(job.spec()) => Part::Rewrite(0),
            Part::Rewrite(index) if !is_last(index) => Part::Rewrite(index + 1),
            Part::Refresh | Part::Rewrite(_) => return None,
        })
    }

    pub(crate) fn steps(&self, job: &Job<'_, impl Panel>, part: Part, script: &mut Script<'_>) {
        let (index, rams) = match part {
            Part::First => {
                script.stage(Stage::Init);
                return job.prepare(self, script);
            }
            Part::Surroundings(row) => return self.write_surroundings(job, row, script),
            Part::Refresh => {
                script.stage(Stage::Refresh);
                return job.refresh(self, script);
            }
            Part::Write(index) if self.plan.refresh == Refresh::Differential => (index, Rams::New),
            Part::Write(index) if job.uses_color(self.plan.refresh) => (index, Rams::BlackAndRed),
            Part::Write(index) if job.has_grays() => (index, Rams::Grays),
            // A stale old picture is reported to spoil full refreshes too.
            Part::Write(index) => (index, Rams::OldAndNew),
            // Chips swap their RAMs after a differential refresh, or copy one, or do neither.
            // Writing both is right in each case. It also takes the place of a red plane, or of greys.
            Part::Rewrite(index) => (index, Rams::OldAndNew),
        };
        if let Some(&tiles) = self.plan.writes.as_slice().get(usize::from(index)) {
            script.stage(Stage::Write);
            job.write(&job.geometry().window(tiles), rams, script);
        }
    }

    /// Outside the windows the new picture is the old one too.
    fn write_surroundings(&self, job: &Job<'_, impl Panel>, row: u8, script: &mut Script<'_>) {
        // No other controller has a picture left after a sleep.
        if !job.chip().keeps_ram_asleep {
            return;
        }
        script.stage(Stage::Write);
        let geometry = job.geometry();
        for tiles in self.plan.writes.gaps(row, geometry.all_tiles().right) {
            job.write(&geometry.exact_window(tiles), Rams::OldAndNew, script);
        }
    }
}

/// Starts the refresh with a command and sees it through.
pub(super) fn drive(
    job: &Job<'_, impl Panel>,
    refresh: Refresh,
    opcode: u8,
    data: &[u8],
    script: &mut Script<'_>,
) {
    let work = Work::Refresh(refresh);
    script.push(Step::Driving);
    script.send(opcode, data);
    script.busy(Expect::MustStart, work);
    if job.config.known_ms(job.panel, refresh).is_some() {
        script.busy(Expect::MustLast, work);
    }
    script.busy(Expect::MustEnd, work);
}

#[cfg(test)]
mod tests {
    use std::string::String;
    use std::vec::Vec;
    use std::{format, iter};

    use super::*;
    use crate::bus::Wiring;
    use crate::config::Config;
    use crate::controller::{Additions, CHUNK_LEN, Waking};
    use crate::frame::Geometry;
    use crate::panel;

    /// Each step of a flush, with its parameters.
    fn steps(spec: &'static Spec, additions: Additions<&'static Spec>, plan: Plan) -> Vec<String> {
        let job = Job {
            panel: spec,
            additions,
            config: &Config::of(spec),
            board: &Wiring {
                reset_timing: None,
                has_reset: true,
                has_busy: true,
                has_two_selects: true,
            },
            waking: Waking::Nothing,
        };
        let flush = Flush {
            plan,
            border: None,
            temperature: None,
        };
        let step = |part, index| {
            let mut chunk = [0; CHUNK_LEN];
            let mut script = Script::new(index, 0, &mut chunk);
            flush.steps(&job, part, &mut script);
            let step = script.finish()?;
            Some(format!("{step:?} {chunk:?}"))
        };
        let after = |&part: &Part| flush.part_after(&job, part);
        iter::successors(Some(Part::First), after)
            .flat_map(|part| (0..).map_while(move |index| step(part, index)))
            .collect()
    }

    #[test]
    fn the_panels_own_settings_add_no_step() {
        for &spec in panel::ALL {
            let geometry = Geometry::of(spec);
            for refresh in [Refresh::Full, Refresh::Fast, Refresh::Differential] {
                for window in [None, Some(geometry.all_tiles())] {
                    let plan = Plan {
                        refresh,
                        window,
                        ..Plan::everything(geometry)
                    };
                    if Config::of(spec).offers(spec, refresh) {
                        let plain = steps(spec, Additions::NONE, plan);
                        assert!(!plain.is_empty());
                        let adjustable = steps(spec, Additions::SETTINGS, plan);
                        assert_eq!(plain, adjustable, "{} {refresh}", spec.name());
                    }
                }
            }
        }
    }
}
