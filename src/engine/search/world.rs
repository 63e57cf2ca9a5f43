//! The search for a model of the nominals.
//!
//! The nodes are tended one after another, each with its children, so that a clash mostly shows while
//! the choices behind it are the last ones made. A node is tended again only if it or a neighbour has
//! changed, and nodes that are not joined never meet.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::{Atom, Claim, DemandId, Lemma, Node};
use super::demands::Link;
use super::export::Owner;
use super::facts::Scope;
use super::ground::Ground;
use super::patterns::{Patterns, Reach};
use super::review::Scene;
use super::solver::{Halt, Solver, Step};
use super::trail::Lit;
use crate::engine::budget::Meter;
use crate::engine::check::structure::Place;
use crate::tbox::{Doubt, Name};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Standing {
    /// It is no part of the world.
    #[default]
    Absent,
    /// It is on the queue.
    Due,
    /// Its review had nothing to add, and its children fit.
    Tended,
    /// As `Tended`, and so it stands in the structure.
    Written,
}

#[derive(Debug, Default)]
pub(super) struct Plan {
    standing: Standing,
    /// Whether its neighbours have yet to hear that it has changed.
    has_changed: bool,
    pub links: Vec<Link>,
    reach: Reach,
    /// The names that it is to do without if it can.
    pub denials: Vec<Name>,
}

/// A demand without a parent that some world has refuted.
#[derive(Default)]
pub(super) struct Goal {
    /// What a world needs for it, and the nominals that might meet it.
    pub lemma: Lemma,
    pub hosts: Vec<Node>,
}

pub(super) struct World<'a> {
    pub solver: Solver<'a>,
    pub meter: &'a Meter<'a>,
    pub plans: Vec<Plan>,
    queue: VecDeque<Node>,
    /// Nodes that the last choices have touched, which go first.
    urgent: Vec<Node>,
    changed: Vec<Node>,
    pub goals: FxHashMap<DemandId, Goal>,
    /// The one claim that the model must meet, beside the ontology.
    pub assumption: Option<Claim>,
    /// Why a rule or a key might not hold.
    pub doubt: Option<Doubt>,
    is_peopled: bool,
}

impl<'a> World<'a> {
    /// A node with more edges waits for its turn, or it would be tended once for each neighbour.
    const MOST_URGENT_EDGES: usize = 64;
    /// So many nodes around an assumption go first, as a clash with it is most likely there.
    const NEIGHBOURHOOD: usize = 32;

    pub fn new(ground: &'a Ground<'a>, meter: &'a Meter<'a>) -> Self {
        let (plans, queue, urgent, changed, goals, assumption, doubt) = Default::default();
        let solver = Solver::new(ground, meter, Scope::World);
        Self {
            solver,
            meter,
            plans,
            queue,
            urgent,
            changed,
            goals,
            assumption,
            doubt,
            is_peopled: false,
        }
    }

    pub fn plan(&mut self, node: Node) -> &mut Plan {
        if self.plans.len() <= node.index() {
            self.meter.hold((node.index() + 1 - self.plans.len()) * size_of::<Plan>());
            self.plans.resize_with(node.index() + 1, Plan::default);
        }
        &mut self.plans[node.index()]
    }

    pub fn enqueue(&mut self, node: Node) {
        if std::mem::replace(&mut self.plan(node).standing, Standing::Due) != Standing::Due {
            self.queue.push_back(node);
        }
    }

    /// Makes a nominal part of the world, which one that the search has made need not be.
    pub fn admit(&mut self, node: Node) {
        if self.plan(node).standing == Standing::Absent {
            self.enqueue(node);
        }
    }

