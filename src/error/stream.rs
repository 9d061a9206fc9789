//! The errors of a streamed picture.

use core::fmt;

use embedded_io::ReadExactError;

use crate::error::Error;
use crate::frame::BufferTooSmall;
use crate::picture::Unstreamable;

/// Why [`Display::flush_from`](crate::Display::flush_from) or
/// [`Display::flush_rows`](crate::Display::flush_rows) failed.
///
/// `R` is the source's error type, and `E` is the bus's. After every variant except
/// [`Display`](Self::Display), the image on the panel is unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum StreamError<R, E> {
    /// Reading from the source failed.
    Read(R),
    /// The source ended before the picture was complete.
    TooShort,
    /// The picture is damaged, or cannot be streamed to this panel.
    Picture(Unstreamable),
    /// The band is shorter than [`Spec::stream_len`](crate::panel::Spec::stream_len).
    Band(BufferTooSmall),
    /// The flush itself failed, or a care rule refused it.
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
