//! Waveforms for four greys, each with the registers that its vendor sends with it.

use super::*;
use crate::panel::opcode::{ssd::*, uc};
use crate::panel::spec::GrayBits;
use crate::panel::waveform::Phase;

const GRAYS: Phases = Phases::new(Full, Millivolts(15_000), Hertz(50));

const SHAKE_2_7: Phase = repeat(4, &[black(20), rest(1), white(20), rest(1)]);

/// From `epd2in7_V2.py` and `ThinkInk_154_Grayscale4_M05.h`.
const LIKE_2_7_V2: Phases = GRAYS
    .to_black(&[
        rest(10),
        white(25),
        rest(11),
        SHAKE_2_7,
        rest(21),
        black(25),
        rest(2),
    ])
    .to_grays(
        &[rest(38), white(8), SHAKE_2_7, rest(13), black(8)],
        &[rest(35), white(3), rest(8), SHAKE_2_7, rest(10), black(3)],
    )
    .to_white(&[black(10), rest(36), SHAKE_2_7, white(10)]);

pub const WAVESHARE_2_7_V2: Waveform = waveform!(Ssd1680, LIKE_2_7_V2).with_commands(&[
    Command::new(ANALOG_BLOCK, &[0x54]),
    Command::new(DIGITAL_BLOCK, &[0x3b]),
    Command::new(GATES, &[0x07, 0x01, 0x00]),
    Command::new(BORDER, &[0x00]),
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(SOURCE_VOLTAGES, &[0x41, 0x00, 0x32]),
    Command::new(VCOM, &[0x1c]),
]);

pub const ADAFRUIT_1_54: Waveform = waveform!(Ssd1681, LIKE_2_7_V2).with_commands(&[
    Command::new(BORDER, &[0x04]),
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(SOURCE_VOLTAGES, &[0x41, 0x00, 0x32]),
    Command::new(VCOM, &[0x1c]),
]);

const SHAKE_2_9: Phase = repeat(2, &[black(30), white(30)]);

/// From `epd2in9_V2.py` and Adafruit's MFGN panels.
const LIKE_2_9_V2: Phases = GRAYS
    .with_red_voltage(Millivolts(5_600))
    .to_black(&[white(27), SHAKE_2_9, black(27)])
    .to_grays(
        &[white(7), rest(20), SHAKE_2_9, black(7)],
        &[white(2), rest(25), SHAKE_2_9, black(2)],
    )
    .to_white(&[rest(27), SHAKE_2_9])
    .common_electrode(&[rest(27), repeat(2, &[white(30), black(30)])]);

const WITH_2_9_V2: &[Command] = &[
    Command::new(BORDER, &[0x04]),
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x28]),
];

pub const WAVESHARE_2_9_V2: Waveform =
    waveform!(Ssd1680, LIKE_2_9_V2.with_rate_between(27, 147, Hertz(100)))
        .with_commands(WITH_2_9_V2);

/// Adafruit's LUT for the 2.13 and 2.66 inch has its frame rates at an offset that the controller
/// does not read as rates. The shades that its users see depend on that.
pub const ADAFRUIT_MFGN: Waveform =
    waveform!(Ssd1680, LIKE_2_9_V2.without_rate_codes()).with_commands(WITH_2_9_V2);

const SHAKE_3_7: Phase = repeat(3, &[black(8), white(8)]);

/// From `epd3in7.py`.
pub const WAVESHARE_3_7: Waveform = waveform!(
    Ssd1677,
    GRAYS
        .to_black(&[white(14), SHAKE_3_7, black(14)])
        .to_grays(
            &[white(4), rest(10), SHAKE_3_7, black(4)],
            &[white(2), rest(12), SHAKE_3_7, black(2)],
        )
        .to_white(&[black(4), rest(10), SHAKE_3_7, white(4)])
        .with_gray_bits(GrayBits::LIGHTNESS_LOW_FIRST)
)
.with_commands(&[
    Command::new(BORDER, &[0x03]),
    Command::new(DISPLAY_OPTIONS, &[0; 10]),
]);

const SHAKE_4_2: Phase = repeat(5, &[black(10), rest(1), white(10), rest(1)]);

/// From `epd4in2_V2.py` and `ThinkInk_420_Grayscale4_MFGN.h`.
pub const WAVESHARE_4_2_V2: Waveform = waveform!(
    Ssd1683,
    GRAYS
        .to_black(&[
            white(52),
            rest(3),
            SHAKE_4_2,
            repeat(5, &[black(8), rest(3), black(2), rest(4)]),
            rest(8),
            black(2)
        ])
        .to_grays(
            &[
                white(10),
                rest(27),
                white(15),
                rest(3),
                SHAKE_4_2,
                repeat(5, &[black(8), white(3), rest(6)])
            ],
            &[
                rest(37),
                white(15),
                rest(3),
                SHAKE_4_2,
                repeat(5, &[black(8), white(5), rest(4)])
            ],
        )
        .to_white(&[
            rest(55),
            SHAKE_4_2,
            repeat(5, &[black(8), rest(3), white(6)]),
            white(10)
        ])
        .with_gray_bits(GrayBits::LIGHTNESS_LOW_FIRST)
)
.with_commands(&[
    Command::new(RAM_OPTIONS, &[0x00, 0x00]),
    Command::new(BORDER, &[0x03]),
    Command::new(BOOSTER, &[0x8b, 0x9c, 0xa4, 0x0f]),
    Command::new(END_OPTION, &[0x07]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x30]),
]);

