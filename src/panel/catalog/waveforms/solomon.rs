//! Waveforms for Solomon controllers.

use super::*;
use crate::panel::opcode::ssd::*;

/// From `epd2in9_V2.py`, with its gate voltage of 20 V and its VCOM of -1.35 V.
pub const WAVESHARE_2_9_V2: Waveform = waveform!(
    Ssd1680,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .with_red_voltage(Millivolts(5_800))
        .black_to_white(&[white(21), rest(1)])
        .white_to_black(&[black(21), rest(1)])
        .white_to_white(&[rest(20), white(1)])
        .black_to_black(&[rest(20), black(1)])
)
.with_commands(&[
    Command::new(END_OPTION, &[0x22]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x36]),
]);

/// From `epd2in66.py`. That panel is DKE's, and GxEPD2 runs the same figures on its other sizes.
/// The gate voltage and VCOM stay the panel's own.
const DKE: Phases = Phases::new(Differential, Millivolts(15_000), Hertz(50))
    .black_to_white(&[white(31), rest(1)])
    .white_to_black(&[black(31), rest(1)])
    .white_to_white(&[rest(30), white(1)])
    .black_to_black(&[rest(30), black(1)]);
pub const WAVESHARE_2_66: Waveform = waveform!(Ssd1680, DKE);
pub const WAVESHARE_2_66_ON_SSD1681: Waveform = waveform!(Ssd1681, DKE);

/// From `epd1in54_V2.py`.
pub const WAVESHARE_1_54_V2: Waveform = waveform!(
    Ssd1681,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .with_red_voltage(Millivolts(5_800))
        .black_to_white(&[white(16), rest(1)])
        .white_to_black(&[black(16), rest(1)])
        .white_to_white(&[rest(15), white(1)])
        .black_to_black(&[rest(15), black(1)])
)
.with_commands(&[
    Command::new(END_OPTION, &[0x02]),
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x28]),
]);

/// From `epd2in13_V3.py`.
pub const WAVESHARE_2_13_V3_FULL: Waveform = waveform!(
    Ssd1680,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .to_white(&[
            black(15),
            repeat(3, &[black(15), white(15)]),
            white(15),
            rest(1)
        ])
        .to_black(&[
            white(15),
            repeat(3, &[black(15), white(15)]),
            black(15),
            rest(1)
        ])
);

/// `epd2in13_V3.py` has the figures of the 2.9 inch.
pub const WAVESHARE_2_13_V3: Waveform = WAVESHARE_2_9_V2.with_commands(&[]);

/// From `epd3in7.py`, where it is called GC.
pub const WAVESHARE_3_7_FULL: Waveform = waveform!(
    Ssd1677,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .white_to_white(&[rest(2), black(13), rest(8), white(15)])
        .black_to_white(&[rest(2), black(13), rest(2), white(21)])
        .white_to_black(&[white(15), rest(2), black(21)])
        .black_to_black(&[white(15), rest(8), black(15)])
        .allow_vendor_quirks()
);

/// From `epd3in7.py`, where it is called DU. GxEPD2 runs the same figures on the 11.6 inch, and
/// floats the border.
pub const WAVESHARE_3_7: Waveform = waveform!(
    Ssd1677,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[rest(5), black(5), rest(5), white(13)])
        .white_to_black(&[white(10), black(18)])
)
.with_commands(&[Command::new(BORDER, &[0xc0])]);

/// From `epd13in3k.py`.
pub const WAVESHARE_13_3_K: Waveform = waveform!(
    Ssd1677,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(18), rest(2)])
        .white_to_black(&[black(18), rest(2)])
        .white_to_white(&[rest(13), white(5)])
        .black_to_black(&[black(3)])
)
.with_commands(&[
    Command::new(GATE_VOLTAGE, &[0x17]),
    Command::new(VCOM, &[0x18]),
]);

/// From `epd1in54.py`.
pub const WAVESHARE_1_54_FULL: Waveform = waveform!(
    Ssd1608,
    Phases::new(Full, Millivolts(15_000), Hertz(71))
        .white_to_white(&[rest(48), black(15), white(15), rest(1)])
        .black_to_white(&[rest(48), black(5), white(25)])
        .white_to_black(&[rest(27), black(15), white(15), black(20)])
        .black_to_black(&[
            white(23),
            black(15),
            white(15),
            black(9),
            rest(1),
            black(14)
        ])
        .allow_vendor_quirks()
);

/// From `epd1in54.py`.
pub const WAVESHARE_1_54: Waveform = waveform!(
    Ssd1608,
    Phases::new(Differential, Millivolts(15_000), Hertz(71))
        .black_to_white(&[rest(3), white(16), rest(1)])
        .white_to_black(&[black(8), rest(1), black(8)])
);

/// From `epd2in9.py`.
pub const WAVESHARE_2_9_FULL: Waveform = waveform!(
    Ssd1608,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .white_to_white(&[black(15), white(15), black(15), white(15)])
        .black_to_white(&[rest(15), white(15), black(15), white(15)])
        .white_to_black(&[
            black(15),
            white(15),
            black(15),
            white(15),
            black(15),
            rest(1)
        ])
        .black_to_black(&[rest(15), white(15), black(15), white(15), black(15)])
        .allow_vendor_quirks()
);

/// From `epd2in9.py`.
pub const WAVESHARE_2_9: Waveform = waveform!(
    Ssd1608,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[rest(3), white(16), rest(1)])
        .white_to_black(&[black(8), rest(1), black(8)])
);

/// From `epd2in13.py`.
pub const WAVESHARE_2_13_FULL: Waveform = waveform!(
    Il3895,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .to_white(&[rest(30), repeat(3, &[black(30), white(30)])])
        .to_black(&[repeat(4, &[white(30), black(30)]), rest(1)])
);

/// From `epd2in13.py`.
pub const WAVESHARE_2_13: Waveform = waveform!(
    Il3895,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(15), rest(1)])
        .white_to_black(&[black(15), rest(1)])
);

/// From `epd2in13_V2.py`.
pub const WAVESHARE_2_13_V2_FULL: Waveform = waveform!(
    Ssd1675a,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .to_white(&[
            repeat(3, &[rest(3), black(3)]),
            repeat(3, &[black(9), white(9)]),
            repeat(3, &[rest(3), white(3)])
        ])
        .to_black(&[
            repeat(3, &[white(3), rest(3)]),
            repeat(3, &[black(9), white(9)]),
            repeat(3, &[black(3), rest(3)])
        ])
);

/// From `epd2in13_V2.py`.
pub const WAVESHARE_2_13_V2: Waveform = waveform!(
    Ssd1675a,
    Phases::new(Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(10)])
        .white_to_black(&[black(10)])
)
.with_commands(&[Command::new(VCOM, &[0x26])]);

/// From `Adafruit_SSD1675B.cpp`.
pub const ADAFRUIT_2_13_FULL: Waveform = waveform!(
    Ssd1675b,
    Phases::new(Full, Millivolts(15_000), Hertz(50))
        .to_white(&[black(30), repeat(4, &[white(15), black(15)]), white(30)])
        .to_black(&[white(30), repeat(4, &[white(15), black(15)]), black(30)])
);
