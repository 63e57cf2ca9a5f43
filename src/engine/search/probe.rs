//! From a kind of child to its demand, and from the refutation of that back to the parent.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::atoms::{Atom, Claim, DemandId, Node};
use super::counting::{Kind, Nogood};
use super::demands::{Demand, Demands, Sort};
use super::review::Scene;
use crate::engine::Tree;
use crate::engine::budget::{self, Stop};
use crate::tbox::{Arrow, Name, Witness};

/// A witness of the node that its fixed neighbours do not meet.
pub(super) struct Need<'s> {
    pub name: Name,
    pub witness: &'s Witness,
    /// The neighbours that count toward it, and how many more it takes.
    pub servers: Vec<Node>,
    pub left: u32,
}

/// Why there is no anonymous child of some kind.
#[derive(Debug, Default)]
pub(super) struct Refusal {
    pub nogood: Nogood,
    /// The facts of the node and the world on which that rests.
    pub premises: Vec<Claim>,
    /// The nodes that such a child might be.
    pub escapes: Vec<Node>,
}

/// The names that a node gives along some arrows: those that it can withhold, and the others. Sorted.
struct Pushes {
    arrows: SmallVec<[Arrow; 2]>,
    quiet: Vec<Name>,
    loud: Vec<Name>,
}

pub(super) struct Prober<'s, 'd> {
    pub scene: Scene<'s>,
    pub demands: &'d mut Demands,
    pub needs: Vec<Need<'s>>,
    /// Among how many values each anonymous data value must be free to choose.
    pub values: u64,
    /// Whether a pushed name has been kept out of a demand.
    pub withholds: bool,
    pushes: Vec<Rc<Pushes>>,
    /// By witness, the blocker of that child of the node's tree.
    blockers: FxHashMap<Name, Tree>,
}

impl<'s, 'd> Prober<'s, 'd> {
    pub fn new(scene: Scene<'s>, demands: &'d mut Demands, needs: Vec<Need<'s>>) -> Self {
        let blockers = scene.ground().forest.blockers(scene.tree).collect();
        Self { scene, demands, needs, values: 1, withholds: false, pushes: Vec::new(), blockers }
    }

    /// The tree that a witness has under every node.
    pub fn plain(&self, need: usize) -> Option<Tree> {
        self.scene.ground().forest.witnesses.plain.get(&self.needs[need].name).copied()
    }

