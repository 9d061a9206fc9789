//! How a picture may be cut into strips of rows for each controller.

use core::ops::Range;

use crate::color::Inks;
use crate::panel::{Family, Halves, RowOrder, Spec, WindowStyle, WindowedRefresh};
use crate::picture::most_scratch_len;

impl Spec {
    /// Returns the length in bytes of the smallest band that
    /// [`flush_from`](crate::Display::flush_from) can use, which is one to four rows.
    ///
    /// That is enough for packed pictures and 1-bit BMPs. For other BMPs and for
    /// [`flush_rows`](crate::Display::flush_rows), add the length of one row of the source. For a
    /// BMP with a palette, add 768 bytes more.
    pub const fn stream_len(&self) -> usize {
        let least = self.least_strip_rows();
        self.band_len(least + self.size.height as usize % least)
    }

    /// Returns the length in bytes of a band that can stream any supported picture, including a
    /// PNG. Streaming a PNG needs the Cargo feature `stream-png`.
    pub const fn png_stream_len(&self) -> usize {
        self.stream_len() + most_scratch_len(self.size.width as usize)
    }

    /// Returns the inks to pack a picture in for [`flush_from`](crate::Display::flush_from).
    ///
    /// These are usually the panel's own inks. A three-colour panel whose controller takes black
    /// and red together needs [`Inks::FourColors`].
    pub const fn stream_inks(&self) -> Inks {
        match self.chip.family {
            Family::SingleRam if self.inks.has_color() => Inks::FourColors,
            Family::SingleRam | Family::UltraChip | Family::Solomon | Family::Color => self.inks,
        }
    }

    /// UltraChip controllers want a window's end to be past its start.
    pub(crate) const fn least_strip_rows(&self) -> usize {
        match self.chip.family {
            Family::UltraChip | Family::SingleRam => 2,
            Family::Solomon | Family::Color => self.strip_rows_step(),
        }
    }

    /// A strip's rows are a multiple of this. Where two rows share a gate, a window has two gates
    /// at least.
    pub(crate) const fn strip_rows_step(&self) -> usize {
        match self.color.before_paired_window {
            Some(_) => 4,
            None => 1,
        }
    }

    /// Whether the next strip goes on with the command that wrote the rows above it.
    pub(crate) fn continues_after(&self, rows: &Range<u16>) -> bool {
        !self.writes_anywhere() && u32::from(rows.end) < self.size.height
    }

    /// Neighbouring rows lie apart in the RAM of controllers that take them from both ends in turn.
    pub(crate) fn most_strip_rows(&self) -> usize {
        match self.halves {
            Some(Halves::Addressed { .. }) => 1,
            _ => usize::MAX,
        }
    }

    /// Whether writing in strips saves drawing a scene a second time for the second RAM.
    pub(crate) fn gains_by_strips(&self) -> bool {
        self.has_two_rams() && self.writes_anywhere()
    }

    pub(super) const fn has_two_rams(&self) -> bool {
        match self.chip.family {
            Family::Solomon | Family::UltraChip => true,
            Family::SingleRam | Family::Color => false,
        }
    }

    /// Whether a write can begin at any row.
    pub(crate) fn writes_anywhere(&self) -> bool {
        match (self.chip.family, self.halves) {
            (Family::Color, Some(Halves::Addressed { .. })) => true,
            (Family::Color, Some(_)) => self.color.before_paired_window.is_some(),
            (Family::Color, None) => self.has_color_windows(),
            (Family::Solomon | Family::UltraChip | Family::SingleRam, _) => {
                self.chip.windows != WindowStyle::None
            }
        }
    }

    /// Whether drivers that run on real panels write windows on this colour panel.
    pub(super) fn has_color_windows(&self) -> bool {
        self.windowed_refresh != WindowedRefresh::Absent || self.color.writes_windows
    }

    /// The row of the picture that is sent as row `number`.
    pub(crate) fn row_sent_as(&self, number: u16) -> u16 {
        let Some(Halves::Addressed { rows, .. }) = self.halves else {
            return number;
        };
        if (number % 2 == 1) == (rows == RowOrder::BottomFirst) {
            number / 2
        } else {
            self.size.height as u16 - 1 - number / 2
        }
    }
}
