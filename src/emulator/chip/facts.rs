//! What a row of facts about a controller can say.

use embedded_graphics::prelude::Size;

use super::color::facts::ColorFacts;
use crate::emulator::setup::RamBehavior;
use crate::units::Millivolts;

/// A command byte.
pub type Opcode = u8;

/// Used where a frame rate is not known.
pub const USUAL_FRAME_RATE_HZ: u16 = 50;

/// One controller.
#[derive(Debug)]
pub struct Facts {
    /// Sources by gates.
    pub ram: Size,
    /// How two of them share a panel that is wider than the RAM, if they can.
    pub pairing: Option<Pairing>,
    pub family: FamilyFacts,
}

impl Facts {
    pub const fn paired(mut self, pairing: Pairing) -> Self {
        self.pairing = Some(pairing);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pairing {
    /// Behind one chip select, where the second chip has RAM commands of its own. It drives the
    /// left half, and the first chip the right half from the right edge inwards.
    Cascade,
    /// With a chip select each, chip 0 on the left.
    Selects,
    /// Behind one chip select, where a register says which of them the commands are for.
    Addressed,
}

impl Pairing {
    pub fn has_one_select(self) -> bool {
        self != Self::Selects
    }
}

#[derive(Debug)]
pub enum FamilyFacts {
    Solomon(SolomonFacts),
    UltraChip(UltraChipFacts),
    Color(ColorFacts),
}

#[derive(Debug)]
pub struct SolomonFacts {
    /// Those of the family's optional commands that it has.
    pub commands: &'static [Opcode],
    pub programs_otp: &'static [Opcode],
    pub revision: &'static [u8],
    pub x_unit: XUnit,
    /// The widths of the RAM addresses. A Y of eight bits is sent as one byte.
    pub x_bits: u32,
    pub y_bits: u32,
    /// While X counts down, the first bit of a byte is its rightmost pixel.
    pub falling_x_mirrors_bytes: bool,
    /// Each RAM has an address counter of its own. The commands set both.
    pub counter_for_each_ram: bool,
    pub old_picture: OldPicture,
    /// Whether the lighter of the two deep sleeps keeps the RAM.
    pub sleep_keeps_ram: bool,
    /// How many sources the narrow range drives, if there is one.
    pub narrow_sources: Option<i32>,
    /// The temperature register's steps to a degree. A fraction takes a second byte.
    pub temperature_steps: u8,
    pub red_border: RedBorder,
    pub vcom: Scale,
    pub table: SolomonTable,
}

/// What an X address counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum XUnit {
    Bytes,
    /// In an address of two bytes, whose low three bits do not count.
    Pixels,
}

/// Where a refresh finds the old image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OldPicture {
    /// In a RAM with its own write command. A bit in one byte of the display options turns
    /// on ping-pong, which renews it after each refresh in mode 2.
    SecondRam {
        ping_pong_byte: usize,
        ping_pong: RamBehavior,
    },
    /// Each refresh changes the bank behind the one write command. Such a chip has no red level,
    /// no display modes and no RAM options.
    OtherBank,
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
    /// Twenty phases, each a byte of levels and a nibble of frames.
    Phases,
    /// Five pairs of phases that repeat.
    PhasePairs,
    /// Five rows of levels over one timing, whose groups repeat only as a whole.
    WholeGroups { groups: usize, has_rates: bool },
    /// Five rows of levels over one timing of twelve groups, whose pairs repeat too.
    SharedTiming,
    /// Rows of seven-byte groups, each row with its own timing.
    TimedRows,
}

