//! The real-time clock, which runs through Standby and resets.
//!
//! The HAL's driver stops the calendar whenever it is made, which would lose up to a second on
//! each boot, and it has no wake-up timer. The reset values suit the 32768 Hz crystal.

use core::time::Duration;

use embassy_stm32::pac::rtc::vals::{Calrf, Key, Wucksel, Wutf};
use embassy_stm32::pac::{RCC, RTC};
use embassy_stm32::{Peri, peripherals};

/// When the wake-up timer runs out.
#[derive(Clone, Copy)]
pub enum Timeout {
    Seconds(u16),
    /// No sooner than this many ticks of [`TICK_HZ`].
    Ticks(u16),
}

/// The crystal's frequency, divided by 16.
pub const TICK_HZ: u32 = 2_048;

pub struct Rtc(());

impl Rtc {
    /// The HAL's `init` has started the crystal and unlocked the RTC's power domain.
    pub fn new(_: Peri<'static, peripherals::RTC>) -> Self {
        RCC.apbenr1().modify(|w| w.set_rtcapben(true));
        // Reading back gives the bus clock time to start.
        RCC.apbenr1().read();
        // The copies of the calendar that the core reads stand still in Standby.
        unlocked(|| RTC.icsr().modify(|w| w.set_rsf(false)));
        while !RTC.icsr().read().rsf() {}
        Self(())
    }

    /// The time since the battery went in, when the calendar started on 1 January 2000.
    pub fn now(&self) -> Duration {
        const DAYS_BEFORE: [u32; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
        let decimal = |tens: u8, units: u8| -> u32 { u32::from(tens * 10 + units) };
        // Reading the time holds the date still until that is read too.
        let (time, date) = (RTC.tr().read(), RTC.dr().read());

        let year: u32 = decimal(date.yt(), date.yu());
        let month: u32 = decimal(date.mt().into(), date.mu()).clamp(1, 12);
        let leap_days: u32 = (year + u32::from(month > 2)).div_ceil(4);
        let day: u32 = decimal(date.dt(), date.du()).saturating_sub(1);
        let days: u32 = year * 365 + leap_days + DAYS_BEFORE[month as usize - 1] + day;
        let hours: u32 = days * 24 + decimal(time.ht(), time.hu());
        let minutes: u32 = hours * 60 + decimal(time.mnt(), time.mnu());
        Duration::from_secs((minutes * 60 + decimal(time.st(), time.su())).into())
    }

    /// Starts the timer that ends Stop mode and Standby.
    pub fn wake_in(&self, timeout: Timeout) {
        let (clock, count) = match timeout {
            // The calendar's 1 Hz clock, `ck_spre`.
            Timeout::Seconds(seconds) => (Wucksel::CLOCK_SPARE, seconds.saturating_sub(1)),
            Timeout::Ticks(ticks) => (Wucksel::DIV16, ticks),
        };
        unlocked(|| {
            RTC.cr().modify(|w| w.set_wute(false));
            while !RTC.icsr().read().wutwf() {}
            RTC.wutr().write(|w| w.set_wut(count));
            // The flag of the last wake-up would keep the chip awake.
            RTC.scr().write(|w| w.set_cwutf(Calrf::CLEAR));
            RTC.cr().modify(|w| {
                w.set_wucksel(clock);
                w.set_wutie(true);
            });
            RTC.cr().modify(|w| w.set_wute(true));
        });
    }

    /// Whether that timer has run out.
    pub fn has_woken(&self) -> bool {
        RTC.sr().read().wutf() == Wutf::ZERO
    }
}

fn unlocked(change: impl FnOnce()) {
    RTC.wpr().write(|w| w.set_key(Key::DEACTIVATE1));
    RTC.wpr().write(|w| w.set_key(Key::DEACTIVATE2));
    change();
    RTC.wpr().write(|w| w.set_key(Key::ACTIVATE));
}
