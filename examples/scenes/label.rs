//! A shelf label that lays itself out for any panel, long side across.

use core::convert::Infallible;

use embedded_graphics::image::Image;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle, RoundedRectangle};
use inkplane::TriColor::{self, Black, Red, White};
use inkplane::{Surface, U8g2Font};
use tinybmp::Bmp;
use u8g2_fonts::fonts;
use u8g2_fonts::types::HorizontalAlignment::{Center, Left, Right};

use super::barcode;
pub use super::text::Pence;
use super::text::{Page, height, width};

/// The usual price, and the one on offer.
pub const PRICE: Pence = Pence(249);
pub const NEW_PRICE: Pence = Pence(189);

const NAME: &str = "Braeburn Apples";
const DETAIL: &str = "Class I, 750 g bag";
const SLOGAN: &str = "PICK OF THE WEEK";
const GRAMS: u32 = 750;
const NOTES: [&str; 3] = ["Crisp and sweet", "Grown in Kent", "Paper bag"];
/// From the range that is set aside for use inside a shop.
const EAN: &str = "2004711003754";

/// The sizes that go together on one class of panel.
struct Style {
    margin: i32,
    logo: &'static [u8],
    name: U8g2Font,
    text: U8g2Font,
    small: U8g2Font,
    price: U8g2Font,
    bar_width: u32,
}

macro_rules! style {
    ($margin:literal, $logo:literal, $name:ident, $text:ident, $small:ident, $price:ident, $bar:literal) => {
        Style {
            margin: $margin,
            logo: include_bytes!(concat!("../../assets/logo-", $logo, ".bmp")),
            name: U8g2Font::new::<fonts::$name>(),
            text: U8g2Font::new::<fonts::$text>(),
            small: U8g2Font::new::<fonts::$small>(),
            price: U8g2Font::new::<fonts::$price>(),
            bar_width: $bar,
        }
    };
}

/// Each style with the smallest size that it fits, largest first.
#[rustfmt::skip]
static STYLES: [(Size, Style); 5] = [
    (Size::new(600, 384), style!(20, 80, u8g2_font_fub35_tf, u8g2_font_helvR18_tf, u8g2_font_helvR14_tf, u8g2_font_logisoso92_tn, 2)),
    (Size::new(400, 240), style!(12, 48, u8g2_font_helvB24_tf, u8g2_font_helvR14_tf, u8g2_font_helvR12_tf, u8g2_font_logisoso58_tn, 1)),
    (Size::new(320, 200), style!(10, 48, u8g2_font_helvB18_tf, u8g2_font_helvR12_tf, u8g2_font_helvR10_tf, u8g2_font_logisoso54_tn, 1)),
    (Size::new(250, 122), style!(6, 28, u8g2_font_helvB14_tf, u8g2_font_helvR08_tf, u8g2_font_helvR08_tf, u8g2_font_logisoso38_tn, 1)),
    (Size::new(0, 0), style!(4, 28, u8g2_font_helvB12_tf, u8g2_font_helvR08_tf, u8g2_font_helvR08_tf, u8g2_font_logisoso26_tn, 1)),
];

/// Clears `target` and draws the label on it.
pub fn draw(target: &mut impl Page, price: Pence) -> Result<(), Infallible> {
    let size: Size = target.bounding_box().size;
    let [.., (_, smallest)] = &STYLES;
    let style: &Style = STYLES
        .iter()
        .find(|(least, _)| size.width >= least.width && size.height >= least.height)
        .map_or(smallest, |(_, style)| style);
    let page: Rectangle = target.bounding_box().offset(-style.margin);

    target.clear(White)?;
    if size.width < 150 {
        // There is room for the name and the price alone.
        let baseline: Point = page.top_left + Point::new(0, height(&style.text));
        target.write(&style.text, NAME, baseline, Left, Black);
        let corner = baseline + Point::new(0, style.margin);
        let tag = Rectangle::with_corners(corner, page.top_left + page.size - Point::new(1, 1));
        return price_tag(target, style, tag, price);
    }
    let top: i32 = heading(target, style, page)? + style.margin;
    let end: Point = page.top_left + page.size;
    // A scanner needs a quiet zone beside the bars.
    let middle: i32 = page.top_left.x + ((barcode::MODULES + 7) * style.bar_width) as i32;
    let middle: i32 = middle.max(page.top_left.x + page.size.width as i32 * 2 / 5);
    let column = |left: i32, right: i32| {
        Rectangle::with_corners(Point::new(left, top), Point::new(right - 1, end.y - 1))
    };
    details(target, style, column(page.top_left.x, middle))?;
    price_tag(target, style, column(middle, end.x), price)
}

/// The label, with a stripe of each of the panel's inks along its top edge.
pub fn draw_with_inks(surface: &mut impl Surface, price: Pence) -> Result<(), Infallible> {
    draw(surface, price)?;
    let mut target = surface.all_inks();
    let inks = target.inks().list();
    let size = Size::new(target.size().width / inks.len() as u32, 3);
    (0..).zip(inks).try_for_each(|(place, &ink)| {
        target.fill_solid(
            &Rectangle::new(Point::new(place * size.width as i32, 0), size),
            ink,
        )
    })
}

