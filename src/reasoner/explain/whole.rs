//! Justifications in all of OWL 2.
//!
//! Only the axioms in the conclusion's locality module can matter. They are copied into an ontology
//! of their own, in which a reasoner tells cheaply whether each set of them is enough.

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::{minimal_sets, minimize};
use super::steps::{closing, noun};
use super::{Justification, Step};
use crate::control::Monitor;
use crate::{Answer, Axiom, Class, Control, Kind, Ontology, Reasoner, Result, Term};

/// Steps tell what each axiom adds in a justification up to this size, and this much of it at most.
const MOST_AXIOMS_FOLLOWED: usize = 100;
const MOST_LEMMAS: usize = 3;

/// A reasoner on copies of some axioms, which can be switched on and off.
struct Workbench<'a> {
    source: &'a Ontology,
    reasoner: Reasoner,
    copies: FxHashMap<Term, Term>,
    added: Vec<Axiom>,
    control: Control,
}

impl Workbench<'_> {
    fn copy(&mut self, axiom: Axiom) -> Axiom {
        Axiom(self.reasoner.ontology.copy(self.source, axiom.0, &mut self.copies))
    }

    fn use_only(&mut self, axioms: impl Iterator<Item = Axiom>) {
        let mut ontology = std::mem::take(&mut self.reasoner.ontology);
        self.added.drain(..).for_each(|axiom| _ = ontology.remove(axiom));
        self.added.extend(
            axioms.map(|axiom| Axiom(ontology.copy(self.source, axiom.0, &mut self.copies))),
        );
        self.added.iter().for_each(|&axiom| _ = ontology.insert(axiom));
        self.reasoner = Reasoner::with_options(ontology, self.reasoner.options);
    }

    fn entails(&mut self, axioms: impl Iterator<Item = Axiom>, conclusion: Axiom) -> Result<bool> {
        self.use_only(axioms);
        let conclusion = self.copy(conclusion);
        Ok(self.reasoner.entails(conclusion, &self.control)? == Answer::Yes)
    }

    /// The direct subsumptions between named classes that these axioms give, and that `known` lacks.
    fn lemmas(
        &mut self,
        axioms: &[Axiom],
        known: &mut FxHashSet<(Class, Class)>,
    ) -> Result<Vec<(Class, Class)>> {
        self.use_only(axioms.iter().copied());
        let (taxonomy, copy) = (self.reasoner.classify(&self.control)?, &self.reasoner.ontology);
        if !taxonomy.is_consistent() {
            return Ok(vec![(Class::THING, Class::NOTHING)]);
        }
        let says_something =
            |&(sub, sup): &(Class, Class)| sub != Class::NOTHING && sup != Class::THING;
        let original = |class| self.source.class(copy.name(class));
        let pairs = taxonomy
            .inclusions()
            .filter(says_something)
            .map(|(sub, sup)| (original(sub), original(sup)));
        Ok(pairs.filter(|&pair| known.insert(pair)).collect())
    }
}

