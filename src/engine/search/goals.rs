//! What a world is asked for beyond the ontology: an instance of a class, or a name's absence.

use super::atoms::{Atom, Claim, DemandId, Lemma, Node};
use super::demands::Sort;
use super::export::Owner;
use super::patterns::{Patterns, Reach};
use super::solver::{Halt, Step};
use super::world::World;
use crate::tbox::Name;

impl<'a> World<'a> {
    /// Chooses the goals that an earlier world has refuted, before other choices stand in their way.
    pub fn favour(&mut self, goals: &[DemandId], patterns: &mut Patterns<'a>) -> Result<(), Halt> {
        for &goal in goals {
            if self.goals.contains_key(&goal) {
                self.pursue(goal)?;
                self.tend_urgent(patterns)?;
            }
        }
        Ok(())
    }

    fn pursue(&mut self, goal: DemandId) -> Result<Step, Halt> {
        let step = self.solver.choose(Atom::Goal(goal).holds())?;
        if self.solver.facts.value(Atom::Goal(goal).holds()) != Some(true) {
            return Ok(step);
        }
        Ok(step.max(self.solver.require(self.goals[&goal].lemma.iter().copied())?))
    }

    fn host(&self, goal: DemandId) -> Option<Node> {
        let is_host =
            |&node: &Node| self.solver.facts.value(Atom::Hosts(goal, node).holds()) == Some(true);
        self.goals.get(&goal)?.hosts.iter().copied().find(is_host)
    }

    /// Whether no world has the goal.
    pub fn refutes(&mut self, goal: DemandId) -> bool {
        let lit = self.solver.facts.lit(Atom::Goal(goal).holds());
        let trail = &self.solver.facts.trail;
        trail.value(lit) == Some(false) && trail.level_of(lit) == 0
    }

    /// The element that meets a goal in a solved world, if it has one.
    pub fn root(&self, goal: DemandId, patterns: &Patterns<'a>) -> Option<(Owner, Reach)> {
        match self.host(goal) {
            Some(host) => {
                Some((Owner::Node(self.solver.facts.leader(host, drop)), Reach::default()))
            }
            None if self.solver.facts.value(Atom::Goal(goal).holds()) == Some(false) => None,
            None => Some((Owner::Demand(goal), patterns.reach(goal)?)),
        }
    }

    pub(super) fn review_goal(
        &mut self,
        goal: DemandId,
        patterns: &mut Patterns<'a>,
    ) -> Result<Step, Halt> {
        if let Some(host) = self.host(goal) {
            self.admit(host);
            let denied = self.solver.facts.goals[&goal].iter().filter(|one| !one.1);
            let lemmas: Vec<_> = denied.filter_map(|one| self.mirror(host, one.0)).collect();
            return self.solver.follow(&lemmas, &[]);
        } else if self.solver.facts.value(Atom::Goal(goal).holds()) == Some(false) {
            return Ok(Step::Nothing);
        }
        let facts = &mut self.solver.facts;
        patterns.settle(goal, facts)?;
        let Some(core) = patterns.demands.core(goal, facts) else { return Ok(Step::Nothing) };
        let (ground, demand) = (facts.ground, patterns.demands.demand(goal));
        let Sort::Object(tree) = demand.sort else { unreachable!("a goal is an object") };
        let denied = demand.claims.iter().filter_map(|claim| match claim.atom {
            Atom::Has(_, name) => Some((name, claim.holds)),
            _ => None,
        });
        let seed = ground.forest.seeds.seed(tree).iter().map(|&name| (name, true));
        let names = facts.goals.entry(goal).or_insert_with(|| seed.chain(denied).collect());
        let is_out = |node| names.iter().any(|&(name, has)| ground.given(node, name) == Some(!has));
        let escapes = core.iter().filter_map(|claim| match claim.atom {
            Atom::Has(Node::HERE, name) if !claim.holds => ground.node(name),
            _ => None,
        });
        let hosts: Vec<Node> = escapes.filter(|&node| !is_out(node)).collect();
        let premises = core.iter().copied().filter(|&claim| demand.is_worldly(claim));
        let ways = hosts.iter().map(|&node| Atom::Hosts(goal, node).holds());
        let entry = self.goals.entry(goal).or_default();
        entry.lemma = ways.chain(premises.chain([Atom::Goal(goal).holds()]).map(|c| !c)).collect();
        entry.hosts.extend(hosts);
        entry.hosts.sort_unstable();
        entry.hosts.dedup();
        self.pursue(goal)
    }

    /// Facts go only from a node to its leader, so a name that is denied has to be fetched back.
    fn mirror(&self, node: Node, name: Name) -> Option<Lemma> {
        let (facts, mut lemma) = (&self.solver.facts, vec![Atom::Has(node, name).holds()]);
        let leader = facts.leader(node, |same| lemma.push(same.fails()));
        lemma.push(Atom::Has(leader, name).fails());
        (facts.value(lemma[0]) == Some(false) && facts.has(leader, name)).then_some(lemma)
    }

    pub(super) fn review_denials(&mut self) -> Result<Step, Halt> {
        let assumed = self.assumption.and_then(|claim| match claim {
            Claim { atom: Atom::Has(node, name), holds: false } => self.mirror(node, name),
            _ => None,
        });
        self.solver.follow(assumed.as_slice(), &[])
    }
}
