//! What `fl0 model` shows, ready to be written in any format.

use std::io;

use crate::{Answer, Concept, Control, Example, Model, Reasoner, Result};
use serde_json::Value;

use super::model::Graph;
use super::{model_json, names, svg};
use crate::cli::args::ModelFormat;
use crate::cli::output::Out;

pub struct Picture {
    pub graph: Graph,
    /// Why it is not a model of all axioms.
    pub caveat: Option<&'static str>,
    json: Value,
    title: String,
}

impl Picture {
    /// Draws `example`, or without one the least functional `model` of `concept`.
    pub fn new(
        reasoner: &Reasoner,
        concept: Concept,
        model: &Model,
        example: Option<&Example>,
        control: &Control,
    ) -> Result<Self> {
        let ontology = reasoner.ontology();
        let mut json = model_json::model(ontology, model);
        let graph = match example {
            Some(example) => {
                json["example"] = model_json::example(ontology, example)?;
                Graph::of_example(reasoner, example, control)?
            }
            None => Graph::of_model(reasoner, model, control)?,
        };
        Ok(Self { graph, caveat: None, json, title: names::expression(ontology, concept) })
    }

    /// A model of all axioms if one is found, and else of those in FL⊥.
    pub fn find(
        reasoner: &Reasoner,
        concept: Concept,
        is_beyond_fl: bool,
        max_nodes: usize,
        control: &Control,
    ) -> Result<Self> {
        let example =
            if is_beyond_fl { reasoner.example(concept, max_nodes, control)? } else { None };
        let model = reasoner.model(concept, max_nodes, control)?;
        let mut picture = Self::new(reasoner, concept, &model, example.as_ref(), control)?;
        if is_beyond_fl && example.is_none() {
            picture.caveat = Some(match reasoner.is_satisfiable(concept, control)? {
                Answer::No => {
                    "the class is unsatisfiable; this is a model only of the axioms in FL⊥"
                }
                _ => "no model of all axioms was found; this is one of the axioms in FL⊥",
            });
        }
        Ok(picture)
    }

    pub fn write(&self, format: ModelFormat, out: &mut Out) -> io::Result<()> {
        match format {
            ModelFormat::Text => self.graph.text(out),
            ModelFormat::Json => super::json(&self.json, out),
            ModelFormat::Dot => self.graph.dot(out),
            ModelFormat::Svg => svg::draw(&self.graph, &self.title, out),
        }
    }
}
