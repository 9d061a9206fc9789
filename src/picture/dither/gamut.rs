//! Imitating a colour with four colours or more, as if the inks were pure.
//!
//! The two inks on either side of its hue make up its chroma, and black and white its brightness.
//! So a grey gets no dot of colour, and an ink's own colour is that ink alone.

use embedded_graphics::pixelcolor::Rgb888;

use super::luma;
use super::palette::channels;
use super::shares::{FULL, PerInk, Shares};
use crate::color::{Ink, Inks};

/// A cast up to this is still grey: JPEG and 16-bit colour leave one.
const GREY_CAST: i32 = 8;
const BY_HUE: [Ink; 5] = [Ink::Red, Ink::Orange, Ink::Yellow, Ink::Green, Ink::Blue];

/// A colour less its grey, as red minus green and green minus blue.
type Chroma = [i32; 2];

/// A colour to imitate.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    brightness: i32,
    chroma: Chroma,
}

impl Wanted {
    pub fn of(color: Rgb888) -> Self {
        let [x, y] = chroma(channels(color));
        let range = x.abs().max(y.abs()).max((x + y).abs()).max(GREY_CAST);
        let without_cast = |part| part * (range - GREY_CAST) * FULL / (range * (FULL - GREY_CAST));
        Self {
            brightness: luma(channels(color)),
            chroma: [without_cast(x), without_cast(y)],
        }
    }
}

/// A set of inks with their pure colours.
#[derive(Debug)]
pub(super) struct Gamut {
    brightness: PerInk<i32>,
    /// The first `hue_count` are the inks that have a hue, in its order.
    wheel: [(Ink, Chroma); BY_HUE.len()],
    hue_count: usize,
}

impl Gamut {
    pub fn new(inks: Inks) -> Self {
        let color = |ink: Ink| channels(ink.pure());
        let mut gamut = Self {
            brightness: Ink::ALL.map(|ink| luma(color(ink))),
            wheel: Default::default(),
            hue_count: 0,
        };
        for ink in BY_HUE.into_iter().filter(|&ink| inks.stand_in(ink) == ink) {
            gamut.wheel[gamut.hue_count] = (ink, chroma(color(ink)));
            gamut.hue_count += 1;
        }
        gamut
    }

    pub fn shares(&self, Wanted { brightness, chroma }: Wanted) -> Shares {
        let mut shares = Shares::default();
        let hues = self.hues(chroma);
        let area: i32 = hues.iter().map(|&(_, share)| share).sum();
        let light_of = |&(ink, share): &(Ink, i32)| share * self.brightness[ink as usize] / FULL;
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
        let mut rest = FULL;
        for (ink, share) in hues {
            let share = (share * scale / FULL).min(rest);
            shares.add(ink, share);
            rest -= share;
        }
        let white = (brightness - light * scale / FULL).clamp(0, rest);
        shares.add(Ink::White, white);
        shares.add(Ink::Black, rest - white);
        shares
    }

    /// Two inks, and how much of each gives `wanted`. That may be more than a pixel.
    fn hues(&self, wanted: Chroma) -> [(Ink, i32); 2] {
        let cross = |[ax, ay]: Chroma, [bx, by]: Chroma| ax * by - ay * bx;
        let wheel = &self.wheel[..self.hue_count];
        for (at, &(first, a)) in wheel.iter().enumerate() {
            let &(second, b) = wheel.get(at + 1).unwrap_or(&self.wheel[0]);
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
        let nearest = (wheel.iter()).max_by_key(|&&(_, own)| shadow(own) * dot(wanted, own));
        let ink = nearest.map(|&(ink, own)| (ink, shadow(own)));
        [ink.unwrap_or_default(), (Ink::White, 0)]
    }
}

fn chroma([red, green, blue]: [i32; 3]) -> Chroma {
    [red - green, green - blue]
}