    /// The names that a child has for serving this need.
    fn fillers(&self, need: usize) -> impl Iterator<Item = Name> + use<'s> {
        let witness = self.needs[need].witness;
        let ranges = self.scene.query().traffic().ranges(witness.last).iter().copied();
        ranges.filter(|_| witness.last != witness.arrow).chain([witness.filler])
    }

    /// What the node gives any child on these arrows.
    fn pushes(&mut self, arrows: &[Arrow]) -> Result<Rc<Pushes>, Stop> {
        if let Some(known) = self.pushes.iter().find(|known| *known.arrows == *arrows) {
            return Ok(Rc::clone(known));
        }
        let (Scene { facts, node, meter, .. }, query) = (self.scene, self.scene.query());
        let rules = facts.outward(node).flat_map(|name| query.alls(name));
        let reaching =
            rules.filter(|rule| arrows.iter().any(|&arrow| query.implies(arrow, rule.0)));
        let (mut quiet, mut loud): (Vec<Name>, Vec<Name>) =
            reaching.map(|rule| rule.1).partition(|&name| query.may_withhold(name));
        loud.extend(arrows.iter().flat_map(|&arrow| query.traffic().ranges(arrow)));
        for names in [&mut loud, &mut quiet] {
            names.sort_unstable();
            names.dedup();
        }
        meter.charge((loud.len() + quiet.len()) as u64 / 2)?;
        self.pushes.push(Rc::new(Pushes { arrows: arrows.into(), loud, quiet }));
        Ok(Rc::clone(&self.pushes[self.pushes.len() - 1]))
    }

    /// The most that the forest knows of a child that has just the names for which `is_given` holds.
    fn sort(&self, kind: &Kind, is_given: impl Fn(&Name) -> bool) -> Sort {
        let (forest, first) = (self.scene.ground().forest, kind.serves[0]);
        if self.scene.query().range(self.needs[first].witness.filler).is_some() {
            return Sort::Value(self.values);
        }
        let is_part = |&tree: &Tree| {
            !forest.seeds.is_own(tree) && forest.seeds.seed(tree).iter().all(&is_given)
        };
        let own = kind.serves.iter().filter_map(|&need| self.blockers.get(&self.needs[need].name));
        Sort::Object(own.copied().chain(self.plain(first)).find(is_part).unwrap_or(Tree::TOP))
    }

    /// The sort of a child of this kind, and the names that it is given beyond that.
    fn seed(&mut self, kind: &Kind) -> Result<(Sort, Vec<Name>), Stop> {
        let (pushes, ground, query) =
            (self.pushes(&kind.arrows)?, self.scene.ground(), self.scene.query());
        let fillers: SmallVec<[Name; 4]> =
            kind.serves.iter().flat_map(|&need| self.fillers(need)).collect();
        let sort = self.sort(kind, |name| {
            fillers.contains(name)
                || [&pushes.loud, &pushes.quiet].iter().any(|all| all.binary_search(name).is_ok())
        });
        let is_new = |name: &Name| !matches!(sort, Sort::Object(tree) if ground.has(tree, *name));
        let mut seed: Vec<Name> =
            fillers.iter().chain(&pushes.loud).copied().filter(is_new).collect();
        for &need in kind.serves.iter().filter(|_| !pushes.quiet.is_empty()) {
            let is_wanted = self.demands.wants.of(query, self.needs[need].name);
            seed.extend(
                pushes.quiet.iter().copied().filter(|&name| is_wanted(name)).filter(is_new),
            );
        }
        self.withholds =
            self.withholds || pushes.quiet.iter().any(|name| is_new(name) && !seed.contains(name));
        self.scene.meter.charge(pushes.loud.len() as u64 + pushes.quiet.len() as u64 / 8)?;
        Ok((sort, seed))
    }

    /// The demand for a child of this kind, unless that is refuted.
    pub fn probe(&mut self, kind: &Kind) -> Result<Result<DemandId, Refusal>, Stop> {
        let (Scene { facts, world, node, meter, .. }, (sort, seed)) =
            (self.scene, self.seed(kind)?);
        let is_own = |arrow: &Arrow| {
            kind.serves.iter().any(|&need| self.needs[need].witness.arrow == *arrow)
        };
        self.demands.has_wide_edge |= !kind.arrows.iter().all(is_own);
        let demand_under = |parent: Node| {
            let has = seed.iter().map(|&name| Atom::Has(Node::HERE, name).holds());
            let lacks = kind.lacks.iter().map(|&name| Atom::Has(Node::HERE, name).fails());
            let edge = |arrow: &Arrow| Atom::Edge(Node::HERE, arrow.inverse(), parent).holds();
            let claims = has.chain(lacks).chain(kind.arrows.iter().map(edge)).collect();
            Demand { sort, parent: Some(parent), claims, avoids: Vec::new() }
        };
        let (mut parent, mut demand) = (Node::ABOVE, demand_under(Node::ABOVE));
        loop {
            meter.charge(budget::DEMAND + seed.len() as u64)?;
            demand.claims.sort_unstable();
            demand.claims.dedup();
            let id = self.demands.intern(&demand);
            if let Some(core) = self.demands.core(id, world) {
                return Ok(Err(self.refusal(kind, parent, core)));
            }
            let Some(pattern) = self.demands.pattern(id) else { return Ok(Ok(id)) };
            if pattern.reads.iter().any(|read| read.0 == node) {
                debug_assert_ne!(parent, node, "a pattern does not read its parent");
                (parent, demand) = (node, demand_under(node));
                continue;
            }
            // Where the pattern is wrong about its parent, the demand says what the parent is like.
            let is_false =
                |name: &&Name| facts.value(Atom::Has(node, **name).holds()) == Some(false);
            let lacked = pattern.asks.iter().filter(is_false);
            let had = pattern.presumes.iter().filter(|&&name| facts.has(node, name));
            let count = demand.claims.len();
            demand.claims.extend(lacked.map(|&name| Atom::Has(parent, name).fails()));
            demand.claims.extend(had.map(|&name| Atom::Has(parent, name).holds()));
            if demand.claims.len() == count {
                return Ok(Ok(id));
            }
        }
    }

    /// Says in the node's own terms why a child was refuted.
    fn refusal(&self, kind: &Kind, parent: Node, core: &[Claim]) -> Refusal {
        let (node, mut refusal) = (self.scene.node, Refusal::default());
        for &Claim { atom, holds } in core {
            match atom {
                Atom::Has(Node::HERE, name) if holds => self.blame(kind, name, &mut refusal),
                Atom::Has(Node::HERE, name) => match self.scene.ground().node(name) {
                    Some(other) => refusal.escapes.push(if other == parent { node } else { other }),
                    None => refusal.nogood.kind.lacks.push(name),
                },
                Atom::Has(other, name) => {
                    let atom = Atom::Has(if other == parent { node } else { other }, name);
                    refusal.premises.push(Claim { atom, holds });
                }
                Atom::Edge(_, arrow, _) if holds => {
                    refusal.nogood.kind.arrows.push(arrow.inverse())
                }
                Atom::Edge(_, arrow, _) => refusal.nogood.unless.push(arrow.inverse()),
                _ => unreachable!("only names and edges are assumed"),
            }
        }
        let Kind { serves, arrows, .. } = &mut refusal.nogood.kind;
        serves.sort_unstable();
        serves.dedup();
        arrows.sort_unstable();
        arrows.dedup();
        refusal
    }

    /// Adds the reason why a child of this kind has a name of its seed.
    fn blame(&self, kind: &Kind, name: Name, refusal: &mut Refusal) {
        let (Scene { facts, node, .. }, query) = (self.scene, self.scene.query());
        let features = &mut refusal.nogood.kind;
        let has_range = |arrow: &&Arrow| query.traffic().ranges(**arrow).contains(&name);
        if let Some(&need) = kind.serves.iter().find(|&&need| self.fillers(need).any(|n| n == name))
        {
            features.serves.push(need);
        } else if let Some(&arrow) = kind.arrows.iter().find(has_range) {
            features.arrows.push(arrow);
        } else {
            let push = |source: Name| {
                let mut rules = query.alls(source).iter();
                let rule = rules.find(|rule| rule.1 == name && kind.reaches(query, rule.0))?;
                Some((source, rule.0))
            };
            let (source, along) = facts.outward(node).find_map(push).expect("the name was pushed");
            features.arrows.push(along);
            refusal.premises.push(Atom::Has(node, source).holds());
        }
    }
}
