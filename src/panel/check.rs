//! Checks a panel's description against its controller.

use core::fmt;

use embedded_graphics::geometry::Size;

use super::chip::{BorderBits, Family, Width, WindowStyle};
use super::chips::Controller;
use super::halves::Halves;
use super::kinds::{Refresh, WindowedRefresh, last_data};
use super::opcode::uc;
use super::spec::{Mode, PowerOn, Spec};
use super::waveform::Tables;
use crate::color::Inks;

/// Also fills in what follows from the description.
pub(super) const fn check(mut spec: Spec) -> Result<Spec, SpecError> {
    let (family, ram) = (spec.chip.family, spec.chip.ram);
    let Size { width, height } = spec.size;
    // UltraChip windows are at least two bytes wide and two rows high.
    if width < 16 || height < 2 {
        return Err(SpecError("a panel is at least 16x2 pixels"));
    }
    if !spec.ram_offset.is_multiple_of(8) {
        return Err(SpecError("the RAM offset must be a multiple of 8"));
    }
    let sources = if spec.halves.is_some() {
        width / 2
    } else {
        width
    };
    if sources.saturating_add(spec.ram_offset as u32) > ram.width || height > ram.height {
        return Err(SpecError(
            "the glass does not fit the controller's RAM: is the size sources by gates?",
        ));
    }
    if spec.inks.has_color() && !spec.chip.drives_red {
        return Err(SpecError("this controller drives only black and white"));
    }
    let fits_inks = match (spec.chip.pixel_values, spec.inks) {
        (Some(inks), _) => inks as u8 == spec.inks as u8,
        (None, Inks::FourGrays) => has_grays(&spec),
        (None, inks) => inks.are_three_at_most(),
    };
    if !fits_inks {
        return Err(SpecError(
            "the controller does not drive these inks: colour glass has controllers of its own, and \
             greys need a waveform with `to_grays`",
        ));
    }
    if spec.refresh_ms(Refresh::Full).is_none() {
        return Err(SpecError("a panel needs a full refresh"));
    }
    if spec.gray_pass.is_some() && !takes_gray_pass(&spec) {
        return Err(SpecError(
            "a grey pass needs an SSD1677 in greys, with a partial refresh in the panel's memory",
        ));
    }
    // Without windows, all that is refreshed is written first.
    spec.ram_survives_refresh &= !matches!(spec.chip.windows, WindowStyle::None);
    if spec.refresh_ms(Refresh::Differential).is_some()
        && (spec.inks.planes() > 1
            || !spec.ram_survives_refresh
            || matches!(family, Family::SingleRam))
    {
        return Err(SpecError(
            "a differential refresh needs black/white glass and two RAMs that keep a picture",
        ));
    }
    if let Err(error) = check_waveforms(&spec) {
        return Err(error);
    }
    if matches!(spec.chip.windows, WindowStyle::None)
        && !(spec.ram_offset == 0 && matches!(spec.windowed_refresh, WindowedRefresh::Absent))
    {
        return Err(SpecError(
            "this controller has no windows, and so no RAM offset",
        ));
    }
    if let Err(error) = check_rare_facts(&spec) {
        return Err(error);
    }
    if any_programs_otp(&spec) {
        return Err(SpecError("a listed command would program the OTP for good"));
    }
    if matches!(family, Family::Color) {
        return check_color(spec);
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

/// Refuses a fact that the controller's sequence would ignore, or could not follow.
const fn check_rare_facts(spec: &Spec) -> Result<(), SpecError> {
    let (family, color, Size { width, height }) = (spec.chip.family, &spec.color, spec.size);
    let (is_solomon, is_color) = (
        matches!(family, Family::Solomon),
        matches!(family, Family::Color),
    );
    let is_ultrachip = matches!(family, Family::UltraChip);
    let has_two_selects = matches!(spec.halves, Some(Halves::TwoSelects));
    let halves_fit = match spec.halves {
        None => true,
        Some(Halves::Cascade) => {
            is_solomon
                && matches!(
                    (spec.chip.column_field, spec.chip.row_field),
                    (Width::OneByte, Width::TwoBytes)
                )
                && width % 16 == 8
        }
        Some(Halves::TwoSelects) if is_ultrachip => {
            matches!(spec.chip.windows, WindowStyle::PartialMode) && width % 16 == 0 && width >= 32
        }
        Some(Halves::TwoSelects | Halves::Addressed { .. }) => is_color && height % 2 == 0,
    };
    let is_plain = spec.ram_offset == 0 && matches!(spec.windowed_refresh, WindowedRefresh::Absent);
    let has_color_steps = !color.init_by_chip.is_empty()
        || !color.before_refresh.is_empty()
        || !color.after_power_off.is_empty()
        || color.writes_windows
        || matches!(color.power_on, PowerOn::AfterPicture);
    let has_two_planes = (is_solomon || is_ultrachip) && spec.inks.planes() == 2;
    Err(SpecError(match () {
        () if !halves_fit || spec.halves.is_some() && (!is_plain || color.writes_windows) => {
            "two of these controllers cannot share a panel of this size in that way, or with a RAM \
             offset or windows"
        }
        () if has_color_steps && !is_color => "that method is for panels with four inks or more",
        () if color.writes_windows && matches!(spec.chip.windows, WindowStyle::None) => {
            "this controller has no windows"
        }
        () if color.before_paired_window.is_some()
            && !(is_color && has_two_selects && height % 4 == 0) =>
        {
            "paired rows need two colour controllers with a select each, and a multiple of four rows"
        }
        () if (spec.gates_bottom_up || spec.always_in_mode_2) && !is_solomon => {
            "the gate order and the display mode are for Solomon controllers"
        }
        () if spec.resets_after_differential && !is_ultrachip => {
            "a reset after a partial refresh is for UltraChip controllers"
        }
        () if !spec.borders.is_empty() && !is_solomon && !is_color => {
            "border values are for Solomon and colour controllers"
        }
        () if spec.black_white_mode.is_some() && !(has_two_planes && spec.ram_survives_refresh) => {
            "a black/white refresh needs three colours or greys, and two RAMs that keep an image"
        }
        () => return Ok(()),
    }))
}

/// Whether the full refresh has a waveform, or a temperature that may select one, for greys.
const fn has_grays(spec: &Spec) -> bool {
    match spec.mode(Refresh::Full) {
        Some(mode) => {
            spec.chip.pixel_bits == 1 && (mode.waveform.is_some() || mode.forces_temperature)
        }
        None => false,
    }
}

const fn check_color(mut spec: Spec) -> Result<Spec, SpecError> {
    let width = spec.size.width as u16;
    let sources = match (spec.halves, last_data(spec.init, uc::RESOLUTION)) {
        (Some(_), _) => width / 2,
        (None, Some(&[high, low, _, _])) => u16::from_be_bytes([high, low]),
        (None, Some(&[sources, _, _])) => sources as u16,
        (None, _) => 0,
    };
    let per_byte = 8 / spec.inks.planes() as u16;
    let fits = sources >= width && sources <= width.next_multiple_of(8) || spec.halves.is_some();
    if !fits || !sources.is_multiple_of(per_byte) || spec.ram_offset != 0 {
        return Err(SpecError(
            "a colour init list must set 0x61 to the width, in whole bytes, and there is no RAM offset",
        ));
    }
    spec.color.row_len = sources / per_byte;
    if last_data(spec.init, uc::POWER_ON).is_some() {
        spec.color.power_on = PowerOn::InInitList;
    }
    Ok(spec)
}

/// Checks the first bytes of PSR and CDI against the glass.
const fn check_ultrachip(spec: &Spec, setting: u8, polarity: u8) -> Result<(), SpecError> {
    const TABLES_FROM_REGISTERS: u8 = 0x20;
    const BLACK_WHITE: u8 = 0x10;
    const PIXEL_ZERO_IS_BLACK: u8 = 0x10;
    let has_pixel_values = matches!(spec.chip.border_bits, BorderBits::PixelValue);
    if matches!(spec.chip.family, Family::SingleRam) && !has_pixel_values {
        // The two registers are laid out in some other way.
        return Ok(());
    }
    if setting & TABLES_FROM_REGISTERS != 0 {
        return Err(SpecError(
            "0x00 must select the stored waveforms: the driver changes it for any other",
        ));
    }
    match spec.chip.family {
        Family::SingleRam if polarity & PIXEL_ZERO_IS_BLACK == 0 => Err(SpecError(
            "on this controller, 0x50 must have its polarity bit set",
        )),
        Family::SingleRam => Ok(()),
        _ if matches!(spec.inks, Inks::FourGrays) && !has_zero_as_black(spec, polarity) => Err(
            SpecError("for greys, 0x50 must have zero as black and count both RAMs"),
        ),
        _ if spec.chip.drives_red && (setting & BLACK_WHITE == 0) != spec.inks.has_color() => Err(
            SpecError("the black/white bit of 0x00 does not match the inks"),
        ),
        _ => Ok(()),
    }
}

const fn has_zero_as_black(spec: &Spec, polarity: u8) -> bool {
    match spec.chip.border_bits {
        BorderBits::WithFloatBit => polarity & 0x03 == 0x01,
        _ => polarity & 0x30 == 0x10,
    }
}

const fn check_waveforms(spec: &Spec) -> Result<(), SpecError> {
    let mut modes: &[Option<Mode>] = &spec.modes;
    while let [mode, rest @ ..] = modes {
        match mode {
            Some(Mode { waveform: None, .. }) if !spec.chip.has_stored_waveforms => {
                return Err(SpecError(
                    "this controller holds no waveform: give it one with `waveform`",
                ));
            }
            Some(Mode {
                waveform: Some(waveform),
                ..
            }) => match waveform.tables {
                Tables::Encoded {
                    controller, shows, ..
                } if controller as u8 == spec.controller() as u8 && shows.suits(spec.inks) => {}
                _ => {
                    return Err(SpecError(
                        "a panel's waveform must come from `waveform!`, for its controller and its inks",
                    ));
                }
            },
            _ => {}
        }
        modes = rest;
    }
    Ok(())
}

const fn any_programs_otp(spec: &Spec) -> bool {
    let (chip, color) = (spec.chip, &spec.color);
    let mut found: bool = chip.is_programmed_by(spec.init)
        || chip.is_programmed_by(spec.before_windowed_refresh)
        || chip.is_programmed_by(color.before_refresh)
        || chip.is_programmed_by(color.after_power_off)
        || matches!(color.before_paired_window, Some(list) if chip.is_programmed_by(list))
        || matches!(spec.black_white_mode, Some(mode) if chip.is_programmed_by(mode.commands));
    let mut lists = color.init_by_chip;
    while let [(_, list), rest @ ..] = lists {
        found |= chip.is_programmed_by(list);
        lists = rest;
    }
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

/// The partial refresh must load its waveform, since the pass before it leaves another.
const fn takes_gray_pass(spec: &Spec) -> bool {
    matches!(
        (spec.controller(), spec.inks, spec.black_white_mode),
        (
            Controller::Ssd1677,
            Inks::FourGrays,
            Some(Mode { waveform: None, .. })
        )
    )
}
