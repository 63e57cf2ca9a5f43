//! An explanation for each of many unsatisfiable classes, from few justifications.
//!
//! Most such classes are told to need another one. They are explained by that axiom and the other's
//! explanation, so only the classes that are left get a justification of their own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::told::{Dependence, dependences};
use crate::control::Monitor;
use crate::reasoner::explain::topics::is_assertion;
use crate::reasoner::explain::whole::Justifier;
use crate::{Axiom, Class, Reasoner, Result, Stage};

/// A class whose unsatisfiability comes from no other, with the classes that it takes along.
pub(super) struct Group {
    /// The first is the root.
    pub classes: Vec<Class>,
    /// The justification of the root, unless the budget was too small to find one.
    pub axioms: Option<Vec<Axiom>>,
}

#[derive(Default)]
pub(super) struct Survey {
    pub groups: Vec<Group>,
    /// How many classes each axiom helps to explain.
    pub counts: FxHashMap<Axiom, usize>,
    /// Each justification that was found, with the number of classes that rest on it.
    pub justifications: Vec<(Vec<Axiom>, usize)>,
    group_of: FxHashMap<Class, usize>,
    dependents: FxHashMap<Class, Vec<Dependence>>,
    /// The axioms of the justifications. The next one is likely to share some.
    known: FxHashSet<Axiom>,
}

impl Survey {
    /// Explains the sorted classes `broken` without the axioms `removed`. If ⊤ is among them, the
    /// others must be unsatisfiable without assertions.
    pub fn new(
        reasoner: &Reasoner,
        broken: &[Class],
        removed: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let (ontology, mut this) = (&reasoner.ontology, Self::default());
        let mut dependent = FxHashSet::default();
        for dependence in dependences(ontology, broken) {
            if !removed.contains(&dependence.axiom) {
                dependent.insert(dependence.class);
                this.dependents.entry(dependence.needed).or_default().push(dependence);
            }
        }
        let is_inconsistent = broken.first() == Some(&Class::THING);
        let mut order = broken.to_vec();
        order.sort_by_key(|class| (*class == Class::THING, dependent.contains(class)));
        for class in order {
            if this.group_of.contains_key(&class) {
                continue;
            }
            monitor.report(Stage::Explaining, this.justifications.len(), 0)?;
            let justifier = reasoner.justifier(class, monitor);
            let mut axioms = justifier.module(monitor)?;
            let is_schema = is_inconsistent && class != Class::THING;
            axioms.retain(|&one| {
                !(removed.contains(&one) || is_schema && is_assertion(ontology, one))
            });
            match justifier.find(axioms, &this.known)? {
                Some(axioms) => this.place(reasoner, class, axioms, monitor)?,
                None => this.found(class, None),
            }
        }
        Ok(this)
    }

    /// Finds the group of a class with this justification, which can have that of its root in it.
    fn place(
        &mut self,
        reasoner: &Reasoner,
        class: Class,
        axioms: Vec<Axiom>,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let (mut root, mut core) = (class, axioms.clone());
        let group = 'search: loop {
            let mut others = match root {
                Class::THING => Vec::new(),
                _ => reasoner.justifier(root, monitor).excerpt(&core).unsatisfiable()?,
            };
            others.retain(|&other| other != root && other != Class::THING);
            if let Some(&group) = others.iter().find_map(|other| self.group_of.get(other)) {
                break group;
            }
            for other in others {
                let smaller =
                    reasoner.justifier(other, monitor).minimize(Vec::new(), core.clone())?;
                if smaller.len() < core.len() {
                    (root, core) = (other, smaller);
                    continue 'search;
                }
            }
            self.found(root, Some(core));
            break self.groups.len() - 1;
        };
        if !self.group_of.contains_key(&class) {
            self.explain(class, axioms, group);
        }
        Ok(())
    }

    fn found(&mut self, root: Class, axioms: Option<Vec<Axiom>>) {
        self.groups.push(Group { classes: Vec::new(), axioms: axioms.clone() });
        self.explain(root, axioms.unwrap_or_default(), self.groups.len() - 1);
    }

    /// Counts `axioms` for `class` and for all that depend on it and are not explained yet.
    fn explain(&mut self, class: Class, axioms: Vec<Axiom>, group: usize) {
        self.group_of.insert(class, group);
        // Each class, with the place of the one that it needs and the axiom that says so.
        let mut tree = vec![(class, None)];
        let mut next = 0;
        while let Some(&(needed, _)) = tree.get(next) {
            for Dependence { class, axiom, .. } in
                self.dependents.remove(&needed).unwrap_or_default()
            {
                self.group_of.entry(class).or_insert_with(|| {
                    tree.push((class, Some((next, axiom))));
                    group
                });
            }
            next += 1;
        }
        let mut sizes = vec![1; tree.len()];
        for (place, &(_, link)) in tree.iter().enumerate().rev() {
            let Some((parent, axiom)) = link else { continue };
            sizes[parent] += sizes[place];
            if !axioms.contains(&axiom) {
                *self.counts.entry(axiom).or_default() += sizes[place];
            }
        }
        axioms.iter().for_each(|&axiom| *self.counts.entry(axiom).or_default() += tree.len());
        self.groups[group].classes.extend(tree.iter().map(|entry| entry.0));
        self.known.extend(&axioms);
        self.justifications.push((axioms, tree.len()));
    }
}

impl Reasoner {
    pub(super) fn justifier(&self, class: Class, monitor: &Monitor<'_>) -> Justifier<'_> {
        Justifier::new(self, self.ontology.subclass_of(class, Class::NOTHING), monitor)
    }
}
