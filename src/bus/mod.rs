//! The connection to the panel: SPI, the control pins and a delay.
//!
//! Start at [`Bus`], which holds those parts of your HAL. The other items are for special cases:
//!
//! | If you | Use |
//! |---|---|
//! | Have no RST or BUSY pin | [`NoPin`] |
//! | Have a power pin that is on when low | [`ActiveLow`] |
//! | Need to write out the type of a bus or its error | [`FourWire`], [`ErrorOf`] |
//! | Write code that is generic over the bus | [`BlockingBus`], [`AsyncBus`], [`SendBus`] |
//! | Want to read from the controller without a MISO pin | [`HalfDuplex`] |

mod asynchronous;
mod blocking;
mod error;
mod half_duplex;
mod nine_bit;
mod op;
mod parts;
mod pins;
mod selects;
mod send;
mod sleep;

use core::num::NonZeroUsize;

use embedded_hal::digital::PinState;
use embedded_hal::spi;

pub use crate::panel::pins::ResetTiming;
pub use asynchronous::AsyncBus;
pub use blocking::BlockingBus;
pub use error::HalError;
pub use half_duplex::{DataLine, HalfDuplex};
pub(crate) use op::{SelectControl, Wait, Word};
// For `send_bus!`.
#[doc(hidden)]
pub use op::{Op, Waited};
pub(crate) use parts::AsyncParts;
pub use pins::{ActiveLow, NoPin, OptionalPin};
use pins::{Line, OutputLine};
pub(crate) use sealed::Wiring;
pub(crate) use selects::SelectGuard;
pub use selects::{ChipSelects, SelectError};
pub use send::SendBus;
pub use sleep::{Sleeper, Wake};

/// A shorter name for a 4-wire [`Bus`] whose D/C and RST pins have the same type, as in most HALs.
///
/// Use it with [`ErrorOf`] where you must write the types out. An embassy task, for example, cannot
/// be generic:
///
/// ```
/// use inkplane::bus::{ErrorOf, FourWire};
/// use inkplane::{Display, panel::Gdey075t7};
/// # use inkplane::emulator::{BusyPin as Input, Delay, Pin as Output, Spi as Device};
///
/// type Wires = FourWire<Device, Output, Input, Delay>;
///
/// async fn update(display: &mut Display<Gdey075t7, Wires>) -> Result<(), ErrorOf<Wires>> {
///     display.flush_async().await?;
///     display.sleep_async().await
/// }
/// ```
pub type FourWire<SPI, OUT, IN, DELAY, PWR = NoPin> = Bus<SPI, OUT, OUT, IN, DELAY, PWR>;

/// The [`Error`](crate::Error) type of a display on the bus `B`. [`FourWire`] has an example.
pub type ErrorOf<B> = crate::Error<<B as AnyBus>::Error>;

/// The SPI device, pins and delay that connect your microcontroller to a panel.
///
/// Create a bus with [`four_wire`](Self::four_wire), and pass it to
/// [`Display::new`](crate::Display::new). Set up SPI in mode 0, most significant bit first, with a
/// clock of at most [`Spec::spi_hz`](crate::panel::Spec::spi_hz).
///
/// ```
/// use inkplane::{Bus, Display, panel::Gdey042t81};
///
/// # let hal = inkplane::emulator::Emulator::new(Gdey042t81);
/// # let (spi, dc, reset) = (hal.spi(), hal.dc(), hal.reset());
/// # let (busy, delay, power) = (hal.busy(), hal.delay(), hal.power());
/// let bus = Bus::four_wire(spi, dc, reset, busy, delay)
///     .with_power_pin(power); // only if your board switches the panel's supply
/// let mut display = Display::new(Gdey042t81, bus);
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The same type serves blocking and async programs. The traits of its parts decide which calls you
/// can use:
///
/// | Part | Blocking calls need (embedded-hal) | Async calls need (embedded-hal-async) |
/// |---|---|---|
/// | `spi` | `SpiDevice` | `SpiDevice` |
/// | `dc`, `reset`, `power` | `OutputPin` | embedded-hal's `OutputPin` |
/// | `busy` | `InputPin` | `Wait` |
/// | `delay` | `DelayNs` | `DelayNs` |
///
/// If your HAL gives you an `SpiBus`, wrap it and the chip select pin in embedded-hal-bus's
/// `ExclusiveDevice`. The manual's page on [wiring](crate::manual::wiring) shows the connections.
///
/// # Sharing and DMA
///
/// Other devices can share the SPI bus, because the driver holds it for only one transaction at a
/// time. The exception is a bus with [chip select pins](Self::with_chip_select).
///
/// Do not share the D/C pin or the other pins. The driver sets D/C before it has the SPI bus, so
/// another device could change the level in between.
///
/// Every write comes from RAM, so DMA that cannot read flash works.
#[doc(alias("interface", "SpiInterface"))]
#[derive(Debug)]
pub struct Bus<SPI, DC, RST, BUSY, DELAY, PWR = NoPin> {
    spi: SPI,
    dc: DC,
    reset: RST,
    busy: BUSY,
    delay: DELAY,
    power: PWR,
    /// Controls the chip selects, if the SPI device lets the driver do that.
    selector: Option<fn(&mut SPI, SelectControl)>,
    options: Options,
}

