//! The async versions of the blocking calls.

// In the order in which rustdoc lists them.
mod flush;

mod series;

mod scene;

mod stream;
