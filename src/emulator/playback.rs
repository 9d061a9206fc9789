//! Recording and replaying, as users ask for them.

use std::io::Read;
use std::vec::Vec;

use super::handle::Emulator;
use super::replay::{self, Ending};
use super::trace::{self, Columns, Event, Reader};

/// Traces.
impl Emulator {
    /// Starts to record what happens on the wire.
    pub fn record(&self) {
        self.shared.lock().recorder.start();
    }

    /// What was recorded since it was last taken, for [`trace::to_text`]. Recording goes on.
    ///
    /// Data bytes that follow one another are one event, however they were split on the wire.
    pub fn take_trace(&self) -> Vec<Event> {
        self.shared.lock().recorder.take()
    }

    /// Plays one event.
    pub fn play(&self, event: &Event) {
        replay::play(&mut self.shared.lock(), event, None);
    }

    /// Plays a trace or a logic analyser's export, and lets the last refresh end.
    ///
    /// By default a replay overlooks the known slips of vendors' drivers, and
    /// [`tolerated_slips`](Self::tolerated_slips) lists those that it met.
    ///
    /// # Errors
    ///
    /// As [`Reader`] gives them. The lines before a bad one have been played.
    pub fn replay(&self, input: impl Read) -> Result<(), trace::Error> {
        self.replay_with(input, |_, _| {})
    }

    /// As [`replay`](Self::replay), and calls `played` with each event's line number and the
    /// event, once it has been played.
    ///
    /// # Errors
    ///
    /// As [`Reader`] gives them.
    pub fn replay_with(
        &self,
        input: impl Read,
        played: impl FnMut(u64, &Event),
    ) -> Result<(), trace::Error> {
        (self.replay_capture(input, &Columns::default(), played)).map(|_| ())
    }

    /// As [`replay_with`](Self::replay_with), for a capture whose `columns` may need naming. It
    /// also tells whether the recording ends too early to judge
    /// [`LeftPowered`](super::Misuse::LeftPowered).
    ///
    /// ```
    /// use inkplane::emulator::{Emulator, Ending};
    ///
    /// let emulator = Emulator::new(inkplane::panel::Gdew042z15);
    /// let (capture, columns) = ("left,right\n0x04,0\n0x12,0\n", "mosi=left,dc=right".parse()?);
    /// let ending = emulator.replay_capture(capture.as_bytes(), &columns, |_, _| {})?;
    /// assert_eq!(ending, Ending::InRefresh);
    /// # Ok::<(), inkplane::emulator::trace::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Reader`] gives them.
    pub fn replay_capture(
        &self,
        input: impl Read,
        columns: &Columns,
        mut played: impl FnMut(u64, &Event),
    ) -> Result<Ending, trace::Error> {
        let mut reader = Reader::with_columns(input, columns)?;
        while let Some(event) = reader.next().transpose()? {
            if matches!(event, Event::Command(_)) && reader.hides_resets() && self.is_asleep() {
                self.play(&Event::Reset);
            }
            replay::play(&mut self.shared.lock(), &event, reader.busy());
            played(reader.line(), &event);
        }
        Ok(replay::end(&mut self.shared.lock(), reader.busy()))
    }
}
