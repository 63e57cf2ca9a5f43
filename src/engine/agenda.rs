//! The order in which names pass on their new nodes.
//!
//! Names are ranked with subclasses first, and the agenda sweeps through the ranks again and again.
//! So a name has heard from all its subclasses before it tells its superclasses, and it passes on
//! a few large sets instead of many small ones.

/// A set of ranks, as a bitmap with a second level that marks the words in use.
#[derive(Debug, Clone, Default)]
pub(super) struct Agenda {
    words: Vec<u64>,
    used: Vec<u64>,
    cursor: usize,
    len: usize,
}

/// The bits of `word` from place `from % 64` up.
fn from(word: u64, from: usize) -> u64 {
    word & (u64::MAX << (from % 64))
}

impl Agenda {
    pub fn reserve(&mut self, ranks: usize) {
        if self.words.len() <= ranks / 64 {
            self.words.resize(ranks / 64 + 1, 0);
            self.used.resize(self.words.len() / 64 + 1, 0);
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds a rank that is not on the agenda.
    #[inline]
    pub fn push(&mut self, rank: usize) {
        self.words[rank / 64] |= 1 << (rank % 64);
        self.used[rank / 4096] |= 1 << (rank / 64 % 64);
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        if self.len == 0 {
            self.cursor = 0;
            return None;
        }
        let mut word = self.cursor / 64;
        let mut bits = from(self.words[word], self.cursor);
        if bits == 0 {
            word = self.used_word(word + 1).or_else(|| self.used_word(0))?;
            bits = self.words[word];
        }
        self.cursor = word * 64 + bits.trailing_zeros() as usize;
        self.words[word] &= !(1 << (self.cursor % 64));
        if self.words[word] == 0 {
            self.used[word / 64] &= !(1 << (word % 64));
        }
        self.len -= 1;
        Some(self.cursor)
    }

    /// The first word in use from `start` on.
    fn used_word(&self, start: usize) -> Option<usize> {
        let first = start / 64;
        (first..self.used.len()).find_map(|group| {
            let bits = from(self.used[group], if group == first { start } else { 0 });
            (bits != 0).then(|| group * 64 + bits.trailing_zeros() as usize)
        })
    }
}
