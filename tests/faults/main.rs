//! The driver on emulated glass, when things go wrong.

#[path = "../common/mod.rs"]
mod common;

mod battery;
mod board;
mod busy;
mod ghosting;
mod late;
mod missing_pins;
mod soak;
mod stack;
mod supply;
mod sweep;
