//! The history as bytes, to outlive the microcontroller's deep sleep.
//!
//! Version 2, with numbers little-endian and checksums CRC-32/JAMCRC:
//!
//! | Bytes | Content |
//! |---|---|
//! | 0..4 | `inkS` |
//! | 4 | version |
//! | 5 | flags |
//! | 6..8 | updates since everything was last written and refreshed in full |
//! | 8 | the border and colour mode, and 0x40 if the greys are from a grey pass |
//! | 9..12 | the fraction of a second in the time of the last refresh, in units of 64 ns |
//! | 12..16 | the panel: the checksum of its name, xor width << 16, xor height; inverted in greys |
//! | 16..24 | the times of the last refresh and the last full one, in seconds |
//! | 24..28 | the `WholePrint` of the tile hashes, whether or not they follow |
//! | 28..32 | the checksum of the bytes before it |
//! | 32.. | the tile hashes, if flagged |
//!
//! Version 1 has zeros in what version 2 added, and the checksum of the tile hashes at 24. A
//! release that does not know the flags for a refresh or for greys takes the image as unknown,
//! which is safe.

use core::fmt;

use super::{Appearance, History, Validity};
use crate::color::Inks;
use crate::frame::{BufferTooSmall, WholePrint, checksum};
use crate::panel::Spec;
use crate::refresh::moment::Moment;

/// The length in bytes of a snapshot without tile hashes. It is the same for every panel.
///
/// After you resume from a short snapshot, an unchanged image still causes no refresh, but any
/// change sends the whole image. See [`Display::save`](crate::Display::save).
pub const SHORT_SNAPSHOT_LEN: usize = 32;

const MAGIC: [u8; 4] = *b"inkS";
const VERSION: u8 = 2;
const CHECKED_LEN: usize = SHORT_SNAPSHOT_LEN - 4;

const KNOWS_IMAGE: u8 = 1 << 0;
const KEEPS_RAM: u8 = 1 << 1;
const HAS_FINGERPRINTS: u8 = 1 << 2;
const HAS_LAST_REFRESH: u8 = 1 << 3;
const HAS_LAST_FULL: u8 = 1 << 4;
const MAY_BE_BUSY: u8 = 1 << 5;
const RAM_HAS_OLD_IMAGE: u8 = 1 << 6;
const IS_REFRESHING: u8 = 1 << 7;
/// This one is in the byte of the appearance.
const SHOWS_PASS_GRAYS: u8 = 0x40;

impl Spec {
    /// Returns the length in bytes of a snapshot that includes the tile hashes. See
    /// [`Display::save`](crate::Display::save).
    pub const fn snapshot_len(&self) -> usize {
        SHORT_SNAPSHOT_LEN + self.fingerprints_len()
    }

