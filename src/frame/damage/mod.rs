//! What changed: coarse marks while drawing, and fingerprints at the flush.

pub(super) mod fingerprint;
pub(super) mod on_the_way;
pub(super) mod scan;
pub(super) mod touched;
