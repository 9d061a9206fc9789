//! The description of one panel.

use embedded_graphics::geometry::Size;

use super::care::Care;
use super::chip::Chip;
use super::chips::Controller;
use super::halves::{Chips, Halves};
use super::kinds::{Border, Command, Refresh, WindowedRefresh};
use super::pins::{Pull, ResetTiming, SelectTiming};
use super::waveform::Waveform;
use crate::color::Inks;

/// Everything that the driver knows about a panel. [`Spec::builder`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    pub(crate) chip: &'static Chip,
    pub(crate) inks: Inks,
    pub(crate) ram_survives_refresh: bool,
    pub(crate) windowed_refresh: WindowedRefresh,
    pub(crate) ram_offset: u16,
    /// How the second controller is reached, if the glass has one for each half.
    pub(crate) halves: Option<Halves>,
    /// The first gate is the bottom row.
    pub(crate) gates_bottom_up: bool,
    /// Solomon's display mode 2 runs the full refresh too.
    pub(crate) always_in_mode_2: bool,
    /// Its vendor initialises it again between a differential refresh and the next write.
    pub(crate) resets_after_differential: bool,
    pub(crate) reset_timing: ResetTiming,
    pub(crate) wake_ms: u16,
    pub(crate) soft_reset_ms: u16,
    pub(crate) spi_hz: u32,
    pub(crate) busy_pull: Pull,
    pub(crate) select_timing: SelectTiming,
    /// The sources disagree on the layout of its waveform table, so no user's table is safe.
    pub(crate) refuses_user_waveforms: bool,
    /// Values for the border register of a controller that has no datasheet.
    pub(crate) borders: &'static [(Border, u8)],
    pub(crate) size: Size,
    pub(crate) name: &'static str,
    pub(crate) sold_as: &'static str,
    /// Other drivers' names for it, with "; " between them.
    pub(crate) known_as: &'static str,
    pub(crate) marks: &'static str,
    pub(crate) init: &'static [Command],
    /// UltraChip's PSR and CDI, as `init` leaves them.
    pub(crate) panel_setting: &'static [u8],
    pub(crate) border_and_polarity: &'static [u8],
    /// Indexed by `Refresh`.
    pub(crate) modes: [Option<Mode>; 3],
    /// The differential refresh of glass with a third ink or greys, which moves only black and white.
    pub(crate) black_white_mode: Option<Mode>,
    pub(crate) before_windowed_refresh: &'static [Command],
    pub(crate) color: ColorSteps,
    pub(crate) gray_bits: GrayBits,
    /// The registers for a grey pass, if the panel has one.
    pub(crate) gray_pass: Option<&'static [Command]>,
    pub(crate) refresh_current_ua: Option<u32>,
    pub(crate) care: Care,
}

/// What only the colour family's sequence asks of a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ColorSteps {
    /// In place of an init list, where two controllers get different registers.
    pub init_by_chip: &'static [(Chips, &'static [Command])],
    pub power_on: PowerOn,
    pub before_refresh: &'static [Command],
    /// What follows the command to refresh.
    pub refresh_data: &'static [u8],
    pub after_power_off: &'static [Command],
    /// The commands before a window, if each of two controllers takes one in which two rows share
    /// a gate.
    pub before_paired_window: Option<&'static [Command]>,
    /// A window of the RAM can be written alone.
    pub writes_windows: bool,
    /// The bytes in a row of one controller's RAM.
    pub row_len: u16,
}

/// When the high voltages start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PowerOn {
    InInitList,
    BeforePicture,
    AfterPicture,
}

/// How a controller's two RAMs hold one of four greys. It depends on the waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayBits {
    /// They count up from black, not from white.
    pub(crate) is_lightness: bool,
    /// The first RAM has the number's high bit.
    pub(crate) is_high_first: bool,
}

impl GrayBits {
    /// White is 0 and black is 3, and the first RAM has the low bit.
    pub const DARKNESS_LOW_FIRST: Self = Self {
        is_lightness: false,
        is_high_first: false,
    };
    /// Black is 0 and white is 3, and the first RAM has the low bit.
    pub const LIGHTNESS_LOW_FIRST: Self = Self {
        is_lightness: true,
        is_high_first: false,
    };
    /// Black is 0 and white is 3, and the first RAM has the high bit.
    pub const LIGHTNESS_HIGH_FIRST: Self = Self {
        is_lightness: true,
        is_high_first: true,
    };
}

/// A kind of refresh that the panel has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    pub typical_ms: u32,
    pub commands: &'static [Command],
    pub forces_temperature: bool,
    /// What the driver sends, unless the waveform is in the panel's own memory.
    pub waveform: Option<&'static Waveform>,
}

