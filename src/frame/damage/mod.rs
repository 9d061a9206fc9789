//! What changed: coarse marks while drawing, and tile hashes at the flush.

pub(super) mod fingerprint;
pub(super) mod hashing_rows;
pub(super) mod scan;
pub(super) mod touched;
