//! Vendors' waveforms, for glass that holds none for a differential refresh.
//!
//! The figures are those of Waveshare's drivers (github.com/waveshareteam/e-Paper, MIT licence).

use crate::panel::chips::Controller::Ssd1680;
use crate::panel::kinds::{Command, Refresh::Differential};
use crate::panel::opcode::ssd::{END_OPTION, GATE_VOLTAGE, VCOM};
use crate::panel::waveform::{Phases, Waveform, black, rest, white};
use crate::units::{Hertz, Millivolts};
use crate::waveform;

/// From `epd2in9_V2.py`, with its gate voltage of 20 V and its VCOM of -1.35 V.
pub(super) const WAVESHARE_2_9_V2: Waveform = waveform!(
    Ssd1680,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .with_red_voltage(Millivolts(5_800))
        .black_to_white(&[white(21), rest(1)])
        .white_to_black(&[black(21), rest(1)])
        .white_to_white(&[rest(20), white(1)])
        .black_to_black(&[rest(20), black(1)])
)
.with_commands(&[
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x36]),
]);

/// From `epd2in66.py`. That glass is DKE's, and GxEPD2 runs the same figures on its other sizes.
/// The gate voltage and VCOM stay the panel's own.
pub(super) const WAVESHARE_2_66: Waveform = waveform!(
    Ssd1680,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(31), rest(1)])
        .white_to_black(&[black(31), rest(1)])
        .white_to_white(&[rest(30), white(1)])
        .black_to_black(&[rest(30), black(1)])
);
