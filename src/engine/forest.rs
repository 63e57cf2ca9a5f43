//! The models under construction, and the two passes that build them.
//!
//! Every node has a child for every role, whether it is created or not. A child that was pushed
//! nothing is the same for all nodes, so only the root of ⊤ gets such children. Whatever they lift
//! to that root is *universal*, and is given to every node.

use std::cell::RefCell;
use std::ops::Range;

use super::graft::{Context, Grafts, Summaries};
use super::in_place::InPlace;
use super::node::{Layout, Word};
use super::parking::Parking;
use super::seeds::Seeds;
use super::shard::{self, Shard};
use super::store::Session;
use super::{Node, NodeSet, Query, Tree, for_each, rules};
use crate::Result;
use crate::control::Limits;
use crate::tbox::{Letter, Name};

/// How much a forest has done.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Work {
    pub rounds: u64,
    pub trees: u64,
    pub facts: u64,
    pub bound_attempts: u64,
    pub peak_bytes: u64,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Forest {
    layout: Layout,
    shards: Vec<Shard>,
    grafts: Vec<Grafts>,
    in_place: Vec<InPlace>,
    seeds: Seeds,
    /// The number of trees that their shards have taken on.
    adopted: usize,
    pub(super) universal: Vec<Name>,
    pub(super) parking: Parking,
    pub(super) summaries: Option<Summaries>,
    /// Memory that the call holds outside this forest.
    pub(super) other_bytes: usize,
    pub(super) work: Work,
}

/// Planting and reading.
impl Forest {
    /// Each shard repeats the work per name, so more of them gain little.
    const MOST_SHARDS: usize = 8;

    /// Empties the forest but for the tree of ⊤. The roles of `query` must not change afterwards.
    ///
    /// Unless `with_defaults` is set, the children of ⊤ are left out once their effect is known.
    pub fn reset(&mut self, query: &Query<'_>, threads: usize, with_defaults: bool) {
        let shard_bits = threads.clamp(1, Self::MOST_SHARDS).ilog2();
        self.layout = Layout {
            base: query.letter_count() as u64 + 1,
            last_word: query.settings.last_word(),
            run_bits: query.settings.run_bits(),
            shard_bits,
        };
        self.shards.resize_with(1 << shard_bits, Shard::default);
        for (number, shard) in self.shards.iter_mut().enumerate() {
            shard.reset(number, self.layout);
            shard.reserve(query);
        }
        self.grafts.resize_with(1 << shard_bits, Grafts::default);
        self.grafts.iter_mut().for_each(Grafts::clear);
        self.in_place.clear();
        self.in_place.resize_with(1 << shard_bits, InPlace::default);
        self.seeds.clear();
        self.seeds.private(&[]);
        (self.adopted, self.parking, self.summaries) = (0, Parking::default(), None);
        self.work = Work::default();

        self.universal.clear();
        if !query.subs(Name::TOP).is_empty() {
            self.universal.push(Name::TOP);
        }
        match query.program.universal.get() {
            Some(known) if !with_defaults => self.universal.extend(known),
            _ => {
                let letters = (0..query.program.names.roles.len() as u32).map(Letter);
                for letter in letters.filter(|&letter| query.program.is_read(letter)) {
                    self.shards[0].pushed.push(Tree::TOP.root(), letter, Name::TOP);
                }
            }
        }
    }

    /// A copy, made on as many threads as there are shards.
    pub(super) fn copy(&mut self) -> Result<Self> {
        let (shards, grafts) = (std::mem::take(&mut self.shards), std::mem::take(&mut self.grafts));
        let mut copy = self.clone();
        (self.shards, self.grafts) = (shards, grafts);
        copy.shards.resize_with(self.shards.len(), Shard::default);
        copy.grafts.resize_with(self.shards.len(), Grafts::default);
        let parts = copy.shards.iter_mut().zip(&mut copy.grafts).enumerate();
        for_each(parts, self.shards.len(), |(number, (shard, grafts))| {
            (*shard, *grafts) = (self.shards[number].clone(), self.grafts[number].clone());
            Ok(())
        })?;
        Ok(copy)
    }

    /// The tree that starts with these names, which must be sorted. It can block children.
    pub fn plant(&mut self, seed: &[Name]) -> Tree {
        self.seeds.intern(if seed == [Name::TOP] { &[] } else { seed })
    }

    /// A new tree that starts with these names and blocks nothing.
    pub fn plant_private(&mut self, seed: &[Name]) -> Tree {
        self.seeds.private(seed)
    }

    pub fn tree_count(&self) -> usize {
        self.seeds.len()
    }

    /// Whether the seed of a tree is known to be unsatisfiable.
    #[inline]
    pub fn is_empty(&self, tree: Tree) -> bool {
        self.has(tree.root(), Name::BOTTOM) || self.has(Tree::TOP.root(), Name::BOTTOM)
    }

