//! How the panel is connected.

use std::fmt;
use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use inkplane::bus::ResetTiming;
use inkplane::panel::Pull;

use crate::failure::{Failure, Result};
use crate::panels::NamedPanel;

#[derive(Args)]
#[command(next_help_heading = "Wiring")]
pub struct Options {
    /// Take the wiring from this board; the options below change it [default: the board that
    /// the panel is sold on]
    #[arg(long, ignore_case = true)]
    board: Option<Board>,

    /// The SPI device, which includes the chip select
    #[arg(long, value_name = "PATH", default_value = "/dev/spidev0.0")]
    spi: PathBuf,

    /// The SPI clock [default: the panel's highest, up to 4 MHz]
    #[arg(long, value_name = "HZ", value_parser = value_parser!(u32).range(1..))]
    spi_hz: Option<u32>,

    /// The GPIO chip, or a folder of them: then the one with the label of a Raspberry Pi's header,
    /// or else gpiochip0
    #[arg(long, value_name = "PATH", default_value = "/dev")]
    gpio: PathBuf,

    /// The I2C bus on which --panel auto looks for an Inky's EEPROM
    #[arg(long, value_name = "PATH", default_value = "/dev/i2c-1")]
    pub i2c: PathBuf,

    /// The D/C line
    #[arg(long, value_name = "LINE")]
    dc: Option<u32>,

    /// The RST line
    #[arg(long, value_name = "LINE")]
    reset: Option<u32>,

    /// The BUSY line
    #[arg(long, value_name = "LINE")]
    busy: Option<u32>,

    /// The two chip select lines of a panel that has two, the left half's first
    #[arg(long, value_names = ["FIRST", "SECOND"], num_args = 2)]
    chip_selects: Vec<u32>,

    /// The line that switches the supply on, on boards with a PWR pin
    #[arg(long, value_name = "LINE")]
    power: Option<u32>,

    /// Leave the power line alone, on boards without a PWR pin
    #[arg(long, conflicts_with = "power")]
    no_power: bool,

    /// How long RST stays low; some boards need 10 ms or more [default: the panel's]
    #[arg(long, value_name = "MS", value_parser = value_parser!(u16).range(1..))]
    reset_ms: Option<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Board {
    /// Waveshare's HATs: D/C 25, RST 17, BUSY 24, PWR 18, CS 8, or 8 and 7
    #[value(alias = "waveshare-hat")]
    Waveshare,
    /// Pimoroni's Inky boards: D/C 22, RST 27, BUSY 17, CS 8, or 26 and 16
    #[value(aliases = ["pimoroni", "inky-phat", "inky-what", "inky-impression"])]
    Inky,
}

/// A board's GPIO lines, as its vendor's Python driver has them.
struct Lines {
    dc: u32,
    reset: u32,
    busy: u32,
    power: Option<u32>,
    two_selects: [u32; 2],
}

impl Board {
    /// The board that a panel is sold on. Two are on both vendors' boards, and their model names are
    /// Waveshare's, so there the name that the user typed decides.
    fn of(panel: &NamedPanel) -> Self {
        let mut names = panel.spec.sold_as().split("; ");
        let is_inky =
            |name: &str| name.starts_with("Pimoroni Inky") && !name.ends_with("(inferred)");
        let typed = panel.typed.to_lowercase();
        if names.any(is_inky)
            || ["inky", "pimoroni", "impression"]
                .iter()
                .any(|it| typed.contains(it))
        {
            Self::Inky
        } else {
            Self::Waveshare
        }
    }

    fn lines(self) -> Lines {
        match self {
            Self::Waveshare => Lines {
                dc: 25,
                reset: 17,
                busy: 24,
                power: Some(18),
                two_selects: [8, 7],
            },
            Self::Inky => Lines {
                dc: 22,
                reset: 27,
                busy: 17,
                power: None,
                two_selects: [26, 16],
            },
        }
    }
}

#[derive(Clone, Copy)]
pub enum Selects {
    /// The SPI device drives its own.
    Device,
    /// The device's own, but on this line if the kernel has left it free.
    DeviceOrLine(u32),
    Lines([u32; 2]),
}

pub struct Wiring {
    board: Board,
    pub spi: PathBuf,
    pub spi_hz: u32,
    pub gpio: PathBuf,
    pub dc: u32,
    pub reset: u32,
    pub busy: u32,
    pub busy_pull: Pull,
    pub power: Option<u32>,
    pub selects: Selects,
    /// `None` is the panel's own.
    pub reset_timing: Option<ResetTiming>,
}

/// The first chip select of a Raspberry Pi's first SPI bus, and its device.
const CE0: u32 = 8;
const CE0_DEVICE: &str = "spidev0.0";
/// Many panels take more, but jumper wires may not.
const DEFAULT_MOST_HZ: u32 = 4_000_000;

impl Options {
    pub(super) fn wiring(&self, named: &NamedPanel) -> Result<Wiring> {
        // Waveshare's RST line is an Inky's BUSY output, so one default cannot serve both.
        let (board, panel) = (self.board.unwrap_or(Board::of(named)), named.spec);
        let is_known = self.board.is_some() || board == Board::Inky;
        if panel.chip_selects() > 1 && !is_known && self.chip_selects.is_empty() {
            return Err(Failure::new(
                "this panel has two chip selects: name its board with --board, or their GPIO lines \
                 with --chip-selects",
            ));
        }
        let lines = board.lines();
        let selects = match self.chip_selects.last_chunk() {
            Some(&given) => Selects::Lines(given),
            None if panel.chip_selects() > 1 => Selects::Lines(lines.two_selects),
            // Both vendors tell some of their users to take this line from the kernel.
            None if self.spi.ends_with(CE0_DEVICE) => Selects::DeviceOrLine(CE0),
            None => Selects::Device,
        };
        let mut reset_timing = panel.reset_timing();
        if board == Board::Inky {
            reset_timing.low_ms = reset_timing.low_ms.max(30);
            reset_timing.after_ms = reset_timing.after_ms.max(30);
        }
        reset_timing.low_ms = self.reset_ms.unwrap_or(reset_timing.low_ms);
        Ok(Wiring {
            board,
            spi: self.spi.clone(),
            spi_hz: self.spi_hz.unwrap_or(panel.spi_hz().min(DEFAULT_MOST_HZ)),
            gpio: self.gpio.clone(),
            dc: self.dc.unwrap_or(lines.dc),
            reset: self.reset.unwrap_or(lines.reset),
            busy: self.busy.unwrap_or(lines.busy),
            busy_pull: match board {
                Board::Waveshare => panel.busy_pull(),
                Board::Inky => Pull::Up,
            },
            power: self.power.or(lines.power).filter(|_| !self.no_power),
            selects,
            reset_timing: Some(reset_timing).filter(|&it| it != panel.reset_timing()),
        })
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let board = match self.board {
            Board::Waveshare => "waveshare",
            Board::Inky => "inky",
        };
        let Self {
            dc, reset, busy, ..
        } = self;
        write!(f, "--board {board} --dc {dc} --reset {reset} --busy {busy}")?;
        match self.power {
            Some(power) => write!(f, " --power {power}")?,
            None => f.write_str(" --no-power")?,
        }
        if let Selects::Lines([first, second]) = self.selects {
            write!(f, " --chip-selects {first} {second}")?;
        }
        write!(f, " --spi {} --spi-hz {}", self.spi.display(), self.spi_hz)
    }
}
