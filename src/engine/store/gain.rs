//! The set S that the rules are working on: the nodes that one name has just gained.

use roaring::RoaringBitmap;

use crate::engine::nodes::set::{NodeSet, for_each_of};
use crate::engine::{Settings, Tree};

/// Either a list with a mark for each member, so that a test costs one load, or a roaring bitmap.
#[derive(Debug, Clone, Default)]
pub(crate) struct Gain {
    /// The members are the first `len`. The rest is room, so that adding one takes no branch.
    list: Vec<u32>,
    len: usize,
    /// For each tree, [`MEMBER`] and [`DEAD`].
    marks: Vec<u8>,
    pub dense: Option<RoaringBitmap>,
    dead: RoaringBitmap,
    bits: Vec<u8>,
}

const MEMBER: u8 = 1;
/// The root has ⊥. Nothing more needs to be known about such a tree.
const DEAD: u8 = 2;

/// Fewer new nodes than this are inserted one by one, which is quicker than a bitmap of them.
const FEW_INSERTS: usize = 24;
/// A look-up in a bitmap costs about as much as reading this many of its members.
const LOOK_UP_COST: usize = 16;
/// Runs pay if they are this long on average.
const LONG_RUN: usize = 256;

/// Subclasses are numbered together, so a large set can be a few runs. Stored as such, a long chain
/// takes little memory. With many short runs, every later operation would be slower.
fn is_few_runs(trees: &RoaringBitmap) -> bool {
    let mut members = trees.iter();
    std::iter::from_fn(|| members.next_range()).nth(trees.len() as usize / LONG_RUN).is_none()
}

impl Gain {
    pub fn reset(&mut self) {
        self.clear();
        std::mem::take(&mut self.dead).iter().for_each(|tree| self.marks[tree as usize] = 0);
    }

    pub fn reserve(&mut self, trees: usize) {
        if self.marks.len() < trees {
            self.marks.resize(trees, 0);
            self.list.resize(trees + 1, 0);
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.list[..self.len].iter().for_each(|&tree| self.marks[tree as usize] &= !MEMBER);
        (self.len, self.dense) = (0, None);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.list) + self.marks.len()
    }

    /// The members, unless the set is dense.
    #[inline]
    pub fn list(&self) -> &[u32] {
        &self.list[..self.len]
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.dense.as_ref().map_or(self.len, |dense| dense.len() as usize)
    }

    /// Adds those of `trees` that are not dead.
    #[inline]
    pub fn extend(&mut self, trees: &[u32]) {
        let (list, marks, mut len) = (&mut self.list[..], &mut self.marks[..], self.len);
        for &tree in trees {
            let mark = &mut marks[tree as usize];
            list[len] = tree;
            len += usize::from(*mark == 0);
            *mark = (*mark).max(MEMBER);
        }
        self.len = len;
    }

    #[inline]
    fn retain(&mut self, mut keep: impl FnMut(u32, u8) -> bool) {
        let mut kept = 0;
        for place in 0..self.len {
            let tree = self.list[place];
            let mark = &mut self.marks[tree as usize];
            *mark = u8::from(keep(tree, *mark));
            self.list[kept] = tree;
            kept += usize::from(*mark);
        }
        self.len = kept;
    }

    /// Keeps the members out of all later gains.
    pub fn bury(&mut self) {
        let mut trees = Vec::new();
        self.for_each(|tree| trees.push(tree.0));
        trees.iter().for_each(|&tree| self.marks[tree as usize] |= DEAD);
        self.dead.extend(trees);
    }