/// Draws the name, the logo and a rule, and says where they end.
fn heading(target: &mut impl Page, style: &Style, page: Rectangle) -> Result<i32, Infallible> {
    let Point { x: left, y: top } = page.top_left;
    let mut bottom: i32 = top + height(&style.name);
    target.write(&style.name, NAME, Point::new(left, bottom), Left, Black);
    bottom += height(&style.text) * 7 / 4;
    target.write(&style.text, DETAIL, Point::new(left, bottom), Left, Black);
    if let Ok(logo) = Bmp::<TriColor>::from_slice(style.logo) {
        let at = Point::new(
            left + page.size.width as i32 - logo.size().width as i32,
            top,
        );
        Image::new(&logo, at).draw(target)?;
        bottom = bottom.max(top + logo.size().height as i32);
    }
    bottom += style.margin.max(4) * 3 / 4;
    let rule = Size::new(page.size.width, 1 + style.margin as u32 / 8);
    target.fill_solid(&Rectangle::new(Point::new(left, bottom), rule), Black)?;
    Ok(bottom + rule.height as i32)
}

/// Draws as many notes as fit, over the barcode.
fn details(target: &mut impl Page, style: &Style, area: Rectangle) -> Result<(), Infallible> {
    let Point { x: left, y: top } = area.top_left;
    let bottom: i32 = top + area.size.height as i32;
    let bars_width: i32 = (barcode::MODULES * style.bar_width) as i32;
    let [.., (_, smallest)] = &STYLES;
    let fits: bool = width(&style.small, EAN) <= bars_width;
    let digits: &U8g2Font = if fits { &style.small } else { &smallest.small };
    target.write(
        digits,
        EAN,
        Point::new(left + bars_width / 2, bottom),
        Center,
        Black,
    );
    let bars_bottom: i32 = bottom - height(digits) - 3;

    let roomy: bool =
        area.size.width as i32 > width(&style.text, NOTES[0]) + 2 * height(&style.text);
    let font: &U8g2Font = if roomy { &style.text } else { &style.small };
    let (line, dot) = (height(font) * 2, height(font) * 2 / 3);
    let mut y: i32 = top;
    for note in NOTES {
        if y + line + bars_width / 4 > bars_bottom {
            break;
        }
        Circle::new(
            Point::new(left, y + (height(font) - dot + 1) / 2),
            dot as u32,
        )
        .into_styled(PrimitiveStyle::with_fill(Red))
        .draw(target)?;
        target.write(
            font,
            note,
            Point::new(left + dot * 2, y + height(font)),
            Left,
            Black,
        );
        y += line;
    }
    let bars_top: i32 = y.max(bars_bottom - bars_width * 3 / 5);
    let bars_height: u32 = (bars_bottom - bars_top).max(0) as u32;
    match EAN.as_bytes().first_chunk() {
        Some(digits) => barcode::draw(
            target,
            digits,
            Point::new(left, bars_top),
            style.bar_width,
            bars_height,
        ),
        None => Ok(()),
    }
}

fn price_tag(
    target: &mut impl Page,
    style: &Style,
    area: Rectangle,
    price: Pence,
) -> Result<(), Infallible> {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(style.margin as u32))
        .into_styled(PrimitiveStyle::with_fill(Red))
        .draw(target)?;
    let (big, small) = (height(&style.price), height(&style.text));
    let room: i32 = area.size.height as i32 - big - small;
    let gap: i32 = (room / 3).min(small * 3 / 2);
    let mut at = Point::new(area.center().x, area.top_left.y + (room - gap) / 2 + big);
    if room > 7 * small && width(&style.text, SLOGAN) + small < area.size.width as i32 {
        at.y += small;
        let above = Point::new(at.x, at.y - big - gap);
        target.write(&style.text, SLOGAN, above, Center, White);
    }
    // Every digit has the width of a zero, so a new price leaves the rest of the tag alone.
    let digits: i32 = width(&style.price, if price.0 < 1_000 { "0.00" } else { "00.00" });
    let left: i32 = at.x - (digits - width(&style.name, "£")) / 2;
    target.write(
        &style.name,
        "£",
        Point::new(left - 1, at.y - big + height(&style.name)),
        Right,
        White,
    );
    target.write(
        &style.price,
        format_args!("{price}"),
        Point::new(left, at.y),
        Left,
        White,
    );
    let per_kg = Pence((price.0.saturating_mul(1_000).saturating_add(GRAMS / 2)) / GRAMS);
    let below = Point::new(
        at.x - width(&style.text, "£0.00 per kg") / 2,
        at.y + gap + small,
    );
    target.write(
        &style.text,
        format_args!("£{per_kg} per kg"),
        below,
        Left,
        White,
    );
    Ok(())
}
