//! Questions about class expressions. An answer crosses as its word.

use pyo3::prelude::*;

use super::call::Call;
use super::handle::Handle;
use super::{Names, iris};

#[pyfunction]
pub fn classes(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| Ok(iris(it.reasoner.ontology(), it.reasoner.ontology().classes())))
}

#[pyfunction]
pub fn label(py: Python<'_>, handle: &Handle, name: String) -> PyResult<Option<String>> {
    handle.read(py, move |it| {
        Ok(it.reasoner.ontology().label(it.parser.entity(&name)?).map(String::from))
    })
}

#[pyfunction]
pub fn subsumes_each(
    handle: &Handle,
    pairs: Vec<(String, String)>,
    call: &Call<'_>,
) -> PyResult<Vec<String>> {
    handle.ask(call, move |it| {
        let parse =
            |(sub, sup): &(String, String)| Ok((it.parser.concept(sub)?, it.parser.concept(sup)?));
        let pairs = pairs.iter().map(parse).collect::<fl0::Result<Vec<_>>>()?;
        Ok(it.reasoner.subsumes_each(&pairs, it.control)?.iter().map(|a| a.to_string()).collect())
    })
}

#[pyfunction]
pub fn is_satisfiable(handle: &Handle, expression: String, call: &Call<'_>) -> PyResult<String> {
    handle.ask(call, move |it| {
        Ok(it.reasoner.is_satisfiable(it.parser.concept(&expression)?, it.control)?.to_string())
    })
}

#[pyfunction]
pub fn is_consistent(handle: &Handle, call: &Call<'_>) -> PyResult<String> {
    handle.ask(call, |it| Ok(it.reasoner.is_consistent(it.control)?.to_string()))
}

#[pyfunction]
pub fn subsumers(
    handle: &Handle,
    expression: String,
    direct: bool,
    call: &Call<'_>,
) -> PyResult<Names> {
    handle.ask(call, move |it| {
        let concept = it.parser.concept(&expression)?;
        let mut is_complete = it.reasoner.is_complete_for(concept, it.control)?;
        let classes = if direct {
            // These are the leaves of the taxonomy, which depend on all the other classes.
            if it.reasoner.is_satisfiable(concept, it.control)? == fl0::Answer::No {
                is_complete = it.reasoner.classify(it.control)?.is_complete();
            }
            it.reasoner.direct_subsumers(concept, it.control)?
        } else {
            it.reasoner.subsumers(concept, it.control)?
        };
        Ok((iris(it.reasoner.ontology(), classes), is_complete))
    })
}

#[pyfunction]
pub fn statistics(py: Python<'_>, handle: &Handle) -> PyResult<[(&'static str, u64); 7]> {
    let it = handle.read(py, |it| Ok(it.reasoner.statistics()))?;
    Ok([
        ("rounds", it.rounds),
        ("trees", it.trees),
        ("facts", it.facts),
        ("bound_attempts", it.bound_attempts),
        ("reclassified", it.reclassified),
        ("peak_bytes", it.peak_bytes),
        ("refused_models", it.refused_models),
    ])
}
