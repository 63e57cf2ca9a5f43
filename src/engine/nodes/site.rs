//! The names of nodes: a tree, and a word in it.

use crate::tbox::Letter;

/// One least functional model in the forest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tree(pub u32);

impl Tree {
    /// The model of ⊤.
    pub const TOP: Self = Self(0);

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn root(self) -> Site {
        Site { word: Word::EMPTY, tree: self }
    }
}

/// A role path as the paper's index: its letters are the digits 1 to |NR| in base |NR| + 1.
/// Numeric order puts shorter words first, as the blocking order ≺ must.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Word(u32);

impl Word {
    pub const EMPTY: Self = Self(0);
}

/// Where a node of a model is. Sets of nodes share the word and keep the trees in a bitmap.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Site {
    pub word: Word,
    pub tree: Tree,
}

/// The arithmetic of words, and of dealing trees out to shards.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Layout {
    /// |NR| + 1.
    pub base: u64,
    pub last_word: u32,
    pub run_bits: u32,
    pub shard_bits: u32,
}

impl Layout {
    /// The word of the child, or `None` if it does not fit and the child must be grafted.
    pub fn child(self, word: Word, letter: Letter) -> Option<Word> {
        let index = u64::from(word.0) * self.base + u64::from(letter.0) + 1;
        (index <= u64::from(self.last_word)).then_some(Word(index as u32))
    }

    /// The word of the parent and the last letter, or `None` for a root.
    pub fn parent(self, word: Word) -> Option<(Word, Letter)> {
        let index = u64::from(word.0);
        (index > 0)
            .then(|| (Word((index / self.base) as u32), Letter((index % self.base) as u32 - 1)))
    }

    #[inline]
    pub fn shard(self, tree: Tree) -> usize {
        (tree.index() >> self.run_bits) & ((1 << self.shard_bits) - 1)
    }

    /// The place of a tree among those of its shard.
    #[inline]
    pub fn local(self, tree: Tree) -> usize {
        let run = tree.index() >> (self.run_bits + self.shard_bits);
        (run << self.run_bits) | (tree.index() & ((1 << self.run_bits) - 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_the_papers_indices_until_they_overflow() {
        let layout = Layout { base: 301, last_word: u32::MAX, ..Layout::default() };
        let mut word = Word::EMPTY;
        for _ in 0..3 {
            let child = layout.child(word, Letter(299)).unwrap();
            assert_eq!(layout.parent(child), Some((word, Letter(299))));
            word = child;
        }
        assert_eq!(word, Word(301 * 301 * 301 - 1));
        assert_eq!(layout.child(word, Letter(0)), None);
        assert_eq!(layout.parent(Word::EMPTY), None);
    }
}
