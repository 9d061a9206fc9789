//! The driver on emulated glass, when nothing goes wrong.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/mutation.rs"]
mod mutation;
#[path = "../../examples/scenes/mod.rs"]
mod scenes;

mod banded;
mod battery;
mod binary;
mod black_white;
mod boards;
mod care;
mod field;
mod firmware;
mod inks;
mod label;
mod names;
mod own_panel;
mod pages;
mod phases;
mod pictures;
mod pins;
mod pixels;
mod probe;
mod reads;
mod registers;
mod restore;
mod resume;
mod runners;
mod sequences;
mod series;
mod servers;
mod settings;
mod stream;
mod taking_over;
mod two_chips;
mod walk;
mod waveforms;

impl scenes::text::Page for common::Model {}