    #[inline]
    pub fn has(&self, node: Node, name: Name) -> bool {
        shard::has(&self.shards, node, name)
    }

    /// The roots that have `name`, in one set for each shard that has any.
    #[inline]
    pub fn roots_with(&self, name: Name) -> impl Iterator<Item = &NodeSet> + Clone {
        self.shards.iter().filter_map(move |shard| shard.nodes(name, Word::EMPTY))
    }

    /// Each name with a set of its roots. A name comes once for each shard.
    pub fn root_sets(&self) -> impl Iterator<Item = (Name, &NodeSet)> {
        self.shards.iter().flat_map(Shard::root_sets)
    }

    /// Visits the roots in `range` that have `name` but not `other`.
    pub fn for_each_root_between(
        &self,
        name: Name,
        other: Name,
        range: Range<Tree>,
        mut visit: impl FnMut(Tree),
    ) {
        for shard in &self.shards {
            if let Some(roots) = shard.nodes(name, Word::EMPTY) {
                roots.for_each_beyond(shard.nodes(other, Word::EMPTY), range.clone(), &mut visit);
            }
        }
    }

    /// Visits a root in `range` once for each wanted name that it has only in `upper`.
    pub fn for_each_gap(
        &self,
        upper: &Self,
        wanted: impl Fn(Name) -> bool,
        range: Range<Tree>,
        mut visit: impl FnMut(Tree),
    ) {
        for (lower, upper) in self.shards.iter().zip(&upper.shards) {
            for (name, roots) in upper.root_sets().filter(|&(name, _)| wanted(name)) {
                let known = lower.nodes(name, Word::EMPTY);
                if known.map_or(0, NodeSet::len) < roots.len() {
                    roots.for_each_beyond(known, range.clone(), &mut visit);
                }
            }
        }
    }

    /// The node that carries the label of a child that has been created.
    pub fn child(&self, parent: Node, letter: Letter) -> Option<Node> {
        let shard = self.layout.shard(parent.tree);
        let in_place = self.layout.child(parent.word, letter).map(|word| Node { word, ..parent });
        let grafted = || self.grafts[shard].blocker(self.layout, parent, letter).map(Tree::root);
        in_place.filter(|&node| self.in_place[shard].contains(node)).or_else(grafted)
    }

    /// Visits the parents of the children that this root blocks or once blocked.
    pub fn for_each_parent(&self, tree: Tree, visit: impl FnMut(Letter, Node)) {
        self.shards[self.layout.shard(tree)].for_each_parent(tree, visit);
    }

    /// Visits the trees whose facts may rest on those of a suspect tree that is not below them.
    pub fn for_each_dependent(
        &self,
        query: &Query<'_>,
        suspect: &[bool],
        mut visit: impl FnMut(Tree),
    ) {
        self.grafts
            .iter()
            .for_each(|grafts| grafts.for_each_dependent(query, &self.seeds, suspect, &mut visit));
    }

    pub fn work(&self) -> Work {
        let facts = self.shards.iter().map(|shard| shard.facts).sum::<u64>() + self.work.facts;
        Work { trees: self.tree_count() as u64 + self.work.trees, facts, ..self.work }
    }

    pub(super) fn effort(&self) -> u64 {
        self.shards.iter().map(|shard| shard.effort).sum()
    }

    pub fn bytes(&self) -> usize {
        self.shards.iter().map(Shard::bytes).sum::<usize>() + self.blocking_bytes()
    }

    fn blocking_bytes(&self) -> usize {
        self.grafts.iter().map(Grafts::bytes).sum::<usize>()
            + self.in_place.iter().map(InPlace::bytes).sum::<usize>()
            + self.seeds.bytes()
            + self.parking.bytes()
    }

    pub(super) fn check(&mut self, limits: Limits<'_>) -> Result<()> {
        let bytes = self.other_bytes + self.bytes();
        self.work.peak_bytes = self.work.peak_bytes.max(bytes as u64);
        limits.check().and_then(|()| limits.check_memory(bytes))
    }
}

/// The passes.
impl Forest {
    /// The number of threads that these loads, one for each shard, are worth.
    fn threads(query: &Query<'_>, loads: impl Iterator<Item = usize>) -> usize {
        loads.filter(|&load| load >= query.settings.thread_load()).count()
    }

    /// Starts the trees that were planted from outside.
    pub(super) fn adopt_planted(&mut self, query: &Query<'_>) -> Result<()> {
        if !query.settings.global_caching {
            for tree in (self.adopted as u32..self.seeds.len() as u32).map(Tree) {
                self.in_place[self.layout.shard(tree)].admit(tree, query.settings.room_in_place());
            }
        }
        let Self { shards, seeds, universal, adopted, .. } = self;
        let threads = Self::threads(query, shards.iter().map(|_| (seeds.len() - *adopted) / 16));
        for_each(shards, threads, |shard| {
            shard.adopt(seeds, *adopted, universal);
            Ok(())
        })?;
        *adopted = seeds.len();
        Ok(())
    }

