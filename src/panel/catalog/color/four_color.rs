//! Four-colour panels whose controller is named.

use super::*;

const fn like_gdey0213f51(resolution: &'static [u8]) -> [Command; 14] {
    [
        Command::new(0x4d, &[0x78]),
        Command::new(PANEL_SETTING, &[0x0f, 0x29]),
        Command::new(POWER_SETTING, &[0x07, 0x00]),
        Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
        Command::new(BOOSTER, &[0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a]),
        Command::new(BORDER_AND_POLARITY, &[0x37]),
        Command::new(GATE_TIMING, &[0x02, 0x02]),
        Command::new(RESOLUTION, resolution),
        Command::new(0xe7, &[0x1c]),
        Command::new(POWER_SAVING, &[0x22]),
        Command::new(0xb4, &[0xd0]),
        Command::new(0xb5, &[0x03]),
        Command::new(0xe9, &[0x01]),
        Command::new(FRAME_RATE, &[0x08]),
    ]
}

const JD79668: &[Command] = &[
    Command::new(0x4d, &[0x78]),
    Command::new(PANEL_SETTING, &[0x0f, 0x29]),
    Command::new(BOOSTER, &[0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10]),
    Command::new(FRAME_RATE, &[0x08]),
    Command::new(BORDER_AND_POLARITY, &[0x37]),
    Command::new(RESOLUTION, &[0x01, 0x90, 0x01, 0x2c]),
    Command::new(0xae, &[0xcf]),
    Command::new(0xb0, &[0x13]),
    Command::new(0xbd, &[0x07]),
    Command::new(0xbe, &[0xfe]),
    Command::new(0xe9, &[0x01]),
];

