//! The one place where errors and panics become a status and a message.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::TryReserveError;
use std::ffi::CString;
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, LocalKey};

use libc::c_char;

use super::codes::*;
use crate::Error;

pub(super) type Outcome<T> = Result<T, Failure>;

#[derive(Debug)]
pub(super) struct Failure {
    status: fl0_status,
    message: String,
}

impl Failure {
    #[cold]
    pub fn new(status: fl0_status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    #[cold]
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(FL0_INVALID_ARGUMENT, message)
    }

    #[cfg(not(feature = "owl"))]
    pub fn without_owl() -> Self {
        let message = "this build of fl0 reads and writes no OWL; build it with the feature `owl`";
        Self::new(FL0_UNSUPPORTED, message)
    }

    /// Puts the place of the fault in front of the message.
    #[cold]
    pub fn at(self, place: impl Display) -> Self {
        Self::new(self.status, format!("{place}: {}", self.message))
    }

    fn of_panic(payload: &(dyn Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no details");
        Self::new(FL0_INTERNAL_ERROR, format!("a fault in fl0, please report it: {text}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Cancelled => FL0_CANCELLED,
            Error::TimedOut(_) => FL0_TIMED_OUT,
            Error::MemoryLimit(_) => FL0_MEMORY_LIMIT,
            Error::TooDeep(_) | Error::InputLimit { .. } => FL0_INPUT_LIMIT,
            Error::Io { .. } => FL0_IO_ERROR,
            Error::Syntax { .. } => FL0_SYNTAX_ERROR,
            Error::Refused { .. } => FL0_REFUSED,
            Error::Invalid(_) => FL0_INVALID_ARGUMENT,
        };
        Self::new(status, error.to_string())
    }
}

impl From<TryReserveError> for Failure {
    fn from(_: TryReserveError) -> Self {
        Self::new(FL0_MEMORY_LIMIT, "there is not enough memory for that many items")
    }
}

/// An empty vector with room for a count that the host chose, and that may be absurd.
pub(super) fn room<T>(count: usize) -> Outcome<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    Ok(items)
}

/// The results of `step` for each index below `count`. A failure names its index in `array`.
pub(super) fn each<T>(
    array: &str,
    count: usize,
    mut step: impl FnMut(usize) -> Outcome<T>,
) -> Outcome<Vec<T>> {
    let mut results = room(count)?;
    for index in 0..count {
        results.push(step(index).map_err(|failure| failure.at(format_args!("{array}[{index}]")))?);
    }
    Ok(results)
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
    /// Whether this thread is running the library's code, and not the host's.
    static INSIDE: Cell<bool> = const { Cell::new(false) };
    static IN_CALLBACK: Cell<bool> = const { Cell::new(false) };
}

/// The number of C calls that may have handed work to the library's threads.
static LONG_CALLS: AtomicUsize = AtomicUsize::new(0);

/// Runs a closure when it goes out of scope, by a panic too.
pub(super) struct Finally<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

fn set_for_scope(flag: &'static LocalKey<Cell<bool>>, value: bool) -> impl Drop {
    let before = flag.replace(value);
    Finally(move || flag.set(before))
}

/// Keeps the panics that [`guard`] will catch from being printed. A Rust host can share the hook
/// with us, so every other panic still goes to the hook that was there.
fn silence_own_panics() {
    static HOOK: Once = Once::new();
    // Changing the hook while unwinding would abort.
    if HOOK.is_completed() || thread::panicking() {
        return;
    }
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let on_worker = LONG_CALLS.load(Ordering::Relaxed) > 0
                && thread::current().name().is_some_and(|name| name.starts_with("fl0-"));
            if !INSIDE.get() && !on_worker {
                previous(info);
            }
        }));
    });
}

/// Runs the body of an exported function.
pub(super) fn guard(body: impl FnOnce() -> Outcome<()>) -> fl0_status {
    silence_own_panics();
    let _inside = set_for_scope(&INSIDE, true);
    match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => FL0_OK,
        Ok(Err(failure)) => record(failure),
        Err(payload) => record(Failure::of_panic(&*payload)),
    }
}

#[cold]
fn record(failure: Failure) -> fl0_status {
    let message = CString::new(failure.message.replace('\0', "\\0")).unwrap_or_default();
    // The slot is gone in a destructor that runs at the thread's exit. The status must do there.
    let _ = LAST_ERROR.try_with(|slot| slot.replace(message));
    failure.status
}

pub(super) fn last_error() -> *const c_char {
    LAST_ERROR.try_with(|slot| slot.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Marks a call that may use worker threads, until the result is dropped.
pub(super) fn long_call() -> impl Drop {
    LONG_CALLS.fetch_add(1, Ordering::Relaxed);
    Finally(|| {
        LONG_CALLS.fetch_sub(1, Ordering::Relaxed);
    })
}

/// Runs the host's progress callback.
pub(super) fn call_back<T>(callback: impl FnOnce() -> T) -> T {
    let _flags = (set_for_scope(&INSIDE, false), set_for_scope(&IN_CALLBACK, true));
    callback()
}

pub(super) fn in_callback() -> bool {
    IN_CALLBACK.get()
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::process::Command;

    use super::*;

    /// The hook belongs to the process, so the test runs again in a process of its own.
    #[test]
    fn own_panics_are_silent_and_the_hosts_reach_its_hook() {
        const CHILD: &str = "FL0_TEST_CHILD";
        if std::env::var_os(CHILD).is_none() {
            let name = thread::current().name().unwrap().to_owned();
            let mut child = Command::new(std::env::current_exe().unwrap());
            child.args(["--exact", "--nocapture", &name]).env(CHILD, "1");
            let output = child.output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "host saw: theirs\n");
            assert!(output.status.success());
            return;
        }
        panic::set_hook(Box::new(|info| {
            eprintln!("host saw: {}", info.payload().downcast_ref::<&str>().unwrap_or(&"other"));
        }));
        assert_eq!(guard(|| panic!("ours")), FL0_INTERNAL_ERROR);
        assert!(unsafe { CStr::from_ptr(last_error()) }.to_str().unwrap().ends_with("ours"));
        let status = guard(|| {
            let _call = long_call();
            let worker = thread::Builder::new().name("fl0-1".into()).spawn(|| panic!("ours"));
            panic::resume_unwind(worker.unwrap().join().unwrap_err())
        });
        assert_eq!(status, FL0_INTERNAL_ERROR);
        assert!(panic::catch_unwind(|| panic!("theirs")).is_err());
    }
}
