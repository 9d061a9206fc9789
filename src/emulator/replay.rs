//! Trace events, played onto a board.

use embedded_hal::digital::PinState;

use super::board::{Board, Line};
use super::leniency::Traffic;
use super::setup::{MILLISECOND, nanos};
use super::trace::{Busy, Event};

/// What the controller was doing at the end of a replayed trace or capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// The controller was not refreshing.
    Idle,
    /// The controller was refreshing, so the input does not show whether the driver went on to
    /// switch the high voltages off.
    InRefresh,
}

/// Whether the recorded controller was at work, by a capture's BUSY column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Recorded {
    Unknown,
    Idle,
    /// BUSY has only just come on, perhaps in answer to this very byte.
    Starting,
    Working,
}

impl Recorded {
    fn by(busy: Option<Busy>, board: &Board) -> Self {
        match busy {
            None => Self::Unknown,
            Some(busy) if busy.level != board.working_level() => Self::Idle,
            // A probe that has come off reads so too.
            Some(busy) if !busy.ever_moved => Self::Unknown,
            Some(busy) if busy.steady => Self::Working,
            Some(_) => Self::Starting,
        }
    }
}

pub fn play(board: &mut Board, event: &Event, busy: Option<Busy>) {
    board.module.common.slips.traffic = Traffic::Replay;
    let recorded = Recorded::by(busy, board);
    match event {
        Event::Reset => {
            keep_pace(board, recorded);
            // A trace does not give the pulse's width, so it is taken to have been right.
            board.set(Line::Reset, PinState::Low);
            board.delay(nanos(board.module.common.setup.shortest_reset));
            board.set(Line::Reset, PinState::High);
        }
        Event::Command(command) => {
            board.clock_bytes(1);
            keep_pace(board, recorded);
            board.command(*command);
        }
        Event::Data(bytes) => {
            board.clock_bytes(bytes.len());
            board.data(bytes);
        }
        // This wait replaces a time that the capture lacks, and the BUSY column overrides it.
        Event::Wait if matches!(recorded, Recorded::Starting | Recorded::Working) => {}
        Event::Wait => {
            board.run_until_idle();
            board.recorder.busy_seen(false);
        }
        Event::Select(selected) => board.module.steer(|selects| selects.set_both(*selected)),
        Event::Delay(time) => board.delay(nanos(*time)),
    }
}

/// Lets the last work end.
pub fn end(board: &mut Board, busy: Option<Busy>) -> Ending {
    let is_running = board.module.common.screen.running().is_some();
    let in_refresh = match Recorded::by(busy, board) {
        Recorded::Idle if busy.is_some_and(|it| it.moved_since_command) => false,
        Recorded::Idle | Recorded::Unknown => is_running,
        Recorded::Starting | Recorded::Working => board.module.last_work_is_refresh(),
    };
    board.run_until_idle();
    if in_refresh {
        Ending::InRefresh
    } else {
        Ending::Idle
    }
}

/// The emulator's times are typical ones, and the recorded panel had its own.
fn keep_pace(board: &mut Board, recorded: Recorded) {
    let enough = match board.module.common.screen.running() {
        Some(refresh) => nanos(refresh.duration) / 2,
        None => MILLISECOND,
    };
    let may_be_done = board.now().saturating_sub(board.module.busy().start) >= enough;
    match recorded {
        Recorded::Idle => board.run_until_idle(),
        Recorded::Unknown if may_be_done => board.run_until_idle(),
        Recorded::Unknown | Recorded::Starting => {}
        Recorded::Working => board.module.stay_busy(),
    }
}
