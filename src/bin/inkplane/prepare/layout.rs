//! Which way up a picture goes, at which size and where.

use clap::ValueEnum;
use clap::builder::PossibleValue;
use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage};
use inkplane::{Inks, Rotation};

use super::bars::{Barcode, Direction};
use super::lines::Drawing;
use super::pure;
use super::resample::{Axis, Filter, View};
use crate::degrees::Degrees;

#[derive(Clone, Copy)]
pub enum Turn {
    By(Degrees),
    Auto,
}

impl ValueEnum for Turn {
    fn value_variants<'a>() -> &'a [Self] {
        use {Degrees::*, Turn::*};
        &[By(None), By(Quarter), By(Half), By(ThreeQuarters), Auto]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::By(degrees) => degrees.to_possible_value(),
            Self::Auto => Some("auto".into()),
        }
    }
}

impl Turn {
    pub fn rotation(self, picture: Size, panel: Size) -> Rotation {
        match self {
            Self::Auto if gain_by_turning(picture, panel) > 1.0 => Rotation::Deg90,
            Self::Auto => Rotation::Deg0,
            Self::By(degrees) => degrees.into(),
        }
    }

    /// The size of the panel as the picture's viewer sees it.
    pub fn upright(self, picture: Size, panel: Size) -> Size {
        match self.rotation(picture, panel) {
            Rotation::Deg0 | Rotation::Deg180 => panel,
            Rotation::Deg90 | Rotation::Deg270 => turned(panel),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Fit {
    /// Scale the whole picture to fit, and centre it; pure inks and barcodes keep whole pixels
    Contain,
    /// Scale the picture to fill the panel, and crop the excess evenly
    Cover,
    /// Do not scale: start at the top left corner, and crop or pad
    None,
}

impl Fit {
    pub fn scale(self, picture: Size, panel: Size) -> Option<f64> {
        let [across, down] = ratios(picture, panel);
        match self {
            Self::Contain => Some(across.min(down)),
            Self::Cover => Some(across.max(down)),
            Self::None => None,
        }
    }

    pub fn is_far_better_turned(self, picture: Size, panel: Size) -> bool {
        /// Twice the area. An upright photograph on a 4:3 panel gains less.
        const FAR_BETTER: f64 = 1.41;
        let fits = |panel: Size| picture.component_min(panel) == picture;
        let gain = gain_by_turning(picture, panel);
        match self {
            _ if picture == turned(panel) => gain > 1.0,
            Self::Contain | Self::Cover => gain > FAR_BETTER,
            Self::None => !fits(panel) && fits(turned(panel)),
        }
    }
}

fn turned(size: Size) -> Size {
    Size::new(size.height, size.width)
}

fn ratios(picture: Size, panel: Size) -> [f64; 2] {
    [0, 1].map(|axis| f64::from(panel[axis]) / f64::from(picture[axis]))
}

fn gain_by_turning(picture: Size, panel: Size) -> f64 {
    let scale = |panel| Fit::Contain.scale(picture, panel).unwrap_or(1.0);
    scale(turned(panel)) / scale(panel)
}

pub struct Layout {
    pub view: View,
    pub filter: Filter,
    pub top_left: Point,
}

impl Layout {
    pub fn new(picture: &RgbImage, drawing: Option<&Drawing>, fit: Fit, panel: Size) -> Self {
        let own = Size::from(picture.dimensions());
        let scale = fit.scale(own, panel).unwrap_or(1.0);
        // Smoothing would give a logo or a QR code grey edges, which dither into fuzz.
        let is_sharp = scale >= 1.0 && is_pure(picture);
        let mut filter = if is_sharp {
            Filter::Nearest
        } else {
            Filter::CatmullRom
        };
        let view = match fit {
            Fit::None => View::scaled(own.component_min(panel), 1.0),
            Fit::Cover => {
                let kept = largest_within(own, panel);
                View::stretched((own - kept) / 2, kept, panel)
            }
            // A fraction would make some bars and strokes wider than their like.
            Fit::Contain if is_sharp => View::scaled(own, scale.floor()),
            Fit::Contain => (drawing.and_then(|_| Barcode::find(picture)))
                .and_then(|barcode| in_step_with(&barcode, own, scale))
                .unwrap_or_else(|| View::stretched(Size::zero(), own, largest_within(panel, own))),
        };
        if view.is_one_to_one() {
            filter = Filter::Nearest;
        }
        let top_left = match fit {
            Fit::Contain => Point::zero() + panel.saturating_sub(view.size()) / 2,
            Fit::Cover | Fit::None => Point::zero(),
        };
        Self {
            view,
            filter,
            top_left,
        }
    }
}

/// A view in which the narrowest bar is one pixel, if `scale` would make it between one and two.
/// Wider bars scan although they are rounded.
fn in_step_with(barcode: &Barcode, own: Size, scale: f64) -> Option<View> {
    const TOLERANCE: f64 = 0.01;
    if !(1.0 + TOLERANCE..2.0 - TOLERANCE).contains(&(barcode.module * scale)) {
        return None;
    }
    let mut view = View::scaled(own, 1.0 / barcode.module);
    let axis: &mut Axis = match barcode.direction {
        Direction::Across => &mut view.across,
        Direction::Down => &mut view.down,
    };
    axis.start = barcode.start - (barcode.start / axis.step).round() * axis.step;
    Some(view)
}

fn is_pure(picture: &RgbImage) -> bool {
    let inks = [Inks::SevenColors.list(), Inks::FourGrays.list()].concat();
    let colors: Vec<Rgb<u8>> = inks.into_iter().map(pure).collect();
    picture.pixels().all(|pixel| colors.contains(pixel))
}

/// The largest size with the proportions of `shape` that fits in `bounds`.
fn largest_within(bounds: Size, shape: Size) -> Size {
    let side = |other: u32, numerator: u32, denominator: u32| {
        let exact = f64::from(other) * f64::from(numerator) / f64::from(denominator);
        (exact.round() as u32).max(1)
    };
    bounds.component_min(Size::new(
        side(bounds.height, shape.width, shape.height),
        side(bounds.width, shape.height, shape.width),
    ))
}