/// The settings that do not depend on the parts' types.
#[derive(Clone, Copy, Debug)]
struct Options {
    /// `None` means the panel's own timing.
    reset_timing: Option<ResetTiming>,
    max_write: NonZeroUsize,
    settle_ms: u16,
    timed_wait_percent: u16,
    has_two_selects: bool,
}

impl<SPI, DC, RST, BUSY, DELAY> Bus<SPI, DC, RST, BUSY, DELAY> {
    /// Creates a bus for 4-wire SPI, the usual wiring with a D/C (data/command) pin.
    ///
    /// The panel's BS pin, which selects the interface, must be low. `spi` is an `SpiDevice`, so it
    /// includes the chip select. The driver knows at which level each controller's BUSY is active.
    ///
    /// Pass [`NoPin`] for `reset` or `busy` if your board lacks that line:
    ///
    /// - **Without RST**, the driver resets the controller by command. It does not use deep sleep,
    ///   because only RST can end it. If the controller hangs, you must cut its supply.
    /// - **Without BUSY**, the driver [waits for fixed times](Self::with_timed_waits). A flush then
    ///   cannot detect a missing or unpowered panel, a dip in the supply, or a refresh that takes
    ///   too long. It returns `Ok` in each of those cases.
    #[doc(alias = "new")]
    pub const fn four_wire(spi: SPI, dc: DC, reset: RST, busy: BUSY, delay: DELAY) -> Self {
        Self {
            spi,
            dc,
            reset,
            busy,
            delay,
            power: NoPin,
            selector: None,
            options: Options {
                reset_timing: None,
                max_write: NonZeroUsize::MAX,
                settle_ms: 2_000,
                timed_wait_percent: 300,
                has_two_selects: false,
            },
        }
    }

    /// Adds a pin that switches the panel's supply, such as PWR on a Waveshare driver board.
    ///
    /// The supply is on while the pin is high. If your board needs a low level, wrap the pin in
    /// [`ActiveLow`]. The driver switches the supply on before every reset, and off in
    /// [`Display::shut_down`](crate::Display::shut_down).
    #[doc(alias("pwr", "vext"))]
    #[must_use]
    pub fn with_power_pin<PWR>(self, power: PWR) -> Bus<SPI, DC, RST, BUSY, DELAY, PWR> {
        Bus {
            spi: self.spi,
            dc: self.dc,
            reset: self.reset,
            busy: self.busy,
            delay: self.delay,
            power,
            selector: self.selector,
            options: self.options,
        }
    }
}

impl<SPI, RST, BUSY, DELAY> Bus<SPI, NoPin, RST, BUSY, DELAY> {
    /// Creates a bus for 3-wire SPI, which has no D/C pin.
    ///
    /// The panel's BS pin must be high, and its D/C pin tied low. Leave the SPI device in 8-bit
    /// mode: the driver packs the 9-bit words into bytes. `reset` and `busy` can be [`NoPin`], as
    /// for [`four_wire`](Bus::four_wire).
    pub const fn three_wire(spi: SPI, reset: RST, busy: BUSY, delay: DELAY) -> Self {
        Self::four_wire(spi, NoPin, reset, busy, delay)
    }
}

impl<SPI, DC, RST, BUSY, DELAY, PWR> Bus<SPI, DC, RST, BUSY, DELAY, PWR> {
    /// Adds both chip select pins of a panel that [has two](crate::panel::Spec::chip_selects).
    ///
    /// `first` selects the left half, and Waveshare calls it CS_M. `second` selects the right half,
    /// CS_S.
    ///
    /// A command needs both pins low, which an `SpiDevice` cannot do, so leave the device's own
    /// chip select unconnected. Nothing else may use the SPI bus during a call: see
    /// [`with_chip_select`](Self::with_chip_select).
    #[must_use]
    pub fn with_chip_selects<FIRST, SECOND>(
        self,
        first: FIRST,
        second: SECOND,
    ) -> Bus<ChipSelects<SPI, FIRST, SECOND>, DC, RST, BUSY, DELAY, PWR> {
        let mut bus = self.with_select_pins(first, second);
        bus.options.has_two_selects = true;
        bus
    }

