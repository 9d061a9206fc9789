//! The steps of each query, and the meaning of its reply.

use super::context::Context;
use super::script::{BusyWith, Expect, Script, Step};
use super::solomon::{self, ANALOG_ON, CLOCK_OFF, CLOCK_ON, LOAD_WAVEFORM, SENSE_TEMPERATURE};
use super::tasks::prepare_without_refresh;
use super::waits::MEASUREMENT_MS;
use super::{dispatch, ultrachip};
use crate::config::{TemperatureSource, Unsupported};
use crate::error::Stage;
use crate::panel::opcode::{ssd, uc};
use crate::panel::{Chip, Family, Panel, RevisionReply};
use crate::refresh::Plan;
use crate::units::{Celsius, Millivolts};

/// The longest reply of fixed length: a Solomon controller's options, and its revision.
pub(crate) const REPLY_LEN: usize = 12;
const OPTIONS_LEN: usize = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Temperature,
    Supply(Millivolts),
    Status,
    Revision,
    Glass,
    UserId,
    Otp { len: usize },
    Vcom,
}

impl Request {
    pub(crate) fn check(self, chip: &Chip) -> Result<(), Unsupported> {
        let offered = match self {
            _ if !chip.answers_queries => false,
            Self::Supply(threshold)
                if !chip.supply_thresholds.contains(&threshold) || threshold.0 % 100 != 0 =>
            {
                return Err(Unsupported::SupplyThreshold);
            }
            Self::Temperature | Self::Supply(_) | Self::Status | Self::Vcom => true,
            Self::Revision => chip.revision.is_some(),
            Self::Glass => chip.checks_glass,
            Self::UserId => chip.family == Family::Solomon,
            Self::Otp { len } => chip.otp_reply.is_some_and(|otp| len <= otp.len),
        };
        offered.then_some(()).ok_or(Unsupported::Query)
    }

    pub(crate) fn script(self, cx: &Context<'_, impl Panel>, script: &mut Script<'_>) {
        let measures: bool = matches!(
            self,
            Self::Temperature | Self::Supply(_) | Self::Glass | Self::Vcom
        );
        if measures {
            prepare_without_refresh(cx, Plan::nothing_written(), script);
        }
        script.stage(Stage::Read);
        match cx.chip().family {
            Family::Solomon => self.ask_solomon(script),
            Family::UltraChip | Family::SingleRam | Family::Color => {
                self.ask_ultrachip(cx.chip(), script)
            }
        }
        if measures {
            dispatch::power_off(cx, script);
        }
    }

    fn ask_ultrachip(self, chip: &Chip, script: &mut Script<'_>) {
        let len: usize = match self {
            Self::Temperature => {
                script.execute(uc::READ_TEMPERATURE);
                2
            }
            Self::Supply(threshold) => {
                if chip.supply_thresholds.start() != chip.supply_thresholds.end() {
                    script.set(uc::SUPPLY_THRESHOLD, steps_above_2200(threshold));
                }
                script.execute(uc::CHECK_SUPPLY);
                1
            }
            Self::Glass => {
                script.execute(uc::CHECK_GLASS);
                1
            }
            Self::Revision => {
                // The waveform's version is stored with the waveform.
                ultrachip::tell_flash(chip, uc::FLASH_WAKE, script);
                script.command(uc::READ_REVISION);
                chip.revision.map_or(0, |reply| reply.len)
            }
            Self::Otp { len } => {
                script.command(uc::READ_OTP);
                let dummy_len = chip.otp_reply.map_or(0, |otp| otp.dummy_len);
                script.push(Step::Read(0..len.min(dummy_len)));
                len
            }
            Self::Vcom => {
                const FOR_5_S: u8 = 0x10;
                const START: u8 = 0x01;
                script.set(uc::MEASURE_VCOM, FOR_5_S | START);
                // No datasheet says that BUSY shows the measurement.
                script.delay(MEASUREMENT_MS);
                script.busy(Expect::MustEnd, BusyWith::Measuring);
                script.command(uc::READ_VCOM);
                script.push(Step::Read(0..1));
                return script.set(uc::MEASURE_VCOM, FOR_5_S);
            }
            // `check` has refused `UserId`.
            Self::Status | Self::UserId => {
                script.command(uc::READ_STATUS);
                1
            }
        };
        script.push(Step::Read(0..len));
    }

