//! Carrying on after the microcontroller has rebooted.

use super::Display;
use super::state::Link;
use crate::bus::AnyBus;
use crate::frame::{Bands, BufferTooSmall, Frame, Storage};
use crate::panel::Panel;
use crate::refresh::{History, ResumeError, Snapshot, Trust};

/// Where a display keeps its picture: any [`Storage`], or [`Bands`].
pub trait Memory: Sized + sealed::Sealed {
    #[doc(hidden)]
    fn table<P: Panel>(frame: &Frame<P, Self>) -> &[u8];
    #[doc(hidden)]
    fn table_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8];
}

mod sealed {
    pub trait Sealed {}
    impl<S: super::Storage> Sealed for S {}
    impl Sealed for super::Bands<'_> {}
}

impl<S: Storage> Memory for S {
    fn table<P: Panel>(frame: &Frame<P, S>) -> &[u8] {
        frame.parts().1
    }

    fn table_mut<P: Panel>(frame: &mut Frame<P, S>) -> &mut [u8] {
        frame.picture().table
    }
}

impl Memory for Bands<'_> {
    fn table<P: Panel>(frame: &Frame<P, Self>) -> &[u8] {
        frame.table()
    }

    fn table_mut<P: Panel>(frame: &mut Frame<P, Self>) -> &mut [u8] {
        frame.table_mut()
    }
}

impl<P: Panel, B: AnyBus, S: Memory> Display<P, B, S> {
    /// Writes what the driver knows about the glass into `snapshot`, to keep in retained RAM, and
    /// says how many bytes that took. Do it last, after [`sleep`](Self::sleep).
    ///
    /// With [`Spec::snapshot_len`](crate::panel::Spec::snapshot_len) bytes it holds the
    /// fingerprints, and with fewer it takes [`SHORT_SNAPSHOT_LEN`](crate::SHORT_SNAPSHOT_LEN).
    ///
    /// # Errors
    ///
    /// If even the short one does not fit.
    pub fn save(&self, snapshot: &mut [u8]) -> Result<usize, BufferTooSmall> {
        let saved = Snapshot {
            history: self.state.history,
            may_be_busy: self.state.link.may_be_busy(),
        };
        saved.write(self.spec(), S::table(&self.frame), snapshot)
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
        let read: Result<Snapshot, ResumeError> =
            Snapshot::read(spec, snapshot, S::table_mut(&mut self.frame));
        Snapshot::spend(snapshot);
        self.frame.touch_everything();
        let state = &mut self.state;
        state.paused = None;
        state.history = read.map_or(History::UNKNOWN, |saved| saved.history);
        // The reboot may have twitched any pin, so the controller gets a reset. A power pin will
        // have dropped.
        let may_be_busy: bool =
            state.link.may_be_busy() || read.is_ok_and(|saved| saved.may_be_busy);
        state.link = if may_be_busy {
            Link::MaybeRefreshing
        } else {
            Link::Unknown
        };
        if !spec.chip.keeps_ram_asleep || B::SWITCHES_SUPPLY {
            state.history.ram = Trust::No;
        }
        read.map(drop)
    }
}
