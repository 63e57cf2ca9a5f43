//! Justifications and models.

use fl0::owl::to_functional;
use fl0::{Answer, Concept, Error, Logic, Ontology, Result};
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use super::axioms::{Place, one_axiom, place_of, texts};
use super::call::{Call, Limits};
use super::errors::raise;
use super::handle::{Handle, View};
use super::{choice, count, written};
use fl0::cli::commands::refutation::Refutation;
use fl0::cli::render::names;
use fl0::cli::render::picture::Picture;
use fl0::cli::session::needs_more_than_fl;

/// The axioms in functional syntax, as people read them and with their places, and then the steps
/// and the outline, which has a depth and the index of an axiom.
pub type Justification = (Vec<String>, Vec<String>, Vec<Place>, Vec<String>, Vec<(usize, usize)>);

pub fn justification(ontology: &Ontology, why: &fl0::Justification) -> Result<Justification> {
    let axioms = || why.axioms().iter().copied();
    let indexes: FxHashMap<_, _> = axioms().zip(0..).collect();
    Ok((
        texts(ontology, axioms())?,
        axioms().map(|axiom| names::expression(ontology, axiom)).collect(),
        axioms().map(|axiom| place_of(ontology, axiom)).collect(),
        why.steps().iter().map(|step| step.text().into()).collect(),
        why.outline().iter().map(|(depth, axiom)| (*depth, indexes[axiom])).collect(),
    ))
}

fn describe(ontology: &Ontology, found: &[fl0::Justification]) -> Result<Vec<Justification>> {
    found.iter().map(|why| justification(ontology, why)).collect()
}

#[pyfunction]
pub fn explain(
    handle: &Handle,
    sub: String,
    sup: String,
    limit: &Bound<'_, PyAny>,
    call: &Call<'_>,
) -> PyResult<Vec<Justification>> {
    let limit = count("limit", limit)?;
    handle.ask(call, move |it| {
        let (sub, sup) = (it.parser.concept(&sub)?, it.parser.concept(&sup)?);
        describe(it.reasoner.ontology(), &it.reasoner.explain(sub, sup, limit, it.control)?)
    })
}

#[pyfunction]
pub fn justify(
    handle: &Handle,
    axiom: String,
    limit: &Bound<'_, PyAny>,
    call: &Call<'_>,
) -> PyResult<Vec<Justification>> {
    let limit = count("limit", limit)?;
    handle.ask(call, move |it| {
        let found = it.reasoner.justify(one_axiom(&it, &axiom)?, limit, it.control)?;
        describe(it.reasoner.ontology(), &found)
    })
}

#[pyclass(frozen, module = "fl0._native")]
pub struct Model(Picture);

#[pymethods]
impl Model {
    #[getter]
    fn caveat(&self) -> Option<&'static str> {
        self.0.caveat
    }
}

fn is_beyond_fl(it: &View<'_, '_>, concept: Concept) -> bool {
    it.logic == Logic::Owl && needs_more_than_fl(it.reasoner.ontology(), &[concept])
}

fn picture(
    it: &View<'_, '_>,
    concept: Concept,
    example: &fl0::Example,
    max_nodes: usize,
) -> Result<Model> {
    let model = it.reasoner.model(concept, max_nodes, it.control)?;
    Picture::new(it.reasoner, concept, &model, Some(example), it.control).map(Model)
}

#[pyfunction]
pub fn model(
    handle: &Handle,
    expression: String,
    max_nodes: &Bound<'_, PyAny>,
    call: &Call<'_>,
) -> PyResult<Model> {
    let max_nodes = count("max_nodes", max_nodes)?;
    handle.ask(call, move |it| {
        let concept = it.parser.concept(&expression)?;
        let is_beyond = is_beyond_fl(&it, concept);
        Picture::find(it.reasoner, concept, is_beyond, max_nodes, it.control).map(Model)
    })
}

#[pyfunction]
pub fn example(
    handle: &Handle,
    expression: String,
    max_nodes: &Bound<'_, PyAny>,
    call: &Call<'_>,
) -> PyResult<Option<Model>> {
    let max_nodes = count("max_nodes", max_nodes)?;
    handle.ask(call, move |it| {
        let concept = it.parser.concept(&expression)?;
        let example = it.reasoner.example(concept, max_nodes, it.control)?;
        example.map(|example| picture(&it, concept, &example, max_nodes)).transpose()
    })
}

/// The answer, the path, what is missing at its end, that as people read it, and the model.
type CounterExample = (String, Vec<String>, String, String, Model);

#[pyfunction]
pub fn counter_example(
    handle: &Handle,
    sub: String,
    sup: String,
    max_nodes: &Bound<'_, PyAny>,
    call: &Call<'_>,
) -> PyResult<Option<CounterExample>> {
    let max_nodes = count("max_nodes", max_nodes)?;
    handle.ask(call, move |it| {
        let View { reasoner, parser, control, .. } = it;
        let (sub, sup) = (parser.concept(&sub)?, parser.concept(&sup)?);
        let (ontology, answer) = (reasoner.ontology(), reasoner.subsumes(sub, sup, control)?);
        let counter = match reasoner.counter_example(sub, sup, max_nodes, control) {
            // No single missing class refutes a superclass outside FL⊥.
            Err(error @ Error::Invalid(_)) => Err(error),
            counter => Ok(counter?),
        };
        let is_beyond = answer == Answer::No
            && it.logic == Logic::Owl
            && (counter.is_err() || is_beyond_fl(&it, sub));
        if is_beyond && let Some(why) = Refutation::find(reasoner, sub, sup, max_nodes, control)? {
            let missing = match sup.as_class() {
                Some(class) => ontology.name(class).into(),
                None => to_functional(ontology, sup)?,
            };
            let mut shown = names::expression(ontology, sup);
            shown.extend(why.failing.map(|part| format!(", which asks for {part}")));
            let model = picture(&it, sub, &why.example, max_nodes)?;
            return Ok(Some((answer.to_string(), Vec::new(), missing, shown, model)));
        }
        let Some(counter) = counter? else { return Ok(None) };
        let mut picture = Picture::new(reasoner, sub, counter.model(), None, control)?;
        picture.caveat = is_beyond.then_some("this is a model only of the axioms in FL⊥");
        let path = counter.path().iter().map(|&role| ontology.name(role).into()).collect();
        let (missing, shown) =
            (ontology.name(counter.class()).into(), names::expression(ontology, counter.class()));
        Ok(Some((answer.to_string(), path, missing, shown, Model(picture))))
    })
}

#[pyfunction]
pub fn draw(py: Python<'_>, model: &Model, format: &str) -> PyResult<String> {
    let text = py.detach(|| {
        let format = choice("format", format)?;
        written(&Limits::default(), |out| model.0.write(format, out))
    });
    text.map_err(|error| raise(py, error))
}
