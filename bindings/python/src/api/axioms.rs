//! Axioms in and out, as text.

use fl0::owl::{to_functional, write_axioms, write_ontology};
use fl0::{Axiom, Error, Ontology, Reasoner, Result};
use pyo3::prelude::*;

use super::call::Call;
use super::handle::{Handle, View};
use super::statements::{Parsed, parse};
use super::{iris, written};

/// The axioms that a question is about.
pub fn question(it: &View<'_, '_>, text: &str) -> Result<Vec<Axiom>> {
    Ok(parse(it, text)?.axioms)
}

pub fn one_axiom(it: &View<'_, '_>, text: &str) -> Result<Axiom> {
    match question(it, text)?[..] {
        [axiom] => Ok(axiom),
        ref all => Err(Error::Invalid(format!("this takes one axiom, not {}", all.len()))),
    }
}

#[pyfunction]
pub fn add(handle: &Handle, text: &str, call: &Call<'_>) -> PyResult<usize> {
    let change = |reasoner: &mut Reasoner, Parsed { axioms, labels }| {
        labels.iter().for_each(|(term, label)| reasoner.set_label(*term, label));
        axioms.into_iter().map(|axiom| reasoner.add(axiom).map(usize::from)).sum()
    };
    handle.edit(call, |it| parse(&it, text), change)
}

#[pyfunction]
pub fn remove(handle: &Handle, text: &str, call: &Call<'_>) -> PyResult<usize> {
    let change = |reasoner: &mut Reasoner, axioms: Vec<Axiom>| {
        Ok(axioms.into_iter().filter(|&axiom| reasoner.remove(axiom)).count())
    };
    handle.edit(call, |it| question(&it, text), change)
}

#[pyfunction]
pub fn entails(handle: &Handle, text: String, call: &Call<'_>) -> PyResult<String> {
    handle.ask(call, move |it| {
        Ok(it.reasoner.entails_all(&question(&it, &text)?, it.control)?.0.to_string())
    })
}

pub fn texts(ontology: &Ontology, axioms: impl IntoIterator<Item = Axiom>) -> Result<Vec<String>> {
    axioms.into_iter().map(|axiom| to_functional(ontology, axiom)).collect()
}

#[pyfunction]
pub fn axioms(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| texts(it.reasoner.ontology(), it.reasoner.ontology().axioms()))
}

#[pyfunction]
pub fn skipped(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| texts(it.reasoner.ontology(), it.reasoner.ontology().skipped()))
}

#[pyfunction]
pub fn set_aside(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| texts(it.reasoner.ontology(), it.reasoner.ontology().set_aside()))
}

#[pyfunction]
pub fn unused_axioms(py: Python<'_>, handle: &Handle) -> PyResult<Vec<String>> {
    handle.read(py, |it| texts(it.reasoner.ontology(), it.reasoner.unused_axioms()))
}

/// The file and the line.
pub type Place = Option<(String, Option<u64>)>;

pub fn place_of(ontology: &Ontology, axiom: Axiom) -> Place {
    ontology.place(axiom).map(|place| (place.file().into(), place.line()))
}

#[pyfunction]
pub fn place(py: Python<'_>, handle: &Handle, text: String) -> PyResult<Place> {
    handle.read(py, move |it| Ok(place_of(it.reasoner.ontology(), one_axiom(&it, &text)?)))
}

#[pyfunction]
pub fn fragment(py: Python<'_>, handle: &Handle) -> PyResult<String> {
    handle.read(py, |it| Ok(it.reasoner.ontology().fragment().to_string()))
}

#[pyfunction]
pub fn extract(
    py: Python<'_>,
    handle: &Handle,
    normalize: bool,
    without_top_bottom: bool,
) -> PyResult<String> {
    handle.read(py, move |it| {
        let ontology = it.reasoner.ontology();
        let part = match (without_top_bottom, normalize) {
            (true, _) => ontology.without_top_bottom(),
            (false, true) => ontology.normalized(),
            (false, false) => ontology.extract(),
        };
        written(it.limits, |out| write_ontology(&part, out))
    })
}

/// The classes that are answered, and a document with the rest.
#[pyfunction]
pub fn split(handle: &Handle, call: &Call<'_>) -> PyResult<(Vec<String>, String)> {
    handle.ask(call, |it| {
        let (ontology, split) = (it.reasoner.ontology(), it.reasoner.split(it.control)?);
        let rest = written(it.limits, |out| write_axioms(ontology, split.rest(), out))?;
        Ok((iris(ontology, split.answered().iter().copied()), rest))
    })
}
