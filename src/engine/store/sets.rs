//! The node set of each name, the offers that wait to join it, and whose turn is next.

use std::collections::VecDeque;
use std::ops::Range;

use roaring::RoaringBitmap;
use rustc_hash::FxHashMap;

use super::agenda::Agenda;
use super::gain::Gain;
use super::offers::{Offers, Queue, Span};
use crate::engine::nodes::site::Word;
use crate::engine::{NodeSet, Query, Settings};
use crate::tbox::Name;

/// One name at one word.
#[derive(Debug, Clone)]
struct Slot {
    name: Name,
    word: Word,
    nodes: NodeSet,
    /// Offered trees, which may repeat or be known. The slot is on the agenda while it has any.
    offers: Queue,
    bulk: Option<Box<RoaringBitmap>>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Sets {
    slots: Vec<Slot>,
    /// For each name, one more than the place of its slot at the empty word, or 0.
    root_slots: Vec<u32>,
    deep_slots: FxHashMap<(Name, Word), u32>,
    pub offers: Offers,
    agenda: Agenda,
    deep_agenda: VecDeque<usize>,
    /// The names of the form `∀r.⊥`, and those of them that have offers. Each implies every other
    /// restriction on its role, so it waits until nothing else is to do and then goes out in bulk.
    late_names: Range<Name>,
    late: Vec<Name>,
    /// The number of names that the late ones on the agenda will wake.
    pub burst: usize,
    set_bytes: usize,
}

impl Sets {
    /// Empties the sets, in time proportional to what they hold.
    pub fn clear(&mut self) {
        self.slots.drain(..).for_each(|slot| self.root_slots[slot.name.index()] = 0);
        while self.agenda.pop().is_some() {}
        self.deep_slots.clear();
        self.deep_agenda.clear();
        self.late.clear();
        self.offers.clear();
        (self.burst, self.set_bytes) = (0, 0);
    }

    pub fn reserve(&mut self, names: usize, late_names: Range<Name>) {
        if self.root_slots.is_empty() {
            // Zeroed pages cost nothing until they are touched. The slack is for later queries.
            self.root_slots = vec![0; names + 64];
        } else if self.root_slots.len() < names {
            self.root_slots.resize(names, 0);
        }
        self.late_names = late_names;
        self.agenda.reserve(names);
    }

    #[inline]
    pub fn nodes(&self, name: Name, word: Word) -> Option<&NodeSet> {
        let place = match word {
            Word::EMPTY => *self.root_slots.get(name.index())?,
            _ => *self.deep_slots.get(&(name, word))?,
        };
        (place as usize).checked_sub(1).map(|place| &self.slots[place].nodes)
    }

    pub fn root_sets(&self) -> impl Iterator<Item = (Name, &NodeSet)> {
        let slots = self.slots.iter().filter(|slot| slot.word == Word::EMPTY);
        slots.map(|slot| (slot.name, &slot.nodes))
    }

    pub fn load(&self) -> usize {
        self.agenda.len() + self.deep_agenda.len() + self.burst
    }

    /// Puts the names that waited on the agenda.
    pub fn release_late(&mut self, query: &Query<'_>) {
        for name in self.late.drain(..) {
            self.agenda.push(name);
            self.burst += query.subs(name).len() + query.ands(name).len();
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.slots)
            + size_of_val(&*self.root_slots)
            + self.deep_slots.capacity() * 13
            + self.set_bytes
            + self.offers.bytes()
    }

    /// The slot of a name, put on the agenda. The caller must offer it something.
    #[inline]
    fn open(&mut self, name: Name, word: Word) -> usize {
        let known = match word {
            Word::EMPTY => &mut self.root_slots[name.index()],
            _ => self.deep_slots.entry((name, word)).or_default(),
        };
        if *known == 0 {
            let offers = Queue::default();
            self.slots.push(Slot { name, word, nodes: NodeSet::EMPTY, offers, bulk: None });
            *known = u32::try_from(self.slots.len()).expect("more than 2^32 node sets");
        }
        let place = *known as usize - 1;
        if self.slots[place].offers.is_empty() && self.slots[place].bulk.is_none() {
            match word {
                Word::EMPTY if self.late_names.contains(&name) => self.late.push(name),
                Word::EMPTY => self.agenda.push(name),
                _ => self.deep_agenda.push_back(place),
            }
        }
        place
    }

    #[inline]
    pub fn offer_span(&mut self, name: Name, word: Word, span: Span) {
        let place = self.open(name, word);
        self.offers.push(&mut self.slots[place].offers, span);
    }

    /// The bitmap that collects large offers to a name. The caller must add to it.
    #[inline]
    pub fn bulk(&mut self, name: Name, word: Word) -> &mut RoaringBitmap {
        let place = self.open(name, word);
        self.slots[place].bulk.get_or_insert_default()
    }

    /// Offers the roots that have `premise` to each of `names`.
    pub fn offer_all(
        &mut self,
        premise: Name,
        names: impl Iterator<Item = Name>,
        dense: usize,
        scratch: &mut Vec<u32>,
    ) {
        match self.nodes(premise, Word::EMPTY) {
            Some(NodeSet::Many(roots)) if roots.len() as usize >= dense => {
                let roots = roots.clone();
                names.for_each(|name| *self.bulk(name, Word::EMPTY) |= &roots);
            }
            Some(roots) if roots.len() > 0 => {
                scratch.clear();
                roots.for_each(|tree| scratch.push(tree.0));
                let span = self.offers.store(scratch);
                names.for_each(|name| self.offer_span(name, Word::EMPTY, span));
            }
            _ => {}
        }
    }

    /// Adds the offers of the next name to its set, and leaves the new nodes in `gain`.
    #[inline]
    pub fn take_turn(&mut self, gain: &mut Gain, settings: Settings) -> Option<(Name, Word)> {
        gain.clear();
        let place = match self.agenda.pop() {
            Some(name) => self.root_slots[name.index()] as usize - 1,
            None if self.deep_agenda.is_empty() => {
                if self.late.is_empty() {
                    self.offers.clear();
                }
                return None;
            }
            None => self.deep_agenda.pop_front()?,
        };
        let slot = &mut self.slots[place];
        debug_assert!(!slot.offers.is_empty() || slot.bulk.is_some(), "a turn needs an offer");
        self.offers.drain(&mut slot.offers, |trees| gain.extend(trees));
        let bulk = slot.bulk.take().map(|bulk| *bulk);
        self.set_bytes += gain.settle(&mut slot.nodes, bulk, settings);
        Some((slot.name, slot.word))
    }
}
