//! Swapping black and white in an area.

use embedded_graphics::primitives::Rectangle;

use super::canvas::Canvas;
use crate::color::Inks;
use crate::frame::storage::packing::Packing;

impl Canvas<'_> {
    /// Black and white differ only in the first plane, and so do the two greys.
    pub(super) fn invert(&mut self, area: &Rectangle) {
        let Some((x, y)) = self.view.cut(area) else {
            return;
        };
        let geometry = self.view.geometry;
        let (packing, row_len) = (geometry.packing(), geometry.row_len());
        let (columns, rows) = self.view.in_buffer(x, y);
        self.mark(&columns, &rows);
        let (first, last) = (packing.index(columns.start), packing.index(columns.end - 1));
        let flip = |byte: &mut u8, mask: u8| {
            *byte ^= mask & packing.plane(0) & !colored(*byte, geometry.inks, packing);
        };
        let (head, tail) = (
            packing.mask_from(columns.start),
            packing.mask_through(columns.end - 1),
        );
        for row in self
            .pixels
            .chunks_mut(row_len)
            .take(rows.end)
            .skip(rows.start)
        {
            match row.get_mut(first..=last).unwrap_or_default() {
                [] => {}
                [only] => flip(only, head & tail),
                [left, middle @ .., right] => {
                    flip(left, head);
                    middle.iter_mut().for_each(|byte| flip(byte, u8::MAX));
                    flip(right, tail);
                }
            }
        }
    }
}

/// The first plane's bits of the pixels in `byte` that have a colour.
fn colored(byte: u8, inks: Inks, packing: Packing) -> u8 {
    if !inks.has_color() {
        return 0;
    }
    (1..packing.planes()).fold(0, |bits, plane| bits | byte << (plane * packing.per_byte()))
}
