//! The node sets of one share of the trees, and the offers that wait to join them.
//!
//! Only lifting to the parent of a grafted child can cross from one tree to another, so shards run
//! the rules side by side and exchange those few facts afterwards.

use std::collections::VecDeque;
use std::ops::Range;

use roaring::RoaringBitmap;
use rustc_hash::FxHashMap;

use super::agenda::Agenda;
use super::gain::Gain;
use super::lists::{List, Lists};
use super::node::{Layout, Word};
use super::offers::{Offers, Queue, Span};
use super::pushed::Pushed;
use super::seeds::Seeds;
use super::{Node, NodeSet, Query, Tree};
use crate::tbox::{Letter, Name, Origin};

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

/// What a root needs in order to stand in for grafted children.
#[derive(Debug, Clone, Copy, Default)]
struct Root {
    /// Its names that occur as A in some `∀r.A ⊑ B`.
    liftable: List,
    /// The children that it blocks, or once did, each as a letter and a parent.
    blocks: List,
}

/// The `letter`-child of `parent` is now blocked by the root of `blocker`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub blocker: Tree,
    pub letter: Letter,
    pub parent: Node,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Shard {
    pub number: usize,
    pub layout: Layout,
    slots: Vec<Slot>,
    /// For each name, one more than the place of its slot at the empty word, or 0.
    root_slots: Vec<u32>,
    deep_slots: FxHashMap<(Name, Word), u32>,
    offers: Offers,
    agenda: Agenda,
    deep_agenda: VecDeque<usize>,
    /// The names of the form `∀r.⊥`, and those of them that have offers. Each implies every other
    /// restriction on its role, so it waits until nothing else is to do and then goes out in bulk.
    late_names: Range<Name>,
    late: Vec<Name>,
    /// The number of names that the late ones on the agenda will wake.
    burst: usize,
    roots: Vec<Root>,
    liftable: Lists<Name, 6>,
    blocks: Lists<(Letter, Node), 2>,

    gain: Gain,
    word: Word,
    /// Where the gain is among the offers, once it has been offered.
    span: Option<Span>,
    /// For each letter, the parents of the children that the gain blocks, if a rule wants them.
    parents: Vec<Option<Vec<Node>>>,
    spare: Vec<Vec<Node>>,
    lifting: Vec<Letter>,
    lifted: Vec<Name>,
    scratch: Vec<u32>,

    pub pushed: Pushed,
    pub links: Vec<Link>,
    /// Offers from other shards, and for each shard the offers to it.
    pub inbox: Vec<(Name, Node)>,
    pub outboxes: Vec<Vec<(Name, Node)>>,
    /// Lifted names that the root of ⊤ has gained.
    pub universal: Vec<Name>,
    /// Every new fact, if children expand in place.
    pub log: Vec<(Node, Name)>,

    pub facts: u64,
    /// Roughly the number of elementary steps so far.
    pub effort: u64,
    set_bytes: usize,
}

/// Setting up and reading.
impl Shard {
    /// Empties the shard, in time proportional to what it holds.
    pub fn reset(&mut self, number: usize, layout: Layout) {
        (self.number, self.layout) = (number, layout);
        self.slots.drain(..).for_each(|slot| self.root_slots[slot.name.index()] = 0);
        while self.agenda.pop().is_some() {}
        self.deep_slots.clear();
        self.deep_agenda.clear();
        self.late.clear();
        self.burst = 0;
        self.offers.clear();
        self.roots.clear();
        self.liftable.clear();
        self.blocks.clear();
        self.gain.reset();
        self.pushed.clear();
        self.links.clear();
        self.inbox.clear();
        self.outboxes.clear();
        self.outboxes.resize(1 << layout.shard_bits, Vec::new());
        self.universal.clear();
        self.log.clear();
        (self.facts, self.effort, self.set_bytes) = (0, 0, 0);
    }

    /// Makes room for the names and letters of `query`.
    pub fn reserve(&mut self, query: &Query<'_>) {
        if self.root_slots.is_empty() {
            self.root_slots = vec![0; query.name_count() + 64];
        } else if self.root_slots.len() < query.name_count() {
            self.root_slots.resize(query.name_count(), 0);
        }
        self.late_names = query.program.childless.clone();
        self.agenda.reserve(query.name_count());
        self.parents.resize(query.letter_count().max(self.parents.len()), None);
    }

    /// Takes on those of the new trees that fall to this shard, and gives their roots their names.
    pub fn adopt(&mut self, seeds: &Seeds, first: usize, universal: &[Name]) {
        self.gain.reserve(seeds.len());
        let trees = self.own(first..seeds.len());
        self.roots.resize(self.roots.len() + trees.clone().count(), Root::default());
        for tree in trees {
            seeds.seed(tree).iter().for_each(|&name| self.offer(name, tree.root()));
        }
        self.offer_roots(universal, first..seeds.len());
    }

