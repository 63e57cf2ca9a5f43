//! One share of the trees: it takes the names in turns, and carries out what the rules derive.
//!
//! Only lifting to a parent can cross from one tree to another, so shards run the rules side by
//! side and exchange those facts afterwards.

use std::ops::Range;

use super::gain::Gain;
use super::holders::{Hold, Holder, Holders};
use super::links::{Link, Links};
use super::offers::Span;
use super::pushed::Pushed;
use super::report::Report;
use super::sets::Sets;
use crate::engine::nodes::learned::Learned;
use crate::engine::nodes::seeds::Seeds;
use crate::engine::nodes::site::{Layout, Word};
use crate::engine::{NodeSet, Query, Site, Tree};
use crate::tbox::{Arrow, Letter, Name, Origin};

/// Offers from other shards, and for each shard the offers to it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Mail {
    pub inbox: Vec<(Name, Site)>,
    pub outboxes: Vec<Vec<(Name, Site)>>,
    /// The rules `A ⊑ B` that it has learned, and those of all shards that it has yet to apply.
    pub learned: Vec<(Name, Name)>,
    pub rules: Vec<(Name, Name)>,
}

/// The seeds of a forest, with what is needed to read them.
#[derive(Clone, Copy)]
pub(crate) struct Planted<'a> {
    pub query: &'a Query<'a>,
    pub seeds: &'a Seeds,
    pub learned: &'a Learned,
}

/// The new nodes of the name whose turn it is.
#[derive(Debug, Clone, Default)]
struct Turn {
    gain: Gain,
    word: Word,
    /// Where the gain is among the offers, once it has been offered.
    span: Option<Span>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Shard {
    pub number: usize,
    pub layout: Layout,
    sets: Sets,
    turn: Turn,
    scratch: Vec<u32>,
    pub links: Links,
    pub pushed: Pushed,
    pub mail: Mail,
    pub holders: Holders,
    pub report: Report,
    pub facts: u64,
    /// Roughly the number of elementary steps so far.
    pub effort: u64,
}

/// Setting up and reading.
impl Shard {
    /// Empties the shard, in time proportional to what it holds.
    pub fn reset(&mut self, number: usize, layout: Layout) {
        (self.number, self.layout) = (number, layout);
        self.sets.clear();
        self.links.clear();
        self.turn.gain.reset();
        self.pushed.clear();
        self.mail.inbox.clear();
        self.mail.outboxes.clear();
        self.mail.outboxes.resize(1 << layout.shard_bits, Vec::new());
        self.mail.learned.clear();
        self.mail.rules.clear();
        (self.holders, self.report) = Default::default();
        (self.facts, self.effort) = (0, 0);
    }

    /// Makes room for the names and letters of `query`.
    pub fn reserve(&mut self, query: &Query<'_>, learned: &Learned) {
        self.sets.reserve(learned.name_count(), query.program.childless.clone());
        self.links.reserve(query.letter_count());
    }

    /// Takes on those of the new trees that fall to this shard, and gives their roots their names.
    pub fn adopt(&mut self, planted: Planted<'_>, first: usize, universal: &[Name]) {
        let Planted { query, seeds, learned } = planted;
        self.turn.gain.reserve(seeds.len());
        let trees = self.own(first..seeds.len());
        self.links.add_roots(trees.clone().count());
        if query.is_owl() {
            self.reserve(query, learned);
            self.holders.add_roots(trees.clone().count());
            let is_nominal = |&tree: &Tree| seeds.sole(tree).is_some_and(|n| query.is_nominal(n));
            for tree in trees.clone().filter(is_nominal) {
                self.report.nominals.get_or_insert(NodeSet::EMPTY).bitmap().insert(tree.0);
            }
        }
        for tree in trees {
            seeds.seed(tree).iter().for_each(|&name| self.offer(name, tree.root()));
        }
        self.offer_roots(planted, universal, first..seeds.len());
    }

    fn own(&self, trees: Range<usize>) -> impl Iterator<Item = Tree> + Clone + use<> {
        let (layout, number) = (self.layout, self.number);
        trees.map(|tree| Tree(tree as u32)).filter(move |&tree| layout.shard(tree) == number)
    }

    /// Offers `names` to those of these roots that are in this shard and are no data values.
    pub fn offer_roots(&mut self, planted: Planted<'_>, names: &[Name], trees: Range<usize>) {
        let Planted { query, seeds, learned } = planted;
        let has_values = !query.meanings().ranges.is_empty();
        let is_object = |&tree: &Tree| {
            !has_values || !seeds.seed(tree).iter().any(|&name| learned.is_range(query, name))
        };
        if !names.is_empty() {
            self.send(names, self.own(trees).filter(is_object).map(Tree::root));
        }
    }

    pub fn tree_count(&self) -> usize {
        self.links.root_count()
    }

