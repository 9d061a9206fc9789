//! What there is to know about a controller. [`chips`](super::chips) has a row of it for each.

use core::ops::RangeInclusive;

use embedded_graphics::geometry::Size;

use super::chips::Controller;
use super::kinds::{Command, last_data};
use super::table_format::TableFormat;
use crate::units::Millivolts;

/// Controllers that share a sequence of commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// UltraChip controllers with two bit planes.
    UltraChip,
    /// UltraChip controllers with one RAM and several bits a pixel.
    SingleRam,
    Solomon,
}

/// One controller. Sequences, limits and queries ask this, and never which controller it is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Chip {
    pub controller: Controller,
    pub name: &'static str,
    pub family: Family,
    /// Sources by gates.
    pub ram: Size,
    /// A column in the resolution and in a window.
    pub column_field: Width,
    pub border_bits: BorderBits,
    /// The flow in its datasheet lets the border float before the power goes off.
    pub floats_border_before_power_off: bool,
    /// The panel's waveforms are in a flash chip beside it, which sleeps and wakes by command.
    pub waveforms_in_flash: bool,
    /// The least time to allow for a refresh, however quick the glass usually is.
    pub least_timeout_ms: u32,
    pub vcom: VcomScale,
    pub tables: TableFormat,
    /// The register that stands in for the sensor, if it has one.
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

/// Where the border's register has what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BorderBits {
    /// Bits 7:6 pick the border's waveform, and 5:4 are the planes' polarity.
    AbovePolarity,
    /// Bit 7 floats the border, 5:4 pick its waveform, and 1:0 are the planes' polarity.
    WithFloatBit,
    /// Bits 7:5 are a pixel's value.
    PixelValue,
    /// Bits 7:6 pick a source, and 1:0 a waveform.
    SourceAndWaveform,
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
