//! Runs a task without the GIL, under a Python `Control`, and open to Ctrl-C.
//!
//! Python handles a signal only when its main thread asks for it. So the task gets a thread of its
//! own and the caller keeps watch, which works wherever the task is, even blocked on a pipe. That
//! thread never touches Python, so it may outlive the call or the interpreter.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use fl0::{Cancel, Control, Error, Progress, Result};
use pyo3::panic::PanicException;
use pyo3::prelude::*;

use super::errors::raise;

const POLL: Duration = Duration::from_millis(20);
/// As much as the command's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// The `fl0.Control` of a call, or `None`.
pub type Call<'py> = Bound<'py, PyAny>;

enum Message<T> {
    Progress(Progress),
    Done(Result<T>),
}

/// The limits of a call, which hold for the library and for the writing of a result.
#[derive(Clone, Default)]
pub struct Limits {
    pub cancel: Cancel,
    /// The start, and the time allowed.
    span: Option<(Instant, Duration)>,
    max_memory: Option<usize>,
}

impl Limits {
    /// The same limits, but for no longer than `time`.
    pub fn within(self, time: Duration) -> Self {
        let (start, allowed) = self.span.unwrap_or_else(|| (Instant::now(), time));
        Self { span: Some((start, allowed.min(time))), ..self }
    }

    /// The same limits for another try, after this one was cancelled.
    pub fn again(&self) -> Self {
        Self { cancel: Cancel::new(), ..self.clone() }
    }

    pub fn control(&self) -> Control {
        let mut control = Control::new().cancel(&self.cancel);
        if let Some(end) = self.span.and_then(|(start, allowed)| start.checked_add(allowed)) {
            control = control.deadline(end);
        }
        self.max_memory.into_iter().fold(control, Control::max_memory)
    }

    /// Fails if the call has to stop, or may not hold `bytes`.
    pub fn check(&self, bytes: usize) -> Result<()> {
        match (self.span, self.max_memory) {
            _ if self.cancel.is_cancelled() => Err(Error::Cancelled),
            (Some((start, allowed)), _) if start.elapsed() >= allowed => {
                Err(Error::TimedOut(start.elapsed()))
            }
            (_, Some(limit)) if bytes > limit => Err(Error::MemoryLimit(limit)),
            _ => Ok(()),
        }
    }
}

/// The limits of `call`, and its progress callback.
pub fn settings<'py>(call: &Call<'py>) -> PyResult<(Limits, Option<Bound<'py, PyAny>>)> {
    let mut limits = Limits::default();
    if call.is_none() {
        return Ok((limits, None));
    }
    check(call)?;
    if let Some(seconds) = call.getattr("_timeout")?.extract()? {
        limits = limits.within(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    limits.max_memory = call.getattr("_max_memory")?.extract()?;
    Ok((limits, Some(call.getattr("_progress")?).filter(|callback| !callback.is_none())))
}

/// Fails on Ctrl-C, or if the control of `call` is cancelled.
pub fn check(call: &Call<'_>) -> PyResult<()> {
    call.py().check_signals()?;
    if !call.is_none() && call.getattr("_is_cancelled")?.is_truthy()? {
        return Err(raise(call.py(), Error::Cancelled));
    }
    Ok(())
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// The outer error comes from Python, and the inner one from the task.
pub fn run<T: Send + 'static>(
    call: &Call<'_>,
    (limits, callback): (Limits, Option<Bound<'_, PyAny>>),
    task: impl FnOnce(&Control, &Limits) -> Result<T> + Send + 'static,
) -> PyResult<Result<T>> {
    let py = call.py();
    let (sender, mut receiver) = mpsc::channel();
    let watched = limits.again();
    let _stop = CancelOnDrop(limits.cancel.clone());
    let mut control = limits.control();
    if callback.is_some() {
        let sender = sender.clone();
        control = control.progress(move |progress| drop(sender.send(Message::Progress(progress))));
    }
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(Message::Done(task(&control, &limits)))))?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(POLL)) {
            Ok(Message::Done(result)) => return Ok(result),
            Ok(Message::Progress(Progress { stage, done, total, .. })) => {
                if let Some(callback) = &callback {
                    callback.call1((format!("{stage:?}").to_lowercase(), done, total))?;
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PanicException::new_err("fl0 failed; standard error has the cause"));
            }
        }
        check(call)?;
        watched.check(0).map_err(|error| raise(py, error))?;
    }
}
