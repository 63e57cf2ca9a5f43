//! A reasoner that Python's threads share.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};
use std::time::Duration;

use fl0::ffi::turns::{Turn, Turns};
use fl0::owl::QueryParser;
use fl0::{Control, Error, Logic, Reasoner, Result};
use pyo3::prelude::*;

use super::call::{self, Call, Limits};
use super::errors::raise;
use super::fork;
use super::names::Parser;

/// Most questions take less time than starting a thread, so the caller first tries for this long.
const FIRST_TRY: Duration = Duration::from_millis(1);

pub struct Loaded {
    pub reasoner: Reasoner,
    pub prefixes: Vec<(String, String)>,
    pub logic: Logic,
}

self_cell::self_cell!(
    /// The parser indexes the names, and is kept until the next edit.
    struct State {
        owner: Loaded,
        #[not_covariant]
        dependent: QueryParser,
    }
);

impl State {
    fn of(loaded: Loaded) -> Self {
        Self::new(loaded, |it| QueryParser::new(it.reasoner.ontology()).prefixes(&it.prefixes))
    }

    /// The answer to a question, and the warnings about its names.
    fn view<T>(
        state: &Option<Self>,
        control: &Control,
        limits: &Limits,
        question: impl Fn(View<'_, '_>) -> Result<T>,
    ) -> Result<(T, Vec<String>)> {
        state.as_ref().ok_or_else(lost)?.with_dependent(
            |Loaded { reasoner, prefixes, logic }, lenient| {
                let warnings = &RefCell::default();
                let parser = Parser { lenient, ontology: reasoner.ontology(), warnings };
                let view = View { reasoner, prefixes, logic: *logic, parser, control, limits };
                Ok((question(view)?, warnings.take()))
            },
        )
    }
}

/// What a question works with.
#[derive(Clone, Copy)]
pub struct View<'a, 'names> {
    pub reasoner: &'a Reasoner,
    pub prefixes: &'a [(String, String)],
    pub logic: Logic,
    pub parser: Parser<'a, 'names>,
    pub control: &'a Control,
    pub limits: &'a Limits,
}

#[pyclass(frozen, module = "fl0._native")]
#[derive(Clone)]
pub struct Handle {
    /// It is empty after an edit that panicked. Only a call whose turn it is takes the lock.
    state: Arc<RwLock<Option<State>>>,
    turns: Arc<Turns>,
}

fn lost() -> Error {
    Error::Invalid("an earlier edit failed halfway; load the ontology again".into())
}

/// Runs `work` once no fork is under way and the turn from `join` has come. A fork cancels `limits`.
fn in_turn<T>(
    passes: &Arc<Turns>,
    limits: &Limits,
    join: impl FnOnce() -> Turn,
    check: impl Fn() -> Result<()>,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let pass = passes.query(Some(limits.cancel.clone()));
    pass.wait(&check)?;
    let turn = join();
    turn.wait(&check)?;
    work()
}

fn warn<T>(py: Python<'_>, (answer, warnings): (T, Vec<String>)) -> PyResult<T> {
    for message in warnings {
        py.import("fl0._errors")?.call_method1("warn_of_ambiguity", (message,))?;
    }
    Ok(answer)
}

impl Handle {
    pub fn new(loaded: Loaded) -> Self {
        Self { state: Arc::new(RwLock::new(Some(State::of(loaded)))), turns: Arc::default() }
    }

    fn put<T>(
        &self,
        passes: &Arc<Turns>,
        control: &Control,
        limits: &Limits,
        question: impl Fn(View<'_, '_>) -> Result<T>,
    ) -> Result<(T, Vec<String>)> {
        let answer = || {
            let state = self.state.read().unwrap_or_else(PoisonError::into_inner);
            State::view(&state, control, limits, question)
        };
        in_turn(passes, limits, || self.turns.query(None), || limits.check(0), answer)
    }

