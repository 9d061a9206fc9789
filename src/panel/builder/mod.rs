//! Building a panel's description.

mod rare;

use embedded_graphics::geometry::Size;

use super::care::Care;
use super::check::{SpecError, check};
use super::chip::Family;
use super::chips::Controller;
use super::kinds::{Command, Refresh, WindowedRefresh, last_data};
use super::opcode::{ssd, uc};
use super::pins::{Pull, ResetTiming, SelectTiming};
use super::spec::{ColorSteps, GrayBits, Mode, PowerOn, Spec};
use super::waveform::{Shows, Waveform};
use crate::color::Inks;

/// A builder for a panel's [`Spec`].
///
/// Start with [`Spec::builder`], and pass the result to [`define_panel!`](crate::define_panel),
/// which has an example. [Adding a panel](crate::manual::adding_a_panel) explains which methods a
/// typical panel needs.
#[derive(Clone, Debug)]
#[must_use]
pub struct SpecBuilder(Spec);

impl Spec {
    /// Starts the description of a panel.
    ///
    /// `name` is the model name. `size` is in the controller's orientation: the width is the number
    /// of source lines, and the height is the number of gate lines.
    pub const fn builder(
        name: &'static str,
        controller: Controller,
        size: Size,
        inks: Inks,
    ) -> SpecBuilder {
        SpecBuilder(Self {
            name,
            sold_as: "",
            known_as: "",
            marks: "",
            halves: None,
            gates_bottom_up: false,
            always_in_mode_2: false,
            resets_after_differential: false,
            chip: controller.chip(),
            size,
            inks,
            ram_offset: 0,
            // On most colour panels, no driver shows that the RAM survives a refresh.
            ram_survives_refresh: controller.chip().pixel_values.is_none(),
            reset_timing: ResetTiming::DEFAULT,
            wake_ms: 0,
            soft_reset_ms: 0,
            spi_hz: 4_000_000,
            busy_pull: Pull::None,
            select_timing: SelectTiming::Any,
            refuses_user_waveforms: false,
            borders: &[],
            init: &[],
            panel_setting: &[],
            border_and_polarity: &[],
            modes: [None; 3],
            black_white_mode: None,
            windowed_refresh: WindowedRefresh::Absent,
            before_windowed_refresh: &[],
            color: ColorSteps {
                init_by_chip: &[],
                power_on: PowerOn::BeforePicture,
                before_refresh: &[],
                refresh_data: controller.chip().action_data,
                after_power_off: &[],
                before_paired_window: None,
                writes_windows: false,
                row_len: 0,
            },
            gray_bits: GrayBits::DARKNESS_LOW_FIRST,
            gray_pass: None,
            refresh_current_ua: None,
            care: Care::typical(inks),
        })
    }

    /// Starts the description of a four-grey version of this black/white panel.
    ///
    /// The grey version keeps this panel's partial refresh. You must add a full refresh whose
    /// waveform shows greys.
    pub const fn gray_builder(&self) -> SpecBuilder {
        SpecBuilder(Self {
            inks: Inks::FourGrays,
            always_in_mode_2: false,
            modes: [None; 3],
            black_white_mode: self.modes[Refresh::Differential as usize],
            ..*self
        })
    }
}

impl SpecBuilder {
    /// Sets the panel's product names. Separate them with `"; "`.
    pub const fn sold_as(mut self, names: &'static str) -> Self {
        self.0.sold_as = names;
        self
    }

    /// Sets other drivers' names for the panel. Separate them with `"; "`.
    pub const fn known_as(mut self, names: &'static str) -> Self {
        self.0.known_as = names;
        self
    }

    /// Sets the text that says how to tell this panel from others with the same product name.
    pub const fn marks(mut self, marks: &'static str) -> Self {
        self.0.marks = marks;
        self
    }

    /// Sets a pair of name lists, each of which has "; " before every name.
    pub(crate) const fn named(self, sold_as: &'static str, known_as: &'static str) -> Self {
        const fn from_the_first(names: &str) -> &str {
            names
                .split_at(if names.is_empty() { 0 } else { "; ".len() })
                .1
        }
        self.sold_as(from_the_first(sold_as))
            .known_as(from_the_first(known_as))
    }

    /// Sets the init list: the commands that the driver sends at the start of every flush.
    ///
    /// Copy them from the vendor's driver. Leave out resets, the resolution or RAM window, power-on
    /// and waits, because inkplane adds those.
    ///
    /// - On an UltraChip controller, the list must set 0x00 and 0x50. The driver takes the polarity
    ///   of the RAM from 0x50.
    /// - On a panel with four inks or more, the list must also set the resolution, 0x61.
    #[doc(alias = "init sequence")]
    pub const fn init(mut self, commands: &'static [Command]) -> Self {
        self.0.init = commands;
        self
    }

