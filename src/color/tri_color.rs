//! The three colours that every panel draws in, and their conversions.

use embedded_graphics::mock_display::ColorMapping;
use embedded_graphics::pixelcolor::raw::{RawData, RawU2};
use embedded_graphics::pixelcolor::{
    BinaryColor, Gray2, Gray4, Gray8, GrayColor, PixelColor, Rgb888, RgbColor,
};

/// One of the three inks.
///
/// Any RGB colour converts to the nearest of pure white, black and red, and a grey never turns
/// red. As raw data (`ImageRaw<TriColor>`) a pixel is two bits: 0 white, 1 black, 2 or 3 red.
///
/// ```
/// use embedded_graphics::pixelcolor::Rgb888;
/// use inkplane::TriColor;
///
/// assert_eq!(TriColor::from(Rgb888::new(200, 30, 40)), TriColor::Red);
/// assert_eq!(TriColor::from(Rgb888::new(90, 90, 90)), TriColor::Black);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TriColor {
    /// The paper.
    #[default]
    White = 0,
    /// Black ink.
    Black = 1,
    /// The third ink. It shows yellow on yellow glass, and black on black/white glass.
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

/// `On` is ink and `Off` is paper.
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

/// In `MockDisplay` patterns `.` or `W` is white, `R` is red, and `#` or anything else is black.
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
