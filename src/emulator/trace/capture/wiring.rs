//! Which channel of raw samples is which pin. Those without a name are told by how they move.

use std::vec::Vec;

use super::roles::Roles;
use crate::emulator::trace::columns::Role;
use crate::emulator::trace::error::Error;

/// How many changes are held back, to tell the wiring from. They may end within a word.
pub const CHANGES_HELD: usize = 1 << 15;

/// The levels of all channels, a bit each.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub line: u64,
    pub seconds: Option<f64>,
    pub levels: u64,
}

/// A bit of a sample's levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel(usize);

impl Channel {
    pub fn is_high(self, sample: &Sample) -> bool {
        sample.levels >> self.0 & 1 != 0
    }

    /// The indices of the samples in which it has another level than before.
    fn changes(self, samples: &[Sample]) -> impl Iterator<Item = usize> {
        (1..samples.len())
            .filter(move |&at| self.is_high(&samples[at - 1]) != self.is_high(&samples[at]))
    }
}

/// The clock's edge at which data counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// SPI modes 0 and 3.
    Rising,
    Falling,
}

#[derive(Clone, Copy, Debug)]
pub struct Wiring {
    pub clock: Channel,
    pub edge: Edge,
    pub mosi: Channel,
    /// Without it, words have nine bits.
    pub data_command: Option<Channel>,
    pub selects: [Option<Channel>; 2],
    pub reset: Option<Channel>,
    pub busy: Option<Channel>,
}

/// The one that has the highest count, which is not zero.
fn busiest(channels: &[Channel], count: impl Fn(Channel) -> usize) -> Option<Channel> {
    let mut ranked: Vec<_> = channels.iter().map(|&it| (count(it), it)).collect();
    ranked.sort_by_key(|&(count, _)| count);
    let (most, channel) = ranked.pop()?;
    (most > ranked.last().map_or(0, |&(next, _)| next)).then_some(channel)
}

impl Wiring {
    /// `columns` has the column of each channel, and `samples` are the first that differ.
    pub fn find(roles: &Roles, columns: &[usize], samples: &[Sample]) -> Result<Self, Error> {
        let channel = |column: usize| columns.iter().position(|&it| it == column).map(Channel);
        let named = |role: Role| roles.get(role).and_then(channel);
        let mut free: Vec<_> = roles.free().filter_map(channel).collect();
        let unclear = |problem: &str, wanted: &[Role]| {
            let open = wanted.iter().filter(|&&role| named(role).is_none());
            let mut candidates = columns.to_vec();
            candidates.sort();
            roles.header.unclear(problem, open, candidates)
        };
        let unnamed = || {
            let wanted = [Role::Clock, Role::Mosi, Role::DataCommand];
            unclear(
                "the channels of these raw samples cannot be told apart",
                &wanted,
            )
        };

        let clock = (named(Role::Clock))
            .or_else(|| busiest(&free, |it| it.changes(samples).count()))
            .ok_or_else(unnamed)?;
        free.retain(|&it| it != clock);
        // One sample for each bit. Only data moves from one to the next within a word.
        let selects = [Role::Select, Role::SecondSelect].map(named);
        let bits: Vec<Sample> = (clock.changes(samples).map(|at| samples[at]))
            .filter(|it| clock.is_high(it) && selected(selects, it).contains(&true))
            .collect();
        let moves_within_bytes = |channel: &Channel| {
            let changes: Vec<_> = channel.changes(&bits).collect();
            changes.windows(2).any(|pair| pair[1] - pair[0] < 8)
        };
        free.retain(|it| it.changes(samples).next().is_some());
        let (mut quick, slow): (Vec<_>, Vec<_>) = free.into_iter().partition(moves_within_bytes);
        // A channel named MISO may have been used for D/C, but is not MOSI.
        quick.retain(|it| !roles.is_miso(columns[it.0]));
        let (slow, steady): (Vec<_>, Vec<_>) =
            (slow.into_iter()).partition(|it| it.changes(&bits).next().is_some());
        let mosi = match (named(Role::Mosi), &quick[..]) {
            (Some(mosi), _) | (None, &[mosi]) => mosi,
            (None, _) => return Err(unnamed()),
        };
        let data_command = match (named(Role::DataCommand), &slow[..]) {
            (None, [_, _, ..]) if roles.is_open(Role::DataCommand) => return Err(unnamed()),
            (None, &[only]) if roles.is_open(Role::DataCommand) => Some(only),
            (named, _) => named,
        };
        // A chip select is high before the first bit, and low for them all.
        let is_select =
            |it: &Channel| it.is_high(&samples[0]) && !bits.iter().any(|bit| it.is_high(bit));
        let low: Vec<_> = steady.into_iter().filter(is_select).collect();
        let select = busiest(&low, |it| it.changes(samples).count());

        // Data changes in the half of the clock's cycle that comes before its edge.
        let (high, low): (Vec<_>, Vec<_>) = mosi
            .changes(samples)
            .partition(|&at| clock.is_high(&samples[at]));
        let mut wiring = Self {
            clock,
            edge: if high.len() > low.len() {
                Edge::Falling
            } else {
                Edge::Rising
            },
            mosi,
            data_command,
            selects: [
                selects[0].or(select.filter(|_| roles.is_open(Role::Select))),
                selects[1],
            ],
            reset: named(Role::Reset),
            busy: named(Role::Busy),
        };
        let bursts = wiring.bursts(samples);
        let has_nine_bits = bursts
            .first()
            .is_some_and(|&bits| bits % 9 == 0 && bits % 8 != 0);
        // On a 3-wire bus the D/C pin is tied low.
        if has_nine_bits && data_command.is_some_and(|it| it.changes(samples).next().is_none()) {
            wiring.data_command = None;
        }
        let has_bytes = match wiring.selects {
            [None, None] => bursts.first().is_some_and(|&bits| bits % 9 != 0),
            // Nine bits may be padded to whole bytes, but never fit into one.
            _ => bursts.contains(&8),
        };
        if data_command.is_none() && has_bytes {
            let problem = "no D/C column, so commands cannot be told from data";
            return Err(unclear(problem, &[Role::DataCommand]));
        }
        Ok(wiring)
    }

    pub fn is_edge(&self, before: &Sample, now: &Sample) -> bool {
        let level = self.clock.is_high(now);
        level != self.clock.is_high(before) && level == (self.edge == Edge::Rising)
    }

    /// The bits in each run that a chip select, or else a long pause, sets apart.
    fn bursts(&self, samples: &[Sample]) -> Vec<usize> {
        const LONG_PAUSE_S: f64 = 1e-3;
        let (mut bursts, mut bits) = (Vec::new(), 0);
        for pair in samples.windows(2) {
            let (before, now) = (&pair[0], &pair[1]);
            let ended = match self.selects {
                [None, None] => now.seconds > before.seconds.map(|it| it + LONG_PAUSE_S),
                selects => !selected(selects, before).contains(&true),
            };
            if ended {
                bursts.push(std::mem::take(&mut bits));
            }
            bits += usize::from(self.is_edge(before, now));
        }
        if samples.len() < CHANGES_HELD {
            bursts.push(bits);
        }
        bursts.retain(|&bits| bits >= 8);
        bursts
    }
}

/// Which chips listen. Without a chip select, the first always does.
pub fn selected([first, second]: [Option<Channel>; 2], sample: &Sample) -> [bool; 2] {
    [
        first.is_none_or(|it| !it.is_high(sample)),
        second.is_some_and(|it| !it.is_high(sample)),
    ]
}
