//! The `inkplane` command line.

mod boards;
mod convert;
mod decode;
mod degrees;
mod failure;
mod files;
mod inks;
mod output;
mod panels;
mod prepare;
mod preview;
mod replay;
mod show;
mod worker;

use std::env;
use std::process::ExitCode;

use clap::Parser;

/// Put pictures on SPI e-paper, real or emulated, and find out what a driver sent
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
enum Command {
    /// List or search the panels: name, size, colours, controller, refresh times and product names
    Panels(panels::Panels),
    /// List the ready-made boards, with their panels and wiring
    Boards(boards::Boards),
    /// Send a picture through the driver to an emulated panel, and save its image as a PNG
    Preview(preview::Preview),
    /// Convert a picture for firmware: to the packed format, or to a BMP for tinybmp
    Convert(convert::Convert),
    /// Put a picture on a real panel, over Linux spidev and GPIO
    #[command(after_help = show::WIRING)]
    Show(show::Show),
    /// Test a real panel step by step, and print a report for a bug report
    #[command(after_help = show::WIRING)]
    Check(show::Check),
    /// Play recorded SPI traffic to an emulated panel, save its image and report misuse
    #[command(after_help = replay::FORMATS)]
    Replay(replay::Replay),
}

const EXAMPLES: &str = "\
Examples:
  inkplane panels waveshare 2.9
  inkplane boards watchy
  inkplane check --panel auto
  inkplane preview photo.jpg --panel gdew042z15 --out panel.png
  inkplane convert logo.png --size 64x48 --dither none --out logo.inkp
  inkplane show photo.jpg --panel gdew042z15 --fit cover
  inkplane show dashboard.svg --panel gdey042t81 --inks grey --state panel.state
  inkplane replay capture.csv --panel gdew042z15 --out panel.png --list";

/// An error quotes the arguments, so it is made from them with their control characters escaped.
fn parse_arguments() -> Command {
    Command::try_parse().unwrap_or_else(|error| {
        let escaped = env::args_os().map(|argument| output::escape(&argument.to_string_lossy()));
        Command::try_parse_from(escaped)
            .err()
            .unwrap_or(error)
            .exit()
    })
}

fn main() -> ExitCode {
    let outcome = match parse_arguments() {
        Command::Panels(command) => command.run(),
        Command::Boards(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Preview(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Show(command) => command.run(),
        Command::Replay(command) => command.run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output::note(format_args!("error: {failure}"));
            ExitCode::FAILURE
        }
    }
}
