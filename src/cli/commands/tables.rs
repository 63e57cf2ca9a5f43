//! `relations` and `facts`.

use rustc_hash::FxHashMap;

use super::Job;
use super::services::emptiness_questions;
use crate::cli::args::{Facts, Relations};
use crate::cli::failure::{Failure, Result};
use crate::cli::render::{facts, put};
use crate::cli::session::Session;
use crate::{FactFilter, Kind, Term};

/// Reads each `--property` with `find`.
fn properties<T: Into<Term> + Copy>(
    session: &Session,
    names: &[String],
    find: impl Fn(&str) -> crate::Result<T>,
) -> Result<Vec<T>> {
    let read = |name: &String| {
        // People know `part of` as part_of, also where a file has only its number for an id.
        let found = find(name).or_else(|error| find(&name.replace('_', " ")).or(Err(error)));
        let property = found.map_err(|error| Failure::from(error).at("--property"))?;
        let retirement = session.parser.retirement(property);
        retirement.inspect(|warning| session.run.warn(&format!("--property: {warning}")));
        Ok(property)
    };
    names.iter().map(read).collect()
}

pub fn relations(args: &Relations, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, parser, run, .. } = &session;
    let roles = properties(&session, &args.property, |name| parser.role(name))?;
    let graph = reasoner.relation_graph(&roles, args.direct, control)?;
    session.warn_unsatisfiable("; they have no rows")?;
    if !graph.is_complete() {
        let roles = if roles.is_empty() { ontology.roles().collect() } else { roles };
        let properties = Vec::from_iter(roles.into_iter().map(Term::from));
        session.warn_open("the relations", || emptiness_questions(ontology, &properties));
    }
    run.count("rows", graph.rows().len());
    run.write(&target, |out| {
        let spelling = session.spelling();
        let entities = ontology.classes().map(Term::from).chain(ontology.roles().map(Term::from));
        let asked = graph.rows().chunk_by(|one, other| one.1 == other.1).map(|run| run[0].1);
        let unmentioned = asked.filter(|&role| !ontology.mentions(role)).map(Term::from);
        let sorted = spelling.sorted(&Vec::from_iter(entities.chain(unmentioned)));
        let ranks: FxHashMap<Term, usize> = sorted.iter().copied().zip(0..).collect();
        let cells = Vec::from_iter(sorted.into_iter().map(|entity| spelling.cells(entity)));
        let mut subjects = Vec::from_iter(graph.rows().chunk_by(|one, other| one.0 == other.0));
        subjects.sort_by_cached_key(|rows| ranks[&rows[0].0.into()]);
        for rows in subjects {
            let subject = &cells[ranks[&rows[0].0.into()]];
            let ends = rows.iter().map(|row| (ranks[&row.1.into()], ranks[&row.2.into()]));
            let mut ends = Vec::from_iter(ends);
            ends.sort_unstable();
            for (property, object) in ends {
                put(out, [subject, "\t", &cells[property], "\t", &cells[object], "\n"])?;
            }
        }
        Ok(())
    })
}

pub fn facts(args: &Facts, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, parser, run, .. } = &session;
    let named = |name: &str| match parser.property(name)? {
        inverse if ontology.kind(inverse) == Kind::ObjectInverseOf => {
            Err(crate::Error::Invalid("only a named property has triples, not its inverse".into()))
        }
        property => Ok(property),
    };
    let filter = FactFilter::new().only_new(args.new);
    let filter =
        properties(&session, &args.property, named)?.into_iter().fold(filter, FactFilter::property);
    let all = reasoner.facts(&filter, control)?;
    if !all.is_consistent() {
        session.warn_inconsistent();
    } else if !all.is_complete() {
        session.warn_open("the facts", Vec::new);
    }
    let format = super::facts_format(args, &target);
    run.write(&target, |out| facts::write(ontology, all, format, out))
}
