//! From all axioms to one minimal set. The engine decides what follows from each set that is tried.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::evidence::Evidence;
use super::trace::{Derivation, Sources, Tracer, parts};
use super::{Claim, Justification, steps};
use crate::control::Monitor;
use crate::engine::Program;
use crate::tbox::{Gci, Translator};
use crate::{Axiom, Class, Reasoner, Result, Term};

/// A trace gives up at this many facts. All axioms that can have fired are then minimised.
const MOST_FACTS: usize = 500_000;

/// Tries one claim against sets of axioms.
pub(super) struct Prover<'a> {
    pub reasoner: &'a Reasoner,
    pub claim: &'a Claim,
    pub monitor: &'a Monitor<'a>,
}

/// What a trace of one inclusion gave: enough axioms, and a derivation unless it was too large.
type Trace = (Vec<Axiom>, Option<Derivation>);

impl Prover<'_> {
    fn switch(&self, program: &mut Cow<'_, Program>, axioms: &[Axiom], on: bool) {
        axioms.iter().for_each(|&axiom| program.to_mut().edit(self.reasoner.ontology(), axiom, on));
    }

    fn compile(&self, axioms: impl Iterator<Item = Axiom>) -> Result<Program> {
        let axioms = axioms.chain(self.claim.background.iter().copied());
        Program::compile(self.reasoner.ontology(), axioms, std::iter::empty(), self.monitor)
    }

    fn follows_from(&self, axioms: impl Iterator<Item = Axiom>) -> Result<bool> {
        let verdicts =
            self.reasoner.test(&self.compile(axioms)?, &self.claim.inclusions, self.monitor)?;
        Ok(!verdicts.contains(&false))
    }

    /// A trace of each inclusion in `program`, which has `axioms`. `None` if one does not follow.
    fn trace<I: Iterator<Item = Axiom>>(
        &self,
        program: &Program,
        axioms: impl Fn() -> I,
        most_facts: usize,
    ) -> Result<Option<Vec<Trace>>> {
        let (ontology, limits) = (self.reasoner.ontology(), self.monitor.limits);
        let trace = |&inclusion: &(Term, Term)| {
            let Some(evidence) = Evidence::gather(self.reasoner, program, inclusion, self.monitor)?
            else {
                return Ok(None);
            };
            let axioms = axioms().chain(self.claim.background.iter().copied());
            let sources = Sources::new(ontology, axioms, inclusion.0, &evidence, limits)?;
            let derivation =
                Tracer::trace(ontology, &evidence, &sources, inclusion, most_facts, limits)?;
            let used = |found: &Derivation| found.applications.iter().map(|a| a.axiom).collect();
            Ok(Some((derivation.as_ref().map_or(sources.axioms, used), derivation)))
        };
        self.claim.inclusions.iter().map(trace).collect()
    }

    /// The user's axioms in `traces`, each once.
    fn axioms_of(&self, traces: &[Trace]) -> Vec<Axiom> {
        let mut seen: FxHashSet<Axiom> = self.claim.background.iter().copied().collect();
        traces.iter().flat_map(|trace| &trace.0).copied().filter(|&a| seen.insert(a)).collect()
    }

    /// A minimal set of axioms that has none of `without`, if there is one.
    pub fn find(
        &self,
        whole: &mut Cow<'_, Program>,
        without: &[Axiom],
    ) -> Result<Option<Vec<Axiom>>> {
        let axioms = || self.reasoner.ontology().axioms().filter(|axiom| !without.contains(axiom));
        self.switch(whole, without, false);
        let most_facts = if self.reasoner.options.settings.tiny { 12 } else { MOST_FACTS };
        let traces = self.trace(whole, axioms, most_facts)?;
        self.switch(whole, without, true);
        traces.map(|traces| self.minimize(self.axioms_of(&traces))).transpose()
    }

    fn minimize(&self, axioms: Vec<Axiom>) -> Result<Vec<Axiom>> {
        let certain = self.plainly_needed(axioms.iter().copied());
        let (kept, open) = axioms.iter().partition(|&a| certain.contains(a));
        super::search::minimize(kept, open, |kept, more| {
            self.follows_from(kept.iter().chain(more).copied())
        })
    }

    /// Axioms that need no test, as each is the only one to tell a name that is needed somewhere.
    /// Without this, a chain of subclasses would take quadratic time.
    pub fn plainly_needed(&self, axioms: impl Iterator<Item = Axiom>) -> FxHashSet<Axiom> {
        let (ontology, mut needed) = (self.reasoner.ontology(), FxHashSet::default());
        let &[(sub, sup)] = &self.claim.inclusions[..] else { return needed };
        // For each term that is told, the GCI that tells it, or `None` if there are other ways.
        let mut tellers: FxHashMap<Term, Option<(Axiom, Gci)>> = FxHashMap::default();
        let mut told = vec![(sub, None), (Class::THING.0, None)];
        let mut translator = Translator::new(ontology);
        for axiom in axioms.chain(self.claim.background.iter().copied()) {
            translator.translate(axiom);
            told.extend(translator.gcis.drain(..).map(|gci| (gci.sup, Some((axiom, gci)))));
        }
        while let Some((term, teller)) = told.pop() {
            let before = tellers.get(&term).copied();
            let now = teller.filter(|_| before.is_none_or(|before| before == teller));
            if tellers.insert(term, now) != Some(now) {
                told.extend(
                    parts(ontology, term).unwrap_or_default().iter().map(|&part| (part, now)),
                );
            }
        }
        // ⊥ can stand in for any name, except in the derivation of the first ⊥.
        if sup != Class::NOTHING.0 && tellers.contains_key(&Class::NOTHING.0) {
            return needed;
        }
        let (mut wanted, mut seen) = (vec![sup], FxHashSet::default());
        while let Some(term) = wanted.pop() {
            match (parts(ontology, term), tellers.get(&term)) {
                _ if !seen.insert(term) => {}
                (Some(parts), _) => wanted.extend(parts),
                (None, Some(&Some((axiom, gci)))) => {
                    needed.insert(axiom);
                    wanted.extend(gci.sub);
                }
                (None, _) => {}
            }
        }
        needed
    }

    /// A minimal set with its steps.
    pub fn justification(&self, mut axioms: Vec<Axiom>) -> Result<Justification> {
        axioms.sort_unstable();
        let program = self.compile(axioms.iter().copied())?;
        let traces = self.trace(&program, || axioms.iter().copied(), MOST_FACTS)?;
        let traces = traces.expect("the axioms of a derivation entail its conclusion");
        let axioms = self.axioms_of(&traces);
        let derivations: Option<Vec<_>> = traces.into_iter().map(|trace| trace.1).collect();
        let steps = steps::describe(
            self.reasoner.ontology(),
            self.claim,
            derivations,
            self.monitor.limits,
        )?;
        let (ontology, Claim { sub, sup, .. }) = (self.reasoner.ontology(), self.claim);
        Ok(Justification::new(ontology, ontology.subclass_of(*sub, *sup), axioms, steps))
    }
}
