//! Why phases were refused.

use core::fmt;

/// Why [`Phases`](super::Phases) cannot become a controller's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WaveformError(pub(super) &'static str);

impl WaveformError {
    /// The reason, also in constants.
    pub const fn message(&self) -> &'static str {
        self.0
    }
}

impl fmt::Display for WaveformError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for WaveformError {}

/// `?`, which a `const fn` cannot use.
macro_rules! attempt {
    ($outcome:expr) => {
        match $outcome {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(super) use attempt;
