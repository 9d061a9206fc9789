//! Merging changed tiles into a few windows.

use crate::frame::Tiles;

const MAX_WINDOWS: usize = 8;

/// Rectangles that cover the changed tiles. They may overlap.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Windows {
    /// One place more than the limit, so that a new window can be added before two are merged.
    tiles: [Tiles; MAX_WINDOWS + 1],
    len: usize,
}

impl Windows {
    pub fn one(tiles: Tiles) -> Self {
        let mut windows = Self::default();
        windows.set(tiles);
        windows
    }

    /// Covers `tiles` alone.
    pub fn set(&mut self, tiles: Tiles) {
        self.tiles[0] = tiles;
        self.len = 1;
    }

    #[inline]
    pub fn as_slice(&self) -> &[Tiles] {
        self.tiles.get(..self.len).unwrap_or_default()
    }

    pub fn enclosing(&self) -> Option<Tiles> {
        self.as_slice().iter().copied().reduce(Tiles::enclose)
    }

    /// The runs of tiles that no window covers, in a row of `columns` tiles.
    pub fn gaps(&self, row: u8, columns: u8) -> impl Iterator<Item = Tiles> {
        let is_covered = move |column: &u8| {
            (self.as_slice().iter()).any(|window| {
                (window.left..window.right).contains(column)
                    && (window.top..window.bottom).contains(&row)
            })
        };
        let mut rest = 0..columns;
        core::iter::from_fn(move || {
            let left = rest.find(|column| !is_covered(column))?;
            Some(Tiles {
                left,
                top: row,
                right: rest.find(is_covered).unwrap_or(columns),
                bottom: row + 1,
            })
        })
    }

    /// Covers `tiles` too.
    ///
    /// A window's commands are fewer bytes than one tile, so two windows merge where that adds no
    /// tile. If there are too many windows, the two that add the fewest tiles merge.
    pub fn add(&mut self, tiles: Tiles) {
        self.len = self.len.min(MAX_WINDOWS) + 1;
        self.tiles[self.len - 1] = tiles;
        while let Some((added, first, second)) = self.cheapest_merge()
            && (added <= 0 || self.len > MAX_WINDOWS)
        {
            self.len -= 1;
            self.tiles[first] = self.tiles[first].enclose(self.tiles[second]);
            self.tiles[second] = self.tiles[self.len];
        }
    }

    /// The fewest tiles that merging two windows adds, and the indices of those two.
    fn cheapest_merge(&self) -> Option<(i32, usize, usize)> {
        let (all, mut cheapest) = (self.as_slice(), None);
        for (second, b) in all.iter().enumerate() {
            for (first, a) in all.iter().take(second).enumerate() {
                let added = a.enclose(*b).count() - a.count() - b.count();
                if cheapest.is_none_or(|(least, _, _)| added < least) {
                    cheapest = Some((added, first, second));
                }
            }
        }
        cheapest
    }
}

impl PartialEq for Windows {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Windows {}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(left: u8, right: u8, top: u8) -> Tiles {
        Tiles {
            left,
            top,
            right,
            bottom: top + 1,
        }
    }

    #[test]
    fn runs_that_stack_exactly_become_one_window() {
        let mut windows = Windows::default();
        (0..5).for_each(|top| windows.add(run(2, 6, top)));
        assert_eq!(
            windows.as_slice(),
            [Tiles {
                left: 2,
                top: 0,
                right: 6,
                bottom: 5
            }]
        );
    }

    #[test]
    fn distant_runs_stay_apart() {
        let mut windows = Windows::default();
        windows.add(run(0, 1, 0));
        windows.add(run(12, 13, 18));
        assert_eq!(windows.as_slice(), [run(0, 1, 0), run(12, 13, 18)]);
    }

    #[test]
    fn gaps_are_what_overlapping_windows_leave_of_a_row() {
        let mut windows = Windows::default();
        (0..3).for_each(|top| windows.add(run(2, 4, top)));
        windows.add(run(3, 7, 1));
        windows.add(run(8, 9, 1));
        let gaps = |row| windows.gaps(row, 9).collect::<std::vec::Vec<_>>();
        assert_eq!(gaps(0), [run(0, 2, 0), run(4, 9, 0)]);
        assert_eq!(gaps(1), [run(0, 2, 1), run(7, 8, 1)]);
        assert_eq!(gaps(3), [run(0, 9, 3)]);
    }

    #[test]
    fn every_run_stays_covered_by_at_most_eight_windows() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut windows = Windows::default();
            let mut runs = std::vec::Vec::new();
            for _ in 0..rng.usize(1..40) {
                let left = rng.u8(0..24);
                runs.push(run(left, rng.u8(left + 1..26), rng.u8(0..30)));
                windows.add(*runs.last().unwrap());
            }
            assert!(windows.as_slice().len() <= MAX_WINDOWS);
            for run in runs {
                assert!(windows.as_slice().iter().any(|w| w.enclose(run) == *w));
            }
        }
    }
}
