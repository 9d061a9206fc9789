//! Reading a picture in a second process.
//!
//! An allocation that fails aborts a Rust program, and so does a stack overflow in a decoder. Here
//! they end only the worker, and the user gets one message.

use std::env;
use std::io::{self, Write};
use std::process::{self, Command, Output, Stdio};

use crate::failure::{Failure, Result};

const ROLE: &str = "INKPLANE_WORKER";
const REFUSED: i32 = 1;

/// Gives what `job` gives. The worker is this program with the same arguments, which runs as far as
/// this call, so nothing before it may have an effect.
pub fn run(job: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    if is_worker() {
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
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => Err(explain(&output)),
        Err(_) => job(),
    }
}

fn is_worker() -> bool {
    env::var_os(ROLE).is_some()
}

fn spawn() -> io::Result<Output> {
    Command::new(env::current_exe()?)
        .args(env::args_os().skip(1))
        .env(ROLE, "1")
        .stdin(Stdio::inherit())
        .output()
}

fn explain(output: &Output) -> Failure {
    let last_words = String::from_utf8_lossy(&output.stderr);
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
        Failure::new("the picture is damaged, and its decoder gave up; save it again")
    }
}

/// Caps the worker's address space and processor time, on Linux. A lower cap stays.
#[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
pub fn limit(bytes: u64, seconds: u64) {
    #[cfg(target_os = "linux")]
    if is_worker() {
        use nix::sys::resource::{Resource, getrlimit, setrlimit};
        for (resource, most) in [
            (Resource::RLIMIT_AS, bytes),
            (Resource::RLIMIT_CPU, seconds),
        ] {
            // Without the cap, a picture that is fine still loads.
            _ = getrlimit(resource).and_then(|(soft, _)| {
                let most = soft.min(most as _);
                setrlimit(resource, most, most)
            });
        }
    }
}
