//! What the user can choose about a display.

use core::fmt;

use crate::color::Inks;
pub use crate::panel::kinds::Border;
use crate::panel::{Care, Family, Panel, Refresh, Spec, Waveform, WindowedRefresh};
use crate::units::{Celsius, Millivolts};

/// A display's settings. Copy [`Display::config`](crate::Display::config), change what you
/// need, and hand it to [`Display::set_config`](crate::Display::set_config).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The kind of refresh for a change. `None` is differential where the panel has it, and full
    /// elsewhere. The first refresh is always full.
    ///
    /// Three-colour glass makes a differential refresh only if this asks for it, and only between
    /// two pictures that have no red. Any other change is then a full refresh. In greys the same
    /// holds for pictures without grey, and needs no asking.
    ///
    /// On [`Gdeq0426t82Gray`](crate::panel::Gdeq0426t82Gray), asking for a differential refresh also
    /// shows greys without a flash. They are drawn black, and a short grey pass lightens them. That
    /// suits the edges of text, and is too dark for photographs. There is no such pass with your own
    /// [`waveforms`](Self::waveforms) or [`vcom`](Self::vcom), or in the cold.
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
    /// Whether a streamed picture follows the display's rotation and mirror, as far as a half turn.
    /// Otherwise it is shown at rotation 0.
    pub rotate_streams: bool,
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
            rotate_streams: false,
            refresh_timeout_ms: if timeout_ms > floor_ms {
                timeout_ms
            } else {
                floor_ms
            },
            care: spec.care,
        }
    }

    #[inline(never)]
    fn own_waveform(&self, refresh: Refresh) -> Option<&'static Waveform> {
        self.waveforms.iter().find(|own| own.refresh == refresh)
    }

    /// The waveform that the driver sends for `refresh`: the user's, or else a built-in one.
    pub(crate) fn waveform(
        &self,
        panel: impl Panel,
        refresh: Refresh,
    ) -> Option<&'static Waveform> {
        (self.own_waveform(refresh)).or(panel.spec().mode(refresh).and_then(|mode| mode.waveform))
    }

    /// How long `refresh` takes. The panel's time says nothing of byte tables, or of another
    /// temperature.
    pub(crate) fn known_ms(&self, panel: impl Panel, refresh: Refresh) -> Option<u32> {
        match (self.own_waveform(refresh), self.temperature_source) {
            (Some(waveform), _) => waveform.duration_ms(),
            (None, TemperatureSource::Forced(_)) => None,
            (None, _) => panel.spec().mode(refresh).map(|mode| mode.typical_ms),
        }
    }

    /// Whether one kind of refresh may leave registers set that another kind does not set again.
    pub(crate) fn leaves_registers_set(&self, spec: &Spec) -> bool {
        !spec.chip.resets_in_each_flush
            && (!self.waveforms.is_empty()
                || spec.mixes_waveforms()
                || spec.chip.family == Family::Color)
    }

    /// Whether the glass shows its third ink.
    pub(crate) fn has_color(&self, panel: impl Panel) -> bool {
        panel.spec().inks.has_color() && self.color_mode == ColorMode::AllInks
    }

    /// Whether it shows a third ink or greys, which take the RAM that an old picture would.
    pub(crate) fn has_second_plane(&self, panel: impl Panel) -> bool {
        self.has_color(panel) || panel.spec().inks == Inks::FourGrays
    }

    /// Whether `refresh` reads a black and a red plane, not an old and a new picture.
    pub(crate) fn uses_color(&self, panel: impl Panel, refresh: Refresh) -> bool {
        self.has_color(panel) && refresh != Refresh::Differential
    }

    /// Whether a change is differential unless another kind is asked for.
    pub(crate) fn differential_by_default(&self, panel: impl Panel) -> bool {
        !self.has_color(panel) && self.offers(panel, Refresh::Differential)
    }

    /// The kind of refresh for a change, where nothing calls for a full one.
    pub(crate) fn refresh_for_change(&self, panel: impl Panel) -> Refresh {
        match self.refresh {
            Some(refresh) => refresh,
            None if self.differential_by_default(panel) => Refresh::Differential,
            None => Refresh::Full,
        }
    }

    /// Whether `refresh` is a quick one whose waveform is the same at any temperature.
    pub(crate) fn ignores_sensor(&self, panel: impl Panel, refresh: Refresh) -> bool {
        refresh != Refresh::Full
            && (panel.spec().forces_temperature(refresh) || self.waveform(panel, refresh).is_some())
    }

    /// Whether the panel can make this kind of refresh with these settings.
    pub(crate) fn offers(&self, panel: impl Panel, refresh: Refresh) -> bool {
        // The waveforms in three-colour glass are no use in black/white mode.
        let built_in = panel.spec().mode(refresh).is_some()
            && self.has_color(panel) == panel.spec().inks.has_color();
        built_in || self.own_waveform(refresh).is_some()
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
/// Boards cut the panel's supply in ways that no driver is told of. Only some Solomon controllers keep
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
    /// Red draws black. The panel has no waveform for this, so it needs yours, at least for
    /// [`Refresh::Full`]. Quick updates do not need it: see [`Config::refresh`].
    BlackWhite,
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
    /// [`ColorMode::BlackWhite`] on this glass.
    BlackWhiteMode,
    /// This query.
    Query,
    /// This threshold of the supply voltage.
    SupplyThreshold,
    /// Programming the OTP, which cannot be undone.
    OtpProgramming,
    /// Choosing the border.
    Border,
    /// [`TemperatureSource::External`].
    ExternalSensor,
    /// Working with one chip select.
    OneChipSelect,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refresh(Refresh::Full) => {
                "black/white mode needs a full waveform of your own, since three-colour glass holds \
                 none for it; for quick updates, keep all inks and ask for a differential refresh"
            }
            Self::Refresh(Refresh::Fast) => {
                "no fast refresh: the glass holds no waveform for it with these settings, so it \
                 needs one of your own"
            }
            Self::Refresh(Refresh::Differential) => {
                "no differential refresh: the glass holds no waveform for it with these settings, \
                 and inkplane has none from a vendor; one of your own works if the controller \
                 keeps an old and a new picture"
            }
            Self::WindowedRefresh => "the panel cannot refresh a window alone",
            Self::RedBorder => "a red border needs three-colour glass with all its inks in use",
            Self::ForcedTemperature => "the controller cannot be told a temperature",
            Self::Vcom => "the controller's VCOM steps are not known",
            Self::Waveform => "the controller's waveform format is not known",
            Self::BlackWhiteMode => "the panel has no black/white mode",
            Self::Border => "no datasheet or field driver shows how to give this panel that border",
            Self::ExternalSensor => "the controller is not known to take an external sensor",
            Self::OneChipSelect => {
                "the panel has two chip selects: give the bus both, with `with_chip_selects`"
            }
            Self::Query => "the controller does not offer this reading, or its reply is not known",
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
    /// Phases were encoded for another controller, or have rows for other inks than that refresh
    /// shows.
    #[non_exhaustive]
    WaveformMismatch {
        /// The waveform's kind.
        refresh: Refresh,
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
            Self::WaveformMismatch { refresh } => write!(
                f,
                "the {refresh} waveform was written for another controller, or for other inks: \
                 three-colour glass needs `to_red`, greys need `to_grays`, and black/white glass \
                 can use neither"
            ),
            Self::WaveformLengths { refresh, expected } => write!(
                f,
                "the {refresh} waveform must have tables of {expected:?} bytes"
            ),
        }
    }
}

impl core::error::Error for ConfigError {}
