//! What each pixel of the result covers in the source.

use std::ops::Not;

use image::{Rgb, RgbImage};

use super::plane::Plane;
use crate::prepare::resample::{self, Filter, View};

/// A colour that sorts by its lightness, which is the top byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shade(u32);

impl Shade {
    pub const WHITE: Self = Self(u32::MAX);

    /// The channels count alike, so that yellow stands out from white and blue from black.
    pub fn new(Rgb([red, green, blue]): Rgb<u8>) -> Self {
        let lightness = (u16::from(red) + u16::from(green) + u16::from(blue) + 1) / 3;
        Self(u32::from_be_bytes([lightness as u8, red, green, blue]))
    }

    pub fn lightness(self) -> u8 {
        self.0.to_be_bytes()[0]
    }

    pub fn color(self) -> Rgb<u8> {
        let [_, color @ ..] = self.0.to_be_bytes();
        Rgb(color)
    }

    /// The largest difference in a channel.
    pub fn distance(self, other: Self) -> u8 {
        let (own, other) = (self.color(), other.color());
        (0..3).fold(0, |most, at| own[at].abs_diff(other[at]).max(most))
    }
}

/// The negative.
impl Not for Shade {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

pub struct Cells {
    pub darkest: Plane<Shade>,
    pub lightest: Plane<Shade>,
    pub mean: Plane<Shade>,
    /// The mean lightness, leaning to that of the cell's middle. Bars that straddle their cells
    /// would otherwise be one even grey.
    pub tone: Plane<u8>,
}

impl Cells {
    pub fn new(source: &RgbImage, view: &View, filter: Filter) -> Self {
        let filter = if filter == Filter::Nearest {
            filter
        } else {
            Filter::Area
        };
        let width = view.across.len as usize;
        let shades = |filter: Filter| {
            let picture = resample::resample(source, view, filter);
            Plane::new(width, picture.pixels().copied().map(Shade::new))
        };
        let mean = shades(filter);
        let tone = if view.across.step > 1.0 {
            let middle = shades(Filter::Nearest);
            mean.like(|at| {
                let [mean, middle] = [&mean, &middle].map(|it| u16::from(it[at].lightness()));
                ((7 * mean + middle + 4) / 8) as u8
            })
        } else {
            mean.like(|at| mean[at].lightness())
        };

        let (mut darkest, mut lightest) = (Vec::new(), Vec::new());
        for y in 0..view.down.len {
            let mut columns = vec![(Shade::WHITE, !Shade::WHITE); source.width() as usize];
            let rows = view.down.covered(y, source.height());
            let stride = 3 * columns.len();
            for row in source
                .chunks(stride)
                .skip(rows.start as usize)
                .take(rows.len())
            {
                for ((dark, light), &color) in columns.iter_mut().zip(row.as_chunks().0) {
                    let shade = Shade::new(Rgb(color));
                    (*dark, *light) = (shade.min(*dark), shade.max(*light));
                }
            }
            for x in 0..view.across.len {
                let covered = view.across.covered(x, source.width());
                let cell = columns[covered.start as usize..covered.end as usize].iter();
                darkest.extend(cell.clone().map(|&(dark, _)| dark).min());
                lightest.extend(cell.map(|&(_, light)| light).max());
            }
        }
        Self {
            darkest: Plane::new(width, darkest),
            lightest: Plane::new(width, lightest),
            mean,
            tone,
        }
    }

    pub fn negative(&self) -> Self {
        let negative = |plane: &Plane<Shade>| plane.like(|at| !plane[at]);
        Self {
            darkest: negative(&self.lightest),
            lightest: negative(&self.darkest),
            mean: negative(&self.mean),
            tone: self.tone.like(|at| !self.tone[at]),
        }
    }
}
