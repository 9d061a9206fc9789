//! A shelf label on a battery. Each minute the chip boots out of Standby, resumes the display from
//! retained RAM, draws the whole label and flushes. Only a new price reaches the panel.

#![no_std]
#![no_main]

mod retained;
mod rtc;
#[path = "../../../scenes/mod.rs"]
mod scenes;
mod standby;
mod stop;

use core::time::Duration;

use embassy_stm32::gpio::{Input, Level, Output, Pull, Speed};
use embassy_stm32::time::Hertz;
use embassy_stm32::{rcc, spi};
use embedded_hal::delay::DelayNs;
use embedded_hal_bus::spi::ExclusiveDevice;
use inkplane::panel::Waa0270a2;
use inkplane::{Bus, Display};
use panic_halt as _;
use retained::Snapshot;
use rtc::Timeout;
use scenes::label::{self, NEW_PRICE, PRICE, Pence};

const SLEEP_S: u16 = 60;
/// The clock that the chip starts on.
const CLOCK_HZ: u32 = 16_000_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut config = embassy_stm32::Config::default();
    // The HAL leaves the calendar running if it finds the crystal set up like this already.
    config.rcc.ls = rcc::LsConfig::default_lse();
    // Otherwise Standby keeps the core powered, for a debugger.
    config.enable_debug_during_sleep = false;
    let p = embassy_stm32::init(config);
    let rtc = rtc::Rtc::new(p.RTC);

    let mut config = spi::Config::default();
    config.frequency = Hertz::mhz(4);
    let spi = spi::Spi::new_blocking_txonly(p.SPI1, p.PA5, p.PA7, config);
    let chip_select = Output::new(p.PA4, Level::High, Speed::Medium);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, chip_select);
    let dc = Output::new(p.PA1, Level::Low, Speed::Medium);
    let reset = Output::new(p.PA0, Level::High, Speed::Low);
    let busy = Input::new(p.PA6, Pull::None);
    // RST and CS must stay high, and an input that floats costs the panel current.
    standby::hold_port_a(&[0, 4], &[1, 5, 7]);

    // The calendar cannot be read for a moment after Stop mode, so it is read first.
    let now: Duration = rtc.now();
    let mut core = cortex_m::Peripherals::take().expect("nothing else takes them");
    let delay = Delay(cortex_m::delay::Delay::new(core.SYST, CLOCK_HZ));
    let bus = Bus::four_wire(spi, dc, reset, busy, delay)
        .with_sleep(|busy, wake| stop::sleep(&mut core.SCB, &rtc, busy, wake));
    let mut display = Display::new(Waa0270a2, bus);
    display.set_rotation(scenes::landscape(Waa0270a2::SPEC));
    let mut snapshot: Snapshot = retained::load();
    // After a new battery there is no snapshot, and the flush makes a full refresh.
    _ = display.resume(&mut snapshot);
    // It is used up, so a crash from here on cannot bring back an outdated one.
    retained::store(&snapshot);

    let Ok(()) = label::draw(&mut display, price_at(now));
    display.set_time(now);
    // A flush that sent nothing has left the panel asleep. After a failure the snapshot says that
    // the image is unknown, and the next boot puts it right.
    if !display
        .flush()
        .is_ok_and(|report| report.refresh().is_none())
    {
        _ = display.sleep();
    }
    if display.save(&mut snapshot).is_ok() {
        retained::store(&snapshot);
    }

    rtc.wake_in(Timeout::Seconds(SLEEP_S));
    standby::enter()
}

/// In place of a radio: the offer comes and goes every five minutes.
fn price_at(now: Duration) -> Pence {
    if (now.as_secs() / 300).is_multiple_of(2) {
        PRICE
    } else {
        NEW_PRICE
    }
}

/// On the SysTick timer. A counted loop can take three times as long as asked, and some boards cut
/// the panel's supply in a reset pulse that long.
struct Delay(cortex_m::delay::Delay);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_us(ns.div_ceil(1_000));
    }
}
