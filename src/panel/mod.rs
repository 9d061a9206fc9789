//! The built-in panels, and how to describe a panel of your own.
//!
//! Each panel is a type, such as [`Gdey042t81`]. Its [`Spec`] holds its size, inks, controller and
//! init sequence. To find the type for the product name on your box, see
//! [Panels](crate::manual::panels). For a ready-made device, start at [`board`](crate::board).
//!
//! | To | Use |
//! |---|---|
//! | Name a panel in firmware, so that only its controller's code is linked | The panel's type |
//! | Choose a panel at run time, from any name that a user may type | [`find`] |
//! | Choose a panel at run time, from its exact model name | [`by_name`] |
//! | List panels | [`search`], [`ALL`] |
//! | Add a panel | [`define_panel!`](crate::define_panel) |
//!
//! ```
//! use inkplane::panel::{self, Gdew042z15, Panel};
//!
//! assert_eq!(Gdew042z15.spec().size().width, 400);
//! assert_eq!(panel::find("Waveshare 4.2 (B) V1"), Ok(Gdew042z15.spec()));
//! ```

mod builder;
mod care;
mod catalog;
mod check;
mod chip;
mod chips;
mod halves;
pub(crate) mod kinds;
pub(crate) mod opcode;
pub(crate) mod pins;
mod search;
mod spec;
mod table_format;
pub(crate) mod waveform;

pub use crate::color::Inks;
pub use builder::SpecBuilder;
pub use care::Care;
pub use catalog::*;
pub use check::SpecError;
pub(crate) use chip::{BorderBits, Chip, Family, RevisionReply, Width, WindowStyle};
pub use chips::Controller;
pub use halves::{Chips, Halves, RowOrder};
pub(crate) use kinds::last_data;
pub use kinds::{Command, Refresh, WindowedRefresh};
pub use pins::{Pull, SelectTiming};
pub use search::{FindError, find, search};
pub(crate) use spec::PowerOn;
pub use spec::{GrayBits, Spec};
pub(crate) use table_format::TableLayout;
pub(crate) use waveform::Waveform;

/// A panel, given either as a type (such as [`Gdew042z15`]) or at run time as a `&'static Spec`.
///
/// This trait is sealed. To add a panel, use [`define_panel!`](crate::define_panel).
pub trait Panel: Copy + sealed::Sealed {
    /// The default storage for this panel's [`Frame`](crate::Frame) or [`Display`](crate::Display).
    type Buffer: AsRef<[u8]> + AsMut<[u8]>;

    /// Returns the panel's description.
    fn spec(&self) -> &'static Spec;
}

/// A panel that is known at compile time, so that a display can hold its frame in an array.
///
/// Every built-in panel type implements this trait. [`define_panel!`](crate::define_panel)
/// implements it for yours.
#[diagnostic::on_unimplemented(
    note = "for a panel that is picked at run time, use `with_buffer`",
    note = "for a board that has been sold with several panels, first call `with_panel`"
)]
pub trait StaticPanel: Copy {
    /// The panel's description.
    const SPEC: &'static Spec;

    /// The array that holds the panel's frame: `[u8; SPEC.buffer_len()]`.
    type Array: sealed::ByteArray;
}

impl<P: StaticPanel> Panel for P {
    type Buffer = P::Array;

    fn spec(&self) -> &'static Spec {
        P::SPEC
    }
}

impl Panel for &'static Spec {
    type Buffer = &'static mut [u8];

    fn spec(&self) -> &'static Spec {
        self
    }
}

pub(crate) mod sealed {
    pub trait ByteArray: AsRef<[u8]> + AsMut<[u8]> {
        const ZERO: Self;
    }

    impl<const N: usize> ByteArray for [u8; N] {
        const ZERO: Self = [0; N];
    }

    pub trait Sealed {}
    impl<P: super::StaticPanel> Sealed for P {}
    impl Sealed for &'static super::Spec {}
}

/// Returns the built-in panel that has exactly this model name, ignoring letter case.
///
/// This function matches only [`Spec::name`]. [`find`] also accepts product names and board names,
/// and explains a failure. `Preview::by_name` accepts the same names as `find`, but returns an
/// emulated display instead of a [`Spec`].
///
/// ```
/// use inkplane::panel::{self, Gdem029t94};
///
/// assert_eq!(panel::by_name("GDEM029T94"), Some(Gdem029t94::SPEC));
/// assert_eq!(panel::by_name("Waveshare 2.9 V2"), None); // a product name needs `find`
/// ```
pub fn by_name(name: &str) -> Option<&'static Spec> {
    ALL.iter()
        .copied()
        .find(|spec| spec.name().eq_ignore_ascii_case(name))
}

/// Defines a panel type from a [`SpecBuilder`](crate::panel::SpecBuilder).
///
/// The new type works wherever a built-in panel does. If the controller cannot drive the panel that
/// you describe, compilation fails with a message that says why.
/// [Adding a panel](crate::manual::adding_a_panel) explains which values to give.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::panel::{Command, Controller, Inks, Refresh, Spec};
/// use inkplane::{TestCard, define_panel, preview::Preview};
///
/// define_panel! {
///     /// A 2.13 inch panel whose first pixel is wired to RAM column 8.
///     pub struct MyPanel =
///         Spec::builder("mypanel", Controller::Ssd1680, Size::new(122, 250), Inks::BlackWhite)
///             .ram_offset(8)
///             .init(&[Command::new(0x01, &[0xf9, 0x00, 0x00]), Command::new(0x3c, &[0x05])])
///             .refresh(Refresh::Full, 3_000, &[])
///             .refresh(Refresh::Differential, 500, &[]);
/// }
///
/// let mut display = Preview::new(MyPanel);
/// TestCard.draw(&mut display)?;
/// assert_eq!(display.flush()?.refresh(), Some(Refresh::Full));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("custom panel", "Model"))]
#[macro_export]
macro_rules! define_panel {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident = $builder:expr;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $name;

        impl $name {
            /// The panel's description. Use it in constants, such as buffer lengths.
            pub const SPEC: &'static $crate::panel::Spec = &match $builder.build() {
                ::core::result::Result::Ok(spec) => spec,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            };
        }

        impl $crate::panel::StaticPanel for $name {
            const SPEC: &'static $crate::panel::Spec = $name::SPEC;
            type Array = [u8; $name::SPEC.buffer_len()];
        }
    };
}
