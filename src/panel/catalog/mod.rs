//! The built-in panels.
//!
//! Register values and times are from GxEPD2 1.6.9, or from Waveshare's drivers for a model that
//! has Waveshare's name, unless a panel says otherwise. Currents and care rules are from the
//! datasheets. Reset times are the shortest, and SPI clocks the fastest, that any driver uses on
//! real panels.

/// [`define_panel!`](crate::define_panel) for many panels, with the names that people know them by:
/// product names that a vendor states, product names that were matched by size, inks and commands,
/// and other drivers' names.
macro_rules! built_in {
    ($(
        $(#[doc = $doc:literal])*
        $(#[sold_as($($stated:literal),+)])?
        $(#[inferred($($inferred:literal),+)])?
        $(#[known_as($($other:literal),+)])?
        pub struct $name:ident = $builder:expr;
    )*) => {
        mod types {
            use super::*;
            $(crate::define_panel! {
                $(#[doc = $doc])*
                ///
                /// Sold as:
                $($(#[doc = concat!(" - ", $stated)])+)?
                $($(#[doc = concat!(" - ", $inferred, " (inferred)")])+)?
                pub struct $name = $builder.named(
                    concat!($($("; ", $stated,)+)? $($("; ", $inferred, " (inferred)",)+)?),
                    concat!($($("; ", $other,)+)?),
                );
            })*
        }
        // Rustdoc drops the aliases of a type in a private module, and keeps those of a re-export.
        $(
            $($(#[doc(alias = $stated)])+)?
            $($(#[doc(alias = $inferred)])+)?
            $($(#[doc(alias = $other)])+)?
            pub use types::$name;
        )*
    };
}

mod color;
mod devices;
mod gray;
mod older_solomon;
mod pimoroni;
mod relatives;
mod single_ram;
mod solomon;
mod ssd1677;
mod uc8151;
mod ultrachip;
mod waveforms;

pub use color::*;
pub use devices::*;
pub use gray::*;
pub use older_solomon::*;
pub use pimoroni::*;
pub use relatives::*;
pub use single_ram::*;
pub use solomon::*;
pub use ssd1677::*;
pub use uc8151::*;
pub use ultrachip::*;

use super::spec::Spec;

/// Every built-in panel, in alphabetical order. The grey versions are not listed: get them from
/// [`Spec::in_grays`].
pub const ALL: &[&Spec] = &[
    Ac073tc1a::SPEC,
    Badger2040::SPEC,
    Depg0150bn::SPEC,
    Depg0213bn::SPEC,
    Depg0266bn::SPEC,
    Depg0290bs::SPEC,
    E0213a367::SPEC,
    E640::SPEC,
    E673::SPEC,
    Ed037tc1::SPEC,
    El133uf1::SPEC,
    Epd10in2b::SPEC,
    Epd10in2g::SPEC,
    Epd10in85g::SPEC,
    Epd13in3e::SPEC,
    Epd1in54c::SPEC,
    Epd1in64g::SPEC,
    Epd2in13gv2::SPEC,
    Epd2in13v3::SPEC,
    Epd2in15b::SPEC,
    Epd2in15g::SPEC,
    Epd2in36g::SPEC,
    Epd2in7bv2::SPEC,
    Epd2in9bv4::SPEC,
    Epd2in9g::SPEC,
    Epd3in0g::SPEC,
    Epd3in52::SPEC,
    Epd3in52b::SPEC,
    Epd3in6e::SPEC,
    Epd3in7g::SPEC,
    Epd4in01f::SPEC,
    Epd4in0e::SPEC,
    Epd4in2bv2::SPEC,
    Epd4in2g::SPEC,
    Epd4in37b::SPEC,
    Epd4in37g::SPEC,
    Epd5in0::SPEC,
    Epd5in65f::SPEC,
    Epd5in79g::SPEC,
    Epd5in83g::SPEC,
    Epd5in84::SPEC,
    Epd7in3e::SPEC,
    Epd7in3f::SPEC,
    Epd7in3g::SPEC,
    Epd7in5hd::SPEC,
    Gde0213b1::SPEC,
    Gdeh0154d67::SPEC,
    Gdeh0154z90::SPEC,
    Gdeh0213b72::SPEC,
    Gdeh0213b73::SPEC,
    Gdeh029a1::SPEC,
    Gdeh029z13::SPEC,
    Gdeh0576t81::SPEC,
    Gdeh075z90::SPEC,
    Gdeh116t91::SPEC,
    Gdem0154f51h::SPEC,
    Gdem0213b74::SPEC,
    Gdem029c90::SPEC,
    Gdem029t94::SPEC,
    Gdem029t94Otp::SPEC,
    Gdem035f51::SPEC,
    Gdem0397f81::SPEC,
    Gdem0397t81::SPEC,
    Gdem075f52::SPEC,
    Gdem102t91::SPEC,
    Gdem1085t51::SPEC,
    Gdem133t91::SPEC,
    Gdem133z91::SPEC,
    Gdep015oc1::SPEC,
    Gdep0565d90::SPEC,
    Gdep073e01::SPEC,
    Gdeq031t10::SPEC,
    Gdeq0426t82::SPEC,
    Gdeq042z21::SPEC,
    Gdeq0583t31::SPEC,
    Gdeq0583z31::SPEC,
    Gdew0102t4::SPEC,
    Gdew0154m09::SPEC,
    Gdew0154m10::SPEC,
    Gdew0154t8::SPEC,
    Gdew0154z04::SPEC,
    Gdew0213i5f::SPEC,
    Gdew0213m21::SPEC,
    Gdew0213t5::SPEC,
    Gdew0213t5d::SPEC,
    Gdew0213z16::SPEC,
    Gdew0213z19::SPEC,
    Gdew026m01::SPEC,
    Gdew026t0::SPEC,
    Gdew027c44::SPEC,
    Gdew027w3::SPEC,
    Gdew029i6fd::SPEC,
    Gdew029m06::SPEC,
    Gdew029t5::SPEC,
    Gdew029t5d::SPEC,
    Gdew029z10::SPEC,
    Gdew0371w7::SPEC,
    Gdew042m01::SPEC,
    Gdew042t2::SPEC,
    Gdew042z15::SPEC,
    Gdew0583t7::SPEC,
    Gdew0583t8::SPEC,
    Gdew0583z21::SPEC,
    Gdew0583z83::SPEC,
    Gdew075t7::SPEC,
    Gdew075t8::SPEC,
    Gdew075z08::SPEC,
    Gdew075z09::SPEC,
    Gdey0154d67::SPEC,
    Gdey0213b74::SPEC,
    Gdey0213f51::SPEC,
    Gdey0213z98::SPEC,
    Gdey0266f51h::SPEC,
    Gdey0266t90::SPEC,
    Gdey0266z90::SPEC,
    Gdey027t91::SPEC,
    Gdey029f51h::SPEC,
    Gdey029t71h::SPEC,
    Gdey029t94::SPEC,
    Gdey037t03::SPEC,
    Gdey0420f51::SPEC,
    Gdey042t81::SPEC,
    Gdey042z98::SPEC,
    Gdey0579f51::SPEC,
    Gdey0579t93::SPEC,
    Gdey0579z93::SPEC,
    Gdey073d46::SPEC,
    Gdey075t7::SPEC,
    Gdey075z08::SPEC,
    Gdey116f51::SPEC,
    Gdey116z91::SPEC,
    Gye042a87::SPEC,
    Inkplate2::SPEC,
    Inkplate6color::SPEC,
    InkyPhatBlack::SPEC,
    InkyPhatJd79661::SPEC,
    InkyPhatRed::SPEC,
    InkyPhatRedht::SPEC,
    InkyPhatSsd1608Black::SPEC,
    InkyPhatSsd1608Red::SPEC,
    InkyPhatSsd1608Yellow::SPEC,
    InkyPhatYellow::SPEC,
    InkyWhatBlack::SPEC,
    InkyWhatJd79668::SPEC,
    InkyWhatRed::SPEC,
    InkyWhatRedht::SPEC,
    InkyWhatSsd1683Black::SPEC,
    InkyWhatSsd1683Red::SPEC,
    InkyWhatSsd1683Yellow::SPEC,
    InkyWhatSsd2683::SPEC,
    InkyWhatYellow::SPEC,
    Lcmen2r13efc1::SPEC,
    T133a01::SPEC,
    Thinkink154M05::SPEC,
    Thinkink213Ajhe5::SPEC,
    Thinkink213Mfgn::SPEC,
    Thinkink266Mfgn::SPEC,
    Thinkink352Ajhe5::SPEC,
    Waa0270a2::SPEC,
];
