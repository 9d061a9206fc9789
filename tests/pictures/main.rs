//! Packed pictures, BMP files, dithering and snapshots.

#[path = "../common/mutation.rs"]
mod mutation;

mod bmp;
mod canvas;
mod dither;
mod inks;
mod mixtures;
mod oracle;
mod packed;
mod snapshot;
