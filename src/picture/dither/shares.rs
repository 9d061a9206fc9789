//! Imitating a colour with four inks or more.
//!
//! The two inks on either side of its hue make up its chroma, and black and white its brightness.
//! So a grey gets no dot of colour, and an ink's own colour is that ink alone.

use embedded_graphics::pixelcolor::Rgb888;

use super::mix::Mix;
use super::palette::channels;
use super::{NOISE, WHOLE, luma};
use crate::color::{Ink, Inks};

/// The red, green and blue of each [`Ink`].
pub(super) type Colors = [[i32; 3]; Ink::ALL.len()];

const FULL: i32 = WHOLE as i32;
/// A cast up to this is still grey: JPEG and 16-bit colour leave one.
const GREY_CAST: i32 = 8;
const BY_HUE: [Ink; 5] = [Ink::Red, Ink::Orange, Ink::Yellow, Ink::Green, Ink::Blue];
const GRAYS: [Ink; 4] = [Ink::Black, Ink::DarkGray, Ink::LightGray, Ink::White];

/// The part of a pixel that each [`Ink`] has. They add up to [`WHOLE`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shares([i16; Ink::ALL.len()]);

impl Shares {
    /// For `inks` that have these `colors`, among which black and white are pure.
    pub fn of(color: Rgb888, inks: Inks, colors: &Colors) -> Self {
        let (color, mut shares) = (channels(color), Self::default());
        let brightness = luma(color);
        if inks == Inks::FourGrays {
            let step = (brightness * 3 / FULL).min(2);
            let lighter = brightness * 3 - step * FULL;
            shares.add(GRAYS[step as usize], FULL - lighter);
            shares.add(GRAYS[step as usize + 1], lighter);
            return shares.without_noise();
        }
        let hues = hues(without_cast(color), inks, colors);
        let area: i32 = hues.iter().map(|&(_, share)| share).sum();
        let light_of = |&(ink, share): &(Ink, i32)| share * luma(colors[ink as usize]) / FULL;
        let light: i32 = hues.iter().map(light_of).sum();
        // Where the inks cannot give both, the chroma yields to the brightness.
        let most = |room: i32, need: i32| {
            if need > room {
                FULL * room / need
            } else {
                FULL
            }
        };
        let scale = most(brightness, light).min(most(FULL - brightness, area - light));
        for (ink, share) in hues {
            shares.add(ink, share * scale / FULL);
        }
        let rest = (FULL - shares.sum()).max(0);
        let white = (brightness - light * scale / FULL).clamp(0, rest);
        shares.add(Ink::White, white);
        shares.add(Ink::Black, rest - white);
        shares.without_noise()
    }

    pub fn of_mix(mix: Mix, inks: Inks) -> Self {
        let mut shares = Self::default();
        shares.add(Ink::White, mix.white.into());
        shares.add(Ink::Black, mix.black().into());
        shares.add(inks.stand_in(Ink::Red), mix.red.into());
        shares
    }

    /// The inks that have a share, with it.
    pub fn iter(self) -> impl Iterator<Item = (Ink, i32)> + Clone {
        (Ink::ALL.into_iter().zip(self.0.map(i32::from))).filter(|&(_, share)| share > 0)
    }

    pub fn largest(self) -> Ink {
        self.iter()
            .max_by_key(|&(_, share)| share)
            .unwrap_or_default()
            .0
    }

    /// The largest share of an ink that has a hue.
    pub fn purity(self) -> i32 {
        BY_HUE
            .map(|ink| self.0[ink as usize])
            .into_iter()
            .max()
            .unwrap_or(0)
            .into()
    }

    /// `weight` parts in [`WHOLE`] of the way to `other`.
    pub fn towards(self, other: Self, weight: i32) -> Self {
        let mut shares = self;
        for (ink, (from, to)) in Ink::ALL.into_iter().zip(self.0.into_iter().zip(other.0)) {
            shares.add(ink, i32::from(to - from) * weight / FULL);
        }
        shares.without_noise()
    }

    /// With black in place of half the white that goes beyond `most`.
    pub fn darkened(mut self, most: u8) -> Self {
        let excess = (i32::from(self.0[Ink::White as usize]) - i32::from(most)).max(0) / 2;
        self.add(Ink::White, -excess);
        self.add(Ink::Black, excess);
        self.without_noise()
    }

    fn add(&mut self, ink: Ink, share: i32) {
        self.0[ink as usize] += share as i16;
    }

    fn sum(self) -> i32 {
        self.0.into_iter().map(i32::from).sum()
    }

    /// The largest share takes the smallest, and whatever rounding has left.
    fn without_noise(self) -> Self {
        let mut shares = Self(
            self.0
                .map(|share| if i32::from(share) > NOISE { share } else { 0 }),
        );
        shares.add(self.largest(), FULL - shares.sum());
        shares
    }
}

/// A colour less its grey, as red minus green and green minus blue.
type Chroma = [i32; 2];

fn chroma([red, green, blue]: [i32; 3]) -> Chroma {
    [red - green, green - blue]
}

fn without_cast(color: [i32; 3]) -> Chroma {
    let [x, y] = chroma(color);
    let range = x.abs().max(y.abs()).max((x + y).abs()).max(GREY_CAST);
    [x, y].map(|part| part * (range - GREY_CAST) * FULL / (range * (FULL - GREY_CAST)))
}

/// Two inks, and how much of each gives `wanted`. That may be more than a pixel.
fn hues(wanted: Chroma, inks: Inks, colors: &Colors) -> [(Ink, i32); 2] {
    let cross = |[ax, ay]: Chroma, [bx, by]: Chroma| ax * by - ay * bx;
    let wheel = (BY_HUE.into_iter().filter(|&ink| inks.stand_in(ink) == ink))
        .map(|ink| (ink, chroma(colors[ink as usize])));
    for ((first, a), (second, b)) in wheel.clone().zip(wheel.clone().cycle().skip(1)) {
        let (whole, of_first, of_second) = (cross(a, b), cross(wanted, b), cross(a, wanted));
        if whole > 0 && of_first >= 0 && of_second >= 0 {
            return [
                (first, of_first * FULL / whole),
                (second, of_second * FULL / whole),
            ];
        }
    }
    // The inks span only a part of the wheel, so the nearest gives what it has of this hue.
    let dot = |[ax, ay]: Chroma, [bx, by]: Chroma| ax * bx + ay * by + (ax + ay) * (bx + by);
    let shadow = |own: Chroma| dot(wanted, own).max(0) * FULL / dot(own, own).max(1);
    let nearest = wheel.max_by_key(|&(_, own)| shadow(own) * dot(wanted, own));
    let ink = nearest.map(|(ink, own)| (ink, shadow(own)));
    [ink.unwrap_or_default(), (Ink::White, 0)]
}
