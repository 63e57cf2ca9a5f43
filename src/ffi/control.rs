//! Limits, cancellation and progress.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use libc::c_void;

use super::boundary::{Finally, Outcome, call_back, guard};
use super::codes::*;
use super::pointers::{give_new, handle, release, retain};
use crate::{Cancel, Control, Error, Progress, Stage};

/// Hears how far a call has come. `total` is 0 if there is no estimate. Return true to go on, or
/// false to stop this one call with `FL0_CANCELLED`.
///
/// It runs on the thread that made the call, when a stage begins and then at most 20 times a
/// second. It must return, and not throw or `longjmp`. It may call any function of this library,
/// but a query, or an edit of the reasoner that is at work, returns `FL0_BUSY`.
pub type fl0_progress_callback = Option<
    unsafe extern "C" fn(user_data: *mut c_void, stage: fl0_stage, done: u64, total: u64) -> bool,
>;

/// The limits, progress callback and cancellation of long calls. One control can serve many calls
/// and reasoners, also at the same time. A call that it stops leaves the reasoner usable.
#[derive(Default)]
pub struct fl0_control(Mutex<State>);

#[derive(Default)]
struct State {
    timeout: Option<Duration>,
    deadline: Option<Instant>,
    max_memory: Option<usize>,
    callback: fl0_progress_callback,
    /// The address of the host's data, which we only hand back.
    user_data: usize,
    cancelled: bool,
    /// Each running call has a flag of its own, so that a callback can stop just that call and a
    /// reset cannot revive one.
    running: Vec<(u64, Cancel)>,
    calls: u64,
}

impl fl0_control {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn control(&self, cancel: &Cancel) -> Control {
        let mut control = Control::new().cancel(cancel);
        // As a deadline, the timeout also covers the wait for the call's turn.
        let own = self.timeout.and_then(|span| Instant::now().checked_add(span));
        control =
            own.into_iter().chain(self.deadline).min().into_iter().fold(control, Control::deadline);
        control = self.max_memory.into_iter().fold(control, Control::max_memory);
        let Some(callback) = self.callback else { return control };
        let (cancel, user_data) = (cancel.clone(), self.user_data);
        control.progress(move |Progress { stage, done, total }| {
            let user_data = std::ptr::with_exposed_provenance_mut(user_data);
            let report = || unsafe { callback(user_data, stage_code(stage), done, total) };
            if !cancel.is_cancelled() && !call_back(report) {
                cancel.cancel();
            }
        })
    }
}

fn stage_code(stage: Stage) -> fl0_stage {
    match stage {
        Stage::Loading => FL0_STAGE_LOADING,
        Stage::Normalizing => FL0_STAGE_NORMALIZING,
        Stage::Saturating | Stage::Proving => FL0_STAGE_SATURATING,
        Stage::Taxonomy => FL0_STAGE_TAXONOMY,
        Stage::Splitting => FL0_STAGE_SPLITTING,
        Stage::Explaining => FL0_STAGE_EXPLAINING,
    }
}

/// Runs `body` under the settings that `control`, which may be NULL, has now.
pub(super) unsafe fn controlled<T>(
    control: *const fl0_control,
    body: impl FnOnce(&Control) -> Outcome<T>,
) -> Outcome<T> {
    if control.is_null() {
        return body(&Control::new());
    }
    let shared = unsafe { retain(control, "control")? };
    let (call, control) = {
        let mut state = shared.state();
        if state.cancelled {
            return Err(Error::Cancelled.into());
        }
        let (call, cancel) = (state.calls, Cancel::new());
        let control = state.control(&cancel);
        state.calls += 1;
        state.running.push((call, cancel));
        (call, control)
    };
    let _running = Finally(|| shared.state().running.retain(|running| running.0 != call));
    body(&control)
}

unsafe fn set(control: *mut fl0_control, change: impl FnOnce(&mut State)) -> fl0_status {
    guard(|| unsafe { handle(control, "control") }.map(|control| change(&mut control.state())))
}

fn duration(milliseconds: u64) -> Option<Duration> {
    (milliseconds > 0).then(|| Duration::from_millis(milliseconds))
}

/// Makes a control with no limits and no callback. Free it with `fl0_control_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_new(out: *mut *mut fl0_control) -> fl0_status {
    unsafe { give_new(out, || Ok(fl0_control::default())) }
}

/// Frees a control. No other thread may be using it. Its own progress callback may free it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_free(control: *mut fl0_control) {
    unsafe { release(control) }
}

/// Gives each call this long, counted from its own start, with any wait for an edit. 0 means no
/// limit.
///
/// Any thread; applies to calls that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_set_timeout(
    control: *mut fl0_control,
    milliseconds: u64,
) -> fl0_status {
    unsafe { set(control, |state| state.timeout = duration(milliseconds)) }
}

/// Stops any call that is still at work this long from now. 0 means no limit.
///
/// Any thread; applies to calls that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_set_deadline(
    control: *mut fl0_control,
    milliseconds: u64,
) -> fl0_status {
    let deadline = duration(milliseconds).and_then(|span| Instant::now().checked_add(span));
    unsafe { set(control, |state| state.deadline = deadline) }
}

/// Bounds the working memory of each call, as the library estimates it. 0 means no limit.
///
/// Any thread; applies to calls that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_set_max_memory(
    control: *mut fl0_control,
    bytes: u64,
) -> fl0_status {
    let limit = usize::try_from(bytes).ok().filter(|&bytes| bytes > 0);
    unsafe { set(control, |state| state.max_memory = limit) }
}

/// Sets the progress callback, or removes it if `callback` is NULL. `user_data` is only passed on,
/// and must last as long as the calls that started with it.
///
/// Any thread; applies to calls that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_set_progress(
    control: *mut fl0_control,
    callback: fl0_progress_callback,
    user_data: *mut c_void,
) -> fl0_status {
    let user_data = user_data.expose_provenance();
    unsafe { set(control, |state| (state.callback, state.user_data) = (callback, user_data)) }
}

/// Stops the calls that are running with this control, and all later ones until
/// `fl0_control_reset`. It does not wait for them.
///
/// Any thread, but not a signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_cancel(control: *mut fl0_control) -> fl0_status {
    unsafe {
        set(control, |state| {
            state.cancelled = true;
            state.running.iter().for_each(|running| running.1.cancel());
        })
    }
}

/// Undoes `fl0_control_cancel`.
///
/// Any thread; applies to calls that start later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fl0_control_reset(control: *mut fl0_control) -> fl0_status {
    unsafe { set(control, |state| state.cancelled = false) }
}
