//! A pixel, shared out among inks.

use core::array::from_fn;

use super::grays::Grays;
use super::mix::Mix;
use super::{NOISE, WHOLE};
use crate::color::{Ink, Inks};

/// A value for each [`Ink`].
pub(super) type PerInk<T> = [T; Ink::ALL.len()];

pub(super) const FULL: i32 = WHOLE as i32;

/// The part of a pixel that each [`Ink`] has. They add up to [`WHOLE`].
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(4))]
pub(super) struct Shares(pub PerInk<i16>);

impl Shares {
    pub fn of_mix(mix: Mix, inks: Inks) -> Self {
        let mut shares = Self::default();
        shares.add(Ink::White, mix.white.into());
        shares.add(Ink::Black, mix.black().into());
        shares.add(inks.stand_in(Ink::Red), mix.red.into());
        shares
    }

    pub fn of_grays(grays: Grays) -> Self {
        let mut shares = Self::default();
        shares.add(grays.darker, FULL - grays.lightness);
        shares.add(grays.lighter, grays.lightness);
        shares
    }

    #[inline]
    pub fn get(&self, ink: Ink) -> i32 {
        self.0[ink as usize].into()
    }

    #[inline]
    pub fn add(&mut self, ink: Ink, share: i32) {
        self.0[ink as usize] += share as i16;
    }

    pub fn largest(&self) -> Ink {
        best(|ink| self.get(ink))
    }

    /// `weight` parts in [`WHOLE`] of the way to `other`, but for rounding.
    pub fn towards(self, other: Self, weight: i32) -> Self {
        let step = |at: usize| i32::from(other.0[at] - self.0[at]) * weight / FULL;
        Self(from_fn(|at| self.0[at] + step(at) as i16))
    }

    /// With black in place of half the white that goes beyond `most`.
    pub fn darkened(mut self, most: u8) -> Self {
        let excess = (self.get(Ink::White) - i32::from(most)).max(0) / 2;
        self.add(Ink::White, -excess);
        self.add(Ink::Black, excess);
        self.without_noise()
    }

    /// The largest share takes the smallest, and whatever rounding has left.
    pub fn without_noise(self) -> Self {
        let kept = |at: usize| {
            if self.0[at] > NOISE as i16 {
                self.0[at]
            } else {
                0
            }
        };
        let mut shares = Self(from_fn(kept));
        shares.add(
            self.largest(),
            (WHOLE - shares.0.iter().sum::<i16>()).into(),
        );
        shares
    }
}

/// The ink with the highest `score`, which is within 27 bits. Of equals it is the last.
#[inline(always)]
pub(super) fn best(score: impl Fn(Ink) -> i32) -> Ink {
    // With the ink in the low bits there is no branch to mispredict.
    let keys = Ink::ALL.iter().map(|&ink| score(ink) << 4 | ink as i32);
    Ink::ALL[(keys.fold(i32::MIN, i32::max) & 0xf) as usize]
}
