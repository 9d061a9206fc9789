//! The Solomon command set.

use crate::emulator::chip::facts::{OldPicture, Opcode, SolomonFacts};
use crate::emulator::chip::registers::commands;

commands! {
    GATE_SETTING = 0x01 "driver output control",
    GATE_VOLTAGE = 0x03 "gate voltage",
    SOURCE_VOLTAGE = 0x04 "source voltage",
    PROGRAM_INITIAL_CODE = 0x08 "program initial code into OTP",
    INITIAL_CODE = 0x09 "initial code",
    READ_INITIAL_CODE = 0x0a "read initial code",
    BOOSTER = 0x0c "booster soft start",
    DEEP_SLEEP = 0x10 "deep sleep",
    ENTRY_MODE = 0x11 "data entry mode",
    SOFT_RESET = 0x12 "software reset",
    CHECK_HIGH_VOLTAGE = 0x14 "high voltage check",
    CHECK_SUPPLY = 0x15 "low supply check",
    PROGRAM_PASSWORD = 0x16 "program password into OTP",
    PROGRAM_ALL = 0x17 "run OTP programming sequence",
    SENSOR_SELECT = 0x18 "temperature sensor selection",
    TEMPERATURE = 0x1a "write temperature",
    READ_TEMPERATURE = 0x1b "read temperature",
    SENSOR_WRITE = 0x1c "write external sensor",
    REVISION = 0x1f "read revision",
    ACTIVATE = 0x20 "run update sequence",
    RAM_OPTIONS = 0x21 "RAM options and source range",
    SEQUENCE = 0x22 "update sequence",
    WRITE_FIRST = 0x24 "write black or new picture",
    WRITE_SECOND = 0x26 "write red or old picture",
    READ_RAM = 0x27 "read RAM",
    MEASURE_VCOM = 0x28 "measure VCOM",
    MEASURE_TIME = 0x29 "VCOM measuring time",
    PROGRAM_VCOM = 0x2a "program VCOM into OTP",
    VCOM = 0x2c "VCOM",
    READ_OPTIONS = 0x2d "read display options",
    READ_USER_ID = 0x2e "read user ID",
    STATUS = 0x2f "read status",
    PROGRAM_WAVEFORM = 0x30 "program waveform into OTP",
    LOAD_WAVEFORM = 0x31 "load waveform from OTP",
    TABLE = 0x32 "waveform",
    CALCULATE_CRC = 0x34 "calculate checksum",
    READ_CRC = 0x35 "read checksum",
    PROGRAM_OPTIONS = 0x36 "program options into OTP",
    OPTIONS = 0x37 "display options",
    USER_ID = 0x38 "user ID",
    PROGRAM_MODE = 0x39 "OTP program mode",
    DUMMY_LINES = 0x3a "dummy line period",
    LINE_WIDTH = 0x3b "gate line width",
    BORDER = 0x3c "border",
    TABLE_END = 0x3f "waveform end option",
    READ_RAM_CHOICE = 0x41 "RAM to read",
    WINDOW_X = 0x44 "RAM X window",
    WINDOW_Y = 0x45 "RAM Y window",
    PATTERN_SECOND = 0x46 "fill red RAM with a pattern",
    PATTERN_FIRST = 0x47 "fill black RAM with a pattern",
    COUNTER_X = 0x4e "RAM X counter",
    COUNTER_Y = 0x4f "RAM Y counter",
    ANALOG_BLOCK = 0x74 "analog block control",
    DIGITAL_BLOCK = 0x7e "digital block control",
    NOP = 0x7f "no operation",
    END_OF_FRAME = 0xff "no operation",
}

/// The commands that the second chip of a cascade has to itself.
pub mod cascade {
    use super::Opcode;

    /// What each adds to the first chip's opcode.
    const SECOND: u8 = 0x80;

    super::commands! {
        ENTRY_MODE = 0x91 "second chip: data entry mode",
        WRITE_FIRST = 0xa4 "second chip: write black or new",
        WRITE_SECOND = 0xa6 "second chip: write red or old",
        WINDOW_X = 0xc4 "second chip: RAM X window",
        WINDOW_Y = 0xc5 "second chip: RAM Y window",
        COUNTER_X = 0xce "second chip: RAM X counter",
        COUNTER_Y = 0xcf "second chip: RAM Y counter",
    }

    const OWN: [Opcode; 7] = [
        ENTRY_MODE,
        WRITE_FIRST,
        WRITE_SECOND,
        WINDOW_X,
        WINDOW_Y,
        COUNTER_X,
        COUNTER_Y,
    ];

    /// What a command means to the first chip and to the second.
    pub fn meanings(command: Opcode) -> [Option<Opcode>; 2] {
        if OWN.contains(&command) {
            [None, Some(command - SECOND)]
        } else if OWN.contains(&(command | SECOND)) {
            [Some(command), None]
        } else {
            [Some(command); 2]
        }
    }
}

pub fn name_on(chip: &SolomonFacts, opcode: Opcode) -> Option<&'static str> {
    let has = match opcode {
        PROGRAM_PASSWORD | PROGRAM_ALL | REVISION | DUMMY_LINES | LINE_WIDTH | ANALOG_BLOCK
        | DIGITAL_BLOCK | END_OF_FRAME => chip.commands.contains(&opcode),
        WRITE_SECOND | PATTERN_FIRST | PATTERN_SECOND => chip.old_picture != OldPicture::OtherBank,
        _ => true,
    };
    name(opcode).filter(|_| has)
}