built_in! {
    /// GDEM0154F51H: 200x200, four colours, JD79660.
    #[sold_as("Good Display 1.54 four-colour")]
    #[inferred("Waveshare 1.54 (G)")]
    #[known_as("epd1in54g")]
    pub struct Gdem0154f51h = glass("gdem0154f51h", Jd79660, Size::new(200, 200))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(BOOSTER, &[0x0d, 0x12, 0x30, 0x20, 0x19, 0x2a, 0x22]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(RESOLUTION, &[0x00, 0xc8, 0x00, 0xc8]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_400, &const { as_if(&[0x5d]) })
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// GDEY0213F51: 122x250, four colours, JD79661.
    #[sold_as("Good Display 2.13 four-colour")]
    #[inferred("Waveshare 2.13 (G)")]
    #[known_as("epd2in13g")]
    pub struct Gdey0213f51 = glass("gdey0213f51", Jd79661, Size::new(122, 250))
        .marks("Not marked V2")
        .spi_hz(10_000_000)
        .init(&const { like_gdey0213f51(&[0x00, 0x80, 0x00, 0xfa]) })
        .refresh(Full, 21_400, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// Adafruit ThinkInk 2.13 AJHE5: 122x250, four colours, JD79661.
    #[sold_as("Adafruit 2.13 quad-colour")]
    pub struct Thinkink213Ajhe5 = glass("thinkink-213-ajhe5", Jd79661, Size::new(122, 250))
        .reset_timing(ResetTiming::new(10, 40, 20))
        .wake_ms(40)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x8f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0x80, 0x00, 0xfa]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(0xb4, &[0xd0]),
            Command::new(0xb5, &[0x03]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, 21_400, &[]);

    /// Pimoroni Inky pHAT red/yellow: 122x250, four colours, JD79661.
    #[sold_as("Pimoroni Inky pHAT four-colour")]
    pub struct InkyPhatJd79661 = glass("inky-phat-jd79661", Jd79661, Size::new(122, 250))
        .marks("2.13 inch, with both red and yellow")
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(310)
        .spi_hz(1_000_000)
        .busy_pull(Pull::Up)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0x80, 0x00, 0xfa]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(0xb6, &[0x6f]),
            Command::new(0xb4, &[0xd0]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .powered_after_picture()
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// GDEY0266F51H: 184x360, four colours, JD79667.
    #[sold_as("Good Display 2.66 four-colour")]
    #[inferred("Waveshare 2.66 (G)")]
    #[known_as("epd2in66g")]
    pub struct Gdey0266f51h = glass("gdey0266f51h", Jd79667, Size::new(184, 360))
        .spi_hz(10_000_000)
        .init(&const { like_gdey0213f51(&[0x00, 0xb8, 0x01, 0x68]) })
        .refresh(Full, 26_000, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// GDEY029F51H: 168x384, four colours, JD79667.
    #[sold_as("Good Display 2.9 four-colour")]
    pub struct Gdey029f51h = glass("gdey029f51h", Jd79667, Size::new(168, 384))
        .reset_timing(ResetTiming::new(20, 2, 20))
        .init(&const { like_gdey0213f51(&[0x00, 0xa8, 0x01, 0x80]) })
        .refresh(Full, 21_400, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// GDEM035F51: 184x384, four colours, JD79667.
    #[sold_as("Good Display 3.5 four-colour")]
    #[inferred("Waveshare 3.5 (G)")]
    #[known_as("epd3in5g")]
    pub struct Gdem035f51 = glass("gdem035f51", Jd79667, Size::new(184, 384))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x66, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10]),
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0xb8, 0x01, 0x80]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(0xb6, &[0x6f]),
            Command::new(0xb4, &[0xd0]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_400, &const { as_if(&[0x5c]) })
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// Adafruit ThinkInk 3.52 AJHE5: 180x384, four colours, JD79667.
    #[sold_as("Adafruit 3.52 quad-colour")]
    pub struct Thinkink352Ajhe5 = glass("thinkink-352-ajhe5", Jd79667, Size::new(180, 384))
        .reset_timing(ResetTiming::new(10, 40, 20))
        .wake_ms(40)
        .init(&const { like_gdey0213f51(&[0x00, 0xb4, 0x01, 0x80]) })
        .refresh(Full, 21_400, &[]);

    /// GDEM0397F81: 800x480, four colours, SSD2677.
    ///
    /// Its resolution register is set to 680 gate lines, of which the panel uses 480.
    #[sold_as("Good Display 3.97 four-colour")]
    #[inferred("Waveshare 3.97 (G)")]
    #[known_as("epd3in97g")]
    pub struct Gdem0397f81 = glass("gdem0397f81", Ssd2677Color, Size::new(800, 480))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x2b, 0x29]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x93, 0xc1]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x02, 0xa8]),
            Command::new(0x62, &[0x76, 0x76, 0x76, 0x5a, 0x9d, 0x8a, 0x76, 0x62]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(CASCADE, &[0x10]),
            Command::new(0xe7, &[0xa4]),
            Command::new(0xe9, &[0x01]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_900, &[
            Command::new(0xef, &[0x01]),
            Command::new(0xf6, &[0x20]),
            Command::new(0xef, &[0x00]),
            Command::new(CASCADE, &[0x12]),
            Command::new(WAVEFORM_CODE, &[0x5c]),
            Command::new(LOAD_WAVEFORM, &[0x00]),
        ])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// GDEY0420F51: 400x300, four colours, HX8717.
    #[sold_as("Good Display 4.2 four-colour")]
    pub struct Gdey0420f51 = glass("gdey0420f51", Hx8717, Size::new(400, 300))
        .reset_timing(ResetTiming::new(20, 2, 20))
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f, 0x09]),
            Command::new(POWER_SETTING, &[0x07, 0x00, 0x22, 0x78, 0x0a, 0x22]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x26, 0x26, 0x26]),
            Command::new(FRAME_RATE, &[0x02]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x01, 0x90, 0x01, 0x2c]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(VCOM, &[0xad]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(CASCADE, &[0x00]),
            Command::new(0xe9, &[0x01]),
        ])
        .refresh(Full, 27_700, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// Waveshare 4.2 (G): 400x300, four colours, JD79668.
    #[sold_as("Waveshare 4.2 (G)")]
    pub struct Epd4in2g = glass("epd4in2g", Jd79668, Size::new(400, 300))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(JD79668)
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Pimoroni Inky wHAT red/yellow: 400x300, four colours, JD79668.
    #[sold_as("Pimoroni Inky wHAT four-colour")]
    pub struct InkyWhatJd79668 = glass("inky-what-jd79668", Jd79668, Size::new(400, 300))
        .marks("4.2 inch, with both red and yellow. The EEPROM names the JD79668")
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(310)
        .spi_hz(1_000_000)
        .busy_pull(Pull::Up)
        .init(JD79668)
        .powered_after_picture()
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Pimoroni Inky wHAT red/yellow: 400x300, four colours, SSD2683.
    #[sold_as("Pimoroni Inky wHAT four-colour")]
    pub struct InkyWhatSsd2683 = glass("inky-what-ssd2683", Ssd2683, Size::new(400, 300))
        .marks("4.2 inch, with both red and yellow. The EEPROM names the SSD2683")
        .reset_timing(ResetTiming::new(10, 30, 20))
        .wake_ms(310)
        .spi_hz(1_000_000)
        .busy_pull(Pull::Up)
        .select_timing(SelectTiming::Held)
        .init(&[
            Command::new(PANEL_SETTING, &[0x2f, 0x69]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x9c, 0x96]),
            Command::new(POWER_SETTING, &[0x07, 0xf0]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(RESOLUTION, &[0x01, 0x90, 0x01, 0x2c]),
            Command::new(0x62, &[0x64, 0x53]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(0xe9, &[0x01]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// GDEY0579F51: 792x272, four colours, HX8717.
    ///
    /// It has two controllers behind one chip select. On Waveshare's 5.79 (G), the image is rotated
    /// by 180 degrees from this type.
    #[sold_as("Good Display 5.79 four-colour")]
    pub struct Gdey0579f51 = glass("gdey0579f51", Hx8717, Size::new(792, 272))
        .reset_timing(ResetTiming::new(20, 2, 20))
        .init(&[
            Command::new(ADDRESS_CHIP, &[0x01]),
            Command::new(PANEL_SETTING, &[0x07, 0x29]),
            Command::new(ADDRESS_CHIP, &[0x02]),
            Command::new(PANEL_SETTING, &[0x03, 0x29]),
            Command::new(ADDRESS_CHIP, &[0x00]),
            Command::new(BOOSTER, &[0x32, 0x32, 0x32, 0x32]),
            Command::new(RESOLUTION, &[0x01, 0x8c, 0x01, 0x10]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
            Command::new(0xe9, &[0x01]),
            Command::new(CASCADE, &[0x01]),
            Command::new(ADDRESS_CHIP, &[0x01]),
            Command::new(POWER_ON, &[]),
            Command::new(ADDRESS_CHIP, &[0x00]),
        ])
        .halves(Halves::Addressed { left: 1, right: 2, rows: RowOrder::BottomFirst })
        .before_refresh(WHITE_BORDER)
        .refresh(Full, 20_100, &[]);

    /// GDEM075F52: 800x480, four colours, JD79665.
    #[sold_as("Good Display 7.5 four-colour")]
    #[inferred("Waveshare 7.5 (H)")]
    #[known_as("epd7in5h")]
    pub struct Gdem075f52 = glass("gdem075f52", Jd79665, Size::new(800, 480))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x93, 0xa1]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(0x62, &[0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, 20_900, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// GDEY116F51: 960x640, four colours, SSD2677.
    #[sold_as("Good Display 11.6 four-colour")]
    pub struct Gdey116f51 = glass("gdey116f51", Ssd2677Color, Size::new(960, 640))
        .reset_timing(ResetTiming::new(20, 2, 20))
        .init(&[
            Command::new(PANEL_SETTING, &[0x2f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00, 0x20, 0x1e, 0x78, 0x20]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x00, 0x00]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x9c, 0xc1]),
            Command::new(FRAME_RATE, &[0x02]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x04, 0x02]),
            Command::new(RESOLUTION, &[0x03, 0xc0, 0x02, 0x80]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x16]),
            Command::new(POWER_SAVING, &[0x65]),
            Command::new(CASCADE, &[0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(0x62, &[0x77, 0x77, 0x77, 0x5c, 0x9f, 0x8c, 0x77, 0x63]),
        ])
        .refresh(Full, 19_300, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);
}
