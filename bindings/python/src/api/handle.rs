//! A reasoner that Python's threads share.

use std::sync::{Arc, PoisonError, RwLock};
use std::time::{Duration, Instant};

use fl0::owl::QueryParser;
use fl0::{Control, Error, Logic, Reasoner, Result};
use pyo3::prelude::*;

use super::call::{self, Call};
use super::errors::raise;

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
}

/// What a question works with.
pub struct View<'a, 'names> {
    pub reasoner: &'a Reasoner,
    pub prefixes: &'a [(String, String)],
    pub logic: Logic,
    pub parser: &'a QueryParser<'names>,
    pub control: &'a Control,
}

/// It is empty after an edit that panicked.
#[pyclass(frozen, module = "fl0._native")]
pub struct Handle(Arc<RwLock<Option<State>>>);

fn lost() -> Error {
    Error::Invalid("an earlier edit failed halfway; load the ontology again".into())
}

fn put<T>(
    state: &Option<State>,
    control: &Control,
    question: impl Fn(View<'_, '_>) -> Result<T>,
) -> Result<T> {
    state.as_ref().ok_or_else(lost)?.with_dependent(
        |Loaded { reasoner, prefixes, logic }, parser| {
            question(View { reasoner, prefixes, logic: *logic, parser, control })
        },
    )
}

impl Handle {
    pub fn new(loaded: Loaded) -> Self {
        Self(Arc::new(RwLock::new(Some(State::of(loaded)))))
    }

    /// Answers a question, which may be stopped and started again.
    pub fn ask<T: Send + 'static>(
        &self,
        call: &Call<'_>,
        question: impl Fn(View<'_, '_>) -> Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        if let (control, None) = call::settings(call)? {
            let control = control.deadline(Instant::now() + FIRST_TRY);
            let first_try = || Some(put(&*self.0.try_read().ok()?, &control, &question));
            match call.py().detach(first_try) {
                None | Some(Err(Error::TimedOut(_))) => {}
                Some(result) => return result.map_err(|error| raise(call.py(), error)),
            }
        }
        let state = self.0.clone();
        call::run(call, move |control| {
            put(&state.read().unwrap_or_else(PoisonError::into_inner), control, &question)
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

    /// Waits for the running questions to end, and makes a change.
    pub fn edit<T: Send>(
        &self,
        py: Python<'_>,
        change: impl FnOnce(&mut Loaded) -> Result<T> + Send,
    ) -> PyResult<T> {
        let result = py.detach(|| {
            let mut state = self.0.write().unwrap_or_else(PoisonError::into_inner);
            let mut loaded = state.take().ok_or_else(lost)?.into_owner();
            let result = change(&mut loaded);
            *state = Some(State::of(loaded));
            result
        });
        result.map_err(|error| raise(py, error))
    }
}