    #[inline]
    pub fn contains(&self, tree: u32) -> bool {
        match &self.dense {
            Some(dense) => dense.contains(tree),
            None => self.marks[tree as usize] & MEMBER != 0,
        }
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Tree)) {
        match &self.dense {
            Some(dense) => for_each_of(dense.iter(), |tree| visit(Tree(tree))),
            None => self.list().iter().for_each(|&tree| visit(Tree(tree))),
        }
    }

    pub fn to_set(&self) -> NodeSet {
        if self.dense.is_none() && self.len <= Settings::INLINE {
            let mut trees = [0; Settings::INLINE];
            trees[..self.len].copy_from_slice(self.list());
            return NodeSet::Few(self.len as u8, trees);
        }
        let mut trees = self.dense.clone().unwrap_or_else(|| self.list().iter().collect());
        trees.optimize();
        NodeSet::Many(trees)
    }

    /// The listed trees and `others` as a bitmap.
    fn bitmap_with(&mut self, others: &[u32]) -> RoaringBitmap {
        let trees = self.list[..self.len].iter().chain(others);
        let (least, most) = trees.clone().fold((u32::MAX, 0), |(l, m), &t| (l.min(t), m.max(t)));
        let (first, count) = (least as usize / 64 * 8, self.len + others.len());
        let bytes = (most as usize / 64 * 8 + 8).saturating_sub(first);
        if count == 0 || bytes > count * 64 {
            let mut sorted: smallvec::SmallVec<[u32; 64]> = trees.copied().collect();
            sorted.sort_unstable();
            return RoaringBitmap::from_sorted_iter(sorted).expect("the trees are distinct");
        }
        self.bits.clear();
        self.bits.resize(bytes, 0);
        trees.for_each(|&tree| self.bits[tree as usize / 8 - first] |= 1 << (tree % 8));
        RoaringBitmap::from_lsb0_bytes(first as u32 * 8, &self.bits)
    }

    /// Adds the listed nodes and those of `bulk` to `held`, and keeps the ones that were new there.
    /// Returns an estimate of the memory that this took.
    #[inline]
    pub fn settle(
        &mut self,
        held: &mut NodeSet,
        bulk: Option<RoaringBitmap>,
        settings: Settings,
    ) -> usize {
        const BITMAP_BYTES: usize = 208;
        if bulk.is_some() || self.len >= settings.dense_gain() {
            let held = held.bitmap();
            let before = held.serialized_size();
            self.settle_bitmap(held, bulk, settings);
            return held.serialized_size().saturating_sub(before);
        }
        match held {
            NodeSet::Few(len, trees) => {
                let old = &trees[..usize::from(*len)];
                if !old.is_empty() {
                    old.iter().for_each(|&tree| self.marks[tree as usize] &= !MEMBER);
                    self.retain(|_, mark| mark != 0);
                }
                if old.len() + self.len > settings.inline_nodes() {
                    *held = NodeSet::Many(self.bitmap_with(old));
                    return BITMAP_BYTES + self.len * 2;
                }
                for &tree in self.list() {
                    trees[usize::from(*len)] = tree;
                    *len += 1;
                }
                return 0;
            }
            NodeSet::Many(bitmap) if self.len < FEW_INSERTS => {
                self.retain(|tree, _| bitmap.insert(tree))
            }
            NodeSet::Many(bitmap) => self.settle_bitmap(bitmap, None, settings),
        }
        self.len * 3
    }

    fn settle_bitmap(
        &mut self,
        held: &mut RoaringBitmap,
        bulk: Option<RoaringBitmap>,
        settings: Settings,
    ) {
        let mut new = match bulk {
            Some(mut bulk) if self.len < 8 => {
                bulk.extend(self.list());
                bulk - &self.dead
            }
            Some(bulk) => (bulk - &self.dead) | self.bitmap_with(&[]),
            None => self.bitmap_with(&[]),
        };
        self.clear();
        new -= &*held;
        if held.is_empty() && is_few_runs(&new) {
            new.optimize();
        }
        *held |= &new;
        if new.len() as usize >= settings.dense_gain() {
            self.dense = Some(new);
        } else {
            self.len = new.iter().next_many(&mut self.list).len();
            self.list[..self.len].iter().for_each(|&tree| self.marks[tree as usize] = MEMBER);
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
            (NodeSet::Many(bitmap), None) if self.len * LOOK_UP_COST <= bitmap.len() as usize => {
                few.extend(self.list().iter().filter(|&&tree| bitmap.contains(tree)));
            }
            (NodeSet::Many(bitmap), None) => for_each_of(bitmap.iter(), |tree| {
                if self.marks[tree as usize] & MEMBER != 0 {
                    few.push(tree);
                }
            }),
        }
        None
    }
}
