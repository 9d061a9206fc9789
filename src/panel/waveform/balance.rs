//! The check of DC balance. Charge that is never reversed wears the panel.
//!
//! The limits pass the black/white waveforms that other drivers are known to send, except the Inky
//! boards', with a fifth to spare. They show that a waveform is like those in use: no source gives
//! a limit for damage.

use super::error::WaveformError;
use super::phases::{Phases, Row, frames_by_level};

/// A charge, in frames at the full voltage and in millivolt-seconds.
struct Limit {
    frames: i64,
    millivolt_seconds: i64,
}

/// The charge that a pixel may accumulate in each refresh, which nothing reverses.
const DRIFT: Limit = Limit {
    frames: 24,
    millivolt_seconds: 4_000,
};

/// The charge that one transition may leave for the opposite transition to reverse.
const TRANSITION: Limit = Limit {
    frames: 80,
    millivolt_seconds: 16_000,
};

pub(super) const fn check(phases: &Phases) -> Result<(), WaveformError> {
    let (whitening, blackening) = (
        net(phases, phases.black_to_white),
        net(phases, phases.white_to_black),
    );
    let grays_drift = match phases.grays {
        Some([dark, light]) => {
            DRIFT.is_exceeded(phases, net(phases, dark))
                || DRIFT.is_exceeded(phases, net(phases, light))
        }
        None => false,
    };
    if grays_drift
        || DRIFT.is_exceeded(phases, net(phases, phases.white_to_white))
        || DRIFT.is_exceeded(phases, net(phases, phases.black_to_black))
        || DRIFT.is_exceeded(phases, (whitening + blackening) / 2)
        || phases.drives_red() && DRIFT.is_exceeded(phases, net(phases, phases.to_red))
    {
        return Err(WaveformError(
            "the waveform is out of DC balance: a pixel can accumulate over 24 frames or 4 V·s in \
             each refresh, which wears the panel. Balance it, or skip this check with \
             `allow_dc_imbalance`",
        ));
    }
    if TRANSITION.is_exceeded(phases, whitening) || TRANSITION.is_exceeded(phases, blackening) {
        return Err(WaveformError(
            "the waveform is out of DC balance: one transition leaves over 80 frames or 16 V·s. \
             Shorten it, or skip this check with `allow_dc_imbalance`",
        ));
    }
    Ok(())
}

impl Limit {
    const fn is_exceeded(&self, phases: &Phases, millivolt_frames: i64) -> bool {
        millivolt_frames.abs() > self.frames * phases.voltage.0 as i64
            || millivolt_frames.abs() > self.millivolt_seconds * phases.rate.0 as i64
    }
}

/// The net charge across the ink during a row, in millivolt-frames.
const fn net(phases: &Phases, row: Row) -> i64 {
    charge(phases, row) - charge(phases, phases.common)
}

const fn charge(phases: &Phases, row: Row) -> i64 {
    let [_, black, white, red] = frames_by_level(row);
    let red_mv = match phases.red_voltage {
        Some(voltage) => voltage.0 as i64,
        None => 0,
    };
    (black as i64 - white as i64) * phases.voltage.0 as i64 + red as i64 * red_mv
}
