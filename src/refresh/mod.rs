//! Decides what a flush does, from the changed tiles and what is known about the panel. No I/O.

mod conditions;
mod history;
mod moment;
mod plan;
mod planner;
mod windows;

pub(crate) use conditions::{Conditions, Refusal};
pub(crate) use history::History;
pub(crate) use history::snapshot::Snapshot;
pub use history::snapshot::{ResumeError, SHORT_SNAPSHOT_LEN};
pub(crate) use plan::Plan;
pub(crate) use planner::{Planner, find_changes};
pub(crate) use windows::Windows;
