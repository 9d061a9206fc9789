//! The packed picture format: a header and bit planes.

mod encoder;
mod error;
pub(super) mod layout;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

pub use encoder::PackedEncoder;
pub use error::PackedError;
use layout::{HEADER_LEN, LEFTMOST_BIT, Layout};

use super::area::is_sub_image;
use crate::color::{Ink, Inks, TriColor};

/// A picture in inkplane's own format (`.inkp`), whose pixels are already converted to inks.
///
/// Make the file with the `inkplane convert` command, with [`PackedEncoder`] or with
/// [`Frame::pack`](crate::Frame::pack). `Packed` borrows the bytes, so they can stay in flash.
///
/// [`Surface::draw_packed`](crate::Surface::draw_packed) is the fastest way to draw the picture,
/// and keeps all of its inks. `Packed` is also an `ImageDrawable` in [`TriColor`]. For an
/// `ImageDrawable` in [`Ink`], call [`all_inks`](Self::all_inks).
///
/// ```
/// use embedded_graphics::{image::GetPixel, prelude::*};
/// use inkplane::{Surface, TriColor, panel::Gdew042z15, picture::Packed, preview::Preview};
///
/// // Three pixels: black, white and red. In your program, use `include_bytes!("logo.inkp")`.
/// const FILE: &[u8] = b"INKP\x01\x02\x03\x00\x01\x00\x80\x20";
///
/// // In a constant, a bad file stops the build.
/// const LOGO: Packed = match Packed::new(FILE) {
///     Ok(picture) => picture,
///     Err(_) => panic!("not a packed picture"),
/// };
///
/// let mut display = Preview::new(Gdew042z15);
/// display.draw_packed(&LOGO, Point::new(10, 10));
/// display.flush()?;
/// assert_eq!(display.emulator().glass().pixel(Point::new(12, 10)), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # File format
///
/// Version 1 is for two or three inks, and version 2 is for more.
///
/// | Bytes | Version 1 | Version 2 |
/// |---|---|---|
/// | 4 | `INKP` | `INKP` |
/// | 1 | The version, 1 | The version, 2 |
/// | 1 | The number of planes, 1 or 2 | The inks, in ASCII: `G` for greys, or `4`, `6` or `7` |
/// | 2 | The width, little-endian | The width, little-endian |
/// | 2 | The height, little-endian | The height, little-endian |
/// | Remainder | The black plane, then any red plane | Row 0 of every plane, then row 1, etc. |
///
/// A plane has one bit for each pixel. Rows run from the top and are padded to whole bytes, with
/// the leftmost pixel in the high bit.
///
/// In version 1, a set bit means ink. A pixel that is set in both planes is red.
///
/// In version 2, six and seven inks take four planes, and the other sets take two. An ink sets the
/// pixel's bit in these planes:
///
/// | Ink | Planes |
/// |---|---|
/// | White | None |
/// | Black | First |
/// | Red, light grey | Second |
/// | Yellow, dark grey | First and second |
/// | Green | First and third |
/// | Blue | First and fourth |
/// | Orange | Second and third |
#[doc(alias = "inkp", alias = "bitmap")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Packed<'a> {
    layout: Layout,
    data: &'a [u8],
    /// The bit that stands for ink. It is `Off` only in a black/white picture.
    ink: BinaryColor,
}

