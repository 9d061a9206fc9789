//! What a row of facts about a controller of colour panels can say.

use crate::color::Ink;
use crate::emulator::chip::ram::Depth;

#[derive(Debug)]
pub struct ColorFacts {
    pub coding: Coding,
    /// Where the last row of a window is given, if it has windows.
    pub window_end: Option<WindowEnd>,
    /// Whether a command loads the waveform for a forced temperature.
    pub loads_waveform: bool,
    /// Where two share a panel, each gate line of the resolution holds two rows of its half.
    pub pair_folds_lines: bool,
    /// Where two share a panel, a chip select that rises ends the command. Every real driver holds
    /// it low, and ESPHome's says that the controller otherwise keeps only the last piece.
    pub pair_needs_held_select: bool,
}

/// What the bits of a pixel say.
#[derive(Clone, Copy, Debug)]
pub struct Coding {
    pub depth: Depth,
    /// By the code. Those past the end have no ink either.
    pub inks: &'static [Option<Ink>],
}

impl Coding {
    pub fn ink(self, code: u8) -> Option<Ink> {
        self.inks.get(usize::from(code)).copied().flatten()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowEnd {
    LastRow,
    PastLastRow,
}
