//! Cancellation, limits and progress for long calls.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// A flag that stops calls from another thread. Clones share the flag.
#[derive(Debug, Clone, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every call that watches this flag, now and until [`reset`](Self::reset).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets calls run again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What a long call is busy with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a document. The unit is bytes.
    Loading,
    /// Bringing axioms into normal form. The unit is axioms.
    Normalizing,
    /// Building least functional models. The unit is trees, and the total can grow.
    Saturating,
    /// Finding direct parents and children. The unit is classes.
    Taxonomy,
    /// Finding locality modules. The unit is classes.
    Splitting,
    /// Searching for justifications. The unit is justifications.
    Explaining,
    /// Searching for the proofs that classes have no further superclasses. The unit is classes proved.
    Proving,
}

/// How far a stage has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage that is running.
    pub stage: Stage,
    /// Units finished.
    pub done: u64,
    /// Units known so far, or 0 if there is no estimate.
    pub total: u64,
}

type Callback = Arc<dyn Fn(Progress) + Send + Sync>;

/// The limits and the progress callback of a call. The default has none.
///
/// One value can serve many calls, also at the same time. A call that is stopped returns an
/// [`Error`] and leaves the reasoner usable.
#[derive(Clone, Default)]
pub struct Control {
    cancel: Option<Cancel>,
    timeout: Option<Duration>,
    deadline: Option<Instant>,
    max_memory: Option<usize>,
    progress: Option<Callback>,
}

impl Control {
    /// No limits and no callback.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops a call once `cancel` is raised.
    #[must_use]
    pub fn cancel(mut self, cancel: &Cancel) -> Self {
        self.cancel = Some(cancel.clone());
        self
    }

    /// Gives each call this long, counted from its own start.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Stops any call that is still running at `deadline`.
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Bounds the working memory of each call, as the library estimates it.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Reports progress. `callback` runs on the thread that made the call, when a stage begins
    /// and then at most 20 times a second. It must not query the reasoner that is calling it.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("cancel", &self.cancel)
            .field("timeout", &self.timeout)
            .field("deadline", &self.deadline)
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}

/// The limits of one running call, in a form that its worker threads can check.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    cancel: Option<&'a Cancel>,
    /// The call's start and its deadline.
    span: Option<(Instant, Instant)>,
    max_memory: Option<usize>,
}

impl Limits<'_> {
    /// Fails if the call is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        if self.cancel.is_some_and(Cancel::is_cancelled) {
            return Err(Error::Cancelled);
        }
        match self.span {
            Some((start, end)) if Instant::now() >= end => Err(Error::TimedOut(start.elapsed())),
            _ => Ok(()),
        }
    }

    /// The same limits, for the calls that a call makes.
    pub fn control(&self) -> Control {
        let (cancel, deadline) = (self.cancel.cloned(), self.span.map(|span| span.1));
        Control { cancel, deadline, max_memory: self.max_memory, ..Control::default() }
    }

    /// Fails if the call may not hold `bytes`.
    pub fn check_memory(&self, bytes: usize) -> Result<()> {
        match self.max_memory {
            Some(limit) if bytes > limit => Err(Error::MemoryLimit(limit)),
            _ => Ok(()),
        }
    }
}

/// One running call. It is not `Sync`, which keeps the callback on the calling thread.
pub(crate) struct Monitor<'a> {
    pub limits: Limits<'a>,
    progress: Option<&'a Callback>,
    last_report: std::cell::Cell<Option<(Stage, Instant)>>,
}

impl<'a> Monitor<'a> {
    const REPORT_INTERVAL: Duration = Duration::from_millis(50);

    /// Starts the clock of a call.
    pub fn start(control: &'a Control) -> Self {
        let timed = control.timeout.is_some() || control.deadline.is_some();
        let span = timed.then(Instant::now).and_then(|start| {
            let own = control.timeout.and_then(|limit| start.checked_add(limit));
            Some((start, own.into_iter().chain(control.deadline).min()?))
        });
        Self {
            limits: Limits {
                cancel: control.cancel.as_ref(),
                span,
                max_memory: control.max_memory,
            },
            progress: control.progress.as_ref(),
            last_report: None.into(),
        }
    }

    /// The same limits without progress, for the inner steps of a call that reports its own.
    pub fn quiet(&self) -> Self {
        Self { limits: self.limits, progress: None, last_report: None.into() }
    }

    /// Reports progress if a report is due, then checks for cancellation and the deadline.
    pub fn report(&self, stage: Stage, done: usize, total: usize) -> Result<()> {
        if let Some(callback) = self.progress {
            let now = Instant::now();
            let recent = |(last, at)| last == stage && now - at < Self::REPORT_INTERVAL;
            if !self.last_report.get().is_some_and(recent) {
                self.last_report.set(Some((stage, now)));
                let (done, total) = (done as u64, total as u64);
                callback(Progress { stage, done, total });
            }
        }
        self.limits.check()
    }
}
