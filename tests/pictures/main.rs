//! Packed pictures, BMP files, dithering and snapshots.

mod bmp;
mod canvas;
mod dither;
mod inks;
mod mixtures;
mod oracle;
mod packed;
mod snapshot;
