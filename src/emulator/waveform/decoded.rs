//! A decoded LUT, for tests to inspect.

use std::fmt;
use std::vec::Vec;

use super::row::Pulse;
use super::table::{Choice, Stretch, Table};
use crate::color::TriColor::{self, Black, Red, White};
use crate::units::Millivolts;

const TRANSITIONS: [(TriColor, TriColor); 6] = [
    (White, White),
    (Black, White),
    (White, Black),
    (Black, Black),
    (White, Red),
    (Black, Red),
];

/// A LUT that the driver sent, decoded with the voltages and frame rate in the registers.
///
/// Two decoded waveforms are equal if they give every transition the same [`pulses`](Self::pulses)
/// at the same frame rates. Their byte format, their grouping of phases and any frames at 0 V at
/// the end make no difference.
#[derive(Clone)]
pub struct DecodedWaveform(pub(in crate::emulator) Table);

impl DecodedWaveform {
    /// Returns the pulses that drive a pixel whose colour in RAM changes from `from` to `to`.
    ///
    /// Each pulse is a voltage relative to VCOM and a length in frames. A positive voltage drives
    /// towards black. Consecutive pulses of equal voltage are merged, and a final pulse at 0 V is
    /// dropped.
    ///
    /// A three-colour LUT ignores `from`. A black/white LUT has no pulses from or to red.
    pub fn pulses(&self, from: TriColor, to: TriColor) -> Vec<(Millivolts, u32)> {
        let table = &self.0;
        let chosen = match table.choice {
            Choice::OldPicture if from == Red || to == Red => return Vec::new(),
            Choice::OldPicture => from == Black,
            Choice::Red => to == Red,
        };
        let row = &table.rows[2 * usize::from(chosen) + usize::from(to == Black)];
        row.against(&table.vcom, table.levels)
    }

    /// Returns the length of the waveform in frames, including any frames at 0 V at the end.
    pub fn frames(&self) -> u32 {
        self.0.timing.iter().map(|stretch| stretch.frames).sum()
    }

    /// Returns the frame rates in the order in which they apply.
    ///
    /// Most waveforms have one rate. An empty waveform has none.
    pub fn frame_rates_hz(&self) -> Vec<u16> {
        let timing = self.timing_until(u32::MAX);
        timing.iter().map(|stretch| stretch.rate_hz).collect()
    }

    fn timing_until(&self, mut frames_left: u32) -> Vec<Stretch> {
        let mut timing: Vec<Stretch> = Vec::new();
        for &Stretch { rate_hz, frames } in &self.0.timing {
            let frames = frames.min(frames_left);
            frames_left -= frames;
            match timing.last_mut() {
                _ if frames == 0 => {}
                Some(last) if last.rate_hz == rate_hz => last.frames += frames,
                _ => timing.push(Stretch { rate_hz, frames }),
            }
        }
        timing
    }

    fn drive(&self) -> ([Vec<Pulse>; 6], Vec<Stretch>) {
        let pulses = TRANSITIONS.map(|(from, to)| self.pulses(from, to));
        let length = |row: &Vec<Pulse>| row.iter().map(|(_, frames)| frames).sum();
        let timing = self.timing_until(pulses.iter().map(length).fold(0, u32::max));
        (pulses, timing)
    }
}

impl PartialEq for DecodedWaveform {
    fn eq(&self, other: &Self) -> bool {
        self.drive() == other.drive()
    }
}

impl Eq for DecodedWaveform {}

// A failed assertion should show what differs, and not how it was encoded.
impl fmt::Debug for DecodedWaveform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} frames at {:?} Hz",
            self.frames(),
            self.frame_rates_hz()
        )?;
        for (from, to) in TRANSITIONS {
            write!(f, "; {from:?} to {to:?}:")?;
            for (voltage, frames) in self.pulses(from, to) {
                write!(f, " {:+}Vx{frames}", f32::from(voltage.0) / 1000.0)?;
            }
        }
        Ok(())
    }
}