    /// Adds a chip select pin that the driver controls itself. Only a few panels need this.
    ///
    /// Those panels need chip select [held low](crate::panel::SelectTiming::Held) from a command to
    /// the end of its data, but an `SpiDevice` raises it after each transaction. Leave the device's
    /// own chip select unconnected.
    ///
    /// The pin goes low before the SPI device has the bus. On those panels it also stays low while
    /// a scene draws the next band or a stream reads the next rows. Nothing else may therefore use
    /// the SPI bus during a call: no other task, and no SD card that the scene or the stream reads.
    /// The pin goes high whenever a call returns or is cancelled.
    #[doc(alias = "cs")]
    #[must_use]
    pub fn with_chip_select<CS>(
        self,
        pin: CS,
    ) -> Bus<ChipSelects<SPI, CS, NoPin>, DC, RST, BUSY, DELAY, PWR> {
        self.with_select_pins(pin, NoPin)
    }

    fn with_select_pins<FIRST, SECOND>(
        self,
        first: FIRST,
        second: SECOND,
    ) -> Bus<ChipSelects<SPI, FIRST, SECOND>, DC, RST, BUSY, DELAY, PWR> {
        Bus {
            spi: ChipSelects::new(self.spi, first, second),
            dc: self.dc,
            reset: self.reset,
            busy: self.busy,
            delay: self.delay,
            power: self.power,
            selector: Some(ChipSelects::control),
            options: self.options,
        }
    }

    /// For an SPI device that has two chip selects of its own.
    #[cfg(all(feature = "preview", not(target_os = "none")))]
    pub(crate) fn with_selector(mut self, selector: fn(&mut SPI, SelectControl)) -> Self {
        self.selector = Some(selector);
        self.options.has_two_selects = true;
        self
    }

    fn control_select(&mut self, control: SelectControl) {
        if let Some(selector) = self.selector {
            selector(&mut self.spi, control);
        }
    }

    /// Lets the microcontroller sleep while a blocking call waits for the panel. Waiting takes
    /// nearly all of the time of a flush.
    ///
    /// The driver calls `sleep` with the BUSY pin and a [`Wake`], which says when to wake up. Sleep
    /// without changing any output pin, and return the number of milliseconds that you slept.
    ///
    /// `sleep` may return early, and the driver then calls it again. If your microcontroller cannot
    /// wake on a pin, sleep for about 20 ms at a time, as below. Pauses under 5 ms use the bus's
    /// delay.
    ///
    /// ```
    /// # let hal = inkplane::emulator::Emulator::new(inkplane::panel::Gdey0213b74);
    /// # let bus = inkplane::preview::bus(&hal);
    /// # let light_sleep = |ms: u32| hal.advance(core::time::Duration::from_millis(ms.into()));
    /// let bus = bus.with_sleep(|_busy, wake| {
    ///     let ms = wake.after_ms.min(20);
    ///     light_sleep(ms);
    ///     ms
    /// });
    /// # inkplane::Display::new(inkplane::panel::Gdey0213b74, bus).flush().unwrap();
    /// ```
    #[doc(alias("light_sleep", "setBusyCallback"))]
    #[must_use]
    pub fn with_sleep<F: FnMut(&mut BUSY, Wake) -> u32>(
        self,
        sleep: F,
    ) -> Bus<SPI, DC, RST, BUSY, Sleeper<DELAY, F>, PWR> {
        let delay = self.delay;
        Bus {
            spi: self.spi,
            dc: self.dc,
            reset: self.reset,
            busy: self.busy,
            delay: Sleeper { delay, sleep },
            power: self.power,
            selector: self.selector,
            options: self.options,
        }
    }

    /// Sets the timing of the reset pulse. The default is the panel's
    /// [`Spec::reset_timing`](crate::panel::Spec::reset_timing).
    #[must_use]
    pub const fn with_reset_timing(mut self, timing: ResetTiming) -> Self {
        self.options.reset_timing = Some(timing);
        self
    }

    /// Limits the number of bytes in one SPI operation, for a HAL that cannot send long writes.
    ///
    /// The driver writes pixels in pieces of at most 248 bytes, so a higher limit does not make
    /// them longer. If the controller needs chip select raised after every byte, the driver sets
    /// the limit to 1 by itself.
    #[must_use]
    pub const fn with_max_write(mut self, bytes: NonZeroUsize) -> Self {
        self.options.max_write = bytes;
        self
    }

