//! Why a subsumption does not hold: the place in the least functional model where it fails.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Model, Seed, Unfolder};
use crate::reasoner::questions::claim::Claim;
use crate::{Answer, Class, Concept, Control, Error, Kind, Ontology, Reasoner, Result, Role, Term};

/// A model of the kept axioms whose root is in the subclass, but not in the superclass.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CounterExample {
    path: Vec<Role>,
    class: Class,
    model: Model,
}

impl CounterExample {
    /// The roles that lead from the root to a node where the superclass fails. No path that does
    /// is shorter, but it can end beyond a [truncated](Model::is_truncated) model.
    pub fn path(&self) -> &[Role] {
        &self.path
    }

    /// The class that the superclass asks for at that node, and that the node lacks. It is ⊥ if
    /// the superclass asks that there be no such node.
    pub fn class(&self) -> Class {
        self.class
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }
}

impl Unfolder<'_> {
    /// A shortest path at which the model of `root` lacks a class that `sup` asks for.
    fn failure(
        &mut self,
        ontology: &Ontology,
        root: Seed,
        sup: Term,
    ) -> Result<Option<(Vec<Role>, Class)>> {
        // Each path that was taken, as the place of its prefix in this list and its last role.
        let mut paths: Vec<(Option<usize>, Role)> = Vec::new();
        let (mut open, mut seen) = (VecDeque::from([(None, root, sup)]), FxHashSet::default());
        while let Some((path, seed, term)) = open.pop_front() {
            self.solve([&seed].into_iter())?;
            self.monitor.limits.check_memory(seen.len() * 128 + self.forest.bytes())?;
            let state = &self.states[&seed];
            if state.label == [Class::NOTHING] || !seen.insert((seed.clone(), term)) {
                continue;
            }
            match (term.as_class(), ontology.kind(term), ontology.operands(term)) {
                (Some(class), ..) if class == Class::THING || state.label.contains(&class) => {}
                (Some(class), ..) => {
                    let places = std::iter::successors(path, |&place: &usize| paths[place].0);
                    let mut roles: Vec<Role> = places.map(|place| paths[place].1).collect();
                    roles.reverse();
                    return Ok(Some((roles, class)));
                }
                (_, Kind::ObjectAllValuesFrom, &[role, filler]) => {
                    let pushed = state.children.get(&Role(role)).cloned();
                    let child = pushed.unwrap_or_else(|| self.default_seed(Some(Role(role))));
                    open.push_back((Some(paths.len()), child, filler));
                    paths.push((path, Role(role)));
                }
                (.., conjuncts) => {
                    conjuncts
                        .iter()
                        .rev()
                        .for_each(|&part| open.push_front((path, seed.clone(), part)));
                }
            }
        }
        Ok(None)
    }
}

impl Reasoner {
    /// A model that refutes `sub ⊑ sup`, with at most `max_nodes` nodes, or `None` if
    /// [`subsumes`](Self::subsumes) says yes. It is a model only of the axioms that are not
    /// [skipped](Ontology::skipped); [`example`](Self::example) gives one of all.
    ///
    /// # Errors
    ///
    /// Besides the limits of `control`, [`Error::Invalid`] if the subsumption does not follow and
    /// `sup` cannot be said in FL⊥, since no missing class then shows that it fails.
    pub fn counter_example(
        &self,
        sub: impl Into<Concept>,
        sup: impl Into<Concept>,
        max_nodes: usize,
        control: &Control,
    ) -> Result<Option<CounterExample>> {
        let (ontology, monitor) = (&self.ontology, Self::begin(control)?);
        let claim = Claim::new(ontology, sub.into(), sup.into())?;
        let is_owl = self.needs_owl(claim.sub, claim.sup);
        if is_owl && self.answer_each(&[(claim.sub, claim.sup)], &monitor)? == [Answer::Yes] {
            return Ok(None);
        }
        let program = self.program_with(&claim.background, &monitor)?;
        let verdicts = self.test(&program, &claim.inclusions, &monitor)?;
        let Some(place) = verdicts.iter().position(|&holds| !holds) else { return Ok(None) };
        let (sub, sup) = claim.inclusions[place];
        if ontology.kind(sup) == Kind::StandIn {
            let sup = ontology.display(sup);
            return Err(Error::Invalid(format!(
                "a counter-example needs a superclass in FL⊥, and {sup} is not"
            )));
        }
        self.unfold(&program, sub, &monitor, |unfolder, root| {
            let failure = unfolder.failure(ontology, root.clone(), sup)?;
            let (path, class) = failure.expect("the least model refutes what does not follow");
            Ok(Some(CounterExample { path, class, model: unfolder.model(root, max_nodes)? }))
        })
    }
}
