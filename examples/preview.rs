//! Shows a shelf label, the test card and two kinds of dithering in the preview window.
//!
//! It needs SDL2.
//!
//! ```sh
//! cargo run --example preview --features window [-- PANEL]
//! ```

mod scenes;

use std::convert::Infallible;
use std::error::Error;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use inkplane::panel::Spec;
use inkplane::picture::{InkCarry, InkDither, Palette};
use inkplane::preview::{Preview, Window};
use inkplane::{Surface, TestCard};
use scenes::label::{self, NEW_PRICE, PRICE};

const KEYS: &str = "\
1      Show the shelf label.
2      Show the test card.
3      Show ordered dithering.
4      Show dithering by error diffusion.
Space  Change the label's price. The flush sends only the changed area.
Any other letter redraws the same image, so the flush sends nothing.";

#[derive(Clone, Copy)]
enum Page {
    Label,
    TestCard,
    Ordered,
    Diffusion,
}

fn main() -> Result<(), Box<dyn Error>> {
    let name: String = std::env::args().nth(1).unwrap_or("gdew042z15".into());
    let spec: &'static Spec = Preview::by_name(&name)?.spec();
    println!("{KEYS}");

    let (mut page, mut on_offer) = (Page::Label, false);
    let window = Window::new(spec).with_rotation(scenes::landscape(spec));
    window.run_with_keys(|display, key| {
        match key {
            Some('1') => page = Page::Label,
            Some('2') => page = Page::TestCard,
            Some('3') => page = Page::Ordered,
            Some('4') => page = Page::Diffusion,
            Some(' ') => on_offer = !on_offer,
            _ => {}
        }
        let palette = Palette::new(display.spec().inks());
        match page {
            Page::Label => label::draw(display, if on_offer { NEW_PRICE } else { PRICE }),
            Page::TestCard => {
                TestCard.draw_in_all_inks(display);
                Ok(())
            }
            Page::Ordered => sunset(&mut InkDither::ordered(&mut display.all_inks(), palette)),
            Page::Diffusion => {
                let mut row = vec![InkCarry::ZERO; display.size().width as usize];
                let mut inks = display.all_inks();
                let target = InkDither::diffusion(&mut inks, palette, &mut row);
                sunset(&mut target.expect("the row is as long as the display is wide"))
            }
        }
    })?;
    Ok(())
}

/// A red sun in a glowing sky, behind grey hills.
fn sunset(
    target: &mut impl DrawTarget<Color = Rgb888, Error = Infallible>,
) -> Result<(), Infallible> {
    let area = target.bounding_box();
    let (width, height) = (area.size.width as f32, area.size.height as f32);
    let colors = area.points().map(|point| {
        let (x, y) = (
            (point.x as f32 - width / 2.0) / height,
            point.y as f32 / height,
        );
        let ridge = |hill: f32| 0.55 + 0.13 * hill + 0.05 * (x * (5.0 + hill) + 2.0 * hill).sin();
        let from_sun: f32 = (x - 0.15).hypot(y - 0.4);
        match [2.0, 1.0, 0.0].into_iter().find(|&hill| y > ridge(hill)) {
            Some(hill) => {
                let grey = (130.0 - 55.0 * hill + 450.0 * (y - ridge(hill))) as u8;
                Rgb888::new(grey, grey, grey)
            }
            None if from_sun < 0.15 => Rgb888::RED,
            None => {
                let pale = (90.0 + 300.0 * from_sun) as u8;
                Rgb888::new(255, pale, pale)
            }
        }
    });
    target.fill_contiguous(&area, colors)
}
