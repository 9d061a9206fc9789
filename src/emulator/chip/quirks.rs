//! Facts about individual panels.

use super::facts::SolomonTable;
use crate::color::Ink::{self, Black, DarkGray, LightGray, White};
use crate::emulator::leniency::Slip;
use crate::emulator::setup::RamBehavior;
use crate::panel::Refresh::{self, Differential, Fast, Full};
use crate::units::Celsius;

/// What the recordings show of a panel that its controller's datasheet does not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quirks {
    /// The first source is on the right.
    pub columns_reversed: bool,
    /// The first gate is at the bottom.
    pub rows_reversed: bool,
    /// The even gates have one half of the rows, and the odd gates the other.
    pub gates_interlaced: bool,
    /// The RAM column of the first pixel, unless the narrow source range is chosen.
    pub wide_range_offset: i32,
    /// The resolution gives the width in one byte, where related chips take two.
    pub width_is_one_byte: bool,
    /// A LUT for greys may have this layout, which is not its chip's.
    pub gray_table: Option<SolomonTable>,
    /// The forced temperature at which its memory holds greys, and the inks of the rows for white
    /// to white, white to black, black to white and black to black.
    pub own_grays: Option<(Celsius, [Ink; 4])>,
    /// Waveforms in its memory that its description may leave out, with their times in ms.
    pub also_holds: &'static [(Refresh, u32)],
    /// Its own waveform for display mode 2 is a full one.
    pub mode_2_is_full: bool,
    /// The border and polarity register at power-up.
    pub data_interval: Option<u8>,
    /// The controller powers up with the resolution of this panel.
    pub knows_resolution: bool,
    pub after_differential: RamBehavior,
    /// What its maker has stored in a Solomon controller.
    pub user_id: Option<[u8; 10]>,
    /// The addresses in an UltraChip controller's OTP that hold a 1.
    pub otp_marks: &'static [usize],
    /// What its vendors' drivers get wrong. These are not facts about the panel.
    pub slips: &'static [Slip],
}

impl Quirks {
    pub const NONE: Self = Self {
        columns_reversed: false,
        rows_reversed: false,
        gates_interlaced: false,
        wide_range_offset: 0,
        width_is_one_byte: false,
        gray_table: None,
        own_grays: None,
        also_holds: &[],
        mode_2_is_full: false,
        data_interval: None,
        knows_resolution: false,
        after_differential: RamBehavior::Neither,
        user_id: None,
        otp_marks: &[],
        slips: &[],
    };

    pub fn of(glass: &str) -> Self {
        let mut quirks = Self {
            also_holds: also_held(glass),
            own_grays: own_grays(glass),
            slips: slips(glass),
            ..Self::NONE
        };
        match glass {
            // The vendor's drivers scan backwards and set no polarity, yet send 1 for ink.
            "epd3in52b" => {
                (quirks.columns_reversed, quirks.rows_reversed) = (true, true);
                quirks.data_interval = Some(0x07);
            }
            // The vendor's drivers set no polarity, yet send 0 for either ink.
            "gdew042z15" | "gdeq042z21" => quirks.data_interval = Some(0xf7),
            // Real drivers send no resolution, and no default fits.
            "gdeq031t10" | "gdey037t03" | "gdeq0583t31" | "gdeq0583z31" | "gdew0154m10"
            | "gdew0213m21" | "gdew026m01" | "gdew029m06" | "gdew027w3" | "gdew027c44"
            | "epd4in37b" => {
                quirks.knows_resolution = true;
            }
            // Real drivers never rewrite the old image between partial refreshes.
            "gdey0213b74" | "gdey0266t90" | "gdey042t81" => {
                quirks.after_differential = RamBehavior::Swap;
            }
            // The same, and the vendor's LUT for greys is not in the datasheet's layout.
            "waa0270a2" => {
                quirks.after_differential = RamBehavior::Swap;
                quirks.gray_table = Some(SolomonTable::SharedTiming);
            }
            // The vendor's driver runs the default sequence with one RAM written, from the second
            // byte of each row. Its next refresh finds that image as the old.
            "depg0266bn" => {
                quirks.mode_2_is_full = true;
                quirks.wide_range_offset = 8;
                quirks.after_differential = RamBehavior::Copy;
            }
            // The vendor's driver runs the default sequence, with the second RAM blank.
            "inky-phat-ssd1608-black" | "inky-what-ssd1683-black" => quirks.mode_2_is_full = true,
            // The vendor's driver writes each window once, and never the old image.
            "epd2in9bv4" | "gdey027t91" => quirks.after_differential = RamBehavior::Copy,
            // All drivers interlace the scan and write the last row first. The vendor's never write
            // the old image.
            "gdem0397t81" | "gdeq0426t82" | "epd5in0" => {
                (quirks.rows_reversed, quirks.gates_interlaced) = (true, true);
                quirks.after_differential = RamBehavior::Copy;
            }
            // A real driver never writes the old image again.
            "gdey0579t93" | "gdey0579z93" => quirks.after_differential = RamBehavior::Copy,
            // CircuitPython has read this from the ribbon FPC-7519 rev.b.
            "gdem029t94" => {
                quirks.user_id = Some([0x44, 0x00, 0x04, 0x00, 0x25, 0x00, 0x01, 0x78, 0x2b, 0x0e]);
            }
            // Seeed's driver knows the panel with stored greys by this.
            "gdey075t7" => quirks.otp_marks = &[0xbe3],
            "epd1in64g" | "epd2in36g" => quirks.width_is_one_byte = true,
            // All drivers shift left.
            "gdem0397f81" => quirks.columns_reversed = true,
            // Its driver rotates the image by 180 degrees from the other vendor's.
            "gdey0579f51" => quirks.rows_reversed = true,
            _ => {}
        }
        quirks
    }
}

