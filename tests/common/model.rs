//! A picture as one value a pixel. It has only `draw_iter`.

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::Spec;
use inkplane::{Ink, Inks, Mirror, Rotation, Surface, TriColor};

pub const COLORS: [TriColor; 3] = [TriColor::White, TriColor::Black, TriColor::Red];

pub const INKS: [Ink; 9] = {
    use Ink::*;
    [
        White, Black, Red, Yellow, Green, Blue, Orange, DarkGray, LightGray,
    ]
};

/// A surface or the model: something to draw on in three colours and in all inks.
pub trait Sheet: DrawTarget<Color = TriColor, Error = Infallible> {
    fn in_inks(&mut self) -> impl DrawTarget<Color = Ink, Error = Infallible>;
}

impl<S: Surface> Sheet for S {
    fn in_inks(&mut self) -> impl DrawTarget<Color = Ink, Error = Infallible> {
        self.all_inks()
    }
}

impl Sheet for Model {
    fn in_inks(&mut self) -> impl DrawTarget<Color = Ink, Error = Infallible> {
        InInks(self)
    }
}

#[derive(Clone)]
pub struct Model {
    native: Size,
    pub inks: Inks,
    pub rotation: Rotation,
    pub mirror: Mirror,
    /// At rotation 0.
    pub pixels: Vec<Ink>,
}

impl Model {
    pub fn new(spec: &Spec) -> Self {
        Self {
            native: spec.size(),
            inks: spec.inks(),
            rotation: Rotation::Deg0,
            mirror: Mirror::None,
            pixels: vec![Ink::White; (spec.size().width * spec.size().height) as usize],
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
            .inks()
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
        InInks(self).draw_iter(
            pixels
                .into_iter()
                .map(|Pixel(at, color)| Pixel(at, color.into())),
        )
    }
}

struct InInks<'a>(&'a mut Model);

impl OriginDimensions for InInks<'_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for InInks<'_> {
    type Color = Ink;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Ink>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, ink) in pixels {
            if let Some(index) = self.0.index(point) {
                self.0.pixels[index] = self.0.inks.stand_in(ink);
            }
        }
        Ok(())
    }
}
