//! Telling a file's format by its first bytes.

use embedded_graphics::geometry::Size;
use image::ImageFormat;

use crate::failure::{Failure, Result};

const ADVICE: &str = "save it as PNG, JPEG, GIF, BMP, WebP, TIFF, PNM or SVG";

#[derive(Clone, Copy)]
pub enum Format {
    Packed,
    Bmp,
    Png,
    Jpeg,
    Gif,
    WebP,
    Tiff,
    Pnm,
    Svg,
}

impl Format {
    pub fn of(head: &[u8]) -> Result<Self> {
        const BIG_TIFF: [&[u8]; 2] = [b"II+\0", b"MM\0+"];
        if let Some((name, tool)) = video_still(head) {
            return Err(Failure::new(format!(
                "{name} pictures are not supported; convert it to JPEG or PNG first, as with \
                 `{tool} FILE out.jpg`"
            )));
        }
        match image::guess_format(head) {
            _ if head.is_empty() => Err(Failure::new("the file is empty")),
            _ if head.starts_with(b"INKP") => Ok(Self::Packed),
            _ if BIG_TIFF.iter().any(|magic| head.starts_with(magic)) => Ok(Self::Tiff),
            Ok(ImageFormat::Bmp) => Ok(Self::Bmp),
            Ok(ImageFormat::Png) => Ok(Self::Png),
            Ok(ImageFormat::Jpeg) => Ok(Self::Jpeg),
            Ok(ImageFormat::Gif) => Ok(Self::Gif),
            Ok(ImageFormat::WebP) => Ok(Self::WebP),
            Ok(ImageFormat::Tiff) => Ok(Self::Tiff),
            Ok(ImageFormat::Pnm) => Ok(Self::Pnm),
            Ok(other) => Err(Failure::new(format!(
                "{} pictures are not supported; {ADVICE}",
                format!("{other:?}").to_uppercase()
            ))),
            Err(_) if head.starts_with(b"RIFF") && head.len() < 12 => Err(super::cut_short()),
            Err(_) if may_be_svg(head) => Ok(Self::Svg),
            Err(_) => Err(Failure::new(format!(
                "not a picture that can be read; {ADVICE}"
            ))),
        }
    }

    /// The size in the header, for formats whose decoder wants to see pixels before it tells.
    pub fn claimed_size(self, head: &[u8]) -> Option<Size> {
        let field = |at: usize| head.get(at..)?.first_chunk::<4>().copied();
        match self {
            Self::Bmp => {
                let side = |at: usize| Some(i32::from_le_bytes(field(at)?).unsigned_abs());
                let has_wide_fields = matches!(side(14)?, 16..=124);
                has_wide_fields.then_some(Size::new(side(18)?, side(22)?))
            }
            Self::Png if field(12)? == *b"IHDR" => Some(Size::new(
                u32::from_be_bytes(field(16)?),
                u32::from_be_bytes(field(20)?),
            )),
            _ => None,
        }
    }
}

/// The name of a format that needs a video codec, and a program that converts it.
fn video_still(head: &[u8]) -> Option<(&'static str, &'static str)> {
    let [_, _, _, len, b'f', b't', b'y', b'p', rest @ ..] = head else {
        return None;
    };
    let brands = &rest[..rest.len().min(usize::from(*len).saturating_sub(8).max(4))];
    let has = |start: &[u8]| brands.chunks(4).any(|brand| brand.starts_with(start));
    if has(b"avi") {
        Some(("AVIF", "avifdec"))
    } else {
        (has(b"he") || has(b"mif1") || has(b"msf1")).then_some(("HEIC", "heif-convert"))
    }
}

/// A web page is no SVG although it holds one: it is what a failed download leaves.
fn may_be_svg(head: &[u8]) -> bool {
    const GZIP: &[u8] = b"\x1f\x8b";
    // A byte order mark may say that it is UTF-16.
    let (text, ..) = encoding_rs::UTF_8.decode(head);
    let text = text.trim_start();
    let before_root = text.split_once("svg").map(|(before, _)| before);
    let is_root = before_root.is_some_and(|before| !before.to_lowercase().contains("<html"));
    head.starts_with(GZIP) || (text.starts_with('<') && is_root)
}
