//! Counting instructions with a timer. Under `-icount shift=6` each takes 64 ns of virtual time.

const CONTROL: *mut u32 = 0x4000_0000 as *mut u32;
const VALUE: *mut u32 = 0x4000_0004 as *mut u32;
const RELOAD: *mut u32 = 0x4000_0008 as *mut u32;
const ENABLE: u32 = 1;

const TICK_NS: u64 = 40;
const INSTRUCTION_NS: u64 = 64;

/// Starts the timer, and checks it against a loop of known length.
pub fn start() {
    // SAFETY: these are the registers of the board's timer 0, which nothing else uses.
    unsafe {
        RELOAD.write_volatile(u32::MAX);
        VALUE.write_volatile(u32::MAX);
        CONTROL.write_volatile(ENABLE);
    }
    // SAFETY: the loop changes only its own register and the flags.
    let count: u32 = instructions(|| unsafe {
        core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 50_000 => _);
    });
    assert!(count.abs_diff(100_000) < 20, "QEMU needs -icount shift=6");
}

#[inline(never)]
pub fn instructions(work: impl FnOnce()) -> u32 {
    // SAFETY: as in `start`.
    let now = || unsafe { VALUE.read_volatile() };
    let before: u32 = now();
    work();
    (u64::from(before.wrapping_sub(now())) * TICK_NS / INSTRUCTION_NS) as u32
}
