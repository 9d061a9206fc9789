//! The properties of a controller. [`chips`](super::chips) has a row of them for each controller.

use core::ops::RangeInclusive;

use embedded_graphics::geometry::Size;

use super::chips::Controller;
use super::kinds::{Command, last_data};
use super::table_format::TableFormat;
use crate::color::Inks;
use crate::units::{Celsius, Millivolts};

/// Controllers that share a sequence of commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// UltraChip controllers with two bit planes, and other makers' that take their commands.
    UltraChip,
    /// UltraChip-style controllers with one RAM, and several bits a pixel.
    SingleRam,
    Solomon,
    /// Controllers of panels with four inks or more, whose one RAM holds each pixel's ink.
    Color,
}

/// One controller's properties. Sequences, limits and queries test these, never the model.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Chip {
    pub controller: Controller,
    pub name: &'static str,
    pub family: Family,
    /// Sources by gates.
    pub ram: Size,
    /// The replies to its read commands are known.
    pub answers_queries: bool,
    /// A datasheet gives the border's register, so the border can have any colour.
    pub has_known_border: bool,
    pub takes_external_sensor: bool,
    /// It can drive a three-colour panel as black/white, with an old and a new image.
    pub has_black_white_mode: bool,
    /// A column in the resolution and in a window. A Solomon controller counts bytes in one byte,
    /// and pixels in two.
    pub column_field: Width,
    pub row_field: Width,
    pub windows: WindowStyle,
    /// A window's last row is given as the one after it.
    pub window_ends_past_last_row: bool,
    /// The most rows that a refresh of a window may have.
    pub tallest_refresh: u16,
    /// The bits per pixel in the first RAM. A second RAM always has one.
    pub pixel_bits: u8,
    pub drives_red: bool,
    /// The inks that it numbers, if it is of the colour family.
    pub pixel_values: Option<Inks>,
    /// One command writes two banks in turn. Each refresh uses the other bank as the old image.
    pub alternates_banks: bool,
    /// Its RAM is known to survive a reset and the lighter deep sleep.
    pub keeps_ram_asleep: bool,
    /// The parameter for its deepest sleep.
    pub sleep_code: u8,
    /// Each flush begins with a soft reset, which is known to keep the RAM.
    pub resets_in_each_flush: bool,
    /// It can load a waveform from the panel's memory.
    pub has_stored_waveforms: bool,
    /// It has a second display mode, which compares the new image with the old one.
    pub has_display_modes: bool,
    /// If the host picks the stored waveform: each code, with the highest temperature that it
    /// suits.
    pub waveform_codes: &'static [(Celsius, u8)],
    /// What follows the commands to refresh and to power off.
    pub action_data: &'static [u8],
    /// Chip select must rise after every byte.
    pub takes_single_bytes: bool,
    /// Its vendors turn the voltages down and wait before the power goes off.
    pub discharges_before_power_off: bool,
    pub border_bits: BorderBits,
    /// The flow in its datasheet lets the border float before the power goes off.
    pub floats_border_before_power_off: bool,
    /// The panel's waveforms are in a flash chip beside it, which sleeps and wakes by command.
    pub waveforms_in_flash: bool,
    /// The least time to allow for a refresh, however quick the panel usually is.
    pub least_timeout_ms: u32,
    /// `None` if the steps of its VCOM register are not known.
    pub vcom: Option<VcomScale>,
    pub tables: TableFormat,
    /// The width of the register that overrides the temperature sensor, if there is one.
    pub forced_temperature: Option<Width>,
    /// The bits of its own sensor's whole degrees, the sign included.
    pub sensor_bits: u8,
    /// What it can compare its supply with, in steps of 100 mV.
    pub supply_thresholds: RangeInclusive<Millivolts>,
    pub checks_glass: bool,
    pub revision: Option<&'static RevisionReply>,
    pub otp_reply: Option<OtpReply>,
    /// The commands whose effect cannot be undone.
    pub otp_programming: &'static [u8],
}

impl Chip {
    /// Whether a command in `list` would program the OTP.
    pub const fn is_programmed_by(&self, list: &[Command]) -> bool {
        let mut opcodes = self.otp_programming;
        while let [opcode, rest @ ..] = opcodes {
            if last_data(list, *opcode).is_some() {
                return true;
            }
            opcodes = rest;
        }
        false
    }
}

/// The bytes that a number takes in a command's parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    OneByte = 1,
    TwoBytes = 2,
}

/// How a part of the RAM is addressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WindowStyle {
    /// In registers that always apply.
    Registers,
    /// In a register that applies between two commands.
    PartialMode,
    /// By other commands for writing and refreshing, whose data begin with the window.
    InData,
    /// In one register, whose last byte enables the window.
    Flagged,
    None,
}

/// The layout of an UltraChip controller's border register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BorderBits {
    /// Bits 7:6 pick the border's waveform, and 5:4 are the planes' polarity.
    AbovePolarity,
    /// Bit 7 floats the border, 5:4 pick its waveform, and 1:0 are the planes' polarity.
    WithFloatBit,
    /// Bits 7:5 are a pixel's value.
    PixelValue,
}

/// A VCOM register: `zero_mv + code * step_mv` below ground.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VcomScale {
    pub zero_mv: u16,
    pub step_mv: u16,
    pub codes: RangeInclusive<u8>,
    /// The register's value is the code shifted left by this.
    pub shift: u8,
    /// The bits that a measurement sets.
    pub measured_mask: u8,
}

impl VcomScale {
    const fn voltage(&self, code: u8) -> Millivolts {
        Millivolts(-((self.zero_mv + code as u16 * self.step_mv) as i16))
    }

    pub const fn range(&self) -> RangeInclusive<Millivolts> {
        self.voltage(*self.codes.end())..=self.voltage(*self.codes.start())
    }

    /// The register value nearest to `vcom`.
    pub const fn encode(&self, vcom: Millivolts) -> u8 {
        let half_step = (self.step_mv / 2) as i16;
        let mut code = *self.codes.start();
        while code < *self.codes.end() && self.voltage(code).0 - half_step >= vcom.0 {
            code += 1;
        }
        code << self.shift
    }

    /// The voltage that a measurement found.
    pub fn decode(&self, register: u8) -> Millivolts {
        let steps = u16::from(register & self.measured_mask);
        Millivolts(-((self.zero_mv + steps * (self.step_mv >> self.shift)) as i16))
    }
}

/// Where the revisions are in the reply that gives them.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RevisionReply {
    pub len: usize,
    pub chip_at: usize,
    pub chip_mask: u8,
    /// From the most significant byte down.
    pub waveform_at: &'static [usize],
}

/// How much of the OTP can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OtpReply {
    pub len: usize,
    /// Bytes that come first and mean nothing.
    pub dummy_len: usize,
}
