//! `classify` and `split`.

use std::collections::HashSet;

use super::services::order_properties;
use super::{Job, gate};
use crate::cli::args::{Classify, Common, FailOn, Split, TaxonomyFormat};
use crate::cli::failure::{Failure, Result};
use crate::cli::render::hierarchy::Hierarchy;
use crate::cli::render::spelling::Spelling;
use crate::cli::render::{self, pairs};
use crate::cli::run::Run;
use crate::cli::session::Session;
use crate::owl::QueryParser;
use crate::{Class, Kind};

pub fn classify(args: &Classify, (session, target): Job) -> Result<()> {
    let find = |kind: FailOn| Ok(session.reasoner.flaws(kind.flaw(), &session.control)?);
    if let Some(message) = gate::refusal(&session, &args.gate.fail_on, find)? {
        return Err(Failure::refusal(message));
    }
    let kind = (args.properties.then_some(Kind::ObjectProperty))
        .or(args.data_properties.then_some(Kind::DataProperty));
    let properties = kind.map(|kind| order_properties(&session, kind)).transpose()?;
    let reasoner = properties.as_ref().map_or(session.reasoner, |order| order.reasoner);
    let taxonomy = reasoner.classify(&session.control)?;
    if properties.is_none() {
        session.open_classes()?;
        session.warn_unsatisfiable("")?;
    } else if !taxonomy.is_consistent() {
        session.warn_inconsistent();
    }
    let default = if target.is_terminal() { TaxonomyFormat::Tree } else { TaxonomyFormat::Ofn };
    let write = render::writer(target.format(args.format).unwrap_or(default));
    session.run.write(&target, |out| {
        let ontology = reasoner.ontology();
        let ends = properties.as_ref().map_or([Class::THING, Class::NOTHING], |order| order.ends);
        let mut hierarchy = Hierarchy::between(ends, ontology, &taxonomy);
        hierarchy.is_complete &= properties.as_ref().is_none_or(|order| order.is_complete);
        let parser = Box::leak(QueryParser::new(ontology).prefixes(session.prefixes).into());
        let spelling = Spelling { ontology, parser, ..session.spelling() };
        hierarchy.labels = spelling.with_labels.then_some(spelling);
        write(&hierarchy, out)
    })
}

pub fn split(args: &Split, options: &Common, run: &'static Run) -> Result<()> {
    let answered_target = super::target(Some(&args.answered), &args.file, None, options)?;
    let rest_target = super::target(Some(&args.rest), &args.file, None, options)?;
    if answered_target.is_same_file(&rest_target) {
        return Err(Failure::usage("--answered and --rest name the same file".into()));
    }
    answered_target.warn_mismatch("pairs", run);
    rest_target.warn_mismatch("ofn", run);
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
    if split.rest().iter().any(|&axiom| ontology.kind(axiom) == Kind::Unparsed) {
        run.warn("the rest lacks input that was not understood; give a full reasoner the original");
    }
    run.note(&format!("answered {done} of {classes} classes completely"));
    Ok(())
}
