//! The seed of each tree: the names that its root starts with. Equal seeds give equal subtrees.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::engine::Tree;
use crate::tbox::Name;

#[derive(Debug, Clone, Default)]
pub(crate) struct Seeds {
    /// Where each tree's seed ends in `names`.
    ends: Vec<usize>,
    names: Vec<Name>,
    /// For each name, the tree that has it alone as its seed, or else the tree of ⊤.
    singles: Vec<Tree>,
    others: HashTable<(u64, Tree)>,
    /// The trees that each serve one child, with how many such trees lead down to it.
    own: FxHashMap<Tree, u8>,
}

impl Seeds {
    /// Such trees block nothing else, so a path of them must end.
    const MOST_OWN: u8 = 3;

    pub fn clear(&mut self) {
        for name in self.names.drain(..) {
            if let Some(single) = self.singles.get_mut(name.index()) {
                *single = Tree::TOP;
            }
        }
        self.ends.clear();
        self.others.clear();
        self.own.clear();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn seed(&self, tree: Tree) -> &[Name] {
        let start = tree.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.names[start..self.ends[tree.index()]]
    }

    #[inline]
    pub fn single(&self, name: Name) -> Option<Tree> {
        self.singles.get(name.index()).copied().filter(|&tree| tree != Tree::TOP)
    }

    /// The name of which this is the [`single`](Self::single) tree.
    pub fn sole(&self, tree: Tree) -> Option<Name> {
        self.seed(tree).first().copied().filter(|&name| self.single(name) == Some(tree))
    }

    /// The shared tree with this seed, which is sorted.
    pub fn find(&self, seed: &[Name]) -> Option<Tree> {
        match *seed {
            [] => Some(Tree::TOP),
            [name] => self.single(name),
            _ => {
                let hash = FxBuildHasher.hash_one(seed);
                let same = |&(other, tree): &(u64, Tree)| other == hash && self.seed(tree) == seed;
                self.others.find(hash, same).map(|entry| entry.1)
            }
        }
    }

    /// A new tree that [`find`](Self::find) does not return.
    pub fn private(&mut self, seed: &[Name]) -> Tree {
        self.names.extend_from_slice(seed);
        self.ends.push(self.names.len());
        Tree(u32::try_from(self.ends.len()).expect("more than 2^32 trees") - 1)
    }

    /// Whether a child of this tree may have a tree of its own.
    pub fn may_own(&self, parent: Tree) -> bool {
        self.own.get(&parent).is_none_or(|&depth| depth < Self::MOST_OWN)
    }

    /// A new tree for one child of `parent`. It takes whatever else is pushed to that child, so its
    /// label says more than its seed.
    pub fn own(&mut self, parent: Tree, seed: &[Name]) -> Tree {
        let (tree, depth) = (self.private(seed), self.own.get(&parent).map_or(1, |up| up + 1));
        self.own.insert(tree, depth);
        tree
    }

    pub fn is_own(&self, tree: Tree) -> bool {
        self.own.contains_key(&tree)
    }

    /// The shared tree with this seed, created if there is none.
    pub fn intern(&mut self, seed: &[Name]) -> Tree {
        debug_assert!(seed.is_sorted_by(|a, b| a < b), "a seed has one spelling");
        self.find(seed).unwrap_or_else(|| {
            let tree = self.private(seed);
            if let [name] = *seed {
                if self.singles.len() <= name.index() {
                    self.singles.resize(name.index() + 1, Tree::TOP);
                }
                self.singles[name.index()] = tree;
            } else {
                let hash = FxBuildHasher.hash_one(seed);
                self.others.insert_unique(hash, (hash, tree), |entry| entry.0);
            }
            tree
        })
    }

    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&*self.ends) + size_of_val(&*self.names);
        lists + size_of_val(&*self.singles) + self.others.capacity() * 17 + self.own.capacity() * 9
    }
}
