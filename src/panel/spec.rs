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

/// The description of a panel: its size, inks, controller, init sequence and timings.
///
/// Get one from a panel type's `SPEC` constant, from [`find`](super::find), or from
/// [`Display::spec`](crate::Display::spec). A `&'static Spec` is itself a [`Panel`](super::Panel),
/// so a program can choose its panel at run time. To describe a new panel, use [`Spec::builder`]
/// inside [`define_panel!`](crate::define_panel).
///
/// ```
/// use embedded_graphics::geometry::Size;
/// use inkplane::{Display, Refresh, panel};
///
/// let spec = panel::find("Waveshare 4.2 V2")?;
/// assert_eq!((spec.name(), spec.size()), ("gdey042t81", Size::new(400, 300)));
/// assert!(spec.refresh_ms(Refresh::Differential).is_some()); // it has a partial refresh
///
/// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(spec));
/// let mut display = Display::with_buffer(spec, bus, vec![0; spec.buffer_len()])?;
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    pub(crate) chip: &'static Chip,
    pub(crate) inks: Inks,
    pub(crate) ram_survives_refresh: bool,
    pub(crate) windowed_refresh: WindowedRefresh,
    pub(crate) ram_offset: u16,
    /// How the second controller is reached, if the panel has one for each half.
    pub(crate) halves: Option<Halves>,
    /// The first gate is the bottom row.
    pub(crate) gates_bottom_up: bool,
    /// Solomon's display mode 2 runs the full refresh too.
    pub(crate) always_in_mode_2: bool,
    /// The vendor's driver sends the init list again between a partial refresh and the next write.
    pub(crate) resets_after_differential: bool,
    pub(crate) reset_timing: ResetTiming,
    pub(crate) wake_ms: u16,
    pub(crate) soft_reset_ms: u16,
    pub(crate) spi_hz: u32,
    pub(crate) busy_pull: Pull,
    pub(crate) select_timing: SelectTiming,
    /// The sources disagree on the LUT layout, so no user's waveform is safe to send.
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
    /// The partial refresh of a three-colour or grey panel, which moves only black and white.
    pub(crate) black_white_mode: Option<Mode>,
    pub(crate) before_windowed_refresh: &'static [Command],
    pub(crate) color: ColorSteps,
    pub(crate) gray_bits: GrayBits,
    /// The registers for a grey pass, if the panel has one.
    pub(crate) gray_pass: Option<&'static [Command]>,
    pub(crate) refresh_current_ua: Option<u32>,
    pub(crate) care: Care,
}

/// Settings that only the colour family's sequence uses.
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

/// How a controller's two RAMs encode four greys. The encoding depends on the waveform.
///
/// Each grey is a number from 0 to 3, and each RAM holds one bit of that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayBits {
    /// The numbers count up from black, not from white.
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
    /// The waveform that the driver sends, or `None` if it is in the panel's OTP.
    pub waveform: Option<&'static Waveform>,
}

impl Spec {
    /// Returns the model name, such as `gdey042t81`. Built-in panels' names are in lower case.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the panel's product names, separated by `"; "`, or an empty string.
    ///
    /// A name ends in ` (inferred)` if no vendor states it. Vendors sell different panels under one
    /// product name, and [`marks`](Self::marks) tells those apart.
    pub const fn sold_as(&self) -> &'static str {
        self.sold_as
    }

    /// Returns how to tell this panel from others with the same product name, or an empty string.
    ///
    /// The text gives, for example, a production date or the code on the ribbon cable.
    pub const fn marks(&self) -> &'static str {
        self.marks
    }

    /// Returns the number of chip selects, 1 or 2. A panel with two needs
    /// [`Bus::with_chip_selects`](crate::Bus::with_chip_selects).
    pub const fn chip_selects(&self) -> usize {
        match self.halves {
            Some(Halves::TwoSelects) => 2,
            _ => 1,
        }
    }

    /// Returns the panel's reset timing. [`Bus::with_reset_timing`](crate::Bus::with_reset_timing)
    /// overrides it.
    pub const fn reset_timing(&self) -> ResetTiming {
        self.reset_timing
    }

    /// Returns the highest SPI clock to use, in hertz. Set your SPI device to this or less.
    ///
    /// The figure is the fastest clock that another driver is known to use on the real panel.
    #[doc(alias("frequency", "baudrate"))]
    pub const fn spi_hz(&self) -> u32 {
        self.spi_hz
    }

    /// Returns the pull resistor to enable on the BUSY pin.
    pub const fn busy_pull(&self) -> Pull {
        self.busy_pull
    }

    /// Returns whether the chip select must stay low from a command to the end of its data.
    pub const fn select_timing(&self) -> SelectTiming {
        self.select_timing
    }

    /// Returns the panel's controller chip.
    pub const fn controller(&self) -> Controller {
        self.chip.controller
    }

    /// Returns the size in pixels at rotation 0: source lines across, and gate lines down.
    #[doc(alias("resolution", "width", "height"))]
    pub const fn size(&self) -> Size {
        self.size
    }

    /// Returns the colours that the panel can show.
    pub const fn inks(&self) -> Inks {
        self.inks
    }

    /// Returns the RAM column, in pixels, that the first visible pixel is wired to.
    pub const fn ram_offset(&self) -> u16 {
        self.ram_offset
    }

    /// Returns how long this kind of refresh typically takes, in milliseconds.
    ///
    /// Returns `None` if neither the panel nor inkplane has a waveform for it. For the partial
    /// refresh of a three-colour or grey panel, use
    /// [`black_white_refresh_ms`](Self::black_white_refresh_ms).
    pub const fn refresh_ms(&self, refresh: Refresh) -> Option<u32> {
        match &self.modes[refresh as usize] {
            Some(mode) => Some(mode.typical_ms),
            None => None,
        }
    }

    /// Returns how long a three-colour or grey panel's partial refresh typically takes, in
    /// milliseconds, or `None` if it has none.
    ///
    /// That refresh works only between images that are entirely black and white. On a three-colour
    /// panel, enable it by setting [`Config::refresh`](crate::Config::refresh) to
    /// [`Refresh::Differential`]. On a grey panel it needs no setting.
    pub const fn black_white_refresh_ms(&self) -> Option<u32> {
        match &self.black_white_mode {
            Some(mode) => Some(mode.typical_ms),
            None => None,
        }
    }

    /// How long a refresh takes with the waveform in the panel's OTP, if it has one. On a
    /// three-colour panel the partial refresh moves only black and white.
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

    /// Whether the driver sends a waveform for a partial or fast refresh but not for the full one.
    /// That waveform's registers would then still be set during a full refresh.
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

    /// The value that other drivers write to the border register for this colour.
    pub(crate) fn listed_border(&self, border: Border) -> Option<u8> {
        let listed = self.borders.iter().find(|listed| listed.0 == border);
        listed.map(|&(_, value)| value)
    }

    /// The builder ensures that every panel has a full refresh.
    pub(crate) const fn full_refresh_ms(&self) -> u32 {
        match self.refresh_ms(Refresh::Full) {
            Some(typical_ms) => typical_ms,
            None => 0,
        }
    }

    /// Returns whether the panel can refresh one rectangle and leave the remainder undisturbed.
    pub const fn windowed_refresh(&self) -> WindowedRefresh {
        self.windowed_refresh
    }

    /// Returns the typical supply current during a refresh, in microamperes, if a datasheet gives
    /// it.
    pub const fn refresh_current_ua(&self) -> Option<u32> {
        self.refresh_current_ua
    }

    /// Returns the panel's default care rules.
    pub const fn care(&self) -> Care {
        self.care
    }
}
