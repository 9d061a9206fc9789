//! The commands of the colour family. Each vendor adds registers that no source explains.

use super::facts::ColorFacts;
use crate::emulator::chip::facts::Opcode;
use crate::emulator::chip::registers::commands;

commands! {
    PANEL_SETTING = 0x00 "panel setting",
    POWER_SETTING = 0x01 "power setting",
    POWER_OFF = 0x02 "power off",
    POWER_OFF_SEQUENCE = 0x03 "power off sequence",
    POWER_ON = 0x04 "power on",
    BOOSTER = 0x06 "booster soft start",
    DEEP_SLEEP = 0x07 "deep sleep",
    WRITE = 0x10 "write picture",
    REFRESH = 0x12 "display refresh",
    FRAME_RATE = 0x30 "frame rate",
    READ_TEMPERATURE = 0x40 "read temperature",
    SENSOR_SELECT = 0x41 "temperature sensor selection",
    DATA_INTERVAL = 0x50 "border and data interval",
    TIMING = 0x60 "gate and source timing",
    RESOLUTION = 0x61 "resolution",
    STATUS = 0x71 "read status",
    VCOM = 0x82 "VCOM",
    WINDOW = 0x83 "partial window",
    ADDRESS = 0xa2 "chip that is addressed",
    LOAD_WAVEFORM = 0xa5 "load waveform",
    CASCADE = 0xe0 "cascade and forced temperature switch",
    POWER_SAVING = 0xe3 "power saving",
    FORCE_TEMPERATURE = 0xe6 "forced temperature",
}

pub fn name_on(chip: &ColorFacts, opcode: Opcode) -> Option<&'static str> {
    let has = match opcode {
        WINDOW => chip.window_end.is_some(),
        LOAD_WAVEFORM => chip.loads_waveform,
        // Only panels with two chips behind one chip select have it.
        ADDRESS => false,
        _ => true,
    };
    name(opcode).filter(|_| has)
}
