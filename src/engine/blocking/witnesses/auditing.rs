//! The audit of a forest whose seeds are bounded, and what its families do about the result.

use super::Pass;
use super::covering::Covering;
use crate::Result;
use crate::engine::audit::{Graph, Labels, Spread, Wants};
use crate::engine::store::shard::{Shard, has};
use crate::engine::{NodeSet, Tree, budget};
use crate::tbox::{Name, Origin};

/// What keeps the seeds of a forest few.
#[derive(Debug, Clone, Default)]
pub(crate) struct Bounds {
    pub wants: Wants,
    pub(super) covering: Covering,
    /// Each class that the last audit found dormant at a root.
    pub dormant: Vec<(Name, Tree)>,
    pub audits: u64,
    /// The number of facts and the work after the last audit.
    audited: (u64, u64),
}

impl Bounds {
    pub(super) fn bytes(&self) -> usize {
        self.wants.bytes() + self.covering.bytes() + size_of_val(&*self.dormant)
    }
}

impl Labels for &[Shard] {
    #[inline]
    fn has(&self, tree: Tree, name: Name) -> bool {
        has(self, tree.root(), name)
    }

    #[inline]
    fn sets(&self, name: Name) -> impl Iterator<Item = &NodeSet> {
        self.iter().filter_map(move |shard| shard.roots(name))
    }
}

impl Pass<'_> {
    /// Leaves behind each family that withholds a harmful name. `held` is the memory in use.
    pub fn audit(&mut self, held: usize) -> Result<()> {
        let (query, facts) = (self.query, self.shards.iter().map(|shard| shard.facts).sum());
        let names = || self.shards.iter().flat_map(Shard::root_sets).map(|set| set.0);
        if self.all.bounds.wants.is_all
            || !query.is_bounded()
            || self.all.bounds.audited == (facts, self.all.work)
            || !names().any(|name| query.withheld(name).next().is_some())
        {
            return Ok(());
        }
        self.all.bounds.dormant.clear();
        // Each audit can show just one more step of a long derivation, yet looks at the whole forest.
        if self.all.bounds.audits == query.settings.most_audits() {
            return self.want_all();
        }
        let graph = self.graph()?;
        self.all.bounds.audits += 1;
        if graph.edge_count() > 0 {
            self.audit_graph(graph, held)?;
        }
        self.all.bounds.audited = (facts, self.all.work);
        Ok(())
    }

    fn audit_graph(&mut self, graph: Graph, held: usize) -> Result<()> {
        let edges = (graph.edge_count() / budget::LOOKS_PER_UNIT) as u64;
        let spread = Spread::run(self.query, &self.shards, graph, (self.limits, held))?;
        self.all.work += edges + spread.facts();
        spread.for_each(|tree, _, name, _| {
            let is_class = matches!(self.query.origin(name), Origin::Class(_));
            self.all.bounds.dormant.extend(is_class.then_some((name, tree)));
        });
        for push in spread.blame(self.limits)? {
            if self.all.bounds.wants.insert(push.witness, push.name) {
                self.outcome.wanted.push(push.name);
            }
            // The name that pushes it may have come while nothing wanted it, and so was not noted.
            if let Some(tree) = push.parent {
                self.all.family_mut(tree).pushes.items.push((push.arrow, push.name));
                self.all.wake(tree);
            }
        }
        Ok(())
    }

    /// Ends the withholding, and with it the audits.
    fn want_all(&mut self) -> Result<()> {
        self.all.bounds.wants.is_all = true;
        for name in (0..self.query.name_count() as u32).map(Name) {
            self.check(name.index())?;
            let pushes: Vec<_> = self.query.withheld(name).collect();
            self.outcome.wanted.extend(pushes.iter().map(|push| push.1));
            for roots in self.shards.sets(name).filter(|_| !pushes.is_empty()) {
                roots.for_each(|tree| {
                    if self.all.equals.first(tree) == tree {
                        self.all.family_mut(tree).pushes.items.extend(&pushes);
                        self.all.wake(tree);
                    }
                });
            }
        }
        // No audit will see to it that the covered witnesses stay covered.
        self.all.bounds.covering = Covering::default();
        for tree in (0..self.all.roots.len() as u32).map(Tree) {
            let family = self.all.roots[tree.index()].family.as_mut();
            if let Some(family) = family.filter(|family| family.childless.covered > 0) {
                family.childless.covered = 0;
                family.pushes.rewind();
                self.all.wake(tree);
            }
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<Graph> {
        self.rank_witnesses();
        let (query, shards, mut graph) = (self.query, self.shards, Graph::new(self.seeds.len()));
        for tree in (0..self.all.roots.len() as u32).map(Tree) {
            self.check(tree.index())?;
            if self.all.family(tree).is_nominal() || self.all.family(tree).is_value() {
                graph.fix(tree);
            }
            let is_used = !self.all.is_parked(tree) && !self.has(tree, Name::BOTTOM);
            let root = &mut self.all.roots[tree.index()];
            let Some(mut family) = root.family.take_if(|_| is_used) else { continue };
            let idle = family.childless.idle().len();
            if self.sort_childless(&mut family, idle) < family.childless.idle().len() {
                // A witness is no longer covered, and may have missed pushes.
                family.pushes.rewind();
                self.all.wake(tree);
            }
            for child in family.children.iter().filter(|child| !child.is_own()) {
                let witness =
                    self.learned.witness(query, child.witness()).expect("it is a witness");
                // The edge of an assertion has a twin, along which all goes up that would go down here.
                if !witness.is_mutual || child.arrows.len() > 1 {
                    let ends = (tree, child.blocker);
                    graph.add_edge((query, &shards), ends, child.witness(), &child.arrows);
                }
            }
            for &name in family.childless.idle() {
                let witness = self.learned.witness(query, name).expect("it is a witness");
                graph.add_edge((query, &shards), (tree, self.plain(name)), name, &[witness.arrow]);
            }
            self.all.roots[tree.index()].family = Some(family);
        }
        Ok(graph)
    }
}
