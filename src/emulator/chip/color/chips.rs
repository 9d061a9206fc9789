//! One row of facts for each kind of controller of colour panels.

use super::facts::{Coding, ColorFacts, WindowEnd};
use crate::color::Ink::{Black, Blue, Green, Orange, Red, White, Yellow};
use crate::emulator::chip::ram::Depth;

/// Real drivers treat the JD7966x, HX8717, SSD2677, SSD2683 and the unnamed ones alike.
pub const FOUR_COLOR: ColorFacts = ColorFacts {
    coding: Coding {
        depth: Depth::Two,
        inks: &[Some(Black), Some(White), Some(Yellow), Some(Red)],
    },
    window_end: Some(WindowEnd::LastRow),
    loads_waveform: true,
    pair_folds_lines: false,
    pair_needs_held_select: false,
};

pub const ACEP: ColorFacts = ColorFacts {
    coding: Coding {
        depth: Depth::Four,
        // The last one cleans the panel, and leaves no ink.
        inks: &[
            Some(Black),
            Some(White),
            Some(Green),
            Some(Blue),
            Some(Red),
            Some(Yellow),
            Some(Orange),
            Some(White),
        ],
    },
    window_end: Some(WindowEnd::PastLastRow),
    loads_waveform: false,
    pair_folds_lines: false,
    pair_needs_held_select: false,
};

pub const UC8159C: ColorFacts = ColorFacts {
    window_end: None,
    ..ACEP
};

pub const SPECTRA: ColorFacts = ColorFacts {
    coding: Coding {
        depth: Depth::Four,
        inks: &[
            Some(Black),
            Some(White),
            Some(Yellow),
            Some(Red),
            None,
            Some(Blue),
            Some(Green),
        ],
    },
    pair_folds_lines: true,
    pair_needs_held_select: true,
    ..ACEP
};
