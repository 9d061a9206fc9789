//! Writing a packed picture.

use core::convert::Infallible;

use embedded_graphics::prelude::*;

#[cfg(doc)]
use super::Packed;
use super::error::PackedError;
use super::layout::{HEADER_LEN, LEFTMOST_BIT, Layout};
use crate::color::{Ink, Inks, TriColor};

/// A `DrawTarget` that writes a [`Packed`] picture into your buffer.
///
/// Create the encoder, draw on it, and then call [`finish`](Self::finish) to get the file's bytes.
///
/// ```
/// use embedded_graphics::{image::GetPixel, prelude::*};
/// use inkplane::TriColor;
/// use inkplane::picture::{Packed, PackedEncoder};
/// use inkplane::Inks;
///
/// let mut buffer = [0; PackedEncoder::buffer_len(16, 4, Inks::BlackWhiteRed)];
/// let mut encoder = PackedEncoder::new(&mut buffer, 16, 4, Inks::BlackWhiteRed)?;
/// Pixel(Point::new(9, 2), TriColor::Red).draw(&mut encoder)?;
///
/// let picture = Packed::new(encoder.finish())?;
/// assert_eq!(picture.pixel(Point::new(9, 2)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct PackedEncoder<'a> {
    bytes: &'a mut [u8],
    layout: Layout,
}

impl<'a> PackedEncoder<'a> {
    /// Returns the length in bytes of a packed picture with this size and these inks, including its
    /// header.
    pub const fn buffer_len(width: u16, height: u16, inks: Inks) -> usize {
        Layout {
            width,
            height,
            inks,
        }
        .file_len()
    }

    /// Creates an encoder that starts with a white picture.
    ///
    /// An ink that is not in `inks` is drawn in its [fallback colour](Inks::stand_in).
    ///
    /// # Errors
    ///
    /// Returns [`PackedError::BufferTooSmall`] if `buffer` is shorter than
    /// [`buffer_len`](Self::buffer_len).
    pub fn new(
        buffer: &'a mut [u8],
        width: u16,
        height: u16,
        inks: Inks,
    ) -> Result<Self, PackedError> {
        let layout = Layout {
            width,
            height,
            inks,
        };
        let (needed, given) = (layout.file_len(), buffer.len());
        let bytes = buffer
            .get_mut(..needed)
            .ok_or(PackedError::BufferTooSmall { needed, given })?;
        let (header, data) = bytes.split_at_mut(HEADER_LEN);
        header.copy_from_slice(&layout.header());
        data.fill(0);
        Ok(Self { bytes, layout })
    }

    /// Returns a view of the encoder that draws in any [`Ink`].
    pub fn all_inks(&mut self) -> impl DrawTarget<Color = Ink, Error = Infallible> {
        InInks(self)
    }

    /// Returns the bytes of the finished picture, including its header.
    pub fn finish(self) -> &'a [u8] {
        self.bytes
    }

    fn draw(&mut self, pixels: impl IntoIterator<Item = Pixel<impl PixelColor + Into<Ink>>>) {
        let (layout, bounds) = (self.layout, self.bounding_box());
        for Pixel(point, color) in pixels {
            if !bounds.contains(point) {
                continue;
            }
            let (code, bit) = (
                layout.inks.code(color.into()),
                LEFTMOST_BIT >> (point.x % 8),
            );
            for plane in 0..layout.inks.planes() {
                let row = HEADER_LEN + layout.start(plane, point.y as u32);
                let byte = &mut self.bytes[row + point.x as usize / 8];
                *byte = *byte & !bit | if code >> plane & 1 != 0 { bit } else { 0 };
            }
        }
    }
}

impl OriginDimensions for PackedEncoder<'_> {
    fn size(&self) -> Size {
        self.layout.size()
    }
}

impl DrawTarget for PackedEncoder<'_> {
    type Color = TriColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<TriColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.draw(pixels);
        Ok(())
    }
}

struct InInks<'a, 'b>(&'a mut PackedEncoder<'b>);

impl OriginDimensions for InInks<'_, '_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for InInks<'_, '_> {
    type Color = Ink;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Ink>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.draw(pixels);
        Ok(())
    }
}