impl Reasoner {
    /// Up to `limit` minimal sets of axioms from which `conclusion` is found to follow.
    pub(super) fn justify_in_owl(
        &self,
        conclusion: Axiom,
        limit: usize,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Justification>> {
        let source = &self.ontology;
        // What is below a class needs nothing that only the class brings into the module.
        let seed = match (source.kind(conclusion), source.operands(conclusion)) {
            (Kind::SubClassOf, &[sub, sup]) if sup.as_class().is_some() => sub,
            _ => conclusion.0,
        };
        let module =
            self.all_modules(monitor)?.axioms(source, &source.names_in(seed), monitor.limits)?;
        let mut copy = Ontology::new();
        copy.set_max_depth(source.max_depth().saturating_add(2));
        let reasoner = Self::with_options(copy, self.options.threads(1));
        let (copies, added, control) = (FxHashMap::default(), Vec::new(), monitor.limits.control());
        let mut bench = Workbench { source, reasoner, copies, added, control };
        let find = |without: &[Axiom]| {
            let open: Vec<Axiom> =
                module.iter().copied().filter(|axiom| !without.contains(axiom)).collect();
            let mut is_enough = |kept: &[Axiom], more: &[Axiom]| {
                bench.entails(kept.iter().chain(more).copied(), conclusion)
            };
            is_enough(&[], &open)?.then(|| minimize(Vec::new(), open, is_enough)).transpose()
        };
        let sets = minimal_sets(find, FxHashSet::default, limit, monitor)?;
        let places: FxHashMap<Axiom, usize> = module.iter().copied().zip(0..).collect();
        let describe = |mut axioms: Vec<Axiom>| {
            if let Some(justification) = self.describe_in_fl(conclusion, &axioms, monitor)? {
                return Ok(justification);
            }
            // A module lists each axiom after those that bring in its premises.
            axioms.sort_unstable_by_key(|axiom| places[axiom]);
            Ok(Justification { steps: steps(&mut bench, &axioms, conclusion)?, axioms })
        };
        sets.into_iter().map(describe).collect()
    }
}

fn sentence(ontology: &Ontology, axiom: Axiom) -> String {
    let noun = |&term: &Term| noun(ontology, term);
    let name = |term: &Term| ontology.display(*term);
    match (ontology.kind(axiom), ontology.operands(axiom)) {
        (Kind::SubClassOf, &[sub, sup]) if (sub, sup) == (Class::THING.0, Class::NOTHING.0) => {
            "the axioms contradict each other".into()
        }
        (Kind::SubClassOf, [sub, sup]) if *sup == Class::NOTHING.0 => {
            format!("there is no {}", noun(sub))
        }
        (Kind::SubClassOf, [sub, sup]) => format!("every {} is in {}", noun(sub), noun(sup)),
        (Kind::EquivalentClasses, [one, other]) => {
            format!("the members of {} are just those of {}", noun(one), noun(other))
        }
        (Kind::DisjointClasses, [one, other]) => {
            format!("nothing is both in {} and in {}", noun(one), noun(other))
        }
        (Kind::ObjectPropertyDomain | Kind::DataPropertyDomain, [role, class]) => {
            format!("whatever has some {} is in {}", name(role), noun(class))
        }
        (Kind::ObjectPropertyRange, [role, class]) => {
            format!("every {} of anything is in {}", name(role), noun(class))
        }
        (Kind::ClassAssertion, [class, individual]) => {
            format!("the individual {} is in {}", name(individual), noun(class))
        }
        _ => format!("it holds that {}", ontology.display(axiom)),
    }
}

/// One step for each axiom, with the subsumptions that follow once it has joined those before it.
fn steps(bench: &mut Workbench<'_>, axioms: &[Axiom], conclusion: Axiom) -> Result<Vec<Step>> {
    let (ontology, mut known, mut steps) = (bench.source, FxHashSet::default(), Vec::new());
    for (place, &axiom) in axioms.iter().enumerate() {
        let mut text = sentence(ontology, axiom);
        text[..1].make_ascii_uppercase();
        let is_followed = axioms.len() <= MOST_AXIOMS_FOLLOWED && place + 1 < axioms.len();
        let mut lemmas =
            if is_followed { bench.lemmas(&axioms[..=place], &mut known)? } else { Vec::new() };
        lemmas.retain(|&(sub, sup)| {
            let names = ontology.names_in(axiom.0);
            !names.contains(&sub.0) || !names.contains(&sup.0)
        });
        let lemmas = lemmas
            .iter()
            .take(MOST_LEMMAS)
            .map(|&(sub, sup)| sentence(ontology, ontology.subclass_of(sub, sup)));
        let lemmas: Vec<String> = lemmas.collect();
        if !lemmas.is_empty() {
            text = format!("{text}. With the steps before, {}", lemmas.join(", and "));
        }
        steps.push(Step { text: text + ".", axiom: Some(axiom), path: Vec::new() });
    }
    let opening = if axioms.is_empty() { "With no need for an axiom," } else { "So" };
    steps.push(closing(format!("{opening} {}.", sentence(ontology, conclusion))));
    Ok(steps)
}
