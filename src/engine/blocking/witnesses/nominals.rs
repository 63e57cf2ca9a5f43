//! The roots of the individuals. What holds there holds wherever their nominals do.
//!
//! Of the individuals that are known to be the same, only the *first* keeps its family. The others
//! are *retired*: the rules still give their roots the whole label, but the blocking pass no longer
//! looks at them, so that it takes linear time however many are the same.

use roaring::RoaringBitmap;
use rustc_hash::FxHashMap;

use super::Pass;
use crate::Result;
use crate::engine::{NodeSet, Tree};
use crate::tbox::Name;

#[derive(Debug, Clone, Default)]
pub(crate) struct Equals {
    /// The first of each retired root, and all roots that have each first, with itself.
    firsts: FxHashMap<Tree, Tree>,
    groups: FxHashMap<Tree, RoaringBitmap>,
    /// For each nominal that other nodes have too, how much of its label has become rules.
    shared: FxHashMap<Name, usize>,
}

impl Equals {
    /// The root that has the family of this one.
    #[inline]
    pub fn first(&self, tree: Tree) -> Tree {
        if self.firsts.is_empty() { tree } else { self.firsts.get(&tree).copied().unwrap_or(tree) }
    }

    pub(super) fn is_shared(&self, nominal: Name) -> bool {
        self.shared.contains_key(&nominal)
    }

    /// Joins the groups of two firsts. Returns the one that stays first, and the other.
    fn join(&mut self, one: Tree, other: Tree) -> [Tree; 2] {
        let mut take =
            |tree: Tree| (self.groups.remove(&tree).unwrap_or_else(|| [tree.0].into()), tree);
        let mut both = [take(one), take(other)];
        both.sort_by_key(|(group, tree)| (std::cmp::Reverse(group.len()), *tree));
        let [(mut group, first), (others, retired)] = both;
        for tree in others {
            self.firsts.insert(Tree(tree), first);
            group.insert(tree);
        }
        self.groups.insert(first, group);
        [first, retired]
    }

    pub(super) fn bytes(&self) -> usize {
        self.firsts.capacity() * 12 + self.groups.len() * 128 + self.shared.capacity() * 17
    }
}

impl Pass<'_> {
    /// The nominal whose own root this is.
    pub(super) fn nominal_of(&self, tree: Tree) -> Option<Name> {
        self.seeds.sole(tree).filter(|&name| self.query.is_nominal(name))
    }

    pub(super) fn is_retired(&self, nominal: Name) -> bool {
        self.seeds.single(nominal).is_some_and(|root| self.all.equals.first(root) != root)
    }

    /// Takes in the roots that have gained nominals. Appends those facts that families have to know.
    pub fn take_nominals(
        &mut self,
        mut gains: Vec<(Name, NodeSet)>,
        notes: &mut Vec<(Tree, Name)>,
    ) -> Result<()> {
        gains.sort_unstable_by_key(|gain| gain.0);
        for (visits, group) in gains.chunk_by_mut(|one, other| one.0 == other.0).enumerate() {
            self.check(visits)?;
            let (nominal, own) = (group[0].0, self.seeds.single(group[0].0));
            if let [(_, only)] = &*group
                && let Some(own) = own.filter(|&own| only.len() == 1 && only.contains(own))
            {
                notes.push((own, nominal));
                continue;
            }
            let mut trees = RoaringBitmap::new();
            group.iter_mut().for_each(|gain| trees |= &*gain.1.bitmap());
            while let Some(tree) = trees.min().map(Tree) {
                let first = self.all.equals.first(tree);
                match trees.contains(first.0) {
                    true => notes.push((first, nominal)),
                    false => self.give(first, nominal),
                }
                match self.all.equals.groups.get(&first) {
                    Some(group) => trees -= group,
                    None => _ = trees.remove(tree.0),
                }
                if self.nominal_of(first).is_some() {
                    let own = self.seeds.intern(&[nominal]);
                    self.unite(first, self.all.equals.first(own));
                }
            }
        }
        Ok(())
    }

    /// Makes two individuals the same, by their roots, which must not be retired.
    fn unite(&mut self, one: Tree, other: Tree) {
        if one == other {
            return;
        }
        let [first, retired] = self.all.equals.join(one, other);
        let [kept, gone] =
            [first, retired].map(|root| self.nominal_of(root).expect("it is a root"));
        self.outcome.rules.push((gone, kept));
        self.outcome.retired.push(retired);
        self.all.stirred.extend(self.all.joins.is_some().then_some(gone));
        self.all.equals.shared.remove(&gone);
        self.give(first, gone);
        self.share(kept);
        self.all.root(first).users += std::mem::take(&mut self.all.root(retired).users);
        let Some(family) = self.all.dissolve(retired) else { return };
        family.label.items.iter().for_each(|&name| self.give(first, name));
        self.all.family_mut(first).identity.watchers.extend(family.identity.watchers);
    }

    /// What holds at the root of a nominal holds wherever the nominal does.
    pub(super) fn share(&mut self, nominal: Name) {
        let root = self.seeds.intern(&[nominal]);
        self.all.pin(root);
        let count = self.all.family(root).label.items.len();
        let done = self.all.equals.shared.insert(nominal, count).unwrap_or_default().min(count);
        let label = self.all.family(root).label.items[done..].iter();
        self.outcome.rules.extend(label.map(|&name| (nominal, name)));
    }
}