    fn own(&self, trees: Range<usize>) -> impl Iterator<Item = Tree> + Clone + use<> {
        let (layout, number) = (self.layout, self.number);
        trees.map(|tree| Tree(tree as u32)).filter(move |&tree| layout.shard(tree) == number)
    }

    /// Offers `names` to those of these roots that are in this shard.
    pub fn offer_roots(&mut self, names: &[Name], trees: Range<usize>) {
        if !names.is_empty() {
            self.send(names, self.own(trees).map(Tree::root));
        }
    }

    pub fn tree_count(&self) -> usize {
        self.roots.len()
    }

    #[inline]
    fn find(&self, name: Name, word: Word) -> Option<usize> {
        let place = match word {
            Word::EMPTY => *self.root_slots.get(name.index())?,
            _ => *self.deep_slots.get(&(name, word))?,
        };
        (place as usize).checked_sub(1)
    }

    #[inline]
    pub fn nodes(&self, name: Name, word: Word) -> Option<&NodeSet> {
        self.find(name, word).map(|place| &self.slots[place].nodes)
    }

    /// Each name with its roots.
    pub fn root_sets(&self) -> impl Iterator<Item = (Name, &NodeSet)> {
        let slots = self.slots.iter().filter(|slot| slot.word == Word::EMPTY);
        slots.map(|slot| (slot.name, &slot.nodes))
    }

    /// Visits the parents of the children that this root blocks or once blocked.
    pub fn for_each_parent(&self, tree: Tree, mut visit: impl FnMut(Letter, Node)) {
        let blocks = self.roots[self.layout.local(tree)].blocks;
        self.blocks.for_each(blocks, |(letter, parent)| visit(letter, parent));
    }

    /// A measure of the work that waits for the rules.
    pub fn load(&self) -> usize {
        self.agenda.len()
            + self.deep_agenda.len()
            + self.links.len()
            + self.inbox.len()
            + self.burst
    }

    /// Puts the names that waited on the agenda.
    pub fn release_late(&mut self, query: &Query<'_>) {
        for name in self.late.drain(..) {
            self.agenda.push(name);
            self.burst += query.subs(name).len() + query.ands(name).len();
        }
    }

    pub fn bytes(&self) -> usize {
        let lists = self.offers.bytes() + self.liftable.bytes() + self.blocks.bytes();
        let mail =
            self.inbox.len() + self.log.len() + self.outboxes.iter().map(Vec::len).sum::<usize>();
        size_of_val(&*self.slots)
            + size_of_val(&*self.root_slots)
            + size_of_val(&*self.roots)
            + self.deep_slots.capacity() * 13
            + mail * size_of::<(Name, Node)>()
            + self.set_bytes
            + self.pushed.bytes()
            + lists
    }
}

/// Offers.
impl Shard {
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
    fn offer_span(&mut self, name: Name, word: Word, span: Span) {
        let place = self.open(name, word);
        self.offers.push(&mut self.slots[place].offers, span);
    }

    #[inline]
    pub fn offer(&mut self, name: Name, node: Node) {
        let span = self.offers.store(&[node.tree.0]);
        self.offer_span(name, node.word, span);
    }

    /// Offers each of `names` to nodes of any shard.
    #[inline]
    fn send(&mut self, names: &[Name], nodes: impl Iterator<Item = Node>) {
        self.scratch.clear();
        for node in nodes {
            let shard = self.layout.shard(node.tree);
            if shard != self.number {
                self.outboxes[shard].extend(names.iter().map(|&name| (name, node)));
            } else if node.word == Word::EMPTY {
                self.scratch.push(node.tree.0);
            } else {
                names.iter().for_each(|&name| self.offer(name, node));
            }
        }
        if !self.scratch.is_empty() {
            let span = self.offers.store(&self.scratch);
            names.iter().for_each(|&name| self.offer_span(name, Word::EMPTY, span));
        }
    }

    #[inline]
    fn offer_gain_at(&mut self, name: Name, word: Word) {
        if self.gain.dense.is_none() {
            let span = *self.span.get_or_insert_with(|| self.offers.store(self.gain.list()));
            return self.offer_span(name, word, span);
        }
        let place = self.open(name, word);
        if let Some(dense) = &self.gain.dense {
            **self.slots[place].bulk.get_or_insert_default() |= dense;
        }
    }

    #[inline]
    pub fn offer_gain(&mut self, name: Name) {
        self.offer_gain_at(name, self.word);
    }

    #[inline]
    pub fn offer_meet(&mut self, query: &Query<'_>, other: Name, name: Name) {
        if let Some(other) = self.find(other, self.word) {
            self.offer_meet_with(query, other, name);
        }
    }

