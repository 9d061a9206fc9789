//! Where pixels are kept: a whole frame or a band, and their layout in bytes.

pub(super) mod band;
pub(super) mod full;
pub(super) mod geometry;
pub(super) mod packing;
pub(super) mod rows;
pub(super) mod strip;
