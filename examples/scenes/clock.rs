//! A 24-hour clock over a ruler of the day, for any panel, long side across.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkplane::TriColor::{Black, Red, White};
use inkplane::U8g2Font;
use u8g2_fonts::fonts;
use u8g2_fonts::types::HorizontalAlignment::{Center, Left};

use super::text::{Page, height, width};

const MINUTES_A_DAY: u32 = 24 * 60;

static LARGE: U8g2Font = U8g2Font::new::<fonts::u8g2_font_logisoso78_tn>();
static MEDIUM: U8g2Font = U8g2Font::new::<fonts::u8g2_font_logisoso42_tn>();
static SMALL: U8g2Font = U8g2Font::new::<fonts::u8g2_font_helvB10_tn>();

/// Minutes since midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeOfDay(u32);

impl TimeOfDay {
    /// Reads `HH:MM`.
    pub const fn parse(text: &str) -> Option<Self> {
        let &[
            h @ b'0'..=b'2',
            hh @ b'0'..=b'9',
            b':',
            m @ b'0'..=b'5',
            mm @ b'0'..=b'9',
        ] = text.as_bytes()
        else {
            return None;
        };
        let hours: u32 = ((h - b'0') * 10 + (hh - b'0')) as u32;
        let minutes: u32 = ((m - b'0') * 10 + (mm - b'0')) as u32;
        if hours < 24 {
            Some(Self(hours * 60 + minutes))
        } else {
            None
        }
    }

    /// The time `minutes` later.
    pub const fn after(self, minutes: u32) -> Self {
        Self((self.0 + minutes % MINUTES_A_DAY) % MINUTES_A_DAY)
    }
}

/// Clears `target` and draws the clock on it.
pub fn draw(target: &mut impl Page, time: TimeOfDay) -> Result<(), Infallible> {
    const RULER_HEIGHT: i32 = 32;
    let Size {
        width: across,
        height: down,
    } = target.bounding_box().size;
    let font: &U8g2Font = if across >= 250 && down >= 150 {
        &LARGE
    } else {
        &MEDIUM
    };
    let gap: i32 = (down as i32 - height(font) - RULER_HEIGHT) / 3;
    let digits: i32 = width(font, "00:00");
    let at = Point::new((across as i32 - digits) / 2, gap + height(font));

    target.clear(White)?;
    // From a fixed left edge, so that a new minute leaves the other digits alone.
    let (hours, minutes) = (time.0 / 60, time.0 % 60);
    target.write(
        font,
        format_args!("{hours:02}:{minutes:02}"),
        at,
        Left,
        Black,
    );
    let hour_width: i32 = (across as i32 - 24) / 24;
    let left: i32 = (across as i32 - 24 * hour_width) / 2;
    ruler(target, Point::new(left, at.y + gap), hour_width, time)
}

/// A bar that fills through the day, over a mark for each hour.
fn ruler(
    target: &mut impl Page,
    at: Point,
    hour_width: i32,
    time: TimeOfDay,
) -> Result<(), Infallible> {
    let bar = Rectangle::new(at, Size::new(24 * hour_width as u32 + 1, 12));
    let inside: Rectangle = bar.offset(-2);
    let past = Size::new(
        inside.size.width * time.0 / MINUTES_A_DAY,
        inside.size.height,
    );
    target.fill_solid(&bar, Black)?;
    target.fill_solid(&bar.offset(-1), White)?;
    target.fill_solid(&Rectangle::new(inside.top_left, past), Red)?;
    for hour in 0..=24 {
        let mark: Point = at + Point::new(hour * hour_width, bar.size.height as i32);
        let numbered: bool = hour % 6 == 0;
        let size = Size::new(1, if numbered { 6 } else { 3 });
        target.fill_solid(&Rectangle::new(mark, size), Black)?;
        if numbered {
            let below: Point = mark + Point::new(0, 9 + height(&SMALL));
            target.write(&SMALL, format_args!("{hour}"), below, Center, Black);
        }
    }
    Ok(())
}