    /// Answers a question, which may be stopped and started again.
    pub fn ask<T: Send + 'static>(
        &self,
        call: &Call<'_>,
        question: impl Fn(View<'_, '_>) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let py = call.py();
        let (limits, callback) = call::settings(call)?;
        let passes = fork::passes(py);
        if callback.is_none() {
            let brief = limits.again().within(FIRST_TRY);
            match py.detach(|| self.put(&passes, &brief.control(), &brief, &question)) {
                Err(Error::TimedOut(_) | Error::Cancelled) => {}
                answer => return warn(py, answer.map_err(|error| raise(py, error))?),
            }
        }
        let question = Arc::new(question);
        loop {
            let (handle, passes, question) = (self.clone(), passes.clone(), question.clone());
            let task = move |control: &Control, limits: &Limits| {
                handle.put(&passes, control, limits, &*question)
            };
            match call::run(call, (limits.again(), callback.clone()), task)? {
                // By a fork: `run` itself fails if the user cancels.
                Err(Error::Cancelled) => {}
                answer => return warn(py, answer.map_err(|error| raise(py, error))?),
            }
        }
    }

    /// As [`ask`](Self::ask), for a question that may also read an `old` reasoner.
    pub fn compare<T: Send + 'static>(
        &self,
        old: Option<&Self>,
        call: &Call<'_>,
        question: impl Fn(View<'_, '_>, Option<&Reasoner>) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let Some(old) = old.filter(|old| !Arc::ptr_eq(&old.state, &self.state)) else {
            let is_own = old.is_some();
            return self.ask(call, move |it| question(it, is_own.then_some(it.reasoner)));
        };
        // In one order for all threads, or two such calls could wait for each other behind edits.
        let is_first = Arc::as_ptr(&self.state) < Arc::as_ptr(&old.state);
        let (first, second) = if is_first { (self, old.clone()) } else { (old, self.clone()) };
        first.ask(call, move |one| {
            let turn = second.turns.query(None);
            turn.wait(|| one.limits.check(0))?;
            let state = second.state.read().unwrap_or_else(PoisonError::into_inner);
            let both = |two: View<'_, '_>| match is_first {
                true => question(one, Some(two.reasoner)),
                false => question(two, Some(one.reasoner)),
            };
            Ok(State::view(&state, one.control, one.limits, both)?.0)
        })
    }

    /// As [`ask`](Self::ask) with no limits, for what needs no reasoning.
    pub fn read<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(View<'_, '_>) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.ask(py.None().bind(py), question)
    }

    /// Waits for the earlier questions to end, works out a change as a question would, and makes it.
    /// Only the wait can be stopped.
    pub fn edit<P, T: Send>(
        &self,
        call: &Call<'_>,
        plan: impl Fn(View<'_, '_>) -> Result<P> + Sync,
        change: impl Fn(&mut Reasoner, P) -> Result<T> + Sync,
    ) -> PyResult<T> {
        let py = call.py();
        let (limits, passes) = (call::settings(call)?.0, fork::passes(py));
        let (control, interruption) = (call.clone().unbind(), OnceLock::new());
        loop {
            let limits = limits.again();
            let check = || {
                let stop = Python::attach(|py| call::check(control.bind(py))).err();
                stop.map_or_else(
                    || limits.check(0),
                    |stop| {
                        interruption.get_or_init(|| stop);
                        Err(Error::Cancelled)
                    },
                )
            };
            let work = || {
                let mut slot = self.state.write().unwrap_or_else(PoisonError::into_inner);
                let (planned, warnings) =
                    State::view(&slot, &Control::new(), &Limits::default(), &plan)?;
                let mut loaded = slot.take().ok_or_else(lost)?.into_owner();
                let result = change(&mut loaded.reasoner, planned);
                *slot = Some(State::of(loaded));
                Ok((result?, warnings))
            };
            let result = py.detach(|| in_turn(&passes, &limits, || self.turns.edit(), check, work));
            match (result, interruption.get()) {
                (_, Some(stop)) => return Err(stop.clone_ref(py)),
                (Err(Error::Cancelled), None) => {}
                (result, None) => return warn(py, result.map_err(|error| raise(py, error))?),
            }
        }
    }
}