impl<'a> Packed<'a> {
    /// Checks that `bytes` hold exactly one packed picture, and borrows them.
    ///
    /// # Errors
    ///
    /// - [`PackedError::NotPacked`] if the bytes do not start with `INKP`.
    /// - [`PackedError::UnknownVersion`], [`PackedError::UnknownPlaneCount`] or
    ///   [`PackedError::UnknownInks`] if the header has a value that this crate does not know.
    /// - [`PackedError::WrongLength`] if the bytes are shorter or longer than the header says.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, PackedError> {
        let layout = match Layout::read(bytes) {
            Ok(layout) => layout,
            Err(error) => return Err(error),
        };
        let (expected, given) = (layout.file_len(), bytes.len());
        if given != expected {
            return Err(PackedError::WrongLength { expected, given });
        }
        let (_, data) = bytes.split_at(HEADER_LEN);
        let ink = BinaryColor::On;
        Ok(Self { layout, data, ink })
    }

    /// Borrows a black/white picture that has no header, such as another driver's frame buffer.
    ///
    /// Rows run from the top and are padded to whole bytes, with the leftmost pixel in the high
    /// bit. `ink` says which bit value is black: pass `On` if 1 is black, and `Off` if 0 is black.
    ///
    /// # Errors
    ///
    /// Returns [`PackedError::WrongLength`] unless `bits` has exactly `width.div_ceil(8) * height`
    /// bytes.
    pub const fn from_bits(
        bits: &'a [u8],
        width: u16,
        height: u16,
        ink: BinaryColor,
    ) -> Result<Self, PackedError> {
        let inks = Inks::BlackWhite;
        let layout = Layout {
            width,
            height,
            inks,
        };
        let (expected, given) = (layout.file_len() - HEADER_LEN, bits.len());
        if given != expected {
            return Err(PackedError::WrongLength { expected, given });
        }
        Ok(Self {
            layout,
            data: bits,
            ink,
        })
    }

    /// Whether a clear bit in its rows is ink.
    pub(crate) fn is_inverted(&self) -> bool {
        self.ink.is_off()
    }

    /// Returns the set of inks that the picture was made for.
    ///
    /// The format does not distinguish black/white/yellow from black/white/red. Both are returned
    /// as [`Inks::BlackWhiteRed`].
    pub const fn inks(&self) -> Inks {
        self.layout.inks
    }

    /// Returns the picture as an `ImageDrawable` in [`Ink`], which keeps all of its inks.
    pub const fn all_inks(
        &self,
    ) -> impl ImageDrawable<Color = Ink> + GetPixel<Color = Ink> + use<'a> {
        InInks(*self)
    }

    /// Row `y` of one plane, or nothing if there is no such plane. Padding bits may hold anything.
    #[inline]
    pub(crate) fn plane_row(&self, plane: usize, y: u32) -> &'a [u8] {
        let start = self.layout.start(plane, y);
        let row = self.data.get(start..start + self.layout.stride());
        row.filter(|_| plane < self.inks().planes())
            .unwrap_or_default()
    }

    /// Row `y` in three colours. Red wins over black.
    #[inline]
    pub(crate) fn black_and_red(&self, y: u32) -> (&'a [u8], &'a [u8]) {
        let red = if self.inks().has_color() {
            self.plane_row(1, y)
        } else {
            &[]
        };
        (self.plane_row(0, y), red)
    }

    /// `point` is within the picture.
    #[inline]
    fn color_at(&self, point: Point) -> TriColor {
        match self.black_and_red(point.y as u32) {
            (_, red) if is_set(red, point.x) => TriColor::Red,
            (black, _) if is_set(black, point.x) != self.is_inverted() => TriColor::Black,
            _ => TriColor::White,
        }
    }

    fn ink_at(&self, point: Point) -> Ink {
        let code = (0..self.inks().planes()).fold(0, |code, plane| {
            code | u8::from(is_set(self.plane_row(plane, point.y as u32), point.x)) << plane
        });
        self.inks().decode(code ^ u8::from(self.is_inverted()))
    }
}

#[inline]
fn is_set(row: &[u8], x: i32) -> bool {
    (row.get(x as usize / 8)).is_some_and(|byte| byte & (LEFTMOST_BIT >> (x as usize % 8)) != 0)
}

struct InInks<'a>(Packed<'a>);

impl InInks<'_> {
    fn color_at(&self, point: Point) -> Ink {
        self.0.ink_at(point)
    }
}

impl OriginDimensions for Packed<'_> {
    fn size(&self) -> Size {
        self.layout.size()
    }
}

impl OriginDimensions for InInks<'_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

/// Makes an image of a type with a `color_at` method.
macro_rules! image {
    ($picture:ty, $color:ty) => {
        impl ImageDrawable for $picture {
            type Color = $color;

            fn draw<D: DrawTarget<Color = $color>>(&self, target: &mut D) -> Result<(), D::Error> {
                self.draw_sub_image(target, &self.bounding_box())
            }

            fn draw_sub_image<D: DrawTarget<Color = $color>>(
                &self,
                target: &mut D,
                area: &Rectangle,
            ) -> Result<(), D::Error> {
                if !is_sub_image(area, self.size()) {
                    return Ok(());
                }
                target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), self.colors(area))
            }
        }

        impl $picture {
            /// `area` is within the picture.
            pub(crate) fn colors(&self, area: &Rectangle) -> impl Iterator<Item = $color> {
                area.points().map(|point| self.color_at(point))
            }
        }

        impl GetPixel for $picture {
            type Color = $color;

            fn pixel(&self, point: Point) -> Option<$color> {
                (self.bounding_box().contains(point)).then(|| self.color_at(point))
            }
        }
    };
}

image!(Packed<'_>, TriColor);
image!(InInks<'_>, Ink);
