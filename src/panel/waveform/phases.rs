//! A waveform as its author writes it.

use super::Shows;
use super::encoded::Encoded;
use super::error::WaveformError;
use crate::panel::chip::Family;
use crate::panel::chips::Controller;
use crate::panel::kinds::Refresh;
use crate::panel::spec::GrayBits;
use crate::units::{Hertz, Millivolts};

/// The voltage on a pixel. Every controller numbers them like this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Rest = 0,
    Black = 1,
    White = 2,
    Red = 3,
}

/// A level that is held for some frames, or phases that repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phase(pub(super) Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Hold {
        level: Level,
        frames: u16,
    },
    Repeat {
        times: u16,
        phases: &'static [Phase],
    },
}

const fn hold(level: Level, frames: u16) -> Phase {
    Phase(Kind::Hold { level, frames })
}

/// The positive voltage, which pushes towards black.
pub const fn black(frames: u16) -> Phase {
    hold(Level::Black, frames)
}

/// The negative voltage, which pushes towards white.
pub const fn white(frames: u16) -> Phase {
    hold(Level::White, frames)
}

/// The lower positive voltage, which brings the third ink up.
pub const fn red(frames: u16) -> Phase {
    hold(Level::Red, frames)
}

/// No voltage.
pub const fn rest(frames: u16) -> Phase {
    hold(Level::Rest, frames)
}

/// Runs `phases` this many times.
pub const fn repeat(times: u16, phases: &'static [Phase]) -> Phase {
    Phase(Kind::Repeat { times, phases })
}

/// What one kind of pixel goes through.
pub(crate) type Row = &'static [Phase];

/// What the groups of a table with a frame rate for each are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rates {
    One,
    /// Another from one frame up to another.
    Two {
        start: u32,
        end: u32,
        rate: Hertz,
    },
    Zeros,
}

/// A waveform: what each kind of pixel goes through, with the voltages and the frame rate.
///
/// Write it in a `const` item. A pixel that is given no phases, or has come to the end of its own,
/// rests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Phases {
    pub(super) refresh: Refresh,
    pub(super) voltage: Millivolts,
    pub(super) red_voltage: Option<Millivolts>,
    pub(super) vcom: Option<Millivolts>,
    pub(super) rate: Hertz,
    pub(super) white_to_white: Row,
    pub(super) black_to_white: Row,
    pub(super) white_to_black: Row,
    pub(super) black_to_black: Row,
    pub(super) to_red: Row,
    /// The dark one and the light one.
    pub(super) grays: Option<[Row; 2]>,
    /// How a Solomon controller's RAMs pick them.
    gray_bits: GrayBits,
    pub(super) common: Row,
    pub(super) rates: Rates,
    /// The other tables of a controller that drives red in a second pass: two greys, and that
    /// pass's common electrode and its pixels that are not red.
    pub(super) more_rows: Option<&'static [Row; 4]>,
    pub(super) needs_old_picture: bool,
    pub(super) is_vendors: bool,
    pub(super) may_be_unbalanced: bool,
}

impl Phases {
    /// A waveform for `refresh` that drives with plus and minus `voltage`, at `rate` frames a
    /// second. On controllers whose rate is set by the panel's registers, give that rate.
    pub const fn new(refresh: Refresh, voltage: Millivolts, rate: Hertz) -> Self {
        Self {
            refresh,
            voltage,
            red_voltage: None,
            vcom: None,
            rate,
            white_to_white: &[],
            black_to_white: &[],
            white_to_black: &[],
            black_to_black: &[],
            to_red: &[],
            grays: None,
            gray_bits: GrayBits::DARKNESS_LOW_FIRST,
            common: &[],
            rates: Rates::One,
            more_rows: None,
            needs_old_picture: false,
            is_vendors: false,
            may_be_unbalanced: false,
        }
    }

