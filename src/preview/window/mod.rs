//! The live preview. Only `desktop` needs SDL2, so the rest is tested without it.

#[cfg(feature = "window")]
mod desktop;
mod flashing;
mod paint;
mod session;
#[cfg(test)]
mod tests;

#[cfg(feature = "window")]
pub use desktop::Window;
