//! From phases to the groups that a table is made of: up to four spans, and how often they run.

use super::error::{WaveformError, attempt};
use super::phases::{Kind, Level, Row};

const SPANS_IN_GROUP: usize = 4;
/// More than any known waveform has, with its repeats written out.
const MOST_SPANS: usize = 1024;

const TOO_LONG: WaveformError = WaveformError(
    "the waveform has more phases than the controller's LUT has room for; use fewer, or make them \
     repeat in groups of up to four, at the same times for every kind of pixel",
);

/// What a table has room for.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub groups: usize,
    pub spans_in_group: usize,
    pub frames_in_span: u8,
    pub runs: usize,
    /// The frames from one up to the other share no group with other frames.
    pub apart: (u32, u32),
}

impl Room {
    /// Groups of four spans, with a byte for each count.
    pub const fn of(groups: usize) -> Self {
        Self {
            groups,
            spans_in_group: SPANS_IN_GROUP,
            frames_in_span: u8::MAX,
            runs: u8::MAX as usize,
            apart: (0, 0),
        }
    }

    /// The same where a span's level and frames share a byte.
    pub const fn of_packed(groups: usize) -> Self {
        Self {
            frames_in_span: 0x3f,
            ..Self::of(groups)
        }
    }
}

/// Frames in which no row changes its level.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// Two bits for each row, the first row lowest.
    levels: u16,
    pub frames: u8,
    /// It is within [`Room::apart`].
    pub is_apart: bool,
}

impl Span {
    const EMPTY: Self = Self {
        levels: 0,
        frames: 0,
        is_apart: false,
    };

    pub const fn level(self, row: usize) -> u8 {
        (self.levels >> (2 * row)) as u8 & 3
    }

    /// The levels of the first four rows.
    pub const fn levels(self) -> u8 {
        self.levels as u8
    }

    /// The first row's level, above the frames.
    pub const fn packed(self) -> u8 {
        self.level(0) << 6 | self.frames
    }
}

#[derive(Clone, Copy)]
pub(super) struct Group {
    /// Those that are not needed have no frames.
    pub spans: [Span; SPANS_IN_GROUP],
    pub runs: u8,
}

impl Group {
    pub const EMPTY: Self = Self {
        spans: [Span::EMPTY; SPANS_IN_GROUP],
        runs: 1,
    };

    /// A row's four levels in one byte, the first highest.
    pub const fn levels(&self, row: usize) -> u8 {
        let [a, b, c, d] = self.spans;
        a.level(row) << 6 | b.level(row) << 4 | c.level(row) << 2 | d.level(row)
    }

    /// The first row as seven bytes: the runs, each span's level and frames, and the runs of each
    /// pair of spans.
    pub const fn seven_bytes(&self) -> [u8; 7] {
        let [a, b, c, d] = self.spans;
        [
            self.runs,
            a.packed(),
            b.packed(),
            c.packed(),
            d.packed(),
            1,
            1,
        ]
    }
}

/// One row, with its repeats written out.
#[derive(Clone, Copy)]
struct Holds {
    holds: [(Level, u16); MOST_SPANS],
    len: usize,
}

impl Holds {
    const fn add(&mut self, mut row: Row) -> Result<(), WaveformError> {
        while let [phase, later @ ..] = row {
            match phase.0 {
                Kind::Hold { frames: 0, .. } => {}
                Kind::Hold { .. } if self.len == MOST_SPANS => return Err(TOO_LONG),
                Kind::Hold { level, frames } => {
                    self.holds[self.len] = (level, frames);
                    self.len += 1;
                }
                Kind::Repeat { mut times, phases } => {
                    while times > 0 {
                        let before = self.len;
                        attempt!(self.add(phases));
                        times = if self.len == before { 0 } else { times - 1 };
                    }
                }
            }
            row = later;
        }
        Ok(())
    }
}

/// Rows that share their timing, cut into the fewest groups.
pub(super) struct Timeline {
    spans: [Span; MOST_SPANS],
    len: usize,
    /// For each span, the spans and the runs of the best group that starts there.
    choices: [(u8, u8); MOST_SPANS],
    next: usize,
}

