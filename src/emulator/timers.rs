//! Futures on the virtual clock.
//!
//! A future announces its goal when it is first polled, and moves the clock only on a later poll
//! and only if no other announced goal comes sooner. So the earlier of two raced futures wins,
//! in either polling order.

use std::future::poll_fn;
use std::task::Poll;

use super::board::{Board, Goal, Shared};
use super::setup::Nanos;

/// Returns `Pending` once, so that a test can drop a future at every await point.
pub async fn yield_once() {
    let mut yielded = false;
    poll_fn(|context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// An announced goal, which is withdrawn on drop.
#[derive(Debug)]
pub struct Timer<'a> {
    shared: &'a Shared,
    ticket: u64,
    goal: Goal,
}

impl<'a> Timer<'a> {
    /// After giving way this often, the sooner future is taken to be abandoned.
    const PATIENCE: u32 = 1000;

    /// Announces the goal that `from_now` makes of the current time.
    pub fn new(shared: &'a Shared, from_now: impl FnOnce(Nanos) -> Goal) -> Self {
        let mut board = shared.lock();
        let (ticket, goal) = (board.next_ticket, from_now(board.now()));
        board.next_ticket += 1;
        board.goals.push((ticket, goal));
        Self {
            shared,
            ticket,
            goal,
        }
    }

    /// Waits for this goal's turn, then calls `arrive` with the time that is left until it.
    pub async fn reach(self, arrive: impl FnOnce(&mut Board, Nanos)) {
        let (mut gave_way, mut last_seen) = (0, 0);
        loop {
            {
                let mut board = self.shared.lock();
                let now = board.now();
                if std::mem::replace(&mut last_seen, now) != now {
                    gave_way = 0;
                }
                if let Some(due) = board.due(self.goal) {
                    let mut others = board.goals.iter().filter_map(|&(_, goal)| board.due(goal));
                    if due <= now || gave_way >= Self::PATIENCE || others.all(|at| at >= due) {
                        return arrive(&mut board, due.saturating_sub(now));
                    }
                    gave_way += 1;
                }
            }
            yield_once().await;
        }
    }
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        let goals = &mut self.shared.lock().goals;
        goals.retain(|&(ticket, _)| ticket != self.ticket);
    }
}
