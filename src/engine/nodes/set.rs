//! The nodes of one name at one word: a roaring bitmap of trees.
//!
//! A bitmap costs two allocations, and most names are leaves of the hierarchy with a handful of
//! nodes, so a set stays inline until it outgrows that.

use std::ops::Range;

use roaring::RoaringBitmap;

use crate::engine::{Settings, Tree};

const INLINE: usize = Settings::INLINE;

#[derive(Debug, Clone)]
pub(crate) enum NodeSet {
    Few(u8, [u32; INLINE]),
    Many(RoaringBitmap),
}

impl NodeSet {
    pub const EMPTY: Self = Self::Few(0, [0; INLINE]);

    #[inline]
    pub fn contains(&self, tree: Tree) -> bool {
        match self {
            Self::Few(len, trees) => trees[..usize::from(*len)].contains(&tree.0),
            Self::Many(bitmap) => bitmap.contains(tree.0),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Few(len, _) => usize::from(*len),
            Self::Many(bitmap) => bitmap.len() as usize,
        }
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Tree)) {
        match self {
            Self::Few(len, trees) => {
                trees[..usize::from(*len)].iter().for_each(|&t| visit(Tree(t)))
            }
            Self::Many(bitmap) => for_each_of(bitmap.iter(), |tree| visit(Tree(tree))),
        }
    }

    #[inline]
    pub fn for_each_in(&self, range: Range<Tree>, mut visit: impl FnMut(Tree)) {
        match self {
            Self::Many(bitmap) if bitmap.len() > 64 => {
                for_each_of(bitmap.range(range.start.0..range.end.0), |tree| visit(Tree(tree)));
            }
            _ => self.for_each(|tree| {
                if range.contains(&tree) {
                    visit(tree);
                }
            }),
        }
    }

    /// Visits the trees in `range` that `other` lacks.
    pub(crate) fn for_each_beyond(
        &self,
        other: Option<&Self>,
        range: Range<Tree>,
        mut visit: impl FnMut(Tree),
    ) {
        match (self, other) {
            (Self::Many(bitmap), Some(Self::Many(other))) => {
                Self::Many(bitmap - other).for_each_in(range, visit)
            }
            _ => self.for_each_in(range, |tree| {
                if !other.is_some_and(|other| other.contains(tree)) {
                    visit(tree);
                }
            }),
        }
    }

    /// The set of these trees, which are sorted.
    pub fn of(trees: &[u32]) -> Self {
        if trees.len() > INLINE {
            let bitmap = RoaringBitmap::from_sorted_iter(trees.iter().copied());
            return Self::Many(bitmap.expect("the trees are sorted"));
        }
        let mut few = [0; INLINE];
        few[..trees.len()].copy_from_slice(trees);
        Self::Few(trees.len() as u8, few)
    }

    /// The set as a bitmap, which it stays from then on.
    pub fn bitmap(&mut self) -> &mut RoaringBitmap {
        if let Self::Few(len, trees) = self {
            *self = Self::Many(trees[..usize::from(*len)].iter().collect());
        }
        match self {
            Self::Many(bitmap) => bitmap,
            Self::Few(..) => unreachable!("the set was just converted"),
        }
    }
}

/// Reads a bitmap in batches, which is several times faster than one member at a time.
#[inline]
pub(crate) fn for_each_of(mut members: roaring::bitmap::Iter<'_>, mut visit: impl FnMut(u32)) {
    let mut buffer = [0; 64];
    loop {
        let batch = members.next_many(&mut buffer);
        batch.iter().for_each(|&member| visit(member));
        if batch.len() < 64 {
            return;
        }
    }
}
