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

/// A picture that is already in ink.
///
/// [`Surface::draw_packed`](crate::Surface::draw_packed) is the quickest way to draw it. As an
/// `ImageDrawable` it has three colours, and [`all_inks`](Self::all_inks) has the rest.
///
/// `inkplane convert` and [`PackedEncoder`] write the format, in version 1 for two or three inks and
/// in version 2 for more:
///
/// | Bytes | Version 1 | Version 2 |
/// |---|---|---|
/// | 4 | `INKP` | `INKP` |
/// | 1 | 1 | 2 |
/// | 1 | planes, 1 or 2 | inks: `G` for greys, or `4`, `6` or `7` in ASCII |
/// | 2, 2 | width and height, little-endian | the same |
/// | the rest | the black plane, then the red one | each row in every plane, then the next row |
///
/// Rows run from the top and are padded to whole bytes, with the leftmost pixel in the high bit. In
/// version 1, 1 is ink, and red wins over black. In version 2 six and seven inks have four planes
/// and the others two, in which these are set:
///
/// | Black | Red, light grey | Yellow, dark grey | Green | Blue | Orange |
/// |---|---|---|---|---|---|
/// | first | second | first and second | first and third | first and fourth | second and third |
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
    layout: Layout,
    data: &'a [u8],
    /// The bit that stands for ink. It is `Off` only in a black/white picture.
    ink: BinaryColor,
}

impl<'a> Packed<'a> {
    /// Checks `bytes` and borrows them.
    ///
    /// # Errors
    ///
    /// If they are not exactly one packed picture of a version that this crate knows.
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
    /// bit. `ink` is the bit that draws black: `On` for 1, and `Off` for 0.
    ///
    /// # Errors
    ///
    /// If `bits` is not exactly that long.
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

    /// The inks that it was made for. Version 1 does not tell yellow from red.
    pub const fn inks(&self) -> Inks {
        self.layout.inks
    }

    /// The picture as an `ImageDrawable` in [`Ink`].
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