    /// For every pixel that is to be white, whatever it shows.
    pub const fn to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_white, self.black_to_white) = (phases, phases);
        self
    }

    /// For every pixel that is to be black, whatever it shows.
    pub const fn to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_black, self.black_to_black) = (phases, phases);
        self
    }

    /// For every pixel that is to be red. It makes this a waveform for three-colour glass.
    pub const fn to_red(mut self, phases: &'static [Phase]) -> Self {
        self.to_red = phases;
        self
    }

    /// For every pixel that is to be the `dark` or the `light` grey. It makes this a waveform for
    /// [four greys](crate::Inks::FourGrays).
    pub const fn to_grays(mut self, dark: &'static [Phase], light: &'static [Phase]) -> Self {
        self.grays = Some([dark, light]);
        self
    }

    /// For a pixel that turns white, in a differential refresh.
    pub const fn black_to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.black_to_white, self.needs_old_picture) = (phases, true);
        self
    }

    /// For a pixel that turns black, in a differential refresh.
    pub const fn white_to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_black, self.needs_old_picture) = (phases, true);
        self
    }

    /// For a pixel that stays white, in a differential refresh.
    pub const fn white_to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_white, self.needs_old_picture) = (phases, true);
        self
    }

    /// For a pixel that stays black, in a differential refresh.
    pub const fn black_to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.black_to_black, self.needs_old_picture) = (phases, true);
        self
    }

    /// Swings the common electrode round VCOM. The ink feels a pixel's level less this one.
    pub const fn common_electrode(mut self, phases: &'static [Phase]) -> Self {
        self.common = phases;
        self
    }

    /// The voltage of [`red`].
    pub const fn with_red_voltage(mut self, voltage: Millivolts) -> Self {
        self.red_voltage = Some(voltage);
        self
    }

    /// VCOM, to the controller's nearest step. Without it a Solomon controller keeps the panel's,
    /// and an UltraChip one needs [`Config::vcom`](crate::Config::vcom).
    pub const fn with_vcom(mut self, vcom: Millivolts) -> Self {
        self.vcom = Some(vcom);
        self
    }

    /// Waives the check of DC balance, for a waveform that the glass's maker vouches for.
    pub const fn allow_dc_imbalance(mut self) -> Self {
        self.may_be_unbalanced = true;
        self
    }

    /// Allows what only vendors' waveforms do: a full refresh with a row for each transition, and
    /// the red level on the common electrode.
    pub const fn allow_vendor_quirks(mut self) -> Self {
        self.is_vendors = true;
        self
    }

    /// Adds the IL0376F's other rows: two for greys, a second common one, and one for all but red.
    pub const fn with_more_rows(mut self, rows: &'static [&'static [Phase]; 4]) -> Self {
        self.more_rows = Some(rows);
        self
    }

    /// Says how the RAMs hold the four greys, to keep the order of a vendor's LUT.
    pub const fn with_gray_bits(mut self, bits: GrayBits) -> Self {
        self.gray_bits = bits;
        self
    }

    /// On a Solomon controller, runs the frames from `start` until `end` at another `rate`.
    pub const fn with_rate_between(mut self, start: u32, end: u32, rate: Hertz) -> Self {
        self.rates = Rates::Two { start, end, rate };
        self
    }

    /// On a Solomon controller, sends zeros for the frame rates, as some vendors do.
    pub const fn without_rate_codes(mut self) -> Self {
        self.rates = Rates::Zeros;
        self
    }

    /// What [`waveform!`](crate::waveform!) checks.
    ///
    /// # Errors
    ///
    /// If `controller` has no room for the phases or lacks a voltage or the frame rate, or if the
    /// charge is out of balance: by over 24 frames or 4 V·s in each refresh for ever, or by over 80
    /// frames or 16 V·s in one transition.
    pub const fn check(&self, controller: Controller) -> Result<(), WaveformError> {
        match Encoded::new(self, controller) {
            Ok(_) => Ok(()),
            Err(error) => Err(error),
        }
    }

    pub(super) const fn drives_red(&self) -> bool {
        !self.to_red.is_empty()
    }

    pub(super) const fn shows(&self, family: Family) -> Shows {
        match (self.grays, family) {
            (Some(_), Family::Solomon) => Shows::Grays(self.gray_bits),
            (Some(_), _) => Shows::Grays(GrayBits::LIGHTNESS_HIGH_FIRST),
            (None, _) if self.drives_red() => Shows::ThirdInk,
            (None, _) => Shows::BlackWhite,
        }
    }

    /// The rows of four greys, in the order that a Solomon controller's RAMs number them.
    pub(super) const fn numbered_grays(&self) -> Option<[Row; 4]> {
        let (black, white) = (self.black_to_black, self.white_to_white);
        match self.grays {
            Some([dark, light]) if self.gray_bits.is_lightness => Some([black, dark, light, white]),
            Some([dark, light]) => Some([white, light, dark, black]),
            None => None,
        }
    }

    pub(super) const fn rows(&self) -> [Row; 8] {
        let [dark, light]: [Row; 2] = match self.grays {
            Some(rows) => rows,
            None => [&[]; 2],
        };
        [
            dark,
            light,
            self.white_to_white,
            self.black_to_white,
            self.white_to_black,
            self.black_to_black,
            self.to_red,
            self.common,
        ]
    }
}

/// The frames that a row spends at each level, indexed by [`Level`].
pub(super) const fn frames_by_level(mut row: Row) -> [u32; 4] {
    let mut sum = [0_u32; 4];
    while let [phase, later @ ..] = row {
        match phase.0 {
            Kind::Hold { level, frames } => {
                sum[level as usize] = sum[level as usize].saturating_add(frames as u32);
            }
            Kind::Repeat { times, phases } => {
                let (once, mut level) = (frames_by_level(phases), 0);
                while level < sum.len() {
                    let all = once[level].saturating_mul(times as u32);
                    sum[level] = sum[level].saturating_add(all);
                    level += 1;
                }
            }
        }
        row = later;
    }
    sum
}

pub(super) const fn frames(row: Row) -> u32 {
    let [rest, black, white, red] = frames_by_level(row);
    (rest.saturating_add(black)).saturating_add(white.saturating_add(red))
}
