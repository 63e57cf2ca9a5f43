//! Questions about one individual that cost as much as its part of the data.
//!
//! If nothing but assertions can link two individuals, then models of the connected parts of the data
//! are together a model of all of it. So once each part is known to have one, what holds of an
//! individual follows from its own part and the axioms that are no assertions. An edit then only has
//! its own part checked.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::found::Found;
use crate::control::Monitor;
use crate::reasoner::lock;
use crate::table::Rows;
use crate::tbox::Sort;
use crate::{Answer, Axiom, Class, Kind, Ontology, Reasoner, Result, Term};

/// The axioms, sorted by the individuals that they are about.
pub(in crate::reasoner) struct Parts {
    general: Vec<Axiom>,
    /// By the place of the individual, and those that edits have added. Some may have been removed.
    individuals: Vec<Term>,
    assertions: Rows<Axiom>,
    added: FxHashMap<Term, Vec<Axiom>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The individuals whose parts are not known to have a model.
    unchecked: Vec<Term>,
    last: Option<Arc<Part>>,
    /// The axioms that have been copied since the last edit.
    spent: usize,
}

/// A reasoner for some parts.
pub(in crate::reasoner) struct Part {
    pub reasoner: Reasoner,
    members: FxHashSet<Term>,
}

/// Whether a term can link individuals that no assertion does.
fn links(ontology: &Ontology, term: Term) -> bool {
    match ontology.kind(term) {
        Kind::ObjectOneOf | Kind::ObjectHasValue | Kind::HasKey => true,
        Kind::Unparsed | Kind::MissingImport => true,
        Kind::ObjectProperty | Kind::DataProperty | Kind::ObjectInverseOf => {
            super::probes::is_top(ontology, term)
        }
        Kind::DLSafeRule => !is_connected(ontology, term),
        _ => false,
    }
}

/// Whether the body of a rule joins all of its individuals by edges, and none is a constant.
fn is_connected(ontology: &Ontology, rule: Term) -> bool {
    let atoms = |side: usize| ontology.operands(ontology.operands(rule)[side]).iter().copied();
    let objects = |atom: Term| match (ontology.kind(atom), ontology.operands(atom)) {
        (Kind::ClassAtom | Kind::DataPropertyAtom, operands) => &operands[1..2],
        (Kind::ObjectPropertyAtom, operands) => &operands[1..],
        (Kind::SameIndividualAtom | Kind::DifferentIndividualsAtom, operands) => operands,
        _ => &[],
    };
    let all: FxHashSet<Term> = atoms(0).chain(atoms(1)).flat_map(objects).copied().collect();
    let mut reached: FxHashSet<Term> = all.iter().copied().take(1).collect();
    let edges =
        || atoms(0).filter(|&atom| ontology.kind(atom) == Kind::ObjectPropertyAtom).map(objects);
    while let Some(ends) = edges().find(|it| reached.contains(&it[0]) != reached.contains(&it[1])) {
        reached.extend(ends);
    }
    reached == all && all.iter().all(|&one| ontology.kind(one) == Kind::Variable)
}

/// The individuals that an axiom is about, if it is an assertion or declares one.
fn subjects(ontology: &Ontology, axiom: Axiom) -> impl Iterator<Item = Term> + Clone {
    ontology
        .operands(axiom)
        .iter()
        .copied()
        .filter(|&it| ontology.kind(it).sort() == Sort::Individual)
}

/// Whether an axiom is about individuals, and links no others.
pub(in crate::reasoner) fn is_local(ontology: &Ontology, axiom: Axiom) -> bool {
    let (mut open, mut seen) = (vec![axiom.0], FxHashSet::default());
    while let Some(term) = open.pop() {
        if links(ontology, term) {
            return false;
        }
        open.extend(ontology.operands(term).iter().filter(|&&part| seen.insert(part)));
    }
    subjects(ontology, axiom).next().is_some()
}

impl Parts {
    /// For an ontology that has a model. It gives `None` unless the data is most of it.
    pub(super) fn new(ontology: &Ontology, is_tiny: bool) -> Option<Self> {
        let is_much = is_tiny || ontology.axiom_count() >= 1024.max(16 * ontology.term_counts()[0]);
        if !is_much || ontology.used_terms().any(|term| links(ontology, term)) {
            return None;
        }
        let is_individual = |term: &Term| ontology.kind(*term).sort() == Sort::Individual;
        let individuals: Vec<Term> = ontology.used_terms().filter(is_individual).collect();
        let (mut general, mut entries) = (Vec::new(), Vec::new());
        for axiom in ontology.axioms() {
            let count = entries.len();
            entries.extend(
                subjects(ontology, axiom)
                    .filter_map(|one| Some((individuals.binary_search(&one).ok()?, axiom))),
            );
            general.extend((entries.len() == count).then_some(axiom));
        }
        let assertions = Rows::new(individuals.len(), entries.iter().copied());
        let (added, state) = Default::default();
        (is_tiny || general.len() * 8 < ontology.axiom_count()).then_some(Self {
            general,
            individuals,
            assertions,
            added,
            state,
        })
    }

    /// Takes note that the whole ontology has a model.
    pub(super) fn trust(&self) {
        lock(&self.state).unchecked.clear();
    }

