//! The snapshot's place in RAM, which the start-up code does not clear.

use core::mem::MaybeUninit;

use inkplane::panel::Waa0270a2;

pub type Snapshot = [u8; Waa0270a2::SPEC.snapshot_len()];

#[unsafe(link_section = ".uninit.snapshot")]
static mut RETAINED: MaybeUninit<Snapshot> = MaybeUninit::uninit();

/// After a loss of power this is noise, which the snapshot's checksum rejects.
pub fn load() -> Snapshot {
    // SAFETY: no interrupt uses the static, RAM always holds some bytes, and the read is volatile
    // so that the compiler assumes nothing about them.
    unsafe { (&raw const RETAINED).cast::<Snapshot>().read_volatile() }
}

pub fn store(snapshot: &Snapshot) {
    // SAFETY: no interrupt uses the static.
    unsafe {
        (&raw mut RETAINED)
            .cast::<Snapshot>()
            .write_volatile(*snapshot)
    }
}
