//! Decoding BMP files that are in memory.

mod error;
mod layout;
mod runs;

use embedded_graphics::pixelcolor::{Rgb555, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

pub use error::BmpError;
use layout::{Encoding, Layout, index_at};
use runs::Runs;

use super::area::{is_sub_image, overlap};
use crate::color::TriColor;

/// A BMP file in memory, to draw with embedded-graphics' `Image`.
///
/// [`new`](Self::new) checks the file from its header to its last pixel, so you get either the
/// right picture or an error.
///
/// ```
/// use embedded_graphics::{image::{GetPixel, Image}, prelude::*};
/// use inkplane::{TriColor, panel::Gdew042z15, picture::Bmp, preview::Preview};
///
/// # let file = b"BM\x22\0\0\0\0\0\0\0\x1a\0\0\0\x0c\0\0\0\x02\0\x01\0\x01\0\x18\0\
/// #     \0\0\xff\0\0\0\0\0";
/// // `file` is from `include_bytes!("logo.bmp")`. Its first pixel is red.
/// let logo = Bmp::<TriColor>::new(file)?;
///
/// let mut display = Preview::new(Gdew042z15);
/// Image::new(&logo, Point::new(8, 8)).draw(&mut display)?;
/// display.flush()?;
/// assert_eq!(display.emulator().glass().pixel(Point::new(8, 8)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Choosing the colour type
///
/// With `Bmp<TriColor>`, each pixel becomes the nearest of white, black and red. For a photograph,
/// use `Bmp<Rgb888>` and draw it on a [`Dither`](super::Dither) or an
/// [`InkDither`](super::InkDither).
///
/// **Do not load a BMP as `BinaryColor`.** White pixels would become `On`, and `color_converted()`
/// draws `On` black, so you would get a negative.
///
/// # Supported files
///
/// `Bmp` uses tinybmp for the plain variants. It has its own decoder for the variants that tinybmp
/// misreads or refuses:
///
/// | Variant | tinybmp 0.7 alone | `Bmp` |
/// |---|---|---|
/// | Uncompressed 1, 4, 8, 16, 24 and 32 bits; V4 and V5 headers; top-down | right | right |
/// | Run-length rows padded past the width, as GIMP and ImageMagick write them | sheared | right |
/// | Run-length data with delta codes | wrong | right |
/// | Channel masks after a 40-byte header | wrong colours | right |
/// | An alpha mask | refused | right, on white |
/// | OS/2 and 52-byte headers, 2 bits per pixel, other masks | refused | right |
/// | Embedded JPEG or PNG, Huffman, RLE24, 64 bits | refused | refused |
///
/// Where the format is ambiguous, `Bmp` follows the Pillow library:
///
/// - Pixels that run-length data skips get the palette's first colour.
/// - The fourth byte of a 32-bit pixel is not alpha, unless the file has channel masks.
/// - Colour profiles are ignored.
///
/// The tests compare `Bmp` with Pillow, pixel for pixel, on 50 files from BMP Suite, GIMP,
/// ImageMagick and Pillow.
#[doc(alias = "tinybmp", alias = "bitmap")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bmp<'a, C = TriColor> {
    layout: Layout<'a>,
    plain: Option<tinybmp::Bmp<'a, C>>,
}

