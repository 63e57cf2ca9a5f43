//! All that follows about the named individuals, a batch at a time.

use std::sync::{Mutex, PoisonError};

use fl0::{Error, Fact, FactFilter, Kind, Ontology, Result, Term};
use pyo3::prelude::*;

use super::call::Call;
use super::handle::Handle;

const BATCH: usize = 1024;
const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";

/// It is locked only under the GIL, and so never at the moment of a fork.
#[pyclass(frozen, module = "fl0._native")]
pub struct Facts(Mutex<fl0::Facts>);

/// The facts, whether they are complete, and whether the ontology is consistent.
#[pyfunction]
pub fn facts(
    handle: &Handle,
    properties: Vec<String>,
    only_new: bool,
    call: &Call<'_>,
) -> PyResult<(Facts, bool, bool)> {
    let found = handle.ask(call, move |it| {
        let mut filter = FactFilter::new().only_new(only_new);
        for property in &properties {
            filter = filter.property(it.parser.property(property)?);
        }
        it.reasoner.facts(&filter, it.control)
    })?;
    let (is_complete, is_consistent) = (found.is_complete(), found.is_consistent());
    Ok((Facts(found.into()), is_complete, is_consistent))
}

#[derive(IntoPyObject)]
pub enum Object {
    Iri(String),
    /// The lexical form, the datatype and the language.
    Literal(String, Option<String>, Option<String>),
}

fn triple(ontology: &Ontology, fact: Fact) -> Result<(String, String, Object)> {
    let name = |term: Term| ontology.name(term).to_owned();
    let (predicate, object) = match fact {
        Fact::Type(_, class) => (TYPE.into(), class.into()),
        Fact::Value(_, property, value) => (name(property), value),
        Fact::Same(_, other) => (SAME_AS.into(), other),
        _ => return Err(Error::Invalid(format!("{fact:?} is no triple"))),
    };
    let object = match (ontology.kind(object), ontology.operands(object)) {
        (Kind::Literal, _) => Object::Literal(name(object), None, None),
        (Kind::TypedLiteral, &[text, kind]) => Object::Literal(name(text), Some(name(kind)), None),
        (Kind::LanguageLiteral, &[text, tag]) => Object::Literal(name(text), None, Some(name(tag))),
        _ => Object::Iri(name(object)),
    };
    Ok((name(fact.subject()), predicate, object))
}

/// Some more facts, or none at the end.
#[pyfunction]
pub fn next_facts(
    py: Python<'_>,
    handle: &Handle,
    facts: &Facts,
) -> PyResult<Vec<(String, String, Object)>> {
    let batch: Vec<_> =
        facts.0.lock().unwrap_or_else(PoisonError::into_inner).by_ref().take(BATCH).collect();
    handle.read(py, move |it| {
        batch.iter().map(|&fact| triple(it.reasoner.ontology(), fact)).collect()
    })
}
