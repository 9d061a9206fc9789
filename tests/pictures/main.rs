//! Packed pictures, BMP files and dithering.

mod bmp;
mod canvas;
mod dither;
mod oracle;
mod packed;
