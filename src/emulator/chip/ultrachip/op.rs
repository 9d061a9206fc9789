//! The UltraChip command set.

use crate::emulator::chip::facts::{
    Memory, Opcode, Pixels, UltraChipFacts, UltraChipTables, Windows,
};
use crate::emulator::chip::registers::commands;

commands! {
    PANEL_SETTING = 0x00 "panel setting",
    POWER_SETTING = 0x01 "power setting",
    POWER_OFF = 0x02 "power off",
    POWER_OFF_SEQUENCE = 0x03 "power off sequence",
    POWER_ON = 0x04 "power on",
    POWER_ON_MEASURE = 0x05 "power on measure",
    BOOSTER = 0x06 "booster soft start",
    DEEP_SLEEP = 0x07 "deep sleep",
    WRITE_FIRST = 0x10 "write black or old picture",
    DATA_STOP = 0x11 "data stop",
    REFRESH = 0x12 "display refresh",
    WRITE_SECOND = 0x13 "write red or new picture",
    DUAL_SPI = 0x15 "dual SPI",
    AUTO_SEQUENCE = 0x17 "auto sequence",
    TABLE_VCOM = 0x20 "VCOM waveform",
    TABLE_WHITE_WHITE = 0x21 "white-to-white waveform",
    TABLE_BLACK_WHITE = 0x22 "black-to-white or red waveform",
    TABLE_WHITE_BLACK = 0x23 "white-to-black or white waveform",
    TABLE_BLACK_BLACK = 0x24 "black-to-black or black waveform",
    TABLE_BORDER = 0x25 "border waveform",
    TABLE_OPTION = 0x2a "waveform option",
    FRAME_RATE = 0x30 "frame rate",
    READ_TEMPERATURE = 0x40 "read temperature",
    SENSOR_SELECT = 0x41 "temperature sensor selection",
    SENSOR_WRITE = 0x42 "write external sensor",
    SENSOR_READ = 0x43 "read external sensor",
    GLASS_CHECK = 0x44 "glass break check",
    DATA_INTERVAL = 0x50 "border, polarity and data interval",
    LOW_POWER = 0x51 "low supply check",
    TIMING = 0x60 "gate and source timing",
    RESOLUTION = 0x61 "resolution",
    ORIGIN = 0x62 "origin of the resolution",
    SCAN_START = 0x65 "gate and source start",
    REVISION = 0x70 "read revision",
    STATUS = 0x71 "read status",
    OTP_CRC = 0x72 "read OTP checksum",
    MEASURE_VCOM = 0x80 "measure VCOM",
    READ_VCOM = 0x81 "read measured VCOM",
    VCOM = 0x82 "VCOM",
    SWITCHED_WINDOW = 0x83 "partial window",
    WINDOW = 0x90 "partial window",
    PARTIAL_IN = 0x91 "partial in",
    PARTIAL_OUT = 0x92 "partial out",
    PROGRAM_MODE = 0xa0 "OTP program mode",
    PROGRAM = 0xa1 "program OTP",
    READ_OTP = 0xa2 "read OTP",
    PROGRAM_ADDRESS = 0xa3 "OTP program address",
    LOAD_WAVEFORM = 0xa5 "load waveform",
    CASCADE = 0xe0 "cascade and forced temperature switch",
    POWER_SAVING = 0xe3 "power saving",
    LOW_POWER_LEVEL = 0xe4 "low supply level",
    FORCE_TEMPERATURE = 0xe5 "forced temperature",
    LOAD_TEMPERATURE = 0xe6 "forced temperature",
    POWER_TUNING = 0xf8 "power optimisation",
}

/// The commands whose data begins with a window.
pub mod windowed {
    super::commands! {
        WRITE_FIRST = 0x14 "write black or old window",
        WRITE_SECOND = 0x15 "write red or new window",
        REFRESH = 0x16 "refresh window",
    }
}

/// The LUTs where a refresh has two stages.
#[allow(dead_code, reason = "greys are only named")]
pub mod stages {
    super::commands! {
        WHITE = 0x21 "white waveform",
        BLACK = 0x22 "black waveform",
        GREY_1 = 0x23 "grey 1 waveform",
        GREY_2 = 0x24 "grey 2 waveform",
        RED_VCOM = 0x25 "VCOM waveform of the red stage",
        RED = 0x26 "red waveform",
        NOT_RED = 0x27 "waveform beside red",
    }
}

/// What opcodes mean where a pixel has four bits.
pub mod nibbles {
    super::commands! {
        WRITE_PIXELS = 0x10 "write picture",
        IMAGE_PROCESS = 0x13 "image process",
        TABLE_BLACK = 0x21 "black waveform",
        TABLE_WHITE = 0x22 "white waveform",
        TABLE_GREY_1 = 0x23 "grey 1 waveform",
        TABLE_GREY_2 = 0x24 "grey 2 waveform",
        TABLE_RED_0 = 0x25 "red 0 waveform",
        TABLE_RED_1 = 0x26 "red 1 waveform",
        TABLE_RED_2 = 0x27 "red 2 waveform",
        TABLE_RED_3 = 0x28 "red 3 waveform",
        TABLE_GATES = 0x29 "all-gates-on waveform",
    }
}

/// What opcodes mean where the waveforms are in a flash.
pub mod flash {
    super::commands! {
        ACCESS = 0x65 "flash access",
        WAKE = 0xab "flash wake",
        SLEEP = 0xb9 "flash sleep",
        LAYOUT = 0xe5 "flash layout",
    }
}

/// Whether a controller has a command of the common set.
pub fn has(chip: &UltraChipFacts, opcode: Opcode) -> bool {
    match opcode {
        DUAL_SPI | AUTO_SEQUENCE | TABLE_BORDER | TABLE_OPTION | GLASS_CHECK | OTP_CRC
        | PROGRAM_ADDRESS | LOW_POWER_LEVEL | POWER_TUNING => chip.commands.contains(&opcode),
        PROGRAM_MODE | PROGRAM => chip.programs_otp.contains(&opcode),
        TABLE_VCOM..=TABLE_BLACK_BLACK => !matches!(chip.tables, UltraChipTables::Loaded),
        WRITE_SECOND => chip.pixels != Pixels::OldAndNewBits,
        READ_OTP => chip.memory != Memory::Flash,
        POWER_ON_MEASURE | CASCADE | POWER_SAVING => chip.pixels != Pixels::Nibbles,
        WINDOW | PARTIAL_IN | PARTIAL_OUT => matches!(
            chip.windows,
            Windows::PartialMode | Windows::PartialModeOrOrigin
        ),
        ORIGIN => chip.windows == Windows::PartialModeOrOrigin,
        SWITCHED_WINDOW => chip.windows == Windows::Switched,
        LOAD_WAVEFORM | LOAD_TEMPERATURE => matches!(chip.tables, UltraChipTables::Loaded),
        _ => true,
    }
}

pub fn name_on(chip: &UltraChipFacts, opcode: Opcode) -> Option<&'static str> {
    (nibbles::name(opcode).filter(|_| chip.pixels == Pixels::Nibbles))
        .or(flash::name(opcode).filter(|_| chip.memory == Memory::Flash))
        .or(windowed::name(opcode).filter(|_| chip.windows == Windows::InCommands))
        .or(stages::name(opcode).filter(|_| matches!(chip.tables, UltraChipTables::Stages { .. })))
        .or(
            (opcode == WRITE_FIRST && chip.pixels == Pixels::OldAndNewBits)
                .then_some("write old and new picture"),
        )
        .or(name(opcode).filter(|_| has(chip, opcode)))
}
