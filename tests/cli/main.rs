//! The `inkplane` binary, run as a user runs it.

mod bad_input;
mod barcode;
mod boards;
mod cases;
mod convert;
mod desk;
mod drawings;
mod formats;
mod inks;
#[cfg(target_os = "linux")]
mod memory;
#[path = "../pictures/oracle.rs"]
mod oracle;
mod preview;
mod replay;
mod show;
