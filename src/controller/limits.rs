//! What each controller accepts.
//!
//! The figures are the datasheets' for the UC8151, UC8176, UC8253, UC8159 and SSD1680A. The other
//! chips get what their siblings and field drivers make likely, and the rest is refused.

use crate::config::{
    Border, ColorMode, Config, ConfigError, Extent, TemperatureSource, Unsupported,
};
use crate::panel::{Controller, Family, Refresh, Spec, WindowedRefresh, programs_otp};
use crate::units::Millivolts;

/// A VCOM register: `zero_mv + code * step_mv` below ground.
#[derive(Clone, Copy, Debug)]
pub(super) struct VcomScale {
    zero_mv: u16,
    step_mv: u16,
    /// The register's value is the code shifted left by this.
    shift: u8,
    codes: (u8, u8),
}

impl VcomScale {
    #[inline]
    pub const fn of(controller: Controller) -> Option<Self> {
        use Controller::*;
        let (zero_mv, step_mv, shift, codes) = match controller {
            Uc8151 | Uc8151d | Uc8176 => (100, 50, 0, (0, 58)),
            Uc8253 => (100, 100, 0, (0, 126)),
            Uc8159 => (0, 50, 0, (2, 80)),
            Ssd1680 | Ssd1680a | Ssd1681 | Ssd1683 => (0, 100, 2, (2, 30)),
            Uc8276 | Uc8179 => return None,
        };
        Some(Self {
            zero_mv,
            step_mv,
            shift,
            codes,
        })
    }

    fn voltage(self, code: u8) -> Millivolts {
        Millivolts(-((self.zero_mv + u16::from(code) * self.step_mv) as i16))
    }

    /// The register value nearest to `vcom`.
    pub fn encode(self, vcom: Millivolts) -> u8 {
        // Counting steps saves linking a division on cores without one.
        let mut code: u8 = self.codes.0;
        while code < self.codes.1 && self.voltage(code).0 - (self.step_mv / 2) as i16 >= vcom.0 {
            code += 1;
        }
        code << self.shift
    }

    pub fn decode(self, register: u8) -> Millivolts {
        let below_mv: u16 = self.zero_mv + u16::from(register) * (self.step_mv >> self.shift);
        Millivolts(-(below_mv as i16))
    }
}

const fn table_lengths(controller: Controller) -> Option<&'static [usize]> {
    use Controller::*;
    match controller {
        Uc8151 | Uc8176 => Some(&[44, 42, 42, 42, 42]),
        Uc8253 => Some(&[56, 42, 56, 56, 56]),
        Uc8159 => Some(&[220, 260, 260, 260, 260, 260, 260, 260, 260, 200]),
        Ssd1680 | Ssd1681 => Some(&[153]),
        Ssd1680a | Ssd1683 => Some(&[227]),
        Uc8151d | Uc8276 | Uc8179 => None,
    }
}

pub(crate) fn check_config(spec: &Spec, config: &Config) -> Result<(), ConfigError> {
    let (controller, family) = (spec.controller, spec.controller.family());
    let require = |holds: bool, what: Unsupported| -> Result<(), Unsupported> {
        if holds { Ok(()) } else { Err(what) }
    };
    if config.color_mode == ColorMode::BlackWhite && spec.inks.has_color() {
        require(family == Family::UltraChip, Unsupported::BlackWhiteMode)?;
    }
    for waveform in config.waveforms {
        let refresh: Refresh = waveform.refresh;
        let expected: &[usize] = table_lengths(controller).ok_or(Unsupported::Waveform)?;
        if !waveform
            .tables
            .iter()
            .map(|table| table.len())
            .eq(expected.iter().copied())
        {
            return Err(ConfigError::WaveformLengths { refresh, expected });
        }
        require(
            !programs_otp(controller, waveform.commands),
            Unsupported::OtpProgramming,
        )?;
        let has_old_picture: bool =
            !config.has_color(spec) && family != Family::Uc8159 && spec.ram_survives_refresh;
        require(
            refresh != Refresh::Differential || has_old_picture,
            Unsupported::Refresh(refresh),
        )?;
    }
    for refresh in [Refresh::Full, config.refresh.unwrap_or(Refresh::Full)] {
        require(config.offers(spec, refresh), Unsupported::Refresh(refresh))?;
    }
    if config.refresh_extent == Extent::Changed {
        require(
            spec.windowed_refresh != WindowedRefresh::Absent,
            Unsupported::WindowedRefresh,
        )?;
    }
    if config.border == Some(Border::Red) {
        require(config.has_color(spec), Unsupported::RedBorder)?;
    }
    if let TemperatureSource::Forced(given) = config.temperature_source {
        let can_force: bool = family == Family::Solomon
            || matches!(controller, Controller::Uc8253 | Controller::Uc8179);
        require(can_force, Unsupported::ForcedTemperature)?;
        // Higher values select the quick waveforms, which would then count as full refreshes.
        let (min, max) = (config.care.coldest, config.care.hottest);
        if !(min..=max).contains(&given) {
            return Err(ConfigError::TemperatureRange { min, max });
        }
    }
    if let Some(vcom) = config.vcom {
        let scale: VcomScale = VcomScale::of(controller).ok_or(Unsupported::Vcom)?;
        let (min, max) = (scale.voltage(scale.codes.1), scale.voltage(scale.codes.0));
        if !(min..=max).contains(&vcom) {
            return Err(ConfigError::VcomRange { min, max });
        }
    }
    Ok(())
}

pub(crate) fn check_raw(spec: &Spec, opcode: u8) -> Result<(), Unsupported> {
    if spec.controller.otp_programming().contains(&opcode) {
        return Err(Unsupported::OtpProgramming);
    }
    Ok(())
}
