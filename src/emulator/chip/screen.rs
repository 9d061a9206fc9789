//! The image on the panel, the running refresh and the log of earlier refreshes.

use std::collections::VecDeque;
use std::time::Duration;

use embedded_graphics::primitives::Rectangle;

use super::model::Part;
use super::ram::Noise;
use super::scan;
use crate::color::TriColor;
use crate::emulator::glass::Glass;
use crate::emulator::report::RefreshRecord;
use crate::emulator::setup::Nanos;
use crate::emulator::waveform::Drift;
use crate::panel::Spec;

#[derive(Debug)]
struct Running {
    record: RefreshRecord,
    /// What it drives so far. The other half can still join in.
    part: Part,
    end: Nanos,
}

#[derive(Debug)]
pub struct Screen {
    pub glass: Glass,
    pub border: TriColor,
    pub refresh_count: u64,
    pub drift: Drift,
    pub log: VecDeque<RefreshRecord>,
    /// The latest refresh that has ended.
    last: Option<RefreshRecord>,
    running: Option<Running>,
    /// The image that the running refresh will leave.
    next: Option<Glass>,
}

impl Screen {
    const LONGEST_LOG: usize = 1024;

    pub fn new(spec: &Spec) -> Self {
        Self {
            glass: Glass::white(spec.size(), spec.inks()),
            border: TriColor::White,
            refresh_count: 0,
            drift: Drift::ZERO,
            log: VecDeque::new(),
            last: None,
            running: None,
            next: None,
        }
    }

    pub fn running(&self) -> Option<&RefreshRecord> {
        self.running.as_ref().map(|running| &running.record)
    }

    /// The latest refresh begun.
    pub fn latest(&self) -> Option<&RefreshRecord> {
        self.running().or(self.last.as_ref())
    }

    /// The image for a refresh of `part` to paint, before it [begins](Self::begin).
    pub fn next_picture(&mut self, part: Part) -> &mut Glass {
        if (self.running.as_ref()).is_some_and(|running| !running.part.complements(part)) {
            self.end();
        }
        self.next.get_or_insert_with(|| self.glass.clone())
    }

    /// Two halves that refresh at the same time make one refresh.
    pub fn begin(&mut self, part: Part, record: RefreshRecord, end: Nanos) {
        if let Some(running) = &mut self.running {
            join(&mut running.record, record);
            (running.part, running.end) = (Part::Whole, running.end.max(end));
            if let Some(logged) = self.log.back_mut() {
                logged.clone_from(&running.record);
            }
            return;
        }
        if self.log.len() == Self::LONGEST_LOG {
            self.log.pop_front();
        }
        self.log.push_back(record.clone());
        self.refresh_count += 1;
        self.drift.add(record.drift.unwrap_or_default());
        self.running = Some(Running { record, part, end });
    }

    pub fn run_until(&mut self, now: Nanos) {
        if (self.running.as_ref()).is_some_and(|running| running.end <= now) {
            self.end();
        }
    }

    fn end(&mut self) {
        if let (Some(running), Some(glass)) = (self.running.take(), self.next.take()) {
            self.glass = glass;
            self.border = running.record.border.unwrap_or(self.border);
            self.last = Some(running.record);
        }
    }

    /// Cuts a refresh short. Returns whether there was one.
    pub fn interrupt(&mut self, now: Nanos, noise: &mut Noise) -> bool {
        let Some(Running { mut record, .. }) = self.running.take() else {
            return false;
        };
        self.next = None;
        scan::spoil(&mut self.glass, &record.area, noise);
        record.interrupted = true;
        record.duration = Duration::from_nanos(now).saturating_sub(record.start);
        if let Some(logged) = self.log.back_mut() {
            logged.clone_from(&record);
        }
        self.last = Some(record);
        true
    }
}

/// Adds the other half's refresh to a record, which keeps its own settings.
fn join(record: &mut RefreshRecord, other: RefreshRecord) {
    let other_end = other.start.saturating_add(other.duration);
    record.duration = record.duration.max(other_end.saturating_sub(record.start));
    record.area = envelope(record.area, other.area);
    for window in other.written {
        let continued = |half: &&mut Rectangle| {
            let (a, b) = (half.columns(), window.columns());
            half.rows() == window.rows() && (a.end == b.start || b.end == a.start)
        };
        match record.written.iter_mut().find(continued) {
            Some(half) => *half = envelope(*half, window),
            None => record.written.push(window),
        }
    }
}

fn envelope(a: Rectangle, b: Rectangle) -> Rectangle {
    match (a.bottom_right(), b.bottom_right()) {
        (Some(a_end), Some(b_end)) => Rectangle::with_corners(
            a.top_left.component_min(b.top_left),
            a_end.component_max(b_end),
        ),
        (Some(_), None) => a,
        (None, _) => b,
    }
}
