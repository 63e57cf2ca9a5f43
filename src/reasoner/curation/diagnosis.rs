//! The root causes of the unsatisfiable classes, and the ranking of the axioms to blame.

use std::cmp::Reverse;

use super::repair::{Case, is_about_equal, is_named_after};
use super::survey::{Group, Survey};
use crate::{Axiom, Class, Control, Flaw, Justification, Ontology, Reasoner, Result, Term};

/// An axiom that helps to make classes unsatisfiable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Suspect {
    axiom: Axiom,
    classes: usize,
    is_new: bool,
}

impl Suspect {
    /// The axiom as it was added.
    pub fn axiom(self) -> Axiom {
        self.axiom
    }

    /// The number of classes in whose explanation it stands. One explanation is found for each.
    pub fn classes(self) -> usize {
        self.classes
    }

    /// Whether an older version was given, and lacks the axiom.
    pub fn is_new(self) -> bool {
        self.is_new
    }
}

/// A class that is unsatisfiable by itself, and the classes that are so because it is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RootCause {
    classes: Vec<Class>,
    justification: Option<Justification>,
}

impl RootCause {
    /// The class at the root. It is ⊤ for the inconsistency of the ontology.
    pub fn class(&self) -> Class {
        self.classes[0]
    }

    /// The root, then the classes that depend on it. Each class is under one root.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// Why the root is unsatisfiable, unless the budget was too small to find that out.
    pub fn justification(&self) -> Option<&Justification> {
        self.justification.as_ref()
    }
}

/// What [`Reasoner::diagnose`] finds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnosis {
    suspects: Vec<Suspect>,
    roots: Vec<RootCause>,
    repair: Vec<Axiom>,
    is_repair_proved: bool,
    is_complete: bool,
}

impl Diagnosis {
    /// The axioms, the most suspect first: new ones, then by their number of classes. Numbers within
    /// 5% count as equal. Among equals the file's own come before imported ones, and then those about
    /// classes with fewer satisfiable subclasses.
    pub fn suspects(&self) -> &[Suspect] {
        &self.suspects
    }

    /// The root causes, those with the most classes first. There are none if nothing is wrong.
    pub fn roots(&self) -> &[RootCause] {
        &self.roots
    }

    /// A few axioms without which none of the classes is found to be unsatisfiable.
    pub fn repair(&self) -> &[Axiom] {
        &self.repair
    }

    /// Whether, without the axioms of the repair, each of the classes was proved satisfiable.
    pub fn is_repair_proved(&self) -> bool {
        self.is_repair_proved
    }

    /// Whether it is proved that no other class is unsatisfiable, and each root has a justification.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl Reasoner {
    /// Why classes are unsatisfiable or the ontology is inconsistent: the axioms to blame, the root
    /// causes and a repair. The axioms that an `old` version lacks are blamed first.
    ///
    /// In an inconsistent ontology the classes are ⊤, and those that are unsatisfiable even without
    /// the assertions.
    pub fn diagnose(&self, old: Option<&Ontology>, control: &Control) -> Result<Diagnosis> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let found = self.flaws(Flaw::Unsatisfiable, control)?;
        let classes = Vec::from_iter(found.terms().iter().copied().filter_map(Term::as_class));
        let mut is_complete = found.is_complete();
        if classes.is_empty() {
            let (suspects, roots, repair) = Default::default();
            return Ok(Diagnosis { suspects, roots, repair, is_repair_proved: true, is_complete });
        }
        let mut case = Case::new(self, old, classes, monitor)?;
        let survey = Survey::new(self, &case.broken, &[], monitor)?;
        let mut counts = survey.counts.clone();
        let (repair, is_repair_proved) = case.repair(&survey, &mut counts)?;

        let suspect =
            |(axiom, classes)| Suspect { axiom, classes, is_new: !case.standings[&axiom].is_old };
        let mut suspects = Vec::from_iter(counts.into_iter().map(suspect));
        suspects.sort_unstable_by_key(|suspect| (!suspect.is_new, Reverse(suspect.classes)));
        let mut rest = &mut suspects[..];
        while let Some(&first) = rest.first() {
            let is_equal = |one: &Suspect| {
                one.is_new == first.is_new && is_about_equal(one.classes, first.classes)
            };
            let (equals, later) = rest.split_at_mut(rest.partition_point(is_equal));
            equals.sort_by_cached_key(|&Suspect { axiom, classes, .. }| {
                let last_resort =
                    (!repair.contains(&axiom), is_named_after(ontology, axiom), axiom);
                (case.standings[&axiom], Reverse(classes), last_resort)
            });
            rest = later;
        }
        let mut roots = Vec::new();
        for Group { classes, axioms } in survey.groups {
            let describe = |axioms| self.justifier(classes[0], monitor).describe(axioms, monitor);
            let justification = axioms.map(describe).transpose()?;
            is_complete &= justification.is_some();
            roots.push(RootCause { classes, justification });
        }
        roots.sort_by_key(|root| Reverse(root.classes.len()));
        Ok(Diagnosis { suspects, roots, repair, is_repair_proved, is_complete })
    }
}
