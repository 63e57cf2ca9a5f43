//! Lists of what is related to a class expression, an individual or a property.
//!
//! Each is reduced to the labels of many roots in one forest, or to many inclusions at once.

mod classes;
pub(super) mod facts;
pub(super) mod found;
mod individuals;
mod members;
mod order;
pub(super) mod parts;
pub(crate) mod probes;
mod properties;
pub(super) mod table;
mod values;

use std::sync::{Arc, Mutex, OnceLock};

use found::{Found, Relation};
use individuals::Realization;
use parts::Parts;
use properties::Hierarchy;
use rustc_hash::FxHashMap;
use values::Network;

use super::lazy::Lazy;
use super::lock;
use crate::engine::Program;
use crate::tbox::Sort;
use crate::{Control, Error, Kind, OpenClass, Reasoner, Result, Term};

/// What the services have worked out since the last edit.
#[derive(Default)]
pub(super) struct Cache {
    /// Under [`Logic::Fl`](crate::Logic::Fl): what is kept, as a program for OWL 2.
    kept: Lazy<Program>,
    open: Lazy<Vec<OpenClass>>,
    realization: Lazy<Arc<Realization>>,
    network: Lazy<Arc<Network>>,
    /// It outlasts the edits of assertions.
    pub parts: OnceLock<Parts>,
    /// What such an edit has outdated. It is freed by the next call that looks at all of the data.
    pub discarded: Mutex<Option<Box<dyn Send>>>,
    literals: Lazy<Vec<Vec<Term>>>,
    object_properties: Lazy<Hierarchy>,
    data_properties: Lazy<Hierarchy>,
    disjoint: ByProperty<Found>,
}

struct ByProperty<T>(Mutex<FxHashMap<Term, Arc<T>>>);

impl<T> Default for ByProperty<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> ByProperty<T> {
    fn get_or_make(&self, property: Term, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        if let Some(known) = lock(&self.0).get(&property) {
            return Ok(Arc::clone(known));
        }
        let made = Arc::new(make()?);
        Ok(Arc::clone(lock(&self.0).entry(property).or_insert(made)))
    }
}

impl Reasoner {
    /// All that stands in `relation` to `subject`.
    ///
    /// A property is an object property, its inverse, or a data property, and the results for an
    /// object property include inverses. In an inconsistent ontology everything is in one group.
    pub fn related(
        &self,
        relation: Relation,
        subject: impl Into<Term>,
        control: &Control,
    ) -> Result<Found> {
        self.find(relation, subject.into(), false, control)
    }

    /// As [`related`](Self::related), but only the nearest groups where the relation has an order:
    /// the lowest of those above, and the highest of those below or disjoint.
    pub fn directly_related(
        &self,
        relation: Relation,
        subject: impl Into<Term>,
        control: &Control,
    ) -> Result<Found> {
        self.find(relation, subject.into(), true, control)
    }

    /// The named individuals that an object property or its inverse leads to from `individual`, or
    /// the values of a data property that the ontology mentions or a rule computes, each in one spelling.
    pub fn values(&self, individual: Term, property: Term, control: &Control) -> Result<Found> {
        let monitor = Self::begin(control)?;
        let terms = [self.individual(individual)?, self.property(property)?];
        self.find_in_part(terms, &monitor, |it, [one, property]| {
            it.find_values(one, property, &monitor)
        })
    }

    fn find(
        &self,
        relation: Relation,
        subject: Term,
        direct: bool,
        control: &Control,
    ) -> Result<Found> {
        use Relation::*;
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let concept = || ontology.to_concept(subject);
        let role = || self.expect(subject, "an object property", |kind| kind.sort() == Sort::Role);
        let domains = |property| self.domains(property, direct, monitor);
        match relation {
            Superclasses | Subclasses | EquivalentClasses | DisjointClasses => {
                self.related_classes(relation, concept()?, direct, monitor)
            }
            Instances => self.instances(concept()?, direct, monitor),
            Types => self.find_in_part([self.individual(subject)?], monitor, |it, [one]| {
                it.types(one, direct, monitor)
            }),
            SameIndividuals => {
                self.find_in_part([self.individual(subject)?], monitor, |it, [one]| {
                    it.same_individuals(one, monitor)
                })
            }
            DifferentIndividuals => self.different_individuals(self.individual(subject)?, monitor),
            SuperProperties | SubProperties | EquivalentProperties | DisjointProperties => {
                self.related_properties(relation, self.property(subject)?, direct, monitor)
            }
            InverseProperties => {
                let inverse = probes::inverse(ontology, role()?);
                self.related_properties(EquivalentProperties, inverse, direct, monitor)
            }
            Domains => domains(self.property(subject)?),
            Ranges => domains(probes::inverse(ontology, role()?)),
        }
    }

    fn individual(&self, term: Term) -> Result<Term> {
        self.expect(term, "an individual", |kind| kind.sort() == Sort::Individual)
    }

    fn property(&self, term: Term) -> Result<Term> {
        self.expect(term, "a property", |kind| {
            kind.sort() == Sort::Role || kind == Kind::DataProperty
        })
    }

    fn expect(&self, term: Term, wanted: &str, fits: impl Fn(Kind) -> bool) -> Result<Term> {
        match self.ontology.kind(self.ontology.term_by_id(term.id())?) {
            kind if fits(kind) => Ok(term),
            kind => Err(Error::Invalid(format!("id {} is {kind}, not {wanted}", term.id()))),
        }
    }
}