    fn offer_meet_with(&mut self, query: &Query<'_>, other: usize, name: Name) {
        self.effort += 1;
        self.scratch.clear();
        if let Some(both) = self.gain.meet(&self.slots[other].nodes, &mut self.scratch) {
            if both.len() as usize >= query.settings.dense_gain() {
                let place = self.open(name, self.word);
                **self.slots[place].bulk.get_or_insert_default() |= both;
                return;
            }
            self.scratch.extend(both);
        }
        if !self.scratch.is_empty() {
            let span = self.offers.store(&self.scratch);
            self.offer_span(name, self.word, span);
        }
    }

    #[inline]
    pub fn offer_children(&mut self, letter: Letter, name: Name) {
        self.pushed.push_gain(&self.gain, self.word, letter, name);
    }

    #[inline]
    pub fn offer_parents(&mut self, letter: Letter, name: Name) {
        if let Some((word, last)) = self.layout.parent(self.word) {
            if last == letter {
                self.offer_gain_at(name, word);
            }
        } else if let Some(parents) = self.parents[letter.index()].take() {
            self.send(&[name], parents.iter().copied());
            self.parents[letter.index()] = Some(parents);
        }
    }

    /// Takes in the offers of other shards and the new links. A link joins `∀r.A ⊑ B` with the
    /// names that its blocker already has; the rules do the same for those that it gains later.
    pub fn receive(&mut self, query: &Query<'_>) {
        self.burst = 0;
        let mut inbox = std::mem::take(&mut self.inbox);
        for run in inbox.chunk_by(|one, other| one.0 == other.0) {
            self.send(&[run[0].0], run.iter().map(|offer| offer.1));
        }
        inbox.clear();
        self.inbox = inbox;

        let mut links = std::mem::take(&mut self.links);
        links.sort_unstable_by_key(|link| {
            u64::from(link.blocker.0) << 32 | u64::from(link.letter.0)
        });
        let mut lifted = std::mem::take(&mut self.lifted);
        for group in links.chunk_by(|a, b| (a.blocker, a.letter) == (b.blocker, b.letter)) {
            let Link { blocker, letter, .. } = group[0];
            let root = &mut self.roots[self.layout.local(blocker)];
            group.iter().for_each(|link| self.blocks.push(&mut root.blocks, (letter, link.parent)));
            lifted.clear();
            self.liftable.for_each(root.liftable, |name| {
                let rules = query.lifts(name).iter().filter(|rule| rule.0 == letter);
                lifted.extend(rules.map(|rule| rule.1));
            });
            if !lifted.is_empty() {
                self.send(&lifted, group.iter().map(|link| link.parent));
            }
        }
        links.clear();
        (self.links, self.lifted) = (links, lifted);
    }
}

/// Turns.
impl Shard {
    /// Finds the next name that was offered new nodes, adds them to its set and makes them the gain.
    pub fn next_gain(&mut self, query: &Query<'_>) -> Option<Name> {
        (self.span, self.pushed.current) = (None, None);
        for letter in self.lifting.drain(..) {
            self.spare.extend(self.parents[letter.index()].take());
        }
        loop {
            self.gain.clear();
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
            self.offers.drain(&mut slot.offers, |trees| self.gain.extend(trees));
            let bulk = slot.bulk.take().map(|bulk| *bulk);
            self.set_bytes += self.gain.settle(&mut slot.nodes, bulk, query.settings);
            let count = self.gain.len() as u64;
            self.effort += 4 + count.min(1024);
            if count > 0 {
                self.facts += count;
                self.word = slot.word;
                let name = slot.name;
                self.record(query, name);
                return Some(name);
            }
        }
    }

    #[inline]
    fn record(&mut self, query: &Query<'_>, name: Name) {
        if !query.settings.global_caching {
            self.gain.for_each(|tree| self.log.push((Node { word: self.word, tree }, name)));
        }
        if self.word != Word::EMPTY {
            return;
        }
        if name == Name::BOTTOM {
            self.gain.bury();
        }
        if self.number == 0
            && self.gain.contains(Tree::TOP.0)
            && matches!(query.program.names.origins.get(name.index()), Some(Origin::Lifted(_)))
        {
            self.universal.push(name);
        }
        if query.lifts(name).is_empty() {
            return;
        }
        for &(letter, _) in query.lifts(name) {
            let parents = self.parents[letter.index()].insert(self.spare.pop().unwrap_or_default());
            parents.clear();
            self.lifting.push(letter);
        }
        self.gain.for_each(|tree| {
            let root = &mut self.roots[self.layout.local(tree)];
            self.liftable.push(&mut root.liftable, name);
            self.blocks.for_each(root.blocks, |(letter, parent)| {
                if let Some(parents) = &mut self.parents[letter.index()] {
                    parents.push(parent);
                }
            });
        });
    }
}

/// Whether a node of some shard has a name.
#[inline]
pub(super) fn has(shards: &[Shard], node: Node, name: Name) -> bool {
    let shard = &shards[shards[0].layout.shard(node.tree)];
    name == Name::TOP || shard.nodes(name, node.word).is_some_and(|nodes| nodes.contains(node.tree))
}
