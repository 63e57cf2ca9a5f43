//! The facts about individuals, written as they come.

use std::io::{self, Write};

use serde_json::{json, to_writer};

use super::escape::{quoted, turtle_iri};
use super::ontology::{FUNCTIONAL, TURTLE};
use super::put;
use crate::cli::args::FactsFormat;
use crate::cli::output::Out;
use crate::owl::to_functional;
use crate::{Class, Fact, Facts, Kind, Ontology, Term};

const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const SAME_AS: &str = "http://www.w3.org/2002/07/owl#sameAs";
const SUBCLASS_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

fn predicate_and_object(ontology: &Ontology, fact: Fact) -> (&str, Term) {
    match fact {
        Fact::Type(_, class) => (TYPE, class.into()),
        Fact::Value(_, property, value) => (ontology.name(property), value),
        Fact::Same(_, other) => (SAME_AS, other),
    }
}

/// The lexical form of a literal, with its datatype and its language if it has them.
fn literal(ontology: &Ontology, term: Term) -> Option<(&str, Option<&str>, Option<&str>)> {
    let name = |term: Term| ontology.name(term);
    match (ontology.kind(term), ontology.operands(term)) {
        (Kind::Literal, _) => Some((name(term), None, None)),
        (Kind::TypedLiteral, &[form, datatype]) => {
            Some((name(form), Some(name(datatype)).filter(|&iri| iri != STRING), None))
        }
        (Kind::LanguageLiteral, &[form, tag]) => Some((name(form), None, Some(name(tag)))),
        _ => None,
    }
}

/// A predicate and an object in N-Triples.
fn statement(ontology: &Ontology, predicate: &str, object: Term) -> String {
    let predicate = turtle_iri(predicate);
    let Some((form, datatype, language)) = literal(ontology, object) else {
        return ["<", &predicate, "> <", &turtle_iri(ontology.name(object)), ">"].concat();
    };
    let datatype = datatype.map(|iri| format!("^^<{}>", turtle_iri(iri)));
    let tag =
        language.map(|tag| format!("@{}", tag.replace(|c: char| !c.is_ascii_alphanumeric(), "-")));
    ["<", &predicate, "> \"", &quoted(form), "\"", &datatype.or(tag).unwrap_or_default()].concat()
}

fn assertion(ontology: &Ontology, fact: Fact) -> crate::Result<String> {
    let (keyword, terms) = match fact {
        Fact::Type(subject, class) => (Kind::ClassAssertion, vec![class.into(), subject]),
        Fact::Same(subject, other) => (Kind::SameIndividual, vec![subject, other]),
        Fact::Value(subject, property, value) => match ontology.kind(property) {
            Kind::DataProperty => (Kind::DataPropertyAssertion, vec![property, subject, value]),
            _ => (Kind::ObjectPropertyAssertion, vec![property, subject, value]),
        },
    };
    let texts = terms.into_iter().map(|term| to_functional(ontology, term));
    Ok(format!("{keyword}({})", texts.collect::<crate::Result<Vec<_>>>()?.join(" ")))
}

pub fn write(
    ontology: &Ontology,
    facts: Facts,
    format: FactsFormat,
    out: &mut Out,
) -> io::Result<()> {
    let (is_consistent, is_complete) = (facts.is_consistent(), facts.is_complete());
    let [thing, nothing] = [Class::THING, Class::NOTHING].map(|class| ontology.name(class));
    match format {
        FactsFormat::Json => super::open_json(is_consistent, is_complete, "facts", out)?,
        FactsFormat::Ofn => FUNCTIONAL.start(is_complete, std::iter::empty(), out)?,
        FactsFormat::Ttl if !is_complete => TURTLE.start(is_complete, std::iter::empty(), out)?,
        FactsFormat::Ttl | FactsFormat::Nt => {}
    }
    match format {
        _ if is_consistent => {}
        FactsFormat::Json => {}
        FactsFormat::Ofn => writeln!(out, "SubClassOf(<{thing}> <{nothing}>)")?,
        _ => writeln!(out, "<{thing}> <{SUBCLASS_OF}> <{nothing}> .")?,
    }
    let (mut facts, mut separator) = (facts.peekable(), "\n");
    while let Some(subject) = facts.peek().map(|fact| fact.subject()) {
        let own = std::iter::from_fn(|| facts.next_if(|fact| fact.subject() == subject));
        let mut own = Vec::from_iter(own.map(|fact| {
            let (predicate, object) = predicate_and_object(ontology, fact);
            (statement(ontology, predicate, object), fact)
        }));
        own.sort_unstable();
        own.dedup_by(|one, other| one.0 == other.0);
        let iri = turtle_iri(ontology.name(subject));
        for (place, (statement, fact)) in own.iter().enumerate() {
            match format {
                FactsFormat::Nt => put(out, ["<", &iri, "> ", statement, " .\n"])?,
                FactsFormat::Ttl => {
                    let start = if place == 0 { ["<", &iri, ">\n"] } else { [""; 3] };
                    put(out, start)?;
                    put(
                        out,
                        ["    ", statement, if place + 1 == own.len() { " .\n" } else { " ;\n" }],
                    )?;
                }
                FactsFormat::Ofn => {
                    put(out, [&assertion(ontology, *fact).map_err(io::Error::other)?, "\n"])?
                }
                FactsFormat::Json => {
                    let (predicate, object) = predicate_and_object(ontology, *fact);
                    let object = match literal(ontology, object) {
                        Some((value, datatype, language)) => {
                            json!({ "value": value, "datatype": datatype, "language": language })
                        }
                        None => ontology.name(object).into(),
                    };
                    put(out, [std::mem::replace(&mut separator, ",\n")])?;
                    to_writer(
                        &mut *out,
                        &json!({ "subject": ontology.name(subject), "predicate": predicate, "object": object }),
                    )?;
                }
            }
        }
    }
    match format {
        FactsFormat::Json => put(out, ["\n]\n}\n"]),
        FactsFormat::Ofn => put(out, [FUNCTIONAL.document[1]]),
        FactsFormat::Ttl | FactsFormat::Nt => Ok(()),
    }
}
