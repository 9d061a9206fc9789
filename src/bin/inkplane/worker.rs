//! Reading a picture in a second process.
//!
//! An allocation that fails aborts a Rust program, and so does a stack overflow in a decoder. Here
//! they end only the worker, and the user gets one message. On Linux the worker also has limits on
//! its memory and time, and ends with its parent.

use std::collections::BTreeSet;
use std::env;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::{self, Command, Output, Stdio};

#[cfg(target_os = "linux")]
use {
    crate::decode::{RASTER_LIMIT_S, SVG_LIMIT_S},
    nix::sys::resource::{Resource, getrlimit, setrlimit},
    nix::sys::{prctl, signal::Signal},
    std::os::unix::process::{ExitStatusExt, parent_id},
};

use crate::failure::{Failure, Result};
use crate::output;

/// In a worker, this variable holds the number of its parent.
const PARENT: &str = "INKPLANE_WORKER";
const MOST_WARNINGS: usize = 10;
const REFUSED: i32 = 1;

/// Gives what `job` gives. The worker is this program with the same arguments, which runs as far as
/// this call, so nothing before it may have an effect. `path` is named in its warnings.
pub fn run(path: &Path, job: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    if is_worker() {
        #[cfg(target_os = "linux")]
        confine();
        let (bytes, status) = match job() {
            Ok(bytes) => (bytes, 0),
            Err(failure) => (failure.to_string().into_bytes(), REFUSED),
        };
        let mut out = io::stdout();
        // Only a parent that is gone does not listen.
        _ = out.write_all(&bytes).and_then(|()| out.flush());
        process::exit(status);
    }
    match spawn() {
        Ok(output) if output.status.success() => {
            let warnings = String::from_utf8_lossy(&output.stderr);
            let distinct = BTreeSet::from_iter(warnings.lines());
            for warning in distinct.iter().take(MOST_WARNINGS) {
                output::note(format_args!("warning: {}: {warning}", output::name(path)));
            }
            Ok(output.stdout)
        }
        Ok(output) => Err(explain(&output)),
        Err(_) => job(),
    }
}

/// Warns about the picture that the job is reading.
pub fn warn(warning: impl Display) {
    output::note(output::escape(&warning.to_string()));
}

fn is_worker() -> bool {
    env::var_os(PARENT).is_some()
}

fn spawn() -> io::Result<Output> {
    Command::new(env::current_exe()?)
        .args(env::args_os().skip(1))
        .env(PARENT, process::id().to_string())
        .stdin(Stdio::inherit())
        .output()
}

fn explain(output: &Output) -> Failure {
    let last_words = String::from_utf8_lossy(&output.stderr);
    #[cfg(target_os = "linux")]
    if output.status.signal() == Some(Signal::SIGXCPU as i32) {
        return Failure::new(format!(
            "reading it takes longer than the time limit, which by default is {SVG_LIMIT_S} s for \
             an SVG and {RASTER_LIMIT_S} s for other pictures; simplify it, or raise --time-limit"
        ));
    }
    if output.status.code() == Some(REFUSED) && !output.stdout.is_empty() {
        Failure::new(String::from_utf8_lossy(&output.stdout))
    } else if last_words.contains("memory allocation") {
        Failure::out_of_memory()
    } else if output.status.code().is_none() {
        Failure::new(format!(
            "the picture is too large or too complex to read here; save it as a smaller PNG ({})",
            output.status
        ))
    } else {
        Failure::new("the decoder failed on this picture; save it again, or as a PNG")
    }
}

#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub enum Limit {
    Seconds(u32),
    Bytes(u64),
}

/// Limits the worker's processor time or memory, on Linux. A lower limit stays.
#[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
pub fn limit(limit: Limit) {
    #[cfg(target_os = "linux")]
    if is_worker() {
        let (resource, most) = match limit {
            Limit::Seconds(seconds) => (Resource::RLIMIT_CPU, seconds as usize),
            Limit::Bytes(bytes) => (
                Resource::RLIMIT_DATA,
                bytes.try_into().unwrap_or(usize::MAX),
            ),
        };
        // Without the limit, a picture that is fine still loads.
        _ = getrlimit(resource)
            .and_then(|(soft, hard)| setrlimit(resource, soft.min(most as _), hard));
    }
}

#[cfg(target_os = "linux")]
fn confine() {
    _ = prctl::set_pdeathsig(Signal::SIGKILL);
    // The parent may have ended before that call.
    if env::var(PARENT) != Ok(parent_id().to_string()) {
        process::exit(REFUSED);
    }
    _ = setrlimit(Resource::RLIMIT_CORE, 0, 0);
    // Linux grants more memory than it has, and then kills any process to get it back.
    let report = std::fs::read_to_string("/proc/meminfo").unwrap_or_default();
    let words = |name: &str| report.split(name).nth(1).unwrap_or("").split_whitespace();
    let kib = |name: &str| words(name).next()?.parse::<u64>().ok();
    if let (Some(free), Some(swap)) = (kib("MemAvailable:"), kib("SwapFree:")) {
        limit(Limit::Bytes((free + swap) << 10));
    }
}
