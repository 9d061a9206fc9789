//! An e-reader on an emulated Xteink X4, with anti-aliased pages that turn without flashing.
//!
//! It turns the pages, moves a cursor through a menu, and saves each screen as a PNG in
//! `target/reader`.
//!
//! ```sh
//! cargo run --example reader [-- --out DIR]
//! ```

use std::convert::Infallible;
use std::env;
use std::error::Error;
use std::path::PathBuf;

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyleBuilder, Rectangle};
use inkplane::panel::Gdeq0426t82Gray;
use inkplane::preview::{Look, Preview};
use inkplane::{Refresh, Surface, TriColor, board};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

const STORY: &str = include_str!("reader.txt");
const MENU: [&str; 3] = ["Go on reading", "Back to the start", "Clean the screen"];

/// Text is drawn at twice its size, and four of its dots make one grey pixel.
const FONT: FontRenderer = FontRenderer::new::<fonts::u8g2_font_fur42_tr>();
const MARGIN: i32 = 24;
const LINE_HEIGHT: i32 = 36;
const PAGE: Size = Size::new(480, 800);
const LINES_ON_A_PAGE: usize = 20;

fn main() -> Result<(), Box<dyn Error>> {
    let out = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => PathBuf::from("target/reader"),
        [flag, folder] if flag == "--out" => folder.into(),
        _ => return Err("usage: reader [--out DIR]".into()),
    };
    // On the device this is `board::XTEINK_X4.with_panel(Gdeq0426t82Gray).display(bus)`.
    let mut display = Preview::new(Gdeq0426t82Gray);
    display.set_rotation(board::XTEINK_X4.upright().unwrap_or_default());
    (display.emulator()).configure(|setup| setup.spi_hz = 20_000_000);
    let mut config = *display.config();
    config.refresh = Some(Refresh::Differential);
    config.care.full_after = Some(15);
    display.set_config(config)?;

    let show = |display: &mut Preview, name: &str| -> Result<(), Box<dyn Error>> {
        let start = display.emulator().now();
        let report = display.flush()?;
        let ms = (display.emulator().now() - start).as_millis();
        println!("{name}: {report}, {ms} ms");
        Ok(display.save_upright_png(out.join(name).with_extension("png"), Look::Paper, 1)?)
    };

    let lines = wrap(STORY);
    let pages: Vec<&[String]> = lines.chunks(LINES_ON_A_PAGE).collect();
    for (number, page) in (1..).zip(&pages) {
        draw_page(&mut display, page, number);
        show(&mut display, &format!("page-{number}"))?;
    }

    draw_menu(&mut display);
    for choice in 0..MENU.len() {
        display.invert_area(&menu_row(choice));
        // Moving the cursor must not flash, even if a cleaning is due.
        display.set_next_refresh(Refresh::Differential)?;
        show(&mut display, &format!("menu-{}", choice + 1))?;
        display.invert_area(&menu_row(choice));
    }

    draw_page(&mut display, pages[0], 1);
    display.set_next_refresh(Refresh::Full)?;
    show(&mut display, "cleaned")?;
    Ok(display.sleep()?)
}

/// Breaks `text` into lines that fit the page.
fn wrap(text: &str) -> Vec<String> {
    let fits = |line: &str| {
        let size = FONT.get_rendered_dimensions(line, Point::zero(), VerticalPosition::Top);
        size.is_ok_and(|size| size.advance.x / 2 <= PAGE.width as i32 - 2 * MARGIN)
    };
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::from("  ");
        for word in paragraph.split(' ') {
            line = match format!("{line} {word}") {
                longer if fits(&longer) => longer,
                _ => {
                    lines.push(line);
                    word.into()
                }
            };
        }
        lines.push(line);
    }
    lines
}

fn draw_page(surface: &mut impl Surface, lines: &[String], number: usize) {
    let Ok(()) = surface.clear(TriColor::White);
    for (index, line) in (0..).zip(lines) {
        write(
            surface,
            line,
            Point::new(MARGIN, MARGIN + index * LINE_HEIGHT),
        );
    }
    write(surface, &number.to_string(), Point::new(232, 756));
}

fn menu_row(index: usize) -> Rectangle {
    Rectangle::new(Point::new(80, 310 + 60 * index as i32), Size::new(320, 56))
}

fn draw_menu(surface: &mut impl Surface) {
    let style = (PrimitiveStyleBuilder::new().fill_color(TriColor::White))
        .stroke_color(TriColor::Black)
        .stroke_width(4);
    let outline = Rectangle::new(Point::new(68, 298), Size::new(344, 200));
    let Ok(()) = outline.into_styled(style.build()).draw(surface);
    for (index, text) in MENU.into_iter().enumerate() {
        write(surface, text, menu_row(index).top_left + Point::new(20, 14));
    }
}

/// Writes one anti-aliased line.
fn write(surface: &mut impl Surface, text: &str, top_left: Point) {
    let mut coverage = Coverage(vec![
        0;
        (Coverage::SIZE.width * Coverage::SIZE.height) as usize
    ]);
    let ink = FontColor::Transparent(BinaryColor::On);
    // A missing glyph ends the line.
    _ = FONT.render(
        text,
        Point::new(0, 2),
        VerticalPosition::Top,
        ink,
        &mut coverage,
    );
    let points = Rectangle::new(top_left, Coverage::SIZE).points();
    let inked = points.zip(coverage.0).filter(|&(_, dots)| dots > 0);
    let pixels = inked
        .map(|(point, dots)| Pixel(point, Gray2::new([3, 2, 1, 0, 0][usize::from(dots.min(4))])));
    let Ok(()) = surface.grays().draw_iter(pixels);
}

/// For each pixel of a line, how many of its four dots are inked.
struct Coverage(Vec<u8>);

impl Coverage {
    const SIZE: Size = Size::new(PAGE.width, LINE_HEIGHT as u32);
}

impl OriginDimensions for Coverage {
    fn size(&self) -> Size {
        Self::SIZE * 2
    }
}

impl DrawTarget for Coverage {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        dots: I,
    ) -> Result<(), Infallible> {
        let area = self.bounding_box();
        for Pixel(dot, _) in dots.into_iter().filter(|dot| area.contains(dot.0)) {
            self.0[(dot.y / 2 * PAGE.width as i32 + dot.x / 2) as usize] += 1;
        }
        Ok(())
    }
}
