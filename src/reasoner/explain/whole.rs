//! Justifications in all of OWL 2.
//!
//! Only the axioms in the conclusion's locality module can matter. They are copied into an ontology
//! of their own, in which a reasoner tells cheaply whether each set of them is enough.

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::{minimal_sets, minimize};
use super::steps::{closing, in_words};
use super::{Justification, Step};
use crate::control::Monitor;
use crate::tbox::Sort;
use crate::{Answer, Axiom, Class, Concept, Control, Kind, Ontology, Reasoner, Result, Term};

/// Steps tell what each axiom adds if that takes no more tests than this, and this much at most.
const MOST_TESTS: usize = 20_000;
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
    fn copy(&mut self, term: Term) -> Term {
        self.reasoner.ontology.copy(self.source, term, &mut self.copies)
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
        let conclusion = Axiom(self.copy(conclusion.0));
        Ok(self.reasoner.entails(conclusion, &self.control)? == Answer::Yes)
    }

    /// Whether these axioms put each subclass below its superclass.
    fn subsumes(&mut self, axioms: &[Axiom], pairs: &[(Term, Term)]) -> Result<Vec<bool>> {
        self.use_only(axioms.iter().copied());
        let pairs: Vec<_> = pairs
            .iter()
            .map(|&(sub, sup)| (Concept(self.copy(sub)), Concept(self.copy(sup))))
            .collect();
        let answers = self.reasoner.subsumes_each(&pairs, &self.control)?;
        Ok(answers.into_iter().map(|answer| answer == Answer::Yes).collect())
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

/// The concepts in some axioms, each once and in the order in which they come.
fn concepts_in(ontology: &Ontology, axioms: &[Axiom]) -> Vec<Term> {
    let (mut open, mut seen) =
        (Vec::from_iter(axioms.iter().rev().map(|axiom| axiom.0)), FxHashSet::default());
    let terms = std::iter::from_fn(|| {
        let term = open.pop()?;
        open.extend(ontology.operands(term).iter().rev().filter(|&&part| seen.insert(part)));
        Some(term)
    });
    terms
        .filter(|&term| ontology.kind(term).sort() == Sort::Concept && term != Class::THING.0)
        .collect()
}

/// One step for each axiom. It tells which of the concepts that later steps need now hold of what
/// the conclusion is about, or of an individual.
fn steps(bench: &mut Workbench<'_>, axioms: &[Axiom], conclusion: Axiom) -> Result<Vec<Step>> {
    let (ontology, mut steps) = (bench.source, Vec::new());
    let names = axioms.iter().flat_map(|axiom| ontology.names_in(axiom.0));
    let individuals = names.filter(|&name| ontology.kind(name).sort() == Sort::Individual);
    let own = ontology
        .operands(conclusion)
        .first()
        .filter(|_| ontology.kind(conclusion) == Kind::SubClassOf);
    let nominals =
        individuals.map(|individual| ontology.compound(Kind::ObjectOneOf, &[individual]));
    let mut seen = FxHashSet::default();
    let subjects: Vec<Term> =
        own.copied().into_iter().chain(nominals).filter(|&one| seen.insert(one)).collect();
    let is_followed =
        subjects.len() * concepts_in(ontology, axioms).len() * axioms.len() <= MOST_TESTS;
    let mut known: FxHashSet<_> = subjects.iter().map(|&subject| (subject, subject)).collect();
    for (place, &axiom) in axioms.iter().enumerate() {
        let mut text = in_words(ontology, axiom);
        let later =
            if is_followed { concepts_in(ontology, &axioms[place + 1..]) } else { Vec::new() };
        let pairs = subjects.iter().flat_map(|&sub| later.iter().map(move |&sup| (sub, sup)));
        let pairs: Vec<_> = pairs.filter(|pair| !known.contains(pair)).collect();
        let holding =
            pairs.iter().zip(bench.subsumes(&axioms[..=place], &pairs)?).filter(|one| one.1);
        let found: Vec<_> = holding.map(|(&pair, _)| pair).collect();
        let said = |&(sub, sup): &(Term, Term)| {
            in_words(ontology, ontology.subclass_of(Concept(sub), Concept(sup)))
        };
        let lemmas: Vec<String> =
            found.iter().map(said).filter(|lemma| *lemma != text).take(MOST_LEMMAS).collect();
        known.extend(found);
        text[..1].make_ascii_uppercase();
        if !lemmas.is_empty() {
            text = format!("{text}, so {}", lemmas.join(", and "));
        }
        steps.push(Step { text: text + ".", axiom: Some(axiom), path: Vec::new() });
    }
    let opening = if axioms.is_empty() { "With no need for an axiom," } else { "So" };
    steps.push(closing(format!("{opening} {}.", in_words(ontology, conclusion))));
    Ok(steps)
}
