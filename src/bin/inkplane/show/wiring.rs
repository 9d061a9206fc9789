//! How the panel is connected.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use inkplane::bus::ResetTiming;
use inkplane::panel::Spec;

use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Wiring")]
pub struct Options {
    /// Take the wiring from this board; the options below change it [default: waveshare]
    #[arg(long, ignore_case = true)]
    board: Option<Board>,

    /// The SPI device, which includes the chip select
    #[arg(long, value_name = "PATH", default_value = "/dev/spidev0.0")]
    spi: PathBuf,

    /// The SPI clock
    #[arg(long, value_name = "HZ", value_parser = value_parser!(u32).range(1..))]
    spi_hz: Option<u32>,

    /// The GPIO chip, or a folder of them: then the one with the label of a Raspberry Pi's header,
    /// or else gpiochip0
    #[arg(long, value_name = "PATH", default_value = "/dev")]
    gpio: PathBuf,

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

    /// How long RST stays low; some boards need 10 ms or more
    #[arg(long, value_name = "MS", value_parser = value_parser!(u16).range(1..))]
    reset_ms: Option<u16>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Board {
    /// Waveshare's HATs: D/C 25, RST 17, BUSY 24, PWR 18, two selects 8 and 7; 4 MHz, 2 ms
    #[value(alias = "waveshare-hat")]
    Waveshare,
    /// Pimoroni's Inky boards: D/C 22, RST 27, BUSY 17, select 8 or two, 26 and 16; 3 MHz, 30 ms
    #[value(aliases = ["pimoroni", "inky-phat", "inky-what", "inky-impression"])]
    Inky,
}

#[derive(Clone, Copy)]
pub enum Selects {
    /// The SPI device drives its own.
    Device,
    /// The device's own, but on this line if the kernel has left it free.
    DeviceOrLine(u32),
    Lines([u32; 2]),
}

#[derive(Clone, Copy)]
pub enum Bias {
    AsItIs,
    PullUp,
}

pub struct Wiring {
    pub spi: PathBuf,
    pub spi_hz: u32,
    pub gpio: PathBuf,
    pub dc: u32,
    pub reset: u32,
    pub busy: u32,
    pub busy_bias: Bias,
    pub power: Option<u32>,
    pub selects: Selects,
    pub reset_timing: ResetTiming,
}

impl Options {
    pub fn wiring(&self, panel: &Spec) -> Result<Wiring> {
        let has_two_selects = panel.chip_selects() > 1;
        if has_two_selects && self.board.is_none() && self.chip_selects.is_empty() {
            return Err(Failure::new(
                "this panel has two chip selects: name its board with --board, or their GPIO lines \
                 with --chip-selects",
            ));
        }
        let (spi, gpio) = (self.spi.clone(), self.gpio.clone());
        // The lines are those in the vendors' Python drivers.
        let board = match self.board.unwrap_or(Board::Waveshare) {
            Board::Waveshare => Wiring {
                spi,
                spi_hz: 4_000_000,
                gpio,
                dc: 25,
                reset: 17,
                busy: 24,
                busy_bias: Bias::AsItIs,
                power: Some(18),
                selects: if has_two_selects {
                    Selects::Lines([8, 7])
                } else {
                    Selects::Device
                },
                reset_timing: ResetTiming::default(),
            },
            Board::Inky => Wiring {
                spi,
                spi_hz: 3_000_000,
                gpio,
                dc: 22,
                reset: 27,
                busy: 17,
                busy_bias: Bias::PullUp,
                power: None,
                // Pimoroni's library drives line 8 itself, so its users have taken it from the kernel.
                selects: if has_two_selects {
                    Selects::Lines([26, 16])
                } else {
                    Selects::DeviceOrLine(8)
                },
                reset_timing: ResetTiming::new(10, 30, 30),
            },
        };
        let mut reset_timing = board.reset_timing;
        reset_timing.low_ms = self.reset_ms.unwrap_or(reset_timing.low_ms);
        Ok(Wiring {
            spi_hz: self.spi_hz.unwrap_or(board.spi_hz),
            dc: self.dc.unwrap_or(board.dc),
            reset: self.reset.unwrap_or(board.reset),
            busy: self.busy.unwrap_or(board.busy),
            power: self.power.or(board.power).filter(|_| !self.no_power),
            selects: (self.chip_selects.last_chunk())
                .map_or(board.selects, |&it| Selects::Lines(it)),
            reset_timing,
            ..board
        })
    }
}
