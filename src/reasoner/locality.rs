//! Whether a skipped axiom can matter to a question.

use super::Reasoner;
use crate::control::Monitor;
use crate::{Concept, Control, Result, Term};

/// What is known about the skipped axioms. It is replaced after each edit.
#[derive(Default)]
pub(super) struct Cache {}

impl Reasoner {
    /// Whether it is certain that no skipped axiom adds a subsumer to `concept`.
    pub fn is_complete_for(&self, concept: impl Into<Concept>, control: &Control) -> Result<bool> {
        let monitor = Self::begin(control)?;
        let concept = self.ontology.to_concept(concept.into().0)?;
        Ok(self.pose(concept, Concept::THING, &monitor)?.is_exact
            && self.is_exact_for(&[concept.0], &monitor)?)
    }

    /// Whether the kept axioms have all the consequences that the whole ontology has for an
    /// inclusion between these concepts, or between them and any class on the right.
    pub(super) fn is_exact_for(&self, _concepts: &[Term], monitor: &Monitor<'_>) -> Result<bool> {
        let Cache {} = self.locality;
        Ok(self.program(monitor)?.skipped == 0)
    }
}