    /// Takes note of an edit to an axiom that [is local](is_local).
    pub fn record(&mut self, ontology: &Ontology, axiom: Axiom, added: bool) {
        let mut state = lock(&self.state);
        (state.last, state.spent) = (None, 0);
        // A model stays one when an axiom goes.
        for individual in subjects(ontology, axiom).filter(|_| added) {
            let own = self.added.entry(individual).or_default();
            own.push(axiom);
            if own.len() == own.capacity() {
                own.retain(|&axiom| ontology.contains(axiom));
                own.sort_unstable();
                own.dedup();
                own.reserve(own.len());
            }
            state.unchecked.push(individual);
        }
    }

    /// The parts of these individuals, unless they have more than `most` assertions.
    fn gather(
        &self,
        ontology: &Ontology,
        mut open: Vec<Term>,
        most: usize,
    ) -> Option<(Vec<Axiom>, FxHashSet<Term>)> {
        let (mut members, mut axioms) = (FxHashSet::default(), FxHashSet::default());
        while let Some(one) = open.pop() {
            if members.insert(one) {
                let first = self
                    .individuals
                    .binary_search(&one)
                    .map_or(&[][..], |it| self.assertions.row(it));
                for &axiom in first.iter().chain(self.added.get(&one).into_iter().flatten()) {
                    if ontology.contains(axiom) && axioms.insert(axiom) {
                        open.extend(subjects(ontology, axiom));
                    }
                }
                (axioms.len() <= most).then_some(())?;
            }
        }
        let mut axioms = Vec::from_iter(axioms);
        axioms.sort_unstable();
        Some((axioms, members))
    }
}

impl Part {
    /// The term here for one of the whole ontology.
    pub fn import(&self, whole: &Ontology, term: Term) -> Term {
        self.reasoner.ontology.copy(whole, term, &mut FxHashMap::default())
    }
}

impl Reasoner {
    /// A reasoner for the parts of these individuals, if it is sure to answer for the whole ontology
    /// and is worth its cost.
    pub(in crate::reasoner) fn part(
        &self,
        individuals: Vec<Term>,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Arc<Part>>> {
        let Some(parts) = self.services.parts.get() else { return Ok(None) };
        let (last, unchecked, spent) = {
            let state = lock(&parts.state);
            (state.last.clone(), state.unchecked.clone(), state.spent)
        };
        if let Some(last) =
            last.filter(|last| individuals.iter().all(|one| last.members.contains(one)))
        {
            return Ok(Some(last));
        }
        // Beyond this, reasoning over all of the data once is cheaper.
        let most =
            if self.options.settings.tiny { usize::MAX } else { self.ontology.axiom_count() / 2 };
        let gather = |most| parts.gather(&self.ontology, [individuals, unchecked].concat(), most);
        let Some((axioms, members)) =
            most.checked_sub(spent + parts.general.len()).and_then(gather)
        else {
            lock(&parts.state).spent = self.ontology.axiom_count();
            return Ok(None);
        };
        let (mut ontology, mut copies) = (Ontology::new(), FxHashMap::default());
        ontology.set_max_depth(self.ontology.max_depth());
        for axiom in parts.general.iter().chain(&axioms) {
            monitor.limits.check()?;
            ontology.insert(Axiom(ontology.copy(&self.ontology, axiom.0, &mut copies)));
        }
        let size = ontology.axiom_count();
        let part = Arc::new(Part { reasoner: Self::with_options(ontology, self.options), members });
        let is_void =
            part.reasoner.answer_each(&[(Class::THING.into(), Class::NOTHING.into())], monitor)?[0];
        let mut state = lock(&parts.state);
        state.spent += size;
        if is_void == Answer::No {
            (state.last, state.unchecked) = (Some(Arc::clone(&part)), Vec::new());
        }
        Ok((is_void == Answer::No).then_some(part))
    }

    /// What `task` finds of an individual in its part, if edits have outdated the realisation.
    pub(super) fn find_in_part<const N: usize>(
        &self,
        terms: [Term; N],
        monitor: &Monitor<'_>,
        task: impl FnOnce(&Self, [Term; N]) -> Result<Found>,
    ) -> Result<Found> {
        let is_outdated = self.services.realization.get().is_none()
            && !terms.iter().any(|&it| links(&self.ontology, it));
        let part = if is_outdated { self.part(vec![terms[0]], monitor)? } else { None };
        let Some(part) = part else { return task(self, terms) };
        let found = task(&part.reasoner, terms.map(|term| part.import(&self.ontology, term)))?;
        let export = |&term: &Term| {
            self.ontology.copy(&part.reasoner.ontology, term, &mut FxHashMap::default())
        };
        Ok(Found::new(found.groups().map(|group| group.iter().map(export)), found.is_complete()))
    }

    /// The parts that decide whether these axioms follow, if there are such.
    pub(in crate::reasoner) fn part_for(
        &self,
        axioms: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Option<Arc<Part>>> {
        let ontology = &self.ontology;
        let is_named = |one: Term| ontology.kind(one) == Kind::NamedIndividual;
        let individuals: Vec<Term> =
            axioms.iter().flat_map(|&axiom| subjects(ontology, axiom)).collect();
        let fits = self.services.parts.get().is_some()
            && !individuals.is_empty()
            && individuals.iter().all(|&one| is_named(one))
            && axioms.iter().all(|&axiom| is_local(ontology, axiom));
        if fits { self.part(individuals, monitor) } else { Ok(None) }
    }
}
