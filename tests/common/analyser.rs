//! A logic analyser between the driver and the emulator. It knows nothing of either.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, Operation};
use inkplane::Bus;
use inkplane::bus::ChipSelects;
use inkplane::emulator::{BusyPin, ChipSelect, Delay, Emulator, Pin, Spi, WireError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Reset,
    DataCommand,
    Select(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Low(Line),
    High(Line),
    Bytes,
}

#[derive(Clone)]
pub struct Analyser {
    emulator: Emulator,
    log: Rc<RefCell<Vec<(Duration, Signal)>>>,
}

pub struct Tap<T>(T, Analyser);
pub type TappedPin = Tap<(Pin, Line)>;
pub type Tapped<S> = Bus<S, TappedPin, TappedPin, BusyPin, Delay>;

/// The first reset of a run.
#[derive(Debug, PartialEq, Eq)]
pub struct Reset {
    pub pulses: Vec<Duration>,
    pub until_first_byte: Duration,
}

impl Analyser {
    pub fn new(emulator: &Emulator) -> Self {
        let (emulator, log) = (emulator.clone(), Rc::default());
        Self { emulator, log }
    }

    fn note(&self, signal: Signal) {
        self.log.borrow_mut().push((self.emulator.now(), signal));
    }

    pub fn select(&self, index: usize) -> TappedPin {
        let pin = self
            .emulator
            .chip_select([ChipSelect::First, ChipSelect::Second][index]);
        Tap((pin, Line::Select(index)), self.clone())
    }

    /// A bus whose SPI device has the select.
    pub fn plain_bus(&self) -> Tapped<Tap<Spi>> {
        let e = &self.emulator;
        let dc = Tap((e.dc(), Line::DataCommand), self.clone());
        let reset = Tap((e.reset(), Line::Reset), self.clone());
        Bus::four_wire(Tap(e.spi(), self.clone()), dc, reset, e.busy(), e.delay())
    }

    pub fn bus(&self) -> Tapped<ChipSelects<Tap<Spi>, TappedPin, TappedPin>> {
        self.plain_bus()
            .with_chip_selects(self.select(0), self.select(1))
    }

    pub fn first_reset(&self) -> Reset {
        let (mut pulses, mut fell, mut rose) = (Vec::new(), None, Duration::ZERO);
        for &(now, signal) in self.log.borrow().iter() {
            match signal {
                Signal::Low(Line::Reset) => fell = fell.or(Some(now)),
                Signal::High(Line::Reset) => {
                    pulses.extend(fell.take().map(|fell| now - fell));
                    rose = now;
                }
                Signal::Bytes => {
                    let until_first_byte = now - rose;
                    return Reset {
                        pulses,
                        until_first_byte,
                    };
                }
                _ => {}
            }
        }
        panic!("nothing was sent")
    }

    /// How often data has reached a chip whose select had risen since its last command.
    pub fn broken_commands(&self) -> usize {
        let (mut low, mut has_risen, mut is_data, mut count) = ([false; 2], [false; 2], false, 0);
        for &(_, signal) in self.log.borrow().iter() {
            match signal {
                Signal::Low(Line::Select(chip)) => low[chip] = true,
                Signal::High(Line::Select(chip)) => (low[chip], has_risen[chip]) = (false, true),
                Signal::Low(Line::DataCommand) => is_data = false,
                Signal::High(Line::DataCommand) => is_data = true,
                Signal::Bytes => {
                    for chip in (0..2).filter(|&chip| low[chip]) {
                        count += usize::from(is_data && has_risen[chip]);
                        has_risen[chip] = false;
                    }
                }
                _ => {}
            }
        }
        count
    }

    pub fn any_select_is_low(&self) -> bool {
        let log = self.log.borrow();
        (0..2).map(Line::Select).any(|line| {
            let edges = [Signal::Low(line), Signal::High(line)];
            let last = log.iter().rev().find(|(_, it)| edges.contains(it));
            last.is_some_and(|&(_, it)| it == edges[0])
        })
    }
}

impl digital::ErrorType for TappedPin {
    type Error = WireError;
}

impl OutputPin for TappedPin {
    fn set_low(&mut self) -> Result<(), WireError> {
        (self.0.0.set_low()).inspect(|()| self.1.note(Signal::Low(self.0.1)))
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        (self.0.0.set_high()).inspect(|()| self.1.note(Signal::High(self.0.1)))
    }
}

impl spi::ErrorType for Tap<Spi> {
    type Error = WireError;
}

impl spi::SpiDevice for Tap<Spi> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        self.1.note(Signal::Bytes);
        self.0.transaction(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Tap<Spi> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), WireError> {
        embassy_futures::yield_now().await;
        spi::SpiDevice::transaction(self, operations)
    }
}
