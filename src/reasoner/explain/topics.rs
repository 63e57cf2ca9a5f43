//! What an axiom is about, as a person reads it. This orders axioms, and never decides an answer.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::tbox::Sort;
use crate::{Axiom, Class, Kind, Ontology, Term};

/// The parts of a conjunction at any depth, or else the concept itself.
pub(in crate::reasoner) fn conjuncts(ontology: &Ontology, concept: Term) -> SmallVec<[Term; 4]> {
    let mut open = SmallVec::<[Term; 4]>::from_slice(&[concept]);
    let (mut parts, mut seen) = (SmallVec::new(), FxHashSet::default());
    while let Some(term) = open.pop() {
        if ontology.kind(term) != Kind::ObjectIntersectionOf {
            parts.push(term);
        } else if seen.insert(term) {
            open.extend(ontology.operands(term).iter().rev().copied());
        }
    }
    parts
}

pub(in crate::reasoner) fn is_assertion(ontology: &Ontology, axiom: Axiom) -> bool {
    let is_individual = |&term: &Term| ontology.kind(term).sort() == Sort::Individual;
    ontology.operands(axiom).iter().any(is_individual)
}

/// The classes, properties and individuals in some terms, from left to right and without ⊤ and ⊥.
fn entities(ontology: &Ontology, terms: &[Term]) -> Vec<Term> {
    let is_entity = |&name: &Term| match ontology.kind(name) {
        Kind::Class => name > Class::NOTHING.0,
        Kind::ObjectProperty | Kind::DataProperty => true,
        kind => kind.sort() == Sort::Individual,
    };
    let names = terms.iter().flat_map(|&term| ontology.names_in(term).into_iter().rev());
    names.filter(is_entity).collect()
}

/// The names under which an editor would show an axiom.
pub(in crate::reasoner) fn subjects(ontology: &Ontology, axiom: Axiom) -> Vec<Term> {
    use Kind::*;
    let operands = ontology.operands(axiom);
    let is_class = |term: &Term| term.as_class().is_some();
    let about = match ontology.kind(axiom) {
        EquivalentClasses if operands.iter().any(is_class) => {
            return operands.iter().copied().filter(is_class).collect();
        }
        SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | ObjectPropertyDomain
        | ObjectPropertyRange | DataPropertyDomain | DataPropertyRange | HasKey | DLSafeRule => {
            &operands[..1]
        }
        _ if is_assertion(ontology, axiom) => {
            let is_individual = |term: &Term| ontology.kind(*term).sort() == Sort::Individual;
            return operands.iter().copied().filter(is_individual).collect();
        }
        _ => operands,
    };
    entities(ontology, about)
}

/// The places of some axioms, by subject.
fn by_subject(ontology: &Ontology, axioms: &[Axiom]) -> FxHashMap<Term, Vec<usize>> {
    let mut about: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
    for (place, &axiom) in axioms.iter().enumerate() {
        for subject in subjects(ontology, axiom) {
            about.entry(subject).or_default().push(place);
        }
    }
    about
}

/// `axioms` with those first that are the fewest restrictions away from the names of `question`.
/// So all told superclasses come before anything about a filler.
pub(super) fn nearest_first(ontology: &Ontology, question: Axiom, axioms: &[Axiom]) -> Vec<Axiom> {
    let mut about = by_subject(ontology, axioms);
    let (mut rest, mut ordered) = (Vec::from_iter(axioms.iter().copied().map(Some)), Vec::new());
    let mut near = VecDeque::from(entities(ontology, &[question.0]));
    let mut far = VecDeque::new();
    while let Some(name) = near.pop_front() {
        let places = about.remove(&name).unwrap_or_default();
        for axiom in places.into_iter().filter_map(|place| rest[place].take()) {
            ordered.push(axiom);
            if ontology.kind(axiom) != Kind::DisjointClasses {
                let operands = ontology.operands(axiom).iter();
                near.extend(operands.flat_map(|&operand| conjuncts(ontology, operand)));
            }
            far.extend(entities(ontology, &[axiom.0]));
        }
        if near.is_empty() {
            std::mem::swap(&mut near, &mut far);
        }
    }
    ordered.extend(rest.into_iter().flatten());
    ordered
}

/// `axioms` with their depths, each under the one that first mentions its subject. The tree starts
/// at the names of `question`.
pub(super) fn outline(
    ontology: &Ontology,
    question: Axiom,
    axioms: &[Axiom],
) -> Vec<(usize, Axiom)> {
    let mut about = by_subject(ontology, axioms);
    let mut below = |term: Term, depth: usize| {
        let names = entities(ontology, &[term]).into_iter();
        let places = Vec::from_iter(names.filter_map(|name| about.remove(&name)).flatten());
        places.into_iter().rev().map(move |place| (depth, place))
    };
    // What no name leads to starts a tree of its own, assertions first.
    let mut open = Vec::from_iter((0..axioms.len()).rev().map(|place| (0, place)));
    open.sort_by_key(|&(_, place)| is_assertion(ontology, axioms[place]));
    let first =
        ontology.operands(question).first().filter(|_| ontology.kind(question) == Kind::SubClassOf);
    open.extend(below(first.map_or(question.0, |&sub| sub), 0));
    let (mut is_shown, mut lines) = (vec![false; axioms.len()], Vec::new());
    while let Some((depth, place)) = open.pop() {
        if !std::mem::replace(&mut is_shown[place], true) {
            lines.push((depth, axioms[place]));
            open.extend(below(axioms[place].0, depth + 1));
        }
    }
    lines
}