impl Timeline {
    /// Lays `rows` side by side, and pads them with 0 V until `frames` have passed.
    pub const fn new<const ROWS: usize>(
        rows: [Row; ROWS],
        frames: u32,
        room: Room,
    ) -> Result<Self, WaveformError> {
        let mut timeline = Self {
            spans: [Span::EMPTY; MOST_SPANS],
            len: 0,
            choices: [(0, 0); MOST_SPANS],
            next: 0,
        };
        attempt!(timeline.cut_into_spans(rows, frames, room));
        if timeline.choose_groups(room) > room.groups {
            return Err(TOO_LONG);
        }
        Ok(timeline)
    }

    pub const fn next_group(&mut self) -> Option<Group> {
        if self.next >= self.len {
            return None;
        }
        let (count, runs) = self.choices[self.next];
        let (mut spans, mut index) = ([Span::EMPTY; SPANS_IN_GROUP], 0);
        while index < count as usize {
            spans[index] = self.spans[self.next + index];
            index += 1;
        }
        self.next += count as usize * runs as usize;
        Some(Group { spans, runs })
    }

    const fn cut_into_spans<const ROWS: usize>(
        &mut self,
        rows: [Row; ROWS],
        frames: u32,
        room: Room,
    ) -> Result<(), WaveformError> {
        let empty = Holds {
            holds: [(Level::Rest, 0); MOST_SPANS],
            len: 0,
        };
        let (mut written, mut at, mut row) = ([empty; ROWS], [0; ROWS], 0);
        while row < ROWS {
            attempt!(written[row].add(rows[row]));
            row += 1;
        }
        let mut now = 0;
        while now < frames {
            if self.len == MOST_SPANS {
                return Err(TOO_LONG);
            }
            let (until, is_apart) = match room.apart {
                (start, _) if now < start => (start, false),
                (_, end) if now < end => (end, true),
                _ => (frames, false),
            };
            let mut span = Span {
                levels: 0,
                frames: at_most(until - now, room.frames_in_span),
                is_apart,
            };
            row = 0;
            while row < ROWS {
                if at[row] < written[row].len {
                    let (level, frames) = written[row].holds[at[row]];
                    span.levels |= (level as u16) << (2 * row);
                    span.frames = at_most(frames as u32, span.frames);
                }
                row += 1;
            }
            row = 0;
            while row < ROWS {
                if at[row] < written[row].len {
                    let frames = &mut written[row].holds[at[row]].1;
                    *frames -= span.frames as u16;
                    at[row] += (*frames == 0) as usize;
                }
                row += 1;
            }
            self.spans[self.len] = span;
            self.len += 1;
            now += span.frames as u32;
        }
        Ok(())
    }

    /// Works backwards through the spans, and says how many groups they take.
    const fn choose_groups(&mut self, room: Room) -> usize {
        let mut groups_from = [0; MOST_SPANS + 1];
        // For each length of group, how many spans from here on recur that much later.
        let mut recurring = [0; SPANS_IN_GROUP + 1];
        let mut start = self.len;
        while start > 0 {
            start -= 1;
            groups_from[start] = usize::MAX;
            let mut count = 1;
            while count <= room.spans_in_group
                && start + count <= self.len
                && self.spans[start].is_apart == self.spans[start + count - 1].is_apart
            {
                recurring[count] = if self.recurs(start, count) {
                    recurring[count] + 1
                } else {
                    0
                };
                let possible = 1 + recurring[count] / count;
                let runs = if possible < room.runs {
                    possible
                } else {
                    room.runs
                };
                let groups = 1 + groups_from[start + count * runs];
                if groups <= groups_from[start] {
                    groups_from[start] = groups;
                    self.choices[start] = (count as u8, runs as u8);
                }
                count += 1;
            }
            while count <= SPANS_IN_GROUP {
                (recurring[count], count) = (0, count + 1);
            }
        }
        groups_from[0]
    }

    const fn recurs(&self, at: usize, distance: usize) -> bool {
        at + distance < self.len
            && self.spans[at].levels == self.spans[at + distance].levels
            && self.spans[at].is_apart == self.spans[at + distance].is_apart
            && self.spans[at].frames == self.spans[at + distance].frames
    }
}

const fn at_most(frames: u32, most: u8) -> u8 {
    if frames < most as u32 {
        frames as u8
    } else {
        most
    }
}
