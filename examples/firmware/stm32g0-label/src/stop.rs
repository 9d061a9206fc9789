//! Stop mode, for the waits within a flush. The RAM, the peripherals and the outputs keep their
//! state, and the chip wakes on the 16 MHz clock that it started on.

use cortex_m::peripheral::{NVIC, SCB};
use embassy_stm32::pac::{Interrupt, PWR};

use crate::rtc::{Rtc, TICK_HZ, Timeout};

/// Sleeps for at least `ms`.
pub fn sleep_ms(scb: &mut SCB, rtc: &Rtc, ms: u32) {
    // The timer's 16 bits hold 32 s.
    const LONGEST_MS: u32 = 30_000;
    let mut left_ms: u32 = ms;
    while left_ms > 0 {
        let step_ms: u32 = left_ms.min(LONGEST_MS);
        rtc.wake_in(Timeout::Ticks((step_ms * TICK_HZ).div_ceil(1_000) as u16));
        stop_until_woken(scb, rtc);
        left_ms -= step_ms;
    }
}

fn stop_until_woken(scb: &mut SCB, rtc: &Rtc) {
    const STOP_1: u8 = 0b001;
    PWR.cr1().modify(|w| w.set_lpms(STOP_1));
    scb.set_sleepdeep();
    // With interrupts off, the RTC's request ends `wfi` and needs no handler.
    cortex_m::interrupt::free(|_| {
        // SAFETY: it is masked again before interrupts are back on.
        unsafe { NVIC::unmask(Interrupt::RTC_TAMP) };
        // The request of the last wake-up is still pending.
        NVIC::unpend(Interrupt::RTC_TAMP);
        while !rtc.has_woken() {
            cortex_m::asm::dsb();
            cortex_m::asm::wfi();
        }
        NVIC::mask(Interrupt::RTC_TAMP);
    });
    scb.clear_sleepdeep();
}
