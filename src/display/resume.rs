//! Carrying on after the microcontroller has rebooted.

use super::Display;
use crate::bus::AnyBus;
use crate::frame::{Bands, BufferTooSmall, Frame, Storage};
use crate::panel::Panel;
use crate::refresh::{ResumeError, Snapshot};

/// Where a display keeps its picture: any [`Storage`], or [`Bands`].
pub trait Memory: Sized + sealed::Sealed {
    #[doc(hidden)]
    fn hashes<P: Panel>(frame: &Frame<P, Self>) -> &[u8];
    #[doc(hidden)]
    fn hashes_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8];
}

mod sealed {
    pub trait Sealed {}
    impl<S: super::Storage> Sealed for S {}
    impl Sealed for super::Bands<'_> {}
}

impl<S: Storage> Memory for S {
    fn hashes<P: Panel>(frame: &Frame<P, S>) -> &[u8] {
        frame.parts().1
    }

    fn hashes_mut<P: Panel>(frame: &mut Frame<P, S>) -> &mut [u8] {
        frame.picture().hashes
    }
}

impl Memory for Bands<'_> {
    fn hashes<P: Panel>(frame: &Frame<P, Self>) -> &[u8] {
        frame.hashes()
    }

    fn hashes_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8] {
        frame.hashes_mut()
    }
}

impl<P: Panel, B: AnyBus, S: Memory> Display<P, B, S> {
    /// Writes what the driver knows about the glass into `snapshot`, to keep in retained RAM, and
    /// says how many bytes that took. Do it last, after [`sleep`](Self::sleep), or after
    /// [`start_flush`](Self::start_flush) to reboot during the refresh.
    ///
    /// With [`Spec::snapshot_len`](crate::panel::Spec::snapshot_len) bytes it holds the
    /// fingerprints, and with fewer it takes [`SHORT_SNAPSHOT_LEN`](crate::SHORT_SNAPSHOT_LEN).
    ///
    /// # Errors
    ///
    /// If even the short one does not fit.
    pub fn save(&self, snapshot: &mut [u8]) -> Result<usize, BufferTooSmall> {
        let saved = self.state.snapshot();
        saved.write(self.spec(), S::hashes(&self.frame), snapshot)
    }

    /// Takes up a snapshot after a reboot. Then draw the whole scene again and flush: only what
    /// differs from the glass counts as changed.
    ///
    /// The snapshot is used up, so that a crash before the next [`save`](Self::save) cannot bring
    /// back an outdated one. It holds no settings: set those again, before or after.
    ///
    /// # Errors
    ///
    /// If the snapshot is missing, damaged or another panel's. The display works all the same,
    /// and its next flush makes a full refresh.
    pub fn resume(&mut self, snapshot: &mut [u8]) -> Result<(), ResumeError> {
        let spec = self.spec();
        let read = Snapshot::read(spec, snapshot, S::hashes_mut(&mut self.frame));
        Snapshot::spend(snapshot);
        self.frame.touch_everything();
        self.state.resume(read.ok());
        // A reboot drops the power pin.
        if B::SWITCHES_SUPPLY {
            self.state.supply_in_doubt();
        } else if !spec.chip.keeps_ram_asleep {
            self.state.ram_lost();
        }
        read.map(drop)
    }
}
