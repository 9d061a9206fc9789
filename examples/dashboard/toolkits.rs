//! Connects ratatui and buoyant to a display, each with at most three lines of code.

use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use inkplane::panel::{Gdey0213b74, Gdey0213f51, Gdey0213z98, Spec};
use inkplane::picture::RgbView;
use inkplane::preview::Preview;
use inkplane::{Ink, Surface};
use mousefood::{ColorTheme, EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::Terminal;
use ratatui::style::{Color, Stylize};

const PANELS: [&Spec; 3] = [Gdey0213b74::SPEC, Gdey0213z98::SPEC, Gdey0213f51::SPEC];

/// The pixels that differ from the last one, which has the background colour.
fn lettering(preview: &Preview) -> Vec<bool> {
    let inks: Vec<Ink> = preview.emulator().glass().inks().collect();
    inks.iter().map(|ink| Some(ink) != inks.last()).collect()
}

fn with_ratatui(display: Preview, color_theme: ColorTheme, color: Color) -> Preview {
    let mut display = display.into_rgb();
    #[rustfmt::skip]
    let config = EmbeddedBackendConfig { flush_callback: Box::new(|it: &mut RgbView<Preview>| _ = it.flush()), color_theme, ..Default::default() };
    let mut terminal = Terminal::new(EmbeddedBackend::new(&mut display, config)).unwrap();

    (terminal.draw(|frame| frame.render_widget(" Mild, 17".fg(color), frame.area()))).unwrap();
    drop(terminal);
    display.into_inner()
}

#[test]
fn ratatui_text_of_every_colour_shows_on_black_and_on_white() {
    let paper = ColorTheme {
        foreground: Rgb888::BLACK,
        background: Rgb888::WHITE,
        ..ColorTheme::ansi()
    };
    for (spec, theme) in PANELS
        .into_iter()
        .flat_map(|it| [(it, paper), (it, ColorTheme::ansi())])
    {
        let shown = |color| lettering(&with_ratatui(Preview::new(spec), theme, color));
        let plain = shown(Color::Reset);
        assert!(plain.contains(&true));
        // All of the sixteen but black and white.
        for color in (1..15).map(Color::Indexed) {
            assert!(shown(color) == plain, "{color} on {}", spec.name());
        }
    }
}

#[test]
fn a_buoyant_view_shows_in_the_panels_inks() {
    use buoyant::view::prelude::*;
    for (spec, ink) in PANELS.into_iter().zip([Ink::Black, Ink::Red, Ink::Yellow]) {
        let view = Text::new("Mild, 17", &FONT_6X10).foreground_color(Rgb888::YELLOW);
        let mut display = Preview::new(spec);

        let Ok(()) =
            (view.as_drawable(display.size(), Rgb888::BLACK, &mut ())).draw(&mut display.rgb());
        display.flush().unwrap();

        let glass = display.emulator().glass();
        let inked: Vec<Ink> = glass.inks().filter(|&it| it != Ink::White).collect();
        assert!(inked.len() > 40 && inked.iter().all(|&it| it == ink));
    }
}
