//! A picture as one value a pixel. It has only `draw_iter`.

use std::convert::Infallible;

use embedded_graphics::prelude::*;
use inkplane::emulator::Emulator;
use inkplane::panel::Spec;
use inkplane::{Mirror, Rotation, TriColor};

pub const COLORS: [TriColor; 3] = [TriColor::White, TriColor::Black, TriColor::Red];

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
