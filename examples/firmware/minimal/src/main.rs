//! A screen as people write one: the program whose flash is measured.

#![no_std]
#![no_main]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use inkplane::{Bus, Display, Rotation, TriColor};
use minimal::{Busy, DataCommand, Delay, Glass, Register, Reset, Spi};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = Bus::four_wire(Spi, DataCommand {}, Reset {}, Busy {}, Delay);
    let mut display = Display::new(Glass, bus);
    display.set_rotation(Rotation::Deg90);

    loop {
        let Ok(()) = draw(&mut display);
        // A failure needs no repair: the next round puts the glass right.
        _ = display.flush();
        _ = display.sleep();
        cortex_m::asm::wfi();
    }
}

/// The shapes come from a sensor, so the compiler cannot clip them beforehand.
fn draw<D: DrawTarget<Color = TriColor>>(target: &mut D) -> Result<(), D::Error> {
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
