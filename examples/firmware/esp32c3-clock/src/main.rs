//! A clock on an ESP32-C3. Each minute the chip boots out of deep sleep, takes the display up from a
//! snapshot in RTC memory, changes the digits without a flash, and sleeps again.

#![no_std]
#![no_main]

#[path = "../../../scenes/mod.rs"]
mod scenes;
mod wake;

use core::panic::PanicInfo;

use embedded_hal::digital::PinState;
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Event, Input, InputConfig, Level, Output, OutputConfig};
use esp_hal::rtc_cntl::SocResetReason;
use esp_hal::rtc_cntl::sleep::{LowPower, RtcSleepConfig};
use esp_hal::spi::master::{Config, Spi};
use esp_hal::time::{Duration, Instant, Rate};
use inkplane::Bus;
use inkplane::bus::Wake;
use scenes::clock::TimeOfDay;
use wake::{Boot, PERIOD, Retained, Snapshot};

esp_bootloader_esp_idf::esp_app_desc!();

/// The time at power-on, since the board has no clock that runs without power.
const START: TimeOfDay = TimeOfDay::parse(match option_env!("CLOCK_START") {
    Some(text) => text,
    None => "12:00",
})
.expect("CLOCK_START must be HH:MM, from 00:00 to 23:59");

// These keep their values through deep sleep, and through other resets too.
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut SNAPSHOT: Snapshot = Retained::NEW.snapshot;
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut MINUTES: u32 = Retained::NEW.minutes;

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let wake_at = Instant::EPOCH + Duration::from_secs(PERIOD.as_secs());

    // RST and CS are held high through deep sleep, or the panel would wake.
    let mut reset = Output::new(p.GPIO2, Level::High, OutputConfig::default());
    let mut chip_select = Output::new(p.GPIO3, Level::High, OutputConfig::default());
    reset.set_pad_hold(false);
    chip_select.set_pad_hold(false);
    let busy = Input::new(p.GPIO4, InputConfig::default());
    let dc = Output::new(p.GPIO5, Level::Low, OutputConfig::default());
    let spi = Spi::new(p.SPI2, Config::default().with_frequency(Rate::from_mhz(4)))
        .expect("4 MHz is within the bus's range")
        .with_sck(p.GPIO8)
        .with_mosi(p.GPIO10);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, &mut chip_select);

    let mut power = LowPower::new(p.LPWR);
    let bus = Bus::four_wire(spi, dc, &mut reset, busy, Delay::new())
        .with_sleep(|busy, wake| sleep_lightly(&mut power, busy, wake));

    let boot = match esp_hal::system::reset_reason() {
        Some(SocResetReason::CoreDeepSleep) => Boot::DeepSleep,
        _ => Boot::Other,
    };
    // SAFETY: nothing else uses the statics.
    let (snapshot, minutes) = unsafe { (SNAPSHOT, MINUTES) };
    let mut retained = Retained { snapshot, minutes };
    // A failure needs no repair: the next minute's flush puts the image right.
    _ = wake::show(bus, boot, &mut retained, START);
    // SAFETY: as above.
    unsafe {
        (&raw mut SNAPSHOT).write_volatile(retained.snapshot);
        (&raw mut MINUTES).write_volatile(retained.minutes);
    }

    reset.set_pad_hold(true);
    chip_select.set_pad_hold(true);
    // A panel that has timed out may have taken more than the minute.
    power.set_wakeup_deadline(wake_at.max(Instant::now() + Duration::from_secs(1)));
    let mut sleep = RtcSleepConfig::deep();
    sleep.set_rtc_fastmem_pd_en(false);
    power.sleep_deep(sleep)
}

/// Returns the milliseconds that it slept. Light sleep keeps the RAM and the levels of the outputs.
fn sleep_lightly(power: &mut LowPower<'_>, busy: &mut Input<'_>, wake: Wake) -> u32 {
    let start = Instant::now();
    // A pin that listens ends a light sleep.
    match wake.on_busy {
        Some(PinState::High) => busy.listen(Event::HighLevel),
        Some(PinState::Low) => busy.listen(Event::LowLevel),
        None => {}
    }
    power.set_wakeup_deadline(start + Duration::from_millis(wake.after_ms.into()));
    power.sleep_light(RtcSleepConfig::default());
    busy.unlisten();
    busy.clear_interrupt();
    start.elapsed().as_millis() as u32
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    esp_hal::system::software_reset()
}
