//! Waveshare's four-colour panels, mostly on controllers that it does not name.

use super::*;

built_in! {
    /// Waveshare 1.64 (G): 168x168, four colours.
    #[sold_as("Waveshare 1.64 (G)")]
    pub struct Epd1in64g = glass("epd1in64g", UnnamedFourColor, Size::new(168, 168))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x66, &[0x49, 0x55, 0x13, 0x5d]),
            Command::new(0x66, &[0x49, 0x55]),
            Command::new(0xb0, &[0x03]),
            Command::new(PANEL_SETTING, &[0x4f, 0x6b]),
            Command::new(POWER_OFF_TIME, &[0x00]),
            Command::new(0xf0, &[0xf6, 0x0d, 0x00, 0x00, 0x00]),
            Command::new(BOOSTER, &[0xcf, 0xdf, 0x0f]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x30]),
            Command::new(GATE_TIMING, &[0x0c, 0x05]),
            Command::new(RESOLUTION, &[0xa8, 0x00, 0xa8]),
            Command::new(0x84, &[0x01]),
            Command::new(0x68, &[0x01]),
        ])
        .before_refresh(&[Command::new(0x68, &[0x00])])
        .refresh_data(&[0x01])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 2.13 (G) V2: 122x250, four colours.
    #[sold_as("Waveshare 2.13 (G) V2")]
    #[known_as("epd2in13g_v2")]
    pub struct Epd2in13gv2 = glass("epd2in13gv2", UnnamedFourColor, Size::new(122, 250))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(RESOLUTION, &[0x00, 0x7c, 0x00, 0xfa]),
            Command::new(0xe9, &[0x01]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_400, &const { as_if(&[0x5a]) });

    /// Waveshare 2.15 (G): 160x296, four colours.
    #[sold_as("Waveshare 2.15 (G)")]
    pub struct Epd2in15g = glass("epd2in15g", UnnamedFourColor, Size::new(160, 296))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21]),
            Command::new(FRAME_RATE, &[0x02]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0xa0, 0x01, 0x28]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(CASCADE, &[0x00]),
            Command::new(0xb4, &[0xd0]),
            Command::new(0xb5, &[0x03]),
            Command::new(0xe9, &[0x01]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 2.36 (G): 168x296, four colours.
    #[sold_as("Waveshare 2.36 (G)")]
    pub struct Epd2in36g = glass("epd2in36g", UnnamedFourColor, Size::new(168, 296))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x66, &[0x49, 0x55, 0x13, 0x5d]),
            Command::new(0x66, &[0x49, 0x55]),
            Command::new(0xb0, &[0x03]),
            Command::new(PANEL_SETTING, &[0x4f, 0x69]),
            Command::new(POWER_OFF_TIME, &[0x00]),
            Command::new(0xf0, &[0xf6, 0x0d, 0x00, 0x00, 0x00]),
            Command::new(BOOSTER, &[0xcf, 0xde, 0x0f]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x30]),
            Command::new(GATE_TIMING, &[0x0c, 0x05]),
            Command::new(RESOLUTION, &[0xa8, 0x01, 0x28]),
            Command::new(0x84, &[0x01]),
            Command::new(0x68, &[0x01]),
        ])
        .before_refresh(&[Command::new(0x68, &[0x00])])
        .refresh_data(&[0x01])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 2.9 (G): 128x296, four colours.
    #[sold_as("Waveshare 2.9 (G)")]
    pub struct Epd2in9g = glass("epd2in9g", UnnamedFourColor, Size::new(128, 296))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0x80, 0x01, 0x28]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(0xb4, &[0xd0]),
            Command::new(0xb5, &[0x03]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_400, &const { as_if(&[0x90]) });

    /// Waveshare 3.0 (G): 168x400, four colours.
    #[sold_as("Waveshare 3.0 (G)")]
    pub struct Epd3in0g = glass("epd3in0g", UnnamedFourColor, Size::new(168, 400))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x66, &[0x49, 0x55, 0x13, 0x5d, 0x05, 0x10]),
            Command::new(0xb0, &[0x00]),
            Command::new(POWER_SETTING, &[0x0f, 0x00]),
            Command::new(PANEL_SETTING, &[0x4f, 0x6b]),
            Command::new(BOOSTER, &[0xd7, 0xde, 0x12]),
            Command::new(RESOLUTION, &[0x00, 0xa8, 0x01, 0x90]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x0c, 0x05]),
            Command::new(POWER_SAVING, &[0xff]),
            Command::new(0x84, &[0x00]),
        ])
        .refresh(Full, 12_400, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// Waveshare 3.7 (G): 240x416, four colours.
    #[sold_as("Waveshare 3.7 (G)")]
    pub struct Epd3in7g = glass("epd3in7g", UnnamedFourColor, Size::new(240, 416))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(POWER_SETTING, &[0x07, 0x00, 0x22, 0x78, 0x0a, 0x22]),
            Command::new(POWER_OFF_TIME, &[0x10, 0x54, 0x44]),
            Command::new(BOOSTER, &[0xc0, 0xc0, 0xc0]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x00, 0xf0, 0x01, 0xa0]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x22]),
            Command::new(0xff, &[0xa5]),
            Command::new(0xef, &[0x01, 0x1e, 0x0a, 0x1b, 0x0b, 0x17]),
            Command::new(0xc3, &[0xfd]),
            Command::new(0xdc, &[0x01]),
            Command::new(0xdd, &[0x08]),
            Command::new(0xde, &[0x41]),
            Command::new(0xfd, &[0x01]),
            Command::new(0xe8, &[0x03]),
            Command::new(0xda, &[0x07]),
            Command::new(0xc9, &[0x00]),
            Command::new(0xa8, &[0x0f]),
            Command::new(0xff, &[0xe3]),
            Command::new(0xe9, &[0x01]),
            Command::new(POWER_ON, &[]),
            Command::new(0xff, &[0xa5]),
            Command::new(0xef, &[0x03, 0x1e, 0x0a, 0x1b, 0x0e, 0x15]),
            Command::new(0xdc, &[0x01]),
            Command::new(0xdd, &[0x08]),
            Command::new(0xde, &[0x41]),
            Command::new(0xff, &[0xe3]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[])
        .refresh(Fast, 21_400, &const { as_if(&[0x5b]) });

    /// Waveshare 4.37 (G): 512x368, four colours.
    #[sold_as("Waveshare 4.37 (G)")]
    pub struct Epd4in37g = glass("epd4in37g", UnnamedFourColor, Size::new(512, 368))
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f]),
            Command::new(PANEL_SETTING, &[0x4f, 0x69]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x17, 0x17]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(RESOLUTION, &[0x02, 0x00, 0x01, 0x70]),
            Command::new(POWER_SAVING, &[0x2f]),
            Command::new(0x84, &[0x01]),
        ])
        .before_refresh(WHITE_BORDER)
        .refresh(Full, 12_700, &[])
        .windowed_writes()
        .windowed_refresh(OptIn, FLOATING_BORDER)
        .borders(FOUR_COLOR_BORDERS);

    /// Waveshare 5.79 (G): 792x272, four colours, HX8717.
    ///
    /// It has two controllers behind one chip select, inferred to be those of the GDEY0579F51.
    #[sold_as("Waveshare 5.79 (G)")]
    pub struct Epd5in79g = glass("epd5in79g", Hx8717, Size::new(792, 272))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(ADDRESS_CHIP, &[0x01]),
            Command::new(PANEL_SETTING, &[0x03, 0x29]),
            Command::new(ADDRESS_CHIP, &[0x02]),
            Command::new(PANEL_SETTING, &[0x07, 0x29]),
            Command::new(ADDRESS_CHIP, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x97]),
            Command::new(RESOLUTION, &[0x01, 0x8c, 0x01, 0x10]),
            Command::new(BOOSTER, &[0x38, 0x38, 0x38, 0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(CASCADE, &[0x01]),
            Command::new(POWER_ON, &[]),
            Command::new(ADDRESS_CHIP, &[0x02]),
        ])
        .halves(Halves::Addressed { left: 2, right: 1, rows: RowOrder::TopFirst })
        .refresh(Full, 20_100, &[]);

    /// Waveshare 5.83 (G): 648x480, four colours.
    #[sold_as("Waveshare 5.83 (G)")]
    pub struct Epd5in83g = glass("epd5in83g", UnnamedFourColor, Size::new(648, 480))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x2f, 0x29]),
            Command::new(POWER_SAVING, &[0x88]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(RESOLUTION, &[0x02, 0x88, 0x01, 0xe0]),
            Command::new(FIRST_LINES, &[0x00, 0x10, 0x00, 0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 7.3 (G): 800x480, four colours.
    #[sold_as("Waveshare 7.3 (G)")]
    pub struct Epd7in3g = glass("epd7in3g", UnnamedFourColor, Size::new(800, 480))
        .wake_ms(30)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(0xaa, &[0x49, 0x55, 0x20, 0x08, 0x09, 0x18]),
            Command::new(POWER_SETTING, &[0x3f]),
            Command::new(PANEL_SETTING, &[0x4f, 0x69]),
            Command::new(0x05, &[0x40, 0x1f, 0x1f, 0x2c]),
            Command::new(0x08, &[0x6f, 0x1f, 0x1f, 0x22]),
            Command::new(BOOSTER, &[0x6f, 0x1f, 0x14, 0x14]),
            Command::new(POWER_OFF_TIME, &[0x00, 0x54, 0x00, 0x44]),
            Command::new(GATE_TIMING, &[0x02, 0x00]),
            Command::new(FRAME_RATE, &[0x08]),
            Command::new(BORDER_AND_POLARITY, &[0x3f]),
            Command::new(RESOLUTION, &[0x03, 0x20, 0x01, 0xe0]),
            Command::new(POWER_SAVING, &[0x2f]),
            Command::new(0x84, &[0x01]),
        ])
        .refresh_data(&[0x01])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 10.2 (G): 960x640, four colours.
    #[sold_as("Waveshare 10.2 (G)")]
    pub struct Epd10in2g = glass("epd10in2g", UnnamedFourColor, Size::new(960, 640))
        .wake_ms(180)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(PANEL_SETTING, &[0x0f, 0x29]),
            Command::new(BOOSTER, &[0x0f, 0x8b, 0x93, 0xc1]),
            Command::new(SENSOR, &[0x00]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(GATE_TIMING, &[0x02, 0x02]),
            Command::new(RESOLUTION, &[0x03, 0xc0, 0x02, 0x80]),
            Command::new(0x62, &[0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(0xe7, &[0x1c]),
            Command::new(POWER_SAVING, &[0x00]),
            Command::new(0xe9, &[0x01]),
            Command::new(FRAME_RATE, &[0x08]),
        ])
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);

    /// Waveshare 10.85 (G): 1360x480, four colours.
    ///
    /// It has two controllers, with a chip select each.
    #[sold_as("Waveshare 10.85 (G)")]
    pub struct Epd10in85g = glass("epd10in85g", UnnamedFourColor, Size::new(1360, 480))
        .init(&[
            Command::new(0x4d, &[0x78]),
            Command::new(PANEL_SETTING, &[0x2f, 0x29]),
            Command::new(BOOSTER, &[0x0d, 0x12, 0x30, 0x20, 0x19, 0x3d, 0x0c]),
            Command::new(BOOSTER, &[0x0d, 0x12, 0x30, 0x20, 0x19, 0x3d, 0x0c]),
            Command::new(BORDER_AND_POLARITY, &[0x37]),
            Command::new(RESOLUTION, &[0x02, 0xa8, 0x01, 0xe0]),
            Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
            Command::new(CASCADE, &[0x01]),
            Command::new(POWER_SAVING, &[0x08]),
            Command::new(0xe5, &[0x08]),
            Command::new(0xe9, &[0x01]),
        ])
        .halves(Halves::TwoSelects)
        .refresh(Full, ASSUMED_FOUR_COLOR_MS, &[]);
}
