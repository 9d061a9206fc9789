//! Finding the tiles that differ from the image on the panel.

use core::ops::Range;

use super::fingerprint::{self, PRINTS_AT_ONCE, WholePrint};
use super::touched::Touched;
use crate::frame::storage::geometry::{Geometry, TILE_ROWS, Tiles};
use crate::frame::storage::rows::Rows;

/// A hash for each tile, little-endian, row by row. The slice is empty if there is no RAM for tile
/// hashes, and then every tile counts as changed.
#[derive(Debug)]
pub(crate) enum TileHashes<'a> {
    Compare(&'a [u8]),
    /// Also stores the new hashes.
    Replace(&'a mut [u8]),
}

impl TileHashes<'_> {
    fn differs(&mut self, tile: usize, print: [u8; 4]) -> bool {
        let bytes: &[u8] = match self {
            Self::Compare(bytes) => bytes,
            Self::Replace(bytes) => bytes,
        };
        let differs: bool = bytes.as_chunks().0.get(tile) != Some(&print);
        if let Self::Replace(bytes) = self
            && let Some(old) = bytes.as_chunks_mut().0.get_mut(tile)
        {
            *old = print;
        }
        differs
    }
}

/// An image to flush, with what is known about the previous one.
pub(crate) struct Picture<'a, R> {
    pub rows: R,
    pub hashes: &'a mut [u8],
    pub touched: &'a mut Touched,
}

/// Calls `changed` with each run of touched tiles that differ from `hashes`.
///
/// If every tile is touched, the result is the hash of the whole image.
// Inlined, a panel's sizes are constants, which saves flash and stack.
#[inline(always)]
pub(crate) fn scan(
    rows: &mut dyn Rows,
    geometry: Geometry,
    touched: Touched,
    mut hashes: TileHashes<'_>,
    changed: &mut dyn FnMut(Tiles),
) -> WholePrint {
    let (mut whole, mut prints) = (WholePrint::EMPTY, [0; PRINTS_AT_ONCE]);
    // Plain loops, because iterators cost flash here.
    let mut tile_row: usize = 0;
    while tile_row * TILE_ROWS < geometry.height {
        if touched.has_row(tile_row) {
            scan_row(
                rows,
                geometry,
                (tile_row, touched.columns()),
                (&mut hashes, &mut whole),
                &mut prints,
                changed,
            );
        }
        tile_row += 1;
    }
    whole
}