    pub(super) fn has_offers(&self) -> bool {
        self.shards.iter().any(|shard| shard.load() > 0)
    }

    pub(super) fn has_pushes(&self) -> bool {
        self.shards.iter().any(|shard| shard.pushed.len() > 0 || !shard.log.is_empty())
    }

    /// Runs the rules to a fixpoint in each shard, then hands over what crosses between them.
    pub(super) fn apply_rules(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        let share = (self.other_bytes + self.blocking_bytes(), self.shards.len());
        let threads = Self::threads(query, self.shards.iter().map(Shard::load));
        for_each(self.shards.iter_mut().filter(|shard| shard.load() > 0), threads, |shard| {
            shard.receive(query);
            let (last_check, outcome) = (shard.effort, Ok(()));
            let session =
                RefCell::new(Session { shard, query, limits, share, last_check, outcome });
            rules::run(&session);
            session.borrow().outcome.clone()
        })?;
        for from in 0..self.shards.len() {
            for to in 0..self.shards.len() {
                let mut mail = std::mem::take(&mut self.shards[from].outboxes[to]);
                let inbox = &mut self.shards[to].inbox;
                if inbox.is_empty() {
                    std::mem::swap(inbox, &mut mail)
                } else {
                    inbox.append(&mut mail)
                }
                self.shards[from].outboxes[to] = mail;
            }
        }
        self.spread_universal();
        if !self.has_offers() {
            self.shards.iter_mut().for_each(|shard| shard.release_late(query));
        }
        Ok(())
    }

    fn spread_universal(&mut self) {
        let mut gained = std::mem::take(&mut self.shards[0].universal);
        if gained.is_empty() {
            return;
        }
        self.universal.sort_unstable();
        gained.retain(|name| self.universal.binary_search(name).is_err());
        for (shard, in_place) in self.shards.iter_mut().zip(&self.in_place) {
            shard.offer_roots(&gained, 0..self.adopted);
            in_place
                .children()
                .for_each(|node| gained.iter().for_each(|&name| shard.offer(name, node)));
        }
        self.universal.append(&mut gained);
    }

    /// The blocking pass: decides where each name that was pushed to a child goes.
    pub(super) fn block(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        self.work.rounds += 1;
        let Self { shards, grafts, in_place, seeds, universal, parking, summaries, .. } = self;
        let threads = Self::threads(query, shards.iter().map(|shard| shard.pushed.len() / 2));
        if !query.settings.global_caching {
            for_each(shards.iter_mut().zip(in_place), threads, |(shard, in_place)| {
                in_place.expand(query, shard, universal, limits)
            })?;
        }
        for (shard, grafts) in shards.iter_mut().zip(grafts.iter_mut()) {
            std::mem::swap(&mut shard.pushed, &mut grafts.pushed);
        }
        let context =
            Context { query, shards, seeds, parking, limits, is_upper_bound: summaries.is_some() };
        for_each(grafts.iter_mut().zip(&*shards), threads, |(grafts, shard)| {
            grafts.plan(&context, shard)
        })?;
        grafts.iter_mut().for_each(|grafts| grafts.plant(query, seeds, summaries.as_mut()));

        let first = std::mem::replace(&mut self.adopted, seeds.len());
        let threads = Self::threads(query, grafts.iter().map(|grafts| grafts.load() / 4));
        for_each(shards, threads, |shard| {
            shard.adopt(seeds, first, universal);
            grafts.iter().for_each(|grafts| grafts.deliver(query, shard));
            Ok(())
        })?;
        if !self.parking.is_unused() {
            let blockers: Vec<Tree> =
                self.grafts.iter().flat_map(Grafts::links).map(|link| link.blocker).collect();
            self.wake(&blockers);
        }
        Ok(())
    }

    /// Parks every tree that neither `open` nor the tree of ⊤ reaches.
    pub(super) fn park_all_but(&mut self, open: &[Tree]) {
        self.parking = Parking::new(self.tree_count(), self.grafts.iter().flat_map(Grafts::edges));
        self.wake(&[Tree::TOP]);
        self.wake(open);
    }

    pub(super) fn wake(&mut self, trees: &[Tree]) {
        let mut woken = Vec::new();
        trees.iter().for_each(|&tree| self.parking.wake(tree, &mut woken));
        for tree in woken {
            let shard = self.layout.shard(tree);
            for (parent, letter, name) in self.grafts[shard].held.remove(&tree).unwrap_or_default()
            {
                self.shards[shard].pushed.push(parent, letter, name);
            }
        }
    }
}
