//! Panels with four inks or more.
//!
//! No datasheet of these controllers was available. Each init list is therefore that of a driver
//! that runs on real panels, in the same order, and an undocumented command is given as a number.
//! The Inky boards' lists are Pimoroni's, and the ThinkInk lists are Adafruit's.
//!
//! A windowed refresh is off by default on all of them. It saves no time, and on Spectra 6 the
//! remainder of the image is reported to fade after two or three.

mod acep;
mod four_color;
mod spectra;
mod waveshare_four_color;

pub use acep::*;
pub use four_color::*;
pub use spectra::*;
pub use waveshare_four_color::*;

use embedded_graphics::geometry::Size;

use crate::panel::builder::SpecBuilder;
use crate::panel::chips::Controller::{self, *};
use crate::panel::halves::{Halves, RowOrder};
use crate::panel::kinds::{Border, Command, Refresh::*, WindowedRefresh::*};
use crate::panel::opcode::uc::*;
use crate::panel::pins::{Pull, ResetTiming, SelectTiming};
use crate::panel::spec::Spec;

/// The longest that was measured on a four-colour panel.
const ASSUMED_FOUR_COLOR_MS: u32 = 27_700;
/// What Pimoroni allows its smaller ACeP panels.
const ASSUMED_ACEP_MS: u32 = 32_000;
/// What Pimoroni allows its 7.3 inch Spectra panel.
const ASSUMED_SPECTRA_MS: u32 = 32_000;

const WHITE_BORDER: &[Command] = &[Command::new(BORDER_AND_POLARITY, &[0x37])];
const FLOATING_BORDER: &[Command] = &[Command::new(BORDER_AND_POLARITY, &[0x97])];

/// The two borders that GxEPD2 sets on four-colour panels.
const FOUR_COLOR_BORDERS: &[(Border, u8)] = &[(Border::White, 0x37), (Border::Floating, 0x97)];

/// Starts the description of a panel that has the inks of its controller.
const fn glass(name: &'static str, controller: Controller, size: Size) -> SpecBuilder {
    let Some(inks) = controller.chip().pixel_values else {
        panic!("not a controller of a colour panel")
    };
    Spec::builder(name, controller, size, inks)
}

/// The fast waveform is stored as the one for a temperature that no panel reaches.
const fn as_if(temperature: &'static [u8]) -> [Command; 3] {
    [
        Command::new(CASCADE, &[0x02]),
        Command::new(WAVEFORM_CODE, temperature),
        Command::new(LOAD_WAVEFORM, &[0x00]),
    ]
}
