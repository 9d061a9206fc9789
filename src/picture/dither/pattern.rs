//! An ordered dither for user interfaces, which darkens light colours so that they show.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use super::all_inks::ordered_ink;
use super::palette::{Mixer, Palette, channels};
use super::shares::Shares;
use super::{WHOLE, luma};
use crate::color::{Ink, Inks};

pub(crate) fn is_light(color: Rgb888) -> bool {
    luma(channels(color)) > i32::from(WHOLE / 2)
}

pub(crate) fn darkest_channel(color: Rgb888) -> u8 {
    color.r().min(color.g()).min(color.b())
}

pub(crate) struct Pattern(Mixer);

impl Pattern {
    pub fn new(inks: Inks) -> Self {
        Self(Mixer::new(Palette::new(inks)))
    }

    fn shares(&self, color: Rgb888) -> Shares {
        self.0.shares(color).darkened(darkest_channel(color))
    }

    /// The ink at each point of an area of one colour.
    pub fn fill(&self, color: Rgb888) -> impl Fn(Point) -> Ink + use<> {
        let shares = self.shares(color);
        move |at| ordered_ink(at, shares)
    }

    pub fn ink(&self, at: Point, color: Rgb888) -> Ink {
        ordered_ink(at, self.shares(color))
    }
}
