//! The live preview. Only `desktop` needs SDL2, so the other modules are tested without it.

#[cfg(feature = "window")]
mod desktop;
mod flashing;
mod paint;
#[cfg(test)]
mod tests;
mod viewer;

#[cfg(feature = "window")]
pub use desktop::Window;
