//! Pictures that the desktop and firmware examples share. They need neither `std` nor a heap.

// Each example draws only some of them.
#![allow(dead_code)]

mod barcode;
pub mod clock;
pub mod label;
pub mod lake;
pub mod text;

use inkplane::Rotation;
use inkplane::panel::Spec;

/// The rotation that puts a panel's long side across.
pub fn landscape(spec: &Spec) -> Rotation {
    if spec.size().height > spec.size().width {
        Rotation::Deg90
    } else {
        Rotation::Deg0
    }
}
