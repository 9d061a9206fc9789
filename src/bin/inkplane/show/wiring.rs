//! How the panel is connected.

use std::path::PathBuf;

use clap::{Args, value_parser};

#[derive(Args)]
#[command(next_help_heading = "Wiring")]
pub struct Wiring {
    /// The SPI device, which includes the chip select
    #[arg(long, value_name = "PATH", default_value = "/dev/spidev0.0")]
    pub spi: PathBuf,

    /// The SPI clock
    #[arg(long, value_name = "HZ", default_value_t = 4_000_000, value_parser = value_parser!(u32).range(1..))]
    pub spi_hz: u32,

    /// The GPIO chip
    #[arg(long, value_name = "PATH", default_value = "/dev/gpiochip0")]
    pub gpio: PathBuf,

    /// The D/C line
    #[arg(long, value_name = "LINE", default_value_t = 25)]
    pub dc: u32,

    /// The RST line
    #[arg(long, value_name = "LINE", default_value_t = 17)]
    pub reset: u32,

    /// The BUSY line
    #[arg(long, value_name = "LINE", default_value_t = 24)]
    pub busy: u32,

    /// The two chip select lines of a panel that has two, the left half's first
    #[arg(long, value_names = ["FIRST", "SECOND"], num_args = 2)]
    pub chip_selects: Vec<u32>,

    /// The line that switches the supply on, on boards with a PWR pin
    #[arg(long, value_name = "LINE", default_value_t = 18)]
    pub power: u32,

    /// Leave the power line alone, on boards without a PWR pin
    #[arg(long, conflicts_with = "power")]
    pub no_power: bool,

    /// How long RST stays low; some boards need 10 ms or more
    #[arg(long, value_name = "MS", default_value_t = 2, value_parser = value_parser!(u16).range(1..))]
    pub reset_ms: u16,
}
