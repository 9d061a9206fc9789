//! Standby with the RAM retained. The core and the GPIO ports lose power, and waking is a reset.

use embassy_stm32::pac::PWR;

/// Pulls these pins of port A up and down, through Standby and the boot after it.
pub fn hold_port_a(high: &[usize], low: &[usize]) {
    const PORT_A: usize = 0;
    PWR.pucr(PORT_A)
        .write(|w| high.iter().for_each(|&pin| w.set_p(pin, true)));
    PWR.pdcr(PORT_A)
        .write(|w| low.iter().for_each(|&pin| w.set_p(pin, true)));
    PWR.cr3().modify(|w| w.set_apc(true));
}

/// Sleeps until the RTC's wake-up timer boots the chip.
pub fn enter() -> ! {
    const STANDBY: u8 = 0b011;
    const WAKE_UP_PINS: usize = 6;
    cortex_m::interrupt::disable();
    PWR.cr3().modify(|w| {
        // The low-power regulator supplies the RAM.
        w.set_rrs(true);
        // The internal wake-up line, which the RTC drives.
        w.set_eiwul(true);
    });
    PWR.scr().write(|w| {
        w.set_csbf(true);
        (0..WAKE_UP_PINS).for_each(|pin| w.set_cwuf(pin, true));
    });
    PWR.cr1().modify(|w| w.set_lpms(STANDBY));
    // SAFETY: the program ends here, so nothing else uses the core's registers.
    unsafe { cortex_m::Peripherals::steal() }
        .SCB
        .set_sleepdeep();
    cortex_m::asm::dsb();
    cortex_m::asm::wfi();
    // Only a pending interrupt or wake-up gets here, and booting is what either should lead to.
    cortex_m::peripheral::SCB::sys_reset()
}
