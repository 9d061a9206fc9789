//! A plain per-pixel draw target.

use embedded_graphics::{image::Image, prelude::*, primitives::Rectangle};
use std::convert::Infallible;

#[derive(Clone, Debug, PartialEq)]
pub struct Canvas<C> {
    pub size: Size,
    pub pixels: Vec<Option<C>>,
}

impl<C: PixelColor> Canvas<C> {
    pub fn new(width: u32, height: u32) -> Self {
        let pixels = vec![None; (width * height) as usize];
        Self {
            size: Size::new(width, height),
            pixels,
        }
    }

    pub fn of(picture: &impl ImageDrawable<Color = C>) -> Self {
        let mut canvas = Self::new(picture.size().width, picture.size().height);
        picture.draw(&mut canvas).unwrap();
        canvas
    }

    pub fn at(&self, p: Point) -> Option<C> {
        self.index(p).and_then(|index| self.pixels[index])
    }

    pub fn colors(&self) -> Vec<C> {
        self.pixels
            .iter()
            .map(|pixel| pixel.expect("every pixel is drawn"))
            .collect()
    }

    fn index(&self, p: Point) -> Option<usize> {
        self.bounding_box()
            .contains(p)
            .then(|| (p.y * self.size.width as i32 + p.x) as usize)
    }
}

impl<C> OriginDimensions for Canvas<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor> DrawTarget for Canvas<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = self.index(point) {
                self.pixels[index] = Some(color);
            }
        }
        Ok(())
    }
}

/// Draws random parts of `picture` at random places, and compares each with the whole.
pub fn assert_parts_match_whole<P>(picture: &P, rng: &mut fastrand::Rng)
where
    P: ImageDrawable<Color: std::fmt::Debug>,
{
    let whole = Canvas::of(picture);
    for _ in 0..20 {
        let corner = Point::new(rng.i32(-3..15), rng.i32(-3..15));
        let area = Rectangle::new(corner, Size::new(rng.u32(0..40), rng.u32(0..40)))
            .intersection(&picture.bounding_box());
        let at = Point::new(rng.i32(-12..20), rng.i32(-12..20));
        let mut canvas = Canvas::new(24, 24);
        Image::new(&picture.sub_image(&area), at)
            .draw(&mut canvas)
            .unwrap();
        for p in canvas.bounding_box().points() {
            let source = p - at + area.top_left;
            let expected = whole.at(source).filter(|_| area.contains(source));
            assert_eq!(canvas.at(p), expected, "{area:?} at {at}, pixel {p}");
        }
    }
}
