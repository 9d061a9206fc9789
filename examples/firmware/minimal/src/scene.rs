//! The screen that every program here draws.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use inkplane::TriColor;

use crate::Register;

/// The shapes come from a sensor, so the compiler cannot clip them beforehand.
pub fn draw<D: DrawTarget<Color = TriColor>>(target: &mut D) -> Result<(), D::Error> {
    let length = || Register::Sensor.read();
    let point = || Point::new(length() as i32, length() as i32);

    target.clear(TriColor::White)?;
    Rectangle::new(point(), Size::new(length(), length()))
        .into_styled(PrimitiveStyle::with_fill(TriColor::Black))
        .draw(target)?;
    Line::new(point(), point())
        .into_styled(PrimitiveStyle::with_stroke(TriColor::Black, 1))
        .draw(target)?;
    Circle::new(point(), length())
        .into_styled(PrimitiveStyle::with_fill(TriColor::Red))
        .draw(target)?;
    let style = MonoTextStyle::new(&FONT_6X10, TriColor::Black);
    Text::new("Hello, ink", Point::new(4, 12), style).draw(target)?;
    Ok(())
}
