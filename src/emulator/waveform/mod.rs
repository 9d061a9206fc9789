//! LUTs once they are decoded, and the ink that they move.

mod decoded;
mod drift;
mod gray;
mod ink;
mod row;
mod table;

pub use self::decoded::DecodedWaveform;
pub use self::drift::Drift;
pub use self::ink::{Effect, Outcome, Unchanged};
pub use self::row::{Group, Level, Levels, Row};
pub use self::table::{Choice, Stretch, Table};
