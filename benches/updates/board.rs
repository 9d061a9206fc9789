//! A departure board's first flush, from a whole frame and in bands of 16 rows.

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, RoundedRectangle};
use inkplane::TriColor::{Black, Red, White};
use inkplane::panel::Gdew042z15;
use inkplane::{Bands, Display, Surface, U8g2Font};
use u8g2_fonts::fonts;
use u8g2_fonts::types::HorizontalAlignment::{Center, Left};

use super::drivers::wiring;
use super::scenes::text::Page;
use super::{Bench, OURS};

static TITLE: U8g2Font = U8g2Font::new::<fonts::u8g2_font_helvB24_tr>();
static TIME: U8g2Font = U8g2Font::new::<fonts::u8g2_font_logisoso78_tn>();
static NOTE: U8g2Font = U8g2Font::new::<fonts::u8g2_font_helvR14_tr>();

fn draw(surface: &mut impl Surface) -> Result<(), Infallible> {
    let banner = Rectangle::new(Point::new(10, 10), Size::new(380, 60));
    RoundedRectangle::with_equal_corners(banner, Size::new_equal(12))
        .into_styled(PrimitiveStyle::with_fill(Red))
        .draw(surface)?;
    surface.write(&TITLE, "Harbour Road", Point::new(200, 52), Center, White);
    surface.write(&TIME, "14:35", Point::new(200, 200), Center, Black);
    surface.write(
        &NOTE,
        "Platform 2, calling at all stations",
        Point::new(20, 270),
        Left,
        Black,
    );
    Ok(())
}

#[inline(never)]
pub(super) fn each(bench: &mut Bench<'_>) {
    let (spec, wire) = (Gdew042z15::SPEC, bench.wire);
    let mut whole = Display::new(Gdew042z15, wiring(spec, wire));
    bench.repeat("board-gdew042z15".into(), OURS, spec.size(), &mut || {
        whole.force_full_refresh();
        let Ok(()) = whole.clear(White).and(draw(&mut whole));
        whole.flush().unwrap();
    });

    let mut rows = [0; Gdew042z15::SPEC.band_len(16)];
    let mut prints = [0; Gdew042z15::SPEC.fingerprints_len()];
    let bands = Bands::new(&mut rows).with_fingerprints(&mut prints);
    let mut banded = Display::banded(Gdew042z15, wiring(spec, wire), bands).unwrap();
    bench.repeat("bands-gdew042z15".into(), OURS, spec.size(), &mut || {
        banded.force_full_refresh();
        banded.flush_scene(|band| draw(band)).unwrap();
    });
}