    /// Sets how long [`Display::shut_down`](crate::Display::shut_down) waits between the sleep
    /// command and cutting the supply.
    ///
    /// The default is 2000 ms. Waveshare's drivers wait that long, and panels are reported to turn
    /// grey without the wait.
    #[must_use]
    pub const fn with_settle_ms(mut self, milliseconds: u16) -> Self {
        self.options.settle_ms = milliseconds;
        self
    }

    /// Sets how long a bus without a BUSY pin waits, as a percentage of each operation's typical
    /// time.
    ///
    /// The default is 300, which a cold panel needs. Indoors, 200 may be enough.
    #[must_use]
    pub const fn with_timed_waits(mut self, percent: u16) -> Self {
        self.options.timed_wait_percent = percent;
        self
    }

    /// Destroys the bus and returns its parts: the SPI device, D/C, RST, BUSY, the delay and the
    /// power pin.
    pub fn release(self) -> (SPI, DC, RST, BUSY, DELAY, PWR) {
        (
            self.spi, self.dc, self.reset, self.busy, self.delay, self.power,
        )
    }
}

/// Any [`Bus`], blocking or async.
///
/// In generic code that flushes, use [`BlockingBus`] or [`AsyncBus`] as the bound. You cannot
/// implement these traits yourself.
pub trait AnyBus: sealed::Wired {
    /// The bus's error, which is a [`HalError`] of its parts' error types.
    type Error: core::error::Error;

    #[doc(hidden)]
    fn cut_supply(&mut self) -> Result<(), Self::Error>;
}

pub(crate) mod sealed {
    use super::ResetTiming;

    /// What the sequences need to know about the wiring.
    #[derive(Clone, Copy, Debug)]
    pub struct Wiring {
        pub reset_timing: Option<ResetTiming>,
        pub has_reset: bool,
        pub has_busy: bool,
        pub has_two_selects: bool,
    }

    pub trait Wired {
        type SpiPart;
        type BusyPart;
        type DelayPart;
        const SWITCHES_SUPPLY: bool;
        fn wiring(&self) -> Wiring;
        fn write_single_bytes(&mut self);
        /// Pulls RST low, which stops the high voltages. The next reset ends that.
        fn hold_reset(&mut self);
        /// Raises a chip select that is held low.
        fn release_select(&mut self);
        /// How long the supply stays on after the last command.
        fn settle_ms(&self) -> u32;
        /// How long to wait, without BUSY, for work that usually takes `typical_ms`.
        fn timed_ms(&self, typical_ms: u32) -> u32;
    }
}

impl<SPI, DC, RST: OutputLine, BUSY: Line, DELAY, PWR: OptionalPin> sealed::Wired
    for Bus<SPI, DC, RST, BUSY, DELAY, PWR>
{
    type SpiPart = SPI;
    type BusyPart = BUSY;
    type DelayPart = DELAY;
    const SWITCHES_SUPPLY: bool = PWR::PRESENT;

    fn wiring(&self) -> Wiring {
        Wiring {
            reset_timing: self.options.reset_timing,
            has_reset: RST::WIRED,
            has_busy: BUSY::WIRED,
            has_two_selects: self.options.has_two_selects,
        }
    }

    fn write_single_bytes(&mut self) {
        self.options.max_write = NonZeroUsize::MIN;
    }

    fn hold_reset(&mut self) {
        // This is a last resort, and cannot return an error.
        _ = self.reset.put(PinState::Low);
    }

    fn release_select(&mut self) {
        self.control_select(SelectControl::Release);
    }

    fn settle_ms(&self) -> u32 {
        self.options.settle_ms.into()
    }

    fn timed_ms(&self, typical_ms: u32) -> u32 {
        typical_ms.saturating_mul(self.options.timed_wait_percent.into()) / 100
    }
}

impl<SPI, DC, RST, BUSY, DELAY, PWR> AnyBus for Bus<SPI, DC, RST, BUSY, DELAY, PWR>
where
    SPI: spi::ErrorType,
    DC: OptionalPin,
    RST: OutputLine,
    BUSY: Line,
    PWR: OptionalPin,
{
    type Error = HalError<SPI::Error, DC::Error, RST::Error, BUSY::Error, PWR::Error>;

    fn cut_supply(&mut self) -> Result<(), Self::Error> {
        self.power.drive(PinState::Low).map_err(HalError::Power)
    }
}
