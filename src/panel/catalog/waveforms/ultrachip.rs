//! Waveforms for UltraChip controllers and their relatives.

use super::*;
use crate::panel::opcode::uc::*;
use crate::panel::waveform::Phase;

/// From `epd2in7.py` and, for unchanged pixels, `epd2in13d.py`. GxEPD2 runs the same figures on
/// four sizes.
pub const WAVESHARE_FLEXIBLE_FULL: Waveform = waveform!(
    Uc8151,
    Phases::new(Full, Millivolts(11_000), Hertz(100))
        .with_red_voltage(Millivolts(3_000))
        .to_white(&[black(16), white(40), black(60), white(36)])
        .to_black(&[white(56), black(40), white(20), black(36)])
        .common_electrode(&[rest(16), black(40), white(40)])
);

/// From `epd2in13d.py` and `epd2in9d.py`.
const FLEXIBLE: Phases = Phases::new(Differential, Millivolts(11_000), Hertz(100))
    .with_red_voltage(Millivolts(3_000))
    .black_to_white(&[white(25), rest(1)])
    .white_to_black(&[black(25), rest(1)]);

/// With the vendor's VCOM for it.
pub const WAVESHARE_2_13_D: Waveform =
    waveform!(Uc8151, FLEXIBLE).with_commands(&[Command::new(VCOM, &[0x03])]);

/// With the vendor's booster and VCOM for it.
pub const WAVESHARE_2_9_D: Waveform =
    waveform!(Uc8151d, FLEXIBLE).with_commands(WITH_BOOSTER_AND_VCOM);

/// From `epd1in02.py`.
pub const WAVESHARE_1_02: Waveform = waveform!(
    Uc8175,
    Phases::new(Differential, Millivolts(11_000), Hertz(50))
        .black_to_white(&[black(1), white(32)])
        .white_to_black(&[white(1), black(32)])
)
.with_commands(&[Command::new(BORDER_AND_POLARITY, &[0xf2])]);

/// From `epd3in52.py`.
pub const WAVESHARE_3_52_FULL: Waveform = waveform!(
    Uc8253,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .with_red_voltage(Millivolts(3_000))
        .white_to_white(&[black(15), white(15), rest(16)])
        .black_to_white(&[rest(15), white(15)])
        .white_to_black(&[black(15), white(15), black(15)])
        .black_to_black(&[rest(15), white(15), black(15)])
        .allow_vendor_quirks()
);

/// From `epd4in2.py`.
pub const WAVESHARE_4_2_FULL: Waveform = waveform!(
    Uc8176,
    Phases::new(Full, Millivolts(11_000), Hertz(50))
        .white_to_white(&[black(32), white(15), black(15), white(32)])
        .black_to_white(&[black(32), white(15), black(15), white(32)])
        .white_to_black(&[
            repeat(2, &[rest(8), white(8)]),
            white(15),
            black(15),
            repeat(2, &[rest(8), black(8)])
        ])
        .black_to_black(&[white(47), black(47)])
        .allow_vendor_quirks()
);

/// From `EPD_4in2.c`.
pub const WAVESHARE_4_2: Waveform = waveform!(
    Uc8176,
    Phases::new(Differential, Millivolts(11_000), Hertz(50))
        .black_to_white(&[rest(1), white(32), rest(1)])
        .white_to_black(&[rest(1), black(32), rest(1)])
);

/// The registers that go with both of the next two.
const QUICK_7_5_V2: &[Command] = &[
    Command::new(POWER_SETTING, &[0x17, 0x07, 0x3f, 0x3f, 0x0d]),
    Command::new(BOOSTER, &[0x17, 0x17, 0x28, 0x18]),
    Command::new(TABLE_OPTIONS, &[0x00, 0x00]),
    Command::new(END_VOLTAGE, &[0x02]),
    Command::new(FIRST_LINES, &[0x00, 0x00, 0x00, 0x00]),
    Command::new(VCOM, &[0x1c]),
];

/// From `epd7in5_V2_old.py`.
pub const WAVESHARE_7_5_V2_FAST: Waveform = waveform!(
    Uc8179,
    Phases::new(Fast, Millivolts(15_000), Hertz(50))
        .to_white(&[black(50), white(50)])
        .to_black(&[white(50), black(50)])
)
.with_commands(QUICK_7_5_V2);

/// From `epd7in5_V2_old.py`.
pub const WAVESHARE_7_5_V2: Waveform = waveform!(
    Uc8179,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(20)])
        .white_to_black(&[black(20)])
        .white_to_white(&[rest(20), white(2)])
)
.with_commands(QUICK_7_5_V2);

/// From `epd2in7.py`.
pub const WAVESHARE_2_7_FULL: Waveform = waveform!(
    Il91874,
    Phases::new(Full, Millivolts(11_000), Hertz(82))
        .to_white(&[black(16), white(40), black(60), white(36)])
        .to_black(&[white(56), black(40), white(20), black(36)])
        .common_electrode(&[rest(16), black(40), white(40)])
);

/// From `epd2in13d.py`. GxEPD2 runs the same figures on this panel, with this border.
pub const WAVESHARE_2_7: Waveform = waveform!(
    Il91874,
    Phases::new(Differential, Millivolts(11_000), Hertz(82))
        .black_to_white(&[white(25), rest(1)])
        .white_to_black(&[black(25), rest(1)])
)
.with_commands(&[Command::new(BORDER_AND_POLARITY, &[0x17])]);

