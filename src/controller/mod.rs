//! From a plan to commands. Controllers describe steps and do no I/O.

mod color;
mod encoding;
mod flush;
mod job;
mod limits;
mod query;
mod script;
mod single_ram;
mod solomon;
mod strips;
mod tasks;
mod ultrachip;
mod waits;

pub(crate) use color::row_sent_as;
pub(crate) use encoding::Encoding;
pub(crate) use flush::{Flush, Part};
pub(crate) use job::{Additions, Job};
use job::{Place, Rams};
pub(crate) use limits::{check_config, check_raw};
pub(crate) use query::{REPLY_LEN, Reading, Request};
pub(crate) use script::{CHUNK_LEN, Script, Step};
pub(crate) use strips::Passes;
pub(crate) use tasks::{Depth, Waking, raw, recover, reset, restore, sleep, wake};
pub(crate) use waits::Expect;
