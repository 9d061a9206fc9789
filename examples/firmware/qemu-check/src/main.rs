//! Reads the QEMU firmware's trace from standard input and replays it in the emulator. After each
//! flush the image must equal the same scene drawn here, on a whole frame.

#[path = "../../../scenes/mod.rs"]
mod scenes;

use std::error::Error;
use std::io;
use std::process::ExitCode;

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use inkplane::emulator::{Emulator, Misuse, Stats};
use inkplane::panel::{Gdep073e01, Gdew042z15, Gdew0583t7, Spec};
use inkplane::{Frame, Rotation, Surface};
use scenes::label::{self, NEW_PRICE, PRICE, Pence};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let checked: Result<()> = io::read_to_string(io::stdin())
        .map_err(Into::into)
        .and_then(|trace| {
            [Gdew042z15::SPEC, Gdew0583t7::SPEC, Gdep073e01::SPEC]
                .into_iter()
                .try_for_each(|spec| {
                    check(spec, &trace).map_err(|error| format!("{}: {error}", spec.name()).into())
                })
        });
    match checked {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn check(spec: &'static Spec, trace: &str) -> Result<()> {
    let run: &str = trace
        .split("# panel ")
        .find_map(|run| run.strip_prefix(spec.name()))
        .ok_or("the trace has no run on this panel")?;
    // Each part begins with the rest of the comment that ended the one before.
    let parts: Vec<String> = run
        .split("# flushed")
        .map(|part| format!("#{part}"))
        .collect();
    let [first, change, again, sleep] = &parts[..] else {
        return Err("the run does not have three flushes".into());
    };
    let emulator = Emulator::new(spec);
    let whole: Stats = flush(&emulator, first, PRICE)?;
    let partial: Stats = flush(&emulator, change, NEW_PRICE)?;
    if partial.bytes > whole.bytes / 4 {
        return Err(format!("the new price took {} bytes", partial.bytes).into());
    }
    if !again.lines().all(|line| line.starts_with('#')) {
        return Err("drawing the same again used the bus".into());
    }
    emulator.replay(sleep.as_bytes())?;
    let misuse: Vec<Misuse> = emulator.finish();
    if let Some(misuse) = misuse.first() {
        return Err(format!("misuse: {misuse}").into());
    }
    if !emulator.is_asleep() {
        return Err("the controller was left awake".into());
    }
    println!(
        "{}: the image equals the scene, with no misuse; {} bytes, {} for the new price, 0 for the same again",
        spec.name(),
        whole.bytes,
        partial.bytes
    );
    Ok(())
}

/// Replays one flush, which must leave the label with `price` on the panel.
fn flush(emulator: &Emulator, trace: &str, price: Pence) -> Result<Stats> {
    emulator.replay(trace.as_bytes())?;
    let spec: &'static Spec = emulator.spec();
    let mut frame = Frame::with_buffer(spec, vec![0; spec.buffer_len()])?;
    frame.set_rotation(scenes::landscape(spec));
    label::draw_with_inks(&mut frame, price)?;
    frame.set_rotation(Rotation::Deg0);

    let (glass, drawn) = (emulator.glass(), frame.all_inks());
    let differs = |&point: &Point| glass.ink(point) != drawn.pixel(point);
    match drawn.bounding_box().points().filter(differs).count() {
        0 => Ok(emulator.take_stats()),
        count => Err(format!(
            "the image differs from the label at £{price} in {count} of its pixels"
        )
        .into()),
    }
}
