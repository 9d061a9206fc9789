//! Asking a controller, and making sense of its reply.

use super::limits::VcomScale;
use super::script::{Expect, Script, Step};
use super::solomon::{self, ANALOG_ON, CLOCK_OFF, CLOCK_ON, LOAD_WAVEFORM, SENSE_TEMPERATURE};
use super::{Flush, Job, uc8159};
use crate::config::{TemperatureSource, Unsupported};
use crate::error::Stage;
use crate::panel::opcode::{ssd, uc};
use crate::panel::{Controller, Family};
use crate::refresh::{Plan, Windows};
use crate::units::{Celsius, Millivolts};

/// The longest reply of fixed length: a Solomon controller's options, and its revision.
pub(crate) const REPLY_LEN: usize = 12;
const OPTIONS_LEN: usize = 11;

/// How long both families are asked to measure VCOM for.
const MEASUREMENT_MS: u32 = 5_000;
const MEASUREMENT_TIMEOUT_MS: u32 = 15_000;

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
    pub(crate) fn check(self, controller: Controller) -> Result<(), Unsupported> {
        let solomon: bool = controller.family() == Family::Solomon;
        let offered: bool = match self {
            Self::Temperature | Self::Status => true,
            Self::Supply(threshold) => {
                let offered: bool = match threshold.0 {
                    2500 => true,
                    2200 | 2300 | 2400 => solomon || controller == Controller::Uc8253,
                    2600 => solomon,
                    _ => false,
                };
                return if offered {
                    Ok(())
                } else {
                    Err(Unsupported::SupplyThreshold)
                };
            }
            Self::Revision => matches!(
                controller,
                Controller::Uc8253 | Controller::Uc8159 | Controller::Ssd1680a
            ),
            Self::Glass => controller == Controller::Uc8253,
            Self::UserId => solomon,
            Self::Otp { len } => match controller {
                Controller::Uc8151 | Controller::Uc8151d | Controller::Uc8176 => len <= 0x1000,
                Controller::Uc8253 => len <= 0x2000,
                _ => solomon && len <= OPTIONS_LEN,
            },
            Self::Vcom => VcomScale::of(controller).is_some(),
        };
        if offered {
            Ok(())
        } else {
            Err(Unsupported::Query)
        }
    }

    pub(crate) fn script(self, job: &Job<'_>, script: &mut Script<'_>) {
        let family: Family = job.spec.controller.family();
        let measures: bool = matches!(
            self,
            Self::Temperature | Self::Supply(_) | Self::Glass | Self::Vcom
        );
        if measures {
            let flush = Flush {
                plan: Plan {
                    writes: Windows::default(),
                    ..Plan::everything(job.geometry())
                },
                border: job.config.border,
            };
            script.stage(Stage::Init);
            (job.protocol.prepare)(job, &flush, script);
        }
        script.stage(Stage::Read);
        if family == Family::Solomon {
            self.ask_solomon(script);
        } else {
            self.ask_ultrachip(job.spec.controller, script);
        }
        if measures {
            (job.protocol.power_off)(script);
        }
    }

    fn ask_ultrachip(self, controller: Controller, script: &mut Script<'_>) {
        let len: usize = match self {
            Self::Temperature => {
                script.execute(uc::READ_TEMPERATURE);
                2
            }
            Self::Supply(threshold) => {
                if controller == Controller::Uc8253 {
                    script.set(uc::SUPPLY_THRESHOLD, steps_above_2200(threshold));
                }
                script.execute(uc::CHECK_SUPPLY);
                1
            }
            Self::Glass => {
                script.execute(uc::CHECK_GLASS);
                1
            }
            Self::Revision if controller == Controller::Uc8159 => {
                // The waveform's version is in the flash.
                uc8159::tell_flash(uc::FLASH_WAKE, script);
                script.command(uc::READ_REVISION);
                3
            }
            Self::Revision => {
                script.command(uc::READ_REVISION);
                5
            }
            Self::Otp { len } => {
                script.command(uc::READ_OTP);
                // The first byte is a dummy.
                script.push(Step::Read(0..len.min(1)));
                len
            }
            Self::Vcom => {
                const FOR_5_S: u8 = 0x10;
                const START: u8 = 0x01;
                script.set(uc::MEASURE_VCOM, FOR_5_S | START);
                // No datasheet says that BUSY shows the measurement.
                script.delay(MEASUREMENT_MS);
                script.busy(Expect::MustEnd, MEASUREMENT_TIMEOUT_MS);
                script.command(uc::READ_VCOM);
                script.push(Step::Read(0..1));
                return script.set(uc::MEASURE_VCOM, FOR_5_S);
            }
            // `check` lets no user ID through.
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
                script.wait_for(Expect::MustEnd, MEASUREMENT_TIMEOUT_MS);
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
                script.wait_for(Expect::MustEnd, MEASUREMENT_TIMEOUT_MS);
                (ssd::READ_OPTIONS, 2)
            }
            // `check` lets no glass check through.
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
    pub(crate) controller: Controller,
    pub(crate) source: TemperatureSource,
    pub(crate) bytes: [u8; REPLY_LEN],
}

impl Reading {
    fn is_solomon(&self) -> bool {
        self.controller.family() == Family::Solomon
    }

    pub(crate) fn temperature(&self) -> Celsius {
        let byte: i8 = self.bytes[0] as i8;
        // The UC8159's own sensor puts its sign one bit lower than an LM75 does.
        if self.controller == Controller::Uc8159 && self.source != TemperatureSource::External {
            return Celsius(byte << 1 >> 1);
        }
        Celsius(byte)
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
        match (self.controller.family(), self.bytes) {
            (Family::Solomon, [.., a, b, c, d, chip]) => (chip, u32::from_be_bytes([a, b, c, d])),
            (Family::Uc8159, [a, b, chip, ..]) => (chip & 0x0f, u32::from_le_bytes([a, b, 0, 0])),
            (Family::UltraChip, [_, chip, a, b, c, ..]) => (chip, u32::from_le_bytes([a, b, c, 0])),
        }
    }

    pub(crate) fn vcom(&self) -> Millivolts {
        let register: u8 = match self.controller {
            _ if self.is_solomon() => self.bytes[1],
            Controller::Uc8253 | Controller::Uc8159 => self.bytes[0] & 0x7f,
            _ => self.bytes[0] & 0x3f,
        };
        VcomScale::of(self.controller).map_or(Millivolts(0), |scale| scale.decode(register))
    }
}
