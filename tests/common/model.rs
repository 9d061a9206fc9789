//! A picture as one value a pixel, and random things to draw on it.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use inkplane::emulator::Emulator;
use inkplane::panel::Spec;
use inkplane::{Mirror, Rotation, TriColor};

use super::COLORS;

#[derive(Clone)]
pub struct Model {
    native: Size,
    pub has_red: bool,
    pub rotation: Rotation,
    pub mirror: Mirror,
    /// At rotation 0.
    pub pixels: Vec<TriColor>,
}

impl Model {
    pub fn new(spec: &Spec) -> Self {
        Self {
            native: spec.size(),
            has_red: spec.inks().has_color(),
            rotation: Rotation::Deg0,
            mirror: Mirror::None,
            pixels: vec![TriColor::White; (spec.size().width * spec.size().height) as usize],
        }
    }

    pub fn index(&self, point: Point) -> Option<usize> {
        if !self.bounding_box().contains(point) {
            return None;
        }
        let Size { width, height } = self.size();
        let (x, y) = (point.x as u32, point.y as u32);
        let (x, y) = match self.mirror {
            Mirror::None => (x, y),
            Mirror::Horizontal => (width - 1 - x, y),
            Mirror::Vertical => (x, height - 1 - y),
        };
        let (x, y) = match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (height - 1 - y, x),
            Rotation::Deg180 => (width - 1 - x, height - 1 - y),
            Rotation::Deg270 => (y, width - 1 - x),
        };
        Some((y * self.native.width + x) as usize)
    }

    /// The first pixel at which the glass is wrong.
    pub fn difference(&self, emulator: &Emulator) -> Option<usize> {
        let glass = emulator.glass();
        assert_eq!(glass.size(), self.native);
        let mut expected = self.pixels.iter();
        glass
            .pixels()
            .position(|shown| expected.next() != Some(&shown))
    }

    #[track_caller]
    pub fn assert_on(&self, emulator: &Emulator) {
        if let Some(index) = self.difference(emulator) {
            let (x, y) = (
                index as u32 % self.native.width,
                index as u32 / self.native.width,
            );
            panic!(
                "{}: ({x}, {y}) should be {:?}",
                emulator.spec().name(),
                self.pixels[index]
            );
        }
    }
}

impl OriginDimensions for Model {
    fn size(&self) -> Size {
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => self.native,
            _ => Size::new(self.native.height, self.native.width),
        }
    }
}

impl DrawTarget for Model {
    type Color = TriColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<TriColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = self.index(point) {
                self.pixels[index] = match color {
                    TriColor::Red if !self.has_red => TriColor::Black,
                    color => color,
                };
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub enum Doodle {
    Clear(TriColor),
    Fill(Rectangle, TriColor),
    Noise(Rectangle, u64),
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
            13..=20 => Self::Noise(area, rng.u64(..)),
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

    pub fn draw(&self, target: &mut impl DrawTarget<Color = TriColor, Error = Infallible>) {
        let Ok(()) = match *self {
            Self::Clear(color) => target.clear(color),
            Self::Fill(area, color) => target.fill_solid(&area, color),
            Self::Noise(area, seed) => {
                let mut rng = fastrand::Rng::with_seed(seed);
                target.fill_contiguous(&area, std::iter::repeat_with(|| COLORS[rng.usize(..3)]))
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
