//! `model`.

use fl0::Answer;

use super::Job;
use crate::args::{Model, ModelFormat};
use crate::failure::{Failure, Result};
use crate::render::model::Graph;
use crate::render::{self, model_json, names, svg};
use crate::session::Session;

pub fn model(args: &Model, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, parser, run, .. } = &session;
    let concept = session.concept("CLASS", &args.class)?;
    if !args.at.is_empty() {
        let path: fl0::Result<Vec<_>> = args.at.iter().map(|role| parser.role(role)).collect();
        let path = path.map_err(|error| Failure::from(error).at("--at"))?;
        let classes = reasoner.label_at(concept, &path, control)?;
        if session.is_beyond_fl(&[concept]) {
            run.warn("--at follows only the axioms in FL⊥; `fl0 subsumes` with `only` uses all");
        }
        let with_labels = target.is_terminal();
        return run.write(&target, |out| names::list(ontology, &classes, with_labels, "", out));
    }
    let example = session
        .is_beyond_fl(&[concept])
        .then(|| reasoner.example(concept, args.max_nodes, control));
    let (example, model) =
        (example.transpose()?, reasoner.model(concept, args.max_nodes, control)?);
    if example == Some(None) {
        run.warn(match reasoner.is_satisfiable(concept, control)? {
            Answer::No => "the class is unsatisfiable; this is a model only of the axioms in FL⊥",
            _ => "no model of all axioms was found; this is one of the axioms in FL⊥",
        });
    }
    let mut json = model_json::model(ontology, &model);
    let graph = match example.flatten() {
        Some(example) => {
            json["example"] = model_json::example(ontology, &example)?;
            Graph::of_example(&session, &example)?
        }
        None => Graph::of_model(&session, &model)?,
    };
    if graph.drawn.iter().any(|figure| figure.is_cut) {
        let shown = graph.drawn.len();
        run.warn(&format!("the model is cut off after {shown} nodes; --max-nodes shows more"));
    }
    run.write(&target, |out| match target.format(args.format) {
        Some(ModelFormat::Text) | None => graph.text(out),
        Some(ModelFormat::Json) => render::json(&json, out),
        Some(ModelFormat::Dot) => graph.dot(out),
        Some(ModelFormat::Svg) => svg::draw(&graph, &names::expression(ontology, concept), out),
    })
}
