//! The `inkplane` binary, run as a user runs it.

mod bad_input;
mod convert;
mod desk;
#[path = "../pictures/oracle.rs"]
mod oracle;
mod preview;
mod replay;
mod show;
