//! What the emulator measured.

use std::time::Duration;
use std::vec::Vec;

use embedded_graphics::primitives::Rectangle;

use super::waveform::{DecodedWaveform, Drift};
use crate::color::TriColor;
use crate::config::TemperatureSource;
use crate::panel::{Inks, Refresh};
use crate::units::Millivolts;

/// The emulator's counters of traffic, time and charge.
///
/// They count from the creation of the emulator, or from the last
/// [`take_stats`](super::Emulator::take_stats).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of SPI transactions, including those that failed.
    pub transactions: u64,
    /// The number of bytes clocked over SPI, in either direction.
    pub bytes: u64,
    /// The length in bytes of the longest SPI operation that the driver attempted.
    pub largest_write: usize,
    /// The number of operations that can fail: SPI transactions, pin writes, pin reads and async
    /// waits on BUSY.
    pub operations: u64,
    /// The number of refreshes that started.
    pub refreshes: u64,
    /// The time that passed on the virtual clock. It estimates the real time, without CPU time.
    pub elapsed: Duration,
    /// The part of `elapsed` in which the SPI clock ran.
    pub bus_time: Duration,
    /// The part of `elapsed` in which the controller was busy.
    pub busy_time: Duration,
    /// The part of `busy_time` that was spent switching the high voltages on and off.
    pub power_time: Duration,
    /// The estimated charge in microcoulombs: `busy_time` times the panel's refresh current.
    ///
    /// It is `None` if that current is not known.
    pub charge_uc: Option<u64>,
    /// The sum of each refresh's [`drift`](RefreshRecord::drift). This is the most charge that the
    /// driver's LUTs can have left on one pixel.
    pub drift: Drift,
}

/// The record of one refresh and the settings that it used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RefreshRecord {
    /// The time on the virtual clock at which the refresh started.
    pub start: Duration,
    /// How long the refresh takes, or how long it ran if it was interrupted.
    pub duration: Duration,
    /// Whether a reset or a loss of supply interrupted the refresh.
    pub interrupted: bool,
    /// The kind of refresh, inferred from the registers and from how the LUT drives unchanged
    /// pixels.
    pub kind: Refresh,
    /// The inks that the refresh can show: [`Inks::FourGrays`] for a grey waveform, and otherwise
    /// the panel's inks.
    pub inks: Inks,
    /// The area of the panel that the refresh drove, at rotation 0.
    pub area: Rectangle,
    /// The distinct areas of the panel whose RAM was written since the previous refresh.
    pub written: Vec<Rectangle>,
    /// The colour that the border was driven to, or `None` if the border was not driven.
    pub border: Option<TriColor>,
    /// The VCOM voltage that the driver had set, or `None` if the panel's factory value applied.
    ///
    /// On most controllers, a factory waveform overrides the driver's VCOM.
    pub vcom: Option<Millivolts>,
    /// The source of the temperature that selected the waveform.
    pub temperature: TemperatureSource,
    /// The LUTs that the driver sent, each with its opcode. It is empty for a factory waveform.
    pub waveform: Vec<(u8, Vec<u8>)>,
    /// The voltages and timing of those LUTs.
    ///
    /// It is `None` for a factory waveform, and for LUTs whose layout is not known.
    pub decoded: Option<DecodedWaveform>,
    /// How far those LUTs are from DC balance. It is `None` whenever `decoded` is `None`.
    pub drift: Option<Drift>,
}
