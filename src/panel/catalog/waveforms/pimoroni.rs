//! Waveforms for Pimoroni's boards. Those of `inky.py` are far out of DC balance, and are as their
//! vendor ships them.

use super::*;
use crate::panel::opcode::ssd::SOURCE_VOLTAGES;

const BLACK: Phases = Phases::new(Full, Millivolts(15_000), Hertz(50))
    .with_red_voltage(Millivolts(5_400))
    .to_black(&[
        repeat(5, &[black(16), rest(4), white(4), rest(4)]),
        repeat(5, &[white(20), rest(8)]),
        repeat(17, &[rest(4), black(8), rest(24)]),
    ])
    .to_white(&[
        repeat(5, &[black(16), rest(4), white(4), rest(4)]),
        repeat(5, &[white(20), rest(8)]),
        repeat(17, &[white(4), rest(32)]),
    ])
    .allow_dc_imbalance();

const RED: Phases = Phases::new(Full, Millivolts(15_000), Hertz(50))
    .with_red_voltage(Millivolts(5_400))
    .to_black(&[
        repeat(7, &[black(64), rest(12), white(32), rest(12)]),
        repeat(7, &[white(24), rest(8)]),
        repeat(17, &[rest(4), black(8), rest(24)]),
        repeat(33, &[rest(2), black(2), rest(66)]),
        repeat(3, &[rest(2), black(2), rest(2), red(2)]),
    ])
    .to_white(&[
        repeat(7, &[black(64), rest(12), white(32), rest(12)]),
        repeat(7, &[white(24), rest(8)]),
        repeat(17, &[white(4), rest(32)]),
        rest(2310),
        repeat(3, &[rest(6), red(2)]),
    ])
    .to_red(&[
        repeat(7, &[black(64), rest(12), white(32), rest(12)]),
        repeat(7, &[white(24), black(8)]),
        rest(612),
        repeat(33, &[white(2), red(2), white(2), red(64)]),
    ])
    .allow_dc_imbalance();

/// For panels that Pimoroni calls high-temperature red.
const HOT_RED: Phases = Phases::new(Full, Millivolts(15_000), Hertz(50))
    .with_red_voltage(Millivolts(5_400))
    .to_black(&[
        repeat(5, &[black(67), rest(10), white(31), rest(10)]),
        repeat(7, &[white(24), rest(8)]),
        repeat(12, &[rest(4), black(8), rest(24)]),
        repeat(17, &[rest(2), black(4), rest(68)]),
        repeat(3, &[rest(6), black(6), rest(6), red(2)]),
    ])
    .to_white(&[
        repeat(5, &[black(67), rest(10), white(31), rest(10)]),
        repeat(7, &[white(24), rest(8)]),
        repeat(12, &[white(4), rest(32)]),
        rest(1258),
        repeat(3, &[rest(18), red(2)]),
    ])
    .to_red(&[
        repeat(5, &[black(67), rest(10), white(31), rest(10)]),
        repeat(7, &[white(24), black(8)]),
        rest(432),
        repeat(17, &[white(2), red(4), white(4), red(64)]),
    ])
    .allow_dc_imbalance();

const YELLOW: Phases = Phases::new(Full, Millivolts(15_000), Hertz(50))
    .with_red_voltage(Millivolts(5_400))
    .to_black(&[
        repeat(9, &[red(80), white(80)]),
        repeat(17, &[white(8), black(20), rest(4)]),
        repeat(33, &[white(8), rest(8), red(3), rest(8)]),
        repeat(17, &[red(8), rest(4)]),
        repeat(33, &[red(16), black(8), rest(8)]),
    ])
    .to_white(&[
        repeat(9, &[red(80), white(80)]),
        repeat(17, &[white(8), black(20), rest(4)]),
        repeat(33, &[rest(8), white(8), red(3), rest(8)]),
        repeat(17, &[white(8), rest(4)]),
        repeat(33, &[red(16), white(8), rest(8)]),
    ])
    .to_red(&[
        repeat(9, &[red(80), white(80)]),
        repeat(17, &[white(8), black(20), rest(4)]),
        repeat(33, &[red(16), white(3), rest(8)]),
        repeat(17, &[white(8), rest(4)]),
        repeat(33, &[black(24), rest(8)]),
    ])
    .common_electrode(&[
        repeat(9, &[white(64), red(96)]),
        repeat(17, &[black(24), white(4), rest(4)]),
        repeat(33, &[red(19), rest(8)]),
        repeat(17, &[white(8), rest(4)]),
        repeat(33, &[red(16), black(8), rest(8)]),
    ])
    .allow_dc_imbalance()
    .allow_vendor_quirks();

/// +11.6 V and -11 V.
const LOWER_VOLTAGES: &[Command] = &[Command::new(SOURCE_VOLTAGES, &[0x30, 0xac, 0x22])];

/// The first code is in no table of Solomon's.
const YELLOW_VOLTAGES: &[Command] = &[Command::new(SOURCE_VOLTAGES, &[0x07, 0xac, 0x32])];

pub const PHAT_BLACK: Waveform = waveform!(Ssd1675a, BLACK);
pub const PHAT_RED: Waveform = waveform!(Ssd1675a, RED);
pub const PHAT_HOT_RED: Waveform = waveform!(Ssd1675a, HOT_RED);
pub const PHAT_YELLOW: Waveform = waveform!(Ssd1675a, YELLOW).with_commands(YELLOW_VOLTAGES);
pub const WHAT_BLACK: Waveform = waveform!(Ssd1619a, BLACK);
pub const WHAT_RED: Waveform = waveform!(Ssd1619a, RED).with_commands(LOWER_VOLTAGES);
pub const WHAT_HOT_RED: Waveform = waveform!(Ssd1619a, HOT_RED).with_commands(LOWER_VOLTAGES);
pub const WHAT_YELLOW: Waveform = waveform!(Ssd1619a, YELLOW).with_commands(YELLOW_VOLTAGES);

/// From the Badger's driver, where it is called fast.
pub const BADGER_FAST: Waveform = waveform!(
    Uc8151,
    Phases::new(Fast, Millivolts(11_000), Hertz(100))
        .with_red_voltage(Millivolts(11_000))
        .to_white(&[black(15), repeat(2, &[black(12), white(12)]), white(30)])
        .to_black(&[white(15), repeat(2, &[black(12), white(12)]), black(30)])
);
