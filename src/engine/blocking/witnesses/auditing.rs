//! The audit of a forest whose seeds are bounded, and what its families do about the result.

use std::sync::Arc;

use super::Pass;
use crate::Result;
use crate::engine::audit::{Graph, Labels, Spread};
use crate::engine::store::shard::{Shard, has};
use crate::engine::{NodeSet, Tree};
use crate::tbox::{Name, Origin};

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
    /// Leaves behind each family that withholds a harmful name. Returns the names that are newly
    /// wanted. `held` is the memory in use.
    pub fn audit(&mut self, held: usize) -> Result<Vec<Name>> {
        let graph = self.graph()?;
        let edges = graph.edge_count() as u64;
        let mut spread = Spread::run(self.query, &self.shards, graph, (self.limits, held))?;
        self.all.work += edges / 4 + spread.facts();
        self.all.audits += 1;
        // Each audit can show just one more step of a long derivation, and looks at the whole forest.
        self.all.wants.is_all |= self.all.audits > self.query.settings.most_audits();
        if self.all.wants.is_all {
            spread.suspect_all();
        }
        let pushes = spread.blame(self.limits)?;
        self.all.dormant.clear();
        spread.for_each(|tree, _, name, _| {
            let is_class = matches!(self.query.origin(name), Origin::Class(_));
            self.all.dormant.extend(is_class.then_some((name, tree)));
        });
        let mut wanted = Vec::new();
        for push in &pushes {
            wanted.extend(self.all.wants.insert(push.witness, push.name).then_some(push.name));
            if let Some(tree) = push.parent {
                self.all.family_mut(tree).due.push((push.arrow, push.name));
                self.all.wake(tree);
            }
        }
        wanted.sort_unstable();
        wanted.dedup();
        Ok(wanted)
    }

    fn graph(&mut self) -> Result<Graph> {
        self.rank_witnesses();
        let (mut graph, shards) = (Graph::new(self.seeds.len()), self.shards);
        let labels = (self.query, &shards);
        for tree in (0..self.all.roots.len() as u32).map(Tree) {
            self.check(tree.index())?;
            let is_used = !self.all.is_parked(tree) && !self.has(tree, Name::BOTTOM);
            let root = &mut self.all.roots[tree.index()];
            let Some(mut shared) = root.family.take_if(|_| is_used) else { continue };
            let family = Arc::make_mut(&mut shared);
            if !family.identities.is_empty() || family.spare_values.is_some() {
                graph.fix(tree);
            }
            if self.sort_idle(family, family.idle.len()) < family.idle.len() {
                // A witness is no longer covered, and may have missed pushes.
                family.due.append(&mut family.pushes);
                self.all.wake(tree);
            }
            for child in family.children.iter().filter(|child| !child.is_own()) {
                graph.add_edge(labels, (tree, child.blocker), child.slot().witness, &child.arrows);
            }
            for &name in &family.idle {
                let witness = self.learned.witness(self.query, name).expect("it is a witness");
                let blocker = self.plain(name);
                graph.add_edge(labels, (tree, blocker), name, &[witness.arrow]);
            }
            self.all.roots[tree.index()].family = Some(shared);
        }
        Ok(graph)
    }
}
