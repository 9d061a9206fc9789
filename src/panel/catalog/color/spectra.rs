//! Spectra 6 panels.

use super::*;
use crate::panel::Chips::{Both, First, Second};

const WAVESHARE_SMALL: &[Command] = &[
    Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
    Command::new(POWER_SETTING, &[0x3f]),
    Command::new(PANEL_SETTING, &[0x5f, 0x69]),
    Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
    Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
    Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x17]),
    Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
    Command::new(GATE_TIMING, &[0x02, 0x00]),
    Command::new(FRAME_RATE, &[0x08]),
    Command::new(BORDER_AND_POLARITY, &[0x3f]),
    Command::new(RESOLUTION, &[0x01, 0x90, 0x02, 0x58]),
    Command::new(POWER_SAVING, &[0x2f]),
    Command::new(0x84, &[0x01]),
];

const fn pimoroni(resolution: &'static [u8]) -> [Command; 13] {
    [
        Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
        Command::new(POWER_SETTING, &[0x3f]),
        Command::new(PANEL_SETTING, &[0x5f, 0x69]),
        Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
        Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
        Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x17]),
        Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
        Command::new(GATE_TIMING, &[0x02, 0x00]),
        Command::new(FRAME_RATE, &[0x08]),
        Command::new(BORDER_AND_POLARITY, &[0x3f]),
        Command::new(RESOLUTION, resolution),
        Command::new(POWER_SAVING, &[0x2f]),
        Command::new(VCOM, &[0x01]),
    ]
}

/// Good Display's sample program for the 13.3 inch panel sends this before each window.
const BEFORE_WINDOW: &[Command] = &[Command::new(0xf0, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10])];

