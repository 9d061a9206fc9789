//! Stop mode, for the waits within a flush. The RAM, the peripherals and the outputs keep their
//! state, and the chip wakes on the 16 MHz clock that it started on.

use cortex_m::peripheral::{NVIC, SCB};
use embassy_stm32::gpio::Input;
use embassy_stm32::pac::{EXTI, Interrupt, PWR};
use embedded_hal::digital::PinState;
use inkplane::bus::Wake;

use crate::rtc::{Rtc, TICK_HZ, Timeout};

/// BUSY is PA6, and after a reset each EXTI line is on port A.
const BUSY_LINE: usize = 6;

/// Sleeps until `wake` says, and returns the milliseconds that it slept. The timer cannot be read,
/// so if BUSY ended the sleep, that is 0.
pub fn sleep(scb: &mut SCB, rtc: &Rtc, busy: &Input<'_>, wake: Wake) -> u32 {
    // The timer's 16 bits hold 32 s.
    let ms: u32 = wake.after_ms.min(30_000);
    rtc.wake_in(Timeout::Ticks((ms * TICK_HZ).div_ceil(1_000) as u16));
    watch_busy(wake.on_busy);
    stop_until(scb, || {
        rtc.has_woken() || wake.on_busy == Some(busy.is_high().into())
    });
    watch_busy(None);
    if rtc.has_woken() { ms } else { 0 }
}

/// Makes the edge to `level` request an interrupt.
fn watch_busy(level: Option<PinState>) {
    EXTI.rtsr(0)
        .modify(|w| w.set_line(BUSY_LINE, level == Some(PinState::High)));
    EXTI.ftsr(0)
        .modify(|w| w.set_line(BUSY_LINE, level == Some(PinState::Low)));
    EXTI.rpr(0).write(|w| w.set_line(BUSY_LINE, true));
    EXTI.fpr(0).write(|w| w.set_line(BUSY_LINE, true));
    EXTI.imr(0)
        .modify(|w| w.set_line(BUSY_LINE, level.is_some()));
}

fn stop_until(scb: &mut SCB, is_over: impl Fn() -> bool) {
    const STOP_1: u8 = 0b001;
    const SOURCES: [Interrupt; 2] = [Interrupt::RTC_TAMP, Interrupt::EXTI4_15];
    PWR.cr1().modify(|w| w.set_lpms(STOP_1));
    scb.set_sleepdeep();
    // With interrupts off, a request ends `wfi` and needs no handler.
    cortex_m::interrupt::free(|_| {
        for source in SOURCES {
            // SAFETY: it is masked again before interrupts are back on.
            unsafe { NVIC::unmask(source) };
            // The request of the last wake-up is still pending.
            NVIC::unpend(source);
        }
        while !is_over() {
            cortex_m::asm::dsb();
            cortex_m::asm::wfi();
        }
        SOURCES.into_iter().for_each(NVIC::mask);
    });
    scb.clear_sleepdeep();
}
