//! `classify` and `split`.

use std::collections::HashSet;

use super::Job;
use super::services::order_properties;
use crate::cli::args::{Classify, Common, Split, TaxonomyFormat};
use crate::cli::failure::{Failure, Result};
use crate::cli::output::Target;
use crate::cli::render::hierarchy::Hierarchy;
use crate::cli::render::{self, pairs};
use crate::cli::run::Run;
use crate::cli::session::Session;

pub fn classify(args: &Classify, (session, target): Job) -> Result<()> {
    let properties = args.properties.then(|| order_properties(&session)).transpose()?;
    let reasoner = properties.as_ref().map_or(session.reasoner, |order| &order.reasoner);
    let taxonomy = reasoner.classify(&session.control)?;
    if properties.is_none() {
        session.open_classes()?;
    }
    if !taxonomy.is_consistent() {
        session.warn_inconsistent();
    }
    let default = if target.is_terminal() { TaxonomyFormat::Tree } else { TaxonomyFormat::Ofn };
    let write = render::writer(target.format(args.format).unwrap_or(default));
    session.run.write(&target, |out| {
        let Some(order) = &properties else {
            return write(&Hierarchy::new(session.ontology, &taxonomy), out);
        };
        let mut hierarchy = Hierarchy::between(order.ends, reasoner.ontology(), &taxonomy);
        hierarchy.is_complete = order.is_complete;
        write(&hierarchy, out)
    })
}

pub fn split(args: &Split, options: &Common, run: &'static Run) -> Result<()> {
    let answered_target = Target::new(Some(&args.answered), &args.file)?;
    let rest_target = Target::new(Some(&args.rest), &args.file)?;
    if answered_target.is_same_file(&rest_target) {
        return Err(Failure::usage("--answered and --rest name the same file".into()));
    }
    let mismatches = [answered_target.mismatch("pairs"), rest_target.mismatch("ofn")];
    mismatches.iter().flatten().for_each(|warning| run.warn(warning));
    let session = Session::load(&args.file, options, run)?;
    let Session { reasoner, ontology, control, .. } = &session;
    let split = reasoner.split(control)?;
    let open = reasoner.open_classes(control)?.len();
    if open > 0 {
        run.mark_incomplete();
    }
    run.count("open_classes", open);
    let is_needed = !split.answered().is_empty();
    let taxonomy = is_needed.then(|| reasoner.classify(control)).transpose()?;

    let answered: HashSet<_> = split.answered().iter().copied().collect();
    run.write(&answered_target, |out| {
        let Some(taxonomy) = &taxonomy else { return Ok(()) };
        pairs::some(&Hierarchy::new(ontology, taxonomy), |class| answered.contains(&class), out)
    })?;
    run.write(&rest_target, |out| crate::owl::write_axioms(ontology, split.rest(), out))?;

    let classes = ontology.classes().count();
    let done = ontology.classes().filter(|class| answered.contains(class)).count();
    run.count("classes", classes);
    run.count("answered_classes", done);
    run.count("rest_axioms", split.rest().len());
    if split.rest().iter().any(|&axiom| ontology.kind(axiom) == crate::Kind::Unparsed) {
        run.warn("the rest lacks input that was not understood; give a full reasoner the original");
    }
    run.note(&format!("answered {done} of {classes} classes completely"));
    Ok(())
}
