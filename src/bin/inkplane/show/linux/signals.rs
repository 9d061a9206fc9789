//! Holding signals back while the panel's high voltage may be on.

use nix::sys::signal::{self, SigSet, SigmaskHow, Signal};
use nix::sys::signalfd::{SfdFlags, SignalFd};

use crate::failure::{Failure, Result};

/// Those that people and service managers end or stop a program with.
const HELD: [Signal; 8] = [
    Signal::SIGINT,
    Signal::SIGTERM,
    Signal::SIGHUP,
    Signal::SIGQUIT,
    Signal::SIGTSTP,
    Signal::SIGALRM,
    Signal::SIGUSR1,
    Signal::SIGUSR2,
];

/// When it is dropped, the signals that came meanwhile have their usual effect.
pub struct HeldSignals {
    mask_before: SigSet,
    queue: SignalFd,
    caught: SigSet,
}

impl HeldSignals {
    pub fn hold() -> Result<Self> {
        let failure = |error| Failure::new(format!("cannot hold signals back: {error}"));
        let held: SigSet = HELD.into_iter().collect();
        Ok(Self {
            queue: SignalFd::with_flags(&held, SfdFlags::SFD_NONBLOCK).map_err(failure)?,
            mask_before: held
                .thread_swap_mask(SigmaskHow::SIG_BLOCK)
                .map_err(failure)?,
            caught: SigSet::empty(),
        })
    }

    pub fn any_came(&mut self) -> bool {
        while let Ok(Some(info)) = self.queue.read_signal() {
            self.caught.extend(Signal::try_from(info.ssi_signo as i32));
        }
        self.caught.iter().next().is_some()
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        // Neither call fails with valid signals.
        self.caught.iter().for_each(|it| _ = signal::raise(it));
        _ = self.mask_before.thread_set_mask();
    }
}
