//! What can go wrong on the way from a socket to the glass.

use core::fmt;

use embedded_io::ReadExactError;

use crate::error::Error;
use crate::frame::BufferTooSmall;
use crate::picture::Unstreamable;

/// Why [`flush_from`](crate::Display::flush_from) failed. `R` is the source's error, and `E` the
/// bus's. After all but [`Display`](Self::Display), the glass is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StreamError<R, E> {
    /// The source failed.
    Read(R),
    /// The source ended before the picture did.
    TooShort,
    /// The picture does not suit the panel.
    Picture(Unstreamable),
    /// The band is shorter than [`Spec::stream_len`](crate::panel::Spec::stream_len).
    Band(BufferTooSmall),
    /// What a flush can fail with.
    Display(Error<E>),
}

impl<R, E> StreamError<R, E> {
    pub(crate) fn of_reading(error: ReadExactError<R>) -> Self {
        match error {
            ReadExactError::UnexpectedEof => Self::TooShort,
            ReadExactError::Other(error) => Self::Read(error),
        }
    }
}

impl<R, E> From<Error<E>> for StreamError<R, E> {
    fn from(error: Error<E>) -> Self {
        Self::Display(error)
    }
}

impl<R: fmt::Display, E: fmt::Display> fmt::Display for StreamError<R, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read(error) => write!(f, "reading the picture: {error}"),
            Self::TooShort => f.write_str("the picture is cut short: fetch it again"),
            Self::Picture(error) => error.fmt(f),
            Self::Band(error) => write!(f, "{error}: size the band with `Spec::stream_len`"),
            Self::Display(error) => error.fmt(f),
        }
    }
}

impl<R: core::error::Error, E: core::error::Error> core::error::Error for StreamError<R, E> {}
