//! Whose turn it is to use a reasoner. The Python package shares this with the C API.
//!
//! Calls are served in the order in which they came, and queries that no edit separates run side by
//! side. So neither sort can starve the other. Unlike the wait for a lock, that for a turn can be
//! given up at a limit without losing one's place before then.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::Cancel;

/// How often a call that waits looks at its limits.
const POLL: Duration = Duration::from_millis(2);

/// The calls that run or wait.
#[derive(Default)]
pub struct Turns {
    queue: Mutex<Queue>,
    changed: Condvar,
}

#[derive(Default)]
struct Queue {
    places: Vec<Place>,
    tickets: u64,
}

struct Place {
    ticket: u64,
    is_edit: bool,
    cancel: Option<Cancel>,
}

/// A place in the queue, which is left when this is dropped.
pub struct Turn {
    turns: Arc<Turns>,
    ticket: u64,
    is_edit: bool,
}

impl Turns {
    /// Queues a call that can run beside other queries. [`Turn::stop_those_ahead`] raises `cancel`.
    pub fn query(self: &Arc<Self>, cancel: Option<Cancel>) -> Turn {
        self.join(false, cancel)
    }

    /// Queues a call that must run alone.
    pub fn edit(self: &Arc<Self>) -> Turn {
        self.join(true, None)
    }

    fn join(self: &Arc<Self>, is_edit: bool, cancel: Option<Cancel>) -> Turn {
        let mut queue = self.queue();
        let ticket = queue.tickets;
        queue.tickets += 1;
        queue.places.push(Place { ticket, is_edit, cancel });
        Turn { turns: self.clone(), ticket, is_edit }
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Turn {
    fn ahead<'a>(&self, queue: &'a Queue) -> impl Iterator<Item = &'a Place> {
        queue.places.iter().take_while(|place| place.ticket != self.ticket)
    }

    fn is_blocked(&self, queue: &Queue) -> bool {
        self.ahead(queue).any(|place| place.is_edit || self.is_edit)
    }

    /// Returns when the call may run, or with the first error of `check`.
    pub fn wait<E>(&self, mut check: impl FnMut() -> Result<(), E>) -> Result<(), E> {
        while self.is_blocked(&self.turns.queue()) {
            check()?;
            let queue = self.turns.queue();
            drop(self.turns.changed.wait_timeout_while(queue, POLL, |now| self.is_blocked(now)));
        }
        Ok(())
    }

    /// Whether a query came earlier and has not ended.
    pub fn is_behind_query(&self) -> bool {
        self.ahead(&self.turns.queue()).any(|place| !place.is_edit)
    }

    /// Cancels the queries that came earlier.
    pub fn stop_those_ahead(&self) {
        let queue = self.turns.queue();
        self.ahead(&queue).filter_map(|place| place.cancel.as_ref()).for_each(Cancel::cancel);
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let mut queue = self.turns.queue();
        queue.places.retain(|place| place.ticket != self.ticket);
        // Waking is a system call, which queries among themselves do not need.
        if queue.places.iter().any(|place| place.is_edit || self.is_edit) {
            self.turns.changed.notify_all();
        }
    }
}
