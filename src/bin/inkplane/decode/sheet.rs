//! Where a decoder's rows go: onto the background, and reduced as they come if there are many.

use embedded_graphics::geometry::Size;
use image::metadata::Orientation;
use image::{DynamicImage, Rgb, RgbImage};

use super::{Decoded, Request, check_size, cut_short};
use crate::failure::Result;

/// A larger picture is reduced while it is read, as far as the glass allows.
pub const MOST_PIXELS_KEPT: f64 = 16e6;
/// A colour this near to the background does not show on it.
const UNSEEN: u8 = 24;

/// What is done to each pixel.
#[derive(Clone, Copy)]
pub struct Paint {
    pub background: Rgb<u8>,
    pub shading: Shading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    AsStored,
    /// Light and dark change places. Hues stay, so that red is still an ink.
    Inverted,
}

/// The 8-bit samples of a pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Channels {
    Gray = 1,
    GrayAlpha = 2,
    Rgb = 3,
    Rgba = 4,
}

/// How many pixels are transparent, and how many of the others show on the background or not.
#[derive(Default)]
struct Visibility {
    clear: u64,
    seen: u64,
    unseen: u64,
}

pub struct Sheet {
    size: Size,
    orientation: Orientation,
    paint: Paint,
    /// The side of the squares that are averaged.
    factor: usize,
    rows_taken: u32,
    row: Vec<u8>,
    column_sums: Vec<u32>,
    /// It grows with the rows, so a header's claim costs nothing.
    pixels: Vec<u8>,
    visibility: Visibility,
}

impl Request<'_> {
    /// The scale for a picture that is stored at `size`.
    pub(super) fn scale_of(&self, size: Size, orientation: Orientation) -> Option<f64> {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        (self.scale)(match orientation {
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => {
                Size::new(size.height, size.width)
            }
            _ => size,
        })
    }
}

impl Sheet {
    pub fn new(size: Size, orientation: Orientation, request: Request<'_>) -> Result<Self> {
        check_size(size)?;
        let excess = f64::from(size.width) * f64::from(size.height) / MOST_PIXELS_KEPT;
        let spare = 1.0 / request.scale_of(size, orientation).unwrap_or(1.0);
        Ok(Self {
            size,
            orientation,
            paint: request.paint,
            factor: (excess.sqrt().ceil().min(spare) as usize).max(1),
            rows_taken: 0,
            row: Vec::new(),
            column_sums: vec![0; 3 * size.width as usize],
            pixels: Vec::new(),
            visibility: Visibility::default(),
        })
    }

    /// Takes the next whole rows.
    pub fn push(&mut self, samples: &[u8], channels: Channels) {
        for row in samples.chunks_exact(self.size.width as usize * channels as usize) {
            self.paint_row(row, channels);
            self.rows_taken += 1;
            self.keep_row();
        }
    }

    /// Takes every row, without a copy if nothing is to be done to them.
    pub fn push_whole(&mut self, picture: RgbImage) {
        match (self.factor, self.paint.shading) {
            (1, Shading::AsStored) => self.pixels = picture.into_raw(),
            _ => self.push(&picture, Channels::Rgb),
        }
    }

    fn paint_row(&mut self, samples: &[u8], channels: Channels) {
        self.row.clear();
        if channels == Channels::Rgb && self.paint.shading == Shading::AsStored {
            return self.row.extend_from_slice(samples);
        }
        let Rgb(background) = self.paint.background;
        for pixel in samples.chunks_exact(channels as usize) {
            let (mut color, alpha) = match channels {
                Channels::Gray => ([pixel[0]; 3], u8::MAX),
                Channels::GrayAlpha => ([pixel[0]; 3], pixel[1]),
                Channels::Rgb => ([pixel[0], pixel[1], pixel[2]], u8::MAX),
                Channels::Rgba => ([pixel[0], pixel[1], pixel[2]], pixel[3]),
            };
            if self.paint.shading == Shading::Inverted {
                let [red, green, blue] = color;
                let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
                color = color.map(|channel| channel - least + !most);
            }
            let is_unseen = (0..3).all(|at| color[at].abs_diff(background[at]) <= UNSEEN);
            match alpha {
                ..128 => self.visibility.clear += 1,
                _ if is_unseen => self.visibility.unseen += 1,
                _ => self.visibility.seen += 1,
            }
            if alpha < u8::MAX {
                let part = |channel: u8, share: u8| u32::from(channel) * u32::from(share);
                color = [0, 1, 2].map(|at| {
                    ((part(color[at], alpha) + part(background[at], !alpha) + 127) / 255) as u8
                });
            }
            self.row.extend_from_slice(&color);
        }
    }

    fn keep_row(&mut self) {
        if self.factor == 1 {
            return self.pixels.extend_from_slice(&self.row);
        }
        for (sum, &sample) in self.column_sums.iter_mut().zip(&self.row) {
            *sum += u32::from(sample);
        }
        let rows = (self.rows_taken as usize - 1) % self.factor + 1;
        if rows < self.factor && self.rows_taken < self.size.height {
            return;
        }
        for square in self.column_sums.chunks(3 * self.factor) {
            let count = (square.len() / 3 * rows) as u32;
            self.pixels.extend((0..3).map(|channel| {
                let sum: u32 = square[channel..].iter().step_by(3).sum();
                ((sum + count / 2) / count) as u8
            }));
        }
        self.column_sums.fill(0);
    }

    pub fn finish(self) -> Result<Decoded> {
        let side = |pixels: u32| pixels.div_ceil(self.factor as u32);
        let stored = RgbImage::from_raw(side(self.size.width), side(self.size.height), self.pixels);
        let mut picture = DynamicImage::from(stored.ok_or_else(cut_short)?);
        picture.apply_orientation(self.orientation);
        let mut warnings = Vec::new();
        // A page with rounded corners is mostly unseen too, but hardly clear.
        let Visibility {
            clear,
            seen,
            unseen,
        } = self.visibility;
        if unseen > 4 * seen && 10 * clear > unseen {
            warnings.push(
                "what is drawn on its transparency has the colour of the background, and will not \
                 show; choose another with --background, such as `--background black`, or use \
                 --invert"
                    .into(),
            );
        }
        Ok(Decoded {
            pixels: picture.into_rgb8(),
            warnings,
        })
    }
}
