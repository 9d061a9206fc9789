//! Other crates' draw targets as surfaces. They hide their pixels, so they have no fast paths.

use core::convert::Infallible;

use embedded_graphics::draw_target::{Clipped, Cropped, DrawTarget, Translated};
use embedded_graphics::geometry::Point;
use embedded_graphics::mock_display::MockDisplay;

use super::canvas::Canvas;
use super::surface::{Sealed, Surface};
use crate::color::{Ink, Inks, TriColor};
use crate::frame::storage::geometry::Geometry;

const NO_PIXELS: Geometry = Geometry {
    width: 0,
    height: 0,
    inks: Inks::BlackWhiteRed,
};

macro_rules! plain_surface {
    ($target:ty $(, over $parent:ident)?) => {
        impl$(<$parent: DrawTarget<Color = TriColor, Error = Infallible>>)? Sealed for $target {
            const HAS_CANVAS: bool = false;

            fn inks_of(_: &Self) -> Inks {
                NO_PIXELS.inks
            }

            fn canvas_of(_: &mut Self) -> Canvas<'_> {
                Canvas::empty(NO_PIXELS)
            }

            fn ink_of(_: &Self, _: Point) -> Option<Ink> {
                None
            }
        }

        impl$(<$parent: DrawTarget<Color = TriColor, Error = Infallible>>)? Surface for $target {}
    };
}

plain_surface!(Translated<'_, D>, over D);
plain_surface!(Clipped<'_, D>, over D);
plain_surface!(Cropped<'_, D>, over D);
plain_surface!(MockDisplay<TriColor>);
#[cfg(all(feature = "preview", not(target_os = "none")))]
plain_surface!(embedded_graphics_simulator::SimulatorDisplay<TriColor>);
