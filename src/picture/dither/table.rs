//! The mixture of inks that looks most like each colour, from a table.
//!
//! A table has 9x9x9 colours, with blue changing fastest. Each has a byte for the share of white,
//! and one for each ink with a hue, in the order of [`Inks::list`]. Black has the remainder.
//! `tests/pictures/mixtures.rs` makes the tables from the inks' real colours.

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};

use super::NOISE;
use super::shares::{FULL, Shares};
use crate::color::{Ink, Inks};

const SIDE: usize = 9;
/// The levels from one entry to the next.
const STEP: i32 = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Table {
    entries: &'static [u8],
    /// The inks that an entry lists.
    inks: &'static [Ink],
}

impl Table {
    #[inline(always)]
    pub const fn of(inks: Inks) -> Option<Self> {
        use Ink::*;
        let (entries, inks): (&[u8], &[Ink]) = match inks {
            Inks::FourColors => (include_bytes!("tables/four.bin"), &[White, Red, Yellow]),
            Inks::SixColors => (
                include_bytes!("tables/six.bin"),
                &[White, Red, Yellow, Green, Blue],
            ),
            Inks::SevenColors => (
                include_bytes!("tables/seven.bin"),
                &[White, Red, Yellow, Green, Blue, Orange],
            ),
            _ => return None,
        };
        Some(Self { entries, inks })
    }

    /// Interpolates between four entries. Those of a grey are all greys, so it gets no dot of colour.
    #[inline]
    pub fn shares(&self, color: Rgb888) -> Shares {
        let blue_stride = self.inks.len();
        let mut index = 0;
        let mut axis = |level: u8, stride: usize| {
            // This puts 128 and 255 on entries, so that the pure inks are exact.
            let place = i32::from(level) + i32::from(level >= 192);
            let cell = (place as u32 / STEP as u32).min(SIDE as u32 - 2) as i32;
            index += cell as usize * stride;
            (place - cell * STEP, stride)
        };
        let red = axis(color.r(), SIDE * SIDE * blue_stride);
        let green = axis(color.g(), SIDE * blue_stride);
        let blue = axis(color.b(), blue_stride);
        // Walk from the cell's darkest corner to its lightest, along the longest way first.
        let ordered = |a: (i32, usize), b: (i32, usize)| if a.0 < b.0 { (b, a) } else { (a, b) };
        let (larger, smaller) = ordered(red, green);
        let (first, rest) = ordered(larger, blue);
        let (second, third) = ordered(rest, smaller);
        let corners = [
            (STEP - first.0, 0),
            (first.0 - second.0, first.1),
            (second.0 - third.0, first.1 + second.1),
            (third.0, first.1 + second.1 + third.1),
        ];

        let (mut shares, mut black, mut kept) = (Shares::default(), FULL, 0);
        let mut largest = (0, Ink::Black);
        for (index, &ink) in (index..).zip(self.inks) {
            let part =
                |(weight, offset): (i32, usize)| weight * i32::from(self.entries[index + offset]);
            let sum = part(corners[0]) + part(corners[1]) + part(corners[2]) + part(corners[3]);
            let share = (sum as u32 / STEP as u32) as i32;
            black -= share;
            if share > NOISE {
                shares.add(ink, share);
                kept += share;
                if share > largest.0 {
                    largest = (share, ink);
                }
            }
        }
        // Rounding down leaves up to one level for each ink.
        let has_black = black > NOISE + self.inks.len() as i32;
        shares.add(if has_black { Ink::Black } else { largest.1 }, FULL - kept);
        shares
    }
}
