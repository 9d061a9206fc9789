//! Names for the parts of a bus, so that the compiler can say which one does not fit.

use super::pins::WaitLine;
use super::sealed::Wired;

/// Any blocking `SpiDevice`.
#[diagnostic::on_unimplemented(
    message = "the SPI `{Self}` is not a blocking `SpiDevice`",
    note = "wrap an `SpiBus` and its chip select in `embedded_hal_bus::spi::ExclusiveDevice`",
    note = "with async parts, use `flush_async`"
)]
pub trait BlockingSpi: embedded_hal::spi::SpiDevice {}

#[diagnostic::do_not_recommend]
impl<T: embedded_hal::spi::SpiDevice> BlockingSpi for T {}

/// Any async `SpiDevice`.
#[diagnostic::on_unimplemented(
    message = "the SPI `{Self}` is not an async `SpiDevice`",
    note = "wrap an async `SpiBus` and its chip select in `embedded_hal_bus::spi::ExclusiveDevice`, \
            with that crate's `async` feature and an async delay",
    note = "with blocking parts, use `flush`"
)]
pub trait AsyncSpi: embedded_hal_async::spi::SpiDevice {}

#[diagnostic::do_not_recommend]
impl<T: embedded_hal_async::spi::SpiDevice> AsyncSpi for T {}

/// Any async `DelayNs`.
#[diagnostic::on_unimplemented(
    message = "the delay `{Self}` is not an async delay",
    note = "async calls need `embedded_hal_async::delay::DelayNs`, as `embassy_time::Delay` has"
)]
pub trait AsyncDelay: embedded_hal_async::delay::DelayNs {}

#[diagnostic::do_not_recommend]
impl<T: embedded_hal_async::delay::DelayNs> AsyncDelay for T {}

/// A bus whose parts are all async. `AsyncBus` has two implementations, and then the compiler does
/// not say why one fails. This has only one.
pub trait AsyncParts {}

impl<B: Wired<SpiPart: AsyncSpi, BusyPart: WaitLine, DelayPart: AsyncDelay>> AsyncParts for B {}
