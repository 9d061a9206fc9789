//! Panels with the SSD1680 to SSD1685.

use embedded_graphics::geometry::Size;

use super::waveforms::solomon::*;
use crate::color::Inks::*;
use crate::panel::chips::Controller::*;
use crate::panel::halves::Halves;
use crate::panel::kinds::{Refresh::*, *};
use crate::panel::opcode::ssd::*;
use crate::panel::pins::{ResetTiming, SelectTiming};
use crate::panel::spec::Spec;

const GATES_200: &[Command] = &[
    Command::new(GATES, &[0xc7, 0x00, 0x00]),
    Command::new(BORDER, &[0x05]),
];

/// The RAM option selects the narrower range of sources, as in the next list.
const GATES_250: &[Command] = &[
    Command::new(GATES, &[0xf9, 0x00, 0x00]),
    Command::new(BORDER, &[0x05]),
    Command::new(RAM_OPTIONS, &[0x00, 0x80]),
];

const GATES_296: &[Command] = &[
    Command::new(GATES, &[0x27, 0x01, 0x00]),
    Command::new(BORDER, &[0x05]),
    Command::new(RAM_OPTIONS, &[0x00, 0x80]),
];

const GATES_300: &[Command] = &[
    Command::new(GATES, &[0x2b, 0x01, 0x00]),
    Command::new(BORDER, &[0x01]),
];

/// For waveforms that need the old image's RAM bypassed.
pub(super) const OLD_AS_ZERO: &[Command] = &[Command::new(RAM_OPTIONS, &[0x40, 0x00])];

/// The fast waveform is stored as the one for a temperature that no panel reaches.
const AS_IF_100_C: &[Command] = &[Command::new(FORCE_TEMPERATURE, &[0x64])];

