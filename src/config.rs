//! The settings of a display, and the errors for settings that a panel cannot use.

use core::fmt;

use crate::color::Inks;
pub use crate::panel::kinds::Border;
use crate::panel::{Care, Family, Panel, Refresh, Spec, Waveform, WindowedRefresh};
use crate::units::{Celsius, Millivolts};

/// The settings of a display.
///
/// Every panel comes with defaults, so most programs need no settings. To change one, copy
/// [`Display::config`](crate::Display::config), edit the copy and pass it to
/// [`Display::set_config`](crate::Display::set_config):
///
/// ```
/// use inkplane::{Border, Refresh, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81);
/// let mut config = *display.config();
/// config.border = Some(Border::Black);
/// config.refresh = Some(Refresh::Full); // Never make a partial refresh.
/// display.set_config(config)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// `set_config` returns a [`ConfigError`] if the panel cannot do what a setting asks. The manual's
/// page on [controllers](crate::manual::controllers) lists which controller has which setting.
#[doc(alias("settings", "options"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The kind of refresh that a change gets. The first refresh is always full.
    ///
    /// The default is `None`, which chooses by the panel:
    ///
    /// - A black/white panel makes a partial refresh ([`Refresh::Differential`]) if it has one, and
    ///   a full refresh otherwise.
    /// - A panel in four greys makes a partial refresh if it has one, and neither the old nor the
    ///   new image has grey.
    /// - A colour panel makes a full refresh.
    ///
    /// Some three-colour panels have a partial refresh, which you must ask for with
    /// `Some(Refresh::Differential)`. It is used if neither the old nor the new image has red. Any
    /// other change gets a full refresh.
    ///
    /// On [`Gdeq0426t82Gray`](crate::panel::Gdeq0426t82Gray), `Some(Refresh::Differential)` also
    /// shows greys without flashing. The refresh draws them black, and a short second pass lightens
    /// them. The result suits the edges of text, but is too dark for photographs. The pass is not
    /// used in the cold, or if you set [`waveforms`](Self::waveforms) or [`vcom`](Self::vcom).
    #[doc(alias = "partial")]
    pub refresh: Option<Refresh>,
    /// Whether a refresh covers the whole panel, or only one rectangle around the changes. The
    /// default depends on the panel.
    ///
    /// Set [`Extent::Changed`] to opt in on a panel whose windowed refresh is off by default. If
    /// the panel makes partial refreshes by default, this setting limits only those, and its full
    /// and fast refreshes cover the whole panel.
    pub refresh_extent: Extent,
    /// Whether a change sends the whole image, or only windows around the changed tiles. The
    /// default is [`Extent::Changed`].
    pub write_extent: Extent,
    /// Whether the driver relies on the controller's RAM after a sleep or a reboot. The default is
    /// [`RamTrust::IfStillAsleep`].
    pub ram_trust: RamTrust,
    /// The colour of the border around the image. Changing it causes a full refresh.
    ///
    /// The default is `None`, which sets the border as other drivers for this panel do.
    pub border: Option<Border>,
    /// Where the controller gets the temperature by which it chooses its waveform. The default is
    /// [`TemperatureSource::Internal`].
    pub temperature_source: TemperatureSource,
    /// The voltage of the common electrode (VCOM), which some panels have on a sticker. The driver
    /// rounds it to the controller's nearest step.
    ///
    /// The default is `None`, which uses the VCOM that goes with the panel's own waveforms.
    ///
    /// An UltraChip controller loads VCOM from its own memory together with each stored waveform.
    /// On those controllers, this setting affects only your own [`waveforms`](Self::waveforms), and
    /// panels that keep their waveforms in a flash chip.
    pub vcom: Option<Millivolts>,
    /// Your own waveforms (LUTs). Each one replaces or adds one kind of refresh. By default there
    /// are none.
    ///
    /// The manual's page on [waveforms](crate::manual::waveforms) shows how to write one.
    #[doc(alias = "lut")]
    pub waveforms: &'static [Waveform],
    /// Whether a three-colour panel uses its third ink. The default is [`ColorMode::AllInks`].
    pub color_mode: ColorMode,
    /// Whether a [streamed picture](crate::Display::flush_from) follows the display's rotation and
    /// mirroring.
    ///
    /// The default is `false`, which shows streams at rotation 0. A stream can be mirrored and
    /// rotated by 180°. With `true` and a rotation of 90° or 270°, it fails with
    /// [`Unstreamable::UnsupportedRotation`](crate::picture::Unstreamable::UnsupportedRotation).
    pub rotate_streams: bool,
    /// How long to wait for a refresh to end, in milliseconds.
    ///
    /// After this time the driver resets the controller, even if it is still refreshing, and
    /// returns [`Error::Timeout`](crate::Error::Timeout).
    ///
    /// The default is four times the panel's typical full refresh, and at least 10 s. Some slow
    /// controllers have a minimum of 60 s or 120 s.
    pub refresh_timeout_ms: u32,
    /// The limits that protect the panel: the minimum refresh interval, the temperature range, and
    /// how often a full refresh is due. The defaults depend on the panel.
    pub care: Care,
}

