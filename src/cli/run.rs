//! One run of the program: its limits, messages and statistics, and its single way out.
//!
//! A second thread watches the clock and the memory and ends the process. So the limits hold
//! wherever the main thread is, be it blocked on a pipe or inside another library's parser.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{Control, Reasoner};
use indicatif::HumanBytes;
use serde_json::{Map, Value, json};

use crate::cli::args::Common;
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::{Draft, Out, Target};
use crate::cli::progress::{self, Bar};
use crate::cli::render::escape::Plain;

/// A process can touch a few megabytes of new memory in this time, and so overshoot by that much.
const MEMORY_POLL: Duration = Duration::from_millis(2);
/// The time that a warning may take even in the shortest run.
const ASIDE: Duration = Duration::from_secs(2);

pub struct Run {
    start: Instant,
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    stats: bool,
    quiet: bool,
    require_complete: bool,
    bar: Option<Bar>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    loaded: Option<Instant>,
    answered: Option<Instant>,
    counts: Map<String, Value>,
    reasoner: Option<&'static Reasoner>,
    is_incomplete: bool,
    /// A failure that leaves the output standing.
    refusal: Option<Failure>,
    drafts: Vec<Draft>,
}

impl Run {
    pub fn start(start: Instant, options: &Common) -> &'static Self {
        let run: &Self = Box::leak(Box::new(Self {
            start,
            timeout: options.timeout,
            max_memory: options.max_memory,
            stats: options.stats,
            quiet: options.quiet,
            require_complete: options.require_complete,
            bar: (!options.quiet && io::stderr().is_terminal()).then(Bar::new),
            state: Mutex::default(),
        }));
        if (run.timeout.is_some() || run.max_memory.is_some() || run.bar.is_some())
            && let Err(error) = std::thread::Builder::new().spawn(|| run.watch())
        {
            run.end(Err(Failure::limit(format!("cannot start a thread: {error}"))));
        }
        run
    }

    fn watch(&self) {
        let pause = if self.max_memory.is_some() { MEMORY_POLL } else { progress::TICK };
        let mut next_tick = progress::DELAY;
        loop {
            if let Err(failure) = self.check_limits() {
                self.end(Err(failure));
            }
            let now = self.start.elapsed();
            if let Some(bar) = self.bar.as_ref().filter(|_| now >= next_tick) {
                bar.tick();
                next_tick = now + progress::TICK;
            }
            std::thread::sleep(
                self.timeout.map_or(pause, |end| pause.min(end.saturating_sub(now))),
            );
        }
    }

    fn check_limits(&self) -> Result<()> {
        let reached = |what: String, flag: &str| {
            Err(Failure::limit(format!("the {what} was reached; raise {flag} to get an answer")))
        };
        if let Some(limit) = self.timeout.filter(|&limit| self.start.elapsed() >= limit) {
            return reached(format!("time limit of {} s", limit.as_secs_f64()), "--timeout");
        }
        match self.max_memory.filter(|&limit| peak_memory().is_some_and(|peak| peak > limit)) {
            Some(limit) => {
                reached(format!("memory limit of {}", HumanBytes(limit)), "--max-memory")
            }
            None => Ok(()),
        }
    }

    /// What to pass to the library. Its estimate of memory serves where the system gives no figure.
    pub fn control(&'static self) -> Control {
        let mut control = Control::new();
        if let Some(limit) = self.max_memory.filter(|_| peak_memory().is_none()) {
            control = control.max_memory(limit.try_into().unwrap_or(usize::MAX));
        }
        match &self.bar {
            Some(bar) => control.progress(|progress| bar.update(progress)),
            None => control,
        }
    }

    /// Does work that only a warning needs. It is given up before it costs the run its answer, or
    /// takes much longer than the run so far.
    pub fn aside<T>(&self, work: impl FnOnce(&Control) -> crate::Result<T>) -> Option<T> {
        let spent = self.start.elapsed();
        let left = self.timeout.map_or(Duration::MAX, |limit| limit.saturating_sub(spent));
        let mut control = Control::new().timeout((spent * 3 + ASIDE).min(left / 2));
        if let Some(limit) = self.max_memory {
            let left = limit.saturating_sub(peak_memory().unwrap_or(0));
            control = control.max_memory((left / 2).try_into().unwrap_or(usize::MAX));
        }
        (!self.quiet).then(|| work(&control).ok()).flatten()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the time that counts as loading.
    pub fn loaded(&self) {
        self.state().loaded = Some(Instant::now());
    }

    /// Adds a figure to the statistics.
    pub fn count(&self, name: &str, count: usize) {
        self.state().counts.insert(name.into(), count.into());
    }

    /// Adds the work of `reasoner` to the statistics of a run that ends in an answer.
    pub fn follow(&self, reasoner: &'static Reasoner) {
        self.state().reasoner = Some(reasoner);
    }

    /// Records that an answer is unknown or a class is open.
    pub fn mark_incomplete(&self) {
        self.state().is_incomplete = true;
    }

    /// Makes the run end with this failure, after its output is in place.
    pub fn refuse(&self, failure: Failure) {
        self.state().refusal = Some(failure);
    }

    pub fn warn(&self, message: &str) {
        self.note(&format!("warning: {message}"));
    }

    pub fn note(&self, message: &str) {
        let print = || say(&Plain(message).to_string());
        match &self.bar {
            _ if self.quiet => {}
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    /// Ends the time that counts as reasoning, and writes a result.
    pub fn write(
        &self,
        target: &Target,
        content: impl FnOnce(&mut Out) -> io::Result<()>,
    ) -> Result<()> {
        self.state().answered.get_or_insert_with(Instant::now);
        self.bar.iter().for_each(Bar::clear);
        self.check_limits()?;
        let written = target.open().and_then(|(mut out, draft)| {
            self.state().drafts.extend(draft);
            content(&mut out).and_then(|()| out.flush())
        });
        match written {
            // A reader that closes its pipe has all that it wants.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(target.failure(&error)),
            _ => Ok(()),
        }
    }

    /// Puts the files in place if there is an answer, and exits without freeing anything.
    pub fn end(&self, outcome: Result<Status>) -> ! {
        // The lock is never released, so only one thread gets to end the run.
        let mut state = self.state();
        let mut drafts = std::mem::take(&mut state.drafts).into_iter();
        let outcome =
            outcome.and_then(|status| drafts.try_for_each(Draft::commit).map(|()| status));
        drop(drafts);
        self.bar.iter().for_each(Bar::clear);
        let falls_short = self.require_complete && state.is_incomplete;
        let outcome = outcome.map(|status| if falls_short { Status::Incomplete } else { status });
        let is_answered = outcome.is_ok();
        let outcome = outcome.and_then(|status| state.refusal.take().map_or(Ok(status), Err));
        let status = outcome.unwrap_or_else(|failure| {
            let lines: Vec<_> =
                failure.message.lines().map(|line| Plain(line).to_string()).collect();
            say(&format!("error: {}", lines.join("\n")));
            failure.status
        });
        if self.stats {
            say(&self.statistics(&state, status, is_answered).to_string());
        }
        std::process::exit(status as i32)
    }

    fn statistics(&self, state: &State, status: Status, is_answered: bool) -> Value {
        let now = Instant::now();
        let loaded = state.loaded.unwrap_or(now);
        let answered = state.answered.unwrap_or(now);
        let ms = |time: Duration| time.as_micros() as f64 / 1000.0;
        let mut all = json!({
            "load_ms": ms(loaded - self.start),
            "reason_ms": ms(answered - loaded),
            "write_ms": ms(now - answered),
            "exit_status": status as i32,
            "peak_bytes": peak_memory(),
        });
        for (name, count) in &state.counts {
            all[name] = count.clone();
        }
        if let Some(reasoner) = state.reasoner {
            all["skipped"] = reasoner.ontology().skipped().len().into();
        }
        if let Some(work) = state.reasoner.filter(|_| is_answered).map(Reasoner::statistics) {
            all["rounds"] = work.rounds.into();
            all["trees"] = work.trees.into();
            all["facts"] = work.facts.into();
            all["refused_models"] = work.refused_models.into();
        }
        all
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
fn say(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// The most memory that the process has had resident, where the system tells.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(peak.trim().strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}
