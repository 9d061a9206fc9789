//! The [`Emulator`] methods that record and replay traces.

use std::io::Read;
use std::vec::Vec;

use super::handle::Emulator;
use super::replay::{self, Ending};
use super::trace::{self, Columns, Event, Reader};

/// Recording and replaying traces.
impl Emulator {
    /// Starts recording commands, data, resets, waits and delays. See [`trace`] for an example.
    pub fn record(&self) {
        self.shared.lock().recorder.start();
    }

    /// Returns the events recorded since the last call. Recording continues.
    ///
    /// Consecutive data bytes form one event, however the driver split them into transfers. Use
    /// [`trace::to_text`] to turn the events into a trace file.
    pub fn take_trace(&self) -> Vec<Event> {
        self.shared.lock().recorder.take()
    }

    /// Plays one event to the emulated controller.
    pub fn play(&self, event: &Event) {
        replay::play(&mut self.shared.lock(), event, None);
    }

    /// Plays a trace or a logic analyser's capture, and lets the last refresh finish.
    ///
    /// By default, a replay tolerates the known mistakes of vendors' drivers.
    /// [`tolerated_slips`](Self::tolerated_slips) lists those that occurred.
    ///
    /// # Errors
    ///
    /// Returns a [`trace::Error`] if the input cannot be read or parsed. [`trace::ErrorKind`] lists
    /// the causes. The lines before a bad line have already been played.
    pub fn replay(&self, input: impl Read) -> Result<(), trace::Error> {
        self.replay_with(input, |_, _| {})
    }

    /// Works like [`replay`](Self::replay), and calls `played` after each event with the event's
    /// line number and the event.
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`replay`](Self::replay).
    pub fn replay_with(
        &self,
        input: impl Read,
        played: impl FnMut(u64, &Event),
    ) -> Result<(), trace::Error> {
        (self.replay_capture(input, &Columns::default(), played)).map(|_| ())
    }

    /// Works like [`replay_with`](Self::replay_with), and lets you name a capture's `columns`.
    ///
    /// It returns [`Ending::InRefresh`] if the input ends during a refresh. In that case, disregard
    /// [`Misuse::LeftPowered`](super::Misuse::LeftPowered): the driver may have powered off later.
    ///
    /// ```
    /// use inkplane::emulator::{Emulator, Ending};
    ///
    /// let emulator = Emulator::new(inkplane::panel::Gdew042z15);
    /// let capture = "left,right\n0x04,0\n0x12,0\n"; // Power on, then refresh.
    /// let columns = "mosi=left,dc=right".parse()?;
    /// let ending = emulator.replay_capture(capture.as_bytes(), &columns, |_, _| {})?;
    /// assert_eq!(ending, Ending::InRefresh);
    /// # Ok::<(), inkplane::emulator::trace::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`replay`](Self::replay).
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
