//! Whether a skipped axiom can matter to a question: not if it lies outside the question's module.

mod graph;
mod modules;
mod syntactic;

pub(crate) use modules::Modules;
pub(crate) use syntactic::is_reserved;

use crate::control::Monitor;
use crate::reasoner::{Lazy, Reasoner};
use crate::tbox::Shape;
use crate::{Result, Term};

/// What is known about the skipped axioms. It is replaced after each edit.
#[derive(Default)]
pub(crate) struct Cache(Lazy<Modules>);

impl Reasoner {
    /// Whether the kept axioms have all the consequences that the whole ontology has for the
    /// inclusion `[sub, sup]`, or for those between `[sub]` and any class on the right.
    pub(crate) fn is_exact_for(&self, concepts: &[Term], monitor: &Monitor<'_>) -> Result<bool> {
        let Some(modules) = self.modules(monitor)? else { return Ok(true) };
        if matches!(concepts, [only] if only.as_class().is_some()) {
            return modules.is_clean(concepts, monitor.limits);
        }
        let mut names = Vec::new();
        for (place, &concept) in concepts.iter().enumerate() {
            // An element stays outside an FL⊥ concept when classes are emptied, but not when roles are.
            let needs_classes = place == 0 || !self.ontology.entry(concept).shape.has(Shape::FL);
            let is_needed = |name: &Term| needs_classes || name.as_class().is_none();
            names.extend(self.ontology.names_in(concept).into_iter().filter(is_needed));
        }
        modules.is_clean(&names, monitor.limits)
    }

    /// The locality modules, or `None` if no axiom is skipped.
    pub(crate) fn modules(&self, monitor: &Monitor<'_>) -> Result<Option<&Modules>> {
        let has_skipped = self.is_owl() || self.program(monitor)?.skipped > 0;
        has_skipped.then(|| self.all_modules(monitor)).transpose()
    }

    pub(crate) fn all_modules(&self, monitor: &Monitor<'_>) -> Result<&Modules> {
        let skipped = || self.ontology.skipped().iter().map(|axiom| axiom.0).collect::<Vec<_>>();
        let make = || Modules::new(&self.ontology, &skipped(), monitor.limits);
        self.locality.0.get_or_make(monitor, make)
    }
}
