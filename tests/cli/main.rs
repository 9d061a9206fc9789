//! The `inkplane` binary, run as a user runs it.

#[path = "../common/mutation.rs"]
mod mutation;

mod bad_input;
mod barcode;
mod boards;
mod cases;
mod convert;
mod desk;
mod drawings;
#[cfg(target_os = "linux")]
mod files;
mod formats;
mod glyphs;
mod inks;
#[cfg(target_os = "linux")]
mod memory;
#[path = "../pictures/oracle.rs"]
mod oracle;
mod preview;
mod profiles;
mod replay;
mod show;
mod svg;
mod variants;