    fn ask_solomon(self, script: &mut Script<'_>) {
        let (opcode, len): (u8, usize) = match self {
            Self::Temperature => {
                solomon::run(
                    CLOCK_ON | SENSE_TEMPERATURE | LOAD_WAVEFORM | CLOCK_OFF,
                    script,
                );
                (ssd::READ_TEMPERATURE, 1)
            }
            Self::Supply(threshold) => {
                const AT_2200_MV: u8 = 3;
                solomon::run(CLOCK_ON | ANALOG_ON, script);
                script.set(ssd::CHECK_SUPPLY, AT_2200_MV + steps_above_2200(threshold));
                script.wait_for(Expect::MustEnd, BusyWith::Measuring);
                (ssd::READ_STATUS, 1)
            }
            Self::Revision => {
                script.command(ssd::READ_REVISION);
                script.push(Step::Read(OPTIONS_LEN..REPLY_LEN));
                (ssd::READ_OPTIONS, OPTIONS_LEN)
            }
            Self::UserId => (ssd::READ_USER_ID, 10),
            Self::Otp { len } => (ssd::READ_OPTIONS, len),
            Self::Vcom => {
                const FOR_5_S: u8 = 0x44;
                solomon::run(CLOCK_ON | ANALOG_ON, script);
                script.set(ssd::MEASURE_VCOM_TIME, FOR_5_S);
                script.command(ssd::MEASURE_VCOM);
                script.wait_for(Expect::MustEnd, BusyWith::Measuring);
                (ssd::READ_OPTIONS, 2)
            }
            // `check` has refused `Glass`.
            Self::Status | Self::Glass => (ssd::READ_STATUS, 1),
        };
        script.command(opcode);
        script.push(Step::Read(0..len));
    }
}

fn steps_above_2200(threshold: Millivolts) -> u8 {
    (threshold.0.saturating_sub(2200) / 100) as u8
}

/// A reply, and what it takes to understand it.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub(crate) chip: &'static Chip,
    pub(crate) source: TemperatureSource,
    pub(crate) bytes: [u8; REPLY_LEN],
}

impl Reading {
    fn is_solomon(&self) -> bool {
        self.chip.family == Family::Solomon
    }

    pub(crate) fn temperature(&self) -> Celsius {
        let unused_bits = match self.source {
            TemperatureSource::External => 0,
            _ => u8::BITS as u8 - self.chip.sensor_bits,
        };
        Celsius((self.bytes[0] as i8) << unused_bits >> unused_bits)
    }

    pub(crate) fn supply_is_low(&self) -> bool {
        const SOLOMON_LOW: u8 = 0x10;
        if self.is_solomon() {
            self.bytes[0] & SOLOMON_LOW != 0
        } else {
            self.bytes[0] & 1 == 0
        }
    }

    pub(crate) fn glass_is_intact(&self) -> bool {
        self.bytes[0] & 1 != 0
    }

    pub(crate) fn is_busy(&self) -> bool {
        const SOLOMON_BUSY: u8 = 0x04;
        if self.is_solomon() {
            self.bytes[0] & SOLOMON_BUSY != 0
        } else {
            self.bytes[0] & 1 == 0
        }
    }

    pub(crate) fn sensor_failed(&self) -> Option<bool> {
        const I2C_ERROR: u8 = 0x20;
        (!self.is_solomon()).then_some(self.bytes[0] & I2C_ERROR != 0)
    }

    /// The chip's revision and the waveform's.
    pub(crate) fn revisions(&self) -> (u8, u32) {
        let byte = |at: usize| self.bytes.get(at).copied().unwrap_or(0);
        self.chip.revision.map_or((0, 0), |reply: &RevisionReply| {
            let waveform = (reply.waveform_at.iter())
                .fold(0, |high: u32, &at| high << 8 | u32::from(byte(at)));
            (byte(reply.chip_at) & reply.chip_mask, waveform)
        })
    }

    pub(crate) fn vcom(&self) -> Millivolts {
        // A Solomon controller has it among the display options.
        let at = usize::from(self.is_solomon());
        (self.chip.vcom.as_ref()).map_or(Millivolts(0), |scale| scale.decode(self.bytes[at]))
    }
}
