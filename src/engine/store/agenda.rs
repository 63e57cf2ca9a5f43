//! The order in which names pass on their new nodes.
//!
//! Names are numbered with subclasses first, and the agenda sweeps through them again and again.
//! So a name has heard from all its subclasses before it tells its superclasses, and it passes on
//! a few large sets instead of many small ones. Only ⊥ never waits, since it makes other work void.
//! What has to pass against that order takes a sweep for each step, so a long run sweeps both ways.

use crate::tbox::Name;

/// A set of names, as a bitmap with a second level that marks the words in use.
#[derive(Debug, Clone, Default)]
pub(crate) struct Agenda {
    words: Vec<u64>,
    used: Vec<u64>,
    cursor: usize,
    len: usize,
    /// The number of sweeps since it was last empty.
    sweeps: u32,
}

/// The bits of `word` from place `from % 64` up.
fn from(word: u64, from: usize) -> u64 {
    word & (u64::MAX << (from % 64))
}

impl Agenda {
    /// Up to this many sweeps go forward only, as that order makes the largest sets.
    const FORWARD_SWEEPS: u32 = 32;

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
            (self.cursor, self.sweeps) = (0, 0);
            return None;
        }
        if self.words[0] & 1 << Name::BOTTOM.0 != 0 {
            return Some(self.take(Name::BOTTOM.index()));
        }
        if self.is_backward() {
            return self.pop_backward();
        }
        let mut word = self.cursor / 64;
        let mut bits = from(self.words[word], self.cursor);
        if bits == 0 {
            word = self.used_word(word + 1).or_else(|| self.turn_round())?;
            if self.is_backward() {
                return self.pop_backward();
            }
            bits = self.words[word];
        }
        self.cursor = word * 64 + bits.trailing_zeros() as usize;
        Some(self.take(self.cursor))
    }

    #[inline]
    fn is_backward(&self) -> bool {
        self.sweeps > Self::FORWARD_SWEEPS && self.sweeps % 2 == 1
    }

    /// Begins the next sweep. Returns the first word in use.
    fn turn_round(&mut self) -> Option<usize> {
        self.sweeps = self.sweeps.wrapping_add(1);
        self.used_word(0)
    }

    /// The last name up to the cursor. If there is none, the next sweep goes forward from there.
    #[cold]
    fn pop_backward(&mut self) -> Option<Name> {
        let up_to = |word: u64, place: usize| word & (u64::MAX >> (63 - place % 64));
        let earlier = |word: usize| {
            let last = word.checked_sub(1)?;
            (0..=last / 64).rev().find_map(|group| {
                let bits = up_to(self.used[group], if group == last / 64 { last } else { 63 });
                Some(group * 64 + bits.checked_ilog2()? as usize)
            })
        };
        let word = self.cursor / 64;
        let here = up_to(self.words[word], self.cursor).checked_ilog2().map(|bit| (word, bit));
        let Some((word, bit)) =
            here.or_else(|| earlier(word).map(|at| (at, self.words[at].ilog2())))
        else {
            self.sweeps = self.sweeps.wrapping_add(1);
            return self.pop();
        };
        self.cursor = word * 64 + bit as usize;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_comes_out_once_and_a_long_run_goes_both_ways() {
        let (mut agenda, mut random) = (Agenda::default(), fastrand::Rng::with_seed(1));
        agenda.reserve(10_000);
        let mut waiting = std::collections::BTreeSet::new();
        for _ in 0..50_000 {
            let name = Name(random.u32(2..10_000));
            if waiting.len() < 20 && waiting.insert(name) {
                agenda.push(name);
            } else {
                assert!(waiting.remove(&agenda.pop().unwrap()));
            }
        }
        assert!(agenda.sweeps > Agenda::FORWARD_SWEEPS);
        let mut rest: Vec<Name> = std::iter::from_fn(|| agenda.pop()).collect();
        rest.sort_unstable();
        assert_eq!(rest, Vec::from_iter(waiting));
    }
}
