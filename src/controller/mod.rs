//! From a plan to commands. Controllers describe steps and do no I/O.

mod encoding;
mod job;
mod limits;
mod query;
mod script;
mod single_ram;
mod solomon;
mod tasks;
mod ultrachip;

pub(crate) use encoding::Encoding;
pub(crate) use job::{Additions, Flush, Job};
use job::{Place, Rams};
pub(crate) use limits::{check_config, check_raw};
pub(crate) use query::{REPLY_LEN, Reading, Request};
pub(crate) use script::{CHUNK_LEN, Expect, Script, Step};
pub(crate) use tasks::{Depth, FLUSH_PARTS, Part, Waking, flush, raw, recover, reset, sleep, wake};

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;
    use std::vec::Vec;

    use super::*;
    use crate::bus::ResetTiming;
    use crate::config::Config;
    use crate::frame::Geometry;
    use crate::panel::{self, Refresh, Spec};
    use crate::refresh::Plan;

    /// Each step of a part of a flush, with its parameters.
    fn steps(
        spec: &'static Spec,
        additions: Additions<&'static Spec>,
        task: &Flush,
        part: Part,
    ) -> Vec<String> {
        let job = Job {
            panel: spec,
            additions,
            config: &Config::of(spec),
            reset_timing: &ResetTiming::default(),
            waking: Waking::Nothing,
        };
        (0..)
            .map_while(|index| {
                let mut chunk = [0; CHUNK_LEN];
                let mut script = Script::new(index, 0, &mut chunk);
                flush(&job, task, part, &mut script);
                let step = script.finish()?;
                Some(format!("{step:?} {chunk:?}"))
            })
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
                    let task = Flush { plan, border: None };
                    let [plain, adjustable] =
                        [Additions::NONE, Additions::SETTINGS].map(|additions| {
                            (0..FLUSH_PARTS)
                                .flat_map(|part| steps(spec, additions, &task, part))
                                .collect::<Vec<_>>()
                        });
                    assert!(!plain.is_empty());
                    assert_eq!(plain, adjustable, "{} {refresh}", spec.name());
                }
            }
        }
    }
}
