//! A host that sends raw commands, so that no test here depends on the crate's driver.

use std::ops::Deref;
use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use inkplane::emulator::trace::Event;
use inkplane::emulator::{Emulator, Glass, Leniency};
use inkplane::{Ink, TriColor, panel};

pub struct Host(pub Emulator);

impl Deref for Host {
    type Target = Emulator;

    fn deref(&self) -> &Emulator {
        &self.0
    }
}

impl Host {
    pub fn new(name: &str) -> Self {
        Self(Emulator::new(panel::by_name(name).unwrap()))
    }

    /// Overlooks the slips that are known for this panel, as a replay does.
    pub fn lenient(name: &str) -> Self {
        let host = Self::new(name);
        host.configure(|setup| setup.leniency = Leniency::Always);
        host
    }

    pub fn send(&self, command: u8, data: &[u8]) -> &Self {
        self.dc().set_low().unwrap();
        self.spi().write(&[command]).unwrap();
        self.dc().set_high().unwrap();
        self.spi().write(data).unwrap();
        self
    }

    /// Runs words such as `61:6800d4` (a command with data), `wait` and `reset`.
    pub fn run(&self, script: &str) -> &Self {
        let hex = |digits: &str| u8::from_str_radix(digits, 16).unwrap();
        for word in script.split_whitespace() {
            match word {
                "wait" => self.play(&Event::Wait),
                "reset" => self.pulse(1000),
                _ => {
                    let data: Vec<_> = (3..word.len())
                        .step_by(2)
                        .map(|at| hex(&word[at..at + 2]))
                        .collect();
                    self.send(hex(&word[..2]), &data);
                }
            }
        }
        self
    }

    pub fn pulse(&self, micros: u32) {
        self.reset().set_low().unwrap();
        self.delay().delay_us(micros);
        self.reset().set_high().unwrap();
    }

    pub fn answer(&self, length: usize) -> Vec<u8> {
        let mut answer = vec![0; length];
        self.spi().read(&mut answer).unwrap();
        answer
    }

    pub fn read(&self, command: u8, length: usize) -> Vec<u8> {
        self.send(command, &[]).answer(length)
    }

    /// Sends one bit for each pixel of the glass.
    pub fn plane(&self, command: u8, bit: impl Fn(Point) -> bool) -> &Self {
        self.send(command, &pack(self.spec().size(), bit))
    }

    pub fn fill(&self, command: u8, byte: u8) -> &Self {
        let size = self.spec().size();
        self.send(
            command,
            &vec![byte; (size.width.div_ceil(8) * size.height) as usize],
        )
    }

    #[track_caller]
    pub fn shows(&self, expected: impl Fn(Point) -> TriColor) {
        assert_shows(&self.glass(), expected);
    }

    #[track_caller]
    pub fn shows_inks(&self, expected: impl Fn(Point) -> Ink) {
        let glass = self.glass();
        let mut pixels = glass.bounding_box().points().zip(glass.inks());
        let wrong = pixels.find(|&(at, ink)| ink != expected(at));
        assert_eq!(wrong, None, "on {}", self.spec().name());
    }
}

/// A three-colour UltraChip panel, powered, with [`mono`] in its RAM.
pub fn ultrachip() -> Host {
    let host = Host::new("gdew0213z16");
    host.run("reset 00:8f 61:6800d4 50:77 04 wait");
    host.plane(0x10, white).fill(0x13, 0xff);
    host
}

/// A black/white Solomon panel with [`mono`] in both RAMs.
pub fn solomon() -> Host {
    let host = Host::new("waa0270a2");
    host.run("reset 12 wait 18:80 45:00000701");
    host.plane(0x24, white).plane(0x26, white);
    host
}

/// A UC8159 panel, powered, with black in its RAM.
pub fn uc8159() -> Host {
    let host = Host::new("gdew0583t7");
    host.run("reset 00:cf08 50:77 04 wait")
        .send(0x10, &[0; 134_400]);
    host
}

pub fn pack(size: Size, bit: impl Fn(Point) -> bool) -> Vec<u8> {
    let padded = Size::new(size.width.next_multiple_of(8), size.height);
    let bits: Vec<_> = Rectangle::new(Point::zero(), padded)
        .points()
        .map(bit)
        .collect();
    let byte = |bits: &[bool]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
    bits.chunks(8).map(byte).collect()
}

/// A number below `count` for each pixel. No shift, flip or inversion leaves them the same.
pub fn scattered(at: Point, count: usize) -> usize {
    let (x, y) = (i64::from(at.x), i64::from(at.y));
    (x * 31 + y * y * 7 + x * x * (y + 3)).rem_euclid(101) as usize % count
}

pub fn picture(at: Point) -> TriColor {
    [TriColor::White, TriColor::Black, TriColor::Red][scattered(at, 3)]
}

pub fn mono(at: Point) -> TriColor {
    ink(picture(at) != TriColor::White)
}

pub fn ink(black: bool) -> TriColor {
    if black {
        TriColor::Black
    } else {
        TriColor::White
    }
}

pub fn white(at: Point) -> bool {
    picture(at) == TriColor::White
}

pub fn black(at: Point) -> bool {
    picture(at) == TriColor::Black
}

pub fn red(at: Point) -> bool {
    picture(at) == TriColor::Red
}

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

pub fn wrong_pixels(glass: &Glass, expected: impl Fn(Point) -> TriColor) -> usize {
    let pixels = glass.bounding_box().points().zip(glass.pixels());
    pixels.filter(|&(at, color)| color != expected(at)).count()
}

#[track_caller]
pub fn assert_shows(glass: &Glass, expected: impl Fn(Point) -> TriColor) {
    assert_eq!(
        wrong_pixels(glass, expected),
        0,
        "wrong pixels on {glass:?}"
    );
}
