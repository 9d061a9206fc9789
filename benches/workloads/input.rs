//! The seeded input of the workloads, which is made before anything is measured.

use alloc::string::String;
use alloc::vec::Vec;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, Rectangle};
use fastrand::Rng;
use inkplane::picture::PackedEncoder;
use inkplane::{Inks, TriColor};

const PROSE: &str = "Organic oat milk, 1 litre: 2.49 (was 2.99). Keep chilled once opened, and use \
    within five days. Packed by Fjord & Quay Ltd; batch #7305-BX. Shake well! Zero added sugar, \
    100% vegan. Just the thing for breakfast? Ask at Aisle 6 for the 8-pack. ";

const INKS: [TriColor; 3] = [TriColor::White, TriColor::Black, TriColor::Red];
/// Blue, green, red and a spare byte, for each of `INKS`.
const BMP_COLORS: [[u8; 4]; 3] = [[255, 255, 255, 0], [0, 0, 0, 0], [0, 0, 255, 0]];

pub struct Input<C: PixelColor> {
    pub pixels: Vec<Pixel<C>>,
    pub lines: Vec<Line>,
    /// As many lines and columns of 6x10 glyphs as fit.
    pub page: String,
    pub bmp1: Vec<u8>,
    pub bmp4: Vec<u8>,
    pub bmp24: Vec<u8>,
    pub packed: Vec<u8>,
}

impl<C: PixelColor> Input<C> {
    /// The same input for any colour type, whose white, black and red are `colors`.
    pub fn new(size: Size, colors: [C; 3]) -> Self {
        let mut rng = Rng::with_seed(1);
        let point = |rng: &mut Rng| {
            Point::new(
                rng.i32(0..size.width as i32),
                rng.i32(0..size.height as i32),
            )
        };
        let mut prose = PROSE.chars().cycle();
        let mut page = String::new();
        for _ in 0..size.height / 10 {
            page.extend(prose.by_ref().take(size.width as usize / 6));
            page.push('\n');
        }
        let (two_inks, three_inks) = (runs(&mut rng, size, 2), runs(&mut rng, size, 3));
        Self {
            pixels: (0..10_000)
                .map(|_| Pixel(point(&mut rng), colors[rng.u8(..3) as usize]))
                .collect(),
            lines: (0..100)
                .map(|_| Line::new(point(&mut rng), point(&mut rng)))
                .collect(),
            page,
            bmp1: bmp(size, 1, &two_inks),
            bmp4: bmp(size, 4, &three_inks),
            bmp24: bmp(size, 24, &three_inks),
            packed: packed(size, &three_inks),
        }
    }
}

/// A picture of runs of 1 to 16 pixels, as indices into `INKS`.
fn runs(rng: &mut Rng, size: Size, inks: u8) -> Vec<u8> {
    let len: usize = (size.width * size.height) as usize;
    let mut picture: Vec<u8> = Vec::with_capacity(len + 16);
    while picture.len() < len {
        picture.resize(picture.len() + usize::from(rng.u8(1..=16)), rng.u8(..inks));
    }
    picture.truncate(len);
    picture
}

fn bmp(size: Size, depth: u32, picture: &[u8]) -> Vec<u8> {
    let palette: u32 = if depth < 24 { 1 << depth } else { 0 };
    let stride: u32 = (size.width * depth).div_ceil(32) * 4;
    let (start, len) = (54 + 4 * palette, stride * size.height);
    let mut file: Vec<u8> = Vec::with_capacity((start + len) as usize);
    file.extend(b"BM");
    let file_header: [u32; 3] = [start + len, 0, start];
    let info: [u32; 10] = [
        40,
        size.width,
        size.height,
        depth << 16 | 1,
        0,
        len,
        0,
        0,
        palette,
        0,
    ];
    file.extend(
        file_header
            .iter()
            .chain(&info)
            .flat_map(|field| field.to_le_bytes()),
    );
    file.extend(BMP_COLORS.iter().cycle().take(palette as usize).flatten());
    for row in picture.chunks(size.width as usize).rev() {
        let start: usize = file.len();
        file.resize(start + stride as usize, 0);
        for (x, &ink) in row.iter().enumerate() {
            let (bit, depth) = (x * depth as usize, depth as usize);
            let bytes: &mut [u8] = &mut file[start + bit / 8..];
            match depth {
                24 => bytes[..3].copy_from_slice(&BMP_COLORS[usize::from(ink)][..3]),
                _ => bytes[0] |= ink << (8 - depth - bit % 8),
            }
        }
    }
    file
}

fn packed(size: Size, picture: &[u8]) -> Vec<u8> {
    let (width, height, inks) = (size.width as u16, size.height as u16, Inks::BlackWhiteRed);
    let mut file: Vec<u8> = alloc::vec![0; PackedEncoder::buffer_len(width, height, inks)];
    let mut encoder = PackedEncoder::new(&mut file, width, height, inks).unwrap();
    let colors = picture.iter().map(|&ink| INKS[usize::from(ink)]);
    let Ok(()) = encoder.fill_contiguous(&Rectangle::new(Point::zero(), size), colors);
    file
}