/// From `epd2in7b.py`.
pub const WAVESHARE_2_7_B: Waveform = waveform!(
    Il91874,
    Phases::new(Full, Millivolts(11_000), Hertz(82))
        .with_red_voltage(Millivolts(4_200))
        .to_black(&[
            white(26),
            black(26),
            repeat(8, &[rest(10), white(10)]),
            repeat(16, &[white(14), rest(1), black(14), rest(1)]),
            repeat(8, &[rest(10), black(10)])
        ])
        .to_white(&[
            white(26),
            black(26),
            repeat(8, &[black(10), rest(10)]),
            repeat(16, &[white(14), rest(1), black(14), rest(1)]),
            repeat(8, &[white(10), rest(10)])
        ])
        .to_red(&[
            white(52),
            rest(160),
            repeat(16, &[white(14), rest(1), black(14), rest(1)]),
            repeat(8, &[white(10), black(10)]),
            repeat(5, &[white(4), red(16)]),
            repeat(10, &[white(3), red(14)]),
            red(35)
        ])
);

/// The levels that drive the two greys of the next one, which no pixel is given.
const GREY: &[Phase] = &[
    white(14),
    white(20),
    repeat(4, &[white(10), rest(6)]),
    repeat(15, &[white(10), black(10)]),
    repeat(12, &[white(3), black(3)]),
    repeat(4, &[rest(6), rest(10)]),
];
const SECOND_PASS_AT_REST: &[Phase] = &[
    rest(3),
    rest(29),
    repeat(35, &[rest(1), rest(8)]),
    rest(55),
    rest(55),
];

/// From `epd1in54b.py`. Its table's layout is inferred, and the panel's registers set the voltages.
/// The frame rate is worked out from GxEPD2's time.
pub const WAVESHARE_1_54_B: Waveform = waveform!(
    Il0376f,
    Phases::new(Full, Millivolts(15_000), Hertz(150))
        .common_electrode(&[
            rest(14),
            rest(20),
            repeat(4, &[rest(10), rest(6)]),
            repeat(15, &[rest(10), rest(10)]),
            repeat(12, &[rest(3), rest(3)])
        ])
        .to_white(&[
            rest(14),
            rest(20),
            repeat(4, &[rest(10), black(6)]),
            repeat(15, &[white(10), black(10)]),
            repeat(12, &[white(3), black(3)]),
            repeat(4, &[white(6), rest(10)])
        ])
        .to_black(&[
            rest(14),
            rest(20),
            repeat(4, &[white(10), rest(6)]),
            repeat(15, &[white(10), black(10)]),
            repeat(12, &[white(3), black(3)]),
            repeat(4, &[rest(6), black(10)])
        ])
        .to_red(&[
            white(3),
            black(29),
            repeat(35, &[white(1), black(8)]),
            black(55),
            black(55)
        ])
        .allow_dc_imbalance()
        .with_more_rows(&[GREY, GREY, SECOND_PASS_AT_REST, SECOND_PASS_AT_REST])
);

/// From Adafruit_EPD's `ThinkInk_290_Grayscale4_T5.h`. Its 1.54 and 2.13 inch panels have the same
/// figures.
pub const ADAFRUIT_T5: Waveform = waveform!(
    Uc8151,
    Phases::new(Differential, Millivolts(11_000), Hertz(50))
        .with_red_voltage(Millivolts(3_000))
        .black_to_white(&[rest(1), white(14)])
        .white_to_black(&[rest(1), black(14)])
)
.with_commands(&[Command::new(VCOM, &[0x12])]);

const WITH_BOOSTER_AND_VCOM: &[Command] = &[
    Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
    Command::new(VCOM, &[0x12]),
];

/// From Adafruit_EPD's `ThinkInk_290_Mono_M06.h`.
pub const ADAFRUIT_M06: Waveform = waveform!(
    Uc8151d,
    Phases::new(Differential, Millivolts(11_000), Hertz(50))
        .with_red_voltage(Millivolts(3_000))
        .black_to_white(&[white(25), rest(1)])
        .white_to_black(&[black(25), rest(1)])
)
.with_commands(WITH_BOOSTER_AND_VCOM);

/// The same drive. GxEPD2 runs it on the 2.13 inch too.
pub const ADAFRUIT_M06_ON_2_13: Waveform = waveform!(
    Uc8151,
    Phases::new(Differential, Millivolts(11_000), Hertz(50))
        .black_to_white(&[white(25)])
        .white_to_black(&[black(25)])
)
.with_commands(WITH_BOOSTER_AND_VCOM);

/// From `uc8151.py` of antirez/uc8151_micropython, at its speed 3 without flickering.
pub const ANTIREZ_BADGER: Waveform = waveform!(
    Uc8151,
    Phases::new(Differential, Millivolts(10_000), Hertz(100))
        .with_red_voltage(Millivolts(3_000))
        .black_to_white(&[white(64)])
        .white_to_black(&[black(64)])
);

/// From M5GFX's `Panel_GDEW0154M09.hpp`. The voltage gives the register value that GxEPD2 runs
/// these figures with, since M5GFX sets none.
pub const M5STACK_CORE_INK: Waveform = waveform!(
    Jd79653a,
    Phases::new(Differential, Millivolts(10_800), Hertz(50))
        .black_to_white(&[white(11), rest(1)])
        .white_to_black(&[black(11), rest(1)])
);

/// M5GFX cleans the panel by showing the inverse and then the image, each with the figures above.
pub const M5STACK_CORE_INK_FULL: Waveform = waveform!(
    Jd79653a,
    Phases::new(Full, Millivolts(10_800), Hertz(50))
        .to_white(&[black(11), rest(1), white(11), rest(1)])
        .to_black(&[white(11), rest(1), black(11), rest(1)])
);
