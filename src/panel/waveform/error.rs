//! Why phases were refused.

use core::fmt;

/// The reason why [`Phases`](super::Phases) cannot be converted to a controller's LUT.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WaveformError(pub(super) &'static str);

impl WaveformError {
    /// Returns the message. Unlike `Display`, this works in a `const` context.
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
