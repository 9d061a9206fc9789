//! An SVG, drawn at the size that the panel needs. It reads nothing but the system's fonts.

mod fonts;
mod omissions;
mod source;

use std::io;

use embedded_graphics::geometry::Size;
use image::{RgbImage, codecs::png::PngEncoder};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, ImageHrefResolver, ImageKind, Options, Tree, roxmltree};

use super::sheet::{Channels, MOST_PIXELS_KEPT, Metadata, Sheet};
use super::{Request, Shading, check_size, jpeg};
use crate::failure::{Failure, Result};
use crate::worker;

/// Drawn this much finer than the panel, a hairline keeps its colour.
const OVERSAMPLING: f64 = 4.0;
/// The time that some filters take grows with the fourth power of that.
const OVERSAMPLING_WITH_FILTERS: f64 = 2.0;
/// A few lines of patterns or filters can ask for any amount.
const MOST_MEMORY: u64 = 1 << 30;

pub fn decode(bytes: &[u8], request: Request<'_>) -> Result<RgbImage> {
    worker::limit(worker::Limit::Bytes(MOST_MEMORY));
    let tree = parse(bytes)?;
    let most_oversampling = match tree.filters() {
        [] => OVERSAMPLING,
        _ => OVERSAMPLING_WITH_FILTERS,
    };
    let (width, height) = (tree.size().width(), tree.size().height());
    let scaled = |scale: f64| {
        let side = |side: f32| ((f64::from(side) * scale).round() as u32).max(1);
        Size::new(side(width), side(height))
    };
    // Its units may be far larger than pixels, so the scale is asked for a size of fixed area.
    let largest = (MOST_PIXELS_KEPT / f64::from(width) / f64::from(height)).sqrt();
    let size = scaled(match (request.scale)(scaled(largest)) {
        Some(scale @ ..1.0) => largest * scale * (1.0 / scale).floor().min(most_oversampling),
        Some(_) => largest,
        None => 1.0,
    });
    check_size(size)?;

    let mut pixmap = Pixmap::new(size.width, size.height).ok_or_else(Failure::out_of_memory)?;
    let transform = Transform::from_scale(size.width as f32 / width, size.height as f32 / height);
    resvg::render(&tree, transform, &mut pixmap.as_mut());
    let mut sheet = Sheet::new(size, Channels::Rgba, Metadata::new(None, None), request)?;
    sheet.push(&pixmap.take_demultiplied());
    sheet.finish()
}

fn parse(bytes: &[u8]) -> Result<Tree> {
    let failure = |error: usvg::Error| {
        let cause = match error {
            usvg::Error::ElementsLimitReached
            | usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
                "the drawing is too large or too complex to read here; save it as a PNG"
            }
            usvg::Error::InvalidSize => "the drawing has no size; give it a width and a height",
            _ => "this is not well-formed SVG, or it is cut short",
        };
        Failure::new(format!("{cause} ({error})"))
    };
    let text = source::read(bytes);
    let document =
        source::parse(&text).map_err(|error| failure(usvg::Error::ParsingFailed(error)))?;
    omissions::report(&document);

    let mut options = Options::default();
    let resolver = &mut options.image_href_resolver;
    resolver.resolve_string = Box::new(|_, _| None);
    // The renderer's own decoder misreads some JPEGs, so it gets them as PNG.
    let embedded = ImageHrefResolver::default_data_resolver();
    resolver.resolve_data =
        Box::new(
            move |mime, data, options| match embedded(mime, data, options) {
                Some(ImageKind::JPEG(data)) => as_png(&data).map_err(worker::warn).ok(),
                None => {
                    worker::warn(format!("its embedded {mime} is left out; embed a PNG"));
                    None
                }
                other => other,
            },
        );
    let has_text = document.descendants().any(|it| it.has_tag_name("text"));
    if has_text && fonts::load(&mut options).is_none() {
        worker::warn(
            "its text is left out, since this system has no fonts; install some, such as the \
             package fonts-dejavu-core",
        );
    }
    Tree::from_xmltree(&document, &options).map_err(failure)
}

fn as_png(file: &[u8]) -> Result<ImageKind> {
    let request = Request {
        scale: &|_| None,
        background: [0; 3].into(),
        shading: Shading::AsStored,
        time_limit_s: None,
    };
    let (picture, mut png) = (jpeg::decode(file, io::empty(), request)?, Vec::new());
    picture
        .write_with_encoder(PngEncoder::new(&mut png))
        .map_err(Failure::new)?;
    Ok(ImageKind::PNG(png.into()))
}
