//! Justifications and models.

use std::sync::Arc;

use fl0::owl::to_functional;
use fl0::{Ontology, Role};
use pyo3::prelude::*;

use super::call::Call;
use super::handle::Handle;
use super::{choice, written};
use crate::args::ModelFormat;
use crate::render::model::Graph;
use crate::render::{self, names, svg};

/// The axioms in functional syntax, the same axioms as people read them, and the steps.
type Justification = (Vec<String>, Vec<String>, Vec<String>);

#[pyfunction]
pub fn explain(
    handle: &Handle,
    sub: String,
    sup: String,
    limit: usize,
    call: &Call<'_>,
) -> PyResult<Vec<Justification>> {
    handle.ask(call, move |it| {
        let (sub, sup) = (it.parser.concept(&sub)?, it.parser.concept(&sup)?);
        let ontology = it.reasoner.ontology();
        let describe = |why: fl0::Justification| {
            let axioms = || why.axioms().iter().copied();
            Ok((
                axioms().map(|axiom| to_functional(ontology, axiom)).collect::<fl0::Result<_>>()?,
                axioms().map(|axiom| names::expression(ontology, axiom)).collect(),
                why.steps().iter().map(|step| step.text().into()).collect(),
            ))
        };
        it.reasoner.explain(sub, sup, limit, it.control)?.into_iter().map(describe).collect()
    })
}

/// A model, and the concept at its root.
#[pyclass(frozen, module = "fl0._native")]
pub struct Model(Arc<fl0::Model>, fl0::Concept);

#[pyfunction]
pub fn model(
    handle: &Handle,
    expression: String,
    max_nodes: usize,
    call: &Call<'_>,
) -> PyResult<Model> {
    handle.ask(call, move |it| {
        let concept = it.parser.concept(&expression)?;
        Ok(Model(it.reasoner.model(concept, max_nodes, it.control)?.into(), concept))
    })
}

/// The answer, the path, the class that is missing at its end, and the model.
type CounterExample = (String, Vec<String>, String, Model);

#[pyfunction]
pub fn counter_example(
    handle: &Handle,
    sub: String,
    sup: String,
    max_nodes: usize,
    call: &Call<'_>,
) -> PyResult<Option<CounterExample>> {
    handle.ask(call, move |it| {
        let (sub, sup) = (it.parser.concept(&sub)?, it.parser.concept(&sup)?);
        let ontology = it.reasoner.ontology();
        let answer = it.reasoner.subsumes(sub, sup, it.control)?;
        let example = it.reasoner.counter_example(sub, sup, max_nodes, it.control)?;
        Ok(example.map(|example| {
            let missing = ontology.name(example.class()).into();
            let model = Model(example.model().clone().into(), sub);
            (answer.to_string(), path(ontology, example.path()), missing, model)
        }))
    })
}

fn path(ontology: &Ontology, roles: &[Role]) -> Vec<String> {
    roles.iter().map(|&role| ontology.name(role).into()).collect()
}

#[pyfunction]
pub fn draw(py: Python<'_>, handle: &Handle, model: &Model, format: String) -> PyResult<String> {
    let (model, root) = (model.0.clone(), model.1);
    handle.read(py, move |it| {
        let (format, ontology) = (choice("format", &format)?, it.reasoner.ontology());
        let graph = Graph::new(ontology, &model);
        written(|out| match format {
            ModelFormat::Text => graph.text(out),
            ModelFormat::Json => render::json(&graph.json(), out),
            ModelFormat::Dot => graph.dot(out),
            ModelFormat::Svg => svg::draw(&graph, &names::expression(ontology, root), out),
        })
    })
}