impl Config {
    #[inline(always)]
    pub(crate) const fn of(spec: &Spec) -> Self {
        // A cold panel is several times slower than typical.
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

    /// How long `refresh` takes, if that is known. The panel's typical time does not apply to the
    /// user's waveforms or to a forced temperature.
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

    /// Whether the panel shows its third ink.
    pub(crate) fn has_color(&self, panel: impl Panel) -> bool {
        panel.spec().inks.has_color() && self.color_mode == ColorMode::AllInks
    }

    /// Whether the panel shows a third ink or greys, which use the RAM meant for the old image.
    pub(crate) fn has_second_plane(&self, panel: impl Panel) -> bool {
        self.has_color(panel) || panel.spec().inks == Inks::FourGrays
    }

    /// Whether `refresh` reads a black and a red plane, not an old and a new image.
    pub(crate) fn uses_color(&self, panel: impl Panel, refresh: Refresh) -> bool {
        self.has_color(panel) && refresh != Refresh::Differential
    }

    /// Whether a change gets a partial refresh unless another kind is asked for.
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

    /// Whether `refresh` is a partial or fast one whose waveform is the same at any temperature.
    pub(crate) fn ignores_sensor(&self, panel: impl Panel, refresh: Refresh) -> bool {
        refresh != Refresh::Full
            && (panel.spec().forces_temperature(refresh) || self.waveform(panel, refresh).is_some())
    }

    /// Whether the panel can make this kind of refresh with these settings.
    pub(crate) fn offers(&self, panel: impl Panel, refresh: Refresh) -> bool {
        // The stored waveforms of a three-colour panel are no use in black/white mode.
        let built_in = panel.spec().mode(refresh).is_some()
            && self.has_color(panel) == panel.spec().inks.has_color();
        built_in || self.own_waveform(refresh).is_some()
    }
}

/// How much of the panel a flush writes or refreshes. See [`Config::write_extent`] and
/// [`Config::refresh_extent`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Extent {
    /// Only rectangles around the changes.
    Changed,
    /// The whole panel.
    Whole,
}

/// Whether the driver relies on the controller's RAM after a sleep or a reboot. See
/// [`Config::ram_trust`].
///
/// A partial refresh needs the old image in that RAM. Some Solomon controllers keep it in deep
/// sleep, but a board can cut their supply without the driver knowing. On all other controllers the
/// driver treats the RAM as lost in deep sleep, and this setting has no effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RamTrust {
    /// Relies on the RAM if BUSY shows that the controller has stayed in deep sleep, and otherwise
    /// makes a full refresh. This is the default.
    ///
    /// The driver relies only on the old image inside the changed windows, and writes everything
    /// else again. If the bus lacks BUSY or RST, this works as [`Never`](Self::Never) does.
    IfStillAsleep,
    /// Always relies on the RAM, and writes only the changes. Use this if you know that your board
    /// keeps the panel's supply on.
    Always,
    /// Never relies on the RAM. The flush writes everything and makes a full refresh, unless you
    /// call [`restore`](crate::Display::restore) first. Use this if your board's reset pulse may
    /// cut the supply.
    Never,
}

/// Where the controller gets the temperature by which it chooses its waveform. See
/// [`Config::temperature_source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TemperatureSource {
    /// The controller's own sensor.
    Internal,
    /// An LM75 sensor on the controller's TSCL and TSDA pins.
    External,
    /// A fixed value, which must be within the operating range in [`Config::care`].
    ///
    /// Some panels select a fast or partial refresh by a special temperature value. Those refreshes
    /// keep their special value.
    Forced(Celsius),
}

/// Whether a three-colour panel uses its third ink. See [`Config::color_mode`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ColorMode {
    /// The panel uses all of its inks.
    AllInks,
    /// The panel shows red as black.
    ///
    /// The panel has no waveform for this mode, so you must put your own in [`Config::waveforms`],
    /// at least for [`Refresh::Full`]. You do not need this mode for a partial refresh on a
    /// three-colour panel: see [`Config::refresh`].
    BlackWhite,
}