    /// Undoes all choices, and assumes a claim.
    pub fn begin(&mut self, assumption: Option<Claim>) -> Result<(), Halt> {
        if !std::mem::replace(&mut self.is_peopled, true) {
            self.people();
            self.solver.stabilize(0)?;
        }
        self.assumption = assumption;
        self.solver.restart()?;
        self.take_touched(None);
        self.urgent.clear();
        self.solver.assume(assumption.into_iter(), 0)?;
        if let Some(Claim { atom: Atom::Has(node, _), .. }) = assumption {
            let (facts, mut near) = (&self.solver.facts, vec![node]);
            let (mut seen, mut next) = (FxHashSet::from_iter([node]), 0);
            while let Some(&node) = near.get(next).filter(|_| near.len() < Self::NEIGHBOURHOOD) {
                next += 1;
                let others = facts.edges(node).take(Self::NEIGHBOURHOOD).map(|edge| edge.0);
                near.extend(others.filter(|&to| facts.ground.is_nominal(to) && seen.insert(to)));
            }
            self.enqueue(node);
            near.into_iter().rev().for_each(|node| self.hurry(node));
        }
        Ok(())
    }

    /// The forest may have stopped short, so its edges are joined with its labels once more.
    fn people(&mut self) {
        let ground = self.solver.facts.ground;
        for &(node, arrow) in &ground.loops {
            self.solver.facts.imply(Atom::Edge(node, arrow, node).holds(), Lit::TRUE, Lit::TRUE);
        }
        for node in ground.individual_nodes() {
            self.enqueue(node);
            let facts = &mut self.solver.facts;
            facts.imply(Atom::Has(node, ground.name(node)).holds(), Lit::TRUE, Lit::TRUE);
            for &(target, arrow) in ground.edges(node) {
                facts.catch_up(node, arrow, target, Lit::TRUE);
                if !ground.is_nominal(target) {
                    facts.catch_up(target, arrow.inverse(), node, Lit::TRUE);
                }
            }
        }
    }

    fn hurry(&mut self, node: Node) {
        let facts = &self.solver.facts;
        let edges = facts.ground.edges(node).len() + facts.state(node).edges.len();
        self.urgent.extend((edges <= Self::MOST_URGENT_EDGES).then_some(node));
    }

    /// Queues the nodes that have changed, but for one that has just been tended.
    fn take_touched(&mut self, tended: Option<Node>) {
        for node in std::mem::take(&mut self.solver.facts.touched) {
            if !std::mem::replace(&mut self.plan(node).has_changed, true) {
                self.changed.push(node);
            }
            if Some(node) != tended {
                self.enqueue(node);
                self.hurry(node);
            }
        }
    }

    /// Tends the nodes that the last choices have touched, and those that this touches.
    pub fn tend_urgent(&mut self, patterns: &mut Patterns<'a>) -> Result<(), Halt> {
        self.take_touched(None);
        while let Some(node) = self.urgent.pop() {
            if self.plan(node).standing == Standing::Due {
                self.tend(node, patterns)?;
            }
        }
        Ok(())
    }

    fn tend_all(&mut self, patterns: &mut Patterns<'a>) -> Result<(), Halt> {
        loop {
            self.tend_urgent(patterns)?;
            if let Some(&node) = self.queue.front() {
                if self.plan(node).standing == Standing::Due {
                    self.tend(node, patterns)?;
                } else {
                    self.queue.pop_front();
                }
            } else if self.changed.is_empty() {
                return Ok(());
            } else {
                for node in std::mem::take(&mut self.changed) {
                    self.plan(node).has_changed = false;
                    let facts = &self.solver.facts;
                    let others = facts.edges(node).map(|edge| edge.0);
                    let others = others.filter(|&to| to != node && facts.ground.is_nominal(to));
                    others.collect::<Vec<_>>().into_iter().for_each(|other| self.enqueue(other));
                }
            }
        }
    }

