//! What each pixel of the result covers in the source.

use std::ops::Not;

use image::{Rgb, RgbImage};

use super::plane::Plane;
use crate::prepare::resample::{self, Filter, View};

/// Colours that differ by no more are the same, after lossy compression.
pub const NOISE: u8 = 3;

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

    pub fn matches(self, other: Self) -> bool {
        self.distance(other) <= NOISE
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
        let width = view.across.len as usize;
        let shades = |filter: Filter| {
            let picture = resample::resample(source, view, filter);
            Plane::new(width, picture.pixels().copied().map(Shade::new))
        };
        let mean = shades(match filter {
            Filter::Nearest => Filter::Nearest,
            Filter::Area | Filter::CatmullRom => Filter::Area,
        });
        let tone = if view.across.step > 1.0 {
            let middle = shades(Filter::Nearest);
            mean.like(|at| {
                let [mean, middle] = [&mean, &middle].map(|it| u16::from(it[at].lightness()));
                ((7 * mean + middle + 4) / 8) as u8
            })
        } else {
            mean.like(|at| mean[at].lightness())
        };

        let (darkest, lightest) = match view.across.step > 1.0 {
            true => extremes(source, view),
            false => (mean.clone(), mean.clone()),
        };
        Self {
            darkest,
            lightest,
            mean,
            tone,
        }
    }
}

/// The darkest and the lightest colour that each pixel of a reduced picture covers.
fn extremes(source: &RgbImage, view: &View) -> (Plane<Shade>, Plane<Shade>) {
    let (mut darkest, mut lightest) = (Vec::new(), Vec::new());
    for y in 0..view.down.len {
        let mut columns = vec![(Shade::WHITE, !Shade::WHITE); source.width() as usize];
        let rows = view.down.covered(y, source.height());
        let all_rows = source.chunks(3 * columns.len());
        for row in all_rows.skip(rows.start as usize).take(rows.len()) {
            let shades = row.as_chunks().0.iter().map(|&it| Shade::new(Rgb(it)));
            for ((dark, light), shade) in columns.iter_mut().zip(shades) {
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
    let width = view.across.len as usize;
    (Plane::new(width, darkest), Plane::new(width, lightest))
}
