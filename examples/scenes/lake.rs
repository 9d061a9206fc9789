//! A forecast under a picture of a lake, in whatever inks the panel has. It is laid out for 800x480.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle};
use inkplane::picture::{InkDither, Palette};
use inkplane::{Ink, Surface, TextTarget, U8g2Font};
use u8g2_fonts::fonts;
use u8g2_fonts::types::HorizontalAlignment::{Center, Left};

use super::text::write;

const TITLE: U8g2Font = U8g2Font::new::<fonts::u8g2_font_fub42_tf>();
const TEXT: U8g2Font = U8g2Font::new::<fonts::u8g2_font_helvB24_tf>();

const WIDTH: u32 = 800;
const SHORE: i32 = 220;
const PICTURE_HEIGHT: i32 = 300;

/// Each day with its highest temperature.
const DAYS: [(&str, i32, Ink); 5] = [
    ("Mon", 12, Ink::Blue),
    ("Tue", 16, Ink::Green),
    ("Wed", 21, Ink::Yellow),
    ("Thu", 27, Ink::Red),
    ("Fri", 18, Ink::Green),
];

pub fn draw(surface: &mut impl Surface) -> Result<(), Infallible> {
    let mut inks = surface.all_inks();
    inks.clear(Ink::White)?;
    let palette = Palette::new(inks.inks());
    landscape(&mut InkDither::ordered(&mut inks, palette))?;
    forecast(&mut inks)
}

fn landscape(
    target: &mut impl DrawTarget<Color = Rgb888, Error = Infallible>,
) -> Result<(), Infallible> {
    let mut rows = |from: i32, to: i32, top: [i32; 3], bottom: [i32; 3]| {
        (from..to).try_for_each(|y| {
            let [r, g, b] = [0, 1, 2]
                .map(|at| (top[at] + (bottom[at] - top[at]) * (y - from) / (to - from)) as u8);
            let row = Rectangle::new(Point::new(0, y), Size::new(WIDTH, 1));
            target.fill_solid(&row, Rgb888::new(r, g, b))
        })
    };
    rows(0, 120, [70, 130, 235], [235, 240, 250])?;
    rows(120, SHORE, [235, 240, 250], [255, 190, 70])?;
    rows(SHORE, PICTURE_HEIGHT, [170, 205, 245], [15, 50, 170])?;
    Circle::with_center(Point::new(560, 135), 110)
        .into_styled(PrimitiveStyle::with_fill(Rgb888::RED))
        .draw(target)?;
    for (peak, height, reach, color) in [
        (330, 120, 260, Rgb888::new(125, 150, 140)),
        (760, 90, 230, Rgb888::new(70, 150, 70)),
        (90, 150, 290, Rgb888::new(20, 90, 30)),
    ] {
        for x in peak - reach..peak + reach {
            // A smooth step, from the foot to the peak.
            let up = 100 - i32::abs(x - peak) * 100 / reach;
            let rise = height * up * up * (300 - 2 * up) / 1_000_000;
            let column = Rectangle::new(Point::new(x, SHORE - rise), Size::new(1, rise as u32));
            target.fill_solid(&column, color)?;
        }
    }
    Ok(())
}

fn forecast(target: &mut impl TextTarget<Color = Ink>) -> Result<(), Infallible> {
    write(
        target,
        &TITLE,
        "Lakeside",
        Point::new(24, 380),
        Left,
        Ink::Black,
    );
    write(
        target,
        &TEXT,
        "Hot on Thursday",
        Point::new(26, 435),
        Left,
        Ink::Red,
    );
    for (x, (day, degrees, ink)) in (360..).step_by(88).zip(DAYS) {
        let style = PrimitiveStyleBuilder::new()
            .fill_color(ink)
            .stroke_color(Ink::Black);
        let top = 430 - 3 * degrees;
        Rectangle::with_corners(Point::new(x, top), Point::new(x + 60, 430))
            .into_styled(style.stroke_width(2).build())
            .draw(target)?;
        write(
            target,
            &TEXT,
            format_args!("{degrees}°"),
            Point::new(x + 33, top - 9),
            Center,
            Ink::Black,
        );
        write(
            target,
            &TEXT,
            day,
            Point::new(x + 30, 466),
            Center,
            Ink::Black,
        );
    }
    Ok(())
}
