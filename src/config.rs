//! What the user can choose about a display.

use core::fmt;

use crate::panel::{Care, Command, Refresh, Spec, WindowedRefresh};
use crate::units::{Celsius, Millivolts};

/// A display's settings. Copy [`Display::config`](crate::Display::config), change what you
/// need, and hand it to [`Display::set_config`](crate::Display::set_config).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The kind of refresh for a change. `None` is differential where the panel has it, and full
    /// elsewhere. The first refresh is always full.
    pub refresh: Option<Refresh>,
    /// How much of the glass a change refreshes. Glass with a differential refresh makes its
    /// other kinds over the whole glass.
    pub refresh_extent: Extent,
    /// How much of the controller's RAM a change rewrites.
    pub write_extent: Extent,
    /// Whether the controller's RAM is relied on after a sleep or a reboot.
    pub ram_trust: RamTrust,
    /// The colour of the strip round the picture. `None` is what the panel's field drivers set.
    /// A change takes a full refresh.
    pub border: Option<Border>,
    /// The temperature by which the controller picks its waveform.
    pub temperature_source: TemperatureSource,
    /// The common electrode's voltage, as on the sticker of some panels, to the controller's
    /// nearest step. `None` is the one that goes with the panel's own waveforms.
    ///
    /// An UltraChip controller takes VCOM from its own memory along with a waveform, so there
    /// this counts only for [`waveforms`](Self::waveforms), or if the panel's are in a flash chip.
    pub vcom: Option<Millivolts>,
    /// Your own waveforms. Each replaces or adds one kind of refresh.
    pub waveforms: &'static [Waveform],
    /// Whether three-colour glass uses its third ink.
    pub color_mode: ColorMode,
    /// The longest wait for the end of a refresh. After it the controller is reset, even in the
    /// middle of one.
    pub refresh_timeout_ms: u32,
    /// The rules that keep the glass healthy.
    pub care: Care,
}

impl Config {
    #[inline(always)]
    pub(crate) const fn of(spec: &Spec) -> Self {
        // Cold glass is several times slower than typical.
        let floor_ms: u32 = spec.chip.least_timeout_ms;
        let timeout_ms: u32 = spec.full_refresh_ms().saturating_mul(4);
        Self {
            refresh: None,
            refresh_extent: match spec.windowed_refresh {
                WindowedRefresh::ByDefault => Extent::Changed,
                _ => Extent::Whole,
            },
            write_extent: Extent::Changed,
            ram_trust: RamTrust::IfStillAsleep,
            border: None,
            temperature_source: TemperatureSource::Internal,
            vcom: None,
            waveforms: &[],
            color_mode: ColorMode::AllInks,
            refresh_timeout_ms: if timeout_ms > floor_ms {
                timeout_ms
            } else {
                floor_ms
            },
            care: spec.care,
        }
    }

    pub(crate) fn waveform(&self, refresh: Refresh) -> Option<&'static Waveform> {
        self.waveforms.iter().find(|own| own.refresh == refresh)
    }

    /// Whether the controller's RAMs hold a black and a red plane, not an old and a new picture.
    pub(crate) fn has_color(&self, spec: &Spec) -> bool {
        spec.inks.has_color() && self.color_mode == ColorMode::AllInks
    }

    /// The kind of refresh for a change, where nothing calls for a full one.
    pub(crate) fn refresh_for_change(&self, spec: &Spec) -> Refresh {
        match self.refresh {
            Some(refresh) => refresh,
            None if self.offers(spec, Refresh::Differential) => Refresh::Differential,
            None => Refresh::Full,
        }
    }

    /// Whether `refresh` is a quick one whose waveform is the same at any temperature.
    pub(crate) fn ignores_sensor(&self, spec: &Spec, refresh: Refresh) -> bool {
        refresh != Refresh::Full
            && (spec.forces_temperature(refresh) || self.waveform(refresh).is_some())
    }

    /// Whether the panel can make this kind of refresh with these settings.
    pub(crate) fn offers(&self, spec: &Spec, refresh: Refresh) -> bool {
        // The waveforms in three-colour glass are no use in black/white mode.
        let built_in: bool =
            spec.refresh_ms(refresh).is_some() && self.has_color(spec) == spec.inks.has_color();
        built_in || self.waveform(refresh).is_some()
    }
}

/// How much of the panel a flush writes or refreshes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Extent {
    /// Windows round what changed.
    Changed,
    /// All of it.
    Whole,
}

/// Whether the controller's RAM is relied on after a sleep or a reboot.
///
/// Boards cut the panel's supply in ways that no driver is told of. Only Solomon controllers keep
/// their RAM in deep sleep at all, so this matters only on those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RamTrust {
    /// All is written again but the old picture under the changes, which a differential refresh
    /// needs. That is relied on if BUSY shows that the controller has stayed in deep sleep, and
    /// otherwise the refresh is full.
    IfStillAsleep,
    /// Only the changes are written. For boards that are known to keep the panel supplied.
    Always,
    /// Everything is written and the refresh is full, unless the picture is
    /// [restored](crate::Display::restore). For boards whose reset pulse may cut the supply.
    Never,
}

