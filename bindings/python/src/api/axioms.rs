//! Axioms in and out, as text in functional syntax.

use std::fmt::Write;

use fl0::owl::{Loader, Syntax, to_functional, write_axioms, write_ontology};
use fl0::{Axiom, Control, Error, Ontology, Reasoner, Result, Term};
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use super::call::Call;
use super::handle::{Handle, View};
use super::{iris, written};

/// Axioms that were read and built in an ontology, but not added to it.
struct Parsed {
    axioms: Vec<Axiom>,
    labels: Vec<(Term, String)>,
}

fn parse(ontology: &Ontology, prefixes: &[(String, String)], text: &str) -> Result<Parsed> {
    // All this stays on the first line, so that errors count the lines of `text`.
    let mut document = String::new();
    let is_plain = |text: &str| !text.contains(|c: char| c.is_whitespace() || "<>".contains(c));
    for (name, iri) in prefixes {
        if is_plain(iri) && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c)) {
            let _ = write!(document, "Prefix({name}:=<{iri}>) ");
        }
    }
    let _ = write!(document, "Ontology(<urn:fl0:axioms> <urn:fl0:axioms> {text}\n)");
    let loader = Loader::new().syntax(Syntax::Functional).max_depth(ontology.max_depth());
    let source = loader.load_reader(document.as_bytes(), "<axioms>", &Control::new())?.ontology;
    if source.axiom_count() == 0 {
        return Err(Error::Invalid("the text has no logical axiom or declaration".into()));
    }
    copy(&source, ontology)
}

/// The axioms that a question is about.
pub fn question(it: &View<'_, '_>, text: &str) -> Result<Vec<Axiom>> {
    Ok(parse(it.reasoner.ontology(), it.prefixes, text)?.axioms)
}

fn copy(source: &Ontology, target: &Ontology) -> Result<Parsed> {
    let mut copies = FxHashMap::default();
    let mut labels = Vec::new();
    let mut stack: Vec<Term> = source.axioms().map(Into::into).collect();
    while let Some(&term) = stack.last() {
        let (kind, operands, waiting) = (source.kind(term), source.operands(term), stack.len());
        stack.extend(operands.iter().filter(|operand| !copies.contains_key(*operand)));
        if stack.len() == waiting {
            let operands: Vec<_> = operands.iter().map(|operand| copies[operand]).collect();
            let copy = match target.leaf(kind, source.name(term)) {
                Ok(leaf) => leaf,
                Err(_) => target.term(kind, &operands)?,
            };
            labels.extend(source.label(term).map(|label| (copy, label.into())));
            copies.insert(term, copy);
            stack.pop();
        }
    }
    let axioms = source.axioms().map(|axiom| target.to_axiom(copies[&axiom.into()]));
    Ok(Parsed { axioms: axioms.collect::<Result<_>>()?, labels })
}

#[pyfunction]
pub fn add(handle: &Handle, text: &str, call: &Call<'_>) -> PyResult<usize> {
    let change = |reasoner: &mut Reasoner, Parsed { axioms, labels }| {
        labels.iter().for_each(|(term, label)| reasoner.set_label(*term, label));
        axioms.into_iter().map(|axiom| reasoner.add(axiom).map(usize::from)).sum()
    };
    handle.edit(call, |it| parse(it.reasoner.ontology(), it.prefixes, text), change)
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

fn texts(ontology: &Ontology, axioms: impl IntoIterator<Item = Axiom>) -> Result<Vec<String>> {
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
