//! Finds the tiles that differ from the image on the panel.

use super::history::History;
use super::windows::Windows;
use crate::config::Config;
use crate::frame::{Geometry, Rows, TileHashes, Touched, scan};

/// Adds the tiles of `rows` that differ from the image on the panel to `changes`, which start
/// empty. Returns the hash of the whole picture, which is valid only if every tile was looked at.
pub(crate) fn find_changes(
    history: &History,
    config: &Config,
    geometry: Geometry,
    rows: &mut dyn Rows,
    touched: Touched,
    hashes: TileHashes<'_>,
    changes: &mut Windows,
) -> u32 {
    let knows_image = history.knows_image(config);
    let by_tiles = knows_image && history.whole_hash().is_none();
    let touched = if by_tiles {
        touched
    } else {
        Touched::EVERYTHING
    };
    let hash = scan(rows, geometry, touched, hashes, &mut |tiles| {
        if by_tiles {
            changes.add(tiles);
        }
    });
    if !knows_image
        || history
            .whole_hash()
            .is_some_and(|shown| !hash.matches(shown))
    {
        changes.set(geometry.all_tiles());
    }
    hash.value
}
