//! The order in which names pass on their new nodes.
//!
//! Names are numbered with subclasses first, and the agenda sweeps through them again and again.
//! So a name has heard from all its subclasses before it tells its superclasses, and it passes on
//! a few large sets instead of many small ones. Only ⊥ never waits, since it makes other work void.

use crate::tbox::Name;

/// A set of names, as a bitmap with a second level that marks the words in use.
#[derive(Debug, Clone, Default)]
pub(crate) struct Agenda {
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
    pub fn reserve(&mut self, names: usize) {
        if self.words.len() <= names / 64 {
            self.words.resize(names / 64 + 1, 0);
            self.used.resize(self.words.len() / 64 + 1, 0);
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds a name that is not on the agenda.
    #[inline]
    pub fn push(&mut self, name: Name) {
        let place = name.index();
        debug_assert_eq!(self.words[place / 64] >> (place % 64) & 1, 0, "it is on the agenda");
        self.words[place / 64] |= 1 << (place % 64);
        self.used[place / 4096] |= 1 << (place / 64 % 64);
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Name> {
        if self.len == 0 {
            self.cursor = 0;
            return None;
        }
        if self.words[0] & 1 << Name::BOTTOM.0 != 0 {
            return Some(self.take(Name::BOTTOM.index()));
        }
        let mut word = self.cursor / 64;
        let mut bits = from(self.words[word], self.cursor);
        if bits == 0 {
            word = self.used_word(word + 1).or_else(|| self.used_word(0))?;
            bits = self.words[word];
        }
        self.cursor = word * 64 + bits.trailing_zeros() as usize;
        Some(self.take(self.cursor))
    }

    #[inline]
    fn take(&mut self, place: usize) -> Name {
        let word = place / 64;
        self.words[word] &= !(1 << (place % 64));
        if self.words[word] == 0 {
            self.used[word / 64] &= !(1 << (word % 64));
        }
        self.len -= 1;
        Name(place as u32)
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
