//! Noticing white icons on transparency, which vanish on a white background.
//!
//! A white page in a clear margin vanishes too, but does no harm. It differs in that things which
//! show are drawn on it.

use Kind::{Clear, Seen, Unseen};

/// A colour this near to the background does not show on it.
const UNSEEN: u8 = 24;

#[derive(Clone, Copy)]
enum Kind {
    Clear,
    Unseen,
    Seen,
}

#[derive(Default)]
pub struct Visibility {
    /// The last pixel of each column.
    columns: Vec<Option<Kind>>,
    /// For each kind, how many pixels it has, and how long its border with the unseen ones is.
    areas: [u64; 3],
    borders: [u64; 3],
}

impl Visibility {
    /// Takes the pixels in the order of reading.
    pub fn add(&mut self, x: usize, color: [u8; 3], alpha: u8, background: [u8; 3]) {
        let kind = match alpha {
            ..128 => Clear,
            _ if (0..3).all(|at| color[at].abs_diff(background[at]) <= UNSEEN) => Unseen,
            _ => Seen,
        };
        self.areas[kind as usize] += 1;
        self.columns.resize(self.columns.len().max(x + 1), None);
        let left = x.checked_sub(1).and_then(|x| self.columns[x]);
        for neighbour in [left, self.columns[x].replace(kind)] {
            if let (Unseen, Some(other)) | (other, Some(Unseen)) = (kind, neighbour) {
                self.borders[other as usize] += 1;
            }
        }
    }

    pub fn is_lost(&self) -> bool {
        self.areas[Unseen as usize] > 4 * self.areas[Seen as usize]
            && self.borders[Clear as usize] > 50 * self.borders[Seen as usize]
    }
}
