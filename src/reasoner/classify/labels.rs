//! The goal of knowing the whole label of some roots.

use rustc_hash::FxHashSet;

use crate::engine::{Forest, Goal, NodeSet, Query, Tree};
use crate::tbox::Name;

/// The part of a label that is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Classes,
    /// Also the names that decide what the children start with.
    ClassesAndPushes,
}

impl Wanted {
    fn includes(self, query: &Query<'_>, name: Name) -> bool {
        query.class_of(name).is_some()
            || (self == Self::ClassesAndPushes && !query.pushes(name).is_empty())
    }

    /// The wanted names that `sets` gives each of these consecutive roots, in no order.
    pub fn read<'a>(
        self,
        query: &Query<'_>,
        sets: impl Iterator<Item = (Name, &'a NodeSet)>,
        trees: &[Tree],
    ) -> Vec<Vec<Name>> {
        let mut labels = vec![Vec::new(); trees.len()];
        let (Some(&first), Some(&last)) = (trees.first(), trees.last()) else { return labels };
        for (name, roots) in sets {
            if self.includes(query, name) {
                roots.for_each_in(first..Tree(last.0 + 1), |tree| {
                    labels[tree.index() - first.index()].push(name)
                });
            }
        }
        labels
    }
}

pub(crate) struct Labels {
    wanted: Wanted,
    open: Vec<Tree>,
    /// The first upper bound that was completed, which covers all of the trees.
    pub cover: Option<Forest>,
}

impl Labels {
    /// `trees` must be in ascending order.
    pub fn new(wanted: Wanted, trees: Vec<Tree>) -> Self {
        Self { wanted, open: trees, cover: None }
    }
}

impl Goal for Labels {
    fn open(&self) -> &[Tree] {
        &self.open
    }

    fn observe(&mut self, _: &Query<'_>, lower: &Forest) -> usize {
        if lower.has(Tree::TOP.root(), Name::BOTTOM) {
            self.open.clear();
        }
        if lower.roots_with(Name::BOTTOM).next().is_none() {
            return 0;
        }
        self.open.retain(|tree| !lower.has(tree.root(), Name::BOTTOM));
        self.open.len()
    }

    fn compare(&mut self, query: &Query<'_>, lower: &Forest, upper: Forest) -> usize {
        let (Some(&first), Some(&last)) = (self.open.first(), self.open.last()) else { return 0 };
        let mut gaps = FxHashSet::default();
        let wanted = |name| self.wanted.includes(query, name);
        lower.for_each_gap(&upper, wanted, first..Tree(last.0 + 1), |tree| _ = gaps.insert(tree));
        self.open.retain(|tree| gaps.contains(tree));
        if self.cover.is_some() { 0 } else { self.cover.insert(upper).bytes() }
    }
}
