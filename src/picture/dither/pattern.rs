//! An ordered dither for user interfaces, which darkens light colours so that they show.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use super::all_inks::ordered_ink;
use super::mixer::Mixer;
use super::palette::channels;
use super::shares::Shares;
use super::{WHOLE, luma};
use crate::color::{Ink, Inks};

pub(crate) fn is_light(color: Rgb888) -> bool {
    luma(channels(color)) > i32::from(WHOLE / 2)
}

/// Whether it is lighter than the grey that looks halfway between black and white. The channels
/// count alike, so that a vivid green is ink, as a user interface means it.
pub(crate) fn looks_light(color: Rgb888) -> bool {
    const MIDDLE_GRAY: i32 = 119;
    channels(color).iter().sum::<i32>() > 3 * MIDDLE_GRAY
}

pub(crate) fn darkest_channel(color: Rgb888) -> u8 {
    color.r().min(color.g()).min(color.b())
}

pub(crate) struct Pattern(Mixer);

impl Pattern {
    #[inline(always)]
    pub fn new(inks: Inks) -> Self {
        Self(Mixer::of(inks))
    }

    fn shares(&self, color: Rgb888) -> Shares {
        self.0.shares(color).darkened(darkest_channel(color))
    }

    /// The ink at each point of an area of one colour.
    pub fn fill(&self, color: Rgb888) -> impl Fn(Point) -> Ink + use<> {
        let shares = self.shares(color);
        move |at| ordered_ink(at, &shares)
    }

    /// Most of a user interface is black or white, so those come first.
    #[inline]
    pub fn ink(&self, at: Point, color: Rgb888) -> Ink {
        match color {
            Rgb888::WHITE => Ink::White,
            Rgb888::BLACK => Ink::Black,
            _ => self.mixed_ink(at, color),
        }
    }

    #[inline(never)]
    fn mixed_ink(&self, at: Point, color: Rgb888) -> Ink {
        ordered_ink(at, &self.shares(color))
    }
}

/// An ordered dither that keeps each colour's brightness, and is quick on runs of one colour.
pub(crate) struct Tints {
    mixer: Mixer,
    last: (Rgb888, Shares),
}

impl Tints {
    pub fn new(mixer: Mixer) -> Self {
        let last = (Rgb888::WHITE, mixer.shares(Rgb888::WHITE));
        Self { mixer, last }
    }

    pub fn ink(&mut self, at: Point, color: Rgb888) -> Ink {
        if color != self.last.0 {
            self.last = (color, self.mixer.shares(color));
        }
        ordered_ink(at, &self.last.1)
    }
}