/// What a lenient replay tolerates on each panel.
fn slips(glass: &str) -> &'static [Slip] {
    use Slip::*;
    match glass {
        // In the wide range, Waveshare's driver writes greys from column 8 and windows from 0.
        "gdem029t94" => &[WindowSkipsAByte],
        "depg0213bn" | "depg0150bn" => &[LoadOverWaveform],
        "depg0266bn" => &[LoadOverWaveform, StartsAtLastRow],
        "gdew0583t7" => &[FlashNotWoken],
        // Waveshare's drivers count rows down, and do not say so again after a reset.
        "gdeh0154d67" | "gdeh0213b72" => &[AddressingNotRestored],
        // They count rows down, and leave the counter at 0.
        "epd7in5hd" | "gdeh075z90" => &[StartsAtLastRow],
        "gdem0397t81" | "gdeq0426t82" | "epd5in0" => &[StartsAtLastRow, AddressingNotRestored],
        // One real driver clears 408 rows.
        "gdey0579t93" | "gdey0579z93" => &[RowsPastRam],
        "e0213a367" => &[WindowPastRam],
        "lcmen2r13efc1" => &[RefreshAsReset, CommandWhilePoweringOff],
        "gdew0154m09" => &[CommandWhilePoweringOn],
        "badger2040" => &[CommandWhilePoweringOn, NoPowerOff],
        _ => &[],
    }
}

/// The greys that the vendor's drivers take from a panel's memory.
fn own_grays(glass: &str) -> Option<(Celsius, [Ink; 4])> {
    match glass {
        "gdey075t7" | "gdeq0583t31" => Some((Celsius(0x5f), [White, DarkGray, LightGray, Black])),
        "gdem0397t81" => Some((Celsius(0x5a), [Black, DarkGray, LightGray, White])),
        _ => None,
    }
}

/// What real drivers take from a panel's memory. Times that no driver gives are a sibling's.
fn also_held(glass: &str) -> &'static [(Refresh, u32)] {
    match glass {
        "gdeh0154d67" | "gdem0213b74" => &[(Differential, 460)],
        "gdey027t91" => &[(Fast, 1_600), (Differential, 460)],
        "epd2in9bv4" => &[(Fast, 10_000), (Differential, 1_500)],
        "gdem133t91" => &[(Differential, 530)],
        "gdem133z91" => &[(Differential, 1_500)],
        "gdeh0576t81" => &[(Differential, 400)],
        "gdew0102t4" => &[(Full, 3_500)],
        // Adafruit's drivers send these no LUT for a full refresh.
        "gdew0154t8" | "gdew0213t5" | "gdew029t5" | "gdew042t2" => &[(Full, 3_500)],
        // Heltec's driver forces a temperature, and selects none of the LUTs that it sends. So a
        // stored partial waveform is inferred. No source confirms it, and our driver does not use
        // it.
        "lcmen2r13efc1" => &[(Differential, 720)],
        // No source gives their fast refresh a time of its own.
        "epd2in13gv2" | "epd2in9g" | "epd3in7g" | "gdem0154f51h" | "gdem035f51" => {
            &[(Fast, 21_400)]
        }
        "gdem0397f81" => &[(Fast, 21_900)],
        _ => &[],
    }
}
