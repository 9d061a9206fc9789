//! Pictures and large digits, at two square pixels to a character.

use ratatui::prelude::*;

use crate::day::Sky;

/// Rows of pixels: `#` is black, `y` yellow and `b` blue.
pub struct Art(Vec<String>);

#[rustfmt::skip]
const SUN: [&str; 8] = [
    "  y  y  y  ",
    "    yyy    ",
    "   yyyyy   ",
    " y yyyyy y ",
    "   yyyyy   ",
    "    yyy    ",
    "  y  y  y  ",
    "",
];
#[rustfmt::skip]
const SUN_AND_CLOUD: [&str; 8] = [
    " yyy       ",
    "yyyy ###   ",
    "yyy #   #  ",
    " y  #    # ",
    "  ##      #",
    " #        #",
    "  ######## ",
    "",
];
#[rustfmt::skip]
const CLOUD: [&str; 8] = [
    "",
    "    ####   ",
    "   #    #  ",
    " ##      # ",
    "#         #",
    "#         #",
    " ######### ",
    "",
];
#[rustfmt::skip]
const RAIN: [&str; 8] = [
    "    ####   ",
    "  ##    ## ",
    " #        #",
    " #        #",
    "  ######## ",
    "",
    "   b  b  b ",
    "  b  b  b  ",
];

/// Three pixels by five, from the top left in the high bit.
fn glyph(character: char) -> u16 {
    const DIGITS: [u16; 10] = [
        0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717,
    ];
    match character.to_digit(10) {
        Some(digit) => DIGITS[digit as usize],
        None => 0o00700,
    }
}

impl Art {
    pub fn sky(sky: Sky) -> Self {
        let rows = match sky {
            Sky::Sun => SUN,
            Sky::SunAndCloud => SUN_AND_CLOUD,
            Sky::Cloud => CLOUD,
            Sky::Rain => RAIN,
        };
        Self(rows.map(String::from).into())
    }

    pub fn degrees(celsius: i8) -> Self {
        const RING: [&str; 5] = ["###", "# #", "###", "", ""];
        let row = |y: usize| {
            let mut row = String::new();
            for bits in celsius.to_string().chars().map(glyph) {
                let dot = |x: usize| {
                    if bits >> (14 - 3 * y - x) & 1 != 0 {
                        "##"
                    } else {
                        "  "
                    }
                };
                row.extend([dot(0), dot(1), dot(2), " "]);
            }
            row
        };
        // Each dot of a digit is two pixels by two.
        Self(
            (0..10)
                .map(|y| row(y / 2) + RING.get(y).unwrap_or(&""))
                .collect(),
        )
    }

    fn color(&self, x: u16, y: u16) -> Color {
        let row = self.0.get(usize::from(y));
        match row.and_then(|row| row.as_bytes().get(usize::from(x))) {
            Some(b'#') => Color::Black,
            Some(b'y') => Color::Yellow,
            Some(b'b') => Color::Blue,
            _ => Color::White,
        }
    }
}

impl Widget for Art {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        for at in area.positions() {
            let (x, y) = (at.x - area.x, 2 * (at.y - area.y));
            let (upper, lower) = (self.color(x, y), self.color(x, y + 1));
            buffer[at].set_char('▀').set_fg(upper).set_bg(lower);
        }
    }
}
