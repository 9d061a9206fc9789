//! Async buses whose futures are known to be `Send`.

use super::op::{Op, Waited};
use super::parts::{AsyncDelay, AsyncSpi};
use super::pins::WaitLine;
use super::sealed::{Wired, Wiring};
use super::{AnyBus, AsyncBus};

/// An [`AsyncBus`] whose futures are `Send`, as `tokio::spawn` requires.
///
/// You need this only in generic code. embedded-hal-async does not promise `Send` futures, so the
/// compiler can prove it only where it knows the types of the bus's parts. Wrap your concrete bus
/// with [`send_bus!`](crate::send_bus), and use this trait as the bound.
///
/// ```
/// use inkplane::{Display, bus::SendBus, panel::Gdey0154d67};
///
/// # fn spawn(_: impl Future + Send + 'static) {}
/// fn start(mut display: Display<Gdey0154d67, impl SendBus + 'static>) {
///     spawn(async move { display.flush_async().await.is_ok() });
/// }
///
/// # use inkplane::{Bus, emulator::{BusyPin, Delay, Emulator, Pin, Spi}};
/// # let bus = inkplane::preview::bus(&Emulator::new(Gdey0154d67));
/// inkplane::send_bus!(struct Board(Bus<Spi, Pin, Pin, BusyPin, Delay>));
/// start(Display::new(Gdey0154d67, Board(bus)));
/// ```
pub trait SendBus: Send {
    #[doc(hidden)]
    type Bus: AnyBus<Error: Send, SpiPart: AsyncSpi, BusyPart: WaitLine, DelayPart: AsyncDelay>;

    #[doc(hidden)]
    fn bus(&self) -> &Self::Bus;

    #[doc(hidden)]
    fn bus_mut(&mut self) -> &mut Self::Bus;

    #[doc(hidden)]
    fn perform_anywhere(
        &mut self,
        op: Op<'_>,
    ) -> impl Future<Output = Result<Waited, <Self::Bus as AnyBus>::Error>> + Send;
}

/// Defines a newtype around an async [`Bus`](crate::Bus), and implements
/// [`SendBus`](crate::bus::SendBus) for it. That trait has an example.
#[macro_export]
macro_rules! send_bus {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident($bus:ty) $(;)?) => {
        $(#[$attribute])*
        $visibility struct $name(pub $bus);

        impl $crate::bus::SendBus for $name {
            type Bus = $bus;

            fn bus(&self) -> &$bus {
                &self.0
            }

            fn bus_mut(&mut self) -> &mut $bus {
                &mut self.0
            }

            async fn perform_anywhere(
                &mut self,
                op: $crate::bus::Op<'_>,
            ) -> ::core::result::Result<$crate::bus::Waited, <$bus as $crate::bus::AnyBus>::Error> {
                $crate::bus::AsyncBus::perform(&mut self.0, op).await
            }
        }
    };
}

#[diagnostic::do_not_recommend]
impl<B: SendBus> AsyncBus for B {
    fn perform(&mut self, op: Op<'_>) -> impl Future<Output = Result<Waited, Self::Error>> {
        self.perform_anywhere(op)
    }
}

#[diagnostic::do_not_recommend]
impl<B: SendBus> AnyBus for B {
    type Error = <B::Bus as AnyBus>::Error;

    fn cut_supply(&mut self) -> Result<(), Self::Error> {
        self.bus_mut().cut_supply()
    }
}

impl<B: SendBus> Wired for B {
    type SpiPart = <B::Bus as Wired>::SpiPart;
    type BusyPart = <B::Bus as Wired>::BusyPart;
    type DelayPart = <B::Bus as Wired>::DelayPart;
    const SWITCHES_SUPPLY: bool = B::Bus::SWITCHES_SUPPLY;

    fn wiring(&self) -> Wiring {
        self.bus().wiring()
    }

    fn write_single_bytes(&mut self) {
        self.bus_mut().write_single_bytes();
    }

    fn hold_reset(&mut self) {
        self.bus_mut().hold_reset();
    }

    fn release_select(&mut self) {
        self.bus_mut().release_select();
    }

    fn settle_ms(&self) -> u32 {
        self.bus().settle_ms()
    }

    fn timed_ms(&self, typical_ms: u32) -> u32 {
        self.bus().timed_ms(typical_ms)
    }
}
