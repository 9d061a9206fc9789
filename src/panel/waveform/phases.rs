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

/// One step of a waveform: a voltage that is held for some frames, or a repeated group of steps.
///
/// Create one with [`black`], [`white`], [`red`], [`rest`] or [`repeat`]. A frame here is one scan
/// of the panel, which takes 20 ms at 50 Hz.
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

/// Applies the positive voltage for `frames` frames, which drives the pixel towards black.
pub const fn black(frames: u16) -> Phase {
    hold(Level::Black, frames)
}

/// Applies the negative voltage for `frames` frames, which drives the pixel towards white.
pub const fn white(frames: u16) -> Phase {
    hold(Level::White, frames)
}

/// Applies the lower positive voltage for `frames` frames, which brings out the third ink. Set that
/// voltage with [`Phases::with_red_voltage`].
pub const fn red(frames: u16) -> Phase {
    hold(Level::Red, frames)
}

/// Applies 0 V for `frames` frames.
pub const fn rest(frames: u16) -> Phase {
    hold(Level::Rest, frames)
}

/// Runs `phases` `times` times.
pub const fn repeat(times: u16, phases: &'static [Phase]) -> Phase {
    Phase(Kind::Repeat { times, phases })
}

/// The phases for one kind of pixel.
pub(crate) type Row = &'static [Phase];

/// The frame rates in a LUT that has one for each group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rates {
    One,
    /// A second rate for the frames from `start` up to `end`.
    Two {
        start: u32,
        end: u32,
        rate: Hertz,
    },
    Zeros,
}

/// The description of a waveform: the phases for each kind of pixel, the voltages and the frame
/// rate.
///
/// Write it in a `const` item, and convert it with [`waveform!`](crate::waveform!). A pixel gets
/// 0 V if it has no phases, and after its phases have ended.
///
/// ```
/// use inkplane::waveform::{Hertz, Phases, black, repeat, white};
/// use inkplane::{Millivolts, Refresh, panel::Controller};
///
/// const FULL: Phases = Phases::new(Refresh::Full, Millivolts(15_000), Hertz(50))
///     .to_white(&[repeat(2, &[black(20), white(20)])])
///     .to_black(&[repeat(2, &[white(20), black(20)])]);
/// assert_eq!(FULL.check(Controller::Ssd1680), Ok(()));
/// assert!(FULL.check(Controller::Uc8151).is_err()); // its highest voltage is 11 V
/// ```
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
    /// How a Solomon controller's RAMs encode the greys.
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
    /// Starts a waveform for `refresh` that drives with plus and minus `voltage`, at `rate` frames
    /// a second.
    ///
    /// On some controllers the panel's registers set the frame rate. Give that rate there.
    /// [Controllers](crate::manual::controllers) lists the voltages and rates of each.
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

    /// Sets the phases for every pixel that will be white, whatever its old colour.
    pub const fn to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_white, self.black_to_white) = (phases, phases);
        self
    }

    /// Sets the phases for every pixel that will be black, whatever its old colour.
    pub const fn to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_black, self.black_to_black) = (phases, phases);
        self
    }

    /// Sets the phases for every pixel that will be red. This makes it a waveform for a
    /// three-colour panel.
    pub const fn to_red(mut self, phases: &'static [Phase]) -> Self {
        self.to_red = phases;
        self
    }

    /// Sets the phases for pixels that will be `dark` grey and `light` grey. This makes it a
    /// waveform for [four greys](crate::Inks::FourGrays).
    pub const fn to_grays(mut self, dark: &'static [Phase], light: &'static [Phase]) -> Self {
        self.grays = Some([dark, light]);
        self
    }

    /// Sets the phases for a pixel that changes from black to white in a partial refresh.
    pub const fn black_to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.black_to_white, self.needs_old_picture) = (phases, true);
        self
    }

    /// Sets the phases for a pixel that changes from white to black in a partial refresh.
    pub const fn white_to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_black, self.needs_old_picture) = (phases, true);
        self
    }

    /// Sets the phases for a pixel that stays white in a partial refresh.
    pub const fn white_to_white(mut self, phases: &'static [Phase]) -> Self {
        (self.white_to_white, self.needs_old_picture) = (phases, true);
        self
    }

    /// Sets the phases for a pixel that stays black in a partial refresh.
    pub const fn black_to_black(mut self, phases: &'static [Phase]) -> Self {
        (self.black_to_black, self.needs_old_picture) = (phases, true);
        self
    }

    /// Sets phases that swing the common electrode around VCOM. The voltage across the ink is the
    /// pixel's level minus the common electrode's.
    pub const fn common_electrode(mut self, phases: &'static [Phase]) -> Self {
        self.common = phases;
        self
    }

    /// Sets the voltage that [`red`] applies.
    pub const fn with_red_voltage(mut self, voltage: Millivolts) -> Self {
        self.red_voltage = Some(voltage);
        self
    }

    /// Sets VCOM, which is rounded to the controller's nearest step.
    ///
    /// If you do not set it, a Solomon controller keeps the panel's own VCOM, and an UltraChip
    /// controller needs [`Config::vcom`](crate::Config::vcom).
    pub const fn with_vcom(mut self, vcom: Millivolts) -> Self {
        self.vcom = Some(vcom);
        self
    }

    /// Skips the check of DC balance. Use this only for a waveform that the panel's maker supplies
    /// or approves.
    pub const fn allow_dc_imbalance(mut self) -> Self {
        self.may_be_unbalanced = true;
        self
    }

    /// Allows two things that only vendors' waveforms do: a full refresh with separate phases for
    /// each transition, and the red voltage on the common electrode.
    pub const fn allow_vendor_quirks(mut self) -> Self {
        self.is_vendors = true;
        self
    }

    /// Sets the four further LUTs of an IL0376F, which drives red in a second pass.
    ///
    /// In order, they are for its two greys, for the common electrode in the second pass, and for
    /// the pixels that are not red in the second pass.
    pub const fn with_more_rows(mut self, rows: &'static [&'static [Phase]; 4]) -> Self {
        self.more_rows = Some(rows);
        self
    }

    /// Sets how a Solomon controller's RAMs encode the four greys, to keep the order of a vendor's
    /// LUT.
    pub const fn with_gray_bits(mut self, bits: GrayBits) -> Self {
        self.gray_bits = bits;
        self
    }

    /// Runs the frames from `start` up to `end` at another `rate`. This applies to Solomon
    /// controllers whose LUT has a frame rate for each group, such as the SSD1680.
    pub const fn with_rate_between(mut self, start: u32, end: u32, rate: Hertz) -> Self {
        self.rates = Rates::Two { start, end, rate };
        self
    }

    /// Leaves the frame rates in the LUT at zero, as some vendors do. This applies to Solomon
    /// controllers whose LUT has a frame rate for each group, such as the SSD1680.
    pub const fn without_rate_codes(mut self) -> Self {
        self.rates = Rates::Zeros;
        self
    }

    /// Checks the phases against `controller`, as [`waveform!`](crate::waveform!) does.
    ///
    /// # Errors
    ///
    /// Returns a [`WaveformError`] if:
    ///
    /// - The phases do not fit in the controller's LUT, or the layout of that LUT is not known.
    /// - The controller cannot produce one of the voltages or the frame rate.
    /// - The phases do not suit the kind of refresh, such as red in a partial refresh.
    /// - The waveform is out of DC balance. A pixel may accumulate at most 24 frames and 4 V·s in
    ///   each refresh, and one transition may leave at most 80 frames and 16 V·s.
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
