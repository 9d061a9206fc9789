//! Imitating a colour with four greys.

use embedded_graphics::pixelcolor::Rgb888;

use super::palette::channels;
use super::shares::FULL;
use super::{luma, snap};
use crate::color::Ink;

/// The two greys that lie on either side of a colour's brightness.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grays {
    pub darker: Ink,
    pub lighter: Ink,
    /// The lighter one's share.
    pub lightness: i32,
}

impl Grays {
    #[inline(always)]
    pub fn of(color: Rgb888) -> Self {
        let (darker, lighter, share) = match 3 * luma(channels(color)) {
            level @ ..FULL => (Ink::Black, Ink::DarkGray, level),
            level if level < 2 * FULL => (Ink::DarkGray, Ink::LightGray, level - FULL),
            level => (Ink::LightGray, Ink::White, level - 2 * FULL),
        };
        Self {
            darker,
            lighter,
            lightness: snap(share, FULL),
        }
    }

    /// Picks one of the two, given the carried error in sixteenths, and returns the new error. An
    /// exact grey drops the error.
    #[inline(always)]
    pub fn quantise(self, carry: i16) -> (Ink, i16) {
        let wanted = match self.lightness {
            exact @ (0 | FULL) => exact,
            share => share + ((i32::from(carry) + 8) >> 4),
        };
        match wanted > FULL / 2 {
            true => (self.lighter, (wanted - FULL) as i16),
            false => (self.darker, wanted as i16),
        }
    }
}