const SHAKE_5_79: Phase = repeat(16, &[white(2), black(2)]);

/// From `epd5in79.py`.
pub const WAVESHARE_5_79: Waveform = waveform!(
    Ssd1683,
    GRAYS
        .to_black(&[white(10), SHAKE_5_79, black(10)])
        .to_grays(
            &[white(1), SHAKE_5_79, black(1)],
            &[black(1), SHAKE_5_79, white(1)],
        )
        .to_white(&[black(10), SHAKE_5_79, white(10)])
        .with_gray_bits(GrayBits::LIGHTNESS_LOW_FIRST)
)
.with_commands(&[
    Command::new(BOOSTER, &[0x8b, 0x9c, 0xa6, 0x0f]),
    Command::new(BORDER, &[0x81]),
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x40]),
]);

const SHAKE_LARGE: Phase = repeat(3, &[black(5), rest(1), white(5), rest(1)]);

const WITH_LARGE: &[Command] = &[
    Command::new(BORDER, &[0x00]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x30]),
];

/// From `epd4in26.py`. Adafruit makes its greys on this panel in two refreshes.
pub const WAVESHARE_4_26: Waveform = waveform!(
    Ssd1677,
    GRAYS
        .to_black(&[
            white(65),
            rest(2),
            SHAKE_LARGE,
            repeat(5, &[black(8), rest(1), black(5)])
        ])
        .to_grays(
            &[
                white(7),
                rest(30),
                white(28),
                rest(2),
                SHAKE_LARGE,
                repeat(5, &[black(8), white(1), rest(5)])
            ],
            &[
                rest(37),
                white(30),
                SHAKE_LARGE,
                repeat(5, &[black(8), white(2), rest(4)])
            ],
        )
        .to_white(&[
            white(7),
            rest(60),
            SHAKE_LARGE,
            repeat(5, &[black(8), rest(1), white(5)]),
            white(8)
        ])
)
.with_commands(WITH_LARGE);

/// From `epd13in3k.py`.
pub const WAVESHARE_13_3_K: Waveform = waveform!(
    Ssd1677,
    GRAYS
        .to_black(&[
            white(65),
            rest(2),
            SHAKE_LARGE,
            repeat(5, &[black(8), rest(2), black(5)])
        ])
        .to_grays(
            &[
                white(7),
                rest(35),
                white(23),
                rest(2),
                SHAKE_LARGE,
                repeat(5, &[black(8), white(2), rest(5)])
            ],
            &[
                rest(42),
                white(25),
                SHAKE_LARGE,
                repeat(5, &[black(8), white(3), rest(4)])
            ],
        )
        .to_white(&[
            white(7),
            rest(60),
            SHAKE_LARGE,
            repeat(5, &[black(8), rest(2), white(5)]),
            white(8)
        ])
)
.with_commands(WITH_LARGE);

/// From `epd4in2.py`, `epd2in7.py` and Adafruit's T5 and T8 panels.
const ULTRACHIP: Phases = Phases::new(Full, Millivolts(11_000), Hertz(50))
    .to_black(&[white(30), black(20), rest(20), white(10), black(20)])
    .to_grays(
        &[
            black(10),
            white(20),
            black(20),
            rest(30),
            white(12),
            black(1),
            white(3),
            black(4),
        ],
        &[
            black(10),
            white(20),
            black(20),
            rest(30),
            white(11),
            black(4),
            white(4),
            black(1),
        ],
    )
    .to_white(&[
        black(10),
        white(20),
        black(20),
        rest(20),
        black(10),
        white(20),
    ])
    .common_electrode(&[rest(10), black(20), white(20)]);

pub const ADAFRUIT_UC8151: Waveform =
    waveform!(Uc8151, ULTRACHIP.with_red_voltage(Millivolts(6_200)));

pub const WAVESHARE_4_2: Waveform =
    waveform!(Uc8176, ULTRACHIP.with_red_voltage(Millivolts(6_200)));

pub const WAVESHARE_2_7: Waveform = waveform!(Il91874, ULTRACHIP).with_commands(&[
    Command::new(uc::HIDDEN_REGISTER, &[0x60, 0xa5]),
    Command::new(uc::HIDDEN_REGISTER, &[0x89, 0xa5]),
    Command::new(uc::HIDDEN_REGISTER, &[0x90, 0x00]),
    Command::new(uc::HIDDEN_REGISTER, &[0x93, 0x2a]),
    Command::new(uc::HIDDEN_REGISTER, &[0xa0, 0xa5]),
    Command::new(uc::HIDDEN_REGISTER, &[0xa1, 0x00]),
    Command::new(uc::HIDDEN_REGISTER, &[0x73, 0x41]),
    Command::new(uc::VCOM, &[0x12]),
    Command::new(uc::BORDER_AND_POLARITY, &[0x57]),
]);
