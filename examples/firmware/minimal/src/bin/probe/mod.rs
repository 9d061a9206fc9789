//! What measuring under QEMU takes.

use core::convert::Infallible;
use core::panic::PanicInfo;

use cortex_m_semihosting::{debug, heprintln};
use embedded_hal::digital::{ErrorType, InputPin};
use minimal::Register;

/// BUSY, which rises with each command that starts work and falls a while later.
#[derive(Default)]
pub struct Working {
    left_ms: u32,
}

impl ErrorType for Working {
    type Error = Infallible;
}

impl InputPin for Working {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        const SOLOMON: bool = cfg!(any(feature = "gdem029t94", feature = "waa0270a2"));
        const REFRESH: u32 = if SOLOMON { 0x20 } else { 0x12 };
        const NO_BYTE: u32 = u32::MAX;
        self.left_ms = match Register::SpiData.read() {
            // A long pause counts as a second, so that no refresh seems to end too early.
            NO_BYTE => self
                .left_ms
                .saturating_sub(Register::WaitMs.read().min(1_000)),
            // On a colour panel a zero follows the command.
            REFRESH | 0 => 2_800,
            _ => 50,
        };
        Register::SpiData.write(NO_BYTE);
        Register::WaitMs.write(0);
        Ok((self.left_ms > 0) == SOLOMON)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// Paints the free stack, does `work`, and finds the deepest word that changed. Gives that depth.
#[inline(never)]
pub fn stack_of(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xc5c5_5c5c;
    let bottom: usize = cortex_m_rt::heap_start() as usize;
    let top: usize = cortex_m::register::msp::read() as usize;
    let mut word: usize = bottom;
    while word < top {
        // SAFETY: nothing lives between the statics and the stack pointer, and no interrupt is on.
        unsafe { (word as *mut u32).write_volatile(PAINT) };
        word += size_of::<u32>();
    }
    work();
    word = bottom;
    // SAFETY: as above.
    while word < top && unsafe { (word as *const u32).read_volatile() } == PAINT {
        word += size_of::<u32>();
    }
    top - word
}

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
