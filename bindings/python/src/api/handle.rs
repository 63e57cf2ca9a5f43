//! A reasoner that Python's threads share.

use std::cell::RefCell;
use std::sync::{Arc, PoisonError, RwLock};
use std::time::Duration;

use fl0::owl::QueryParser;
use fl0::{Control, Error, Logic, Reasoner, Result};
use pyo3::prelude::*;

use super::call::{self, Call, Limits};
use super::errors::raise;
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
}

/// What a question works with.
pub struct View<'a, 'names> {
    pub reasoner: &'a Reasoner,
    pub prefixes: &'a [(String, String)],
    pub logic: Logic,
    pub parser: Parser<'a, 'names>,
    pub control: &'a Control,
    pub limits: &'a Limits,
}

/// It is empty after an edit that panicked.
#[pyclass(frozen, module = "fl0._native")]
pub struct Handle(Arc<RwLock<Option<State>>>);

fn lost() -> Error {
    Error::Invalid("an earlier edit failed halfway; load the ontology again".into())
}

/// The answer to a question, and the warnings about its names.
fn put<T>(
    state: &Option<State>,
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

fn warn<T>(py: Python<'_>, (answer, warnings): (T, Vec<String>)) -> PyResult<T> {
    for message in warnings {
        py.import("fl0._errors")?.call_method1("warn_of_ambiguity", (message,))?;
    }
    Ok(answer)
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
        if let (limits, None) = call::settings(call)? {
            let limits = limits.within(FIRST_TRY);
            let control = limits.control();
            let first_try = || Some(put(&*self.0.try_read().ok()?, &control, &limits, &question));
            match call.py().detach(first_try) {
                None | Some(Err(Error::TimedOut(_))) => {}
                Some(Err(error)) => return Err(raise(call.py(), error)),
                Some(Ok(answer)) => return warn(call.py(), answer),
            }
        }
        let state = self.0.clone();
        let answer = call::run(call, move |control, limits| {
            put(&state.read().unwrap_or_else(PoisonError::into_inner), control, limits, &question)
        });
        warn(call.py(), answer?)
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
