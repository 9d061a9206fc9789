//! Vendors' waveforms, for glass that does not hold them.
//!
//! The figures are from drivers under the MIT licence: Waveshare's (github.com/waveshareteam/e-Paper),
//! Adafruit's (github.com/adafruit/Adafruit_EPD) and Pimoroni's (github.com/pimoroni/inky and
//! pimoroni-pico). Where a driver leaves the frame rate to the panel's registers, it is worked out
//! from those or assumed.

pub(super) mod gray;
pub(super) mod pimoroni;
pub(super) mod solomon;
pub(super) mod ultrachip;

use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Command, Refresh::*};
use crate::panel::waveform::{Phases, Waveform, black, red, repeat, rest, white};
use crate::units::{Hertz, Millivolts};
use crate::waveform;
