//! The classes whose superclasses are not proved complete.

use crate::control::Monitor;
use crate::{Cause, Class, Control, Doubt, Kind, Reasoner, Result, Taxonomy};

/// A class that may have more superclasses than the taxonomy shows, or be unsatisfiable.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OpenClass {
    pub(crate) class: Class,
    pub(crate) doubt: Doubt,
    pub(crate) possible: Option<Vec<Class>>,
}

impl OpenClass {
    /// The class, which can be [`Class::THING`].
    pub fn class(&self) -> Class {
        self.class
    }

    /// What stood in the way of a proof.
    pub fn doubt(&self) -> Doubt {
        self.doubt
    }

    /// The only superclasses that it can have beyond those in the taxonomy, by id. With these the
    /// taxonomy is an upper bound, and the class is satisfiable. `None` if no model of it was found.
    pub fn possible_superclasses(&self) -> Option<&[Class]> {
        self.possible.as_deref()
    }
}

impl Reasoner {
    /// The classes for which [`classify`](Self::classify) is not proved complete, by id.
    pub fn open_classes(&self, control: &Control) -> Result<Vec<OpenClass>> {
        self.open(&Self::begin(control)?)
    }

    pub(crate) fn open(&self, monitor: &Monitor<'_>) -> Result<Vec<OpenClass>> {
        if self.is_owl() {
            return Ok(self.classified(monitor)?.open.clone());
        }
        if self.modules(monitor)?.is_none() {
            return Ok(Vec::new());
        }
        let doubt = self.skipped_doubt();
        let all = std::iter::once(Class::THING).chain(self.ontology.classes());
        let mut open = all.map(|class| OpenClass { class, doubt, possible: None }).collect();
        self.close_by_locality(&mut open, &self.classified(monitor)?.taxonomy, monitor)?;
        Ok(open)
    }

    /// The doubt that there is under [`Logic::Fl`](crate::Logic::Fl).
    pub(crate) fn skipped_doubt(&self) -> Doubt {
        let skipped = self.ontology.skipped();
        let is_unread = |axiom: &&_| {
            matches!(self.ontology.kind(**axiom), Kind::Unparsed | Kind::MissingImport)
        };
        match skipped.iter().find(is_unread) {
            Some(&axiom) => Doubt::new(Cause::Unread, axiom),
            None => Doubt::new(Cause::Skipped, skipped.first().copied()),
        }
    }

    /// Drops the classes that no axiom outside FL⊥ can touch. Their superclasses are those in
    /// `in_fl`, which the rules for FL⊥ have found and the caller has taken in.
    pub(crate) fn close_by_locality(
        &self,
        open: &mut Vec<OpenClass>,
        in_fl: &Taxonomy,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let mut kept = Vec::new();
        for (done, one) in open.drain(..).enumerate() {
            if done.is_multiple_of(64) {
                monitor.limits.check()?;
            }
            if in_fl.node_of(one.class).is_none() || !self.is_exact_for(&[one.class.0], monitor)? {
                kept.push(one);
            }
        }
        *open = kept;
        Ok(())
    }
}
