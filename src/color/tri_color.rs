//! The three colours that every panel draws in, and their conversions.

use embedded_graphics::mock_display::ColorMapping;
use embedded_graphics::pixelcolor::raw::{RawData, RawU2};
use embedded_graphics::pixelcolor::{
    BinaryColor, Gray2, Gray4, Gray8, GrayColor, PixelColor, Rgb888, RgbColor,
};

/// The pixel colour that every display draws in: white, black or red.
///
/// Drawing code in `TriColor` runs on every panel. [`Red`](Self::Red) is drawn yellow on a
/// black/white/yellow panel, and black on a panel that has no colour. For more colours or for
/// greys, see [`Ink`](crate::Ink).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{TriColor, panel::Gdew042z15, preview::Preview};
///
/// let mut display = Preview::new(Gdew042z15); // a black/white/red panel
/// Pixel(Point::zero(), TriColor::Red).draw(&mut display)?;
/// display.flush()?;
/// assert_eq!(display.emulator().glass().pixel(Point::zero()), Some(TriColor::Red));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Conversions
///
/// An RGB colour converts to the nearest of pure white, black and red. A grey never converts to
/// red.
///
/// ```
/// use embedded_graphics::pixelcolor::Rgb888;
/// use inkplane::TriColor;
///
/// assert_eq!(TriColor::from(Rgb888::new(200, 30, 40)), TriColor::Red);
/// assert_eq!(TriColor::from(Rgb888::new(90, 90, 90)), TriColor::Black);
/// ```
///
/// In raw data (`ImageRaw<TriColor>`), a pixel is two bits: 0 is white, 1 is black, and 2 and 3 are
/// red.
#[doc(alias = "Color")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TriColor {
    /// White, the colour of a blank panel.
    #[default]
    White = 0,
    /// Black.
    Black = 1,
    /// Red. It is drawn yellow on a black/white/yellow panel, and black on a panel that has no
    /// colour.
    #[doc(alias = "Chromatic")]
    Red = 2,
}

impl PixelColor for TriColor {
    type Raw = RawU2;
}

impl From<RawU2> for TriColor {
    #[inline]
    fn from(raw: RawU2) -> Self {
        match raw.into_inner() {
            0 => Self::White,
            1 => Self::Black,
            _ => Self::Red,
        }
    }
}

impl From<TriColor> for RawU2 {
    #[inline]
    fn from(color: TriColor) -> Self {
        Self::new(color as u8)
    }
}

/// `On` becomes black, and `Off` becomes white.
impl From<BinaryColor> for TriColor {
    #[inline]
    fn from(color: BinaryColor) -> Self {
        match color {
            BinaryColor::Off => Self::White,
            BinaryColor::On => Self::Black,
        }
    }
}

impl From<Rgb888> for TriColor {
    #[inline]
    fn from(color: Rgb888) -> Self {
        // The planes halfway between three corners of the RGB cube. They meet at mid grey, so red
        // also needs some saturation.
        let red: u32 = color.r().into();
        let cyan: u32 = u32::from(color.g()) + u32::from(color.b());
        if red >= 128 && cyan < 255 && 2 * red >= cyan + 96 {
            Self::Red
        } else if red + cyan >= 383 {
            Self::White
        } else {
            Self::Black
        }
    }
}

impl From<TriColor> for Rgb888 {
    #[inline]
    fn from(color: TriColor) -> Self {
        match color {
            TriColor::White => Self::WHITE,
            TriColor::Black => Self::BLACK,
            TriColor::Red => Self::RED,
        }
    }
}

super::convert_through_rgb888!(TriColor);

macro_rules! convert_from_grey {
    ($($grey:ty),*) => {$(
        impl From<$grey> for TriColor {
            #[inline]
            fn from(color: $grey) -> Self {
                if color.luma() > <$grey>::WHITE.luma() / 2 {
                    Self::White
                } else {
                    Self::Black
                }
            }
        }
    )*};
}

convert_from_grey!(Gray2, Gray4, Gray8);

/// In `MockDisplay` patterns, `.` and `W` are white and `R` is red. `#` and any other character are
/// black.
impl ColorMapping for TriColor {
    fn char_to_color(character: char) -> Self {
        match character {
            '.' | 'W' => Self::White,
            'R' => Self::Red,
            _ => Self::Black,
        }
    }

    fn color_to_char(color: Self) -> char {
        match color {
            Self::White => '.',
            Self::Black => '#',
            Self::Red => 'R',
        }
    }
}
