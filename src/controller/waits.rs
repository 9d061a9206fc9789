//! The timeout of each wait.

use embedded_hal::digital::PinState;

use super::context::Context;
use super::script::{BusyWith, Expect};
use crate::bus::{Wait, Waited};
use crate::panel::{Family, Panel, Refresh};

/// How long both families are asked to measure VCOM for.
pub(super) const MEASUREMENT_MS: u32 = 5_000;

impl<P: Panel> Context<'_, P> {
    /// The wait that tells whether `expect` holds.
    pub(crate) fn wait(&self, expect: Expect, work: BusyWith) -> Wait {
        let (busy, work_ms) = (self.chip().family.busy_level(), self.typical_ms(work));
        // If the program looks late, both outcomes may have happened. Assume a working panel then.
        let (level, tie, typical_ms) = match expect {
            Expect::MayStart | Expect::MustStart => (busy, Waited::Reached, 0),
            Expect::MustLast => (!busy, Waited::TimedOut, 0),
            Expect::MustEnd | Expect::MayEnd | Expect::StillAsleep => {
                (!busy, Waited::Reached, work_ms)
            }
        };
        let timeout_ms: u32 = match (expect, work) {
            (Expect::MayStart, _) => 100,
            // On one controller BUSY is known to take over 10 ms to show a refresh.
            (Expect::MustStart, _) => 1_000,
            (Expect::MustLast, _) => self.least_ms(work_ms),
            // A controller whose supply has just come back may be busy for this long.
            (Expect::StillAsleep, _) => 10,
            (_, BusyWith::Reset | BusyWith::Switching | BusyWith::GrayPass) => 3_000,
            (_, BusyWith::Measuring) => 3 * MEASUREMENT_MS,
            (_, BusyWith::Refresh(_)) => self.config.refresh_timeout_ms,
        };
        Wait {
            level,
            timeout_ms,
            tie,
            typical_ms,
        }
    }

    /// A time that outlasts any refresh, for when BUSY cannot be relied on.
    pub(crate) fn blind_wait_ms(&self) -> u32 {
        let longest_ms = [Refresh::Full, Refresh::Fast, Refresh::Differential]
            .into_iter()
            .filter_map(|refresh| self.config.known_ms(self.panel, refresh))
            .fold(self.spec().full_refresh_ms(), u32::max);
        longest_ms.saturating_add(longest_ms / 4)
    }

    /// The time within which a refresh that usually takes `typical_ms` cannot have drawn its image.
    fn least_ms(&self, typical_ms: u32) -> u32 {
        let chip = self.chip();
        if !chip.has_stored_waveforms && chip.tables.frame_rates.is_empty() {
            // The typical time depends on an assumed frame rate, and may be several times too long.
            return typical_ms / 16;
        }
        // Working Spectra 6 panels take as little as 12 s where their vendor allows 40 s.
        (typical_ms / 4).min(8_000)
    }

    /// How long `work` usually takes. A refresh of unknown length counts as a full one.
    fn typical_ms(&self, work: BusyWith) -> u32 {
        match work {
            BusyWith::Reset => 10,
            BusyWith::Switching => 150,
            // With switching the high voltages on or off.
            BusyWith::GrayPass => 220,
            BusyWith::Measuring => MEASUREMENT_MS,
            BusyWith::Refresh(refresh) => {
                (self.config.known_ms(self.panel, refresh)).unwrap_or(self.spec().full_refresh_ms())
            }
        }
    }
}

impl Family {
    pub(crate) const fn busy_level(self) -> PinState {
        match self {
            Self::Solomon => PinState::High,
            Self::UltraChip | Self::SingleRam | Self::Color => PinState::Low,
        }
    }
}
