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

/// Checks `spec`, and fills in the fields that are derived from the others.
pub(super) const fn check(mut spec: Spec) -> Result<Spec, SpecError> {
    let (family, ram) = (spec.chip.family, spec.chip.ram);
    let Size { width, height } = spec.size;
    // UltraChip windows are at least two bytes wide and two rows high.
    if width < 16 || height < 2 {
        return Err(SpecError("a panel must have at least 16x2 pixels"));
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
            "the panel does not fit the controller's RAM; give the size as source lines by gate \
             lines, and check the RAM offset",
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
            "the controller does not drive these inks; four inks or more need a controller for \
             those inks, and greys need a waveform with `to_grays`",
        ));
    }
    if spec.refresh_ms(Refresh::Full).is_none() {
        return Err(SpecError(
            "the panel has no full refresh; add one with `refresh` or `waveform`",
        ));
    }
    if spec.gray_pass.is_some() && !takes_gray_pass(&spec) {
        return Err(SpecError(
            "a grey pass needs a four-grey panel with an SSD1677 and a partial refresh in its OTP",
        ));
    }
    // A controller without windows gets the whole image before every refresh.
    spec.ram_survives_refresh &= !matches!(spec.chip.windows, WindowStyle::None);
    if spec.refresh_ms(Refresh::Differential).is_some()
        && (spec.inks.planes() > 1
            || !spec.ram_survives_refresh
            || matches!(family, Family::SingleRam))
    {
        return Err(SpecError(
            "a partial refresh needs a black/white panel and two RAMs that survive a refresh",
        ));
    }
    if let Err(error) = check_waveforms(&spec) {
        return Err(error);
    }
    if matches!(spec.chip.windows, WindowStyle::None)
        && !(spec.ram_offset == 0 && matches!(spec.windowed_refresh, WindowedRefresh::Absent))
    {
        return Err(SpecError(
            "this controller has no RAM windows; remove `ram_offset` and `windowed_refresh`",
        ));
    }
    if let Err(error) = check_rare_facts(&spec) {
        return Err(error);
    }
    if any_programs_otp(&spec) {
        return Err(SpecError(
            "one of the commands would permanently program the OTP; remove it",
        ));
    }
    if matches!(family, Family::Color) {
        return check_color(spec);
    }
    if matches!(family, Family::Solomon) {
        if !matches!(spec.windowed_refresh, WindowedRefresh::Absent) {
            return Err(SpecError(
                "Solomon controllers cannot refresh a window; remove `windowed_refresh`",
            ));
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

/// Refuses a setting that the controller's sequence would ignore, or could not follow.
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
            "`halves` does not suit this controller or panel size, or is combined with a RAM \
             offset or windows"
        }
        () if has_color_steps && !is_color => {
            "`init_by_chip`, `before_refresh`, `after_power_off`, `windowed_writes` and \
             `powered_after_picture` need a panel with four inks or more"
        }
        () if color.writes_windows && matches!(spec.chip.windows, WindowStyle::None) => {
            "this controller has no RAM windows; remove `windowed_writes`"
        }
        () if color.before_paired_window.is_some()
            && !(is_color && has_two_selects && height % 4 == 0) =>
        {
            "`paired_row_windows` needs two colour controllers with a chip select each, and a \
             height that is a multiple of 4"
        }
        () if (spec.gates_bottom_up || spec.always_in_mode_2) && !is_solomon => {
            "`gates_bottom_up` and `always_in_mode_2` need a Solomon controller"
        }
        () if spec.resets_after_differential && !is_ultrachip => {
            "`reset_after_differential` needs an UltraChip controller"
        }
        () if !spec.borders.is_empty() && !is_solomon && !is_color => {
            "`borders` needs a Solomon or colour controller"
        }
        () if spec.black_white_mode.is_some() && !(has_two_planes && spec.ram_survives_refresh) => {
            "`black_white_refresh` needs a three-colour or grey panel, and two RAMs that survive a \
             refresh"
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
            "a colour panel's init list must set 0x61 to the width, rounded up to whole bytes, and \
             the panel cannot have a RAM offset",
        ));
    }
    spec.color.row_len = sources / per_byte;
    if last_data(spec.init, uc::POWER_ON).is_some() {
        spec.color.power_on = PowerOn::InInitList;
    }
    Ok(spec)
}

/// Checks the first bytes of PSR and CDI against the panel.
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
            "0x00 must select the stored waveforms, so clear bit 5; the driver sets that bit when \
             it sends a waveform",
        ));
    }
    match spec.chip.family {
        Family::SingleRam if polarity & PIXEL_ZERO_IS_BLACK == 0 => Err(SpecError(
            "on this controller, 0x50 must have its polarity bit set",
        )),
        Family::SingleRam => Ok(()),
        _ if matches!(spec.inks, Inks::FourGrays) && !has_zero_as_black(spec, polarity) => Err(
            SpecError("for greys, 0x50 must make zero black and use both RAMs"),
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
                    "this controller holds no waveform; use `waveform` in place of `refresh`",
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

/// The reason why [`SpecBuilder::build`](super::SpecBuilder::build) refused a panel's description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SpecError(&'static str);

impl SpecError {
    /// Returns the message. Unlike `Display`, this works in a `const` context.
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

/// The partial refresh must load its waveform from OTP, because the grey pass overwrites the LUT.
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