/// Scans `columns` of one row of tiles, and adds their hashes to `whole`. `prints` is scratch
/// memory.
#[inline(always)]
pub(super) fn scan_row(
    rows: &mut dyn Rows,
    geometry: Geometry,
    (tile_row, columns): (usize, Range<usize>),
    (hashes, whole): (&mut TileHashes<'_>, &mut WholePrint),
    prints: &mut [u32; PRINTS_AT_ONCE],
    changed: &mut dyn FnMut(Tiles),
) {
    let across: usize = geometry.tile_columns();
    let (start, end) = (columns.start, columns.end.min(across));
    let (mut left, mut column) = (start, start);
    // One step past the last tile ends a run that reaches it.
    while column <= end {
        let differs: bool = column < end && {
            let index = (column - start) % PRINTS_AT_ONCE;
            if index == 0 {
                let columns = column..end.min(column + PRINTS_AT_ONCE);
                fingerprint::of_tile_row(rows, geometry, tile_row, columns, prints);
            }
            let print: [u8; 4] = prints[index].to_le_bytes();
            *whole = whole.with(print);
            hashes.differs(tile_row * across + column, print)
        };
        if !differs {
            if left < column {
                changed(Tiles {
                    left: left as u8,
                    top: tile_row as u8,
                    right: column as u8,
                    bottom: tile_row as u8 + 1,
                });
            }
            left = column + 1;
        }
        column += 1;
    }
}

#[cfg(test)]
mod tests {
    use std::vec;
    use std::vec::Vec;

    use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
    use embedded_graphics::prelude::*;
    use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
    use embedded_graphics::text::Text;

    use super::*;
    use crate::color::TriColor;
    use crate::frame::{Frame, Mirror, Rotation, Surface};
    use crate::panel::{self, Spec};
    use crate::picture::Packed;

    type AnyFrame = Frame<&'static Spec, Vec<u8>>;

    const ROTATIONS: [Rotation; 4] = [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ];

    /// 12x2 pixels of red, with ink in the padding.
    const BLOCK: Packed = match Packed::new(b"INKP\x01\x02\x0c\0\x02\0\0\0\0\0\xff\xff\xff\xff") {
        Ok(picture) => picture,
        Err(_) => panic!(),
    };

    fn text(at: Point, color: TriColor) -> Text<'static, MonoTextStyle<'static, TriColor>> {
        Text::new("#W#\n_g", at, MonoTextStyle::new(&FONT_10X20, color))
    }

    fn frame(spec: &'static Spec) -> AnyFrame {
        let mut frame = Frame::with_buffer(spec, vec![0; spec.buffer_len()]).unwrap();
        frame.touch_everything();
        settle(&mut frame);
        frame
    }

    /// Does what a flush does, and gives the changed tiles.
    fn settle(frame: &mut AnyFrame) -> Vec<Tiles> {
        let (geometry, mut found) = (frame.geometry(), Vec::new());
        let mut picture = frame.picture();
        let touched = core::mem::replace(picture.touched, Touched::NOTHING);
        let hashes = TileHashes::Replace(picture.hashes);
        scan(&mut picture.rows, geometry, touched, hashes, &mut |tiles| {
            found.push(tiles)
        });
        found
    }

    fn touched_share(frame: &AnyFrame) -> f64 {
        let geometry = frame.geometry();
        let touched = frame.parts().2;
        let rows = (0..geometry.tile_rows()).filter(|&row| touched.has_row(row));
        let columns = touched
            .columns()
            .filter(|&column| column < geometry.tile_columns());
        (rows.count() * columns.count()) as f64 / f64::from(geometry.all_tiles().count())
    }

    #[test]
    fn every_changed_tile_is_touched() {
        let mut rng = fastrand::Rng::with_seed(1);
        for &spec in panel::ALL {
            let mut frame = frame(spec);
            let mut changes = 0;
            for _ in 0..120 {
                frame.set_rotation(ROTATIONS[rng.usize(..4)]);
                frame.set_mirror([Mirror::None, Mirror::Horizontal][rng.usize(..2)]);
                let color = [TriColor::White, TriColor::Black, TriColor::Red][rng.usize(..3)];
                let Size { width, height } = frame.size();
                let at = Point::new(rng.i32(-9..width as i32), rng.i32(-9..height as i32));
                let area = Rectangle::new(at, Size::new(rng.u32(1..70), rng.u32(1..70)));
                let Ok(()) = match rng.u8(..16) {
                    0 => frame.clear(color),
                    1..5 => frame.fill_solid(&area, color),
                    5..9 => frame.fill_contiguous(&area, core::iter::repeat(color)),
                    12 => {
                        frame.draw_text(&text(at, color));
                        Ok(())
                    }
                    13 => {
                        frame.draw_packed(&BLOCK, at);
                        Ok(())
                    }
                    9..12 => Pixel(at, color).draw(&mut frame),
                    _ => Line::new(at, at + area.size)
                        .into_styled(PrimitiveStyle::with_stroke(color, 1))
                        .draw(&mut frame),
                };
                changes += settle(&mut frame).len();
                frame.touch_everything();
                assert_eq!(settle(&mut frame), [], "{}", spec.name());
            }
            assert!(changes > 0);
        }
    }

    #[test]
    fn a_small_change_leaves_most_tiles_unscanned() {
        for &spec in panel::ALL.iter().filter(|spec| spec.size().width > 100) {
            let mut frame = frame(spec);
            let area = Rectangle::new(Point::new(30, 60), Size::new(30, 10));
            let Ok(()) = frame.fill_solid(&area, TriColor::Black);
            assert!(touched_share(&frame) < 0.15, "{}", spec.name());
            settle(&mut frame);
            let Ok(()) = frame.draw_iter(area.points().map(|at| Pixel(at, TriColor::White)));
            assert!(touched_share(&frame) < 0.3, "{}", spec.name());
        }
    }

    #[test]
    fn equal_pictures_have_equal_fingerprints_whatever_drew_them() {
        for spec in [panel::Gdey0213z98::SPEC, panel::Gdey0213b74::SPEC] {
            for color in [TriColor::Black, TriColor::Red] {
                let mut frame = frame(spec);
                let beyond = frame.bounding_box().offset(9);
                let Ok(()) = frame.draw_iter(beyond.points().map(|at| Pixel(at, color)));
                assert!(!settle(&mut frame).is_empty());
                let Ok(()) = frame.clear(color);
                let Ok(()) = frame.fill_solid(&beyond, color);
                let Ok(()) = frame.fill_contiguous(&beyond, core::iter::repeat(color));
                for rotation in ROTATIONS {
                    frame.set_rotation(rotation);
                    for at in frame.bounding_box().offset(9).points().step_by(37) {
                        frame.draw_text(&text(at, color));
                        if color == TriColor::Red {
                            frame.draw_packed(&BLOCK, at);
                        }
                    }
                }
                assert_eq!(settle(&mut frame), []);
            }
        }
    }
}