    #[inline]
    pub fn nodes(&self, name: Name, word: Word) -> Option<&NodeSet> {
        self.sets.nodes(name, word)
    }

    #[inline]
    pub fn roots(&self, name: Name) -> Option<&NodeSet> {
        self.nodes(name, Word::EMPTY)
    }

    /// Each name with its roots.
    pub fn root_sets(&self) -> impl Iterator<Item = (Name, &NodeSet)> {
        self.sets.root_sets()
    }

    /// Visits the parents of the children that this root blocks or once blocked.
    pub fn for_each_parent(&self, tree: Tree, visit: impl FnMut(Letter, Site)) {
        self.links.for_each_parent(self.layout.local(tree), visit);
    }

    /// A measure of the work that waits for the rules.
    pub fn load(&self) -> usize {
        let mail = self.mail.inbox.len() + self.mail.rules.len();
        self.sets.load() + self.links.new.len() + self.holders.new.len() + mail
    }

    pub fn release_late(&mut self, query: &Query<'_>) {
        self.sets.release_late(query);
    }

    pub fn bytes(&self) -> usize {
        let Mail { inbox, outboxes, learned, rules } = &self.mail;
        let mail = inbox.capacity()
            + learned.len()
            + rules.len()
            + outboxes.iter().map(Vec::capacity).sum::<usize>();
        mail * size_of::<(Name, Site)>()
            + self.sets.bytes()
            + self.turn.gain.bytes()
            + self.links.bytes()
            + self.pushed.bytes()
            + self.holders.bytes()
            + self.report.bytes()
    }
}

/// Offers.
impl Shard {
    #[inline]
    pub fn offer(&mut self, name: Name, node: Site) {
        debug_assert_eq!(self.layout.shard(node.tree), self.number, "the node is another shard's");
        let span = self.sets.offers.store(&[node.tree.0]);
        self.sets.offer_span(name, node.word, span);
    }

    /// Offers each of `names` to nodes of any shard.
    #[inline]
    fn send(&mut self, names: &[Name], nodes: impl Iterator<Item = Site>) {
        self.scratch.clear();
        for node in nodes {
            let shard = self.layout.shard(node.tree);
            if shard != self.number {
                self.mail.outboxes[shard].extend(names.iter().map(|&name| (name, node)));
            } else if node.word == Word::EMPTY {
                self.scratch.push(node.tree.0);
            } else {
                names.iter().for_each(|&name| self.offer(name, node));
            }
        }
        self.offer_scratch(names, Word::EMPTY);
    }

    #[inline]
    fn offer_scratch(&mut self, names: &[Name], word: Word) {
        if !self.scratch.is_empty() {
            let span = self.sets.offers.store(&self.scratch);
            names.iter().for_each(|&name| self.sets.offer_span(name, word, span));
        }
    }

    #[inline]
    fn offer_gain_at(&mut self, name: Name, word: Word) {
        let Turn { gain, span, .. } = &mut self.turn;
        match &gain.dense {
            Some(dense) => *self.sets.bulk(name, word) |= dense,
            None => {
                let span = *span.get_or_insert_with(|| self.sets.offers.store(gain.list()));
                self.sets.offer_span(name, word, span);
            }
        }
    }

    #[inline]
    pub fn offer_gain(&mut self, name: Name) {
        self.offer_gain_at(name, self.turn.word);
    }

    #[inline]
    pub fn offer_meet(&mut self, query: &Query<'_>, other: Name, name: Name) {
        if self.sets.nodes(other, self.turn.word).is_some() {
            self.offer_meet_with(query, other, name);
        }
    }

    fn offer_meet_with(&mut self, query: &Query<'_>, other: Name, name: Name) {
        let Turn { gain, word, .. } = &self.turn;
        let Some(other) = self.sets.nodes(other, *word) else { return };
        self.effort += 1;
        self.scratch.clear();
        if let Some(both) = gain.meet(other, &mut self.scratch) {
            if both.len() as usize >= query.settings.dense_gain() {
                *self.sets.bulk(name, *word) |= both;
                return;
            }
            self.scratch.extend(both);
        }
        self.offer_scratch(&[name], *word);
    }

    #[inline]
    pub fn offer_children(&mut self, letter: Letter, name: Name) {
        self.pushed.push_gain(&self.turn.gain, self.turn.word, letter, name);
    }

    #[inline]
    pub fn offer_parents(&mut self, letter: Letter, name: Name) {
        if let Some((word, last)) = self.layout.parent(self.turn.word) {
            if last == letter {
                self.offer_gain_at(name, word);
            }
        } else if let Some(parents) = self.links.parents[letter.index()].take() {
            self.send(&[name], parents.iter().copied());
            self.links.parents[letter.index()] = Some(parents);
        }
    }

