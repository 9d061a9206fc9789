//! What an UltraChip controller answers.

use super::{UltraChip, op};
use crate::emulator::chip::facts::{Memory, Pixels, RevisionByte, Sensor};
use crate::emulator::chip::registers::{CRC, temperature_bytes};
use crate::emulator::chip::state::State;
use crate::emulator::misuse::Misuse;

const ERASED: u8 = 0xff;

impl UltraChip {
    fn temperature(&self, state: &State<'_>) -> [u8; 2] {
        let internal = state.setup.internal_temperature_c;
        if self.settings.external_sensor() {
            temperature_bytes(state.setup.external_temperature_c, 8)
        } else if self.chip.sensor == Sensor::HalfDegrees {
            temperature_bytes(internal, 2)
        } else {
            let offset = (self.settings.registers.first(op::SENSOR_SELECT) << 4) as i8 >> 4;
            temperature_bytes(internal + f32::from(offset), 1)
        }
    }

    fn status(&self, state: &State<'_>) -> u8 {
        // From bit 6 down. The two in the middle say that the I²C bus is idle and without error.
        [
            self.settings.partial && self.chip.pixels != Pixels::Nibbles,
            false,
            true,
            self.frame_received(),
            state.core.powered,
            !state.core.powered,
            !state.core.busy.contains(&state.now),
        ]
        .into_iter()
        .fold(0, |bits, flag| bits << 1 | u8::from(flag))
    }

    /// Byte `index` of the answer, or `None` if the command has none.
    pub(super) fn answer(&self, state: &mut State<'_>, command: u8, index: usize) -> Option<u8> {
        if !op::has(self.chip, command) {
            return None;
        }
        if self.chip.slow_reads.contains(&command) && state.is_busy() {
            state.misuse.report(Misuse::ReadWhileBusy { command });
            return Some(0);
        }
        let setup = state.setup;
        let marked = state.core.model.quirks.otp_marks;
        let otp = |address: usize| match setup.otp.get(address) {
            Some(&byte) => byte,
            None if marked.contains(&address) => 0x01,
            None => ERASED,
        };
        let nth = |answer: &[u8]| answer.get(index).copied().unwrap_or(0);
        Some(match command {
            op::DATA_STOP => nth(&[u8::from(self.frame_received()) << 7]),
            op::READ_TEMPERATURE => nth(&self.temperature(state)),
            op::SENSOR_READ => nth(&temperature_bytes(setup.external_temperature_c, 8)),
            op::GLASS_CHECK => nth(&[u8::from(!setup.glass_broken)]),
            op::LOW_POWER => {
                let level = self.settings.registers.first(op::LOW_POWER_LEVEL) & 3;
                nth(&[u8::from(setup.supply.0 >= 2200 + 100 * i16::from(level))])
            }
            op::REVISION => match self.chip.revision.get(index) {
                Some(&RevisionByte::Fixed(byte)) => byte,
                Some(&RevisionByte::Stored(address)) => otp(address),
                None => 0,
            },
            op::STATUS => self.status(state),
            op::OTP_CRC => {
                let mut digest = CRC.digest();
                (0..0x1ff0).for_each(|address| digest.update(&[otp(address)]));
                nth(&digest.finalize().to_be_bytes())
            }
            op::READ_VCOM => nth(&[self.measured_vcom]),
            op::READ_OTP => match self.chip.memory {
                Memory::Otp { dummy_bytes, .. } if index < dummy_bytes => 0,
                Memory::Otp { size, dummy_bytes } if index - dummy_bytes < size => {
                    otp(index - dummy_bytes)
                }
                _ => ERASED,
            },
            _ => return None,
        })
    }
}
