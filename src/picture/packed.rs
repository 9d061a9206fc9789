//! The packed picture format: a header and one or two bit planes.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::area::is_sub_image;
use crate::color::TriColor;
use crate::inks::Inks;

const MAGIC: [u8; 4] = *b"INKP";
const VERSION: u8 = 1;
const HEADER_LEN: usize = 10;
const LEFTMOST_BIT: u8 = 0x80;

/// A picture that is already in ink: one bit a pixel for black, and optionally one for red.
///
/// `inkplane convert` and [`PackedEncoder`] write the format:
///
/// | Bytes | Content |
/// |---|---|
/// | 4 | `INKP` |
/// | 1 | version, 1 |
/// | 1 | planes, 1 or 2 |
/// | 2, 2 | width and height, little-endian |
/// | the rest | the black plane, then the red one |
///
/// A plane's rows run from the top and are padded to whole bytes, with the leftmost pixel in the
/// high bit. 1 is ink. Where both planes have ink, the pixel is red.
///
/// ```
/// use embedded_graphics::{image::Image, mock_display::MockDisplay, prelude::*};
/// use inkplane::picture::Packed;
///
/// // Usually `include_bytes!("logo.inkp")`. A bad file stops the build.
/// const LOGO: Packed = match Packed::new(b"INKP\x01\x02\x03\x00\x01\x00\x80\x20") {
///     Ok(picture) => picture,
///     Err(_) => panic!("not a packed picture"),
/// };
///
/// let mut display = MockDisplay::new();
/// Image::new(&LOGO, Point::new(1, 0)).draw(&mut display)?;
/// display.assert_pattern(&[" #.R"]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Packed<'a> {
    width: u16,
    height: u16,
    black: &'a [u8],
    red: Option<&'a [u8]>,
}

impl<'a> Packed<'a> {
    /// Checks `bytes` and borrows them.
    ///
    /// # Errors
    ///
    /// If they are not exactly one packed picture of a version that this crate knows.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, PackedError> {
        let [b'I', b'N', b'K', b'P', rest @ ..] = bytes else {
            return Err(PackedError::NotPacked);
        };
        let (planes, width, height, data) = match *rest {
            [VERSION, planes, w0, w1, h0, h1, ref data @ ..] => (
                planes,
                u16::from_le_bytes([w0, w1]),
                u16::from_le_bytes([h0, h1]),
                data,
            ),
            [] | [VERSION, ..] => {
                return Err(PackedError::WrongLength {
                    expected: HEADER_LEN,
                    given: bytes.len(),
                });
            }
            [version, ..] => return Err(PackedError::UnknownVersion(version)),
        };
        if planes != 1 && planes != 2 {
            return Err(PackedError::UnknownPlaneCount(planes));
        }
        let plane_len = plane_len(width, height);
        let expected = HEADER_LEN + plane_len * planes as usize;
        if bytes.len() != expected {
            return Err(PackedError::WrongLength {
                expected,
                given: bytes.len(),
            });
        }
        let (black, red) = data.split_at(plane_len);
        Ok(Self {
            width,
            height,
            black,
            red: if planes == 2 { Some(red) } else { None },
        })
    }

    /// Row `y` of the black plane and of the red one, if there is one. Past the bottom the rows
    /// are empty. Padding bits may hold anything, and red wins over black.
    #[inline]
    pub(crate) fn row(&self, y: u32) -> (&'a [u8], Option<&'a [u8]>) {
        let stride = stride(self.width);
        let start = y.min(self.height.into()) as usize * stride;
        let cut = |plane: &'a [u8]| plane.get(start..start + stride).unwrap_or_default();
        (cut(self.black), self.red.map(cut))
    }

    #[inline]
    fn color_at(&self, x: u32, y: u32) -> TriColor {
        let ink = |row: &[u8]| {
            row.get(x as usize / 8)
                .is_some_and(|byte| byte & (LEFTMOST_BIT >> (x % 8)) != 0)
        };
        match self.row(y) {
            (_, Some(red)) if ink(red) => TriColor::Red,
            (black, _) if ink(black) => TriColor::Black,
            _ => TriColor::White,
        }
    }
}

impl OriginDimensions for Packed<'_> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl ImageDrawable for Packed<'_> {
    type Color = TriColor;

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = TriColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        if !is_sub_image(area, self.size()) {
            return Ok(());
        }
        let colors = area.points().map(|p| self.color_at(p.x as u32, p.y as u32));
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

impl embedded_graphics::image::GetPixel for Packed<'_> {
    type Color = TriColor;

