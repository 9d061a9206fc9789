//! Other crates' drivers on the emulator.

#[allow(dead_code, reason = "the emulator's own tests use the rest")]
#[path = "../emulator/host.rs"]
mod host;

mod drivers;
mod handedness;
