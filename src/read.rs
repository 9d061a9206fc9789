//! What a controller can be asked, through [`Display::read`](crate::Display::read).
//!
//! The panel has one data pin, SDA, for both directions. To read, join it to MISO directly and to
//! MOSI through 1 kΩ to 10 kΩ, and clock at 1 MHz or less. Many boards have a one-way buffer on
//! SDA; reads there return noise, and nothing else in this crate depends on one.
//!
//! A query that the controller lacks gives [`Unsupported`](crate::Unsupported). The manual's page
//! on controllers lists which controller has which.

use crate::controller::{Reading, Request};
use crate::units::{Celsius, Millivolts};

/// Something that a controller can be asked.
pub trait Query: sealed::Sealed {
    /// The answer.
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

/// The temperature at the sensor that
/// [`Config::temperature_source`](crate::Config::temperature_source) selects, rounded down.
/// Where a temperature is forced, that is the internal sensor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Temperature;

query!(Temperature => Celsius, |_| Request::Temperature, |reading| reading.temperature());

/// Whether the supply is below a threshold, with the high voltages on.
///
/// Every controller takes 2500 mV. The newer ones also take 2200, 2300 and 2400, and Solomon
/// controllers 2600 too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SupplyBelow(pub Millivolts);

query!(SupplyBelow => bool, |this| Request::Supply(this.0), |reading| reading.supply_is_low());

/// The status register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Status;

/// The answer to [`Status`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Flags {
    /// The controller is at work.
    pub busy: bool,
    /// Talking to the external temperature sensor failed. Solomon controllers do not say.
    pub sensor_failed: Option<bool>,
    /// The register as it is, to look up in the datasheet.
    pub bits: u8,
}

query!(Status => Flags, |_| Request::Status, |reading| Flags {
    busy: reading.is_busy(),
    sensor_failed: reading.sensor_failed(),
    bits: reading.bytes[0],
});

/// The revisions of the chip and its waveforms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision;

/// The answer to [`Revision`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Revisions {
    /// The chip's.
    pub chip: u8,
    /// The stored waveforms'.
    pub waveform: u32,
}

query!(Revision => Revisions, |_| Request::Revision, |reading| {
    let (chip, waveform) = reading.revisions();
    Revisions { chip, waveform }
});

/// Whether the glass passes the controller's check for a break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GlassIntact;

query!(GlassIntact => bool, |_| Request::Glass, |reading| reading.glass_is_intact());

/// The ten bytes that the maker stored in a Solomon controller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UserId;

query!(UserId => [u8; 10], |_| Request::UserId, |reading| {
    let [id @ .., _, _] = reading.bytes;
    id
});

/// Measures the VCOM that suits the glass, which takes 5 s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeasuredVcom;

query!(MeasuredVcom => Millivolts, |_| Request::Vcom, |reading| reading.vcom());

/// Fills the buffer from the start of the OTP.
///
/// UltraChip controllers have from 4096 to 8192 bytes. Solomon controllers show only their 11 bytes
/// of display options.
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
