//! What the driver knows about the glass and the controller's RAM.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    pub glass: Trust,
    /// `Yes` means that the RAM also survives whatever it takes to wake the controller.
    pub ram: Trust,
    pub appearance: Appearance,
    /// Fast and differential refreshes since the last full one.
    pub ghosts: u16,
    /// The fingerprint of the whole picture on the glass, while those of its tiles are not known.
    pub whole_print: Option<u32>,
    pub last_refresh_s: Option<u32>,
    pub last_full_s: Option<u32>,
}

impl History {
    pub const UNKNOWN: Self = Self {
        glass: Trust::No,
        ram: Trust::No,
        appearance: Appearance(0),
        ghosts: 0,
        whole_print: None,
        last_refresh_s: None,
        last_full_s: None,
    };

    /// Has the next flush write everything and make a full refresh.
    pub fn forget_picture(&mut self) {
        self.glass = Trust::No;
        self.ram = Trust::No;
    }

    /// Whether the fingerprints describe the glass, as it would look under `config`.
    pub fn knows_glass(&self, config: &Config) -> bool {
        self.glass == Trust::Yes && self.appearance == Appearance::of(config)
    }
}