/// The colour of the strip round the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Border {
    // Snapshots store these numbers.
    /// White.
    White = 1,
    /// Black.
    Black = 2,
    /// The third ink.
    Red = 3,
    /// Not driven: it keeps its colour.
    Floating = 4,
}

/// Where the controller gets the temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TemperatureSource {
    /// Its own sensor.
    Internal,
    /// An LM75 on its TSCL and TSDA pins.
    External,
    /// This value, from the operating range. A refresh that is selected by a temperature of its own keeps that one.
    Forced(Celsius),
}

/// Whether three-colour glass uses its third ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ColorMode {
    /// Every ink that the glass has.
    AllInks,
    /// Red draws black, and a differential refresh becomes possible where the RAM keeps a picture.
    /// The panel has no waveform for this, so it needs yours, at least for [`Refresh::Full`].
    BlackWhite,
}

/// Your own waveform for one kind of refresh. A wrong one can harm the glass for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Waveform {
    pub(crate) refresh: Refresh,
    pub(crate) tables: &'static [&'static [u8]],
    pub(crate) commands: &'static [Command],
}

impl Waveform {
    /// A waveform of `tables`, without command bytes, in the order of their commands: from 0x20
    /// on for an UltraChip controller, and 0x32 alone for a Solomon one. The manual's page on
    /// settings lists their lengths, and so does the error for a wrong one.
    pub const fn new(refresh: Refresh, tables: &'static [&'static [u8]]) -> Self {
        Self {
            refresh,
            tables,
            commands: &[],
        }
    }

    /// Adds the registers that go with the tables, such as voltages and the frame rate.
    ///
    /// UltraChip controllers take none of these from the panel while they run your tables. Give
    /// each of your waveforms the voltages (0x01), the frame rate (0x30) and VCOM (0x82, unless
    /// [`Config::vcom`] is set).
    #[must_use]
    pub const fn with_commands(mut self, commands: &'static [Command]) -> Self {
        self.commands = commands;
        self
    }
}

/// Something that a panel, or this crate, does not offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unsupported {
    /// This kind of refresh.
    Refresh(Refresh),
    /// Refreshing a window alone.
    WindowedRefresh,
    /// A border in a third ink.
    RedBorder,
    /// [`TemperatureSource::Forced`].
    ForcedTemperature,
    /// Setting VCOM.
    Vcom,
    /// Your own waveforms.
    Waveform,
    /// [`ColorMode::BlackWhite`] on this three-colour glass.
    BlackWhiteMode,
    /// This query.
    Query,
    /// This threshold of the supply voltage.
    SupplyThreshold,
    /// Programming the OTP, which cannot be undone.
    OtpProgramming,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refresh(refresh) => {
                return write!(f, "the panel has no {refresh} refresh with these settings");
            }
            Self::WindowedRefresh => "the panel cannot refresh a window alone",
            Self::RedBorder => "a red border needs three-colour glass with all its inks in use",
            Self::ForcedTemperature => "the controller cannot be told a temperature",
            Self::Vcom => "the controller's VCOM steps are not known",
            Self::Waveform => "the controller's waveform format is not known",
            Self::BlackWhiteMode => "the controller has no black/white mode",
            Self::Query => "the controller does not offer this reading",
            Self::SupplyThreshold => "the controller cannot compare its supply with this voltage",
            Self::OtpProgramming => "the command would program the OTP, which cannot be undone",
        })
    }
}

impl core::error::Error for Unsupported {}

/// Why settings were refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel lacks an ability.
    Unsupported(Unsupported),
    /// VCOM is outside the controller's range.
    #[non_exhaustive]
    VcomRange {
        /// The most negative value.
        min: Millivolts,
        /// The least negative value.
        max: Millivolts,
    },
    /// The forced temperature is outside the operating range in [`Config::care`].
    #[non_exhaustive]
    TemperatureRange {
        /// The lowest value.
        min: Celsius,
        /// The highest value.
        max: Celsius,
    },
    /// A waveform has the wrong number of tables, or one of the wrong length.
    #[non_exhaustive]
    WaveformLengths {
        /// The waveform's kind.
        refresh: Refresh,
        /// The lengths that the controller takes.
        expected: &'static [usize],
    },
    /// A flush from [`start_flush`](crate::Display::start_flush) has not been polled to its end.
    InProgress,
}

impl From<Unsupported> for ConfigError {
    fn from(what: Unsupported) -> Self {
        Self::Unsupported(what)
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported(what) => what.fmt(f),
            Self::InProgress => f.write_str("a flush is under way: poll it to its end first"),
            Self::VcomRange { min, max } => write!(f, "VCOM must be from {min} to {max}"),
            Self::TemperatureRange { min, max } => {
                write!(f, "a forced temperature must be from {min} to {max}")
            }
            Self::WaveformLengths { refresh, expected } => write!(
                f,
                "the {refresh} waveform must have tables of {expected:?} bytes"
            ),
        }
    }
}

impl core::error::Error for ConfigError {}
