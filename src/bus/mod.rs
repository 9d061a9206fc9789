//! The wires to the panel: 4-wire or 3-wire SPI, reset, BUSY and an optional supply switch.
//!
//! SPI is mode 0, most significant bit first. One [`Bus`] type serves blocking and async parts:
//! it is a [`BlockingBus`] or an [`AsyncBus`] by the traits that its parts implement.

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

/// A 4-wire [`Bus`] whose D/C and RST pins are of one type, as in most HALs.
///
/// With [`ErrorOf`] it keeps the signature of an embassy task short, which cannot be generic:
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

/// The error of a display on the bus `B`.
pub type ErrorOf<B> = crate::Error<<B as AnyBus>::Error>;

/// The SPI device, pins and delay that lead to a panel.
///
/// It holds the SPI bus only for one transaction at a time, unless you give it
/// [chip select pins](Self::with_chip_select). Every byte that it writes comes from RAM. The pins are its own: D/C is set before a transaction has the bus, so a device that
/// shared that line could change it in between.
#[derive(Debug)]
pub struct Bus<SPI, DC, RST, BUSY, DELAY, PWR = NoPin> {
    spi: SPI,
    dc: DC,
    reset: RST,
    busy: BUSY,
    delay: DELAY,
    power: PWR,
    /// Steers the chip selects, if the SPI device lets the driver do that.
    selector: Option<fn(&mut SPI, SelectControl)>,
    options: Options,
}

/// The settings that do not depend on the parts' types.
#[derive(Clone, Copy, Debug)]
struct Options {
    /// `None` is the panel's own.
    reset_timing: Option<ResetTiming>,
    max_write: NonZeroUsize,
    settle_ms: u16,
    timed_wait_percent: u16,
    has_two_selects: bool,
}

impl<SPI, DC, RST, BUSY, DELAY> Bus<SPI, DC, RST, BUSY, DELAY> {
    /// The usual wiring, with a D/C pin. The panel's BS pin is low.
    ///
    /// Give [`NoPin`] for a line that the board lacks:
    ///
    /// - **Without RST** a reset is a command, and sleep stops short of deep sleep, which only RST
    ///   ends. A controller that hangs needs its supply cut.
    /// - **Without BUSY** waits are [timed](Self::with_timed_waits). A flush then cannot notice a
    ///   missing or unpowered panel, a dip in the supply, or a refresh that outlasts its time, and
    ///   gives `Ok` for each.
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

    /// Adds a pin that switches the panel's supply on when high, or when low inside [`ActiveLow`].
    /// The supply comes on before every reset, and goes off in
    /// [`Display::shut_down`](crate::Display::shut_down).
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
    /// Wiring without a D/C pin. The panel's BS pin is high and its D/C pin is tied low.
    ///
    /// The SPI device stays in 8-bit mode: the 9-bit words are packed into bytes.
    pub const fn three_wire(spi: SPI, reset: RST, busy: BUSY, delay: DELAY) -> Self {
        Self::four_wire(spi, NoPin, reset, busy, delay)
    }
}

impl<SPI, DC, RST, BUSY, DELAY, PWR> Bus<SPI, DC, RST, BUSY, DELAY, PWR> {
    /// Adds the two chip selects of a panel that [has two](crate::panel::Spec::chip_selects):
    /// `first` for the left half, which Waveshare calls CS_M, and `second` for the right, CS_S.
    ///
    /// Both must be low for a command, which an `SpiDevice` cannot do, so leave its own chip select
    /// unconnected. They are driven as [`with_chip_select`](Self::with_chip_select) describes.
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

    /// Adds a chip select pin that the driver can [hold](crate::panel::SelectTiming::Held). Leave
    /// the SPI device's own chip select unconnected.
    ///
    /// The pin falls before the SPI device has the bus. On a panel that needs it held, it stays low
    /// from a command to the end of its data, also while a scene draws the next band or a stream
    /// reads the next rows. So nothing else may use that SPI bus during a call: no other task, and
    /// no card that the scene or the stream reads. The pin rises whenever a call returns or is
    /// cancelled.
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

    /// Lets a blocking bus sleep through its waits. They are nearly all of a flush.
    ///
    /// `sleep` gets the BUSY pin. It sleeps until [`Wake`] says, with the outputs unchanged, and
    /// returns the milliseconds that it slept. It may return early, and is then called again. So
    /// if your processor cannot wake on a pin, sleep for 20 ms or so at a time. Pauses under 5 ms
    /// use the bus's delay.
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

    /// Sets the reset, in place of [the panel's](crate::panel::Spec::reset_timing).
    #[must_use]
    pub const fn with_reset_timing(mut self, timing: ResetTiming) -> Self {
        self.options.reset_timing = Some(timing);
        self
    }

    /// Limits the bytes in one SPI operation. Without a limit there are at most 248. A controller
    /// that wants chip select raised after every byte has it set to 1.
    #[must_use]
    pub const fn with_max_write(mut self, bytes: NonZeroUsize) -> Self {
        self.options.max_write = bytes;
        self
    }

    /// Sets the time from the sleep command until the power pin cuts the supply, in place of 2 s.
    /// Waveshare's drivers wait that long, and glass is reported to turn grey otherwise.
    #[must_use]
    pub const fn with_settle_ms(mut self, milliseconds: u16) -> Self {
        self.options.settle_ms = milliseconds;
        self
    }

    /// Without BUSY, waits this share of the time that the work usually takes, in place of 300%.
    /// Cold glass needs that much. Indoors 200% may do.
    #[must_use]
    pub const fn with_timed_waits(mut self, percent: u16) -> Self {
        self.options.timed_wait_percent = percent;
        self
    }

    /// Gives the parts back: SPI device, D/C, reset, BUSY, delay and power pin.
    pub fn release(self) -> (SPI, DC, RST, BUSY, DELAY, PWR) {
        (
            self.spi, self.dc, self.reset, self.busy, self.delay, self.power,
        )
    }
}

/// Any [`Bus`], blocking or async.
pub trait AnyBus: sealed::Wired {
    /// A [`HalError`] of the parts' error types.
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
        // This is a last resort, with nobody to tell of an error.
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
