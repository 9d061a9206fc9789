//! The bytes and levels of a capture, turned into events.

use std::collections::VecDeque;
use std::time::Duration;
use std::vec::Vec;

use embedded_hal::digital::PinState;

use crate::emulator::select::{FIRST_ALONE, Selected};
use crate::emulator::trace::error::Error;
use crate::emulator::trace::event::{BYTES_A_LINE, Event};

/// Shorter gaps add up until they make a delay. No controller is busy for less.
const SHORTEST_DELAY_S: f64 = 50e-6;

#[derive(Clone, Copy, Debug)]
pub enum Byte {
    Command(u8),
    Data(u8),
}

impl Byte {
    pub fn new(byte: u8, is_data: bool) -> Self {
        if is_data {
            Self::Data(byte)
        } else {
            Self::Command(byte)
        }
    }

    pub fn of_nine_bits(word: u16) -> Self {
        Self::new(word as u8, word & 0x100 != 0)
    }
}

/// What a row says besides its byte. What it leaves out stays as it was.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub line: u64,
    pub seconds: Option<f64>,
    pub reset: Option<bool>,
    pub busy: Option<bool>,
}

/// What a capture shows of the BUSY pin.
#[derive(Clone, Copy, Debug)]
pub struct Busy {
    pub level: PinState,
    /// The row before had that level too, so it is not the answer to this row's byte.
    pub steady: bool,
    pub moved_since_command: bool,
    pub ever_moved: bool,
}

#[derive(Debug)]
pub struct Entry {
    pub line: u64,
    pub event: Event,
    pub busy: Option<Busy>,
}

#[derive(Debug, Default)]
pub struct Sequence {
    pub queue: VecDeque<Entry>,
    pub in_reset: bool,
    pub has_byte: bool,
    pub busy: Option<Busy>,
    selected: Option<Selected>,
    last: Option<(u64, f64)>,
    gap_s: f64,
    /// Data bytes not yet queued, and the line of the first.
    data: (u64, Vec<u8>),
}

impl Sequence {
    pub fn moment(&mut self, moment: Moment) -> Result<(), Error> {
        let line = moment.line;
        if let Some(seconds) = moment.seconds {
            let gap_s =
                (self.last.replace((line, seconds))).map_or(0.0, |(_, last)| seconds - last);
            if gap_s < -SHORTEST_DELAY_S {
                return Err(Error::bad_line(
                    line,
                    "time runs backwards: sort the rows by time",
                ));
            }
            self.gap_s += gap_s;
        }
        if let Some(level) = moment
            .busy
            .map(PinState::from)
            .or(self.busy.map(|it| it.level))
        {
            let moved = self.busy.is_some_and(|it| it.level != level);
            self.busy = Some(Busy {
                level,
                steady: !moved,
                moved_since_command: moved || self.busy.is_some_and(|it| it.moved_since_command),
                ever_moved: moved || self.busy.is_some_and(|it| it.ever_moved),
            });
        }
        let was_in_reset = self.in_reset;
        self.in_reset = moment.reset.map_or(was_in_reset, |high| !high);
        if self.in_reset && !was_in_reset {
            self.after_pause(line, Event::Reset);
        }
        Ok(())
    }

    pub fn select(&mut self, line: u64, selected: Selected) {
        if self.selected.replace(selected).unwrap_or(FIRST_ALONE) != selected {
            self.queue_data();
            self.push(line, Event::Select(selected));
        }
    }

    pub fn byte(&mut self, line: u64, byte: Byte) {
        self.has_byte = true;
        match byte {
            Byte::Command(command) => {
                self.after_pause(line, Event::Command(command));
                if let Some(busy) = &mut self.busy {
                    busy.moved_since_command = false;
                }
            }
            Byte::Data(byte) => {
                if self.data.1.is_empty() {
                    self.data.0 = line;
                }
                self.data.1.push(byte);
                // The data's own time is not a pause: replaying it takes that time again.
                self.gap_s = 0.0;
                if self.data.1.len() == BYTES_A_LINE {
                    self.queue_data();
                }
            }
        }
    }

    /// The time that the capture goes on for tells whether it outlasts a refresh.
    pub fn end(&mut self) {
        self.queue_data();
        if let Some((line, _)) = self.last {
            self.queue_delay(line);
        }
    }

    pub fn push(&mut self, line: u64, event: Event) {
        let busy = self.busy;
        self.queue.push_back(Entry { line, event, busy });
    }

    /// Queues a command or a reset, after the time that went by before it.
    fn after_pause(&mut self, line: u64, event: Event) {
        self.queue_data();
        match self.last {
            Some(_) => self.queue_delay(line),
            None => self.push(line, Event::Wait),
        }
        self.push(line, event);
    }

    fn queue_delay(&mut self, line: u64) {
        if self.gap_s >= SHORTEST_DELAY_S {
            let micros = (std::mem::take(&mut self.gap_s) * 1e6).round() as u64;
            self.push(line, Event::Delay(Duration::from_micros(micros)));
        }
    }

    fn queue_data(&mut self) {
        if !self.data.1.is_empty() {
            let (line, bytes) = std::mem::take(&mut self.data);
            self.push(line, Event::Data(bytes));
        }
    }
}
