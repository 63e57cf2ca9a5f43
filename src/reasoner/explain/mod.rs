//! Why a subsumption holds: minimal sets of axioms, each with a derivation.
//!
//! The engine's models show which axioms one derivation needs, and the engine then tests which of
//! those can go. It records nothing for this, so ordinary reasoning does not pay for it.

mod evidence;
mod minimize;
mod steps;
mod trace;

use std::collections::VecDeque;

use minimize::Prover;

use crate::control::Monitor;
use crate::reasoner::Reasoner;
use crate::reasoner::questions::claim::Claim;
use crate::{Axiom, Concept, Control, Result, Role, Stage};

/// A set of axioms from which a subsumption follows, and would not if any one were left out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Justification {
    axioms: Vec<Axiom>,
    steps: Vec<Step>,
}

impl Justification {
    /// The axioms as they were added, in the order in which the steps first use them.
    pub fn axioms(&self) -> &[Axiom] {
        &self.axioms
    }

    /// A derivation from these axioms. One that is too large to read is left at a single step.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

/// One use of an axiom in a derivation, or its conclusion.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    text: String,
    axiom: Option<Axiom>,
    path: Vec<Role>,
}

impl Step {
    /// A sentence for people, which refers to earlier steps by their numbers, counted from 1.
    /// Its wording can change between releases.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The axiom that this step applies, if it needs one.
    pub fn axiom(&self) -> Option<Axiom> {
        self.axiom
    }

    /// The roles that lead from an instance of the subclass to the elements that the step is about.
    pub fn path(&self) -> &[Role] {
        &self.path
    }
}

/// A part of the search for justifications: those that have none of `without`, and all of `with`.
#[derive(Default)]
struct Branch {
    without: Vec<Axiom>,
    with: Vec<Axiom>,
    /// The place of a known justification that has none of `without`.
    known: usize,
}

impl Reasoner {
    /// Up to `limit` different justifications of `sub ⊑ sup`, and none unless
    /// [`subsumes`](Self::subsumes) says yes. For an unsatisfiable class, `sup` is ⊥.
    ///
    /// Fewer than `limit` means that there are no more, which can take long to show. Only the kept
    /// part of a [skipped](Ontology::skipped) axiom counts, also towards minimality.
    pub fn explain(
        &self,
        sub: impl Into<Concept>,
        sup: impl Into<Concept>,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Justification>> {
        let monitor = Self::begin(control)?;
        let claim = Claim::new(&self.ontology, sub.into(), sup.into())?;
        let quiet = monitor.quiet();
        let prover = Prover { reasoner: self, claim: &claim, monitor: &quiet };
        let justify = |axioms| prover.justification(axioms);
        self.justifications(&prover, limit, &monitor)?.into_iter().map(justify).collect()
    }

    /// Reiter's hitting-set tree: another justification lacks an axiom of each known one.
    fn justifications(
        &self,
        prover: &Prover<'_>,
        limit: usize,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Vec<Axiom>>> {
        let mut whole = self.program_with(&prover.claim.background, monitor)?;
        monitor.report(Stage::Explaining, 0, 0)?;
        let mut found =
            Vec::from_iter(if limit > 0 { prover.find(&mut whole, &[])? } else { None });
        if found.is_empty() || limit == 1 {
            return Ok(found);
        }
        let always = prover.plainly_needed(self.ontology.axioms());
        // Sets of axioms without which the claim fails.
        let mut repairs: Vec<Vec<Axiom>> = Vec::new();
        let (mut open, mut bytes) = (VecDeque::from([Branch::default()]), 0);
        while let Some(Branch { without, mut with, known }) = open.pop_front() {
            for axiom in found[known].clone() {
                if always.contains(&axiom) || with.contains(&axiom) {
                    continue;
                }
                let without = [&without[..], &[axiom]].concat();
                bytes += size_of::<Branch>() + size_of_val(&*with) + size_of_val(&*without);
                monitor.report(Stage::Explaining, found.len(), 0)?;
                monitor.limits.check_memory(bytes)?;
                let is_left_out = |axiom| without.contains(axiom);
                let mut known = found.iter().position(|known| !known.iter().any(is_left_out));
                if known.is_none() && !repairs.iter().any(|repair| repair.iter().all(is_left_out)) {
                    match prover.find(&mut whole, &without)? {
                        Some(new) => {
                            known = Some(found.len());
                            found.push(new);
                        }
                        None => repairs.push(without.clone()),
                    }
                }
                if found.len() == limit {
                    return Ok(found);
                }
                open.extend(known.map(|known| Branch { without, with: with.clone(), known }));
                with.push(axiom);
            }
        }
        Ok(found)
    }
}
