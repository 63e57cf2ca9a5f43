//! The search for models of the nodes that have to choose.
//!
//! It starts from the labels of the forest, picks cases, and lets the rules run. Each clash is traced
//! to the choices behind it and learned as a clause. The nominals are searched together, as a *world*.
//! Anonymous elements are searched one at a time, as *patterns* that all parents share. What comes of
//! it is handed to the checker, and only what that accepts is a model.

mod atoms;
mod children;
mod counting;
mod demands;
mod export;
mod facts;
mod goals;
mod ground;
mod pattern;
mod patterns;
mod probe;
mod review;
mod solver;
mod swrl;
mod trail;
mod values;
mod world;

use std::iter::empty;

use atoms::{Atom, Claim, DemandId, Node};
use demands::{Demand, Sort};
use export::Owner;
pub(super) use ground::Ground;
use patterns::{Patterns, Reach};
use solver::Halt;
use world::World;

use crate::Result;
use crate::engine::audit::structure::{self as audit, audit};
use crate::engine::budget::{Meter, Stop};
use crate::engine::check::Model;
use crate::engine::check::structure::Place;
use crate::engine::{Graph, Tree, Work};
use crate::tbox::{Cause, Doubt, Name};

/// The question whether an element can have the seed of a tree, and lack some names.
pub(super) struct Test {
    pub tree: Tree,
    pub outside: Vec<Name>,
    /// The names that it is to lack as far as it can.
    pub avoids: Vec<Name>,
}

pub(super) enum Verdict<'m> {
    /// It cannot, even if it lacks only these of the names.
    Clash(Vec<Name>),
    Model(&'m Model<'m>, Place),
    /// The label of an element of what may be no model.
    Guess(&'m [Name], Doubt),
    /// The budget was spent.
    Spent,
}

/// Takes the verdict on the test or the individual at some place.
pub(super) type Sink<'s> = dyn FnMut(usize, Verdict<'_>) + 's;

/// How a search for a world has ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Model,
    Guess(Doubt),
    Clash,
    Spent,
}

/// The element that stands for the test or the individual at some place.
type Root = (usize, Owner, Reach);

pub(super) struct Search<'a> {
    ground: &'a Ground<'a>,
    meter: &'a Meter<'a>,
    patterns: Patterns<'a>,
    world: World<'a>,
    /// Whether the world stands solved, under no assumption.
    is_solved: bool,
    /// Whether the ontology has been found to have no model.
    pub is_inconsistent: bool,
    pub graph: Option<Graph>,
    work: Work,
}

impl<'a> Search<'a> {
    pub fn new(ground: &'a Ground<'a>, meter: &'a Meter<'a>) -> Self {
        meter.hold(ground.bytes());
        let (patterns, world) = (Patterns::new(ground, meter), World::new(ground, meter));
        let work = Work::default();
        Self {
            ground,
            meter,
            patterns,
            world,
            is_solved: false,
            is_inconsistent: false,
            graph: None,
            work,
        }
    }

    pub fn work(&self) -> Work {
        let facts = self.patterns.solver.facts.count + self.world.solver.facts.count;
        let (trees, peak_bytes) = (self.patterns.demands.len() as u64, self.meter.bytes() as u64);
        Work { facts, trees, peak_bytes, ..self.work }
    }

    /// Gives `sink` a verdict on each test. With `in_world`, each model has the individuals too.
    pub fn try_tests(&mut self, tests: &[Test], in_world: bool, sink: &mut Sink<'_>) -> Result<()> {
        let goals: Vec<_> = tests.iter().map(|test| self.goal(test)).enumerate().collect();
        let mut open = if in_world { goals } else { self.try_alone(goals, sink)? };
        let clash = |place: usize| Verdict::Clash(tests[place].outside.clone());
        // Most tests fit into one world together. Another is worth a try while it settles a good part.
        for round in 0.. {
            let count = open.len();
            if count < 2 {
                break;
            }
            self.meter.allot(false);
            self.is_solved &= round == 0;
            let ending = self.attempt(None, (&mut open, empty()), sink)?;
            let refuted = open.extract_if(.., |goal| self.world.refutes(goal.1));
            refuted.for_each(|(place, _)| sink(place, clash(place)));
            if matches!(ending, Ending::Clash | Ending::Spent)
                || round > 0 && open.len() * 8 > count * 7
            {
                break;
            }
        }
        for (done, &(place, goal)) in open.iter().enumerate() {
            self.meter.allot(done + 1 == open.len());
            let assumption = Some(Atom::Goal(goal).holds());
            match self.attempt(assumption, (&mut vec![(place, goal)], empty()), sink)? {
                Ending::Clash => sink(place, clash(place)),
                Ending::Spent => sink(place, Verdict::Spent),
                Ending::Model | Ending::Guess(_) => {}
            }
        }
        Ok(())
    }

