//! Injected faults, and the count of operations that times them.

use embedded_hal::digital::PinState;

use super::Board;
use crate::emulator::error::WireError;
use crate::emulator::leniency::Traffic;
use crate::emulator::setup::{Fault, Nanos, nanos};

/// Operations to fail, by their number.
#[derive(Clone, Copy, Debug)]
struct Failure {
    first: u64,
    last: u64,
    delivered: usize,
}

#[derive(Clone, Copy, Debug)]
struct Stall {
    /// The number of the operation that is held up.
    before: u64,
    time: Nanos,
}

/// The faults that lie in the host or the wiring.
#[derive(Debug, Default)]
pub struct Faults {
    operations: u64,
    failure: Option<Failure>,
    brown_out_at: Option<u64>,
    stall: Option<Stall>,
    /// When the last stall ended.
    pub resumed_at: Nanos,
    pub busy_stuck: Option<PinState>,
}

impl Board {
    /// Counts a fallible operation. If it is to fail, says how many bytes still get through.
    pub fn operation(&mut self) -> Result<(), usize> {
        self.module.common.slips.traffic = Traffic::Driver;
        let number = self.faults.operations;
        self.faults.operations += 1;
        self.stats.operations += 1;
        if let Some(stall) = self.faults.stall.filter(|stall| stall.before == number) {
            self.delay(stall.time);
            self.faults.resumed_at = self.now();
        }
        if self.faults.brown_out_at == Some(number) {
            self.inject(Fault::BrownOut);
        }
        match self.faults.failure {
            Some(failure) if (failure.first..=failure.last).contains(&number) => {
                Err(failure.delivered)
            }
            _ => Ok(()),
        }
    }

    pub fn pin_operation(&mut self) -> Result<(), WireError> {
        self.operation().map_err(|_| WireError::Injected)
    }

    pub fn inject(&mut self, fault: Fault) {
        let number = |after: u64| self.faults.operations.saturating_add(after);
        let failure = |after: u64, further: u64, delivered: usize| Failure {
            first: number(after),
            last: number(after).saturating_add(further),
            delivered,
        };
        let faults = &mut self.module.common.faults;
        match fault {
            Fault::FailOnce { after } => self.faults.failure = Some(failure(after, 0, 0)),
            Fault::FailPartway { after, bytes } => {
                self.faults.failure = Some(failure(after, 0, bytes))
            }
            Fault::FailFrom { after } => self.faults.failure = Some(failure(after, u64::MAX, 0)),
            Fault::BusyStuck(level) => self.faults.busy_stuck = Some(level),
            Fault::BusyLate(time) => faults.late = nanos(time),
            Fault::RefreshTakes(time) => faults.refresh_time = Some(nanos(time)),
            Fault::BrownOut => _ = self.module.lose_supply(),
            Fault::BrownOutAt { after } => self.faults.brown_out_at = Some(number(after)),
            Fault::Stall { after, time } => {
                let (before, time) = (number(after), nanos(time));
                self.faults.stall = Some(Stall { before, time });
            }
            Fault::RamAfterDifferential(behavior) => faults.after_differential = Some(behavior),
        }
    }

    pub fn clear_faults(&mut self) {
        self.faults = Faults {
            resumed_at: self.faults.resumed_at,
            ..Faults::default()
        };
        self.module.clear_faults();
    }
}
