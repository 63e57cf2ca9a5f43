//! `model`.

use super::Job;
use crate::args::{Model, ModelFormat};
use crate::failure::{Failure, Result};
use crate::render::model::Graph;
use crate::render::{self, names, svg};
use crate::session::Session;

pub fn model(args: &Model, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, parser, run, .. } = &session;
    let concept = session.concept("CLASS", &args.class)?;
    if !args.at.is_empty() {
        let path: fl0::Result<Vec<_>> = args.at.iter().map(|role| parser.role(role)).collect();
        let path = path.map_err(|error| Failure::from(error).at("--at"))?;
        let classes = reasoner.label_at(concept, &path, control)?;
        let with_labels = target.is_terminal();
        return run.write(&target, |out| names::list(ontology, &classes, with_labels, "", out));
    }
    let model = reasoner.model(concept, args.max_nodes, control)?;
    let graph = Graph::new(ontology, &model);
    if graph.drawn.iter().any(fl0::ModelNode::is_cut) {
        let shown = graph.drawn.len();
        run.warn(&format!("the model is cut off after {shown} nodes; --max-nodes shows more"));
    }
    run.write(&target, |out| match target.format(args.format) {
        Some(ModelFormat::Text) | None => graph.text(out),
        Some(ModelFormat::Json) => render::json(&graph.json(), out),
        Some(ModelFormat::Dot) => graph.dot(out),
        Some(ModelFormat::Svg) => svg::draw(&graph, &names::expression(ontology, concept), out),
    })
}
