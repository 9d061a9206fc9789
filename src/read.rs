//! Values that you can read from the controller with [`Display::read`](crate::Display::read).
//!
//! ```
//! use inkplane::{Celsius, Millivolts, panel::Gdew042z15, preview::Preview, read};
//!
//! let mut display = Preview::new(Gdew042z15);
//! let temperature: Celsius = display.read(read::Temperature)?;
//! let supply_is_low: bool = display.read(read::SupplyBelow(Millivolts(2_500)))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! If the controller does not have a query, the read fails with
//! [`Error::Unsupported`](crate::Error::Unsupported). The manual's page on
//! [controllers](crate::manual::controllers) lists which controller has which query.
//!
//! # Wiring
//!
//! The panel has one data pin, SDA, for both directions. To read, connect SDA directly to MISO, and
//! to MOSI through a resistor of 1 kΩ to 10 kΩ. Set the SPI clock to 1 MHz or less.
//!
//! Many driver boards have a one-way buffer on SDA, and reads on those boards return noise.
//! Flushing never depends on a read.

use crate::controller::{Reading, Request};
use crate::units::{Celsius, Millivolts};

/// A value that [`Display::read`](crate::Display::read) can read. Only the types in this module
/// implement it.
pub trait Query: sealed::Sealed {
    /// The type that the read returns.
    type Output;

    #[doc(hidden)]
    fn request(&self) -> Request;

    /// Where the reply goes, if not into the [`Reading`].
    #[doc(hidden)]
    fn buffer(&mut self) -> Option<&mut [u8]> {
        None
    }

    #[doc(hidden)]
    fn answer(reading: &Reading) -> Self::Output;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! query {
    ($query:ty => $output:ty, |$this:pat_param| $request:expr, |$reading:ident| $answer:expr) => {
        impl sealed::Sealed for $query {}

        impl Query for $query {
            type Output = $output;

            fn request(&self) -> Request {
                let $this = self;
                $request
            }

            fn answer($reading: &Reading) -> $output {
                $answer
            }
        }
    };
}

/// Reads the temperature, rounded down to whole degrees.
///
/// [`Config::temperature_source`](crate::Config::temperature_source) selects the sensor. If that
/// setting forces a temperature, this reads the internal sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Temperature;

query!(Temperature => Celsius, |_| Request::Temperature, |reading| reading.temperature());

/// Checks whether the supply is below a threshold while the high voltages are on.
///
/// Every controller that can be read accepts 2500 mV. Newer ones also accept 2200, 2300 and
/// 2400 mV, and Solomon controllers accept 2600 mV as well.
#[doc(alias = "battery")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SupplyBelow(pub Millivolts);

query!(SupplyBelow => bool, |this| Request::Supply(this.0), |reading| reading.supply_is_low());

/// Reads the status register, and returns [`Flags`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Status;

/// The contents of the status register, from the [`Status`] query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Flags {
    /// Whether the controller is busy.
    pub busy: bool,
    /// Whether communication with the external temperature sensor failed. It is `None` on Solomon
    /// controllers, which do not report this.
    pub sensor_failed: Option<bool>,
    /// The raw value of the register, to look up in the datasheet.
    pub bits: u8,
}

query!(Status => Flags, |_| Request::Status, |reading| Flags {
    busy: reading.is_busy(),
    sensor_failed: reading.sensor_failed(),
    bits: reading.bytes[0],
});

/// Reads the revisions of the controller and its stored waveforms, and returns [`Revisions`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision;

/// The revision numbers from the [`Revision`] query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Revisions {
    /// The revision of the controller.
    pub chip: u8,
    /// The revision of the stored waveforms.
    pub waveform: u32,
}

query!(Revision => Revisions, |_| Request::Revision, |reading| {
    let (chip, waveform) = reading.revisions();
    Revisions { chip, waveform }
});

/// Runs the controller's check for a broken panel, and returns `true` if the panel passes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GlassIntact;

query!(GlassIntact => bool, |_| Request::Glass, |reading| reading.glass_is_intact());

/// Reads the ten-byte ID that the panel's maker stored in a Solomon controller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UserId;

query!(UserId => [u8; 10], |_| Request::UserId, |reading| {
    let [id @ .., _, _] = reading.bytes;
    id
});

/// Measures the VCOM voltage that suits the panel. The measurement takes 5 s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeasuredVcom;

query!(MeasuredVcom => Millivolts, |_| Request::Vcom, |reading| reading.vcom());

/// Fills the buffer with the first bytes of the controller's one-time programmable memory (OTP).
///
/// UltraChip controllers that have this query hold from 4096 to 8192 bytes. Solomon controllers
/// return only their 11 bytes of display options. A longer buffer gives
/// [`Unsupported::Query`](crate::Unsupported::Query).
#[derive(Debug)]
pub struct Otp<'a>(pub &'a mut [u8]);

impl sealed::Sealed for Otp<'_> {}

impl Query for Otp<'_> {
    type Output = ();

    fn request(&self) -> Request {
        Request::Otp { len: self.0.len() }
    }

    fn buffer(&mut self) -> Option<&mut [u8]> {
        Some(self.0)
    }

    fn answer(_: &Reading) {}
}
