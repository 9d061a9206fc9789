//! Facts about each glass, as data.
//!
//! Firmware names a panel by its type, and links only that panel's controller. Host tools pick
//! one at run time with [`find`]. [`define_panel!`](crate::define_panel) adds your own.
//!
//! ```
//! use inkplane::panel::{self, Gdew042z15, Panel};
//!
//! assert_eq!(Gdew042z15.spec().size().width, 400);
//! assert_eq!(panel::by_name("GDEW042Z15"), Some(Gdew042z15.spec()));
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

/// A panel, known by its type (such as [`Gdew042z15`]) or at run time (`&'static Spec`).
pub trait Panel: Copy + sealed::Sealed {
    /// The storage that a [`Frame`](crate::Frame) or [`Display`](crate::Display) has unless it
    /// is given another.
    type Buffer: AsRef<[u8]> + AsMut<[u8]>;

    /// The panel's facts.
    fn spec(&self) -> &'static Spec;
}

/// A panel whose facts are known at compile time. [`define_panel!`](crate::define_panel)
/// implements it.
#[diagnostic::on_unimplemented(
    note = "for a panel that is picked at run time, use `with_buffer`",
    note = "for a board that has been sold with several panels, first call `with_panel`"
)]
pub trait StaticPanel: Copy {
    /// The panel's facts.
    const SPEC: &'static Spec;

    /// `[u8; SPEC.buffer_len()]`.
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

/// The built-in panel with this model name, in any letter case. [`find`] takes other names too.
pub fn by_name(name: &str) -> Option<&'static Spec> {
    ALL.iter()
        .copied()
        .find(|spec| spec.name().eq_ignore_ascii_case(name))
}

/// Defines a panel type from a [`SpecBuilder`](crate::panel::SpecBuilder).
///
/// A description that the controller cannot drive fails to compile, with the reason.
///
/// ```
/// use embedded_graphics::geometry::Size;
/// use inkplane::panel::{Command, Controller, Inks, Panel, Refresh, Spec};
///
/// inkplane::define_panel! {
///     /// 2.13 inch glass whose first pixel is wired to RAM column 8.
///     pub struct Shifted = Spec::builder("shifted", Controller::Ssd1680, Size::new(122, 250), Inks::BlackWhite)
///         .ram_offset(8)
///         .init(&[Command::new(0x01, &[0xf9, 0x00, 0x00]), Command::new(0x3c, &[0x05])])
///         .refresh(Refresh::Full, 3_000, &[])
///         .refresh(Refresh::Differential, 500, &[]);
/// }
///
/// assert_eq!(Shifted.spec().ram_offset(), 8);
/// ```
#[macro_export]
macro_rules! define_panel {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident = $builder:expr;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $name;

        impl $name {
            /// The panel's facts, for use in constants such as buffer lengths.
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
