//! Draws one scene on four emulated panels: black/white, grey, three-colour and Spectra 6.
//!
//! It saves a PNG of each panel in `target/inks`, and all four together as `all.png`.
//!
//! ```sh
//! cargo run --example inks [-- --out DIR]
//! ```

mod scenes;

use std::env;
use std::error::Error;
use std::path::PathBuf;

use image::imageops::{self, FilterType};
use image::{Rgb, RgbImage};
use inkplane::panel::{Gdep073e01, Gdey075t7, Gdey075t7Gray, Gdey075z08, Spec};
use inkplane::preview::{Look, Preview};

const PANELS: [(&str, &Spec); 4] = [
    ("black-white", Gdey075t7::SPEC),
    ("greys", Gdey075t7Gray::SPEC),
    ("three-colours", Gdey075z08::SPEC),
    ("spectra", Gdep073e01::SPEC),
];

/// `all.png` shows each panel at half its size, which blends the dots as distance does.
const WIDTH: u32 = 400;
const HEIGHT: u32 = 240;
const GAP: u32 = 8;

fn main() -> Result<(), Box<dyn Error>> {
    let out = match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => PathBuf::from("target/inks"),
        [flag, folder] if flag == "--out" => folder.into(),
        _ => return Err("usage: inks [--out DIR]".into()),
    };
    let mut sheet =
        RgbImage::from_pixel(2 * WIDTH + 3 * GAP, 2 * HEIGHT + 3 * GAP, Rgb([38, 42, 48]));
    for (place, (name, spec)) in (0..).zip(PANELS) {
        let (mut preview, path) = (Preview::new(spec), out.join(name).with_extension("png"));
        scenes::lake::draw(&mut preview)?;
        preview.save_upright_png(&path, Look::Paper, 1)?;

        let small = imageops::resize(
            &image::open(&path)?.into_rgb8(),
            WIDTH,
            HEIGHT,
            FilterType::Lanczos3,
        );
        let (x, y) = (
            GAP + place % 2 * (WIDTH + GAP),
            GAP + place / 2 * (HEIGHT + GAP),
        );
        imageops::replace(&mut sheet, &small, x.into(), y.into());
    }
    sheet.save(out.join("all.png"))?;
    println!(
        "Saved a PNG of each panel, and all.png with all four, in {}",
        out.display()
    );
    Ok(())
}
