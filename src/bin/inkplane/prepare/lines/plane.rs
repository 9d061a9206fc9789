//! A value for each pixel, and the least or the most of those around each.

use std::collections::VecDeque;
use std::mem::take;
use std::ops::{Index, IndexMut};

/// The steps to a pixel's neighbours.
pub const SIDES: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
pub const CORNERS: [[isize; 2]; 4] = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

#[derive(Clone)]
pub struct Plane<T> {
    width: usize,
    values: Vec<T>,
}

impl<T> Index<usize> for Plane<T> {
    type Output = T;

    fn index(&self, at: usize) -> &T {
        &self.values[at]
    }
}

impl<T> IndexMut<usize> for Plane<T> {
    fn index_mut(&mut self, at: usize) -> &mut T {
        &mut self.values[at]
    }
}

impl<T: Copy> Plane<T> {
    pub fn new(width: usize, values: impl IntoIterator<Item = T>) -> Self {
        let values = values.into_iter().collect();
        Self { width, values }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// A plane of the same size, from each pixel's index.
    pub fn like<U: Copy>(&self, value: impl FnMut(usize) -> U) -> Plane<U> {
        Plane::new(self.width, (0..self.len()).map(value))
    }

    /// The index of the pixel that is `right` and `down` from `at`, if there is one.
    pub fn beside(&self, at: usize, [right, down]: [isize; 2]) -> Option<usize> {
        let x = (at % self.width).checked_add_signed(right)?;
        let y = (at / self.width).checked_add_signed(down)?;
        Some(y * self.width + x).filter(|&at| x < self.width && at < self.len())
    }

    /// Folds the square that reaches `before` pixels up and left of each, and `after` down and right.
    fn fold(&self, before: usize, after: usize, pick: impl Fn(T, T) -> T) -> Self {
        let merge = |into: &mut [T], from: &[T], unit: usize| {
            let len = from.len();
            let mut shifted = |to: usize, source: usize| {
                let pairs = into[to.min(len)..].iter_mut().zip(&from[source.min(len)..]);
                pairs.for_each(|(own, &other)| *own = pick(*own, other));
            };
            (1..=before).for_each(|count| shifted(count * unit, 0));
            (1..=after).for_each(|count| shifted(0, count * unit));
        };
        let mut across = self.clone();
        let rows = across.values.chunks_mut(self.width);
        (rows.zip(self.values.chunks(self.width))).for_each(|(into, from)| merge(into, from, 1));
        let mut both = across.clone();
        merge(&mut both.values, &across.values, self.width);
        both
    }
}

impl<T: Copy + Ord> Plane<T> {
    pub fn least_within(&self, radius: usize) -> Self {
        self.fold(radius, radius, T::min)
    }

    pub fn most_within(&self, radius: usize) -> Self {
        self.fold(radius, radius, T::max)
    }

    /// Without the peaks that a square of `side` does not fit into.
    pub fn opened(&self, side: usize) -> Self {
        let (before, after) = ((side - 1) / 2, side / 2);
        self.fold(before, after, T::min).fold(after, before, T::max)
    }

    /// Without the dips that a square of `side` does not fit into.
    pub fn closed(&self, side: usize) -> Self {
        let (before, after) = ((side - 1) / 2, side / 2);
        self.fold(before, after, T::max).fold(after, before, T::min)
    }

    /// Whether each pixel lies in a square of `side` whose values, from these least ones up to
    /// `most`, pass `test`.
    pub fn in_square(&self, most: &Self, side: usize, test: impl Fn(T, T) -> bool) -> Plane<bool> {
        let (before, after) = ((side - 1) / 2, side / 2);
        let least = self.fold(before, after, T::min);
        let most = most.fold(before, after, T::max);
        (self.like(|at| test(least[at], most[at]))).fold(after, before, bool::max)
    }
}

impl<T: Copy> Plane<Option<T>> {
    /// Spreads the values to the nearest empty pixels, over each step from one to the next that
    /// `may_pass` allows.
    pub fn flood(&mut self, may_pass: impl Fn(usize, usize, T) -> bool) {
        let mut queue: VecDeque<usize> = VecDeque::new();
        let seeds: Vec<bool> = self.values.iter().map(Option::is_some).collect();
        let mut seeds = (0..seeds.len()).filter(|&at| seeds[at]);
        while let Some(from) = seeds.next().or_else(|| queue.pop_front()) {
            let Some(value) = self[from] else { continue };
            for step in SIDES {
                if let Some(to) = self.beside(from, step)
                    && self[to].is_none()
                    && may_pass(from, to, value)
                {
                    self.values[to] = Some(value);
                    queue.push_back(to);
                }
            }
        }
    }
}

impl Plane<bool> {
    /// The sets of pixels that touch each other, also by a corner.
    pub fn shapes(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut is_left = self.values.clone();
        (0..self.len()).filter_map(move |start| {
            let mut shape = take(&mut is_left[start]).then(|| vec![start])?;
            let mut done: usize = 0;
            while let Some(&at) = shape.get(done) {
                let steps = SIDES.into_iter().chain(CORNERS);
                let near = steps.filter_map(|step| self.beside(at, step));
                shape.extend(near.filter(|&near| take(&mut is_left[near])));
                done += 1;
            }
            Some(shape)
        })
    }
}
