//! The bus, on spidev and the GPIO character device.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use embedded_hal::digital::{ErrorType, OutputPin, PinState};
use inkplane::bus::{BlockingBus, Bus, ResetTiming};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, CdevPinError, Delay, SpidevDevice};

use super::wiring::Wiring;
use crate::failure::{Failure, Result};

const SPI_ADVICE: &str = "enable SPI (on a Raspberry Pi, dtparam=spi=on in config.txt), or name \
                          the device with --spi";
const GPIO_ADVICE: &str = "name the chip with --gpio; `gpiodetect` lists them";

pub fn open(wiring: &Wiring) -> Result<impl BlockingBus + use<>> {
    check_access(&wiring.spi, "spi", SPI_ADVICE)?;
    let mut spi =
        SpidevDevice::open(&wiring.spi).map_err(|error| Failure::in_file(&wiring.spi, error))?;
    let options = SpidevOptions::new()
        .mode(SpiModeFlags::SPI_MODE_0)
        .bits_per_word(8)
        .max_speed_hz(wiring.spi_hz)
        .build();
    spi.configure(&options).map_err(|error| {
        let message = format!(
            "not an SPI device that runs mode 0 at {} Hz ({error})",
            wiring.spi_hz
        );
        Failure::in_file(&wiring.spi, message)
    })?;

    check_access(&wiring.gpio, "gpio", GPIO_ADVICE)?;
    let mut chip = Chip::new(&wiring.gpio).map_err(|error| {
        Failure::in_file(
            &wiring.gpio,
            format!("not a GPIO chip ({error}); {GPIO_ADVICE}"),
        )
    })?;
    // An output starts at its level, so that claiming RST does not reset the panel.
    let mut claim = |option: &str, line: u32, level: Option<PinState>| {
        let flags = level.map_or(LineRequestFlags::INPUT, |_| LineRequestFlags::OUTPUT);
        chip.get_line(line)
            .and_then(|line| {
                line.request(flags, (level == Some(PinState::High)).into(), "inkplane")
            })
            .and_then(CdevPin::new)
            .map_err(|error| {
                let message = format!(
                    "cannot use line {line} for --{option} ({error}); `gpioinfo` shows which \
                     lines exist and who holds them"
                );
                Failure::in_file(&wiring.gpio, message)
            })
    };
    let dc = claim("dc", wiring.dc, Some(PinState::Low))?;
    let reset = claim("reset", wiring.reset, Some(PinState::High))?;
    let busy = claim("busy", wiring.busy, None)?;
    let power = (!wiring.no_power).then(|| claim("power", wiring.power, Some(PinState::High)));
    let [first, second] = [0, 1].map(|index| {
        let line = wiring.chip_selects.get(index);
        line.map(|&line| claim("chip-selects", line, Some(PinState::High)))
            .transpose()
    });

    let mut timing = ResetTiming::default();
    timing.low_ms = wiring.reset_ms;
    let bus = Bus::four_wire(spi, dc, reset, busy, Delay)
        .with_chip_selects(OptionalLine(first?), OptionalLine(second?))
        .with_power_pin(OptionalLine(power.transpose()?))
        .with_reset_timing(timing);
    // With no supply to cut, there is nothing to wait for.
    Ok(if wiring.no_power {
        bus.with_settle_ms(0)
    } else {
        bus
    })
}

/// Tells the two usual causes apart, which the HAL's errors do not.
fn check_access(path: &Path, group: &str, advice: &str) -> Result<()> {
    let Err(error) = fs::File::options().read(true).write(true).open(path) else {
        return Ok(());
    };
    let message: String = match error.kind() {
        ErrorKind::NotFound => format!("no such device; {advice}"),
        ErrorKind::PermissionDenied => {
            format!("permission denied; join the device's group (often `{group}`) and log in again")
        }
        _ => format!("{error}; {advice}"),
    };
    Err(Failure::in_file(path, message))
}

/// An output that the board may lack.
struct OptionalLine(Option<CdevPin>);

impl ErrorType for OptionalLine {
    type Error = CdevPinError;
}

impl OutputPin for OptionalLine {
    fn set_low(&mut self) -> Result<(), CdevPinError> {
        self.0.as_mut().map_or(Ok(()), CdevPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), CdevPinError> {
        self.0.as_mut().map_or(Ok(()), CdevPin::set_high)
    }
}
