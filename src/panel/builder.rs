//! Building and checking a panel's description.

use core::fmt;

use embedded_graphics::geometry::Size;

use super::care::Care;
use super::chip::Family;
use super::chips::Controller;
use super::kinds::{Command, Refresh, WindowedRefresh, last_data};
use super::opcode::{ssd, uc};
use super::spec::{Mode, Spec};
use super::waveform::{Tables, Waveform};
use crate::inks::Inks;

/// Collects a panel's facts. [`define_panel!`](crate::define_panel) turns it into a type.
#[derive(Clone, Debug)]
#[must_use]
pub struct SpecBuilder(Spec);

impl Spec {
    /// Starts the description of a panel whose `size` is its sources by its gates.
    pub const fn builder(
        name: &'static str,
        controller: Controller,
        size: Size,
        inks: Inks,
    ) -> SpecBuilder {
        SpecBuilder(Self {
            name,
            sold_as: "",
            chip: controller.chip(),
            size,
            inks,
            ram_offset: 0,
            ram_survives_refresh: true,
            wake_ms: 0,
            init: &[],
            panel_setting: &[],
            border_and_polarity: &[],
            modes: [None; 3],
            black_white_mode: None,
            windowed_refresh: WindowedRefresh::Absent,
            before_windowed_refresh: &[],
            refresh_current_ua: None,
            care: Care::typical(inks),
        })
    }
}

impl SpecBuilder {
    /// What shops call the panel.
    pub const fn sold_as(mut self, names: &'static str) -> Self {
        self.0.sold_as = names;
        self
    }

    /// The registers to write at the start of every flush, as the vendor's driver does.
    ///
    /// The driver adds resets, the resolution or RAM window, power-on and the waits. On UltraChip
    /// controllers the list must set 0x00 and 0x50, and the planes' polarity is taken from 0x50.
    pub const fn init(mut self, commands: &'static [Command]) -> Self {
        self.0.init = commands;
        self
    }

    /// Adds a kind of refresh whose waveform is in the panel. `commands` select it, and follow
    /// the init list. Every panel needs [`Refresh::Full`].
    pub const fn refresh(
        mut self,
        refresh: Refresh,
        typical_ms: u32,
        commands: &'static [Command],
    ) -> Self {
        self.0.modes[refresh as usize] = Some(self.stored(typical_ms, commands));
        self
    }

