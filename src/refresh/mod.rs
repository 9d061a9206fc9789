//! Decides what a flush does, from the changed tiles and what is known about the panel. No I/O.

mod changes;
mod conditions;
mod history;
mod moment;
mod plan;
mod planner;
mod reason;
mod windows;

pub(crate) use changes::find_changes;
pub(crate) use conditions::{Conditions, Refusal};
pub(crate) use history::History;
pub(crate) use history::snapshot::{Activity, Snapshot};
pub use history::snapshot::{ResumeError, SHORT_SNAPSHOT_LEN};
pub(crate) use plan::Plan;
pub(crate) use planner::{Content, Planner};
pub use reason::Reason;
pub(crate) use windows::Windows;
