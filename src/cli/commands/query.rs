//! `query`.

use serde_json::json;

use super::Job;
use super::queries::superclass_questions;
use crate::cli::args::{Query, QueryFormat, Wanted};
use crate::cli::failure::Result;
use crate::cli::render;
use crate::cli::render::page::counted;
use crate::cli::session::Session;
use crate::{Class, Concept, Kind, Reasoner, Relation, Term};

/// One of the lists that a query can ask for.
#[derive(Clone, Copy)]
struct Listing {
    relation: Relation,
    /// Its option, which is also its key in JSON, and its word in a table.
    name: &'static str,
    word: &'static str,
    /// The class that would be in every such list.
    trivial: Option<Class>,
}

fn listings(wanted: &Wanted) -> Vec<Listing> {
    let all = [
        (
            wanted.superclasses,
            Relation::Superclasses,
            "superclasses",
            "superclass",
            Some(Class::THING),
        ),
        (wanted.equivalents, Relation::EquivalentClasses, "equivalents", "equivalent", None),
        (wanted.subclasses, Relation::Subclasses, "subclasses", "subclass", Some(Class::NOTHING)),
        (wanted.instances, Relation::Instances, "instances", "instance", None),
    ];
    let asked = all.into_iter().filter(|one| one.0);
    asked
        .map(|(_, relation, name, word, trivial)| Listing { relation, name, word, trivial })
        .collect()
}

/// The single questions that a list answers.
fn questions(session: &Session, relation: Relation, concept: Concept) -> Vec<(Concept, Concept)> {
    let ontology = session.ontology;
    let above = superclass_questions(session, concept);
    let below = ontology.classes().map(|class| (class.into(), concept));
    match relation {
        Relation::Superclasses => above,
        Relation::Instances => {
            let nominal = |one: Term| Concept(ontology.compound(Kind::ObjectOneOf, &[one]));
            ontology.individuals().map(|one| (nominal(one), concept)).collect()
        }
        _ => below.chain(above).collect(),
    }
}

pub fn query(args: &Query, (session, target): Job) -> Result<()> {
    let Session { reasoner, control, ontology, run, .. } = &session;
    let concept = session.concept("EXPRESSION", &args.expression)?;
    let ask = if args.direct { Reasoner::directly_related } else { Reasoner::related };
    let (mut lists, mut is_complete, mut empty) = (Vec::new(), true, Vec::<Term>::new());
    for listing @ Listing { relation, name, trivial, .. } in listings(&args.wanted) {
        let found = ask(reasoner, relation, concept, control)?;
        let mut terms = found.terms().to_vec();
        if relation == Relation::Subclasses {
            let bottom = found.groups().find(|group| group.contains(&Class::NOTHING.into()));
            empty.extend(
                bottom.into_iter().flatten().filter(|&&term| term != Class::NOTHING.into()),
            );
        }
        terms.retain(|&term| Some(term) != trivial.map(Term::from));
        is_complete &= found.is_complete();
        if !found.is_complete() {
            session.warn_open(&format!("the {name}"), || questions(&session, relation, concept));
        } else if terms.is_empty() && target.is_terminal() {
            run.note(&format!("there are no {name} to list"));
        }
        lists.push((listing, terms));
    }
    let spelling = session.spelling();
    let mut empty = spelling.sorted(&empty);
    if session.warn_void(&[("EXPRESSION", concept)]) {
        empty.clear();
    } else if !empty.is_empty() {
        let count = counted(empty.len(), ["listed class is", "listed classes are"]);
        run.warn(&format!(
            "{count} unsatisfiable, and so below any class: {}",
            spelling.examples(&empty)
        ));
    }
    run.write(&target, |out| {
        if target.format(args.format) == Some(QueryFormat::Json) {
            let mut report =
                json!({ "expression": spelling.functional(concept)?, "complete": is_complete });
            for (listing, terms) in &lists {
                report[listing.name] = json!(spelling.iris(terms));
            }
            report["unsatisfiable"] = empty.iter().map(|&class| ontology.name(class)).collect();
            report["labels"] = spelling.labels(lists.iter().flat_map(|list| list.1.clone())).into();
            return render::json(&report, out);
        }
        let is_table = args.format.is_some() || lists.len() > 1;
        lists.iter().try_for_each(|(listing, terms)| {
            let start = if is_table { format!("{}\t", listing.word) } else { String::new() };
            spelling.list(terms, target.is_terminal(), &start, out)
        })
    })
}