    /// Adds the differential refresh that three-colour glass holds for pictures without red.
    pub(crate) const fn black_white_refresh(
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
            _ => uc::FORCE_TEMPERATURE,
        };
        Mode {
            typical_ms,
            commands,
            forces_temperature: last_data(commands, temperature).is_some(),
            waveform: None,
        }
    }

    /// Adds a kind of refresh whose waveform the driver sends.
    pub(crate) const fn waveform(mut self, waveform: &'static Waveform) -> Self {
        let Tables::Encoded {
            controller,
            duration_ms,
            ..
        } = waveform.tables
        else {
            panic!("a built-in waveform is written as phases");
        };
        assert!(controller as u8 == self.0.controller() as u8);
        self.0.modes[waveform.refresh as usize] = Some(Mode {
            waveform: Some(waveform),
            ..self.stored(duration_ms, waveform.commands)
        });
        self
    }

    /// Says that the panel can refresh a window alone, after these further `commands`.
    pub const fn windowed_refresh(
        mut self,
        ability: WindowedRefresh,
        commands: &'static [Command],
    ) -> Self {
        self.0.windowed_refresh = ability;
        self.0.before_windowed_refresh = commands;
        self
    }

    /// The RAM column that the first visible pixel is wired to: a multiple of 8.
    pub const fn ram_offset(mut self, pixels: u16) -> Self {
        self.0.ram_offset = pixels;
        self
    }

    /// Says that a refresh may spoil the controller's RAM, so that all that is refreshed must
    /// first be written.
    pub const fn ram_spoiled_by_refresh(mut self) -> Self {
        self.0.ram_survives_refresh = false;
        self
    }

    /// Time that the controller needs after a reset, on top of the board's
    /// [`ResetTiming`](crate::bus::ResetTiming).
    pub const fn wake_ms(mut self, milliseconds: u16) -> Self {
        self.0.wake_ms = milliseconds;
        self
    }

    /// The typical supply current during a refresh, for the emulator's estimate of charge.
    pub const fn refresh_current_ua(mut self, microamperes: u32) -> Self {
        self.0.refresh_current_ua = Some(microamperes);
        self
    }

    /// The care rules, in place of [`Care::typical`].
    pub const fn care(mut self, care: Care) -> Self {
        self.0.care = care;
        self
    }

    /// Checks the description.
    ///
    /// # Errors
    ///
    /// If the controller could not drive such a panel.
    pub const fn build(self) -> Result<Spec, SpecError> {
        let mut spec: Spec = self.0;
        let (family, ram) = (spec.chip.family, spec.chip.ram);
        let Size { width, height } = spec.size;
        // UltraChip windows are at least two bytes wide and two rows high.
        if width < 16 || height < 2 {
            return Err(SpecError("a panel is at least 16x2 pixels"));
        }
        if !spec.ram_offset.is_multiple_of(8) {
            return Err(SpecError("the RAM offset must be a multiple of 8"));
        }
        if width.saturating_add(spec.ram_offset as u32) > ram.width || height > ram.height {
            return Err(SpecError(
                "the glass does not fit the controller's RAM: is the size sources by gates?",
            ));
        }
        if spec.refresh_ms(Refresh::Full).is_none() {
            return Err(SpecError("a panel needs a full refresh"));
        }
        if spec.refresh_ms(Refresh::Differential).is_some()
            && (spec.inks.has_color()
                || !spec.ram_survives_refresh
                || matches!(family, Family::SingleRam))
        {
            return Err(SpecError(
                "a differential refresh needs black/white glass and two RAMs that keep a picture",
            ));
        }
        if any_programs_otp(&spec) {
            return Err(SpecError("a listed command would program the OTP for good"));
        }
        if matches!(family, Family::Solomon) {
            if !matches!(spec.windowed_refresh, WindowedRefresh::Absent) {
                return Err(SpecError("Solomon controllers cannot refresh a window"));
            }
            return Ok(spec);
        }
        let (Some(setting @ ([_] | [_, _])), Some(polarity @ ([_] | [_, _]))) = (
            last_data(spec.init, uc::PANEL_SETTING),
            last_data(spec.init, uc::BORDER_AND_POLARITY),
        ) else {
            return Err(SpecError(
                "an UltraChip init list must set 0x00 and 0x50, with one or two bytes each",
            ));
        };
        if let Err(error) = check_ultrachip(&spec, setting[0], polarity[0]) {
            return Err(error);
        }
        spec.panel_setting = setting;
        spec.border_and_polarity = polarity;
        Ok(spec)
    }
}

/// Checks the first bytes of PSR and CDI against the glass.
const fn check_ultrachip(spec: &Spec, setting: u8, polarity: u8) -> Result<(), SpecError> {
    const TABLES_FROM_REGISTERS: u8 = 0x20;
    const BLACK_WHITE: u8 = 0x10;
    const PIXEL_ZERO_IS_BLACK: u8 = 0x10;
    if setting & TABLES_FROM_REGISTERS != 0 {
        return Err(SpecError(
            "0x00 must select the stored waveforms; your own go in the config",
        ));
    }
    match spec.chip.family {
        Family::SingleRam if polarity & PIXEL_ZERO_IS_BLACK == 0 => Err(SpecError(
            "on this controller, 0x50 must have its polarity bit set",
        )),
        Family::SingleRam => Ok(()),
        _ if (setting & BLACK_WHITE == 0) != spec.inks.has_color() => Err(SpecError(
            "the black/white bit of 0x00 does not match the inks",
        )),
        _ => Ok(()),
    }
}

const fn any_programs_otp(spec: &Spec) -> bool {
    let mut found: bool = spec.chip.is_programmed_by(spec.init)
        || spec.chip.is_programmed_by(spec.before_windowed_refresh);
    let mut modes: &[Option<Mode>] = &spec.modes;
    while let [mode, rest @ ..] = modes {
        if let Some(mode) = mode {
            found |= spec.chip.is_programmed_by(mode.commands);
        }
        modes = rest;
    }
    found
}

/// Why a panel's description was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SpecError(&'static str);

impl SpecError {
    /// The reason, also in constants.
    pub const fn message(&self) -> &'static str {
        self.0
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for SpecError {}
