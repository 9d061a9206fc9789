//! What the clock does between a boot and the next sleep. It knows no chip, so tests run it too.

use core::time::Duration;

use inkplane::bus::BlockingBus;
use inkplane::panel::Gdey075t7;
use inkplane::{Display, Error};

use crate::scenes::clock::{self, TimeOfDay};

pub const PERIOD: Duration = Duration::from_secs(60);

pub type Snapshot = [u8; Gdey075t7::SPEC.snapshot_len()];

/// What the clock keeps in RTC memory.
pub struct Retained {
    pub snapshot: Snapshot,
    /// How many minutes after the start time this boot is.
    pub minutes: u32,
}

impl Retained {
    pub const NEW: Self = Self {
        snapshot: [0; size_of::<Snapshot>()],
        minutes: 0,
    };
}

/// What the chip has booted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boot {
    DeepSleep,
    /// Power-on, the reset button, USB, a brown-out, a watchdog or a panic. RTC memory may then hold
    /// noise, or what another firmware left there.
    Other,
}

/// Shows the time, and leaves in `retained` what the next boot needs.
pub fn show<B: BlockingBus>(
    bus: B,
    boot: Boot,
    retained: &mut Retained,
    start: TimeOfDay,
) -> Result<(), Error<B::Error>> {
    if boot != Boot::DeepSleep {
        *retained = Retained::NEW;
    }
    let (snapshot, minutes) = (&mut retained.snapshot, retained.minutes);
    retained.minutes = minutes.wrapping_add(1);

    let mut display = Display::new(Gdey075t7, bus);
    display.set_time(PERIOD * minutes);
    display.expect_sleep();
    // Without a good snapshot, the flush makes a full refresh.
    if display.resume(snapshot).is_ok() {
        // The controller has lost the old picture in its sleep. With it, the change does not flash.
        clock::draw(&mut display, start.after(minutes.wrapping_sub(1)))?;
        _ = display.restore();
    }
    clock::draw(&mut display, start.after(minutes))?;
    let shown = display.flush();
    let asleep = display.sleep();
    // After a failure this says that the image is unknown, and the next boot puts it right.
    _ = display.save(snapshot);
    shown.and(asleep)
}