    #[inline]
    pub fn offer_holders(&mut self, query: &Query<'_>, along: Arrow, name: Name) {
        let gathered = std::mem::take(&mut self.holders.gathered);
        let reached = gathered.iter().filter(|&&(arrow, _)| query.implies(arrow, along));
        self.send_up(&[name], reached.map(|&(_, holder)| holder));
        self.effort += gathered.len() as u64;
        self.holders.gathered = gathered;
    }

    #[inline]
    fn send_up(&mut self, names: &[Name], holders: impl Iterator<Item = Holder>) {
        let mut learned = std::mem::take(&mut self.mail.learned);
        let node = |holder| match holder {
            Holder::Node(tree) => Some(tree.root()),
            Holder::All(premise) => {
                learned.extend(names.iter().map(|&name| (premise, name)));
                None
            }
        };
        self.send(names, holders.filter_map(node));
        self.mail.learned = learned;
    }

    /// Takes in the offers of other shards and the new links. A link joins `∀r.A ⊑ B` with the
    /// names that its blocker already has; the rules do the same for those that it gains later.
    pub fn receive(&mut self, query: &Query<'_>) {
        self.sets.burst = 0;
        let mut inbox = std::mem::take(&mut self.mail.inbox);
        for run in inbox.chunk_by(|one, other| one.0 == other.0) {
            self.send(&[run[0].0], run.iter().map(|offer| offer.1));
        }
        inbox.clear();
        self.mail.inbox = inbox;

        let key = |link: &Link| u64::from(link.blocker.0) << 32 | u64::from(link.letter.0);
        let (mut links, mut lifted) = (std::mem::take(&mut self.links.new), Vec::new());
        links.sort_unstable_by_key(key);
        for group in links.chunk_by(|one, other| key(one) == key(other)) {
            self.links.join(query, self.layout.local(group[0].blocker), group, &mut lifted);
            if !lifted.is_empty() {
                self.send(&lifted, group.iter().map(|link| link.parent));
            }
        }
        links.clear();
        self.links.new = links;

        let key = |hold: &Hold| (hold.blocker, hold.arrow);
        let mut holds = std::mem::take(&mut self.holders.new);
        holds.sort_unstable_by_key(key);
        for group in holds.chunk_by(|one, other| key(one) == key(other)) {
            self.holders.join(query, self.layout.local(group[0].blocker), group, &mut lifted);
            self.effort += (lifted.len() * group.len()) as u64;
            if !lifted.is_empty() {
                self.send_up(&lifted, group.iter().map(|hold| hold.holder));
            }
        }
        for group in std::mem::take(&mut self.mail.rules).chunk_by(|one, other| one.0 == other.0) {
            let (names, dense) = (group.iter().map(|rule| rule.1), query.settings.dense_gain());
            self.sets.offer_all(group[0].0, names, dense, &mut self.scratch);
        }
    }
}

/// Turns.
impl Shard {
    /// What a turn costs beside its nodes, and the most that its nodes cost, as a bitmap.
    const TURN_EFFORT: (u64, u64) = (4, 1024);

    /// Finds the next name that was offered new nodes, adds them to its set and makes them the gain.
    pub fn next_gain(&mut self, query: &Query<'_>) -> Option<Name> {
        (self.turn.span, self.pushed.current) = (None, None);
        self.links.end_turn();
        loop {
            let (name, word) = self.sets.take_turn(&mut self.turn.gain, query.settings)?;
            let count = self.turn.gain.len() as u64;
            self.effort += Self::TURN_EFFORT.0 + count.min(Self::TURN_EFFORT.1);
            if count > 0 {
                self.facts += count;
                self.turn.word = word;
                self.record(query, name);
                return Some(name);
            }
        }
    }

    #[inline]
    fn record(&mut self, query: &Query<'_>, name: Name) {
        let Turn { gain, word, .. } = &mut self.turn;
        if !query.settings.global_caching {
            gain.for_each(|tree| self.report.log.push((Site { word: *word, tree }, name)));
        }
        if *word != Word::EMPTY {
            return;
        }
        if let Some(turns) = &mut self.report.turns {
            turns.push(name);
        }
        if name == Name::BOTTOM {
            gain.bury();
        }
        if self.number == 0
            && gain.contains(Tree::TOP.0)
            && matches!(query.program.names.origins.get(name.index()), Some(Origin::Lifted(_)))
        {
            self.report.universal.push(name);
        }
        self.links.begin_turn(query, self.layout, name, gain);
        if query.is_owl() {
            self.holders.begin_turn(query, self.layout, name, gain);
            let is_first =
                self.sets.nodes(name, Word::EMPTY).is_some_and(|all| all.len() == gain.len());
            self.report.note(query, name, gain, is_first, &mut self.scratch);
        }
    }
}

/// Whether a node of some shard has a name.
#[inline]
pub(crate) fn has(shards: &[Shard], node: Site, name: Name) -> bool {
    let shard = &shards[shards[0].layout.shard(node.tree)];
    name == Name::TOP || shard.nodes(name, node.word).is_some_and(|nodes| nodes.contains(node.tree))
}
