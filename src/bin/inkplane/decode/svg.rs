//! An SVG, drawn at the size that the glass needs. It reads nothing but the system's fonts.

use std::sync::atomic::{AtomicBool, Ordering};

use embedded_graphics::geometry::Size;
use image::metadata::Orientation;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::{Database, Family, Query};
use resvg::usvg::{self, Options, Tree};

use super::sheet::{Channels, MOST_PIXELS_KEPT, Sheet};
use super::{Decoded, Request, check_size};
use crate::failure::{Failure, Result};
use crate::worker;

/// Drawn this much finer than the glass, a hairline keeps its colour.
const OVERSAMPLING: f64 = 4.0;
/// A few lines of patterns or filters can ask for any amount of either.
const MOST_MEMORY: u64 = 1 << 30;
const MOST_CPU_S: u64 = 120;

pub fn decode(bytes: &[u8], request: Request<'_>) -> Result<Decoded> {
    worker::limit(MOST_MEMORY, MOST_CPU_S);
    let (tree, warnings) = parse(bytes)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scaled = |scale: f64| {
        let side = |side: f32| ((f64::from(side) * scale).round() as u32).max(1);
        Size::new(side(width), side(height))
    };
    // Its units may be far larger than pixels, so the scale is asked for a size of fixed area.
    let largest = (MOST_PIXELS_KEPT / f64::from(width) / f64::from(height)).sqrt();
    let size = scaled(match (request.scale)(scaled(largest)) {
        Some(scale) => {
            let oversampling = (1.0 / scale).floor().min(OVERSAMPLING);
            largest
                * if scale < 1.0 {
                    scale * oversampling
                } else {
                    1.0
                }
        }
        None => 1.0,
    });
    check_size(size)?;

    let mut pixmap = Pixmap::new(size.width, size.height).ok_or_else(Failure::out_of_memory)?;
    let transform = Transform::from_scale(size.width as f32 / width, size.height as f32 / height);
    resvg::render(&tree, transform, &mut pixmap.as_mut());
    let mut sheet = Sheet::new(size, Orientation::NoTransforms, request)?;
    sheet.push(&pixmap.take_demultiplied(), Channels::Rgba);
    let mut decoded = sheet.finish()?;
    decoded.warnings.extend(warnings);
    Ok(decoded)
}

/// Also gives the warnings about what is left out.
fn parse(bytes: &[u8]) -> Result<(Tree, Vec<String>)> {
    let failure = |error: usvg::Error| {
        let cause = match error {
            usvg::Error::ElementsLimitReached
            | usvg::Error::ParsingFailed(usvg::roxmltree::Error::NodesLimitReached) => {
                "the drawing is too large or too complex to read here; save it as a PNG"
            }
            _ => "not an SVG that can be read, or it is cut short",
        };
        Failure::new(format!("{cause} ({error})"))
    };
    let unpacked = usvg::decompress_svgz(bytes);
    let text = String::from_utf8_lossy(unpacked.as_deref().unwrap_or(bytes));
    let has_element = |name: &str| ["<", ":"].map(|lead| text.contains(&format!("{lead}{name}")));

    let mut warnings = Vec::new();
    let has_links = AtomicBool::new(false);
    let mut options = Options::default();
    options.image_href_resolver.resolve_string = Box::new(|_, _| {
        has_links.store(true, Ordering::Relaxed);
        None
    });
    if has_element("text").contains(&true) && load_fonts(options.fontdb_mut()).is_none() {
        warnings.push(
            "its text is left out, since this system has no fonts; install some, such as the \
             package fonts-dejavu-core",
        );
    }
    let tree = Tree::from_str(&text, &options).map_err(failure)?;
    if has_links.load(Ordering::Relaxed) {
        warnings.push("the pictures that it links to are left out; embed them in the SVG");
    }
    if has_element("foreignObject").contains(&true) {
        warnings.push("the HTML in it is left out; export its text as SVG text");
    }
    Ok((tree, warnings.into_iter().map(String::from).collect()))
}

/// Text in a family that is not installed would vanish, so each generic family gets one that is.
fn load_fonts(fonts: &mut Database) -> Option<()> {
    fonts.load_system_fonts();
    let installed = |generic: Family<'_>, usual: [&str; 3]| {
        let families: Vec<Family<'_>> = usual
            .map(Family::Name)
            .into_iter()
            .chain([generic])
            .collect();
        let found = fonts.query(&Query {
            families: &families,
            ..Query::default()
        });
        let face = found.map_or_else(|| fonts.faces().next(), |id| fonts.face(id))?;
        Some(face.families.first()?.0.clone())
    };
    let sans = installed(
        Family::SansSerif,
        ["Arial", "Liberation Sans", "DejaVu Sans"],
    )?;
    let serif = installed(
        Family::Serif,
        ["Times New Roman", "Liberation Serif", "DejaVu Serif"],
    )?;
    let mono = installed(
        Family::Monospace,
        ["Courier New", "Liberation Mono", "DejaVu Sans Mono"],
    )?;
    fonts.set_sans_serif_family(sans);
    fonts.set_serif_family(serif);
    fonts.set_monospace_family(mono);
    Some(())
}
