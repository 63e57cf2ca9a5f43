//! `model`.

use super::Job;
use crate::cli::args::{Model, ModelFormat};
use crate::cli::failure::{Failure, Result};
use crate::cli::render::picture::Picture;
use crate::cli::session::Session;

pub fn model(args: &Model, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, parser, run, .. } = &session;
    let concept = session.concept("CLASS", &args.class)?;
    if !args.at.is_empty() {
        let path: crate::Result<Vec<_>> = args.at.iter().map(|role| parser.role(role)).collect();
        let path = path.map_err(|error| Failure::from(error).at("--at"))?;
        let classes = reasoner.label_at(concept, &path, control)?;
        if session.is_beyond_fl(&[concept]) {
            run.warn("--at follows only the axioms in FL⊥; `fl0 subsumes` with `only` uses all");
        }
        let spelling = session.spelling();
        return run.write(&target, |out| spelling.list(&classes, target.is_terminal(), "", out));
    }
    let is_beyond = session.is_beyond_fl(&[concept]);
    let picture = Picture::find(reasoner, concept, is_beyond, args.max_nodes, control)?;
    picture.caveat.inspect(|caveat| run.warn(caveat));
    if picture.graph.drawn.iter().any(|figure| figure.is_cut) {
        let shown = picture.graph.drawn.len();
        run.warn(&format!("the model is cut off after {shown} nodes; --max-nodes shows more"));
    }
    let format = target.format(args.format).unwrap_or(ModelFormat::Text);
    run.write(&target, |out| picture.write(format, out))
}
