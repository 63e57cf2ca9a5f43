//! Sets of contexts, one for each name, which pass on their new members in turns as a shard's do.

use crate::engine::nodes::site::Word;
use crate::engine::store::gain::Gain;
use crate::engine::store::sets::Sets;
use crate::engine::{NodeSet, Settings, Tree};
use crate::tbox::Name;

pub(super) struct Turns {
    sets: Sets,
    /// The new members of the set whose turn it is.
    pub gain: Gain,
    pub list: Vec<u32>,
    settings: Settings,
    /// The number of contexts that were offered so far.
    pub effort: u64,
    pub facts: u64,
}

impl Turns {
    pub fn new(names: usize, contexts: usize, settings: Settings) -> Self {
        let (mut sets, mut gain) = (Sets::default(), Gain::default());
        sets.reserve(names, Name::TOP..Name::TOP);
        gain.reserve(contexts);
        Self { sets, gain, list: Vec::new(), settings, effort: 0, facts: 0 }
    }

    #[inline]
    pub fn set(&self, name: Name) -> Option<&NodeSet> {
        self.sets.nodes(name, Word::EMPTY)
    }

    #[inline]
    pub fn has(&self, context: u32, name: Name) -> bool {
        self.set(name).is_some_and(|set| set.contains(Tree(context)))
    }

    pub fn offer(&mut self, name: Name, contexts: &[u32]) {
        if !contexts.is_empty() {
            self.effort += contexts.len() as u64;
            let span = self.sets.offers.store(contexts);
            self.sets.offer_span(name, Word::EMPTY, span);
        }
    }

    /// The next name that has new contexts.
    pub fn next(&mut self) -> Option<Name> {
        loop {
            let (name, _) = self.sets.take_turn(&mut self.gain, self.settings)?;
            self.list.clear();
            self.gain.for_each(|context| self.list.push(context.0));
            self.facts += self.list.len() as u64;
            if !self.list.is_empty() {
                return Some(name);
            }
        }
    }

    /// Appends the new contexts that are in the set of `other` too.
    pub fn meet(&self, other: Name, both: &mut Vec<u32>) {
        let many = self.set(other).and_then(|other| self.gain.meet(other, both));
        both.extend(many.into_iter().flatten());
    }

    pub fn bytes(&self) -> usize {
        self.sets.bytes() + self.gain.bytes()
    }
}
