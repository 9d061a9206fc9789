//! Turns what happens on the wire into trace events.

use std::time::Duration;
use std::vec::Vec;

use super::select::{FIRST_ALONE, Selected};
use super::setup::{MILLISECOND, Nanos};
use super::trace::Event;

/// Does nothing until it is started.
#[derive(Debug, Default)]
pub struct Recorder {
    events: Option<Vec<Event>>,
    /// Delays since the last event. They add up to one line.
    delay: Nanos,
    /// How much of `delay` came before the driver first saw BUSY, if it is polling.
    before_polling: Option<Nanos>,
    selection: Selection,
}

/// Which chips a reader of the events so far takes to be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Selection {
    Known(Selected),
    /// It depends on whether the reader has seen the events that were taken.
    Unknown,
}

impl Default for Selection {
    fn default() -> Self {
        Self::Known(FIRST_ALONE)
    }
}

impl Recorder {
    pub fn start(&mut self) {
        if self.events.is_none() {
            *self = Self::default();
            self.events = Some(Vec::new());
        }
    }

    pub fn take(&mut self) -> Vec<Event> {
        self.write_delay();
        if self.selection != Selection::default() {
            self.selection = Selection::Unknown;
        }
        self.events.as_mut().map(std::mem::take).unwrap_or_default()
    }

    fn write_delay(&mut self) {
        self.before_polling = None;
        let ms = std::mem::take(&mut self.delay).div_ceil(MILLISECOND);
        if let Some(events) = self.events.as_mut().filter(|_| ms > 0) {
            events.push(Event::Delay(Duration::from_millis(ms)));
        }
    }

    pub fn event(&mut self, event: Event) {
        self.write_delay();
        if let Some(events) = &mut self.events
            && !(event == Event::Wait && events.last() == Some(&Event::Wait))
        {
            events.push(event);
        }
    }

    /// Traffic is about to reach these chips. Selects that move without any are left out.
    pub fn selected(&mut self, selected: Selected) {
        if self.selection != Selection::Known(selected) {
            self.selection = Selection::Known(selected);
            self.event(Event::Select(selected));
        }
    }

    pub fn data(&mut self, bytes: &[u8]) {
        self.write_delay();
        let Some(events) = self.events.as_mut().filter(|_| !bytes.is_empty()) else {
            return;
        };
        match events.last_mut() {
            Some(Event::Data(data)) => data.extend_from_slice(bytes),
            _ => events.push(Event::Data(bytes.to_vec())),
        }
    }

    pub fn delay(&mut self, time: Nanos) {
        self.delay = self.delay.saturating_add(time);
    }

    /// A polling loop that ends in an idle BUSY is one `wait`, without the loop's delays.
    pub fn busy_seen(&mut self, busy: bool) {
        if busy {
            self.before_polling.get_or_insert(self.delay);
        } else {
            self.delay = self.before_polling.unwrap_or(self.delay);
            self.event(Event::Wait);
        }
    }
}
