//! What a row of facts about a controller can say.

use embedded_graphics::prelude::Size;

use crate::units::Millivolts;

/// A command byte.
pub type Opcode = u8;

/// One controller.
#[derive(Debug)]
pub struct Facts {
    /// Sources by gates.
    pub ram: Size,
    pub family: FamilyFacts,
}

#[derive(Debug)]
pub enum FamilyFacts {
    Solomon(SolomonFacts),
    UltraChip(UltraChipFacts),
}

#[derive(Debug)]
pub struct SolomonFacts {
    /// Those of the family's optional commands that it has.
    pub commands: &'static [Opcode],
    pub programs_otp: &'static [Opcode],
    pub revision: &'static [u8],
    /// The widths of the RAM addresses. X counts bytes, and Y rows.
    pub x_bits: u32,
    pub y_bits: u32,
    /// How many sources the narrow range drives, if there is one.
    pub narrow_sources: Option<i32>,
    /// The temperature register's steps to a degree. A fraction takes a second byte.
    pub temperature_steps: u8,
    pub red_border: RedBorder,
    pub vcom: Scale,
    pub table: SolomonTable,
}

/// Whether a border that follows a waveform gets its red level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RedBorder {
    Always,
    /// Only with bit 2 of the border register. Without it, VCOM takes the red level's place.
    WhenEnabled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolomonTable {
    /// Five rows of levels over one timing of twelve groups.
    SharedTiming,
    /// Rows of seven-byte groups, each row with its own timing.
    TimedRows,
}

impl SolomonTable {
    pub fn length(self) -> usize {
        match self {
            Self::SharedTiming => 153,
            Self::TimedRows => 227,
        }
    }
}

#[derive(Debug)]
pub struct UltraChipFacts {
    /// Those of the family's optional commands that it has.
    pub commands: &'static [Opcode],
    pub programs_otp: &'static [Opcode],
    pub accepted_while_busy: &'static [Opcode],
    /// Reads whose answer is ready only once BUSY has ended.
    pub slow_reads: &'static [Opcode],
    pub pixels: Pixels,
    /// By the top two bits of the panel setting, until a resolution is sent.
    pub resolutions: [Size; 4],
    /// The widths of a column and of a row number, in resolutions and windows.
    pub column_bytes: usize,
    pub row_bytes: usize,
    pub border_layout: BorderLayout,
    /// The border and polarity register at power-up.
    pub data_interval: u8,
    pub sensor: Sensor,
    pub vcom: Scale,
    pub own_waveform_vcom: VcomSource,
    pub memory: Memory,
    pub revision: &'static [RevisionByte],
    pub tables: UltraChipTables,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pixels {
    /// Two planes of one bit a pixel, with a black/white and a three-colour mode.
    Planes,
    /// One plane of four bits a pixel.
    Nibbles,
}

/// The first byte of the border and polarity register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BorderLayout {
    /// Border in bits 7:6, polarity in bits 5:4.
    TwoBits,
    /// Border in bits 7:5, polarity in bit 4.
    ThreeBits,
    /// A floating border in bit 7, border in bits 5:4, copying in bit 3, polarity in bits 1:0.
    WithSwitches,
}

/// The internal temperature sensor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sensor {
    WholeDegreesWithOffset,
    HalfDegrees,
}

/// What sets VCOM while the panel's own waveform runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VcomSource {
    /// The value that is stored with the waveform.
    Waveform,
    Register,
}

/// Where the panel's own waveforms are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    /// A read gives `dummy_bytes`, and then up to `size` bytes.
    Otp { size: usize, dummy_bytes: usize },
    /// A chip of its own, which the host can reach and put to sleep.
    Flash,
}

#[derive(Clone, Copy, Debug)]
pub enum RevisionByte {
    Fixed(u8),
    /// The byte at this address of the waveform memory.
    Stored(usize),
}

/// The tables in registers, with the bytes of each that a refresh reads.
#[derive(Clone, Copy, Debug)]
pub enum UltraChipTables {
    Groups(GroupTables),
    /// One table for each pixel value, in a layout that no datasheet gives.
    Opaque {
        vcom: usize,
        pixel: usize,
        gates: usize,
    },
}

/// One table for VCOM and one for each transition or ink, and the registers that they run on.
#[derive(Clone, Copy, Debug)]
pub struct GroupTables {
    pub format: GroupFormat,
    pub black_white: usize,
    pub three_color: usize,
    /// Bytes that follow the groups of the VCOM table.
    pub vcom_suffix: usize,
    /// The size of each source level.
    pub levels: Scale,
    /// By the code in the frame rate register, whose higher bits are ignored.
    pub frame_rates_hz: &'static [u16],
    /// The power setting and the frame rate register at power-up.
    pub power_setting: [u8; 5],
    pub frame_rate: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupFormat {
    /// Four levels in one byte, four frame counts, and the runs.
    SixBytes,
    /// The runs, four bytes of level and frames, and the runs of each pair.
    SevenBytes,
}

/// A voltage that goes with a register's code in equal steps.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub zero: Millivolts,
    pub step: Millivolts,
    /// The width of the code.
    pub bits: u32,
    /// A higher code gives the voltage of this one.
    pub highest: u8,
}

impl Scale {
    pub fn voltage(self, register: u8) -> Millivolts {
        let code = (register & u8::MAX >> (8 - self.bits)).min(self.highest);
        Millivolts(self.zero.0 + self.step.0 * i16::from(code))
    }

    pub fn code(self, voltage: Millivolts) -> u8 {
        let steps = (i32::from(voltage.0) - i32::from(self.zero.0)) / i32::from(self.step.0);
        steps.clamp(0, self.highest.into()) as u8
    }
}
