//! The set S that the rules are working on: the nodes that one name has just gained.

use roaring::RoaringBitmap;

use super::node_set::{NodeSet, bitmap_of};
use super::{Settings, Tree};

/// Either a list with a mark for each member, so that a test costs one load, or a roaring bitmap.
#[derive(Debug, Clone, Default)]
pub(super) struct Gain {
    pub list: Vec<u32>,
    marks: Vec<u64>,
    pub dense: Option<RoaringBitmap>,
    scratch: Vec<u32>,
}

#[inline]
fn marked(marks: &[u64], tree: u32) -> bool {
    marks[tree as usize / 64] >> (tree % 64) & 1 != 0
}

#[inline]
fn unmark(marks: &mut [u64], tree: u32) {
    marks[tree as usize / 64] &= !(1 << (tree % 64));
}

impl Gain {
    pub fn reserve(&mut self, trees: usize) {
        if self.marks.len() <= trees / 64 {
            self.marks.resize(trees / 64 + 1, 0);
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.list.drain(..).for_each(|tree| self.marks[tree as usize / 64] = 0);
        self.dense = None;
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.dense.as_ref().map_or(self.list.len(), |dense| dense.len() as usize)
    }

    #[inline]
    pub fn insert(&mut self, tree: u32) {
        if !marked(&self.marks, tree) {
            self.marks[tree as usize / 64] |= 1 << (tree % 64);
            self.list.push(tree);
        }
    }

    #[inline]
    pub fn contains(&self, tree: u32) -> bool {
        self.dense.as_ref().map_or_else(|| marked(&self.marks, tree), |dense| dense.contains(tree))
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Tree)) {
        match &self.dense {
            Some(dense) => dense.iter().for_each(|tree| visit(Tree(tree))),
            None => self.list.iter().for_each(|&tree| visit(Tree(tree))),
        }
    }

    /// Adds the listed nodes and those of `bulk` to `held`, and keeps the ones that were new there.
    #[inline]
    pub fn settle(&mut self, held: &mut NodeSet, bulk: Option<RoaringBitmap>, settings: Settings) {
        if bulk.is_some() || self.list.len() >= settings.dense_gain() {
            return self.settle_bitmap(held.bitmap(), bulk.unwrap_or_default(), settings);
        }
        match held {
            NodeSet::Few(len, trees) => {
                let old = &trees[..usize::from(*len)];
                if !old.is_empty() {
                    old.iter().for_each(|&tree| unmark(&mut self.marks, tree));
                    self.list.retain(|&tree| marked(&self.marks, tree));
                }
                if old.len() + self.list.len() <= settings.inline_nodes() {
                    for &tree in &self.list {
                        trees[usize::from(*len)] = tree;
                        *len += 1;
                    }
                } else {
                    self.scratch.clear();
                    self.scratch.extend(old.iter().chain(&self.list));
                    self.scratch.sort_unstable();
                    *held = NodeSet::Many(bitmap_of(&self.scratch));
                }
            }
            NodeSet::Many(bitmap) => self.list.retain(|&tree| {
                let new = bitmap.insert(tree);
                if !new {
                    unmark(&mut self.marks, tree);
                }
                new
            }),
        }
    }

    fn settle_bitmap(
        &mut self,
        held: &mut RoaringBitmap,
        mut new: RoaringBitmap,
        settings: Settings,
    ) {
        if self.list.len() < 16 {
            new.extend(&self.list);
        } else {
            self.list.sort_unstable();
            new |= bitmap_of(&self.list);
        }
        self.clear();
        new -= &*held;
        *held |= &new;
        if new.len() as usize >= settings.dense_gain() {
            self.dense = Some(new);
        } else {
            new.iter().for_each(|tree| self.insert(tree));
        }
    }

    /// Finds the nodes that are in `other` too. They are appended to `few`, or else returned.
    #[inline]
    pub fn meet(&self, other: &NodeSet, few: &mut Vec<u32>) -> Option<RoaringBitmap> {
        match (other, &self.dense) {
            (NodeSet::Few(len, trees), _) => {
                few.extend(trees[..usize::from(*len)].iter().filter(|&&tree| self.contains(tree)));
            }
            (NodeSet::Many(bitmap), Some(dense)) => return Some(dense & bitmap),
            (NodeSet::Many(bitmap), None) if self.list.len() * 8 <= bitmap.len() as usize => {
                few.extend(self.list.iter().filter(|&&tree| bitmap.contains(tree)));
            }
            (NodeSet::Many(bitmap), None) => bitmap.iter().for_each(|tree| {
                if marked(&self.marks, tree) {
                    few.push(tree);
                }
            }),
        }
        None
    }
}
