//! What the driver knows about the glass and the controller's RAM.

use core::time::Duration;

use crate::config::{ColorMode, Config};

/// Whether something still holds the picture that was last flushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    No,
    /// It will, if the work under way succeeds. Work that fails or is abandoned leaves this
    /// behind, which counts as `No`: that is what makes a dropped future safe.
    Pending,
    Yes,
}

impl Trust {
    /// For work that keeps the picture, if it succeeds.
    pub fn suspend(&mut self) {
        *self = if *self == Self::Yes {
            Self::Pending
        } else {
            Self::No
        };
    }

    pub fn confirm(&mut self) {
        if *self == Self::Pending {
            *self = Self::Yes;
        }
    }
}

/// The settings that show on the glass, apart from the picture. Snapshots store this byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Appearance(pub u8);

impl Appearance {
    const BLACK_WHITE: u8 = 0x80;

    pub fn of(config: &Config) -> Self {
        let mode: u8 = match config.color_mode {
            ColorMode::AllInks => 0,
            ColorMode::BlackWhite => Self::BLACK_WHITE,
        };
        Self(mode | config.border.map_or(0, |border| border as u8))
    }
}

/// A time on the user's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Moment {
    pub seconds: u32,
    /// In units of 64 ns, so that a snapshot has room for it.
    pub fraction: u32,
}

impl From<Duration> for Moment {
    fn from(time: Duration) -> Self {
        Self {
            seconds: u32::try_from(time.as_secs()).unwrap_or(u32::MAX),
            fraction: time.subsec_nanos() / 64,
        }
    }
}

impl Moment {
    /// The whole seconds that it takes from now until `period_s` have passed since `start`.
    pub fn seconds_until(self, start: Self, period_s: u32) -> u32 {
        let part_second = u32::from(start.fraction > self.fraction);
        let passed_s = self.seconds.saturating_sub(start.seconds);
        period_s
            .saturating_add(part_second)
            .saturating_sub(passed_s)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    pub glass: Trust,
    /// `Yes` means that nothing that the driver did has spoiled the RAM.
    pub ram: Trust,
    /// There has been a sleep or a reboot since the RAM was written, and the board may have cut
    /// the supply meanwhile.
    pub ram_slept: bool,
    /// On three-colour glass and in greys: both RAMs hold a black/white picture, as a differential
    /// refresh needs it, and not two planes.
    pub ram_has_old_picture: bool,
    pub appearance: Appearance,
    /// Updates since everything was last written and refreshed in full.
    pub partial_updates: u16,
    /// The fingerprint of the whole picture on the glass, while those of its tiles are not known.
    pub whole_print: Option<u32>,
    pub last_refresh: Option<Moment>,
    pub last_full_s: Option<u32>,
}

impl History {
    pub const UNKNOWN: Self = Self {
        glass: Trust::No,
        ram: Trust::No,
        ram_slept: false,
        ram_has_old_picture: false,
        appearance: Appearance(0),
        partial_updates: 0,
        whole_print: None,
        last_refresh: None,
        last_full_s: None,
    };

    /// Has the next flush write everything and make a full refresh.
    pub fn forget_picture(&mut self) {
        self.glass = Trust::No;
        self.ram = Trust::No;
    }

    /// Notes that the glass is about to get a picture of which only `print` is known.
    pub fn expect_whole(&mut self, print: u32, config: &Config) {
        (self.glass, self.whole_print) = (Trust::Pending, Some(print));
        self.appearance = Appearance::of(config);
    }

    /// Whether the fingerprints describe the glass, as it would look under `config`.
    #[inline(never)]
    pub fn knows_glass(&self, config: &Config) -> bool {
        self.glass == Trust::Yes && self.appearance == Appearance::of(config)
    }
}