    fn goal(&mut self, Test { tree, outside, avoids }: &Test) -> DemandId {
        self.meter.grant(self.ground.query.settings, self.ground.label(*tree).len());
        let claims = outside.iter().map(|&name| Atom::Has(Node::HERE, name).fails());
        let mut demand = Demand {
            sort: Sort::Object(*tree),
            parent: None,
            claims: claims.collect(),
            avoids: avoids.clone(),
        };
        demand.claims.sort_unstable();
        self.patterns.demands.intern(&demand)
    }

    /// Settles the goals that no nominal has a part in, and returns the others.
    fn try_alone(
        &mut self,
        mut open: Vec<(usize, DemandId)>,
        sink: &mut Sink<'_>,
    ) -> Result<Vec<(usize, DemandId)>> {
        let mut worldly = Vec::new();
        loop {
            let (mut roots, mut met, world) = (Vec::new(), Vec::new(), &self.world.solver.facts);
            for (done, &(place, goal)) in open.iter().enumerate() {
                self.meter.allot(done + 1 == open.len());
                match self.patterns.settle(goal, world) {
                    Ok(()) => {}
                    Err(Stop::Failed(error)) => return Err(error),
                    Err(Stop::Spent) => {
                        sink(place, Verdict::Spent);
                        continue;
                    }
                }
                let core = self.patterns.demands.core(goal, world);
                if let Some(reach) = self.patterns.reach(goal).filter(|reach| !reach.is_worldly) {
                    roots.push((place, Owner::Demand(goal), reach));
                    met.push((place, goal));
                } else if let Some(names) = core.and_then(|core| self.denied(core)) {
                    sink(place, Verdict::Clash(names));
                } else {
                    worldly.push((place, goal));
                }
            }
            if self.offer(&roots, None, sink)?.is_some() {
                worldly.sort_unstable();
                return Ok(worldly);
            }
            open = met;
        }
    }

