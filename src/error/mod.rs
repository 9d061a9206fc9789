//! What can go wrong on the way to the glass.

mod stream;

use core::convert::Infallible;
use core::fmt;
use core::time::Duration;

pub use stream::StreamError;

use crate::config::Unsupported;
use crate::panel::{Controller, Family};
use crate::units::Celsius;

/// What the driver was doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Stage {
    /// Switching the supply on and resetting the controller.
    Reset,
    /// Writing its registers.
    Init,
    /// Starting the high voltages.
    PowerOn,
    /// Sending the picture.
    Write,
    /// Driving the glass.
    Refresh,
    /// Stopping the high voltages.
    PowerOff,
    /// Entering deep sleep.
    Sleep,
    /// Reading from the controller.
    Read,
    /// Sending a raw command.
    Raw,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reset => "reset",
            Self::Init => "initialisation",
            Self::PowerOn => "power-on",
            Self::Write => "picture transfer",
            Self::Refresh => "refresh",
            Self::PowerOff => "power-off",
            Self::Sleep => "sleep",
            Self::Read => "read",
            Self::Raw => "raw command",
        })
    }
}

/// Why a call to the panel did not succeed. `E` is the bus's
/// [`HalError`](crate::bus::HalError).
///
/// Nothing drawn is lost, and no repair is needed: the next flush resets the controller if it
/// has to, and puts the glass right. Time and temperature hold for one flush, so give them again
/// first: a flush that is told nothing drives the glass, whatever the last one refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The SPI device or a pin failed.
    #[non_exhaustive]
    Hal {
        /// What the driver was doing.
        stage: Stage,
        /// The HAL's error.
        error: E,
    },
    /// BUSY stayed busy for too long.
    #[non_exhaustive]
    Timeout {
        /// What the driver was doing.
        stage: Stage,
        /// The controller that the panel's type has.
        controller: Controller,
    },
    /// BUSY never signalled the start of the refresh, and a late task does not explain it.
    NoResponse,
    /// The refresh ended within about a quarter of its usual time, so it cannot have drawn the
    /// picture, and a late task does not explain it.
    CutShort,
    /// The last refresh was too recent for [`Care::min_interval_s`](crate::Care::min_interval_s).
    /// Nothing was sent.
    #[non_exhaustive]
    Deferred {
        /// How long until a flush may refresh.
        wait: Duration,
    },
    /// The temperature is outside the range in [`Care`](crate::Care). Nothing was sent.
    #[non_exhaustive]
    Temperature {
        /// The temperature that the flush was told.
        given: Celsius,
    },
    /// [`start_flush`](crate::Display::start_flush) was called before the last flush had been
    /// polled to its end. Nothing was sent.
    InProgress,
    /// The panel does not offer this. Nothing was sent.
    Unsupported(Unsupported),
    /// [`finish_flush`](crate::Display::finish_flush) cannot tell that the refresh ran to its end.
    /// The high voltages are off, and the next flush makes a full refresh.
    Interrupted,
}

/// Drawing cannot fail. This lets `?` follow it in a function that also flushes.
impl<E> From<Infallible> for Error<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<E> From<Unsupported> for Error<E> {
    fn from(what: Unsupported) -> Self {
        Self::Unsupported(what)
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hal { stage, error } => write!(f, "during {stage}: {error}"),
            // An idle controller of either family holds BUSY where a busy one of the other does.
            Self::Timeout {
                stage: Stage::Reset,
                controller,
            } => {
                let (level, other_family) = match controller.chip().family {
                    Family::Solomon => ("high", "UltraChip"),
                    _ => ("low", "Solomon"),
                };
                write!(
                    f,
                    "BUSY stayed busy during reset. It is {level}, which is how a controller of the other \
                     family ({other_family}) answers, and this panel type has the {controller}: check the \
                     model, since shops sell several under one name. Then check the BUSY and RST wires \
                     and the supply"
                )
            }
            Self::Timeout { stage, .. } => {
                let hint: &str = match stage {
                    Stage::PowerOn => "check the booster circuit, its RESE resistor and the supply",
                    Stage::Refresh => "check the supply and the ribbon; cold glass may need longer",
                    _ => {
                        "check the BUSY and RST wires, the supply, and that the panel is this model"
                    }
                };
                write!(f, "BUSY stayed busy during {stage}: {hint}")
            }
            Self::NoResponse => f.write_str(
                "BUSY never signalled the refresh: check the ribbon, the BUSY, CS, D/C, SCK and \
                 MOSI wires, and that the BS pin matches the bus",
            ),
            Self::CutShort => f.write_str(
                "the refresh ended far too early: check that the supply holds up under load, and \
                 the BUSY wire",
            ),
            Self::Deferred { wait } => write!(
                f,
                "the glass needs {} s more rest: wait, then give the time and the temperature \
                 again and flush",
                wait.as_secs()
            ),
            Self::Temperature { given } => {
                write!(
                    f,
                    "{given} is outside the glass's operating range: give the temperature and the \
                     time again before the next flush"
                )
            }
            Self::InProgress => f.write_str("a flush is under way: poll it to its end first"),
            Self::Unsupported(what) => what.fmt(f),
            Self::Interrupted => f.write_str(
                "the refresh may not have run to its end: flush again, and keep RST high and the \
                 supply on through a reboot",
            ),
        }
    }
}

impl<E: core::error::Error> core::error::Error for Error<E> {}
