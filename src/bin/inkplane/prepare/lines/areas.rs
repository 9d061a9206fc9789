//! The flat areas of a drawing, which its marks lie on.

use super::cells::Shade;
use super::plane::Plane;

/// A flat square of this side is part of an area. Anything narrower may be a mark.
pub const AREA_SIDE: usize = 6;

pub struct Areas {
    /// The pixels that belong to no area and to no photograph.
    pub is_free: Plane<bool>,
    /// The colour of the nearest area.
    pub ground: Plane<Shade>,
}

impl Areas {
    pub fn new(
        sharp: &Plane<Shade>,
        is_flat: &Plane<bool>,
        is_photo: &Plane<bool>,
        page: Shade,
        zoom: usize,
    ) -> Self {
        let mut areas = sharp.like(|at| is_flat[at].then_some(sharp[at]));
        // An area reaches between the letters on it, but not along a rule of its own colour.
        let is_broad = sharp.in_square(sharp, zoom + 1, Shade::matches);
        areas.flood(|from, to, color| is_broad[from] && color.matches(sharp[to]));
        let is_free = areas.like(|at| areas[at].is_none() && !is_photo[at]);
        areas.flood(|_, _, _| true);
        let ground = areas.like(|at| areas[at].unwrap_or(page));
        Self { is_free, ground }
    }
}
