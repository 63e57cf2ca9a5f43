//! SWRL rules and keys in a world: each instance that fails there becomes a lemma.

use super::atoms::{Atom, Claim, Lemma, Node};
use super::demands::{Demands, Sort};
use super::patterns::Patterns;
use super::solver::{Halt, Step};
use super::world::World;
use crate::engine::budget::Stop;
use crate::engine::swrl::{self, Fact, Individuals, Instance, Target};
use crate::tbox::{Arrow, Name, Origin};

/// The individuals of a world.
pub(super) struct Inhabitants<'w, 'a> {
    pub world: &'w World<'a>,
    pub demands: &'w Demands,
}

impl Inhabitants<'_, '_> {
    fn leader(&self, individual: Name, visit: impl FnMut(Atom)) -> Node {
        let facts = &self.world.solver.facts;
        facts.leader(facts.ground.node(individual).expect("it is an individual"), visit)
    }

    /// The atom that says the same of the leaders, unless it is trivial. `visit` gets their premises.
    fn atom(&self, fact: &Fact, visit: &mut impl FnMut(Atom)) -> Option<Atom> {
        let (ground, mut leader) =
            (self.world.solver.facts.ground, |a| self.leader(a, &mut *visit));
        Some(match *fact {
            Fact::Has(one, name) => Atom::Has(leader(one), name),
            Fact::Edge(one, arrow, other) => Atom::Edge(leader(one), arrow, leader(other)),
            Fact::Value(one, arrow, ref value) => {
                Atom::Edge(leader(one), arrow, ground.value_node(value.clone()))
            }
            Fact::Same(one, other) => {
                let (one, other) = (leader(one), leader(other));
                (one != other).then(|| ground.same(one, other))?
            }
        })
    }

    fn lemmas(&self, Instance { body, head, unless_same, .. }: &Instance) -> Vec<Lemma> {
        let mut premises = Vec::new();
        let mut atoms = |facts: &[Fact]| {
            Vec::from_iter(
                facts.iter().map(|fact| self.atom(fact, &mut |same| premises.push(same))),
            )
        };
        let sames: Vec<Fact> = unless_same.iter().map(|&(a, b)| Fact::Same(a, b)).collect();
        let (body, head, sames) = (atoms(body), atoms(head), atoms(&sames));
        if sames.contains(&None) {
            return Vec::new();
        }
        let premises = body.into_iter().flatten().chain(premises).map(Atom::fails);
        let rest: Vec<Claim> =
            sames.into_iter().flatten().map(Atom::holds).chain(premises).collect();
        let with = |atom: Atom| rest.iter().copied().chain([atom.holds()]).collect();
        if head.is_empty() { vec![rest] } else { head.into_iter().flatten().map(with).collect() }
    }
}

impl Individuals for Inhabitants<'_, '_> {
    fn has(&self, individual: Name, name: Name) -> bool {
        self.world.solver.facts.has(self.leader(individual, drop), name)
    }

    fn edges(&self, individual: Name, visit: &mut dyn FnMut(&[Arrow], Target<'_>)) {
        let (node, ground) = (self.leader(individual, drop), self.world.solver.facts.ground);
        for neighbour in self.world.scene(node).neighbours() {
            let name = ground.name(neighbour.node);
            if let Some(value) = ground.value(neighbour.node) {
                visit(&neighbour.arrows, Target::Value(value));
            } else if matches!(ground.query.origin(name), Origin::Individual(_)) {
                visit(&neighbour.arrows, Target::Individual(name));
            }
        }
        // The value of an individual is anonymous only if it has a choice.
        for link in &self.world.plans[node.index()].links {
            if let Sort::Value(spare) = self.demands.demand(link.demand).sort {
                visit(&link.arrows, Target::Unknown { count: link.count, spare, label: None });
            }
        }
    }

    fn first(&self, individual: Name) -> Name {
        self.world.solver.facts.ground.name(self.leader(individual, drop))
    }

    fn label(&self, individual: Name, wanted: &[Name], visit: &mut dyn FnMut(Name)) {
        let names = self.world.solver.facts.names(self.leader(individual, drop));
        names.filter(|name| wanted.binary_search(name).is_ok()).for_each(visit);
    }
}

impl World<'_> {
    pub(super) fn review_rules(&mut self, patterns: &Patterns<'_>) -> Result<Step, Halt> {
        let query = self.solver.facts.ground.query;
        if query.meanings().swrl.is_empty() {
            return Ok(Step::Nothing);
        }
        let (inhabitants, mut left) =
            (Inhabitants { world: self, demands: &patterns.demands }, u64::MAX);
        let (instances, doubt) =
            swrl::broken(query, &inhabitants, &mut left, self.meter.limits).map_err(Stop::from)?;
        self.meter.charge(u64::MAX - left + self.plans.len() as u64)?;
        let lemmas: Vec<Lemma> = instances.iter().flat_map(|one| inhabitants.lemmas(one)).collect();
        self.doubt = doubt;
        let mut all = Step::Nothing;
        for lemma in lemmas {
            // A later instance can rest on a head that has not come about.
            let applies = |claim: &Claim| claim.holds || self.solver.facts.value(*claim).is_some();
            if lemma.iter().all(applies) {
                all = all.max(self.solver.require(lemma.into_iter())?);
            }
        }
        if all == Step::Nothing && doubt.is_none() {
            self.doubt =
                instances.first().map(|one| crate::Doubt::new(crate::Cause::Bug, one.axiom));
        }
        Ok(all)
    }
}