built_in! {
    /// WAA0270A2: 176x264, black/white, SSD1680A.
    ///
    /// The register values are those that other drivers send to the GDEY027T91, which has the same
    /// size and an SSD1680. Those drivers scan all 296 gate lines, as at power-up, so inkplane does
    /// too.
    #[sold_as("Winstar WAA0270A2")]
    pub struct Waa0270a2 = Spec::builder("waa0270a2", Ssd1680a, Size::new(176, 264), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0x27, 0x01, 0x00]),
            Command::new(BORDER, &[0x05]),
            Command::new(RAM_OPTIONS, &[0x00, 0x00]),
        ])
        .refresh(Full, 3_000, &[])
        .refresh(Fast, 1_500, AS_IF_100_C)
        .refresh(Differential, 420, &[])
        .refresh_current_ua(3_000);

    /// GDEY0154D67: 200x200, black/white, SSD1681.
    #[sold_as("Good Display 1.54")]
    pub struct Gdey0154d67 = Spec::builder("gdey0154d67", Ssd1681, Size::new(200, 200), BlackWhite)
        .marks("Marked GDEY0154D67")
        .init(GATES_200)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_900, AS_IF_100_C)
        .refresh(Differential, 460, &[]);

    /// GDEH0154Z90: 200x200, black/white/red, SSD1681.
    #[inferred("Waveshare 1.54 (B) V2")]
    pub struct Gdeh0154z90 = Spec::builder("gdeh0154z90", Ssd1681, Size::new(200, 200), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(GATES_200)
        .refresh(Full, 13_600, &[]);

    /// GDEY0213B74: 122x250, black/white, SSD1680.
    #[inferred("Waveshare 2.13 V4", "WeAct 2.13 BW")]
    pub struct Gdey0213b74 = Spec::builder("gdey0213b74", Ssd1680, Size::new(122, 250), BlackWhite)
        .marks("Ribbon FPC-A002, black/white")
        .spi_hz(10_000_000)
        .init(GATES_250)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_600, AS_IF_100_C)
        .refresh(Differential, 460, &[]);

    /// DEPG0213BN: 122x250, black/white, SSD1680.
    ///
    /// The panel's OTP has no partial refresh waveform, so the driver sends one of Waveshare's.
    #[sold_as("LilyGo T5 2.13")]
    #[known_as("2.13in-ttgo-dke")]
    pub struct Depg0213bn = Spec::builder("depg0213bn", Ssd1680, Size::new(122, 250), BlackWhite)
        .marks("Marked DEPG0213BN or DKE")
        .init(GATES_296)
        .refresh(Full, 4_000, &[])
        .waveform(&WAVESHARE_2_66);

    /// GDEY0213Z98: 122x250, black/white/red, SSD1680.
    #[inferred("Waveshare 2.13 (B) V4", "WeAct 2.13 BWR")]
    pub struct Gdey0213z98 = Spec::builder("gdey0213z98", Ssd1680, Size::new(122, 250), BlackWhiteRed)
        .marks("Ribbon FPC-A002, with red")
        .spi_hz(10_000_000)
        .init(GATES_250)
        .refresh(Full, 14_600, &[]);

    /// GDEY0266T90: 152x296, black/white, SSD1680.
    #[sold_as("Good Display 2.66")]
    pub struct Gdey0266t90 = Spec::builder("gdey0266t90", Ssd1680, Size::new(152, 296), BlackWhite)
        .init(GATES_296)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_600, AS_IF_100_C)
        .refresh(Differential, 460, &[]);

    /// GDEY0266Z90: 152x296, black/white/red, SSD1680.
    #[inferred("Waveshare 2.66 (B)")]
    #[known_as("epd2in66b")]
    pub struct Gdey0266z90 = Spec::builder("gdey0266z90", Ssd1680, Size::new(152, 296), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(GATES_296)
        .refresh(Full, 16_900, &[]);

    /// GDEY029T94: 128x296, black/white, SSD1680.
    #[sold_as("Good Display 2.9")]
    #[inferred("Adafruit 2.9 greyscale", "Adafruit MagTag SSD1680")]
    #[known_as("thinkink-290-eaamfgn")]
    pub struct Gdey029t94 = Spec::builder("gdey029t94", Ssd1680, Size::new(128, 296), BlackWhite)
        .marks("Marked GDEY029T94, or ribbon FPC-A005")
        .init(GATES_296)
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_700, AS_IF_100_C)
        .refresh(Differential, 360, &[]);

    /// GDEM029T94: 128x296, black/white, SSD1680.
    ///
    /// The panel's OTP has no partial refresh waveform, so the driver sends one of Waveshare's.
    #[sold_as("Waveshare 2.9 V2")]
    #[known_as("epd2in9_v2")]
    pub struct Gdem029t94 = Spec::builder("gdem029t94", Ssd1680, Size::new(128, 296), BlackWhite)
        .marks("Ribbon FPC-7519 rev.b, from Waveshare")
        .spi_hz(10_000_000)
        .init(GATES_296)
        .refresh(Full, 4_000, &[])
        .waveform(&WAVESHARE_2_9_V2);

    /// DEPG0290BS: 128x296, black/white, SSD1680.
    ///
    /// The panel's OTP has no partial refresh waveform, so the driver sends one of Waveshare's.
    #[sold_as("LilyGo T5 2.9")]
    #[inferred("WeAct 2.9 BW")]
    #[known_as("2.90in-dke")]
    pub struct Depg0290bs = Spec::builder("depg0290bs", Ssd1680, Size::new(128, 296), BlackWhite)
        .marks("Ribbon FPC-7519 rev.b, marked DEPG0290BS or DKE")
        .init(GATES_296)
        .refresh(Full, 3_800, &[])
        .waveform(&WAVESHARE_2_66);

    /// GDEM029C90: 128x296, black/white/yellow, SSD1680.
    #[sold_as("Good Display 2.9 yellow")]
    pub struct Gdem029c90 = Spec::builder("gdem029c90", Ssd1680, Size::new(128, 296), BlackWhiteYellow)
        .marks("Ribbon FPC-7519 rev.b, with yellow")
        .spi_hz(10_000_000)
        .init(GATES_296)
        .refresh(Full, 26_000, &[]);

    /// GDEY042T81: 400x300, black/white, SSD1683.
    ///
    /// Its full and fast waveforms need the old image's RAM bypassed as 0.
    #[inferred("Waveshare 4.2 V2", "WeAct 4.2 BW", "Adafruit 4.2 greyscale")]
    #[known_as("thinkink-420-mfgn")]
    pub struct Gdey042t81 = Spec::builder("gdey042t81", Ssd1683, Size::new(400, 300), BlackWhite)
        .spi_hz(10_000_000)
        .init(GATES_300)
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO)
        .refresh(Fast, 1_100, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
        ])
        .refresh(Differential, 360, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);

    /// GDEY042Z98: 400x300, black/white/red, SSD1683.
    #[inferred("Waveshare 4.2 (B) V2", "WeAct 4.2 BWR")]
    pub struct Gdey042z98 = Spec::builder("gdey042z98", Ssd1683, Size::new(400, 300), BlackWhiteRed)
        .marks("BUSY idles low; in Waveshare's driver since April 2024")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0x2b, 0x01, 0x00]),
            Command::new(BORDER, &[0x05]),
        ])
        .refresh(Full, 15_100, &[])
        .refresh(Fast, 10_800, &[Command::new(FORCE_TEMPERATURE, &[0x5a, 0x00])])
        .black_white_refresh(1_500, &[]);

    /// GDEH0154D67: 200x200, black/white, SSD1681.
    ///
    /// Only some batches have a partial refresh waveform in OTP, so the driver sends one, as
    /// Waveshare's driver does.
    #[sold_as("Waveshare 1.54 V2")]
    #[known_as("epd1in54_v2")]
    pub struct Gdeh0154d67 = Spec::builder("gdeh0154d67", Ssd1681, Size::new(200, 200), BlackWhite)
        .spi_hz(10_000_000)
        .init(GATES_200)
        .refresh(Full, 2_500, &[])
        .waveform(&WAVESHARE_1_54_V2);

    /// DEPG0150BN: 200x200, black/white, SSD1681.
    #[sold_as("LilyGo T5 1.50")]
    pub struct Depg0150bn = Spec::builder("depg0150bn", Ssd1681, Size::new(200, 200), BlackWhite)
        .init(GATES_200)
        .refresh(Full, 3_800, &[])
        .waveform(&WAVESHARE_2_66_ON_SSD1681);

    /// GDEM0213B74: 122x250, black/white, SSD1680.
    #[sold_as("Good Display 2.13")]
    #[inferred("LilyGo T5 2.13")]
    #[known_as("2.13in-ttgo-b74")]
    pub struct Gdem0213b74 = Spec::builder("gdem0213b74", Ssd1680, Size::new(122, 250), BlackWhite)
        .marks("Marked GDEM0213B74")
        .init(GATES_250)
        .refresh(Full, 3_500, &[])
        .refresh(Differential, 460, &[]);

    /// Waveshare 2.13 V3: 122x250, black/white, SSD1680 (inferred).
    #[sold_as("Waveshare 2.13 V3")]
    #[known_as("epd2in13_v2")]
    pub struct Epd2in13v3 = Spec::builder("epd2in13v3", Ssd1680, Size::new(122, 250), BlackWhite)
        .marks("Marked V3")
        .spi_hz(10_000_000)
        .init(&[
            Command::new(GATES, &[0xf9, 0x00, 0x00]),
            Command::new(BORDER, &[0x05]),
            Command::new(RAM_OPTIONS, &[0x00, 0x80]),
            Command::new(END_OPTION, &[0x22]),
            Command::new(GATE_VOLTAGE, &[0x17]),
            Command::new(VCOM, &[0x36]),
        ])
        .waveform(&WAVESHARE_2_13_V3_FULL)
        .waveform(&WAVESHARE_2_13_V3);

    /// Waveshare 2.15 (B): 160x296, black/white/red, SSD1680 (inferred).
    #[sold_as("Waveshare 2.15 (B)")]
    pub struct Epd2in15b = Spec::builder("epd2in15b", Ssd1680, Size::new(160, 296), BlackWhiteRed)
        .reset_timing(ResetTiming::new(10, 2, 30))
        .spi_hz(10_000_000)
        .init(&[Command::new(BORDER, &[0x05])])
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// DEPG0266BN: 152x296, black/white, SSD1680.
    #[sold_as("LilyGo T5 2.66")]
    #[inferred("Waveshare 2.66")]
    #[known_as("epd2in66")]
    pub struct Depg0266bn = Spec::builder("depg0266bn", Ssd1680, Size::new(152, 296), BlackWhite)
        .spi_hz(10_000_000)
        .init(GATES_296)
        .refresh(Full, 3_900, &[])
        .waveform(&WAVESHARE_2_66);

    /// GDEY027T91: 176x264, black/white, SSD1680.
    #[inferred("Waveshare 2.7 V2")]
    pub struct Gdey027t91 = Spec::builder("gdey027t91", Ssd1680, Size::new(176, 264), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[Command::new(BORDER, &[0x05])])
        .refresh(Full, ASSUMED_FULL_MS, &[])
        .refresh(Fast, 1_600, AS_IF_100_C)
        .refresh(Differential, 460, &[]);

    /// Waveshare 2.7 (B) V2: 176x264, black/white/red, SSD1680 (inferred).
    ///
    /// Waveshare's driver sends the number of gate lines to register 0x00, which this controller
    /// does not have.
    #[sold_as("Waveshare 2.7 (B) V2")]
    pub struct Epd2in7bv2 = Spec::builder("epd2in7bv2", Ssd1680, Size::new(176, 264), BlackWhiteRed)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(&[Command::new(GATES, &[0x27, 0x01, 0x00])])
        .refresh(Full, ASSUMED_COLOR_MS, &[]);

    /// Waveshare 2.9 (B) V4: 128x296, black/white/red, SSD1680 (inferred).
    #[sold_as("Waveshare 2.9 (B) V4")]
    #[inferred("WeAct 2.9 BWR")]
    pub struct Epd2in9bv4 = Spec::builder("epd2in9bv4", Ssd1680, Size::new(128, 296), BlackWhiteRed)
        .reset_timing(ResetTiming::new(10, 2, 200))
        .spi_hz(10_000_000)
        .init(GATES_296)
        .refresh(Full, ASSUMED_COLOR_MS, &[])
        .refresh(Fast, ASSUMED_COLOR_MS, &[Command::new(FORCE_TEMPERATURE, &[0x5a, 0x00])])
        .black_white_refresh(ASSUMED_BLACK_WHITE_MS, &[]);

    /// GDEM029T94: 128x296, black/white, SSD1680.
    ///
    /// This type is for the batch that has a partial refresh waveform in OTP.
    #[sold_as("Good Display 2.9")]
    pub struct Gdem029t94Otp = Spec::builder("gdem029t94-otp", Ssd1680, Size::new(128, 296), BlackWhite)
        .marks("Marked GDEM029T94, from Good Display")
        .init(GATES_296)
        .refresh(Full, 4_000, &[])
        .refresh(Differential, 460, &[]);

    /// GDEY029T71H: 168x384, black/white, SSD1685.
    #[sold_as("Good Display 2.9")]
    pub struct Gdey029t71h = Spec::builder("gdey029t71h", Ssd1685, Size::new(168, 384), BlackWhite)
        .marks("Marked GDEY029T71H, with finer pixels")
        .select_timing(SelectTiming::Held)
        .init(&[
            Command::new(GATES, &[0x7f, 0x01, 0x00]),
            Command::new(BORDER, &[0x05]),
        ])
        .ram_offset(8)
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO)
        .refresh(Fast, 1_700, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x6e, 0x00]),
        ])
        .refresh(Differential, 350, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);

    /// GYE042A87: 400x300, black/white, SSD1683.
    #[sold_as("HINK-E042-A07")]
    pub struct Gye042a87 = Spec::builder("gye042a87", Ssd1683, Size::new(400, 300), BlackWhite)
        .marks("Ribbon HINK-E042-A07")
        .init(GATES_300)
        .refresh(Full, ASSUMED_FULL_MS, OLD_AS_ZERO)
        .refresh(Fast, 1_100, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x00]),
            Command::new(FORCE_TEMPERATURE, &[0x64]),
        ])
        .refresh(Differential, 360, &[Command::new(RAM_OPTIONS, &[0x00, 0x00])]);

    /// GDEY0579T93: 792x272, black/white, SSD1683.
    ///
    /// It has two controllers behind one chip select. Waveshare's drivers show the image rotated
    /// by 180 degrees from this type.
    #[inferred("Waveshare 5.79", "Elecrow CrowPanel 5.79")]
    #[known_as("epd5in79")]
    pub struct Gdey0579t93 = Spec::builder("gdey0579t93", Ssd1683, Size::new(792, 272), BlackWhite)
        .spi_hz(10_000_000)
        .init(&[])
        .halves(Halves::Cascade)
        .refresh(Full, ASSUMED_FULL_MS, &[Command::new(RAM_OPTIONS, &[0x40, 0x10])])
        .refresh(Fast, 2_200, &[
            Command::new(RAM_OPTIONS, &[0x40, 0x10]),
            Command::new(FORCE_TEMPERATURE, &[0x64, 0x00]),
        ])
        .refresh(Differential, 420, &[
            Command::new(BORDER, &[0x80]),
            Command::new(RAM_OPTIONS, &[0x00, 0x10]),
        ]);

    /// GDEY0579Z93: 792x272, black/white/red, SSD1683.
    ///
    /// It has two controllers behind one chip select. Waveshare's drivers show the image rotated
    /// by 180 degrees from this type.
    #[inferred("Waveshare 5.79 (B)")]
    pub struct Gdey0579z93 = Spec::builder("gdey0579z93", Ssd1683, Size::new(792, 272), BlackWhiteRed)
        .spi_hz(10_000_000)
        .init(&[])
        .halves(Halves::Cascade)
        .refresh(Full, 22_800, &[]);

    /// Adafruit ThinkInk 1.54 M05: 200x200, black/white, SSD1681.
    #[sold_as("Adafruit 1.54 greyscale")]
    pub struct Thinkink154M05 = Spec::builder("thinkink-154-m05", Ssd1681, Size::new(200, 200), BlackWhite)
        .reset_timing(ResetTiming::new(10, 10, 110))
        .init(GATES_200)
        .refresh(Full, ASSUMED_FULL_MS, &[]);

    /// Adafruit ThinkInk 2.13 MFGN: 122x250, black/white, SSD1680.
    #[sold_as("Adafruit 2.13 greyscale")]
    pub struct Thinkink213Mfgn = Spec::builder("thinkink-213-mfgn", Ssd1680, Size::new(122, 250), BlackWhite)
        .reset_timing(ResetTiming::new(10, 10, 110))
        .init(GATES_250)
        .refresh(Full, ASSUMED_FULL_MS, &[]);

    /// Adafruit ThinkInk 2.66 MFGN: 152x296, black/white, SSD1680.
    #[sold_as("Adafruit 2.66 greyscale")]
    pub struct Thinkink266Mfgn = Spec::builder("thinkink-266-mfgn", Ssd1680, Size::new(152, 296), BlackWhite)
        .reset_timing(ResetTiming::new(10, 10, 110))
        .init(GATES_296)
        .refresh(Full, ASSUMED_FULL_MS, &[]);
}