    /// Adds a kind of refresh whose waveform is in the panel's OTP.
    ///
    /// `typical_ms` is how long the refresh takes. `commands` select the waveform, and are sent
    /// after the init list. Every panel needs [`Refresh::Full`], from this method or from
    /// [`waveform`](Self::waveform).
    pub const fn refresh(
        mut self,
        refresh: Refresh,
        typical_ms: u32,
        commands: &'static [Command],
    ) -> Self {
        self.0.modes[refresh as usize] = Some(self.stored(typical_ms, commands));
        self
    }

    /// Adds a partial refresh for black/white images to a three-colour or grey panel.
    ///
    /// The waveform must be in the panel's OTP. The arguments are those of
    /// [`refresh`](Self::refresh).
    pub const fn black_white_refresh(
        mut self,
        typical_ms: u32,
        commands: &'static [Command],
    ) -> Self {
        self.0.black_white_mode = Some(self.stored(typical_ms, commands));
        self
    }

    const fn stored(&self, typical_ms: u32, commands: &'static [Command]) -> Mode {
        let temperature = match self.0.chip.family {
            Family::Solomon => ssd::FORCE_TEMPERATURE,
            Family::Color => uc::WAVEFORM_CODE,
            Family::UltraChip | Family::SingleRam => uc::FORCE_TEMPERATURE,
        };
        Mode {
            typical_ms,
            commands,
            forces_temperature: last_data(commands, temperature).is_some(),
            waveform: None,
        }
    }

    /// Adds a kind of refresh whose waveform the driver sends. The waveform must come from
    /// [`waveform!`](crate::waveform!).
    pub const fn waveform(mut self, waveform: &'static Waveform) -> Self {
        let duration_ms = match waveform.duration_ms() {
            Some(duration_ms) => duration_ms,
            None => 0,
        };
        if let Some(Shows::Grays(bits)) = waveform.shows() {
            self.0.gray_bits = bits;
            self.0.always_in_mode_2 = self.0.chip.tables.has_grays_in_mode_2();
        }
        self.0.modes[waveform.refresh as usize] = Some(Mode {
            waveform: Some(waveform),
            ..self.stored(duration_ms, waveform.commands)
        });
        self
    }

    /// Sets whether the panel has a windowed refresh. `commands` are sent before each one.
    pub const fn windowed_refresh(
        mut self,
        ability: WindowedRefresh,
        commands: &'static [Command],
    ) -> Self {
        self.0.windowed_refresh = ability;
        self.0.before_windowed_refresh = commands;
        self
    }

    /// Sets the RAM column that the first visible pixel is wired to. It must be a multiple of 8.
    pub const fn ram_offset(mut self, pixels: u16) -> Self {
        self.0.ram_offset = pixels;
        self
    }

    /// Declares that the controller's RAM is invalid after a refresh. The driver then always writes
    /// the whole area that it refreshes.
    pub const fn ram_spoiled_by_refresh(mut self) -> Self {
        self.0.ram_survives_refresh = false;
        self
    }

    /// Sets the reset timing. The default is [`ResetTiming::default`].
    pub const fn reset_timing(mut self, timing: ResetTiming) -> Self {
        self.0.reset_timing = timing;
        self
    }

    /// Sets the fastest SPI clock that the panel is known to accept. The default is 4 MHz.
    pub const fn spi_hz(mut self, hertz: u32) -> Self {
        self.0.spi_hz = hertz;
        self
    }

    /// Sets the pull resistor that the BUSY pin needs. The default is [`Pull::None`].
    pub const fn busy_pull(mut self, pull: Pull) -> Self {
        self.0.busy_pull = pull;
        self
    }

    /// Sets whether the chip select must stay low during a command. The default is
    /// [`SelectTiming::Any`].
    pub const fn select_timing(mut self, timing: SelectTiming) -> Self {
        self.0.select_timing = timing;
        self
    }

    /// Sets a delay between a Solomon controller's reset command and the first read of BUSY.
    pub const fn soft_reset_ms(mut self, milliseconds: u16) -> Self {
        self.0.soft_reset_ms = milliseconds;
        self
    }

    /// Sets an extra delay that the controller needs after every reset. It is added to the
    /// [`ResetTiming`], even if the bus overrides that timing.
    pub const fn wake_ms(mut self, milliseconds: u16) -> Self {
        self.0.wake_ms = milliseconds;
        self
    }

    /// Sets the typical supply current during a refresh, which the emulator uses to estimate
    /// charge.
    pub const fn refresh_current_ua(mut self, microamperes: u32) -> Self {
        self.0.refresh_current_ua = Some(microamperes);
        self
    }

    /// Sets the care rules. The default is [`Care::typical`].
    pub const fn care(mut self, care: Care) -> Self {
        self.0.care = care;
        self
    }

    /// Checks the description and returns the [`Spec`]. [`define_panel!`](crate::define_panel)
    /// calls this for you.
    ///
    /// # Errors
    ///
    /// Returns a [`SpecError`] if the controller cannot drive the panel as described, or if a
    /// command would program the OTP.
    pub const fn build(self) -> Result<Spec, SpecError> {
        check(self.0)
    }
}
