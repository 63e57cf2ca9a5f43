//! Keeps reasoners usable in a forked child.
//!
//! The child has only the thread that forked, so the locks and the unfinished work of the others
//! would stay for ever. Therefore each call holds a pass while it uses a reasoner, and a fork is an
//! edit of the whole process: it stops those calls and waits for them. They then start again.

use std::cell::Cell;
use std::convert::Infallible;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use fl0::ffi::turns::{Turn, Turns};
use pyo3::prelude::*;

static PASSES: LazyLock<Mutex<Arc<Turns>>> = LazyLock::new(Mutex::default);

thread_local! {
    static FORK: Cell<Option<Turn>> = const { Cell::new(None) };
}

/// Locked only under the GIL, and so never at the moment of a fork.
fn slot(_: Python<'_>) -> MutexGuard<'static, Arc<Turns>> {
    PASSES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn passes(py: Python<'_>) -> Arc<Turns> {
    slot(py).clone()
}

#[pyfunction]
pub fn before_fork(py: Python<'_>) {
    let turn = passes(py).edit();
    turn.stop_those_ahead();
    let Ok(()) = py.detach(|| turn.wait(|| Ok::<_, Infallible>(())));
    FORK.set(Some(turn));
}

#[pyfunction]
pub fn after_fork_in_parent() {
    FORK.take();
}

#[pyfunction]
pub fn after_fork_in_child(py: Python<'_>) {
    // Threads that are gone may wait in the old queue, or hold its lock.
    std::mem::forget(FORK.take());
    *slot(py) = Arc::default();
}
