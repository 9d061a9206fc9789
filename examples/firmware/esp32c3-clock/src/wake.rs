//! What the clock does between a boot and the next sleep. It knows no chip, so tests run it too.

use core::time::Duration;

use inkplane::bus::BlockingBus;
use inkplane::panel::Gdey075t7;
use inkplane::{Display, Error};

use crate::scenes::clock::{self, TimeOfDay};

pub const PERIOD: Duration = Duration::from_secs(60);

pub type Snapshot = [u8; Gdey075t7::SPEC.snapshot_len()];

/// Shows the time `minutes` after `start`. `snapshot` is from the last call, or anything.
pub fn show<B: BlockingBus>(
    bus: B,
    snapshot: &mut Snapshot,
    start: TimeOfDay,
    minutes: u32,
) -> Result<(), Error<B::Error>> {
    let mut display = Display::new(Gdey075t7, bus);
    // Without a good snapshot, the flush makes a full refresh.
    if display.resume(snapshot).is_ok() {
        // The controller has lost the old picture in its sleep. With it, the change does not flash.
        clock::draw(&mut display, start.after(minutes.wrapping_sub(1)))?;
        _ = display.restore();
    }
    clock::draw(&mut display, start.after(minutes))?;
    display.set_time(PERIOD * minutes);
    let shown = display.flush();
    let asleep = display.sleep();
    // After a failure this says that the glass is unknown, and the next boot puts it right.
    _ = display.save(snapshot);
    shown.and(asleep)
}
