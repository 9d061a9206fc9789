//! The driver on emulated glass, when things go wrong.

#[path = "../common/mod.rs"]
mod common;

mod board;
mod busy;
mod ghosting;
mod soak;
mod stack;
mod sweep;
