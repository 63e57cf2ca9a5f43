//! From the host's numbers to checked terms.

use super::boundary::{Failure, Outcome, each};
use super::codes::{FL0_NONE, fl0_id};
use super::kinds::fl0_kind;
use super::pointers::array;
use crate::tbox::Sort;
use crate::{Axiom, Concept, Kind, Ontology, Role, Term};

pub(super) fn kind(code: fl0_kind) -> Outcome<Kind> {
    Kind::from_code(code).ok_or_else(|| Failure::invalid(format!("there is no kind {code}")))
}

pub(super) fn term(ontology: &Ontology, id: fl0_id) -> Outcome<Term> {
    Ok(ontology.term_by_id(id)?)
}

pub(super) fn concept(ontology: &Ontology, id: fl0_id) -> Outcome<Concept> {
    Ok(ontology.to_concept(Term::from_id(id))?)
}

pub(super) fn role(ontology: &Ontology, id: fl0_id) -> Outcome<Role> {
    Ok(ontology.to_role(Term::from_id(id))?)
}

pub(super) fn axiom(ontology: &Ontology, id: fl0_id) -> Outcome<Axiom> {
    Ok(ontology.to_axiom(Term::from_id(id))?)
}

/// An axiom of any depth: one that was added before the limit was lowered can still be removed.
pub(super) fn any_axiom(ontology: &Ontology, id: fl0_id) -> Outcome<Axiom> {
    let term = term(ontology, id)?;
    if ontology.kind(term).sort() == Sort::Axiom { Ok(Axiom(term)) } else { axiom(ontology, id) }
}

/// Checks each id of the host's array `name` with one of the functions above.
pub(super) unsafe fn all<T>(
    ontology: &Ontology,
    (ids, count, name): (*const fl0_id, usize, &str),
    check: impl Fn(&Ontology, fl0_id) -> Outcome<T>,
) -> Outcome<Vec<T>> {
    let ids = unsafe { array(ids, count, name)? };
    each(name, count, |index| check(ontology, ids[index]))
}

/// Checks the parallel arrays `subs` and `sups`.
pub(super) unsafe fn pairs(
    ontology: &Ontology,
    subs: *const fl0_id,
    sups: *const fl0_id,
    count: usize,
) -> Outcome<Vec<(Concept, Concept)>> {
    let subs = unsafe { all(ontology, (subs, count, "subs"), concept)? };
    let sups = unsafe { array(sups, count, "sups")? };
    each("sups", count, |index| Ok((subs[index], concept(ontology, sups[index])?)))
}

/// A role for a result that has outlived its ontology, and so can check no more than the id's form.
pub(super) fn detached_role(id: fl0_id) -> Outcome<Role> {
    match Term::from_id(id) {
        term if term.as_class().is_none() && id != FL0_NONE => Ok(Role(term)),
        _ => Err(Failure::invalid(format!("id {id} is not a role"))),
    }
}