    fn snapshot_id(&self) -> u32 {
        let id = checksum(self.name.as_bytes()) ^ self.size.width << 16 ^ self.size.height;
        if self.inks == Inks::FourGrays {
            !id
        } else {
            id
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Snapshot {
    pub history: History,
    pub activity: Activity,
}

/// What the controller was doing when a snapshot was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    Idle,
    /// A refresh may have been under way.
    MaybeBusy,
    /// It was in the last refresh of a flush, and will show the hashed picture.
    Refreshing,
}

impl Snapshot {
    /// Writes the snapshot, with the tile hashes in `hashes` if they are valid and fit.
    pub fn write(
        &self,
        spec: &Spec,
        hashes: &[u8],
        out: &mut [u8],
    ) -> Result<usize, BufferTooSmall> {
        BufferTooSmall::check(out, SHORT_SNAPSHOT_LEN)?;
        let history: &History = &self.history;
        let (header, rest) = out.split_at_mut(SHORT_SNAPSHOT_LEN);
        let mut hashes_len: usize = 0;
        if let (None, Some(room)) = (history.whole_hash, rest.get_mut(..hashes.len())) {
            room.copy_from_slice(hashes);
            hashes_len = hashes.len();
        }
        let flags: u8 = [
            (history.image == Validity::Valid, KNOWS_IMAGE),
            (history.ram == Validity::Valid, KEEPS_RAM),
            (hashes_len > 0, HAS_FINGERPRINTS),
            (history.last_refresh.is_some(), HAS_LAST_REFRESH),
            (history.last_full_s.is_some(), HAS_LAST_FULL),
            (history.ram_has_old_image, RAM_HAS_OLD_IMAGE),
            (self.activity != Activity::Idle, MAY_BE_BUSY),
            (self.activity == Activity::Refreshing, IS_REFRESHING),
        ]
        .iter()
        .fold(
            0,
            |flags, &(set, flag)| if set { flags | flag } else { flags },
        );
        let [count_low, count_high] = history.updates_since_full.to_le_bytes();
        let last_refresh = history.last_refresh.unwrap_or(Moment::new(0, 0));
        let pass_flag: u8 = if history.shows_pass_grays {
            SHOWS_PASS_GRAYS
        } else {
            0
        };
        let appearance: u8 = history.appearance.0 | pass_flag;
        let words: [[u8; 4]; 7] = [
            MAGIC,
            [VERSION, flags, count_low, count_high],
            (last_refresh.fraction() << 8 | u32::from(appearance)).to_le_bytes(),
            spec.snapshot_id().to_le_bytes(),
            last_refresh.seconds.to_le_bytes(),
            history.last_full_s.unwrap_or(0).to_le_bytes(),
            history
                .whole_hash
                .unwrap_or_else(|| WholePrint::of_table(hashes).value)
                .to_le_bytes(),
        ];
        header[..CHECKED_LEN].copy_from_slice(words.as_flattened());
        header[CHECKED_LEN..].copy_from_slice(&checksum(words.as_flattened()).to_le_bytes());
        Ok(SHORT_SNAPSHOT_LEN + hashes_len)
    }

    /// Reads a snapshot, and its tile hashes into `hashes` unless that is empty.
    pub fn read(spec: &Spec, bytes: &[u8], hashes: &mut [u8]) -> Result<Self, ResumeError> {
        let &[
            MAGIC,
            start,
            appearance,
            id,
            last_refresh,
            last_full,
            hash,
            check,
            ..,
        ] = bytes.as_chunks::<4>().0
        else {
            return Err(ResumeError::Missing);
        };
        let (header, rest) = bytes.split_at(SHORT_SNAPSHOT_LEN);
        let [version, flags, count_low, count_high] = start;
        // Later versions keep this checksum in place, so that they can be told from damage.
        if checksum(&header[..CHECKED_LEN]).to_le_bytes() != check {
            return Err(ResumeError::Corrupt);
        }
        if !(1..=VERSION).contains(&version) {
            return Err(ResumeError::NewerVersion);
        }
        if id != spec.snapshot_id().to_le_bytes() {
            return Err(ResumeError::OtherPanel);
        }
        let has = |flag: u8| -> bool { flags & flag != 0 };
        let validity = |flag: u8| -> Validity {
            if has(flag) {
                Validity::Valid
            } else {
                Validity::Invalid
            }
        };
        let mut whole_hash: Option<u32> = Some(u32::from_le_bytes(hash));
        if has(HAS_FINGERPRINTS) {
            let saved: &[u8] = rest
                .get(..spec.fingerprints_len())
                .filter(|saved| WholePrint::of_table(saved).matches(u32::from_le_bytes(hash)))
                .ok_or(ResumeError::Corrupt)?;
            if hashes.len() == saved.len() {
                hashes.copy_from_slice(saved);
                whole_hash = None;
            }
        }
        let (activity, image) = match (has(IS_REFRESHING), has(MAY_BE_BUSY)) {
            (true, _) => (Activity::Refreshing, Validity::Pending),
            (false, true) => (Activity::MaybeBusy, validity(KNOWS_IMAGE)),
            (false, false) => (Activity::Idle, validity(KNOWS_IMAGE)),
        };
        Ok(Self {
            history: History {
                image,
                ram: validity(KEEPS_RAM),
                ram_has_slept: true,
                ram_has_old_image: has(RAM_HAS_OLD_IMAGE),
                shows_pass_grays: appearance[0] & SHOWS_PASS_GRAYS != 0,
                appearance: Appearance(appearance[0] & !SHOWS_PASS_GRAYS),
                updates_since_full: u16::from_le_bytes([count_low, count_high]),
                whole_hash,
                last_refresh: has(HAS_LAST_REFRESH).then_some(Moment::new(
                    u32::from_le_bytes(last_refresh),
                    u32::from_le_bytes(appearance) >> 8,
                )),
                last_full_s: has(HAS_LAST_FULL).then_some(u32::from_le_bytes(last_full)),
            },
            activity,
        })
    }

    /// Makes `bytes` read as [`ResumeError::Missing`].
    pub fn spend(bytes: &mut [u8]) {
        bytes
            .iter_mut()
            .take(MAGIC.len())
            .for_each(|byte| *byte = 0);
    }
}

/// Why [`Display::resume`](crate::Display::resume) could not use a snapshot.
///
/// The display still works, and its next flush makes a full refresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ResumeError {
    /// The bytes hold no snapshot, as after a cold start, or the snapshot has been used already.
    Missing,
    /// The snapshot is damaged or incomplete.
    Corrupt,
    /// The snapshot is from a later release of this crate.
    NewerVersion,
    /// The snapshot was saved for another panel.
    OtherPanel,
}

impl fmt::Display for ResumeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "there is no snapshot, or it was used already",
            Self::Corrupt => "the snapshot is damaged or cut short",
            Self::NewerVersion => "the snapshot is from a later release of inkplane",
            Self::OtherPanel => "the snapshot was saved for another panel",
        })
    }
}

impl core::error::Error for ResumeError {}
