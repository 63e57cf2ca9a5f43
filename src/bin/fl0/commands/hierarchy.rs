//! `classify` and `split`.

use std::collections::HashSet;

use super::Job;
use crate::args::{Classify, Common, Split, TaxonomyFormat};
use crate::failure::{Failure, Result};
use crate::output::Target;
use crate::render::hierarchy::Hierarchy;
use crate::render::{ontology, pairs, taxonomy};
use crate::run::Run;
use crate::session::Session;

pub fn classify(args: &Classify, (session, target): Job) -> Result<()> {
    use TaxonomyFormat::*;
    let taxonomy = session.reasoner.classify(&session.control)?;
    if !taxonomy.is_consistent() {
        session
            .run
            .warn("the ontology is inconsistent; `fl0 explain FILE Thing Nothing` tells why");
    }
    let write = match target.format(args.format) {
        Some(Ofn) => ontology::functional,
        Some(Owx) => ontology::owl_xml,
        Some(Ttl) => ontology::turtle,
        Some(Json) => taxonomy::json,
        Some(Tree) => taxonomy::tree,
        Some(Dot) => taxonomy::dot,
        Some(Pairs) => pairs::all,
        None if target.is_terminal() => taxonomy::tree,
        None => ontology::functional,
    };
    session.run.write(&target, |out| write(&Hierarchy::new(session.ontology, &taxonomy), out))
}
