//! Replaces the PNG decoder when the feature `stream-png` is off, and refuses every PNG.

use embedded_graphics::geometry::Size;

use super::error::Unstreamable;
use super::samples::Samples;
use super::{PIECE_LEN, Scratch};

pub(super) fn read_fields(_: &[u8]) -> Result<(Size, Samples), Unstreamable> {
    Err(Unstreamable::Png)
}

pub(crate) struct Png;

impl Png {
    pub fn new() -> Self {
        Self
    }

    pub(super) fn wanted_len(&self) -> usize {
        0
    }

    pub(super) fn clear(&self) -> Option<[u8; 3]> {
        None
    }

    pub(super) fn take(
        &mut self,
        _: &[u8; PIECE_LEN],
        _: &mut Scratch<'_>,
        _: Samples,
        _: u32,
    ) -> Result<bool, Unstreamable> {
        Err(Unstreamable::Png)
    }
}
