//! Work on several threads, none of which outlives the call.
//!
//! A library inside someone else's process should keep no pool: it would survive `dlclose`, break
//! across `fork`, and multiply with the number of reasoners.

use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::Result;

/// Runs `work` on each item, on up to `threads` threads of which the caller's is one.
pub(crate) fn for_each<I>(
    items: I,
    threads: usize,
    work: impl Fn(I::Item) -> Result<()> + Sync,
) -> Result<()>
where
    I: IntoIterator<IntoIter: Send>,
{
    if threads <= 1 {
        return items.into_iter().try_for_each(work);
    }
    let items = Mutex::new(items.into_iter());
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).try_for_each(&work);
    thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let spawn =
            |_| thread::Builder::new().name("fl0-worker".into()).spawn_scoped(scope, drain).ok();
        let workers: Vec<_> = (1..threads).filter_map(spawn).collect();
        workers.into_iter().fold(drain(), |outcome, worker| {
            outcome.and(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
