//! From raw samples to bytes, as a controller's shift register does it.

use super::sequence::{Byte, Moment, Sequence};
use super::wiring::{Edge, Sample, Wiring, selected};
use crate::emulator::trace::error::Error;

/// An edge this long before the next, ahead of all traffic, comes from setting up the pins.
const STRAY_EDGE_S: f64 = 1e-3;

#[derive(Debug)]
pub struct Shifter {
    wiring: Wiring,
    last: Option<Sample>,
    last_edge_s: Option<f64>,
    word: u16,
    bits: u32,
}

impl Shifter {
    pub fn new(wiring: Wiring) -> Self {
        Self {
            wiring,
            last: None,
            last_edge_s: None,
            word: 0,
            bits: 0,
        }
    }

    pub fn take(&mut self, now: Sample, sequence: &mut Sequence) -> Result<(), Error> {
        let wiring = self.wiring;
        sequence.moment(Moment {
            line: now.line,
            seconds: now.seconds,
            reset: wiring.reset.map(|it| it.is_high(&now)),
            busy: wiring.busy.map(|it| it.is_high(&now)),
        })?;
        let before = self.last.replace(now).unwrap_or(now);
        // At a low rate, a chip select may move in the same sample as the first or the last edge.
        let [was, is] = [before, now].map(|sample| selected(wiring.selects, &sample));
        let chips = if was.contains(&true) { was } else { is };
        if wiring.is_edge(&before, &now) && chips.contains(&true) && !sequence.in_reset {
            self.shift(&before, &now, chips, sequence);
        }
        let has_select = wiring.selects[0].is_some();
        // Without a chip select, only D/C shows where a byte begins.
        let turned =
            (wiring.data_command).is_some_and(|it| it.is_high(&before) != it.is_high(&now));
        let settles_late = self.bits == 1 && wiring.is_edge(&before, &now);
        if !is.contains(&true) || sequence.in_reset || !has_select && turned && !settles_late {
            self.bits = 0;
        }
        Ok(())
    }

    fn shift(&mut self, before: &Sample, now: &Sample, chips: [bool; 2], sequence: &mut Sequence) {
        let wiring = &self.wiring;
        let last_edge_s = std::mem::replace(&mut self.last_edge_s, now.seconds);
        if !sequence.has_byte
            && self.bits == 1
            && now.seconds > last_edge_s.map(|it| it + STRAY_EDGE_S)
        {
            self.bits = 0;
        }
        let sample = if wiring.edge == Edge::Rising {
            now
        } else {
            before
        };
        self.word = self.word << 1 | u16::from(wiring.mosi.is_high(sample));
        self.bits += 1;
        let byte = match (wiring.data_command, self.bits) {
            (Some(pin), 8) => Byte::new(self.word as u8, pin.is_high(before)),
            (None, 9) => Byte::of_nine_bits(self.word),
            _ => return,
        };
        self.bits = 0;
        sequence.select(now.line, chips);
        sequence.byte(now.line, byte);
    }
}
