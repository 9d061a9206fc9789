//! What the driver knows about the image on the panel and about the controller's RAM.
//!
//! The promise that `Ok` means the right image depends on this type alone. Its fields are private,
//! and change only through the events below.
//!
//! Before a task sends its first byte, an event marks what the task could damage as pending. Only
//! [`History::task_succeeded`] makes that valid again. So an error, a dropped future or a reboot
//! leaves it invalid, with no clean-up code, and the next flush sends everything.

pub(super) mod snapshot;

use super::moment::Moment;
use super::plan::Plan;
use crate::config::{ColorMode, Config};
use crate::frame::Geometry;
use crate::panel::Refresh;

/// Whether the panel, or the RAM, holds the picture that was last flushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Validity {
    Invalid,
    /// It will be valid if the running task succeeds. To any other task this means invalid.
    Pending,
    Valid,
}

impl Validity {
    /// For a task that keeps the contents if it succeeds.
    fn suspend(&mut self) {
        *self = match *self {
            Self::Valid => Self::Pending,
            Self::Pending | Self::Invalid => Self::Invalid,
        };
    }

    fn confirm(&mut self) {
        if *self == Self::Pending {
            *self = Self::Valid;
        }
    }
}

/// The settings that change how a picture looks: the border and the colour mode. Snapshots store
/// this byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Appearance(u8);

impl Appearance {
    const BLACK_WHITE: u8 = 0x80;

    fn of(config: &Config) -> Self {
        let mode: u8 = match config.color_mode {
            ColorMode::AllInks => 0,
            ColorMode::BlackWhite => Self::BLACK_WHITE,
        };
        Self(mode | config.border.map_or(0, |border| border as u8))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct History {
    image: Validity,
    /// `Valid` means only that the driver has done nothing to lose the RAM.
    ram: Validity,
    /// There was a sleep or a reboot since the RAM was written, so the board may have cut the
    /// supply.
    ram_has_slept: bool,
    /// On three-colour and grey panels, both RAMs hold a black/white image and not two planes.
    ram_has_old_image: bool,
    /// The panel's greys are from a grey pass. An old image in the RAM has them as black, and the
    /// other RAM marks them for the pass that darkens them.
    shows_pass_grays: bool,
    appearance: Appearance,
    /// Updates since everything was last written and refreshed in full.
    updates_since_full: u16,
    /// The hash of the whole image on the panel, while the hashes of its tiles are not known.
    whole_hash: Option<u32>,
    last_refresh: Option<Moment>,
    last_full_s: Option<u32>,
}

/// Questions.
impl History {
    pub const UNKNOWN: Self = Self {
        image: Validity::Invalid,
        ram: Validity::Invalid,
        ram_has_slept: false,
        ram_has_old_image: false,
        shows_pass_grays: false,
        appearance: Appearance(0),
        updates_since_full: 0,
        whole_hash: None,
        last_refresh: None,
        last_full_s: None,
    };

    /// Whether the hashes describe the image on the panel, as it would look under `config`.
    pub fn knows_image(&self, config: &Config) -> bool {
        self.has_image() && self.appearance == Appearance::of(config)
    }

    /// Whether the last flush succeeded, whatever its settings were.
    pub fn has_image(&self) -> bool {
        self.image == Validity::Valid
    }

    pub fn knows_ram(&self) -> bool {
        self.ram == Validity::Valid
    }

    /// Whether the running task means to keep RAM contents from before a sleep.
    pub fn keeps_slept_ram(&self) -> bool {
        self.ram == Validity::Pending && self.ram_has_slept
    }

    pub fn ram_has_slept(&self) -> bool {
        self.ram_has_slept
    }

    pub fn ram_has_old_image(&self) -> bool {
        self.ram_has_old_image
    }

    pub fn shows_pass_grays(&self) -> bool {
        self.shows_pass_grays
    }

    /// Whether the image will be valid if the running task succeeds.
    pub fn awaits_image(&self) -> bool {
        self.image == Validity::Pending
    }

    pub fn updates_since_full(&self) -> u16 {
        self.updates_since_full
    }

    pub fn whole_hash(&self) -> Option<u32> {
        self.whole_hash
    }

    pub fn last_refresh(&self) -> Option<Moment> {
        self.last_refresh
    }

    pub fn last_full_s(&self) -> Option<u32> {
        self.last_full_s
    }
}

/// Events.
impl History {
    /// The hashes now describe a new picture. `whole` is its hash, if its tiles have none.
    pub fn picture_hashed(&mut self, whole: Option<u32>) {
        self.whole_hash = whole;
    }

    /// A flush is about to put the hashed picture into the RAM and onto the panel.
    pub fn flush_planned(&mut self, config: &Config) {
        (self.image, self.appearance) = (Validity::Pending, Appearance::of(config));
        (self.ram, self.ram_has_slept) = (Validity::Pending, false);
    }

    /// A streamed picture is in the RAM, and is about to go onto the panel.
    pub fn stream_received(&mut self, hash: u32, config: &Config) {
        (self.image, self.appearance) = (Validity::Pending, Appearance::of(config));
        self.whole_hash = Some(hash);
    }

    /// The registers are about to be set for a partial refresh, which may never come.
    pub fn partial_stream_started(&mut self) {
        self.neutral_task_started();
        self.ram_has_old_image = true;
    }

    /// The RAM holds the streamed picture as the old image. It is as valid as the image on the
    /// panel.
    pub fn stream_kept(&mut self) {
        (self.ram, self.ram_has_slept) = (self.image, false);
    }

    /// A task starts that changes neither the image nor the RAM. Its failure may still leave the
    /// high voltages on, so the next flush must not be skipped then.
    pub fn neutral_task_started(&mut self) {
        self.image.suspend();
        self.ram.suspend();
    }

    pub fn sleep_started(&mut self) {
        self.neutral_task_started();
        self.ram_has_slept = true;
    }

    /// A task starts that writes the image on the panel to both RAMs.
    pub fn restore_started(&mut self) {
        self.image.suspend();
        (self.ram, self.ram_has_slept) = (Validity::Pending, false);
        self.ram_has_old_image = true;
    }

    /// The refresh command is about to be sent. It counts for the care rules even if it fails.
    pub fn refresh_started(&mut self, plan: &Plan, geometry: Geometry, now: Option<Moment>) {
        let is_whole_and_full = plan.refresh == Refresh::Full && plan.window.is_none();
        if let Some(now) = now {
            self.last_refresh = Some(now);
            if is_whole_and_full {
                self.last_full_s = Some(now.seconds);
            }
        }
        self.ram_has_old_image = plan.leaves_old_image;
        self.shows_pass_grays = plan.lightens_grays;
        self.updates_since_full = if is_whole_and_full && plan.writes_everything(geometry) {
            0
        } else {
            self.updates_since_full.saturating_add(1)
        };
    }

    pub fn task_succeeded(&mut self) {
        self.image.confirm();
        self.ram.confirm();
    }

    /// The next flush must write everything.
    pub fn ram_lost(&mut self) {
        self.ram = Validity::Invalid;
    }

    /// The next flush must write everything and make a full refresh.
    pub fn image_lost(&mut self) {
        self.image = Validity::Invalid;
        self.ram_lost();
    }

    /// The program has given the time. If it is the first, or the clock went back, the periods of
    /// the care rules start now.
    pub fn clock_read(&mut self, now: Moment) {
        self.last_full_s = Some(
            self.last_full_s
                .map_or(now.seconds, |last| last.min(now.seconds)),
        );
        self.last_refresh = self.last_refresh.map(|last| last.min(now));
    }
}
