//! Where a decoder's rows go: into sRGB, onto the background, and reduced as they come.

use embedded_graphics::geometry::Size;
use image::metadata::Orientation;
use image::{DynamicImage, Rgb, RgbImage};

use super::profile::Conversion;
use super::visibility::Visibility;
use super::{Request, check_size, cut_short};
use crate::failure::Result;
use crate::worker::warn;

/// A larger picture is reduced while it is read, as far as the panel allows.
pub const MOST_PIXELS_KEPT: f64 = 16e6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    AsStored,
    /// Light and dark change places. Hues stay, so that red is still an ink.
    Inverted,
}

/// The 8-bit samples of a pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Channels {
    Gray,
    GrayAlpha,
    Rgb,
    Rgba,
    Cmyk,
}

impl Channels {
    pub fn len(self) -> usize {
        match self {
            Self::Gray => 1,
            Self::GrayAlpha => 2,
            Self::Rgb => 3,
            Self::Rgba | Self::Cmyk => 4,
        }
    }

    #[inline]
    pub fn rgba(self, pixel: &[u8]) -> [u8; 4] {
        let unprinted = |at: usize| (u16::from(!pixel[at]) * u16::from(!pixel[3]) / 255) as u8;
        match self {
            Self::Gray => [pixel[0], pixel[0], pixel[0], u8::MAX],
            Self::GrayAlpha => [pixel[0], pixel[0], pixel[0], pixel[1]],
            Self::Rgb => [pixel[0], pixel[1], pixel[2], u8::MAX],
            Self::Rgba => [pixel[0], pixel[1], pixel[2], pixel[3]],
            Self::Cmyk => [unprinted(0), unprinted(1), unprinted(2), u8::MAX],
        }
    }
}

/// What a file says about how to show its pixels.
pub struct Metadata {
    pub orientation: Orientation,
    pub icc_profile: Option<Vec<u8>>,
}

impl Metadata {
    /// Viewers show a picture with broken EXIF as it is stored, and so does this.
    pub fn new(exif: Option<&[u8]>, icc_profile: Option<&[u8]>) -> Self {
        // Some programs copy JPEG's prefix into other formats.
        let exif = exif.map(|exif| exif.strip_prefix(b"Exif\0\0").unwrap_or(exif));
        let orientation = exif.and_then(Orientation::from_exif_chunk);
        Self {
            orientation: orientation.unwrap_or(Orientation::NoTransforms),
            icc_profile: icc_profile.map(Vec::from),
        }
    }
}

pub struct Sheet {
    size: Size,
    channels: Channels,
    orientation: Orientation,
    conversion: Option<Conversion>,
    background: Rgb<u8>,
    shading: Shading,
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
    pub fn new(
        size: Size,
        channels: Channels,
        metadata: Metadata,
        request: Request<'_>,
    ) -> Result<Self> {
        check_size(size)?;
        let orientation = metadata.orientation;
        let excess = f64::from(size.width) * f64::from(size.height) / MOST_PIXELS_KEPT;
        let spare = 1.0 / request.scale_of(size, orientation).unwrap_or(1.0);
        Ok(Self {
            size,
            channels,
            orientation,
            conversion: metadata
                .icc_profile
                .and_then(|it| Conversion::new(&it, channels)),
            background: request.background,
            shading: request.shading,
            factor: (excess.sqrt().ceil().min(spare) as usize).max(1),
            rows_taken: 0,
            row: Vec::new(),
            column_sums: vec![0; 3 * size.width as usize],
            pixels: Vec::new(),
            visibility: Visibility::default(),
        })
    }

    /// Takes the next whole rows.
    pub fn push(&mut self, samples: &[u8]) {
        for row in samples.chunks_exact(self.size.width as usize * self.channels.len()) {
            match self
                .conversion
                .as_ref()
                .map(|it| (it.apply(row), it.output))
            {
                Some((Ok(converted), channels)) => self.paint_row(&converted, channels),
                _ => self.paint_row(row, self.channels),
            }
            self.rows_taken += 1;
            self.keep_row();
        }
    }

    /// Takes every row, without a copy if nothing is to be done to them.
    pub fn push_whole(&mut self, samples: Vec<u8>) {
        let is_unchanged = self.conversion.is_none() && self.shading == Shading::AsStored;
        match (self.channels, self.factor) {
            (Channels::Rgb, 1) if is_unchanged => self.pixels = samples,
            _ => self.push(&samples),
        }
    }

    fn paint_row(&mut self, samples: &[u8], channels: Channels) {
        self.row.clear();
        if channels == Channels::Rgb && self.shading == Shading::AsStored {
            return self.row.extend_from_slice(samples);
        }
        let Rgb(background) = self.background;
        let has_alpha = matches!(channels, Channels::GrayAlpha | Channels::Rgba);
        for (x, pixel) in samples.chunks_exact(channels.len()).enumerate() {
            let [mut color @ .., alpha] = channels.rgba(pixel);
            if self.shading == Shading::Inverted {
                let [red, green, blue] = color;
                let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
                color = color.map(|channel| channel - least + !most);
            }
            if has_alpha {
                self.visibility.add(x, color, alpha, background);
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

    pub fn finish(self) -> Result<RgbImage> {
        let side = |pixels: u32| pixels.div_ceil(self.factor as u32);
        let stored = RgbImage::from_raw(side(self.size.width), side(self.size.height), self.pixels);
        let mut picture = DynamicImage::from(stored.ok_or_else(cut_short)?);
        picture.apply_orientation(self.orientation);
        if self.visibility.is_lost() {
            warn(
                "what is drawn on its transparency has the colour of the background, and will not \
                 show; choose another, such as with `--background black`, or use --invert",
            );
        }
        Ok(picture.into_rgb8())
    }
}
