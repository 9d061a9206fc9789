//! From damage, panel facts and history to a plan. No I/O.

mod conditions;
mod history;
mod plan;
mod snapshot;
mod windows;

pub(crate) use conditions::{Conditions, Refusal};
pub(crate) use history::{History, Moment, Trust};
pub(crate) use plan::{Plan, Planner};
pub(crate) use snapshot::Snapshot;
pub use snapshot::{ResumeError, SHORT_SNAPSHOT_LEN};
pub(crate) use windows::Windows;
