//! The `Ink` colour type and its conversions.

use embedded_graphics::mock_display::ColorMapping;
use embedded_graphics::pixelcolor::raw::{RawData, RawU4};
use embedded_graphics::pixelcolor::{
    BinaryColor, Gray2, Gray4, Gray8, GrayColor, PixelColor, Rgb888, RgbColor,
};

use super::TriColor;

/// A pixel colour for panels with more than three inks: colour panels, and panels with greys.
///
/// Draw in `Ink` through [`Surface::all_inks`](crate::Surface::all_inks). That works on every
/// panel: an ink that the panel lacks is drawn in a [fallback colour](crate::Inks::stand_in). If
/// black, white and red are enough, draw in [`TriColor`] directly. [`Inks`](crate::Inks), with an
/// s, is the set of inks that one panel has.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Ink, Surface, panel::Gdep073e01, preview::Preview};
///
/// let mut display = Preview::new(Gdep073e01); // a six-colour panel
/// Pixel(Point::zero(), Ink::Blue).draw(&mut display.all_inks())?;
/// display.flush()?;
/// assert_eq!(display.emulator().glass().ink(Point::zero()), Some(Ink::Blue));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Conversions
///
/// An RGB colour converts to the ink with the nearest hue. A pale or dull colour converts to the
/// nearest of white, black and the two greys.
///
/// ```
/// use embedded_graphics::pixelcolor::{Rgb888, WebColors};
/// use inkplane::Ink;
///
/// assert_eq!(Ink::from(Rgb888::CSS_ROYAL_BLUE), Ink::Blue);
/// assert_eq!(Ink::from(Rgb888::CSS_SILVER), Ink::LightGray);
/// assert_eq!(Rgb888::from(Ink::Orange), Rgb888::new(255, 128, 0));
/// ```
///
/// In raw data (`ImageRaw<Ink>`), a pixel is four bits and holds the variant's number. Numbers
/// above 8 are black.
#[doc(alias = "OctColor", alias = "HexColor", alias = "QuadColor")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ink {
    /// White, the colour of a blank panel.
    #[default]
    White = 0,
    /// Black.
    Black = 1,
    /// Red.
    Red = 2,
    /// Yellow.
    Yellow = 3,
    /// Green.
    Green = 4,
    /// Blue.
    Blue = 5,
    /// Orange.
    Orange = 6,
    /// The darker of two greys.
    DarkGray = 7,
    /// The lighter of two greys.
    LightGray = 8,
}

/// A colour with less difference between its channels counts as a grey.
const LEAST_CHROMA: u8 = 80;

impl Ink {
    /// In the order of their numbers.
    pub(crate) const ALL: [Self; 9] = [
        Self::White,
        Self::Black,
        Self::Red,
        Self::Yellow,
        Self::Green,
        Self::Blue,
        Self::Orange,
        Self::DarkGray,
        Self::LightGray,
    ];

    pub(crate) const fn pure(self) -> Rgb888 {
        match self {
            Self::White => Rgb888::WHITE,
            Self::Black => Rgb888::BLACK,
            Self::Red => Rgb888::RED,
            Self::Yellow => Rgb888::YELLOW,
            Self::Green => Rgb888::GREEN,
            Self::Blue => Rgb888::BLUE,
            Self::Orange => Rgb888::new(255, 128, 0),
            Self::DarkGray => Rgb888::new(0x55, 0x55, 0x55),
            Self::LightGray => Rgb888::new(0xaa, 0xaa, 0xaa),
        }
    }

    const fn letter(self) -> char {
        b".#RYGBODL"[self as usize] as char
    }
}

impl PixelColor for Ink {
    type Raw = RawU4;
}

impl From<RawU4> for Ink {
    #[inline]
    fn from(raw: RawU4) -> Self {
        let number = usize::from(raw.into_inner());
        Self::ALL.get(number).copied().unwrap_or(Self::Black)
    }
}

impl From<Ink> for RawU4 {
    #[inline]
    fn from(ink: Ink) -> Self {
        Self::new(ink as u8)
    }
}

impl From<TriColor> for Ink {
    #[inline]
    fn from(color: TriColor) -> Self {
        match color {
            TriColor::White => Self::White,
            TriColor::Black => Self::Black,
            TriColor::Red => Self::Red,
        }
    }
}

/// Gives the ink's fallback colour on a black/white/red panel.
impl From<Ink> for TriColor {
    #[inline]
    fn from(ink: Ink) -> Self {
        match ink {
            Ink::White | Ink::LightGray => Self::White,
            Ink::Black | Ink::DarkGray | Ink::Green | Ink::Blue => Self::Black,
            Ink::Red | Ink::Yellow | Ink::Orange => Self::Red,
        }
    }
}

/// `On` becomes black, and `Off` becomes white.
impl From<BinaryColor> for Ink {
    #[inline]
    fn from(color: BinaryColor) -> Self {
        TriColor::from(color).into()
    }
}

impl From<Rgb888> for Ink {
    fn from(color: Rgb888) -> Self {
        let (red, green, blue) = (color.r(), color.g(), color.b());
        let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
        if most - least < LEAST_CHROMA {
            return Gray8::from(color).into();
        }
        // Each channel's share of the chroma, in quarters. The limits lie halfway between hues.
        let quarters = |channel: u8| 4 * u16::from(channel - least) / u16::from(most - least);
        match (quarters(red), quarters(green), quarters(blue)) {
            (4, 0, _) => Self::Red,
            (4, 1 | 2, _) => Self::Orange,
            (2.., 3.., 0) => Self::Yellow,
            (_, _, 4) => Self::Blue,
            _ => Self::Green,
        }
    }
}

impl From<Ink> for Rgb888 {
    #[inline]
    fn from(ink: Ink) -> Self {
        ink.pure()
    }
}

super::convert_through_rgb888!(Ink);

impl From<Gray2> for Ink {
    #[inline]
    fn from(color: Gray2) -> Self {
        match color.luma() {
            0 => Self::Black,
            1 => Self::DarkGray,
            2 => Self::LightGray,
            _ => Self::White,
        }
    }
}

impl From<Gray4> for Ink {
    #[inline]
    fn from(color: Gray4) -> Self {
        Gray2::from(color).into()
    }
}

impl From<Gray8> for Ink {
    #[inline]
    fn from(color: Gray8) -> Self {
        Gray2::from(color).into()
    }
}

/// In `MockDisplay` patterns, `.` and `W` are white. `R`, `Y`, `G`, `B`, `O`, `D` and `L` are the
/// inks with those initials. `#` and any other character are black.
impl ColorMapping for Ink {
    fn char_to_color(character: char) -> Self {
        let named = Self::ALL.into_iter().find(|ink| ink.letter() == character);
        named.unwrap_or(TriColor::char_to_color(character).into())
    }

    fn color_to_char(ink: Self) -> char {
        ink.letter()
    }
}
