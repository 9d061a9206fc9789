//! The emulator, driven by recordings, by other drivers and byte by byte.

mod recordings;
