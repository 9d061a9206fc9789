//! Custom waveforms, written as phases and converted to a controller's LUT at compile time.
//!
//! Most panels have their waveforms in OTP and need nothing from this module. To write your own:
//!
//! 1. Describe the voltages for each kind of pixel with [`Phases`].
//! 2. Convert the phases with [`waveform!`](crate::waveform!), which has a complete example.
//! 3. Put the result in [`Config::waveforms`](crate::Config::waveforms).
//!
//! [Waveforms](crate::manual::waveforms) has the details.
//!
//! A wrong waveform can damage the panel permanently. Compilation therefore fails if the phases do
//! not fit the controller's LUT, or if they are out of DC balance, as these are:
//!
//! ```compile_fail,E0080
//! # use inkplane::panel::Gdey029t94;
//! # use inkplane::waveform::{Hertz, Phases, black, rest, white};
//! # use inkplane::{Millivolts, Refresh, Waveform, waveform};
//! const LOPSIDED: Phases = Phases::new(Refresh::Differential, Millivolts(15_000), Hertz(50))
//!     .black_to_white(&[white(50)])
//!     .white_to_black(&[black(10)]);
//! static WAVEFORMS: [Waveform; 1] = [waveform!(Gdey029t94::SPEC.controller(), LOPSIDED)];
//! ```

#[doc(hidden)]
pub use crate::panel::waveform::Encoded;
pub use crate::panel::waveform::{Phase, Phases, WaveformError, black, red, repeat, rest, white};
pub use crate::units::Hertz;

/// Converts [`Phases`](crate::waveform::Phases) into a [`Waveform`](crate::Waveform) for one
/// controller, at compile time.
///
/// The arguments are a [`Controller`](crate::panel::Controller) and the phases, and both must be
/// constants. Only the resulting bytes are linked into your program. If
/// [`Phases::check`](crate::waveform::Phases::check) refuses the phases, compilation fails with its
/// message.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::waveform::{Hertz, Phases, black, rest, white};
/// use inkplane::{Millivolts, Refresh, TestCard, Waveform, waveform};
/// use inkplane::{panel::Gdey029t94, preview::Preview};
///
/// const PARTIAL: Phases = Phases::new(Refresh::Differential, Millivolts(15_000), Hertz(50))
///     .black_to_white(&[white(21), rest(1)])
///     .white_to_black(&[black(21), rest(1)]);
/// static WAVEFORMS: [Waveform; 1] = [waveform!(Gdey029t94::SPEC.controller(), PARTIAL)];
///
/// let mut display = Preview::new(Gdey029t94);
/// let mut config = *display.config();
/// config.waveforms = &WAVEFORMS;
/// display.set_config(config)?;
/// display.flush()?; // a full refresh, with the panel's own waveform
///
/// TestCard.draw(&mut display)?;
/// assert_eq!(display.flush()?.refresh(), Some(Refresh::Differential)); // uses `PARTIAL`
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "lut")]
#[macro_export]
macro_rules! waveform {
    ($controller:expr, $phases:expr $(,)?) => {{
        // A macro's items can hide the caller's, hence the prefix.
        const INKPLANE_ENCODED: $crate::waveform::Encoded =
            match $crate::waveform::Encoded::new(&$phases, $controller) {
                ::core::result::Result::Ok(encoded) => encoded,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            };
        const INKPLANE_BYTES: [u8; INKPLANE_ENCODED.byte_count()] = INKPLANE_ENCODED.bytes();
        const INKPLANE_COMMANDS: [$crate::panel::Command; INKPLANE_ENCODED.command_count()] =
            INKPLANE_ENCODED.commands(&INKPLANE_BYTES);
        const { INKPLANE_ENCODED.waveform(&INKPLANE_COMMANDS) }
    }};
}
