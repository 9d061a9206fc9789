//! Trace events, played onto a board.

use embedded_hal::digital::PinState;

use super::board::{Board, Line};
use super::setup::{MILLISECOND, nanos};
use super::trace::Event;

pub fn play(board: &mut Board, event: &Event) {
    match event {
        Event::Reset => {
            forgive_a_quicker_panel(board);
            // A trace does not give the pulse's width, so it is taken to have been right.
            board.set(Line::Reset, PinState::Low);
            board.delay(nanos(board.chip.state.setup.shortest_reset));
            board.set(Line::Reset, PinState::High);
        }
        Event::Command(command) => {
            board.clock_bytes(1);
            forgive_a_quicker_panel(board);
            board.command(*command);
        }
        Event::Data(bytes) => {
            board.clock_bytes(bytes.len());
            board.data(bytes);
        }
        Event::Wait => {
            board.run_until_idle();
            board.recorder.busy_seen(false);
        }
        Event::Delay(time) => board.delay(nanos(*time)),
    }
}

/// The emulator's times are typical ones, and the recorded panel may have been done sooner.
fn forgive_a_quicker_panel(board: &mut Board) {
    let state = &board.chip.state;
    let enough = match state.running() {
        Some(refresh) => nanos(refresh.duration) / 2,
        None => MILLISECOND,
    };
    if state.now.saturating_sub(state.busy.start) >= enough {
        board.run_until_idle();
    }
}
