//! The constructors.

use super::Display;
use crate::config::Config;
use crate::driver::State;
use crate::frame::{Bands, BufferTooSmall, Frame, Storage};
use crate::panel::{Panel, StaticPanel};

/// # Creating a display
impl<P: StaticPanel, B> Display<P, B, P::Array> {
    /// Creates a display that holds its own frame. The frame starts white.
    ///
    /// This sends nothing and touches no pin. The first [`flush`](Self::flush) resets and
    /// initialises the controller.
    ///
    /// The frame takes [`Spec::buffer_len`](crate::panel::Spec::buffer_len) bytes, which is almost
    /// 1 MB for the largest panels. If your stack is small, use [`with_buffer`](Self::with_buffer).
    #[doc(alias("init", "begin"))]
    #[inline(always)]
    pub const fn new(panel: P, bus: B) -> Self {
        Self {
            frame: Frame::new(panel),
            bus,
            // Copied at run time, the settings would link all of the `Spec`, 400 bytes.
            state: State::new(const { Config::of(P::SPEC) }),
        }
    }
}

/// # Creating a display in your own buffer
impl<P: Panel, B, S: Storage> Display<P, B, S> {
    /// Creates a display whose frame is in `buffer`, which can be a `static`, a borrowed slice or a
    /// `Vec`. The frame starts white.
    ///
    /// Use this to keep the frame off the stack, or if you choose the panel at run time.
    ///
    /// ```
    /// use inkplane::{Display, panel::Gdey075t7};
    ///
    /// # let bus = inkplane::preview::bus(&inkplane::emulator::Emulator::new(Gdey075t7));
    /// let buffer = vec![0; Gdey075t7::SPEC.buffer_len()];
    /// let mut display = Display::with_buffer(Gdey075t7, bus, buffer)?;
    /// display.flush()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`BufferTooSmall`] if `buffer` is shorter than
    /// [`Spec::buffer_len`](crate::panel::Spec::buffer_len).
    #[inline]
    pub fn with_buffer(panel: P, bus: B, buffer: S) -> Result<Self, BufferTooSmall> {
        Ok(Self {
            frame: Frame::with_buffer(panel, buffer)?,
            bus,
            state: State::new(Config::of(panel.spec())),
        })
    }
}

/// # Creating a display without a frame
impl<'a, P: Panel, B> Display<P, B, Bands<'a>> {
    /// Creates a display that holds only a band of a few rows, to save RAM.
    ///
    /// You cannot draw on a banded display directly. Pass a drawing function to
    /// [`flush_scene`](Self::flush_scene), or stream a picture with
    /// [`flush_from`](Self::flush_from). Both have an example.
    ///
    /// # Errors
    ///
    /// [`BufferTooSmall`] if the band cannot hold one row, or if you gave a buffer for tile hashes
    /// and it is too short.
    #[doc(alias = "paged")]
    #[inline]
    pub fn banded(panel: P, bus: B, bands: Bands<'a>) -> Result<Self, BufferTooSmall> {
        Ok(Self {
            frame: Frame::banded(panel, bands)?,
            bus,
            state: State::new(Config::of(panel.spec())),
        })
    }
}
