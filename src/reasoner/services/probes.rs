//! Concepts that turn a question about properties into one about satisfiability.

use rustc_hash::FxHashSet;

use crate::{Axiom, Class, Kind, Ontology, Term};

const OWL: &str = "http://www.w3.org/2002/07/owl#";

fn leaf(ontology: &Ontology, kind: Kind, text: &str) -> Term {
    ontology.leaf(kind, text).expect("the kind is that of a leaf")
}

/// A name that no axiom mentions. The same purpose gives the same name, so that questions do not
/// fill the store.
pub(crate) fn fresh(ontology: &Ontology, kind: Kind, purpose: &str) -> Term {
    let names = (0u64..).map(|number| leaf(ontology, kind, &format!("fl0 {purpose} {number}")));
    names.into_iter().find(|&name| !ontology.mentions(name)).expect("the ontology is finite")
}

/// A class that no axiom mentions, and that therefore stands for any set.
pub(crate) fn marker(ontology: &Ontology) -> Term {
    ontology.compound(Kind::StandIn, &[Class::THING.0])
}

pub(crate) fn is_data(ontology: &Ontology, property: Term) -> bool {
    ontology.kind(property) == Kind::DataProperty
}

/// The top and the bottom property.
pub(crate) fn extremes(ontology: &Ontology, is_data: bool) -> [Term; 2] {
    let kind = if is_data { Kind::DataProperty } else { Kind::ObjectProperty };
    ["top", "bottom"].map(|end| leaf(ontology, kind, &format!("{OWL}{end}{kind}")))
}

pub(crate) fn is_top(ontology: &Ontology, property: Term) -> bool {
    let named = ontology.operands(property).first().map_or(property, |&named| named);
    let local = ontology.name(named).strip_prefix(OWL);
    matches!(local, Some("topObjectProperty" | "topDataProperty"))
}

pub(crate) fn inverse(ontology: &Ontology, role: Term) -> Term {
    match *ontology.operands(role) {
        [named] => named,
        _ if extremes(ontology, false).contains(&role) => role,
        _ => ontology.compound(Kind::ObjectInverseOf, &[role]),
    }
}

/// ⊤, or for a data property rdfs:Literal.
pub(crate) fn anything(ontology: &Ontology, property: Term) -> Term {
    match is_data(ontology, property) {
        true => leaf(ontology, Kind::Datatype, "http://www.w3.org/2000/01/rdf-schema#Literal"),
        false => Class::THING.0,
    }
}

/// `∃property.filler`, where the filler can also be an individual or a literal.
pub(crate) fn some(ontology: &Ontology, property: Term, filler: Term) -> Term {
    use crate::tbox::Sort;
    let kind = match ontology.kind(filler).sort() {
        Sort::Individual => Kind::ObjectHasValue,
        Sort::Literal => Kind::DataHasValue,
        Sort::DataRange => Kind::DataSomeValuesFrom,
        _ => Kind::ObjectSomeValuesFrom,
    };
    ontology.compound(kind, &[property, filler])
}

pub(crate) fn some_value(ontology: &Ontology, property: Term) -> Term {
    some(ontology, property, anything(ontology, property))
}

pub(crate) fn both(ontology: &Ontology, one: Term, other: Term) -> Term {
    ontology.compound(Kind::ObjectIntersectionOf, &[one, other])
}

/// Fresh properties under one functional property, so that all of them point at the same value.
/// Their axioms say nothing new about the names of the ontology.
pub(crate) struct Probes<'a> {
    ontology: &'a Ontology,
    known: FxHashSet<Term>,
    pub axioms: Vec<Axiom>,
}

impl<'a> Probes<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        Self { ontology, known: FxHashSet::default(), axioms: Vec::new() }
    }

    /// The concept that says that the one value is a value of `property`.
    pub fn inside(&mut self, property: Term) -> Term {
        self.probe(property, true)
    }

    /// The concept that says that it is none, for a data property.
    pub fn outside(&mut self, property: Term) -> Term {
        self.probe(property, false)
    }

    fn probe(&mut self, property: Term, is_inside: bool) -> Term {
        use Kind::*;
        let ontology = self.ontology;
        let [kind, below, functional] = match is_data(ontology, property) {
            true => [DataProperty, SubDataPropertyOf, FunctionalDataProperty],
            false => [ObjectProperty, SubObjectPropertyOf, FunctionalObjectProperty],
        };
        let make = |kind, operands: &[Term]| Axiom(ontology.compound(kind, operands));
        let pointer = fresh(ontology, kind, "pointer");
        let probe = fresh(ontology, kind, &format!("probe {is_inside} {}", property.id()));
        if self.known.insert(pointer) {
            self.axioms.push(make(functional, &[pointer]));
        }
        if self.known.insert(probe) {
            let link = if is_inside { below } else { DisjointDataProperties };
            self.axioms.extend([make(below, &[probe, pointer]), make(link, &[probe, property])]);
        }
        some_value(ontology, probe)
    }
}
