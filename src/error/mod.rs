//! The errors of calls that talk to the panel.

mod stream;

use core::convert::Infallible;
use core::fmt;
use core::time::Duration;

pub use stream::StreamError;

use crate::config::Unsupported;
use crate::panel::{Controller, Family};
use crate::units::Celsius;

/// What the driver was doing when an [`Error`] happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Stage {
    /// Switching the supply on and resetting the controller.
    Reset,
    /// Writing the controller's registers.
    Init,
    /// Switching the high voltages on.
    PowerOn,
    /// Sending the image.
    Write,
    /// Refreshing the panel.
    Refresh,
    /// Switching the high voltages off.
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

/// Why a call that talks to the panel failed.
///
/// After an error of the bus or the panel, flush again. The frame is not affected by an error, and
/// the next flush resets the controller if necessary and corrects the image on the panel.
///
/// After [`Deferred`](Self::Deferred) or [`Temperature`](Self::Temperature), wait before you retry.
/// If you use [`set_time`](crate::Display::set_time) and
/// [`set_temperature`](crate::Display::set_temperature), call them before every retry. Without
/// them, both checks are skipped, and the retry makes the refresh that was just refused.
///
/// ```
/// use core::time::Duration;
/// use embedded_graphics::prelude::*;
/// use inkplane::{Error, TriColor, panel::Gdew042z15, preview::Preview};
///
/// let mut display = Preview::new(Gdew042z15); // This panel needs 180 s between refreshes.
/// display.set_time(Duration::from_secs(0));
/// display.flush()?;
///
/// display.clear(TriColor::Red)?;
/// display.set_time(Duration::from_secs(60));
/// match display.flush() {
///     Ok(report) => println!("{report}"),
///     Err(Error::Deferred { wait, .. }) => println!("try again in {} s", wait.as_secs()),
///     Err(error) => println!("display failed: {error}"),
/// }
/// # assert_eq!(display.emulator().refreshes().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The message of an error says what to check, and the manual's page on
/// [troubleshooting](crate::manual::troubleshooting) says more.
///
/// `E` is the bus's [`HalError`](crate::bus::HalError). [`ErrorOf`](crate::bus::ErrorOf) names the
/// whole error type for a given bus.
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
    ///
    /// During a reset, the likely causes are the wiring, the supply or the wrong panel type. During
    /// a refresh, the limit is [`Config::refresh_timeout_ms`](crate::Config::refresh_timeout_ms).
    #[non_exhaustive]
    Timeout {
        /// What the driver was doing.
        stage: Stage,
        /// The controller that the driver expects for this panel type.
        controller: Controller,
    },
    /// BUSY never showed that the refresh had started.
    ///
    /// Either the commands do not reach the controller, or BUSY is not connected. A task that is
    /// delayed for up to 2 s, and so reads BUSY late, does not cause this error.
    NoResponse,
    /// The refresh ended too early to have drawn the image. The likely cause is a supply that dips
    /// under load.
    ///
    /// Too early means within a quarter of the typical time, or less on some panels. A task that is
    /// delayed for up to 2 s, and so reads BUSY late, does not cause this error.
    CutShort,
    /// The minimum refresh interval, [`Care::min_interval_s`](crate::Care::min_interval_s), has not
    /// passed since the last refresh. Nothing was sent.
    ///
    /// The driver does not retry by itself. Wait, set the time and the temperature again, and
    /// flush.
    #[non_exhaustive]
    Deferred {
        /// How long to wait before you flush again.
        wait: Duration,
    },
    /// The temperature is outside the operating range in [`Care`](crate::Care). Nothing was sent.
    #[non_exhaustive]
    Temperature {
        /// The temperature that you passed to [`set_temperature`](crate::Display::set_temperature).
        given: Celsius,
    },
    /// [`start_flush`](crate::Display::start_flush) was called before the last polled flush had
    /// ended. Nothing was sent.
    InProgress,
    /// The panel or the driver cannot do what the call asks. Nothing was sent.
    Unsupported(Unsupported),
    /// [`finish_flush`](crate::Display::finish_flush) cannot confirm that the refresh was
    /// completed, for example because the panel may have lost its supply during a reboot.
    ///
    /// The high voltages are off, and the next flush makes a full refresh.
    Interrupted,
}

/// Lets you use `?` on drawing calls, which cannot fail, in a function that also flushes.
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
                    "BUSY stayed busy during reset. This panel type has the {controller}, but \
                     BUSY is {level}, which is the idle level of the other family \
                     ({other_family}). Check the model, because shops sell several under one \
                     product name. Then check the BUSY and RST wires and the supply"
                )
            }
            Self::Timeout { stage, .. } => {
                let hint: &str = match stage {
                    Stage::PowerOn => "check the booster circuit, its RESE resistor and the supply",
                    Stage::Refresh => {
                        "check the supply and the ribbon cable; a cold panel may need a longer \
                         `Config::refresh_timeout_ms`"
                    }
                    _ => {
                        "check the BUSY and RST wires, the supply, and that the panel is this model"
                    }
                };
                write!(f, "BUSY stayed busy during {stage}: {hint}")
            }
            Self::NoResponse => f.write_str(
                "BUSY never signalled the refresh: check the ribbon cable, the BUSY, CS, D/C, SCK \
                 and MOSI wires, and that the BS pin is low for 4-wire SPI or high for 3-wire",
            ),
            Self::CutShort => f.write_str(
                "the refresh ended far too early: check the BUSY wire, and that the supply does \
                 not dip under load",
            ),
            Self::Deferred { wait } => write!(
                f,
                "the last refresh was too recent: wait {} s, then set the time and the \
                 temperature again and flush",
                wait.as_secs()
            ),
            Self::Temperature { given } => {
                write!(
                    f,
                    "{given} is outside the panel's operating range: set the temperature and the \
                     time again before the next flush"
                )
            }
            Self::InProgress => f.write_str(
                "a flush is in progress: call `poll_flush` or `finish_flush` to end it first",
            ),
            Self::Unsupported(what) => what.fmt(f),
            Self::Interrupted => f.write_str(
                "the refresh may have been interrupted: flush again, and keep RST high and the \
                 supply on during a reboot",
            ),
        }
    }
}

impl<E: core::error::Error> core::error::Error for Error<E> {}