/// Something that the panel, its controller or this crate cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unsupported {
    /// The panel cannot make this kind of refresh with these settings.
    Refresh(Refresh),
    /// The panel cannot limit a refresh to a window, as [`Config::refresh_extent`] asks.
    WindowedRefresh,
    /// [`Border::Red`] needs a three-colour panel that uses all of its inks.
    RedBorder,
    /// The controller does not accept [`TemperatureSource::Forced`].
    ForcedTemperature,
    /// The driver cannot set [`Config::vcom`] on this controller.
    Vcom,
    /// The driver cannot send [`Config::waveforms`] to this panel.
    Waveform,
    /// The panel does not have [`ColorMode::BlackWhite`].
    BlackWhiteMode,
    /// The controller does not have this [query](crate::read), or the format of its reply is not
    /// known.
    Query,
    /// The controller does not have this threshold for [`SupplyBelow`](crate::read::SupplyBelow).
    SupplyThreshold,
    /// The command would program the OTP. The driver refuses, because that cannot be undone.
    OtpProgramming,
    /// The driver cannot give this panel the border in [`Config::border`].
    Border,
    /// The controller is not known to accept [`TemperatureSource::External`].
    ExternalSensor,
    /// The panel has two chip selects, and the bus has only one. Use
    /// [`Bus::with_chip_selects`](crate::Bus::with_chip_selects).
    OneChipSelect,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Refresh(Refresh::Full) => {
                "a three-colour panel has no full waveform for black/white mode, so add your own \
                 to `Config::waveforms`; for faster updates, keep all inks and ask for a partial \
                 refresh"
            }
            Self::Refresh(Refresh::Fast) => {
                "no fast refresh: the panel holds no waveform for it with these settings; add \
                 your own to `Config::waveforms`"
            }
            Self::Refresh(Refresh::Differential) => {
                "no partial refresh: the panel holds no waveform for it with these settings, and \
                 inkplane has none from a vendor; you can add your own to `Config::waveforms` if \
                 the controller keeps an old and a new image"
            }
            Self::WindowedRefresh => "the panel cannot limit a refresh to a window",
            Self::RedBorder => "a red border needs a three-colour panel that uses all its inks",
            Self::ForcedTemperature => "the controller does not accept a forced temperature",
            Self::Vcom => "VCOM cannot be set: its steps are not known for this controller",
            Self::Waveform => {
                "custom waveforms cannot be used: the LUT format is not known for this panel"
            }
            Self::BlackWhiteMode => "the panel has no black/white mode",
            Self::Border => "no datasheet or known driver shows how to give this panel that border",
            Self::ExternalSensor => "the controller is not known to take an external sensor",
            Self::OneChipSelect => {
                "the panel has two chip selects: pass both to `Bus::with_chip_selects`"
            }
            Self::Query => {
                "the controller does not have this query, or the format of its reply is not known"
            }
            Self::SupplyThreshold => "the controller cannot compare its supply with this voltage",
            Self::OtpProgramming => "the command would program the OTP, which cannot be undone",
        })
    }
}

impl core::error::Error for Unsupported {}

/// Why [`Display::set_config`](crate::Display::set_config) refused the settings. The display keeps
/// its old settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel cannot do what a setting asks.
    Unsupported(Unsupported),
    /// [`Config::vcom`] is outside the controller's range.
    #[non_exhaustive]
    VcomRange {
        /// The most negative VCOM that the controller accepts.
        min: Millivolts,
        /// The least negative VCOM that the controller accepts.
        max: Millivolts,
    },
    /// The forced temperature is outside the operating range in [`Config::care`].
    #[non_exhaustive]
    TemperatureRange {
        /// The lowest temperature allowed.
        min: Celsius,
        /// The highest temperature allowed.
        max: Celsius,
    },
    /// A waveform that was given as bytes has the wrong number of LUTs, or a LUT of the wrong
    /// length.
    #[non_exhaustive]
    WaveformLengths {
        /// The kind of refresh that the waveform is for.
        refresh: Refresh,
        /// The length in bytes of each LUT that the controller needs.
        expected: &'static [usize],
    },
    /// A waveform that was built from phases is for another controller, or for other inks than this
    /// refresh shows.
    #[non_exhaustive]
    WaveformMismatch {
        /// The kind of refresh that the waveform is for.
        refresh: Refresh,
    },
    /// A flush from [`start_flush`](crate::Display::start_flush) has not ended. Poll it or finish
    /// it first.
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
            Self::InProgress => f.write_str(
                "a flush is in progress: call `poll_flush` or `finish_flush` to end it first",
            ),
            Self::VcomRange { min, max } => write!(f, "VCOM must be from {min} to {max}"),
            Self::TemperatureRange { min, max } => {
                write!(f, "a forced temperature must be from {min} to {max}")
            }
            Self::WaveformMismatch { refresh } => write!(
                f,
                "the {refresh} waveform was written for another controller, or for other inks: a \
                 three-colour panel needs `to_red`, greys need `to_grays`, and a black/white \
                 panel can use neither"
            ),
            Self::WaveformLengths { refresh, expected } => write!(
                f,
                "the {refresh} waveform must have LUTs of {expected:?} bytes"
            ),
        }
    }
}

impl core::error::Error for ConfigError {}
