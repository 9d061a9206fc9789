//! Seven-colour ACeP panels.

use super::*;

const ACEP_5_65: &[Command] = &[
    Command::new(PANEL_SETTING, &[0xef, 0x08]),
    Command::new(POWER_SETTING, &[0x37, 0x00, 0x23, 0x23]),
    Command::new(POWER_OFF_TIME, &[0x00]),
    Command::new(BOOSTER, &[0xc7, 0xc7, 0x1d]),
    Command::new(FRAME_RATE, &[0x3c]),
    Command::new(SENSOR, &[0x00]),
    Command::new(BORDER_AND_POLARITY, &[0x37]),
    Command::new(GATE_TIMING, &[0x22]),
    Command::new(RESOLUTION, &[0x02, 0x58, 0x01, 0xc0]),
    Command::new(POWER_SAVING, &[0xaa]),
];

/// Pimoroni's library puts an ink's value in the top three bits of the register. `rest` is the
/// other five bits.
const fn ink_borders(rest: u8) -> [(Border, u8); 3] {
    [
        (Border::Black, rest),
        (Border::White, 1 << 5 | rest),
        (Border::Red, 4 << 5 | rest),
    ]
}

built_in! {
    /// Waveshare 4.01 (F): 640x400, seven colours, UC8159C.
    ///
    /// The values are Waveshare's. Pimoroni's driver has another panel setting and higher voltages.
    #[sold_as("Waveshare 4.01 (F)")]
    #[inferred("Pimoroni Inky Impression 4")]
    pub struct Epd4in01f = glass("epd4in01f", Uc8159c, Size::new(640, 400))
        .marks("Seven colours")
        .wake_ms(80)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x2f, 0x00]),
            Command::new(POWER_SETTING, &[0x37, 0x00, 0x05, 0x05]),
            Command::new(POWER_OFF_TIME, &[0x00]),
            Command::new(BOOSTER, &[0xc7, 0xc7, 0x1d]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x22]),
            Command::new(RESOLUTION, &[0x02, 0x80, 0x01, 0x90]),
            Command::new(POWER_SAVING, &[0xaa]),
        ])
        .powered_after_picture()
        .borders(&const { ink_borders(0x17) })
        .refresh(Full, ASSUMED_ACEP_MS, &[]);

    /// Waveshare 5.65 (F): 600x448, seven colours, UC8159C.
    #[sold_as("Waveshare 5.65 (F)")]
    #[inferred("Pimoroni Inky Impression 5.7")]
    pub struct Epd5in65f = glass("epd5in65f", Uc8159c, Size::new(600, 448))
        .spi_hz(10_000_000)
        .init(ACEP_5_65)
        .borders(&const { ink_borders(0x17) })
        .refresh(Full, 11_400, &[]);

    /// The panel of the Inkplate 6COLOR: 600x448, seven colours, UC8159C.
    #[sold_as("Soldered Inkplate 6COLOR")]
    pub struct Inkplate6color = glass("inkplate6color", Uc8159c, Size::new(600, 448))
        .wake_ms(180)
        .spi_hz(2_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0xef, 0x08]),
            Command::new(POWER_SETTING, &[0x37, 0x00, 0x05, 0x05]),
            Command::new(POWER_OFF_TIME, &[0x00]),
            Command::new(BOOSTER, &[0xc7, 0xc7, 0x1d]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x20]),
            Command::new(RESOLUTION, &[0x02, 0x58, 0x01, 0xc0]),
            Command::new(POWER_SAVING, &[0xaa]),
        ])
        .powered_after_picture()
        .borders(&const { ink_borders(0x17) })
        .refresh(Full, 11_400, &[]);

    /// GDEP0565D90: 600x448, seven colours, UC8159C.
    #[sold_as("Good Display 5.65 ACeP")]
    pub struct Gdep0565d90 = glass("gdep0565d90", Uc8159c, Size::new(600, 448))
        .init(ACEP_5_65)
        .refresh_data(&[0x00])
        .borders(&const { ink_borders(0x17) })
        .refresh(Full, 11_300, &[]);

    /// GDEY073D46: 800x480, seven colours.
    ///
    /// GxEPD2 writes RAM windows on this panel, but its author finds a windowed refresh ugly.
    #[sold_as("Good Display 7.3 ACeP")]
    pub struct Gdey073d46 = glass("gdey073d46", UnnamedAcep, Size::new(800, 480))
        .reset_timing(ResetTiming::new(50, 20, 20))
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a]),
            Command::new(PANEL_SETTING, &[0x5f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x16, 0x25]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(0x13, &[0x00, 0x04]),
            Command::new(FRAME_RATE, &[0x02]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(VCOM, &[0x1e]),
            Command::new(0x84, &[0x00]),
            Command::new(0x86, &[0x00]),
            Command::new(POWER_SAVING, &[0x2f]),
            Command::new(CASCADE, &[0x00]),
            Command::new(WAVEFORM_CODE, &[0x00]),
        ])
        .borders(&const { ink_borders(0x1f) })
        .refresh(Full, 38_900, &[])
        .windowed_writes();

    /// AC073TC1A: 800x480, seven colours.
    #[sold_as("Pimoroni Inky Impression 7.3")]
    pub struct Ac073tc1a = glass("ac073tc1a", UnnamedAcep, Size::new(800, 480))
        .marks("Seven colours")
        .reset_timing(ResetTiming::new(10, 100, 20).with_pulses(2))
        .spi_hz(5_000_000)
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a]),
            Command::new(PANEL_SETTING, &[0x5f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x16, 0x25]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(0x13, &[0x00, 0x04]),
            Command::new(FRAME_RATE, &[0x02]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(VCOM, &[0x1e]),
            Command::new(0x84, &[0x00]),
            Command::new(0x86, &[0x00]),
            Command::new(POWER_SAVING, &[0x2f]),
            Command::new(CASCADE, &[0x00]),
            Command::new(WAVEFORM_CODE, &[0x00]),
        ])
        .powered_after_picture()
        .borders(&const { ink_borders(0x17) })
        .refresh(Full, 41_000, &[]);

    /// Waveshare 7.3 (F): 800x480, seven colours.
    #[sold_as("Waveshare 7.3 (F)", "Waveshare PhotoPainter")]
    pub struct Epd7in3f = glass("epd7in3f", UnnamedAcep, Size::new(800, 480))
        .marks("Seven colours, with orange")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a]),
            Command::new(PANEL_SETTING, &[0x5f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(0x13, &[0x00, 0x04]),
            Command::new(FRAME_RATE, &[0x3c]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(VCOM, &[0x1e]),
            Command::new(0x84, &[0x00]),
            Command::new(0x86, &[0x00]),
            Command::new(POWER_SAVING, &[0x2f]),
            Command::new(CASCADE, &[0x00]),
            Command::new(WAVEFORM_CODE, &[0x00]),
        ])
        .borders(&const { ink_borders(0x1f) })
        .refresh(Full, 38_900, &[]);
}
