//! Taking a picture's fingerprints while it is sent, so that a band is drawn only once.

use super::fingerprint::{PRINTS_AT_ONCE, WholePrint};
use super::scan::{Picture, Table, scan_row};
use crate::frame::storage::geometry::{Geometry, TILE_ROWS};
use crate::frame::storage::rows::{Row, Rows};

/// A picture's rows, which replace its fingerprints as far as they have been read.
pub(crate) struct Printing<'a, R> {
    rows: &'a mut R,
    table: Table<'a>,
    geometry: Geometry,
    whole: WholePrint,
    /// The first row that has none yet, or `None` if all had theirs beforehand.
    next: Option<usize>,
}

impl<'a, R: Rows> Printing<'a, R> {
    pub fn new(picture: &'a mut Picture<'_, R>, geometry: Geometry, lacks_prints: bool) -> Self {
        Self {
            rows: &mut picture.rows,
            table: Table::Replace(picture.table),
            geometry,
            whole: WholePrint::EMPTY,
            next: lacks_prints.then_some(0),
        }
    }

    /// Once the last row has been read: puts the picture's fingerprint in `whole_print`, unless the
    /// table has those of its tiles.
    pub fn conclude(&self, whole_print: &mut Option<u32>) {
        if self.next.is_some() {
            *whole_print = matches!(self.table, Table::Replace([])).then_some(self.whole.value);
        }
    }

    #[inline(never)]
    fn print_from(&mut self, top: usize) {
        let tiles = (top / TILE_ROWS, 0..self.geometry.tile_columns());
        scan_row(
            self.rows,
            self.geometry,
            tiles,
            (&mut self.table, &mut self.whole),
            &mut [0; PRINTS_AT_ONCE],
            &mut |_| {},
        );
        self.next = Some(top + TILE_ROWS);
    }
}

impl<R: Rows> Rows for Printing<'_, R> {
    fn row(&mut self, y: usize) -> Row<'_> {
        while let Some(top) = self.next.filter(|&top| top <= y) {
            self.print_from(top);
        }
        self.rows.row(y)
    }
}