    /// The names that a core denies, if it holds in every world.
    fn denied(&self, core: &[Claim]) -> Option<Vec<Name>> {
        let denied = |claim: &Claim| match claim.atom {
            Atom::Has(Node::HERE, name) if self.ground.node(name).is_none() => {
                Some((!claim.holds).then_some(name))
            }
            _ => None,
        };
        Some(core.iter().map(denied).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Has later worlds do without these names at an individual, where they can.
    pub fn deny(&mut self, individual: Name, names: &[Name]) {
        let node = self.ground.node(individual).expect("it is an individual");
        self.world.plan(node).denials = names.to_vec();
        if !names.is_empty() {
            self.world.enqueue(node);
        }
    }

    /// Looks for a world in which an individual lacks a name, or for any. If there is one, `sink` gets
    /// a verdict on each of `individuals`.
    pub fn try_world(
        &mut self,
        denial: Option<(Name, Name)>,
        individuals: impl Iterator<Item = Name> + Clone,
        sink: &mut Sink<'_>,
    ) -> Result<Ending> {
        let assumption = denial.map(|(individual, name)| {
            let node = self.ground.node(individual).expect("it is an individual");
            Atom::Has(self.world.solver.facts.sure_leader(node), name).fails()
        });
        self.attempt(assumption, (&mut Vec::new(), individuals), sink)
    }

    /// Solves the world, and takes those of `goals` out that `sink` has had a verdict on.
    fn attempt(
        &mut self,
        assumption: Option<Claim>,
        (goals, individuals): (&mut Vec<(usize, DemandId)>, impl Iterator<Item = Name> + Clone),
        sink: &mut Sink<'_>,
    ) -> Result<Ending> {
        let ids: Vec<DemandId> = goals.iter().map(|goal| goal.1).collect();
        let mut is_begun = std::mem::take(&mut self.is_solved) && assumption.is_none();
        while !self.is_inconsistent {
            let (world, patterns) = (&mut self.world, &mut self.patterns);
            let outcome = match std::mem::replace(&mut is_begun, true) {
                true => Ok(()),
                false => world.begin(assumption).and_then(|()| world.favour(&ids, patterns)),
            };
            match outcome.and_then(|()| world.solve(patterns, &ids)) {
                Ok(()) => {}
                Err(Halt::Stop(Stop::Failed(error))) => return Err(error),
                Err(Halt::Stop(Stop::Spent)) => return Ok(Ending::Spent),
                Err(Halt::Clash(core)) => {
                    self.is_inconsistent = core.is_empty();
                    let lits = core.into_iter().map(|claim| world.solver.facts.lit(!claim));
                    let lits: Vec<_> = lits.collect();
                    world.solver.facts.trail.units.extend(lits);
                    break;
                }
            }
            let (nominals, facts) = (world.write(patterns), &world.solver.facts);
            let met = goals.iter().filter_map(|&(place, goal)| {
                world.root(goal, patterns).map(|(owner, reach)| (place, owner, reach))
            });
            let nodes = individuals.clone().filter_map(|name| self.ground.node(name));
            let nodes = nodes.map(|node| Owner::Node(facts.leader(node, drop))).enumerate();
            let roots: Vec<Root> =
                met.chain(nodes.map(|(place, node)| (place, node, Reach::default()))).collect();
            if let Some(ending) = self.offer(&roots, Some(nominals), sink)? {
                goals.retain(|goal| self.world.root(goal.1, &self.patterns).is_none());
                self.is_solved = assumption.is_none();
                if ending == Ending::Model
                    && self.ground.query.settings.keeps_graph
                    && self.graph.is_none()
                {
                    let all =
                        swrl::Inhabitants { world: &self.world, demands: &self.patterns.demands };
                    self.graph =
                        Some(Graph::read(self.ground.query.meanings(), &all, self.meter.limits)?);
                }
                return Ok(ending);
            }
        }
        Ok(Ending::Clash)
    }

    /// Puts the roots and the nominals to the checker, and tells `sink`. Returns `None` if a name that
    /// was withheld turns out to matter, so that they have to be settled again.
    fn offer(
        &mut self,
        roots: &[Root],
        nominals: Option<(Vec<Place>, Reach)>,
        sink: &mut Sink<'_>,
    ) -> Result<Option<Ending>> {
        let (export, shared) = (&mut self.patterns.export, nominals.as_ref().map(|all| all.1));
        let placed = roots.iter().map(|&(test, owner, reach)| {
            (test, export.place(owner), shared.map_or(reach, |shared| shared.or(reach)))
        });
        let placed: Vec<_> = placed.collect();
        let sure = placed.iter().filter(|root| root.2.doubt.is_none());
        let places: Vec<Place> = sure.clone().map(|root| root.1).collect();
        let mut doubt = shared.and_then(|reach| reach.doubt);
        let nominals = nominals.as_ref().map(|all| &all.0[..]).filter(|_| doubt.is_none());
        let withholds =
            shared.is_some_and(|all| all.withholds) || placed.iter().any(|r| r.2.withholds);
        if withholds
            && doubt.is_none()
            && !self.audit(&[&places, nominals.unwrap_or(&[])].concat())?
        {
            return Ok(None);
        }
        let demands = &self.patterns.demands;
        let is_unaudited = withholds && demands.has_wide_edge && !demands.wants.is_all;
        let checker = &mut self.patterns.export.checker;
        match checker.accept(&places, nominals, self.meter.limits)? {
            Ok(model) => sure.for_each(|root| sink(root.0, Verdict::Model(&model, root.1))),
            Err(_) if is_unaudited => {
                self.withhold_nothing();
                return Ok(None);
            }
            Err(_) => {
                self.work.refused_models += 1;
                doubt = Some(Doubt::new(Cause::Bug, None));
            }
        }
        for &(test, place, reach) in &placed {
            if let Some(doubt) = reach.doubt.or(doubt) {
                sink(
                    test,
                    Verdict::Guess(&checker.structure().elements[place.index()].names, doubt),
                );
            }
        }
        Ok(Some(doubt.map_or(Ending::Model, Ending::Guess)))
    }

    /// Has all patterns and nominals looked at again, with whole seeds.
    fn withhold_nothing(&mut self) {
        self.patterns.demands.wants.is_all = true;
        self.patterns.outdate((0..self.patterns.demands.len() as u32).map(DemandId));
        self.world
            .leaders()
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|node| self.world.enqueue(node));
    }

    /// Tells whether the names that these places withhold do no harm. If they do, they are wanted.
    fn audit(&mut self, places: &[Place]) -> Result<bool> {
        let (patterns, held) = (&mut self.patterns, (self.meter.limits, self.meter.bytes()));
        self.work.audits += 1;
        let pushes =
            match audit(self.ground.query, patterns.export.checker.structure(), places, held)? {
                audit::Verdict::Harmful(pushes) => pushes,
                audit::Verdict::Harmless(dormant) => {
                    patterns.export.checker.dormant = dormant;
                    return Ok(true);
                }
            };
        let mut outdated = Vec::new();
        for push in pushes {
            patterns.demands.wants.insert(push.witness, push.name);
            match push.parent.map(|parent| patterns.export.owner(Place(parent.0))) {
                Some(Owner::Demand(id)) => outdated.push(id),
                Some(Owner::Node(node)) => self.world.enqueue(node),
                None => {}
            }
        }
        patterns.outdate(outdated.into_iter());
        Ok(false)
    }
}
