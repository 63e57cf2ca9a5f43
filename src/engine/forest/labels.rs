//! The forest read by tree, where its store is by name.

use roaring::RoaringBitmap;

use crate::engine::{Forest, NodeSet, Tree};
use crate::table::Rows;
use crate::tbox::Name;

impl Forest {
    /// For each tree, the wanted names of its root, sorted.
    pub fn labels(&self, is_wanted: impl Fn(Name) -> bool) -> Rows<Name> {
        let mut sets: Vec<_> =
            self.root_sets().filter(|set| set.0 != Name::TOP && is_wanted(set.0)).collect();
        sets.sort_unstable_by_key(|set| set.0);
        Rows::visited(self.tree_count(), |visit| {
            sets.iter().for_each(|(name, roots)| roots.for_each(|tree| visit(tree.index(), *name)));
        })
    }

    /// As [`labels`](Self::labels) for some trees, in no order.
    pub fn labels_of(&self, trees: Vec<Tree>, is_wanted: impl Fn(Name) -> bool) -> Rows<Name> {
        let (trees, mut facts) = (RoaringBitmap::from_iter(trees.iter().map(|t| t.0)), Vec::new());
        for (name, roots) in self.root_sets().filter(|set| is_wanted(set.0)) {
            let mut add = |tree: u32| facts.push((tree as usize, name));
            match roots {
                NodeSet::Many(roots) => (roots & &trees).into_iter().for_each(add),
                _ => roots.for_each(|tree| _ = trees.contains(tree.0).then(|| add(tree.0))),
            }
        }
        Rows::new(self.tree_count(), facts.iter().copied())
    }

    /// The witnesses of a root that have children of their own, each with its blocker.
    pub fn blockers(&self, tree: Tree) -> impl Iterator<Item = (Name, Tree)> {
        let children = self.witnesses.family(tree).children.iter();
        children.flat_map(|child| child.witnesses.iter().map(|&witness| (witness, child.blocker)))
    }
}
