//! Dithering: converting RGB drawing into patterns of ink.

mod all_inks;
mod diffusion;
mod gamut;
mod grays;
mod mix;
mod mixer;
mod palette;
mod pattern;
mod shares;
mod table;
mod three_inks;

use embedded_graphics::geometry::Point;

pub use all_inks::{InkCarry, InkDither};
pub use diffusion::DitherError;
pub(crate) use mixer::Mixer;
pub use palette::Palette;
pub(crate) use pattern::{Pattern, Tints, darkest_channel, is_light, looks_light};
pub use three_inks::{Carry, Dither};

/// The whole of a pixel, in the unit that inks share it in.
const WHOLE: i16 = 255;
/// Shares up to this are noise, which would put stray dots on flat areas.
const NOISE: i32 = 4;

/// Makes a share that is within the noise of none, or of `most`, exactly that.
#[inline(always)]
const fn snap(share: i32, most: i32) -> i32 {
    match share {
        ..=NOISE => 0,
        _ if share >= most - NOISE => most,
        _ => share,
    }
}

/// Brightness by the weights of ITU-R BT.601.
#[inline(always)]
fn luma([red, green, blue]: [i32; 3]) -> i32 {
    (77 * red + 150 * green + 29 * blue) >> 8
}

/// A pixel's place in an 8x8 Bayer pattern, as a part of [`WHOLE`].
fn threshold(at: Point) -> i16 {
    // The matrix is the bits of `x ^ y` and `y`, interleaved and reversed.
    let rank = (0..3).fold(0, |rank, bit| {
        rank << 2 | ((at.x ^ at.y) >> bit & 1) << 1 | at.y >> bit & 1
    });
    4 * rank as i16 + 2
}

/// Implements `DrawTarget` for a type with a `target`, and a `ditherer` that picks the `ink` for a
/// colour at a point. Unless it diffuses, it also gives a colour's `pattern`, which mixes only
/// once.
macro_rules! dithering_target {
    ($name:ident, $ink:ty) => {
        impl<D: Dimensions, C> Dimensions for $name<'_, D, C> {
            fn bounding_box(&self) -> Rectangle {
                self.target.bounding_box()
            }
        }

        impl<D, C> DrawTarget for $name<'_, D, C>
        where
            D: DrawTarget<Color = $ink>,
            C: PixelColor + Into<Rgb888>,
        {
            type Color = C;
            type Error = D::Error;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
            where
                I: IntoIterator<Item = Pixel<C>>,
            {
                let ditherer = &mut self.ditherer;
                self.target.draw_iter(
                    pixels
                        .into_iter()
                        .map(|Pixel(at, color)| Pixel(at, ditherer.ink(at, color.into()))),
                )
            }

            fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), D::Error>
            where
                I: IntoIterator<Item = C>,
            {
                let ditherer = &mut self.ditherer;
                let inks = $crate::picture::with_points(area, colors, |at, color| {
                    ditherer.ink(at, color.into())
                });
                self.target.fill_contiguous(area, inks)
            }

            fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), D::Error> {
                let Some(area) = $crate::picture::area::overlap(area, &self.bounding_box()) else {
                    return Ok(());
                };
                match self.ditherer.pattern(color.into()) {
                    Some(ink_at) => self
                        .target
                        .fill_contiguous(&area, area.points().map(ink_at)),
                    None => self.fill_contiguous(&area, area.points().map(|_| color)),
                }
            }
        }
    };
}
use dithering_target;
