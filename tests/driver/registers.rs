//! The registers at each refresh of some traffic, ours or a recording's.

use std::collections::BTreeMap;

use inkplane::emulator::trace::Event;
use inkplane::emulator::{DecodedWaveform, Emulator};
use inkplane::panel::Spec;
use inkplane::{Refresh, TriColor};

use crate::common::*;

/// A command, and for 0xf8 the address in its first byte.
type Register = (u8, Option<u8>);

#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub registers: BTreeMap<Register, Vec<u8>>,
    pub windowed_write: bool,
    pub windowed_refresh: bool,
    /// What the emulator made of it.
    pub kind: Option<Refresh>,
    pub table: Option<DecodedWaveform>,
}

impl Setting {
    /// Whether both send no table, or tables that drive the same levels for the same frames.
    pub fn drives_like(&self, theirs: &Self, spec: &Spec) -> bool {
        use TriColor::{Black, Red, White};
        let (Some(ours), Some(theirs)) = (&self.table, &theirs.table) else {
            return self.table.is_none() && theirs.table.is_none();
        };
        // Pimoroni leaves the second RAM at zero, so only the rows from black are in use.
        let from: &[_] = if spec.name().starts_with("inky") {
            &[Black]
        } else {
            &[Black, White]
        };
        let to: &[_] = if spec.inks().has_color() && self.kind != Some(Refresh::Differential) {
            &[Black, White, Red]
        } else {
            &[Black, White]
        };
        let same = |from, to| ours.pulses(from, to) == theirs.pulses(from, to);
        ours.frames() == theirs.frames()
            && from.iter().all(|&from| to.iter().all(|&to| same(from, to)))
    }
}

#[derive(Default)]
struct Follower {
    now: Setting,
    partial: bool,
    /// A Solomon controller's stages for sensing and loading, since they were last undone.
    sensed: u8,
    loaded: u8,
}

impl Follower {
    fn set(&mut self, opcode: u8, data: &[u8]) {
        let address = data.first().copied().filter(|_| opcode == 0xf8);
        self.now.registers.insert((opcode, address), data.to_vec());
    }

    fn refresh(&mut self, windowed_refresh: bool) -> Option<Setting> {
        let setting = Setting {
            windowed_refresh,
            ..self.now.clone()
        };
        self.now.windowed_write = false;
        Some(setting)
    }

    fn solomon(&mut self, opcode: u8, data: &[u8], plane_len: usize) -> Option<Setting> {
        if matches!(opcode, 0x12 | 0x1a) {
            self.sensed = 0;
        }
        match opcode {
            0x12 => self.now.registers.clear(),
            0x24 | 0x26 | 0xa4 | 0xa6 => self.now.windowed_write |= data.len() < plane_len / 4,
            0x20 => {
                let sequence = self
                    .now
                    .registers
                    .get(&(0x22, None))
                    .map_or(0xff, |data| data[0]);
                self.sensed |= sequence & 0x20;
                if sequence & 0x04 == 0 {
                    self.loaded = sequence & 0x30;
                    return None;
                }
                // We power on, sense, load the waveform and power off within the refresh; some take
                // separate steps.
                let load = if sequence & 0x10 == 0 {
                    self.loaded
                } else {
                    self.sensed
                };
                let mut setting = self.refresh(false)?;
                setting
                    .registers
                    .insert((0x22, None), vec![sequence | load | 0xc3]);
                if sequence & 0x20 != 0 {
                    // The sensor overwrites a forced temperature.
                    setting.registers.remove(&(0x1a, None));
                }
                return Some(setting);
            }
            // Addresses, fills, tables and reads are no settings.
            0x11 | 0x44..=0x47 | 0x4e | 0x4f | 0x91 | 0xc4 | 0xc5 | 0xce | 0xcf => {}
            0x32 => self.loaded = 0,
            0x2f | 0x71 | 0xff => {}
            _ => self.set(opcode, data),
        }
        None
    }

    fn ultrachip(&mut self, opcode: u8, data: &[u8], spec: &Spec) -> Option<Setting> {
        let whole =
            [spec.size().width, spec.size().height].map(|side| (side as u16 - 1).to_be_bytes());
        let is_small =
            |bytes: usize| bytes < (spec.size().width * spec.size().height / 16) as usize;
        match (opcode, data) {
            (0x00, [first, ..]) if first & 1 == 0 => self.now.registers.clear(),
            (0x10 | 0x13, _) => self.now.windowed_write |= self.partial && is_small(data.len()),
            (0x14 | 0x15, [_, _, ..]) => self.now.windowed_write |= is_small(data.len()),
            (0x91 | 0x92, _) => self.partial = opcode == 0x91,
            (0x83, _) => self.partial = data[2..4] < whole[0][..] || data[6..8] < whole[1][..],
            (0x12 | 0x17, _) => return self.refresh(self.partial),
            (0x16, [_, _, ..]) => return self.refresh(true),
            // On some controllers Data Stop starts the refresh.
            (0x11, _) => return Some(self.now.clone()),
            // Addresses, power, the flash, tables and reads are no settings.
            (0x90 | 0x02 | 0x04 | 0xab | 0xa5 | 0x20..=0x27 | 0x2f | 0x40 | 0x71, _) => {}
            (0x65, [_]) => {}
            _ => self.set(opcode, data),
        }
        None
    }
}

/// One for each refresh that the emulator makes of `events`.
pub fn settings(spec: &'static Spec, events: &[Event]) -> Vec<Setting> {
    let plane_len = (spec.size().width.div_ceil(8) * spec.size().height) as usize * 2;
    let (emulator, mut follower, mut found) =
        (Emulator::new(spec), Follower::default(), Vec::new());
    let starts_anew = |event: &Event| matches!(event, Event::Command(_) | Event::Reset);
    for part in events.chunk_by(|_, next| !starts_anew(next)) {
        let start = emulator.now();
        part.iter().for_each(|event| emulator.play(event));
        let setting = match commands(part).pop() {
            Some(Sent::Command(opcode, data)) if is_solomon(spec) => {
                follower.solomon(opcode, &data, plane_len)
            }
            Some(Sent::Command(opcode, data)) => follower.ultrachip(opcode, &data, spec),
            _ => {
                follower = Follower::default();
                None
            }
        };
        found.extend(setting.map(|setting| (start, setting)));
    }
    // The last refresh is recorded when it ends.
    _ = emulator.finish();
    // Each refresh belongs to the last command before it that could have started one.
    let with_record = |record: inkplane::emulator::RefreshRecord| {
        let (_, setting) = found
            .iter()
            .rfind(|(start, _)| *start <= record.start)
            .unwrap();
        Setting {
            kind: Some(record.kind),
            table: record.decoded,
            ..setting.clone()
        }
    };
    emulator.refreshes().into_iter().map(with_record).collect()
}