    fn pixel(&self, point: Point) -> Option<TriColor> {
        self.bounding_box()
            .contains(point)
            .then(|| self.color_at(point.x as u32, point.y as u32))
    }
}

/// Writes a [`Packed`] picture into a lent buffer: draw on it, then [`finish`](Self::finish).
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
    width: u16,
    height: u16,
}

impl<'a> PackedEncoder<'a> {
    /// How many bytes a picture of this size takes, with its header.
    pub const fn buffer_len(width: u16, height: u16, inks: Inks) -> usize {
        HEADER_LEN + plane_len(width, height) * plane_count(inks) as usize
    }

    /// Starts a white picture. With [`Inks::BlackWhite`], red draws black.
    ///
    /// # Errors
    ///
    /// If `buffer` is shorter than [`buffer_len`](Self::buffer_len).
    pub fn new(
        buffer: &'a mut [u8],
        width: u16,
        height: u16,
        inks: Inks,
    ) -> Result<Self, PackedError> {
        let (needed, given) = (Self::buffer_len(width, height, inks), buffer.len());
        let bytes = buffer
            .get_mut(..needed)
            .ok_or(PackedError::BufferTooSmall { needed, given })?;
        let ([m0, m1, m2, m3], planes) = (MAGIC, plane_count(inks));
        let ([w0, w1], [h0, h1]) = (width.to_le_bytes(), height.to_le_bytes());
        let (header, data) = bytes.split_at_mut(HEADER_LEN);
        header.copy_from_slice(&[m0, m1, m2, m3, VERSION, planes, w0, w1, h0, h1]);
        data.fill(0);
        Ok(Self {
            bytes,
            width,
            height,
        })
    }

    /// The finished file.
    pub fn finish(self) -> &'a [u8] {
        self.bytes
    }
}

impl OriginDimensions for PackedEncoder<'_> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl DrawTarget for PackedEncoder<'_> {
    type Color = TriColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<TriColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let bounds = self.bounding_box();
        let (black, red) =
            self.bytes[HEADER_LEN..].split_at_mut(plane_len(self.width, self.height));
        for Pixel(point, color) in pixels {
            if !bounds.contains(point) {
                continue;
            }
            let index = point.y as usize * stride(self.width) + point.x as usize / 8;
            let bit = LEFTMOST_BIT >> (point.x % 8);
            let set = |byte: &mut u8, ink: bool| *byte = *byte & !bit | if ink { bit } else { 0 };
            if let Some(red) = red.get_mut(index) {
                set(red, color == TriColor::Red);
                set(&mut black[index], color == TriColor::Black);
            } else {
                set(&mut black[index], color != TriColor::White);
            }
        }
        Ok(())
    }
}

const fn stride(width: u16) -> usize {
    (width as usize).div_ceil(8)
}

const fn plane_len(width: u16, height: u16) -> usize {
    stride(width) * height as usize
}

const fn plane_count(inks: Inks) -> u8 {
    match inks {
        Inks::BlackWhite => 1,
        Inks::BlackWhiteRed | Inks::BlackWhiteYellow => 2,
    }
}

/// Why a packed picture could not be read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PackedError {
    /// The bytes do not start with `INKP`.
    NotPacked,
    /// The format version is not one that this crate reads.
    UnknownVersion(u8),
    /// The header names neither one plane nor two.
    UnknownPlaneCount(u8),
    /// The file is cut short, or has bytes after its end.
    #[non_exhaustive]
    WrongLength {
        /// The length in bytes that the header calls for.
        expected: usize,
        /// The actual length.
        given: usize,
    },
    /// The encoder's buffer cannot hold the picture.
    #[non_exhaustive]
    BufferTooSmall {
        /// The length in bytes that it takes.
        needed: usize,
        /// The buffer's length.
        given: usize,
    },
}

impl fmt::Display for PackedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPacked => {
                f.write_str("not a packed picture; make one with `inkplane convert`")
            }
            Self::UnknownVersion(version) => write!(
                f,
                "the packed picture has format version {version}, and only version {VERSION} is \
                 known; update inkplane or convert the picture again"
            ),
            Self::UnknownPlaneCount(planes) => write!(
                f,
                "the packed picture claims {planes} planes instead of 1 or 2; convert it again"
            ),
            Self::WrongLength { expected, given } => write!(
                f,
                "the packed picture has {given} bytes instead of {expected}; copy or convert it \
                 again"
            ),
            Self::BufferTooSmall { needed, given } => write!(
                f,
                "the buffer has {given} bytes and the packed picture needs {needed}; size it with \
                 `PackedEncoder::buffer_len`"
            ),
        }
    }
}

impl core::error::Error for PackedError {}
