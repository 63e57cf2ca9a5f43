//! Conclusions with anonymous individuals. Each tree of them is rolled up into one concept.

use std::collections::BTreeMap;

use super::and;
use crate::control::Monitor;
use crate::reasoner::questions::inquiry::Verdict;
use crate::reasoner::services::probes;
use crate::{Axiom, Cause, Class, Concept, Doubt, Kind, Ontology, Reasoner, Result, Term};

fn has_anonymous(ontology: &Ontology, term: Term) -> bool {
    ontology.names_in(term).into_iter().any(|name| ontology.kind(name) == Kind::AnonymousIndividual)
}

/// The axioms with anonymous individuals, and the others.
pub(super) fn partition(ontology: &Ontology, axioms: &[Axiom]) -> (Vec<Axiom>, Vec<Axiom>) {
    axioms.iter().partition(|axiom| has_anonymous(ontology, axiom.0))
}

/// What is asserted of one anonymous individual.
#[derive(Default)]
struct Vertex {
    concepts: Vec<Term>,
    /// The edges to other anonymous individuals, in both directions.
    edges: Vec<(Term, Term)>,
    /// A named individual, with the role that leads here from it.
    anchor: Option<(Term, Term)>,
}

struct Graph<'a> {
    ontology: &'a Ontology,
    vertices: BTreeMap<Term, Vertex>,
}

impl Graph<'_> {
    /// Fails if the axiom is no assertion that a concept can take in.
    fn add(&mut self, axiom: Axiom) -> Option<()> {
        use Kind::*;
        let ontology = self.ontology;
        let is_anonymous = |term: Term| ontology.kind(term) == AnonymousIndividual;
        let not = |concept| ontology.compound(ObjectComplementOf, &[concept]);
        let (kind, mut operands) = (ontology.kind(axiom), ontology.operands(axiom).to_vec());
        match (kind, &mut operands[..]) {
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, [role, source, target])
                if !is_anonymous(*source) =>
            {
                (*role, *source, *target) = (probes::inverse(ontology, *role), *target, *source);
            }
            (SameIndividual | DifferentIndividuals, [one, other]) if !is_anonymous(*one) => {
                std::mem::swap(one, other);
            }
            _ => {}
        }
        let (subject, concept) = match (kind, &operands[..]) {
            (ObjectPropertyAssertion, &[role, source, target]) if is_anonymous(target) => {
                let back = probes::inverse(ontology, role);
                self.vertices.entry(source).or_default().edges.push((role, target));
                self.vertices.entry(target).or_default().edges.push((back, source));
                return Some(());
            }
            (ObjectPropertyAssertion, &[role, source, target]) => {
                let anchor = &mut self.vertices.entry(source).or_default().anchor;
                if anchor.is_none() {
                    *anchor = Some((target, probes::inverse(ontology, role)));
                    return Some(());
                }
                (source, probes::some(ontology, role, target))
            }
            (ClassAssertion, &[concept, subject]) => (subject, concept),
            (DataPropertyAssertion, &[property, source, value]) => {
                (source, probes::some(ontology, property, value))
            }
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, source, value],
            ) => (source, not(probes::some(ontology, property, value))),
            (SameIndividual, &[one, other]) => (one, ontology.compound(ObjectOneOf, &[other])),
            (DifferentIndividuals, &[one, other]) => {
                (one, not(ontology.compound(ObjectOneOf, &[other])))
            }
            _ => return None,
        };
        (!has_anonymous(ontology, concept))
            .then(|| self.vertices.entry(subject).or_default().concepts.push(concept))
    }

    /// Takes out the tree of `root`, as a concept without the anchor of the root. Fails on a cycle.
    fn roll_up(&mut self, root: Term) -> Option<Term> {
        let ontology = self.ontology;
        // Each vertex after its parent, with the place of that and the role from it.
        let (mut order, mut next) = (vec![(root, self.vertices.remove(&root)?, None)], 0);
        while let Some((_, vertex, from)) = order.get_mut(next) {
            let (from, mut edges) = (*from, std::mem::take(&mut vertex.edges));
            edges.sort_unstable();
            edges.dedup();
            let back = from.map(|(place, role): (usize, Term)| {
                (probes::inverse(ontology, role), order[place].0)
            });
            for (role, child) in edges.into_iter().filter(|&edge| Some(edge) != back) {
                order.push((child, self.vertices.remove(&child)?, Some((next, role))));
            }
            next += 1;
        }
        loop {
            let (_, Vertex { mut concepts, anchor, .. }, from) = order.pop()?;
            let edge =
                |(named, role)| probes::some(ontology, probes::inverse(ontology, role), named);
            concepts.extend(anchor.filter(|_| from.is_some()).map(edge));
            concepts.push(Class::THING.0);
            let concept = ontology.compound(Kind::ObjectIntersectionOf, &concepts);
            let Some((parent, role)) = from else { return Some(concept) };
            order[parent].1.concepts.push(probes::some(ontology, role, concept));
        }
    }
}

/// The assertions that say the same as the trees with an anchor, and a concept for each other tree.
fn roll_up_all(ontology: &Ontology, axioms: &[Axiom]) -> Option<(Vec<Axiom>, Vec<Term>)> {
    let mut graph = Graph { ontology, vertices: BTreeMap::new() };
    axioms.iter().try_for_each(|&axiom| graph.add(axiom))?;
    let mut roots: Vec<_> = graph.vertices.iter().map(|(&name, one)| (name, one.anchor)).collect();
    roots.sort_by_key(|root| root.1.is_none());
    let (mut assertions, mut concepts) = (Vec::new(), Vec::new());
    for (root, anchor) in roots {
        if !graph.vertices.contains_key(&root) {
            continue;
        }
        let concept = graph.roll_up(root)?;
        match anchor {
            Some((named, role)) => {
                let operands = [probes::some(ontology, role, concept), named];
                assertions.push(Axiom(ontology.compound(Kind::ClassAssertion, &operands)));
            }
            None => concepts.push(concept),
        }
    }
    Some((assertions, concepts))
}

impl Reasoner {
    /// Whether each model has elements for the anonymous individuals that make `axioms` true.
    pub(super) fn have_instances(
        &self,
        axioms: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Verdict> {
        let ontology = &self.ontology;
        let trees = roll_up_all(ontology, axioms);
        // What holds of the ontology's own anonymous individuals holds of some elements.
        let is_told = axioms.iter().all(|&axiom| ontology.contains(axiom));
        let Some((assertions, concepts)) = trees.filter(|_| !is_told) else {
            let holds = self.follow(axioms, monitor)? == Ok(true);
            return Ok(if holds {
                Ok(true)
            } else {
                Err(Doubt::new(Cause::Restriction, axioms[0]))
            });
        };
        let mut verdict = self.follow(&assertions, monitor)?;
        for concept in concepts {
            if verdict != Ok(false) {
                let is_empty = ontology.subclass_of(Concept(concept), Class::NOTHING);
                verdict = and(verdict, self.excludes(&[is_empty], monitor)?);
            }
        }
        Ok(verdict)
    }
}
