//! The built-in panels.
//!
//! Register values and times are those of GxEPD2 1.6.9 unless a panel says otherwise; currents
//! and care rules are the datasheets'.

mod single_ram;
mod solomon;
mod ultrachip;
mod waveforms;

pub use single_ram::*;
pub use solomon::*;
pub use ultrachip::*;

use super::spec::Spec;

/// Every built-in panel, in alphabetical order.
pub const ALL: &[&Spec] = &[
    Depg0213bn::SPEC,
    Depg0290bs::SPEC,
    Epd3in52b::SPEC,
    Gdeh0154z90::SPEC,
    Gdeh029z13::SPEC,
    Gdem029c90::SPEC,
    Gdem029t94::SPEC,
    Gdeq031t10::SPEC,
    Gdeq042z21::SPEC,
    Gdeq0583t31::SPEC,
    Gdeq0583z31::SPEC,
    Gdew0213z16::SPEC,
    Gdew0213z19::SPEC,
    Gdew029z10::SPEC,
    Gdew042z15::SPEC,
    Gdew0583t7::SPEC,
    Gdew0583z21::SPEC,
    Gdew075t8::SPEC,
    Gdew075z09::SPEC,
    Gdey0154d67::SPEC,
    Gdey0213b74::SPEC,
    Gdey0213z98::SPEC,
    Gdey0266t90::SPEC,
    Gdey0266z90::SPEC,
    Gdey029t94::SPEC,
    Gdey037t03::SPEC,
    Gdey042t81::SPEC,
    Gdey042z98::SPEC,
    Gdey075t7::SPEC,
    Gdey075z08::SPEC,
    Waa0270a2::SPEC,
];
