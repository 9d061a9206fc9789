//! Writing a waveform as phases, which become a controller's tables at compile time.
//!
//! ```
//! use inkplane::panel::Gdey029t94;
//! use inkplane::waveform::{Hertz, Phases, black, rest, white};
//! use inkplane::{Millivolts, Refresh, Waveform, waveform};
//!
//! const GENTLE: Phases = Phases::new(Refresh::Differential, Millivolts(15_000), Hertz(50))
//!     .black_to_white(&[white(21), rest(1)])
//!     .white_to_black(&[black(21), rest(1)]);
//! static WAVEFORMS: [Waveform; 1] = [waveform!(Gdey029t94::SPEC.controller(), GENTLE)];
//! ```
//!
//! Put them in [`Config::waveforms`](crate::Config::waveforms). A wrong one can harm the glass for
//! good, so one that is out of balance fails to compile, as does one that does not fit:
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

/// Turns [`Phases`](crate::waveform::Phases) into a [`Waveform`](crate::Waveform) for a
/// [`Controller`](crate::panel::Controller). Both are constants, and only the bytes are linked.
///
/// What [`Phases::check`](crate::waveform::Phases::check) refuses fails to compile, with the reason.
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
