//! Pixel colours, and the sets of inks that panels have.

mod code;
mod ink;
mod inks;
mod tri_color;

pub use ink::Ink;
pub use inks::Inks;
pub use tri_color::TriColor;

/// Converts both ways between a colour type and the smaller RGB types, as it does with `Rgb888`.
macro_rules! convert_through_rgb888 {
    ($color:ty) => {
        $crate::color::convert_through_rgb888!($color: Rgb555, Rgb565, Bgr555, Bgr565, Bgr888);
    };
    ($color:ty: $($other:ident),*) => {$(
        impl From<embedded_graphics::pixelcolor::$other> for $color {
            #[inline]
            fn from(color: embedded_graphics::pixelcolor::$other) -> Self {
                Rgb888::from(color).into()
            }
        }

        impl From<$color> for embedded_graphics::pixelcolor::$other {
            #[inline]
            fn from(color: $color) -> Self {
                Rgb888::from(color).into()
            }
        }
    )*};
}
use convert_through_rgb888;
