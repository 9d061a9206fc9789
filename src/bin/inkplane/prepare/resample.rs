//! Scaling a part of a picture, a row at a time.

use std::ops::Range;

use embedded_graphics::geometry::Size;
use image::RgbImage;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    Nearest,
    /// The mean of what a pixel covers, or a straight blend when enlarging. It never overshoots.
    Area,
    /// Sharper, for photographs.
    CatmullRom,
}

/// Where the result's pixels lie in the source, in one direction.
#[derive(Clone, Copy)]
pub struct Axis {
    pub start: f64,
    pub step: f64,
    pub len: u32,
}

pub struct View {
    pub across: Axis,
    pub down: Axis,
}

impl View {
    /// `part` of a picture, from `corner`, at `size`.
    pub fn stretched(corner: Size, part: Size, size: Size) -> Self {
        let [across, down] = [0, 1].map(|axis| Axis {
            start: corner[axis].into(),
            step: f64::from(part[axis]) / f64::from(size[axis]),
            len: size[axis],
        });
        Self { across, down }
    }

    /// `part` of a picture, from its corner, at exactly `scale`.
    pub fn scaled(part: Size, scale: f64) -> Self {
        let [across, down] = [part.width, part.height].map(|side| Axis {
            start: 0.0,
            step: 1.0 / scale,
            len: ((f64::from(side) * scale).round() as u32).max(1),
        });
        Self { across, down }
    }

    pub fn size(&self) -> Size {
        Size::new(self.across.len, self.down.len)
    }

    pub fn is_one_to_one(&self) -> bool {
        [self.across, self.down].iter().all(|axis| axis.step == 1.0)
    }
}

impl Axis {
    /// The source pixel under the middle of pixel `at`, among `limit`.
    pub fn centre(&self, at: u32, limit: u32) -> u32 {
        ((self.start + (f64::from(at) + 0.5) * self.step) as u32).min(limit - 1)
    }

    /// The source pixels whose middles lie in pixel `at`, or else the one under its middle.
    pub fn covered(&self, at: u32, limit: u32) -> Range<u32> {
        let edge = |at: u32| ((self.start + f64::from(at) * self.step).round() as u32).min(limit);
        let centre = self.centre(at, limit);
        edge(at).min(centre)..edge(at + 1).max(centre + 1)
    }

    /// For each pixel of the result, its first source pixel and the weights from there on.
    fn taps(&self, filter: Filter, limit: u32) -> Vec<(usize, Vec<f32>)> {
        let width = self.step.max(1.0);
        let weight = |distance: f64| match (filter, distance / width) {
            (Filter::CatmullRom, t @ ..1.0) => (1.5 * t - 2.5) * t * t + 1.0,
            (Filter::CatmullRom, t @ ..2.0) => ((2.5 - 0.5 * t) * t - 4.0) * t + 2.0,
            (Filter::Area, _) => ((width + 1.0) / 2.0 - distance).clamp(0.0, 1.0),
            _ => 0.0,
        };
        let reach = match filter {
            Filter::Nearest => 0.0,
            Filter::Area => (width + 1.0) / 2.0,
            Filter::CatmullRom => 2.0 * width,
        };
        let taps = |at: u32| {
            let middle = self.start + (f64::from(at) + 0.5) * self.step;
            let [first, end] = [-reach, reach].map(|it| ((middle + it).round() as u32).min(limit));
            let weights = (first..end).map(|at| weight((f64::from(at) + 0.5 - middle).abs()));
            match weights.clone().sum::<f64>() {
                ..0.25 => (self.centre(at, limit) as usize, vec![1.0]),
                sum => (
                    first as usize,
                    weights.map(|it| (it / sum) as f32).collect(),
                ),
            }
        };
        (0..self.len).map(taps).collect()
    }
}

pub fn resample(picture: &RgbImage, view: &View, filter: Filter) -> RgbImage {
    let columns = view.across.taps(filter, picture.width());
    let stride = 3 * picture.width() as usize;
    let mut result = RgbImage::new(view.across.len, view.down.len);
    // One more, so that a pixel can be read as four lanes.
    let mut blended = vec![0.0; stride + 1];
    let rows = result.chunks_exact_mut(3 * columns.len());
    for (row, (top, weights)) in rows.zip(view.down.taps(filter, picture.height())) {
        blended.fill(0.0);
        for (source, weight) in picture.as_raw()[top * stride..].chunks(stride).zip(weights) {
            for (sum, &sample) in blended.iter_mut().zip(source) {
                *sum += weight * f32::from(sample);
            }
        }
        for (pixel, (left, weights)) in row.chunks_exact_mut(3).zip(&columns) {
            let mut sum = [0.5; 4];
            for (at, weight) in (*left..).zip(weights) {
                let source = &blended[3 * at..][..4];
                sum = std::array::from_fn(|lane| sum[lane] + weight * source[lane]);
            }
            pixel.copy_from_slice(&sum.map(|sum| sum as u8)[..3]);
        }
    }
    result
}