impl<'a, C> Bmp<'a, C>
where
    C: PixelColor + From<Rgb555> + From<Rgb565> + From<Rgb888>,
{
    /// Checks that `file` is a BMP that can be drawn correctly, and borrows it.
    ///
    /// # Errors
    ///
    /// - [`BmpError::NotBmp`] if the file is not a BMP.
    /// - [`BmpError::UnknownHeader`], [`BmpError::UnsupportedDepth`] or
    ///   [`BmpError::UnsupportedCompression`] if it is a variant that is not supported.
    /// - Any other [`BmpError`] if it is cut short or damaged.
    pub fn new(file: &'a [u8]) -> Result<Self, BmpError> {
        let layout = Layout::parse(file)?;
        check_pixels(&layout)?;
        let plain = layout.plain.then(|| tinybmp::Bmp::from_slice(file).ok());
        Ok(Self {
            layout,
            plain: plain.flatten(),
        })
    }

    /// Draws `visible`, a part of the picture, moved up and left by `origin`.
    fn draw_runs<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        visible: &Rectangle,
        origin: Point,
    ) -> Result<(), D::Error> {
        let layout = &self.layout;
        let mut draw = |x: u32, row: u32, len: u32, index: &dyn Fn(u32) -> u8| {
            let start = Point::new(x as i32, layout.flip(row) as i32);
            let Some(part) = overlap(&Rectangle::new(start, Size::new(len, 1)), visible) else {
                return Ok(());
            };
            let colors = part
                .columns()
                .map(|column| layout.palette_color(index(column as u32 - x)).into());
            target.fill_contiguous(&part.translate(-origin), colors)
        };

        let top = visible.top_left.y as u32;
        let ends = [top, top + visible.size.height - 1].map(|y| layout.flip(y));
        let mut runs = Runs::new(layout);
        let mut next = || runs.next_span().ok().flatten();
        let mut pending = next();
        for row in ends[0].min(ends[1])..=ends[0].max(ends[1]) {
            // Skipped pixels have the first colour of the palette, as in other decoders.
            let mut x = 0;
            while let Some(span) = pending.filter(|span| span.row <= row) {
                if span.row == row {
                    draw(x, row, span.x - x, &|_| 0)?;
                    draw(span.x, row, span.len, &|offset| span.index(offset))?;
                    x = span.x + span.len;
                }
                pending = next();
            }
            draw(x, row, layout.size.width - x, &|_| 0)?;
        }
        Ok(())
    }
}

/// Finds damaged runs and missing colours up front, since drawing has no way to report them.
fn check_pixels(layout: &Layout<'_>) -> Result<(), BmpError> {
    let colors = layout.palette_len();
    let check = |index: u8| match usize::from(index) < colors {
        true => Ok(()),
        false => Err(BmpError::MissingColor(index)),
    };
    match layout.encoding {
        Encoding::Indexed if colors < 1 << layout.bits => {
            for row in (0..layout.size.height).map(|y| layout.row(y)) {
                (0..layout.size.width).try_for_each(|x| check(index_at(row, layout.bits, x)))?;
            }
        }
        Encoding::RunLength => {
            check(0)?;
            let mut runs = Runs::new(layout);
            while let Some(span) = runs.next_span()? {
                (0..span.len).try_for_each(|offset| check(span.index(offset)))?;
            }
        }
        Encoding::Indexed | Encoding::Masked(_) => {}
    }
    Ok(())
}

impl<C> OriginDimensions for Bmp<'_, C> {
    fn size(&self) -> Size {
        self.layout.size
    }
}

impl<C> ImageDrawable for Bmp<'_, C>
where
    C: PixelColor + From<Rgb555> + From<Rgb565> + From<Rgb888>,
{
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        if !is_sub_image(area, self.size()) {
            return Ok(());
        }
        // A few bytes of runs can claim billions of pixels, so only what shows is decoded.
        let placed = Rectangle::new(Point::zero(), area.size);
        let Some(shown) = overlap(&placed, &target.bounding_box()) else {
            return Ok(());
        };
        let visible = shown.translate(area.top_left);
        match &self.plain {
            Some(plain) if shown.size == self.size() => plain.draw(target),
            _ if self.layout.encoding == Encoding::RunLength => {
                self.draw_runs(target, &visible, area.top_left)
            }
            _ => {
                let colors = visible.rows().flat_map(|y| {
                    let row = self.layout.row(y as u32);
                    let color = move |x: i32| self.layout.color(row, x as u32).into();
                    visible.columns().map(color)
                });
                target.fill_contiguous(&shown, colors)
            }
        }
    }
}
