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
            board.delay(nanos(board.module.common.setup.shortest_reset));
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
        Event::Select(selected) => board.module.selects.set_both(*selected),
        Event::Delay(time) => board.delay(nanos(*time)),
    }
}

/// The emulator's times are typical ones, and the recorded panel may have been done sooner.
fn forgive_a_quicker_panel(board: &mut Board) {
    let enough = match board.module.common.screen.running() {
        Some(refresh) => nanos(refresh.duration) / 2,
        None => MILLISECOND,
    };
    if board.now().saturating_sub(board.module.busy().start) >= enough {
        board.run_until_idle();
    }
}
