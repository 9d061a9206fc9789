//! A weather and calendar screen, built with ratatui, on three kinds of panel.
//!
//! ```sh
//! cargo run --example dashboard [-- --out DIR]
//! ```

mod art;
mod day;
mod screen;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use embedded_graphics::pixelcolor::{Rgb888, RgbColor};
use inkplane::Surface;
use inkplane::panel::{Gdep073e01, Gdey075t7, Gdey075z08, Spec};
use inkplane::preview::{Look, Preview};
use mousefood::{ColorTheme, EmbeddedBackend, EmbeddedBackendConfig, TerminalAlignment, fonts};
use ratatui::Terminal;

const PANELS: [&Spec; 3] = [Gdey075t7::SPEC, Gdey075z08::SPEC, Gdep073e01::SPEC];

fn show(spec: &'static Spec, out: &Path) -> Result<(), Box<dyn Error>> {
    let mut display = Preview::new(spec).into_rgb();
    let config = EmbeddedBackendConfig {
        font_regular: fonts::mono_9x18_atlas(),
        font_bold: Some(fonts::mono_9x18_bold_atlas()),
        color_theme: ColorTheme {
            foreground: Rgb888::BLACK,
            background: Rgb888::WHITE,
            ..ColorTheme::ansi()
        },
        horizontal_alignment: TerminalAlignment::Center,
        vertical_alignment: TerminalAlignment::Center,
        ..Default::default()
    };
    Terminal::new(EmbeddedBackend::new(&mut display, config))?
        .draw(|frame| screen::draw(frame, &day::SAMPLE))?;

    let report = display.flush()?;
    let path = out.join(spec.name()).with_extension("png");
    display.save_upright_png(&path, Look::Paper, 1)?;
    println!("{} ({}): {report}", path.display(), spec.inks());
    Ok(())
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let out = match &arguments[..] {
        [] => PathBuf::from("target/dashboard"),
        [flag, folder] if flag == "--out" => folder.into(),
        _ => return Err("usage: dashboard [--out DIR]".into()),
    };
    PANELS.into_iter().try_for_each(|spec| show(spec, &out))
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
