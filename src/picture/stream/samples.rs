//! Rows whose pixels are greys, palette entries or RGB, and how they become ink.

use embedded_graphics::geometry::Point;
use embedded_graphics::pixelcolor::Rgb888;

use super::RowSink;
use crate::picture::dither::{Mixer, Tints};

/// A palette of 256 colours, as red, green and blue.
pub(super) const PALETTE_LEN: usize = 3 * 256;

/// How a pixel is stored. Those with a number have that many bits, the leftmost pixel's on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "stream-png"),
    expect(dead_code, reason = "some are only in PNG")
)]
pub(super) enum Samples {
    Gray(u8),
    Indexed(u8),
    GrayAlpha,
    Rgb,
    Bgr,
    Rgba,
}

impl Samples {
    pub fn bits(self) -> usize {
        match self {
            Self::Gray(bits) | Self::Indexed(bits) => bits.into(),
            Self::GrayAlpha => 16,
            Self::Rgb | Self::Bgr => 24,
            Self::Rgba => 32,
        }
    }

    pub fn palette_len(self) -> usize {
        match self {
            Self::Indexed(_) => PALETTE_LEN,
            _ => 0,
        }
    }

    pub fn may_have_color(self) -> bool {
        !matches!(self, Self::Gray(_) | Self::GrayAlpha)
    }
}

/// One row of a picture.
pub(super) struct SampledRow<'a> {
    pub samples: Samples,
    pub bytes: &'a [u8],
    pub width: usize,
    pub palette: &'a [u8],
    /// The samples of the one grey or RGB colour that is transparent, if there is one.
    pub clear: Option<[u8; 3]>,
}

impl SampledRow<'_> {
    fn color(&self, x: usize) -> Option<Rgb888> {
        use Samples::*;
        let (start, bits) = (x * self.samples.bits(), self.samples.bits().min(8));
        let bytes = self.bytes.get(start / 8..)?;
        let field = bytes.first()? << (start % 8) >> (8 - bits);
        let [red, green, blue] = match (self.samples, bytes) {
            (Gray(_), _) if self.clear == Some([field; 3]) => [0xff; 3],
            (Rgb, &[r, g, b, ..]) if self.clear == Some([r, g, b]) => [0xff; 3],
            // Repeating the bits spreads them over all levels.
            (Gray(1), _) => [field * 0xff; 3],
            (Gray(2), _) => [field * 0x55; 3],
            (Gray(4), _) => [field * 0x11; 3],
            (Gray(_), _) => [field; 3],
            (Indexed(_), _) => *self.palette.as_chunks().0.get(usize::from(field))?,
            (GrayAlpha, &[gray, alpha, ..]) => [on_paper(gray, alpha); 3],
            (Rgb, &[r, g, b, ..]) | (Bgr, &[b, g, r, ..]) => [r, g, b],
            (Rgba, &[r, g, b, alpha, ..]) => [r, g, b].map(|level| on_paper(level, alpha)),
            _ => return None,
        };
        Some(Rgb888::new(red, green, blue))
    }

    /// Paints it as row `y`. A colour that is none of the inks becomes a regular pattern of them.
    pub fn paint(&self, y: usize, mixer: Mixer, sink: &mut impl RowSink) {
        let mut tints = Tints::new(mixer);
        for (x, color) in (0..self.width).map_while(|x| Some((x, self.color(x)?))) {
            let ink = tints.ink(Point::new(x as i32, y as i32), color);
            sink.paint(y, x / 8, 0x80 >> (x % 8), ink);
        }
    }
}

/// A channel's level with this opacity, over white.
pub(super) fn on_paper(level: u8, alpha: u8) -> u8 {
    match alpha {
        u8::MAX => level,
        _ => !((u16::from(!level) * u16::from(alpha) / 255) as u8),
    }
}
