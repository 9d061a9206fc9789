//! Names for the command bytes, with the datasheets' mnemonics.

/// UltraChip controllers.
pub(crate) mod uc {
    /// PSR
    pub const PANEL_SETTING: u8 = 0x00;
    /// PWR
    pub const POWER_SETTING: u8 = 0x01;
    /// POF
    pub const POWER_OFF: u8 = 0x02;
    /// PFS
    pub const POWER_OFF_TIME: u8 = 0x03;
    /// PON
    pub const POWER_ON: u8 = 0x04;
    /// BTST
    pub const BOOSTER: u8 = 0x06;
    /// DSLP
    pub const DEEP_SLEEP: u8 = 0x07;
    /// DTM1: the black plane, the old image of a black/white panel, or the pixels of a single RAM.
    pub const DATA_1: u8 = 0x10;
    /// DRF
    pub const REFRESH: u8 = 0x12;
    /// DTM2: the red plane, or the new image of a black/white panel.
    pub const DATA_2: u8 = 0x13;
    /// PDTM1, where a window is given with its data.
    pub const WINDOW_DATA_1: u8 = 0x14;
    /// PDTM2, the same.
    pub const WINDOW_DATA_2: u8 = 0x15;
    /// PDRF, the same.
    pub const WINDOW_REFRESH: u8 = 0x16;
    /// DUSPI
    pub const DUAL_SPI: u8 = 0x15;
    /// LUTC. The other tables follow it.
    pub const FIRST_TABLE: u8 = 0x20;
    /// LUTWB. Where there are only two tables, it is the first.
    pub const TO_WHITE_TABLE: u8 = 0x23;
    /// LUTOPT
    pub const TABLE_OPTIONS: u8 = 0x2a;
    /// PLL
    pub const FRAME_RATE: u8 = 0x30;
    /// TSC
    pub const READ_TEMPERATURE: u8 = 0x40;
    /// TSE
    pub const SENSOR: u8 = 0x41;
    /// PBC
    pub const CHECK_GLASS: u8 = 0x44;
    /// CDI
    pub const BORDER_AND_POLARITY: u8 = 0x50;
    /// LPD
    pub const CHECK_SUPPLY: u8 = 0x51;
    /// EVS
    pub const END_VOLTAGE: u8 = 0x52;
    /// TCON
    pub const GATE_TIMING: u8 = 0x60;
    /// TRES
    pub const RESOLUTION: u8 = 0x61;
    /// GSST
    pub const FIRST_LINES: u8 = 0x65;
    /// DAM, where the waveforms are in a flash chip.
    pub const FLASH_ACCESS: u8 = 0x65;
    /// REV
    pub const READ_REVISION: u8 = 0x70;
    /// FLG
    pub const READ_STATUS: u8 = 0x71;
    /// AMV
    pub const MEASURE_VCOM: u8 = 0x80;
    /// VV
    pub const READ_VCOM: u8 = 0x81;
    /// VDCS
    pub const VCOM: u8 = 0x82;
    /// A window whose last byte enables it.
    pub const FLAGGED_WINDOW: u8 = 0x83;
    /// PTL
    pub const PARTIAL_WINDOW: u8 = 0x90;
    /// PTIN
    pub const PARTIAL_IN: u8 = 0x91;
    /// PTOUT
    pub const PARTIAL_OUT: u8 = 0x92;
    /// ROTP
    pub const READ_OTP: u8 = 0xa2;
    /// Which of two controllers behind one chip select listens: 1, 2, or 0 for both.
    pub const ADDRESS_CHIP: u8 = 0xa2;
    /// Loads the waveform that [`WAVEFORM_CODE`] picks.
    pub const LOAD_WAVEFORM: u8 = 0xa5;
    /// For that flash, during flash access.
    pub const FLASH_WAKE: u8 = 0xab;
    /// For that flash, during flash access.
    pub const FLASH_SLEEP: u8 = 0xb9;
    /// CCSET
    pub const CASCADE: u8 = 0xe0;
    /// PWS
    pub const POWER_SAVING: u8 = 0xe3;
    /// LVSEL
    pub const SUPPLY_THRESHOLD: u8 = 0xe4;
    /// TSSET
    pub const FORCE_TEMPERATURE: u8 = 0xe5;
    /// Where the waveforms are in a flash chip. The datasheet uses it in a flow chart, but does not
    /// list it.
    pub const FLASH_MODE: u8 = 0xe5;
    /// Where the host picks the stored waveform.
    pub const WAVEFORM_CODE: u8 = 0xe6;
    /// An address and a value, for registers that no datasheet lists.
    pub const HIDDEN_REGISTER: u8 = 0xf8;
}

/// Solomon controllers.
pub(crate) mod ssd {
    pub const GATES: u8 = 0x01;
    pub const GATE_VOLTAGE: u8 = 0x03;
    pub const SOURCE_VOLTAGES: u8 = 0x04;
    pub const BOOSTER: u8 = 0x0c;
    pub const DEEP_SLEEP: u8 = 0x10;
    pub const ENTRY_MODE: u8 = 0x11;
    pub const SOFT_RESET: u8 = 0x12;
    pub const CHECK_SUPPLY: u8 = 0x15;
    pub const SENSOR: u8 = 0x18;
    pub const FORCE_TEMPERATURE: u8 = 0x1a;
    pub const READ_TEMPERATURE: u8 = 0x1b;
    pub const READ_REVISION: u8 = 0x1f;
    pub const ACTIVATE: u8 = 0x20;
    pub const RAM_OPTIONS: u8 = 0x21;
    pub const SEQUENCE: u8 = 0x22;
    /// The black plane, or the new image of a black/white panel.
    pub const RAM_1: u8 = 0x24;
    /// The red plane, or the old image of a black/white panel.
    pub const RAM_2: u8 = 0x26;
    pub const MEASURE_VCOM: u8 = 0x28;
    pub const MEASURE_VCOM_TIME: u8 = 0x29;
    pub const VCOM: u8 = 0x2c;
    pub const READ_OPTIONS: u8 = 0x2d;
    pub const READ_USER_ID: u8 = 0x2e;
    pub const READ_STATUS: u8 = 0x2f;
    pub const TABLE: u8 = 0x32;
    pub const DISPLAY_OPTIONS: u8 = 0x37;
    pub const DUMMY_LINES: u8 = 0x3a;
    pub const LINE_WIDTH: u8 = 0x3b;
    pub const BORDER: u8 = 0x3c;
    pub const END_OPTION: u8 = 0x3f;
    pub const X_WINDOW: u8 = 0x44;
    pub const Y_WINDOW: u8 = 0x45;
    pub const X_COUNTER: u8 = 0x4e;
    pub const Y_COUNTER: u8 = 0x4f;
    pub const ANALOG_BLOCK: u8 = 0x74;
    pub const DIGITAL_BLOCK: u8 = 0x7e;
    /// Added to a command that addresses or writes RAM, for the second chip of a cascade.
    pub const SECOND_CHIP: u8 = 0x80;
}
