//! Shows a shelf label on emulated panels, through the real driver.
//!
//! On each panel it shows the label, changes the price, and draws the same label again. It prints
//! what each flush sent, and saves PNGs and a trace of the SPI traffic in `target/shelf_label`.
//!
//! ```sh
//! cargo run --example shelf_label                           # five panels
//! cargo run --example shelf_label -- --all                  # every panel
//! cargo run --example shelf_label -- --out DIR gdey075t7    # the named panels, saved in DIR
//! ```

mod scenes;

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use inkplane::emulator::{Emulator, Stats, trace};
use inkplane::panel::{self, Spec};
use inkplane::preview::{self, Look};
use inkplane::{Display, Report};
use scenes::label::{self, NEW_PRICE, PRICE};

const USAGE: &str = "usage: shelf_label [--out DIR] [--all | PANEL...]";

/// The panels whose datasheets the driver was written from. They cover every controller family
/// except the one for four colours or more.
const USUAL: [&Spec; 5] = [
    panel::Epd3in52b::SPEC,
    panel::Gdew0213z16::SPEC,
    panel::Gdew042z15::SPEC,
    panel::Gdew0583t7::SPEC,
    panel::Waa0270a2::SPEC,
];

/// Like `println!`, but the pictures are still made if the reader has gone, as `head` does.
macro_rules! say {
    ($($text:tt)*) => {
        _ = writeln!(io::stdout(), $($text)*)
    };
}

fn show(spec: &'static Spec, out: &Path) -> Result<(), Box<dyn Error>> {
    let emulator = Emulator::new(spec);
    emulator.record();
    let buffer: Vec<u8> = vec![0; spec.buffer_len()];
    let mut display = Display::with_buffer(spec, preview::bus(&emulator), buffer)?;
    display.set_rotation(scenes::landscape(spec));

    say!(
        "{} ({}, {}, {})",
        spec.name(),
        spec.size(),
        spec.inks(),
        spec.controller()
    );
    for (step, price) in [
        ("first label", PRICE),
        ("new price", NEW_PRICE),
        ("same again", NEW_PRICE),
    ] {
        // The whole label is drawn anew each time. The flush finds what changed.
        label::draw(&mut display, price)?;
        let report: Report = display.flush()?;
        let stats: Stats = emulator.take_stats();
        say!(
            "  {step:<12} {report}, {:.1} s",
            stats.elapsed.as_secs_f32()
        );
    }
    display.sleep()?;

    if let Some(misuse) = emulator.finish().first() {
        return Err(format!("{}: {misuse}", spec.name()).into());
    }
    let file = |extension: &str| -> PathBuf { out.join(spec.name()).with_extension(extension) };
    fs::write(file("png"), preview::to_png(&emulator, Look::Pure))?;
    let upright = preview::to_upright_png(&emulator, Look::Paper, display.rotation(), 1);
    fs::write(file("upright.png"), upright)?;
    fs::write(file("trace"), trace::to_text(&emulator.take_trace()))?;
    Ok(())
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut out = PathBuf::from("target/shelf_label");
    let mut panels: Vec<&'static Spec> = Vec::new();
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match &*argument.to_string_lossy() {
            "--out" => out = arguments.next().ok_or(USAGE)?.into(),
            "--all" => panels.extend(panel::ALL),
            "--help" | "-h" => {
                say!("{USAGE}");
                return Ok(());
            }
            name => {
                panels.push(panel::find(name).map_err(|error| format!("{name}: {error}\n{USAGE}"))?)
            }
        }
    }
    if panels.is_empty() {
        panels.extend(USUAL);
    }
    fs::create_dir_all(&out).map_err(|error| format!("{}: {error}", out.display()))?;
    for spec in panels {
        show(spec, &out)?;
    }
    say!(
        "Saved the label upright (.upright.png) and at rotation 0 (.png), and the SPI traffic (.trace), in {}",
        out.display()
    );
    Ok(())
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
