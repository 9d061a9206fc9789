//! Makes the tables of `src/picture/dither/tables`, and holds the stored ones to them.
//!
//! Each entry is the mixture of real inks that is nearest to its colour in CIELAB, to an eye that
//! takes the paper for white and the black ink for black. `INKPLANE_UPDATE_SNAPSHOTS=1` writes them.

use std::array::from_fn;
use std::path::Path;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use inkplane::picture::Palette;
use inkplane::{Ink, Inks};

/// Dots average as their light to the power of 1 over this. Plain addition of light is 1, and sRGB
/// values are about 2.2. Paper scatters light sideways, so real panels should lie between.
const MIXING: f64 = 1.5;
/// How much the contrast between a mixture's dots counts against it. Of mixtures that look alike,
/// this picks the least grainy one.
const GRAIN: f64 = 0.01;

type Light = [f64; 3];

fn light(color: Rgb888) -> Light {
    [color.r(), color.g(), color.b()].map(|level| match f64::from(level) / 255.0 {
        value @ ..0.04045 => value / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    })
}

fn lab(light: Light) -> [f64; 3] {
    const TO_XYZ: [[f64; 3]; 3] = [
        [0.4124, 0.3576, 0.1805],
        [0.2126, 0.7152, 0.0722],
        [0.0193, 0.1192, 0.9505],
    ];
    let [x, y, z] = TO_XYZ.map(|row| {
        match (0..3).map(|at| row[at] * light[at]).sum::<f64>() / row.iter().sum::<f64>() {
            value @ ..0.008856 => 7.787 * value + 16.0 / 116.0,
            value => value.cbrt(),
        }
    });
    [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
}

fn squared_distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|at| (a[at] - b[at]).powi(2)).sum()
}

/// The model of a panel. Shares are in the order of its inks, and add up to 1.
pub struct Eye {
    inks: &'static [Ink],
    /// Each ink's light, to the power that averages.
    dots: Vec<Light>,
    black_and_white: [Light; 2],
}

impl Eye {
    pub fn new(inks: Inks) -> Self {
        let real = |ink| light(Palette::new(inks).color(ink));
        let dots = inks
            .list()
            .iter()
            .map(|&ink| real(ink).map(|it| it.powf(1.0 / MIXING)));
        Self {
            inks: inks.list(),
            dots: dots.collect(),
            black_and_white: [Ink::Black, Ink::White].map(real),
        }
    }

    fn mean(&self, shares: &[f64]) -> Light {
        from_fn(|at| {
            shares
                .iter()
                .zip(&self.dots)
                .map(|(share, dot)| share * dot[at])
                .sum()
        })
    }

    /// The CIE76 distance from a mixture to `color`.
    pub fn error(&self, shares: &[f64], color: Rgb888) -> f64 {
        self.squared_error(self.mean(shares), lab(light(color)))
            .sqrt()
    }

    fn squared_error(&self, mean: Light, wanted: [f64; 3]) -> f64 {
        let [black, white] = self.black_and_white;
        let seen = from_fn(|at| (mean[at].powf(MIXING) - black[at]) / (white[at] - black[at]));
        squared_distance(lab(seen), wanted)
    }

    fn cost(&self, shares: &[f64], wanted: [f64; 3]) -> f64 {
        let mean = self.mean(shares);
        let spread = shares.iter().zip(&self.dots);
        let grain: f64 = spread
            .map(|(share, &dot)| share * squared_distance(dot, mean))
            .sum();
        self.squared_error(mean, wanted) + GRAIN * 100.0 * 100.0 * grain
    }

    /// Moves ever smaller parts from one ink to another while that helps.
    fn best_mixture(&self, color: Rgb888) -> Vec<f64> {
        if self.inks.iter().any(|&ink| Rgb888::from(ink) == color) {
            let is_it = |&ink: &Ink| f64::from(Rgb888::from(ink) == color);
            return self.inks.iter().map(is_it).collect();
        }
        // White and black come first, and a grey may have no other ink.
        let is_gray = color.r() == color.g() && color.g() == color.b();
        let count = if is_gray { 2 } else { self.inks.len() };
        let mut shares = vec![0.0; self.inks.len()];
        shares[..count].fill(1.0 / count as f64);
        let wanted = lab(light(color));
        let (mut least, mut step) = (self.cost(&shares, wanted), 0.25);
        while step > 0.0002 {
            let before = least;
            for (from, to) in (0..count * count).map(|pair| (pair / count, pair % count)) {
                let mut tried = shares.clone();
                let part = shares[from].min(step);
                tried[from] -= part;
                tried[to] += part;
                let cost = self.cost(&tried, wanted);
                if cost < least - 1e-9 {
                    (shares, least) = (tried, cost);
                }
            }
            if least == before {
                step /= 2.0;
            }
        }
        shares
    }
}

fn entry_color(index: usize) -> Rgb888 {
    let level = |step: usize| (32 * step - usize::from(step > 6)) as u8;
    Rgb888::new(level(index / 81), level(index / 9 % 9), level(index % 9))
}

/// The bytes of all inks but black. What rounding leaves over goes to the largest share.
fn entry(shares: &[f64]) -> Vec<u8> {
    let mut bytes: Vec<u8> = shares.iter().map(|share| (share * 255.0) as u8).collect();
    let rest = 255 - bytes.iter().sum::<u8>();
    *bytes.iter_mut().max().unwrap() += rest;
    bytes.remove(1);
    bytes
}

fn shares_of(entry: &[u8]) -> Vec<f64> {
    let mut bytes = entry.to_vec();
    bytes.insert(1, 255 - entry.iter().sum::<u8>());
    bytes.iter().map(|&byte| f64::from(byte) / 255.0).collect()
}

/// Rounding differs between machines, so this compares how the entries look and not their bytes.
#[test]
fn the_stored_tables_are_the_nearest_mixtures() {
    for (name, inks) in [
        ("four", Inks::FourColors),
        ("six", Inks::SixColors),
        ("seven", Inks::SevenColors),
    ] {
        let eye = Eye::new(inks);
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("src/picture/dither/tables/{name}.bin"));
        let made: Vec<_> = (0..729)
            .map(|index| entry(&eye.best_mixture(entry_color(index))))
            .collect();
        let bytes = made.concat();
        if std::env::var_os("INKPLANE_UPDATE_SNAPSHOTS").is_some() {
            std::fs::write(&path, &bytes).unwrap();
        }
        let stored = std::fs::read(path).unwrap();
        assert_eq!(stored.len(), bytes.len());
        for (index, (stored, made)) in stored.chunks(made[0].len()).zip(&made).enumerate() {
            let [stored, made] =
                [stored, made].map(|it| eye.error(&shares_of(it), entry_color(index)));
            assert!(
                (stored - made).abs() < 1.5,
                "{name}, entry {index}: {stored} and {made}"
            );
        }
    }
}
