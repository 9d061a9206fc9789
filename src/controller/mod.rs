//! Turns a plan or a query into steps. Nothing here does I/O.
//!
//! Each file uses only those that are listed after it:
//!
//! | Files | Content |
//! |---|---|
//! | `flush`, `strips`, `query`, `tasks` | The order of work in each task, on any controller |
//! | `dispatch` | Picks the family |
//! | `solomon/`, `color`, `single_ram`, `ultrachip/` | Each family's commands, from top to bottom |
//! | `context`, `waits`, `limits`, `layout` | The facts that steps depend on |
//! | `script`, `encoding` | What a step is, and how pixels become bytes |
//!
//! The sequences are generic over the panel. Where the panel is a type, its facts are constants, so
//! a program links only its own controller's steps.

mod color;
mod context;
mod dispatch;
mod encoding;
mod flush;
mod layout;
mod limits;
mod query;
mod script;
mod single_ram;
mod solomon;
mod strips;
mod tasks;
mod ultrachip;
mod waits;

pub(crate) use context::{Context, Flush, SleepDepth, WakeUp};
pub(crate) use dispatch::{end_series, power_off, refresh_and_stay_on};
pub(crate) use encoding::Encoding;
pub(crate) use flush::Part;
pub(crate) use limits::{check_config, check_raw};
pub(crate) use query::{REPLY_LEN, Reading, Request};
pub(crate) use script::{CHUNK_LEN, Expect, Script, Step};
pub(crate) use strips::Passes;
pub(crate) use tasks::{
    end_old_refresh, power_off_after_failure, raw, reset, restore, sleep, wake,
};