    pub fn scene(&self, node: Node) -> Scene<'_> {
        let (facts, meter) = (&self.solver.facts, self.meter);
        Scene { facts, world: facts, meter, node, tree: facts.ground.tree(node), parent: None }
    }

    fn tend(&mut self, node: Node, patterns: &mut Patterns<'a>) -> Result<(), Halt> {
        let denials = self.plan(node).denials.clone();
        let owed = self.solver.facts.ground.owed(node).iter();
        let owed: Vec<Lemma> = owed.map(|&name| vec![Atom::Has(node, name).holds()]).collect();
        let (links, reach) = loop {
            self.solver.choose_cases(node, &denials)?;
            if self.solver.facts.target(node).is_some() {
                break Default::default();
            } else if self.solver.follow(&owed, &[])? > Step::Nothing {
                continue;
            }
            let review = self.scene(node).review_object(&mut patterns.demands)?;
            if self.solver.follow(&review.lemmas, &review.wishes)? == Step::Nothing
                && self.settle(node, &review.links, patterns)?
            {
                let (withholds, doubt) = (review.withholds, review.doubt);
                break (review.links, Reach { is_worldly: true, withholds, doubt });
            }
        };
        let plan = self.plan(node);
        (plan.standing, plan.links, plan.reach) = (Standing::Tended, links, reach);
        self.take_touched(Some(node));
        Ok(())
    }

    /// Settles the children of a node. Tells whether they fit it.
    fn settle(
        &self,
        node: Node,
        links: &[Link],
        patterns: &mut Patterns<'a>,
    ) -> Result<bool, Halt> {
        let (facts, mut all_fit) = (&self.solver.facts, true);
        for link in links {
            patterns.settle(link.demand, facts)?;
            if patterns.demands.pattern(link.demand).is_none() {
                return Ok(false);
            }
            all_fit &= patterns.demands.fits(link.demand, node, |name| facts.has(node, name));
        }
        Ok(all_fit)
    }

    /// The nodes that act for themselves.
    pub fn leaders(&self) -> impl Iterator<Item = Node> + use<'_, 'a> {
        let nodes = (0..).map(Node).zip(&self.plans);
        let present = nodes.filter(|(_, plan)| plan.standing != Standing::Absent).map(|one| one.0);
        present.filter(|&node| self.solver.facts.target(node).is_none())
    }

    /// Goes on until the world is a model, with as many of `goals` as come easily.
    pub fn solve(&mut self, patterns: &mut Patterns<'a>, goals: &[DemandId]) -> Result<(), Halt> {
        loop {
            self.tend_all(patterns)?;
            if self.review_denials()? == Step::Nothing
                && self.review_rules(patterns)? == Step::Nothing
                && self.review_patterns(patterns, goals)? == Step::Nothing
                && self.queue.is_empty()
            {
                return Ok(());
            }
        }
    }

    /// Holds all patterns against the world as it now is, and grants their wishes.
    fn review_patterns(
        &mut self,
        patterns: &mut Patterns<'a>,
        goals: &[DemandId],
    ) -> Result<Step, Halt> {
        patterns.begin_epoch();
        self.meter.charge(self.plans.len() as u64 / 2)?;
        for node in self.leaders().collect::<Vec<_>>() {
            if !self.settle(node, &self.plans[node.index()].links, patterns)? {
                self.enqueue(node);
            }
        }
        let mut step = Step::Nothing;
        for &goal in goals {
            step = step.max(self.review_goal(goal, patterns)?);
        }
        for pattern in patterns.worldly.iter().filter_map(|&id| patterns.demands.pattern(id)) {
            pattern.reads.iter().for_each(|read| self.admit(read.0));
            for &wish in &pattern.wishes {
                if self.solver.facts.value(wish) != Some(true) {
                    step = step.max(self.solver.choose(wish)?).max(Step::Added);
                }
            }
        }
        Ok(step)
    }

    /// Writes the nominals of a solved world into the structure. Returns them and what they reach.
    pub fn write(&mut self, patterns: &mut Patterns<'a>) -> (Vec<Place>, Reach) {
        let doubt = self.doubt.or_else(|| self.scene(Node::HERE).unsure_value());
        let (mut places, mut reach) = (Vec::new(), Reach { doubt, ..Reach::default() });
        for node in self.leaders().collect::<Vec<_>>() {
            let plan = &self.plans[node.index()];
            debug_assert_ne!(plan.standing, Standing::Due, "the world is solved");
            if plan.standing != Standing::Written {
                patterns.export.write(Owner::Node(node), self.scene(node), &plan.links, false);
            }
            let below = plan.links.iter().filter_map(|link| patterns.reach(link.demand));
            reach = below.fold(reach.or(plan.reach), Reach::or);
            places.push(patterns.export.place(Owner::Node(node)));
            self.plan(node).standing = Standing::Written;
        }
        (places, reach)
    }
}
