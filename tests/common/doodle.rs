//! Random things to draw.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use inkplane::TriColor;

use super::model::{COLORS, INKS, Sheet};

#[derive(Clone, Debug)]
pub enum Doodle {
    Clear(TriColor),
    Fill(Rectangle, TriColor),
    Noise(Rectangle, u64),
    /// In all inks.
    Confetti(Rectangle, u64),
    Dots(Vec<Pixel<TriColor>>),
    Line(Line, TriColor),
    Disc(Circle, TriColor),
    Word(Point, TriColor),
}

impl Doodle {
    /// Mostly small, and often over an edge.
    pub fn random(rng: &mut fastrand::Rng, size: Size) -> Self {
        let point = |rng: &mut fastrand::Rng| {
            Point::new(
                rng.i32(-20..size.width as i32 + 4),
                rng.i32(-20..size.height as i32 + 4),
            )
        };
        let (at, color) = (point(rng), COLORS[rng.usize(..3)]);
        let area = Rectangle::new(at, Size::new(rng.u32(..90), rng.u32(..70)));
        match rng.u8(..40) {
            0 => Self::Clear(color),
            1..=12 => Self::Fill(area, color),
            13..=16 => Self::Confetti(area, rng.u64(..)),
            17..=20 => Self::Noise(area, rng.u64(..)),
            21..=26 => Self::Dots(
                (0..rng.u8(1..20))
                    .map(|_| Pixel(point(rng), color))
                    .collect(),
            ),
            27..=30 => Self::Line(Line::new(at, point(rng)), color),
            31..=34 => Self::Disc(Circle::new(at, rng.u32(..60)), color),
            _ => Self::Word(at, color),
        }
    }

    pub fn draw(&self, target: &mut impl Sheet) {
        let Ok(()) = match *self {
            Self::Clear(color) => target.clear(color),
            Self::Fill(area, color) => target.fill_solid(&area, color),
            Self::Noise(area, seed) => {
                let mut rng = fastrand::Rng::with_seed(seed);
                target.fill_contiguous(&area, std::iter::repeat_with(|| COLORS[rng.usize(..3)]))
            }
            Self::Confetti(area, seed) => {
                let mut rng = fastrand::Rng::with_seed(seed);
                let inks = std::iter::repeat_with(|| INKS[rng.usize(..INKS.len())]);
                target.in_inks().fill_contiguous(&area, inks)
            }
            Self::Dots(ref dots) => target.draw_iter(dots.iter().copied()),
            Self::Line(line, color) => line
                .into_styled(PrimitiveStyle::with_stroke(color, 1))
                .draw(target),
            Self::Disc(disc, color) => disc
                .into_styled(PrimitiveStyle::with_fill(color))
                .draw(target),
            Self::Word(at, color) => {
                Text::new("Ag 4.99", at, MonoTextStyle::new(&FONT_6X10, color))
                    .draw(target)
                    .map(drop)
            }
        };
    }
}