impl SolomonTable {
    pub fn length(self) -> usize {
        match self {
            Self::Phases => 30,
            Self::PhasePairs => 29,
            Self::WholeGroups { groups, has_rates } => {
                10 * groups + usize::from(has_rates) * groups / 2
            }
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
    pub windows: Windows,
    /// Whether Data Stop starts a refresh once a whole frame has arrived.
    pub data_stop_refreshes: bool,
    /// On black/white panels, every refresh copies the new image over the old.
    pub copies_unasked: bool,
    /// By the top two bits of the panel setting, until a resolution is sent.
    pub resolutions: [Size; 4],
    /// The widths of a column and of a row number, in resolutions and windows.
    pub column_bytes: usize,
    pub row_bytes: usize,
    pub border_layout: BorderLayout,
    /// The panel setting at power-up.
    pub panel_setting: u8,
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
    /// The old and the new image, a plane each, and no other mode.
    MonoPlanes,
    /// Two bits a pixel from black to white, and a plane of one bit for red.
    GreysAndRed,
    /// One plane of two bits a pixel: the old image's, then the new one's.
    OldAndNewBits,
    /// One plane of four bits a pixel.
    Nibbles,
}

/// How writes and refreshes are confined to a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Windows {
    None,
    /// By a register, between Partial In and Partial Out.
    PartialMode,
    /// The same, and also by the resolution with an origin.
    PartialModeOrOrigin,
    /// By a register whose last byte switches it on.
    Switched,
    /// By other write and refresh commands, whose data begins with the window.
    InCommands,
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
    /// The polarity of all planes in bit 4. What the other bits do to the border is not known.
    PolarityOnly,
}

/// The internal temperature sensor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sensor {
    WholeDegreesWithOffset,
    HalfDegrees,
}

/// What sets VCOM while the factory waveform runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VcomSource {
    /// The value that is stored with the waveform.
    Waveform,
    Register,
}

/// Where the factory waveforms are kept.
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

/// The LUTs in registers, with the bytes of each that a refresh reads.
#[derive(Clone, Copy, Debug)]
pub enum UltraChipTables {
    Groups(GroupTables),
    /// They always run: a stage for black and white and then one for red, each with its VCOM LUT. A
    /// LUT is five groups of two bytes of level and frames, and the runs.
    Stages {
        /// The size of the black and the white level.
        full_level: Millivolts,
        red_level: Scale,
        frame_rates: FrameRates,
    },
    /// There are none. A command loads one of the panel's own: the full one at a forced
    /// temperature, and otherwise the partial one.
    Loaded,
    /// One LUT for each pixel value, in a layout that no datasheet gives.
    Opaque {
        vcom: usize,
        pixel: usize,
        gates: usize,
    },
}

/// One LUT for VCOM and one for each transition or ink, and the registers that they run on.
#[derive(Clone, Copy, Debug)]
pub struct GroupTables {
    pub format: GroupFormat,
    pub rows: TableRows,
    pub black_white: usize,
    pub three_color: usize,
    /// A black/white LUT may end after this many bytes, if that is short of its length.
    pub black_white_enough: Option<usize>,
    /// Bytes that come before the groups of the VCOM LUT, and bytes that follow them.
    pub vcom_prefix: usize,
    pub vcom_suffix: usize,
    /// The size of each source level.
    pub levels: Scale,
    pub frame_rates: FrameRates,
    /// The power setting and the frame rate register at power-up.
    pub power_setting: [u8; 5],
    pub frame_rate: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableRows {
    /// VCOM and the four transitions, or VCOM and the three inks.
    Transitions,
    /// Only to white and to black. The high polarity bit spares unchanged pixels.
    Targets,
}

/// What the code in the frame rate register gives.
#[derive(Clone, Copy, Debug)]
pub enum FrameRates {
    /// In hertz by the code, whose higher bits are ignored.
    Listed(&'static [u16]),
    /// One step more than the low six bits say.
    Steps { millihertz: u32 },
    /// Only one code's rate is known, and the others are taken to give the usual one.
    OneKnown { code: u8, hz: u16 },
}

impl FrameRates {
    pub fn hz(self, register: u8) -> u16 {
        match self {
            Self::Listed(rates) => rates[usize::from(register) % rates.len()],
            Self::Steps { millihertz } => {
                ((u32::from(register & 0x3f) + 1) * millihertz / 1000) as u16
            }
            Self::OneKnown { code, hz } if code == register => hz,
            Self::OneKnown { .. } => USUAL_FRAME_RATE_HZ,
        }
    }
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
    pub const fn new(zero_mv: i16, step_mv: i16, bits: u32, highest: u8) -> Self {
        Self {
            zero: Millivolts(zero_mv),
            step: Millivolts(step_mv),
            bits,
            highest,
        }
    }

    pub fn voltage(self, register: u8) -> Millivolts {
        let code = (register & u8::MAX >> (8 - self.bits)).min(self.highest);
        Millivolts(self.zero.0 + self.step.0 * i16::from(code))
    }

    pub fn code(self, voltage: Millivolts) -> u8 {
        let steps = (i32::from(voltage.0) - i32::from(self.zero.0)) / i32::from(self.step.0);
        steps.clamp(0, self.highest.into()) as u8
    }
}