impl Spec {
    /// The model name, in lower case for the built-in panels.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What shops call the panel, or nothing. Shops change the glass under one name.
    pub const fn sold_as(&self) -> &'static str {
        self.sold_as
    }

    /// What tells this glass from others with its shop name, such as a date or a ribbon's code, or
    /// nothing.
    pub const fn marks(&self) -> &'static str {
        self.marks
    }

    /// The chip selects that the panel has. A second needs
    /// [`Bus::with_chip_selects`](crate::Bus::with_chip_selects).
    pub const fn chip_selects(&self) -> usize {
        match self.halves {
            Some(Halves::TwoSelects) => 2,
            _ => 1,
        }
    }

    /// The reset that the panel gets, unless the bus has
    /// [one of its own](crate::Bus::with_reset_timing).
    pub const fn reset_timing(&self) -> ResetTiming {
        self.reset_timing
    }

    /// The fastest SPI clock that a field driver uses on this panel. Set your SPI device to this or
    /// less.
    pub const fn spi_hz(&self) -> u32 {
        self.spi_hz
    }

    /// The resistor to switch on for the BUSY pin.
    pub const fn busy_pull(&self) -> Pull {
        self.busy_pull
    }

    /// When the chip select may rise.
    pub const fn select_timing(&self) -> SelectTiming {
        self.select_timing
    }

    /// The chip on the glass.
    pub const fn controller(&self) -> Controller {
        self.chip.controller
    }

    /// The size at rotation 0: sources across, gates down.
    pub const fn size(&self) -> Size {
        self.size
    }

    /// The colours that the glass can show.
    pub const fn inks(&self) -> Inks {
        self.inks
    }

    /// The RAM column, in pixels, that the first visible pixel is wired to.
    pub const fn ram_offset(&self) -> u16 {
        self.ram_offset
    }

    /// How long this kind of refresh typically takes, or `None` if there is no waveform for it, in
    /// the panel or built into this crate.
    pub const fn refresh_ms(&self, refresh: Refresh) -> Option<u32> {
        match &self.modes[refresh as usize] {
            Some(mode) => Some(mode.typical_ms),
            None => None,
        }
    }

    /// On three-colour glass, how long a quick update of a picture without red typically takes, if
    /// the panel has one. Set [`Config::refresh`](crate::Config::refresh) to differential for it.
    /// In greys it is the same for a picture without grey, and needs no setting.
    pub const fn black_white_refresh_ms(&self) -> Option<u32> {
        match &self.black_white_mode {
            Some(mode) => Some(mode.typical_ms),
            None => None,
        }
    }

    /// How long a refresh by a waveform in the panel's own memory takes, if it holds one. On
    /// three-colour glass the differential one moves only black and white.
    #[cfg(all(feature = "emulator", not(target_os = "none")))]
    pub(crate) fn stored_refresh_ms(&self, refresh: Refresh) -> Option<u32> {
        let stored = self.mode(refresh).filter(|mode| mode.waveform.is_none());
        stored.map(|mode| mode.typical_ms)
    }

    #[inline(always)]
    pub(crate) const fn mode(&self, refresh: Refresh) -> Option<Mode> {
        match refresh {
            Refresh::Full => self.modes[Refresh::Full as usize],
            Refresh::Fast => self.modes[Refresh::Fast as usize],
            Refresh::Differential if self.inks.planes() > 1 => self.black_white_mode,
            Refresh::Differential => self.modes[Refresh::Differential as usize],
        }
    }

    /// Whether the driver sends the waveform for `refresh`.
    #[inline(always)]
    pub(crate) fn sends_waveform(&self, refresh: Refresh) -> bool {
        (self.mode(refresh)).is_some_and(|mode| mode.waveform.is_some())
    }

    /// Whether it does for a quick refresh but not for the full one, under which that waveform's
    /// registers would linger.
    #[inline(always)]
    pub(crate) fn mixes_waveforms(&self) -> bool {
        !self.sends_waveform(Refresh::Full)
            && (self.sends_waveform(Refresh::Fast) || self.sends_waveform(Refresh::Differential))
    }

    /// Whether the commands for `refresh` tell the controller a temperature.
    #[inline(always)]
    pub(crate) fn forces_temperature(&self, refresh: Refresh) -> bool {
        (self.mode(refresh)).is_some_and(|mode| mode.forces_temperature)
    }

    /// Whether the border can be given this colour. In greys it cannot, because the waveform rows
    /// that it could follow stand for other colours.
    pub(crate) fn takes_border(&self, border: Border) -> bool {
        self.inks != Inks::FourGrays
            && (self.chip.has_known_border || self.listed_border(border).is_some())
    }

    /// The value that field drivers write to the border register for this colour.
    pub(crate) fn listed_border(&self, border: Border) -> Option<u8> {
        let listed = self.borders.iter().find(|listed| listed.0 == border);
        listed.map(|&(_, value)| value)
    }

    /// The builder sees to it that there is one.
    pub(crate) const fn full_refresh_ms(&self) -> u32 {
        match self.refresh_ms(Refresh::Full) {
            Some(typical_ms) => typical_ms,
            None => 0,
        }
    }

    /// Whether the panel can refresh a window alone.
    pub const fn windowed_refresh(&self) -> WindowedRefresh {
        self.windowed_refresh
    }

    /// The typical supply current during a refresh, where a datasheet gives it.
    pub const fn refresh_current_ua(&self) -> Option<u32> {
        self.refresh_current_ua
    }

    /// The panel's default care rules.
    pub const fn care(&self) -> Care {
        self.care
    }
}
