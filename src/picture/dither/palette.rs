//! The colours of real ink.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

use super::gamut::{Gamut, Wanted};
use super::grays::Grays;
use super::mixer::Mixer;
use super::shares::{FULL, Shares, best};
use super::table::Table;
use crate::color::{Ink, Inks};

/// A colour this near to a real ink gives that ink, if it has at least this share of the ink's hue.
const NEAR: i32 = 64;
const LEAST_HUE: i32 = FULL / 12;

/// The real colours of a set of inks, which are far duller than the pure colours of their names.
///
/// | Panel | Source of the colours |
/// |---|---|
/// | Four colours, Spectra 6 | OpenDisplay's epaper-dithering (MIT), from photographs of a 3.97 and a 7.3 inch |
/// | Seven colours | Pimoroni's inky library (MIT), for its 5.7 inch |
/// | The others | The EPD3IN52B's datasheet, with yellow and the greys assumed |
///
/// None of them was measured with a colorimeter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Palette {
    inks: Inks,
    blend_percent: u8,
}

impl Palette {
    /// Returns the real colours of `inks`, for dithering.
    pub const fn new(inks: Inks) -> Self {
        Self {
            inks,
            blend_percent: 100,
        }
    }

    /// Sets how much dithering allows for the real colours, from 0 to 100%.
    ///
    /// At 100, the default, each colour comes out as near as the panel can show it. At 0, dithering
    /// assumes pure inks, which gives paler colours. Any value below 100 is several times slower.
    /// The setting has an effect only on panels with four colours or more.
    #[must_use]
    pub const fn with_blend(mut self, percent: u8) -> Self {
        self.blend_percent = if percent < 100 { percent } else { 100 };
        self
    }

    /// Returns how `ink` looks on the panel. An ink that the panel lacks gives its fallback colour.
    pub const fn color(&self, ink: Ink) -> Rgb888 {
        let [_, red, green, blue] = match (self.inks, self.inks.stand_in(ink)) {
            (Inks::FourColors, Ink::White) => 0xadb2ae_u32,
            (Inks::FourColors, Ink::Red) => 0x55180e,
            (Inks::FourColors, Ink::Yellow) => 0xac8000,
            (Inks::FourColors, _) => 0x0a070e,

            (Inks::SixColors, Ink::White) => 0xb9cacd,
            (Inks::SixColors, Ink::Red) => 0x790900,
            (Inks::SixColors, Ink::Yellow) => 0xcab800,
            (Inks::SixColors, Ink::Green) => 0x285239,
            (Inks::SixColors, Ink::Blue) => 0x00458b,
            (Inks::SixColors, _) => 0x1a0d23,

            (Inks::SevenColors, Ink::White) => 0xffffff,
            (Inks::SevenColors, Ink::Red) => 0x9c484b,
            (Inks::SevenColors, Ink::Yellow) => 0xd0be47,
            (Inks::SevenColors, Ink::Green) => 0x3a5b46,
            (Inks::SevenColors, Ink::Blue) => 0x3d3b5e,
            (Inks::SevenColors, Ink::Orange) => 0xb16a49,
            (Inks::SevenColors, _) => 0x393039,

            // The datasheet's typical white (L* 65), black (L* 13, a* 3) and red (L* 28, a* 40), lit
            // so that the white has L* 92, as the eye adapts to paper. It gives no b*: 2, 0 and 25
            // are assumed.
            (_, Ink::White) => 0xeae8e3,
            (_, Ink::LightGray) => 0xb0aca9,
            (_, Ink::DarkGray) => 0x767070,
            (_, Ink::Red) => 0xb93331,
            (_, Ink::Yellow) => 0xdeb428,
            _ => 0x3c3436,
        }
        .to_be_bytes();
        Rgb888::new(red, green, blue)
    }

    /// Returns the single ink that is nearest to `color`, for pictures that should not be dithered.
    ///
    /// Both an ink's pure colour and its [real colour](Self::color) give that ink.
    pub fn nearest(&self, color: Rgb888) -> Ink {
        if self.inks.are_three_at_most() {
            return self.inks.stand_in(self.inks.nearest(color).into());
        }
        if self.inks == Inks::FourGrays {
            // Real black is as light as a pure dark grey.
            return match color == self.color(Ink::Black) {
                true => Ink::Black,
                false => Shares::of_grays(Grays::of(color)).largest(),
            };
        }
        let shares = self.pure().shares(Wanted::of(color));
        let hue = best(|ink| match ink {
            Ink::White | Ink::Black => 0,
            _ => shares.get(ink),
        });
        let distance = |ink: Ink| {
            let (own, real) = (channels(color), channels(self.color(ink)));
            (0..3).map(|at| (own[at] - real[at]).pow(2)).sum::<i32>()
        };
        if shares.get(hue) >= LEAST_HUE && distance(hue) <= distance(Ink::Black).min(NEAR * NEAR) {
            return hue;
        }
        let largest = shares.largest();
        // Real red, green and blue are dark, so against them black counts half.
        best(|ink| match (ink, largest) {
            (Ink::Red | Ink::Green | Ink::Blue, Ink::Black) => 2 * shares.get(ink),
            _ => shares.get(ink),
        })
    }

    fn pure(&self) -> Gamut {
        Gamut::new(self.inks)
    }

    #[inline]
    pub(super) fn inks(&self) -> Inks {
        self.inks
    }

    /// The inks that imitate `color`.
    pub(super) fn shares(&self, color: Rgb888) -> Shares {
        let real = Mixer::of(self.inks).shares(color);
        if self.blend_percent == 100 || Table::of(self.inks).is_none() {
            return real;
        }
        let weight = i32::from(self.blend_percent) * FULL / 100;
        let as_if_pure = self.pure().shares(Wanted::of(color));
        as_if_pure.towards(real, weight).without_noise()
    }
}

#[inline(always)]
pub(super) fn channels(color: Rgb888) -> [i32; 3] {
    [color.r(), color.g(), color.b()].map(i32::from)
}
