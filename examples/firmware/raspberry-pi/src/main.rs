//! The shelf label on a Raspberry Pi: it shows the label, and then changes the price.

#[path = "../../../scenes/mod.rs"]
mod scenes;
mod wiring;

use std::error::Error;
use std::process::ExitCode;
use std::thread;
use std::time::{Duration, Instant};

use clap::Parser;
use inkplane::Display;
use inkplane::bus::BlockingBus;
use inkplane::panel::{self, Spec};
use nix::sys::signal::{SigSet, Signal};
use nix::sys::signalfd::{SfdFlags, SignalFd};
use scenes::label::{self, NEW_PRICE, PRICE};
use wiring::{Parts, Wiring};

/// Shows a shelf label on an e-paper panel, and then changes its price.
///
/// The defaults are those of a Waveshare e-Paper HAT. GPIO lines have their BCM numbers.
#[derive(Parser)]
struct Options {
    /// The panel's model name, such as gdew042z15
    #[arg(value_parser = parse_panel)]
    panel: &'static Spec,

    #[command(flatten)]
    wiring: Wiring,
}

fn parse_panel(name: &str) -> Result<&'static Spec, String> {
    panel::find(name).map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<(), Box<dyn Error>> {
    let signals = hold_signals()?;
    let spec: &'static Spec = options.panel;
    let buffer: Vec<u8> = vec![0; spec.buffer_len()];
    let mut parts: Parts = options.wiring.open(spec)?;
    let mut display = Display::with_buffer(spec, parts.bus(), buffer)?;
    display.set_rotation(scenes::landscape(spec));

    let shown: Result<(), String> = show_prices(&mut display, &signals);
    // After a failure too, so that the panel is not left powered.
    let shut_down: Result<(), String> = display.shut_down().map_err(|error| error.to_string());
    Ok(shown.and(shut_down)?)
}

/// Ctrl-C in the middle of a refresh would leave the high voltage on. So signals are queued, and
/// looked at between refreshes.
fn hold_signals() -> nix::Result<SignalFd> {
    use Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let held = SigSet::from_iter([SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP]);
    held.thread_block()?;
    SignalFd::with_flags(&held, SfdFlags::SFD_NONBLOCK)
}

/// Waits for `time`, unless a signal has come or comes.
fn pause(time: Duration, signals: &SignalFd) -> Result<(), String> {
    let start = Instant::now();
    while !matches!(signals.read_signal(), Ok(Some(_))) {
        if start.elapsed() >= time {
            return Ok(());
        }
        thread::sleep(Duration::from_millis(100));
    }
    Err("interrupted".into())
}

fn show_prices(
    display: &mut Display<&'static Spec, impl BlockingBus, Vec<u8>>,
    signals: &SignalFd,
) -> Result<(), String> {
    let start = Instant::now();
    for price in [PRICE, NEW_PRICE] {
        pause(Duration::ZERO, signals)?;
        let Ok(()) = label::draw(display, price);
        println!("Showing £{price}");
        loop {
            display.set_time(start.elapsed());
            match display.flush() {
                Ok(report) => break println!("{report}"),
                Err(inkplane::Error::Deferred { wait, .. }) => {
                    println!(
                        "Waiting {} s, for the panel's minimum refresh interval",
                        wait.as_secs()
                    );
                    pause(wait, signals)?;
                }
                Err(error) => return Err(error.to_string()),
            }
        }
    }
    Ok(())
}
