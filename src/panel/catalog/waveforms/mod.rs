//! Vendors' waveforms, for panels that do not have them in OTP.
//!
//! The figures are from drivers under the MIT licence: Waveshare's, Adafruit's, Pimoroni's, M5GFX
//! and antirez's. `docs/NOTICES.md` has their notices. Where a driver leaves the frame rate to the
//! panel's registers, the rate is worked out from those registers or assumed.

pub(super) mod gray;
pub(super) mod pimoroni;
pub(super) mod solomon;
pub(super) mod ultrachip;

use crate::panel::chips::Controller::*;
use crate::panel::kinds::{Command, Refresh::*};
use crate::panel::waveform::{Phases, Waveform, black, red, repeat, rest, white};
use crate::units::{Hertz, Millivolts};
use crate::waveform;
