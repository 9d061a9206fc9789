//! Finding a barcode, so that scaling can keep its bars in proportion.

use image::RgbImage;

/// An EAN-8, the shortest in common use, has 44.
const LEAST_EDGES: usize = 40;
const WIDEST_IN_MODULES: f64 = 4.0;
/// An edge counts if it is also this many pixels farther along the bar.
const LEAST_LENGTH: u32 = 6;

#[derive(Clone, Copy)]
pub enum Direction {
    Across,
    Down,
}

pub struct Barcode {
    /// The way in which it is read.
    pub direction: Direction,
    /// Where an edge is, and the width of the narrowest bar, in pixels.
    pub start: f64,
    pub module: f64,
}

impl Barcode {
    pub fn find(picture: &RgbImage) -> Option<Self> {
        [Direction::Across, Direction::Down]
            .into_iter()
            .find_map(|direction| {
                let (len, lines) = match direction {
                    Direction::Across => (picture.width(), picture.height()),
                    Direction::Down => (picture.height(), picture.width()),
                };
                // Red bars are dark in green too.
                let is_dark = |at: u32, line: u32| match direction {
                    Direction::Across => picture[(at, line)][1] < 128,
                    Direction::Down => picture[(line, at)][1] < 128,
                };
                let is_edge = |at: u32, line: u32| is_dark(at - 1, line) != is_dark(at, line);
                let mut lines = (LEAST_LENGTH..lines).step_by(LEAST_LENGTH as usize);
                lines.find_map(|line| {
                    let is_long = |&at: &u32| is_edge(at, line) && is_edge(at, line - LEAST_LENGTH);
                    let edges: Vec<f64> = (1..len).filter(is_long).map(f64::from).collect();
                    (0..edges.len()).find_map(|first| Self::starting(&edges[first..], direction))
                })
            })
    }

    fn starting(edges: &[f64], direction: Direction) -> Option<Self> {
        let widths = || edges.windows(2).map(|pair| pair[1] - pair[0]);
        let first = || widths().take(LEAST_EDGES);
        let narrowest = first().reduce(f64::min)?;
        let narrow = || first().filter(|&width| width < 1.5 * narrowest);
        let guess = narrow().sum::<f64>() / narrow().count() as f64;
        let in_modules = |width: f64| {
            let count = (width / guess).round();
            (count <= WIDEST_IN_MODULES && (width / guess - count).abs() < 0.35).then_some(count)
        };
        let counts: Vec<f64> = widths().map_while(in_modules).collect();
        // The bars of a chart, or the gaps between them, are all alike.
        let varies = |parity: usize| {
            counts[parity..]
                .iter()
                .step_by(2)
                .any(|&it| it != counts[parity])
        };
        (counts.len() >= LEAST_EDGES && varies(0) && varies(1)).then(|| Self {
            direction,
            start: edges[0],
            module: (edges[counts.len()] - edges[0]) / counts.iter().sum::<f64>(),
        })
    }
}
