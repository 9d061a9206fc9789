//! `inkplane replay`.

use std::fmt::Write;
use std::path::PathBuf;

use clap::Args;
use inkplane::emulator::trace::{Columns, Event};
use inkplane::emulator::{Emulator, Ending, Misuse, RefreshRecord, command_name};
use inkplane::panel::{Controller, Inks};

use crate::degrees::Degrees;
use crate::failure::{Failure, Result};
use crate::files;
use crate::output::say;
use crate::preview::Glass;

pub const FORMATS: &str = "\
A trace has one event a line: `reset`, `cmd 12`, `data ff 00`, `wait` (for BUSY), `delay 200` (ms).
A capture is the export of Saleae Logic, DSView or sigrok-cli: decoded SPI words, with D/C as a
column, as MISO or as a ninth bit, or the raw samples of the pins.";

/// More are only counted: a wrong panel makes one of every command.
const MOST_MISUSES_SHOWN: u64 = 50;
const DATA_BYTES_SHOWN: usize = 10;

#[derive(Args)]
pub struct Replay {
    /// A trace, or a logic analyser's export of SPI words or raw samples; - reads standard input
    #[arg(value_name = "TRACE")]
    path: PathBuf,

    #[command(flatten)]
    glass: Glass,

    /// Name a capture's columns, by heading or position: mosi=D0,clk=D1,dc=3,busy=none
    ///
    /// The keys are time, mosi, dc, clk, cs, cs2, rst and busy.
    #[arg(long, value_name = "KEY=COLUMN,...")]
    columns: Option<Columns>,

    /// Save the image so that a screen drawn at this rotation is upright
    #[arg(long, value_name = "DEGREES", default_value = "0")]
    upright: Degrees,

    /// List every command with its line, name and data
    #[arg(short, long)]
    list: bool,

    /// Fail if there was misuse or no refresh; the picture is still saved
    #[arg(long)]
    strict: bool,
}

impl Replay {
    pub fn run(self) -> Result<()> {
        files::check_outputs(&self.path, &[&self.glass.out])?;
        let input = files::open(&self.path).map_err(|error| Failure::in_file(&self.path, error))?;
        let emulator = Emulator::new(self.glass.panel.spec);
        let mut log = Log {
            listing: self.list.then_some(self.glass.panel.spec.controller()),
            ..Log::default()
        };
        let columns = self.columns.unwrap_or_default();
        let ending = emulator
            .replay_capture(input, &columns, |line, event| {
                log.event(line, event, emulator.take_misuse())
            })
            .map_err(|error| Failure::in_file(&self.path, error))?;
        log.end_command();
        let mut last = emulator.finish();
        last.retain(|&misuse| misuse != Misuse::LeftPowered || ending != Ending::InRefresh);
        log.add_misuse("at the end", last);
        let png = self.glass.upright_png(&emulator, self.upright.into());
        files::write(&[(&self.glass.out, &png)])?;

        log.failure.map_or(Ok(()), Err)?;
        log.misuse.iter().try_for_each(say)?;
        if log.misuse_count > MOST_MISUSES_SHOWN {
            say(format_args!(
                "and {} more",
                log.misuse_count - MOST_MISUSES_SHOWN
            ))?;
        }
        for slip in emulator.tolerated_slips() {
            say(format_args!(
                "note: {slip}; this is overlooked, because a vendor's driver for this panel does it too"
            ))?;
        }
        let stats = emulator.stats();
        say(format_args!(
            "{}, {}, {}",
            counted(stats.bytes, "byte", "bytes"),
            counted(stats.refreshes, "refresh", "refreshes"),
            counted(log.misuse_count, "misuse", "misuses"),
        ))?;
        let is_gray = |refresh: &&RefreshRecord| refresh.inks == Inks::FourGrays;
        match emulator.refreshes().iter().filter(is_gray).count() as u64 {
            0 => {}
            count => say(format_args!(
                "{} in four greys",
                counted(count, "refresh", "refreshes")
            ))?,
        }
        if ending == Ending::InRefresh {
            say("the recording ends during a refresh: the picture is the one that it would leave")?;
        }
        if stats.refreshes == 0 {
            say("the panel was never refreshed: check --panel, and that the recording is whole")?;
        }
        if self.strict && (log.misuse_count > 0 || stats.refreshes == 0) {
            return Err(Failure::in_file(
                &self.path,
                "the recording does not pass --strict",
            ));
        }
        Ok(())
    }
}

fn counted(count: u64, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// Prints the listing as events pass, and keeps the misuse for the end, in bounded memory.
#[derive(Default)]
struct Log {
    listing: Option<Controller>,
    /// The command being listed, and how many data bytes it has had.
    command: Option<(String, usize)>,
    misuse: Vec<String>,
    misuse_count: u64,
    failure: Option<Failure>,
}

impl Log {
    fn event(&mut self, line: u64, event: &Event, misuse: Vec<Misuse>) {
        if !misuse.is_empty() {
            self.add_misuse(&format!("line {line}"), misuse);
        }
        let Some(controller) = self.listing else {
            return;
        };
        match event {
            Event::Data(bytes) => {
                let (text, count) =
                    (self.command).get_or_insert_with(|| (format!("{line:>7}  {:43}", "data"), 0));
                for byte in bytes.iter().take(DATA_BYTES_SHOWN.saturating_sub(*count)) {
                    let _ = write!(text, " {byte:02x}");
                }
                *count += bytes.len();
            }
            // An analyser sees such gaps between the bytes of one command.
            Event::Delay(time) if time.as_millis() == 0 => {}
            Event::Command(opcode) => {
                self.end_command();
                let name: &str = command_name(controller, *opcode).unwrap_or("(unknown)");
                self.command = Some((format!("{line:>7}  cmd {opcode:02x} {name:36}"), 0));
            }
            _ => {
                self.end_command();
                self.print(&format!("{line:>7}  {event}"));
            }
        }
    }

    fn end_command(&mut self) {
        match self.command.take() {
            Some((text, count)) if count > DATA_BYTES_SHOWN => {
                self.print(&format!("{text} ... ({count} bytes)"));
            }
            Some((text, _)) => self.print(text.trim_end()),
            None => {}
        }
    }

    fn add_misuse(&mut self, place: &str, misuse: Vec<Misuse>) {
        for misuse in misuse {
            self.misuse_count += 1;
            if self.misuse_count <= MOST_MISUSES_SHOWN {
                self.misuse.push(format!("misuse, {place}: {misuse}"));
            }
        }
    }

    fn print(&mut self, line: &str) {
        if self.failure.is_none() {
            self.failure = say(line).err();
        }
    }
}
