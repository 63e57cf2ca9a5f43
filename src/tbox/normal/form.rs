//! The constructors of OWL 2, reduced to the few that the normal form tells apart.

use crate::tbox::{Class, Kind, Ontology, Sort, Term};

/// The top of a concept. Individuals and data ranges count as concepts, and data properties as
/// roles. A restriction has its role and its filler, after the number if there is one.
#[derive(Clone, Copy)]
pub(super) enum Form<'a> {
    Atom,
    Individual,
    Values,
    And(&'a [Term]),
    Or(&'a [Term]),
    Not(Term),
    Loop(Term),
    All(Term, Term),
    AtLeast(u64, Term, Term),
    AtMost(u64, Term, Term),
    Exactly(u64, Term, Term),
}

impl Ontology {
    pub(super) fn form(&self, term: Term) -> Form<'_> {
        use Kind::*;
        let entry = self.entry(term);
        let count = |number| self.name(number).parse().unwrap_or(u64::MAX);
        match (entry.kind, entry.operands()) {
            (ObjectIntersectionOf, parts) => Form::And(parts),
            (ObjectUnionOf | ObjectOneOf, parts) => Form::Or(parts),
            (ObjectComplementOf, &[other]) => Form::Not(other),
            (ObjectHasSelf, &[role]) => Form::Loop(role),
            (ObjectAllValuesFrom | DataAllValuesFrom, &[role, filler]) => Form::All(role, filler),
            (
                ObjectSomeValuesFrom | DataSomeValuesFrom | ObjectHasValue | DataHasValue,
                &[role, filler],
            ) => Form::AtLeast(1, role, filler),
            (ObjectMinCardinality | DataMinCardinality, &[n, role, filler]) => {
                Form::AtLeast(count(n), role, filler)
            }
            (ObjectMaxCardinality | DataMaxCardinality, &[n, role, filler]) => {
                Form::AtMost(count(n), role, filler)
            }
            (ObjectExactCardinality | DataExactCardinality, &[n, role, filler]) => {
                Form::Exactly(count(n), role, filler)
            }
            (kind, _) => match kind.sort() {
                Sort::Individual => Form::Individual,
                Sort::DataRange | Sort::Literal => Form::Values,
                _ => Form::Atom,
            },
        }
    }

    /// Classes and individuals of which a node in all of `concepts` has an instance, as itself or at
    /// the end of a path of edges.
    pub(crate) fn needs(&self, concepts: &[Term]) -> Vec<Term> {
        let (mut open, mut needs) = (concepts.to_vec(), Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(term) = open.pop() {
            match self.form(term) {
                _ if term == Class::THING.0 || !seen.insert(term) => {}
                Form::And(parts) => open.extend(parts),
                Form::AtLeast(1.., role, filler)
                    if !self.is_built_in(role, &["topObjectProperty"]) =>
                {
                    open.push(filler)
                }
                Form::Atom | Form::Individual => needs.push(term),
                _ => {}
            }
        }
        needs
    }

    pub(super) fn negation(&self, term: Term) -> Term {
        match self.form(term) {
            Form::Not(other) => other,
            Form::Values => self.compound(Kind::DataComplementOf, &[term]),
            _ => self.compound(Kind::ObjectComplementOf, &[term]),
        }
    }
}
