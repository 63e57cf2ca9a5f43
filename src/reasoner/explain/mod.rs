//! Why a subsumption holds: minimal sets of axioms, each with a derivation.
//!
//! The engine's models show which axioms one derivation needs, and the engine then tests which of
//! those can go. It records nothing for this, so ordinary reasoning does not pay for it.

mod evidence;
pub(super) mod excerpt;
mod grounding;
mod lemmas;
mod minimize;
mod sample;
mod search;
mod steps;
pub(super) mod topics;
mod trace;
pub(super) mod whole;

use minimize::Prover;

use crate::control::Monitor;
use crate::reasoner::Reasoner;
use crate::reasoner::questions::claim::Claim;
use crate::{Axiom, Concept, Control, Kind, Ontology, Result, Role, Term};

/// A set of axioms from which a subsumption follows, and would not if any one were left out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Justification {
    axioms: Vec<Axiom>,
    steps: Vec<Step>,
    outline: Vec<(usize, Axiom)>,
}

impl Justification {
    fn new(ontology: &Ontology, conclusion: Axiom, axioms: Vec<Axiom>, steps: Vec<Step>) -> Self {
        Self { outline: topics::outline(ontology, conclusion, &axioms), axioms, steps }
    }

    /// The same axioms as an indented tree from the question down, each after its depth. An axiom
    /// stands under the first that mentions what it is about.
    pub fn outline(&self) -> &[(usize, Axiom)] {
        &self.outline
    }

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
    bindings: Vec<(Term, Term)>,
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

    /// If the axiom is a SWRL rule: its variables for individuals, each with the individual that
    /// this step applies it to. A rule that is needed more than once has a step for each use.
    pub fn bindings(&self) -> &[(Term, Term)] {
        &self.bindings
    }
}

impl Reasoner {
    /// Up to `limit` different justifications of `sub ⊑ sup`, and none unless it is proved.
    /// For an unsatisfiable class, `sup` is ⊥.
    ///
    /// Fewer than `limit` means that there are no more, which can take long to show. No axiom can be
    /// left out without the answer becoming no or unknown.
    pub fn explain(
        &self,
        sub: impl Into<Concept>,
        sup: impl Into<Concept>,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Justification>> {
        let monitor = Self::begin(control)?;
        let claim = Claim::new(&self.ontology, sub.into(), sup.into())?;
        if self.needs_owl(claim.sub, claim.sup) {
            return self.justify_in_owl(
                self.ontology.subclass_of(claim.sub, claim.sup),
                limit,
                &monitor,
            );
        }
        let prover = Prover { reasoner: self, claim: &claim, monitor: &monitor.quiet() };
        let mut whole = self.program_with(&claim.background, &monitor)?;
        let always = || prover.plainly_needed(self.ontology.axioms());
        let sets = search::minimal_sets(
            |without| prover.find(&mut whole, without),
            always,
            limit,
            &monitor,
        )?;
        sets.into_iter().map(|axioms| prover.justification(axioms)).collect()
    }

    /// As [`explain`](Self::explain), for any axiom of which [`entails`](Self::entails) says yes. For
    /// an inconsistent ontology, ask for `⊤ ⊑ ⊥`.
    pub fn justify(
        &self,
        axiom: Axiom,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Justification>> {
        let axiom = self.ontology.to_axiom(axiom.0)?;
        match (self.ontology.kind(axiom), self.ontology.operands(axiom)) {
            (Kind::SubClassOf, &[sub, sup]) => {
                self.explain(Concept(sub), Concept(sup), limit, control)
            }
            _ => self.justify_in_owl(axiom, limit, &Self::begin(control)?),
        }
    }

    /// The derivation by the rules for FL⊥, which names the role paths, if `axioms` need no others.
    fn describe_in_fl(
        &self,
        conclusion: Axiom,
        axioms: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Option<Justification>> {
        let ontology = &self.ontology;
        let (Kind::SubClassOf, &[sub, sup]) =
            (ontology.kind(conclusion), ontology.operands(conclusion))
        else {
            return Ok(None);
        };
        let claim = Claim::new(ontology, Concept(sub), Concept(sup))?;
        let is_fl =
            claim.is_exact(ontology) && axioms.iter().all(|&axiom| ontology.is_supported(axiom));
        let prover = Prover { reasoner: self, claim: &claim, monitor: &monitor.quiet() };
        is_fl.then(|| prover.justification(axioms.to_vec())).transpose()
    }
}
