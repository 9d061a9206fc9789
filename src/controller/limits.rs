//! Checks settings and raw commands against what the panel and its controller can do.

use crate::color::Inks;
use crate::config::{
    Border, ColorMode, Config, ConfigError, Extent, TemperatureSource, Unsupported,
};
use crate::panel::opcode::ssd::SECOND_CHIP;
use crate::panel::waveform::Tables;
use crate::panel::{Halves, Refresh, Spec, Waveform, WindowedRefresh};

pub(crate) fn check_config(spec: &'static Spec, config: &Config) -> Result<(), ConfigError> {
    let chip = spec.chip;
    let require = |holds: bool, what: Unsupported| -> Result<(), Unsupported> {
        if holds { Ok(()) } else { Err(what) }
    };
    if config.color_mode == ColorMode::BlackWhite && spec.inks != Inks::BlackWhite {
        require(
            chip.has_black_white_mode && spec.inks.has_color(),
            Unsupported::BlackWhiteMode,
        )?;
    }
    for waveform in config.waveforms {
        let refresh: Refresh = waveform.refresh;
        let knows_layout = !chip.tables.lengths.is_empty() && !spec.refuses_user_waveforms;
        require(knows_layout, Unsupported::Waveform)?;
        let is_fast_gray = spec.inks == Inks::FourGrays && refresh == Refresh::Fast;
        require(!is_fast_gray, Unsupported::Refresh(refresh))?;
        check_tables(spec, config, waveform)?;
        for command in waveform.commands {
            check_raw(spec, command.opcode)?;
        }
        let has_old_picture: bool = spec.has_two_rams() && spec.ram_survives_refresh;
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
    require(
        config.border.is_none_or(|border| spec.takes_border(border)),
        Unsupported::Border,
    )?;
    if config.temperature_source == TemperatureSource::External {
        require(chip.takes_external_sensor, Unsupported::ExternalSensor)?;
    }
    if config.border == Some(Border::Red) {
        require(config.has_color(spec), Unsupported::RedBorder)?;
    }
    if let TemperatureSource::Forced(given) = config.temperature_source {
        require(
            chip.forced_temperature.is_some(),
            Unsupported::ForcedTemperature,
        )?;
        // Higher values select the partial or fast waveforms, which would count as full refreshes.
        let (min, max) = (config.care.coldest, config.care.hottest);
        if !(min..=max).contains(&given) {
            return Err(ConfigError::TemperatureRange { min, max });
        }
    }
    if let Some(vcom) = config.vcom {
        let (min, max) = chip
            .vcom
            .as_ref()
            .ok_or(Unsupported::Vcom)?
            .range()
            .into_inner();
        if !(min..=max).contains(&vcom) {
            return Err(ConfigError::VcomRange { min, max });
        }
    }
    Ok(())
}

fn check_tables(
    spec: &'static Spec,
    config: &Config,
    waveform: &Waveform,
) -> Result<(), ConfigError> {
    let (refresh, format) = (waveform.refresh, &spec.chip.tables);
    let inks = if refresh != Refresh::Differential && config.has_second_plane(spec) {
        spec.inks
    } else {
        Inks::BlackWhite
    };
    match waveform.tables {
        Tables::Bytes(tables) if !format.takes(tables) => Err(ConfigError::WaveformLengths {
            refresh,
            expected: format.lengths,
        }),
        Tables::Encoded {
            controller, shows, ..
        } if controller != spec.controller() || !shows.suits(inks) => {
            Err(ConfigError::WaveformMismatch { refresh })
        }
        _ => Ok(()),
    }
}

pub(crate) fn check_raw(spec: &Spec, opcode: u8) -> Result<(), Unsupported> {
    let opcode = match spec.halves {
        Some(Halves::Cascade) => opcode & !SECOND_CHIP,
        _ => opcode,
    };
    if spec.chip.otp_programming.contains(&opcode) {
        return Err(Unsupported::OtpProgramming);
    }
    Ok(())
}
