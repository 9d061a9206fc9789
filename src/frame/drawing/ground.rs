//! Solid inks for RGB colours, chosen so that they stand out from what lies behind them.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use crate::color::{Ink, Inks};
use crate::picture::{darkest_channel, is_light};

/// A colour whose channels are all at least this is meant as paper.
const PAPER_FROM: u8 = 0xd8;
/// One whose channels are all below this is meant as black.
const BLACK_BELOW: u8 = 0x30;
/// A rectangle that is thinner than this is a line, and nothing is drawn on it.
const THINNEST_BAR: u32 = 6;

/// The page, and the last bar or card on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grounds {
    page: Ground,
    bar: Option<(Rectangle, Ground)>,
}

impl Grounds {
    pub fn all(page: Ground) -> Self {
        Self { page, bar: None }
    }

    pub fn at(&self, point: Point) -> Ground {
        // `Rectangle::contains` overflows in a huge area.
        let holds = |start: i32, len: u32, at: i32| at >= start && at.abs_diff(start) < len;
        let bar = self.bar.filter(|(Rectangle { top_left, size }, _)| {
            holds(top_left.x, size.width, point.x) && holds(top_left.y, size.height, point.y)
        });
        bar.map_or(self.page, |(_, ground)| ground)
    }

    /// Notes that `area` of a surface that is `all` gets `color`, and says on which ground.
    pub fn fill(&mut self, area: Rectangle, all: Rectangle, color: Rgb888) -> Ground {
        let (own, opposite) = match is_light(color) {
            true => (Ground::White, Ground::Black),
            false => (Ground::Black, Ground::White),
        };
        if area == all {
            *self = Self::all(own);
            // A light page is to be white, which is what a colour becomes on black.
            return opposite;
        }
        if extreme(color).is_some() && area.size.width.min(area.size.height) >= THINNEST_BAR {
            self.bar = Some((area, own));
        }
        self.at(area.top_left)
    }
}

/// The background that a colour is drawn on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ground {
    White,
    Black,
}

impl Ground {
    /// The ground that `color` is, if it is meant as white or black.
    pub fn of(color: Rgb888) -> Option<Self> {
        extreme(color).map(Self::like)
    }

    fn like(ink: Ink) -> Self {
        match ink {
            Ink::White | Ink::LightGray | Ink::Yellow => Self::White,
            _ => Self::Black,
        }
    }

    /// Most of a user interface is black or white, so those come first.
    #[inline(always)]
    pub fn ink(self, color: Rgb888, inks: Inks) -> Ink {
        match color {
            Rgb888::WHITE => Ink::White,
            Rgb888::BLACK => Ink::Black,
            _ => self.other_ink(color, inks),
        }
    }

    #[inline(never)]
    fn other_ink(self, color: Rgb888, inks: Inks) -> Ink {
        let (has_grays, is_white) = (inks == Inks::FourGrays, self == Self::White);
        extreme(color).unwrap_or_else(|| match inks.stand_in(color.into()) {
            Ink::White if has_grays => Ink::LightGray,
            Ink::Black if has_grays && !is_white => Ink::DarkGray,
            Ink::White | Ink::Black if is_white => Ink::Black,
            Ink::White | Ink::Black => Ink::White,
            ink => ink,
        })
    }

    /// The inks of a glyph's background on this ground, and of the glyph, which always differ.
    pub fn glyph_inks(self, background: Rgb888, glyph: Rgb888, inks: Inks) -> (Ink, Ink) {
        let behind = self.ink(background, inks);
        let ground = Self::like(behind);
        match ground.ink(glyph, inks) {
            ink if ink != behind => (behind, ink),
            _ if ground == Self::White => (behind, Ink::Black),
            _ => (behind, Ink::White),
        }
    }
}

/// White or black, if that is what `color` is meant as.
fn extreme(color: Rgb888) -> Option<Ink> {
    if darkest_channel(color) >= PAPER_FROM {
        Some(Ink::White)
    } else {
        (color.r().max(color.g()).max(color.b()) < BLACK_BELOW).then_some(Ink::Black)
    }
}
