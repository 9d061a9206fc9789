//! What the emulator measured.

use std::time::Duration;
use std::vec::Vec;

use embedded_graphics::primitives::Rectangle;

use super::waveform::{DecodedWaveform, Drift};
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::panel::{Inks, Refresh};
use crate::units::Millivolts;

/// Counts since the emulator was made, or since [`take_stats`](super::Emulator::take_stats).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// SPI transactions, failed ones included.
    pub transactions: u64,
    /// Bytes clocked over SPI, in either direction.
    pub bytes: u64,
    /// The longest single SPI operation that was asked for, in bytes.
    pub largest_write: usize,
    /// Operations that can fail: SPI transactions, pin writes, pin reads and waits.
    pub operations: u64,
    /// Refreshes started.
    pub refreshes: u64,
    /// Time passed on the virtual clock: the estimate of how long the work takes.
    pub elapsed: Duration,
    /// The part of it in which the SPI clock ran.
    pub bus_time: Duration,
    /// The part of it in which the controller was at work.
    pub busy_time: Duration,
    /// `busy_time` times the panel's refresh current, in microcoulombs, if that is known.
    pub charge_uc: Option<u64>,
    /// The sum of the refreshes' [`drift`](RefreshRecord::drift): the most that a pixel can have
    /// gained from users' tables.
    pub drift: Drift,
}

/// One refresh, with the settings that it ran on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RefreshRecord {
    /// When it began, on the virtual clock.
    pub start: Duration,
    /// How long it takes, or how long it ran if it was cut short.
    pub duration: Duration,
    /// Whether a reset or a loss of supply cut it short.
    pub interrupted: bool,
    /// Its kind, as inferred from the registers and from what a table does to unchanged pixels.
    pub kind: Refresh,
    /// The inks that it can leave: [`Inks::FourGrays`] if its waveform is one for greys, and
    /// otherwise those of the glass.
    pub inks: Inks,
    /// The part of the glass that it drove, at rotation 0.
    pub area: Rectangle,
    /// The distinct parts of the glass whose RAM was written since the refresh before.
    pub written: Vec<Rectangle>,
    /// The colour that it drove the border to, or `None` if it left the border alone.
    pub border: Option<TriColor>,
    /// The VCOM that the driver had set, or `None` for the panel's own. On most controllers the
    /// panel's own waveform overrides the driver's VCOM.
    pub vcom: Option<Millivolts>,
    /// Where the temperature that picks the waveform came from.
    pub temperature: TemperatureSource,
    /// The user's waveform tables with their opcodes. Empty for the panel's own waveform.
    pub waveform: Vec<(u8, Vec<u8>)>,
    /// What those tables drive. `None` for the panel's own waveform, and for tables whose layout
    /// is not known.
    pub decoded: Option<DecodedWaveform>,
    /// How far those tables are from DC balance. `None` where `decoded` is.
    pub drift: Option<Drift>,
}