built_in! {
    /// Waveshare 3.6 (E): 400x600, Spectra 6.
    #[sold_as("Waveshare 3.6 (E)")]
    pub struct Epd3in6e = glass("epd3in6e", UnnamedSpectra, Size::new(400, 600))
        .wake_ms(210)
        .spi_hz(10_000_000)
        .init(WAVESHARE_SMALL)
        .powered_after_picture()
        .before_refresh(&[Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x27])])
        .refresh(Full, ASSUMED_SPECTRA_MS, &[]);

    /// Waveshare 4.0 (E): 400x600, Spectra 6.
    #[sold_as("Waveshare 4.0 (E)")]
    pub struct Epd4in0e = glass("epd4in0e", UnnamedSpectra, Size::new(400, 600))
        .wake_ms(30)
        .spi_hz(10_000_000)
        .init(WAVESHARE_SMALL)
        .powered_after_picture()
        .before_refresh(&[Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x27])])
        .refresh(Full, ASSUMED_SPECTRA_MS, &[]);

    /// E640: 400x600, Spectra 6.
    #[sold_as("Pimoroni Inky Impression 4")]
    pub struct E640 = glass("e640", UnnamedSpectra, Size::new(400, 600))
        .marks("Spectra 6")
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(10)
        .spi_hz(10_000_000)
        .busy_pull(Pull::Up)
        .init(&const { pimoroni(&[0x01, 0x90, 0x02, 0x58]) })
        .powered_after_picture()
        .before_refresh(&[Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x47])])
        .refresh(Full, ASSUMED_SPECTRA_MS, &[]);

    /// GDEP073E01: 800x480, Spectra 6.
    #[sold_as("Good Display 7.3 Spectra 6")]
    pub struct Gdep073e01 = glass("gdep073e01", UnnamedSpectra, Size::new(800, 480))
        .reset_timing(ResetTiming::new(50, 20, 20))
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f]),
            Command::new(PANEL_SETTING, &[0x5f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x49]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(0x84, &[0x01]),
            Command::new(POWER_SAVING, &[0x2f]),
        ])
        .refresh(Full, 12_500, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, &[Command::new(BORDER_AND_POLARITY, &[0xff])])
        .borders(&[(Border::White, 0x3f), (Border::Floating, 0xff)]);

    /// Waveshare 7.3 (E): 800x480, Spectra 6.
    #[sold_as("Waveshare 7.3 (E)")]
    pub struct Epd7in3e = glass("epd7in3e", UnnamedSpectra, Size::new(800, 480))
        .marks("Six colours, with no orange")
        .wake_ms(30)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f]),
            Command::new(PANEL_SETTING, &[0x5f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x49]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(FRAME_RATE, &[0x03]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(0x84, &[0x01]),
            Command::new(POWER_SAVING, &[0x2f]),
        ])
        .refresh(Full, ASSUMED_SPECTRA_MS, &[]);

    /// E673: 800x480, Spectra 6.
    #[sold_as("Pimoroni Inky Impression 7.3")]
    pub struct E673 = glass("e673", UnnamedSpectra, Size::new(800, 480))
        .marks("Spectra 6")
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(10)
        .spi_hz(10_000_000)
        .busy_pull(Pull::Up)
        .init(&const { pimoroni(&[0x03, 0x20, 0x01, 0xe0]) })
        .powered_after_picture()
        .before_refresh(&[Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x49])])
        .after_power_off(&[Command::new(PANEL_SETTING, &[0x4f, 0x6e])])
        .refresh(Full, ASSUMED_SPECTRA_MS, &[]);

    /// Waveshare 13.3 (E): 1200x1600, Spectra 6.
    ///
    /// It has two controllers, with a chip select each. The first makes the voltages for both.
    #[sold_as("Waveshare 13.3 (E)")]
    pub struct Epd13in3e = glass("epd13in3e", UnnamedSpectra, Size::new(1200, 1600))
        .reset_timing(ResetTiming::new(10, 30, 20).with_pulses(2))
        .wake_ms(10)
        .select_timing(SelectTiming::Held)
        .halves(Halves::TwoSelects)
        .paired_row_windows(BEFORE_WINDOW)
        .init_by_chip(&[
            (First, &[Command::new(0x74, &[0xc0, 0x1c, 0x1c, 0xcc, 0xcc, 0xcc, 0x15, 0x15, 0x55])]),
            (Both, &[
                Command::new(0xf0, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10]),
                Command::new(PANEL_SETTING, &[0xdf, 0x69]),
                Command::new(BORDER_AND_POLARITY, &[0xf7]),
                Command::new(GATE_TIMING, &[0x03, 0x03]),
                Command::new(0x86, &[0x10]),
                Command::new(POWER_SAVING, &[0x22]),
                Command::new(CASCADE, &[0x01]),
                Command::new(RESOLUTION, &[0x04, 0xb0, 0x03, 0x20]),
            ]),
            (First, &[
                Command::new(POWER_SETTING, &[0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38]),
                Command::new(0xb6, &[0x07]),
                Command::new(BOOSTER, &[0xe8, 0x28]),
                Command::new(0xb7, &[0x01]),
                Command::new(0x05, &[0xe8, 0x28]),
                Command::new(0xb0, &[0x01]),
                Command::new(0xb1, &[0x02]),
            ]),
        ])
        .powered_after_picture()
        .refresh(Full, 40_000, &[]);

    /// EL133UF1: 1200x1600, Spectra 6.
    ///
    /// It has two controllers, with a chip select each. The first makes the voltages for both.
    #[sold_as("Pimoroni Inky Impression 13.3")]
    pub struct El133uf1 = glass("el133uf1", UnnamedSpectra, Size::new(1200, 1600))
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(280)
        .spi_hz(10_000_000)
        .busy_pull(Pull::Up)
        .select_timing(SelectTiming::Held)
        .halves(Halves::TwoSelects)
        .paired_row_windows(BEFORE_WINDOW)
        .init_by_chip(&[
            (First, &[Command::new(0x74, &[0x00, 0x0c, 0x0c, 0xd9, 0xdd, 0xdd, 0x15, 0x15, 0x55])]),
            (Both, &[
                Command::new(0xf0, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10]),
                Command::new(PANEL_SETTING, &[0xdf, 0x6b]),
            ]),
            (First, &[Command::new(0xa5, &[0x44, 0x54, 0x00])]),
            (Both, &[
                Command::new(FRAME_RATE, &[0x08]),
                Command::new(BORDER_AND_POLARITY, &[0x37]),
                Command::new(GATE_TIMING, &[0x03, 0x03]),
            ]),
            (First, &[Command::new(POWER_OFF_TIME, &[0x00, 0xc0, 0x03, 0xa8])]),
            (Second, &[Command::new(POWER_OFF_TIME, &[0x00, 0xc0, 0x03, 0x9a])]),
            (Both, &[
                Command::new(0x86, &[0x10]),
                Command::new(POWER_SAVING, &[0x22]),
                Command::new(CASCADE, &[0x01]),
                Command::new(RESOLUTION, &[0x04, 0xb0, 0x03, 0x20]),
            ]),
            (First, &[
                Command::new(0xa4, &[0x03, 0x00, 0x01, 0x03, 0x00, 0x03, 0x00, 0x00, 0x00]),
                Command::new(POWER_SETTING, &[0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38]),
                Command::new(0xb6, &[0x07]),
                Command::new(BOOSTER, &[0xe0, 0x20]),
                Command::new(0xb7, &[0x01]),
                Command::new(0x05, &[0xe0, 0x20]),
                Command::new(0xb0, &[0x01]),
                Command::new(0xb1, &[0x02]),
            ]),
        ])
        .powered_after_picture()
        .refresh(Full, 40_000, &[]);

    /// T133A01: 1200x1600, Spectra 6.
    ///
    /// It has two controllers, with a chip select each. The values are Seeed's.
    #[sold_as("Seeed 13.3 Spectra 6")]
    pub struct T133a01 = glass("t133a01", UnnamedSpectra, Size::new(1200, 1600))
        .reset_timing(ResetTiming::new(10, 20, 30))
        .select_timing(SelectTiming::Held)
        .halves(Halves::TwoSelects)
        .paired_row_windows(BEFORE_WINDOW)
        .init_by_chip(&[
            (First, &[Command::new(0x74, &[0x00, 0x0c, 0x0c, 0xd9, 0xdd, 0xdd, 0x15, 0x15, 0x55])]),
            (Both, &[
                Command::new(0xf0, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10]),
                Command::new(PANEL_SETTING, &[0xdf, 0x69]),
            ]),
            (First, &[Command::new(0xa5, &[0x44, 0x54, 0x00])]),
            (Both, &[
                Command::new(BORDER_AND_POLARITY, &[0x37]),
                Command::new(GATE_TIMING, &[0x03, 0x03]),
                Command::new(0x86, &[0x10]),
                Command::new(POWER_SAVING, &[0x22]),
                Command::new(RESOLUTION, &[0x04, 0xb0, 0x03, 0x20]),
            ]),
            (First, &[
                Command::new(POWER_SETTING, &[0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38]),
                Command::new(0xb6, &[0x07]),
                Command::new(BOOSTER, &[0xe0, 0x20]),
                Command::new(0xb7, &[0x01]),
                Command::new(0x05, &[0xe0, 0x20]),
                Command::new(0xb0, &[0x01]),
                Command::new(0xb1, &[0x02]),
            ]),
            (Both, &[Command::new(CASCADE, &[0x01])]),
        ])
        .powered_after_picture()
        .refresh_data(&[0x01])
        .refresh(Full, 40_000, &[]);
}
