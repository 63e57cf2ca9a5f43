//! Justifications in all of OWL 2.
//!
//! Only the axioms in the conclusion's locality module can matter. Ever larger parts of it are tried,
//! the likeliest first, and the first that is enough is cut down to a minimal set.

use rustc_hash::{FxHashMap, FxHashSet};

use super::excerpt::Excerpt;
use super::sample::Sampler;
use super::search::{minimal_sets, minimize, narrow};
use super::topics::{is_assertion, nearest_first};
use super::{Justification, lemmas};
use crate::control::Monitor;
use crate::{Axiom, Control, Kind, Options, Reasoner, Result};

/// Finds the axioms from which one conclusion follows.
pub(in crate::reasoner) struct Justifier<'a> {
    reasoner: &'a Reasoner,
    conclusion: Axiom,
    options: Options,
    control: Control,
}

impl<'a> Justifier<'a> {
    pub fn new(reasoner: &'a Reasoner, conclusion: Axiom, monitor: &Monitor<'_>) -> Self {
        let (options, control) = (reasoner.options.threads(1), monitor.limits.control());
        Self { reasoner, conclusion, options, control }
    }

    /// The axioms that can matter, each after those that bring in its premises.
    pub fn module(&self, monitor: &Monitor<'_>) -> Result<Vec<Axiom>> {
        let (ontology, conclusion) = (&self.reasoner.ontology, self.conclusion);
        // What is below a class needs nothing that only the class brings into the module.
        let seed = match (ontology.kind(conclusion), ontology.operands(conclusion)) {
            (Kind::SubClassOf, &[sub, sup]) if sup.as_class().is_some() => sub,
            _ => conclusion.0,
        };
        let modules = self.reasoner.all_modules(monitor)?;
        modules.axioms(ontology, &ontology.names_in(seed), monitor.limits)
    }

    pub fn excerpt(&self, axioms: &[Axiom]) -> Excerpt<'_> {
        Excerpt::new(&self.reasoner.ontology, axioms.iter().copied(), self.options, &self.control)
    }

    pub fn is_enough(&self, parts: [&[Axiom]; 2], options: Options) -> Result<bool> {
        let axioms = parts.into_iter().flatten().copied();
        Excerpt::new(&self.reasoner.ontology, axioms, options, &self.control)
            .entails(&[self.conclusion])
    }

    /// A minimal part of `open` that is enough, as all of it is, together with `kept`.
    pub fn minimize(&self, kept: Vec<Axiom>, open: Vec<Axiom>) -> Result<Vec<Axiom>> {
        minimize(kept, open, |kept, more| self.is_enough([kept, more], self.options))
    }

    /// A minimal set among `axioms`, if they are enough. It would rather have those that are `likely`.
    pub fn find(
        &self,
        axioms: Vec<Axiom>,
        likely: &FxHashSet<Axiom>,
    ) -> Result<Option<Vec<Axiom>>> {
        let ontology = &self.reasoner.ontology;
        let (assertions, schema): (Vec<_>, Vec<_>) =
            axioms.into_iter().partition(|&axiom| is_assertion(ontology, axiom));
        let mut schema = nearest_first(ontology, self.conclusion, &schema);
        schema.sort_by_key(|axiom| !likely.contains(axiom));
        // A test that fails would search for a model, which is of no use here.
        let quick = self.options.effort(0);
        let (enough, options) = match self.first_enough(&schema, &assertions, quick)? {
            Some(part) => (part, quick),
            None if self.is_enough([&schema, &assertions], self.options)? => {
                ([schema, assertions].concat(), self.options)
            }
            None => return Ok(None),
        };
        let few = narrow(enough, |before, after| self.is_enough([before, after], options))?;
        self.minimize(Vec::new(), few).map(Some)
    }

    /// The first that is enough of some parts, each at least twice as large as the one before.
    fn first_enough(
        &self,
        schema: &[Axiom],
        assertions: &[Axiom],
        options: Options,
    ) -> Result<Option<Vec<Axiom>>> {
        let few = if self.options.settings.tiny { 1 } else { 32 };
        let test =
            |parts: [&[Axiom]; 2]| Ok(self.is_enough(parts, options)?.then(|| parts.concat()));
        let doubling = |from: usize| (0..usize::BITS).map(move |power| from << power);
        for length in doubling(few).take_while(|&length| length * 2 <= schema.len()) {
            if let found @ Some(_) = test([&schema[..length], &[]])? {
                return Ok(found);
            }
        }
        if assertions.len() > few {
            if let found @ Some(_) = test([schema, &[]])? {
                return Ok(found);
            }
            let sampler = Sampler::new(&self.reasoner.ontology, assertions, self.conclusion);
            let mut tried = 0;
            for size in doubling(2).take_while(|&size| size <= assertions.len()) {
                let sample = sampler.sample(size);
                if sample.len() * 2 > assertions.len() {
                    break;
                } else if sample.len() > tried * 2 {
                    tried = sample.len();
                    if let found @ Some(_) = test([schema, &sample])? {
                        return Ok(found);
                    }
                }
            }
        }
        test([schema, assertions])
    }

    /// A minimal set with its steps.
    pub fn describe(&self, mut axioms: Vec<Axiom>, monitor: &Monitor<'_>) -> Result<Justification> {
        let (reasoner, conclusion) = (self.reasoner, self.conclusion);
        if let Some(justification) = reasoner.describe_in_fl(conclusion, &axioms, monitor)? {
            return Ok(justification);
        }
        let mut places = FxHashMap::from_iter(axioms.iter().map(|&axiom| (axiom, 0)));
        for (place, axiom) in self.module(monitor)?.into_iter().enumerate() {
            places.entry(axiom).and_modify(|known| *known = place);
        }
        axioms.sort_unstable_by_key(|axiom| places[axiom]);
        let steps = lemmas::steps(self, &reasoner.ontology, &axioms, conclusion)?;
        let mut seen = FxHashSet::default();
        let used = steps.iter().filter_map(|step| step.axiom).filter(|&axiom| seen.insert(axiom));
        let axioms = used.collect();
        Ok(Justification::new(&reasoner.ontology, conclusion, axioms, steps))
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
        let justifier = Justifier::new(self, conclusion, monitor);
        let module = justifier.module(monitor)?;
        let find = |without: &[Axiom]| {
            let open = Vec::from_iter(module.iter().copied().filter(|one| !without.contains(one)));
            // Most searches for a further set fail, and one test tells.
            if !without.is_empty() && !justifier.is_enough([&open, &[]], justifier.options)? {
                return Ok(None);
            }
            justifier.find(open, &FxHashSet::default())
        };
        let sets = minimal_sets(find, FxHashSet::default, limit, monitor)?;
        sets.into_iter().map(|axioms| justifier.describe(axioms, monitor)).collect()
    }
}
