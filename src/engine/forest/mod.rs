//! The models under construction.
//!
//! Every node has a child for every role, whether it is created or not. A child that was pushed
//! nothing is the same for all nodes, so only the root of ⊤ gets such children. Whatever they lift
//! to that root is *universal*, and is given to every node.

pub(super) mod bounds;
mod growth;
mod labels;
mod passes;
pub(super) mod satisfaction;
mod verify;

use std::ops::Range;

use crate::Result;
use crate::control::Limits;
use crate::engine::blocking::graft::{Grafts, Summaries};
use crate::engine::blocking::in_place::InPlace;
use crate::engine::blocking::parking::Parking;
use crate::engine::blocking::witnesses::Witnesses;
use crate::engine::nodes::learned::Learned;
use crate::engine::nodes::seeds::Seeds;
use crate::engine::nodes::site::{Layout, Word};
use crate::engine::store::holders::Holder;
use crate::engine::store::shard::{self, Shard};
use crate::engine::{NodeSet, Query, Site, Tree, for_each};
use crate::tbox::{Letter, Name};

/// How much a forest has done.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Work {
    pub rounds: u64,
    pub trees: u64,
    pub facts: u64,
    pub bound_attempts: u64,
    pub audits: u64,
    pub peak_bytes: u64,
    pub refused_models: u64,
}

impl Work {
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        Self {
            rounds: self.rounds + other.rounds,
            trees: self.trees + other.trees,
            facts: self.facts + other.facts,
            refused_models: self.refused_models + other.refused_models,
            bound_attempts: self.bound_attempts + other.bound_attempts,
            audits: self.audits + other.audits,
            peak_bytes: self.peak_bytes.max(other.peak_bytes),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Forest {
    layout: Layout,
    shards: Vec<Shard>,
    grafts: Vec<Grafts>,
    in_place: Vec<InPlace>,
    pub(crate) witnesses: Witnesses,
    pub(crate) seeds: Seeds,
    pub(crate) learned: Learned,
    /// The number of trees that their shards have taken on.
    adopted: usize,
    /// In OWL 2, the number of trees that were planted for children that are no witnesses.
    grafted: usize,
    pub(crate) universal: Vec<Name>,
    pub(crate) parking: Parking,
    pub(crate) summaries: Option<Summaries>,
    /// Memory that the call holds outside this forest.
    pub(crate) other_bytes: usize,
    /// The most memory that a pass has handed to the rules.
    most_handed: usize,
    pub(crate) work: Work,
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
        (self.learned, self.witnesses) = (Learned::new(query), Witnesses::default());
        self.shards.resize_with(1 << shard_bits, Shard::default);
        for (number, shard) in self.shards.iter_mut().enumerate() {
            shard.reset(number, self.layout);
            shard.reserve(query, &self.learned);
        }
        self.grafts.resize_with(1 << shard_bits, Grafts::default);
        self.grafts.iter_mut().for_each(Grafts::clear);
        self.in_place.clear();
        self.in_place.resize_with(1 << shard_bits, InPlace::default);
        self.seeds.clear();
        self.seeds.private(&[]);
        (self.adopted, self.parking, self.summaries) = (0, Parking::default(), None);
        (self.work, self.grafted, self.most_handed) = (Work::default(), 0, 0);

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
    pub(crate) fn copy(&mut self) -> Result<Self> {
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
        let tree = self.seeds.intern(seed.strip_prefix(&[Name::TOP]).unwrap_or(seed));
        self.witnesses.pin(tree);
        tree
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
    pub fn has(&self, node: Site, name: Name) -> bool {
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

    /// The names that have gained roots since the last call, each once.
    pub fn take_turns(&mut self) -> Vec<Name> {
        let turns =
            self.shards.iter_mut().filter_map(|shard| shard.report.turns.replace(Vec::new()));
        let mut names: Vec<Name> = turns.flatten().collect();
        names.sort_unstable();
        names.dedup();
        names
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
    pub fn child(&self, parent: Site, letter: Letter) -> Option<Site> {
        let shard = self.layout.shard(parent.tree);
        let in_place = self.layout.child(parent.word, letter).map(|word| Site { word, ..parent });
        let grafted = || self.grafts[shard].blocker(self.layout, parent, letter).map(Tree::root);
        in_place.filter(|&node| self.in_place[shard].contains(node)).or_else(grafted)
    }

    /// Visits the parents of the children that this root blocks or once blocked.
    pub fn for_each_parent(&self, tree: Tree, visit: impl FnMut(Letter, Site)) {
        self.shards[self.layout.shard(tree)].for_each_parent(tree, visit);
    }

    /// Marks the trees of `open` and all that have them as witnesses, at any depth. Appends those
    /// that were not marked to `reached`.
    pub fn reach_holders(&self, mut open: Vec<Tree>, marks: &mut [bool], reached: &mut Vec<Tree>) {
        while let Some(tree) = open.pop() {
            if !std::mem::replace(&mut marks[tree.index()], true) {
                reached.push(tree);
                let holders = &self.shards[self.layout.shard(tree)].holders;
                holders.for_each(self.layout.local(tree), |holder| match holder {
                    Holder::Node(parent) => open.push(parent),
                    Holder::All(name) => self
                        .roots_with(name)
                        .for_each(|all| all.for_each(|parent| open.push(parent))),
                });
            }
        }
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
        let (trees, audits) =
            (self.tree_count() as u64 + self.work.trees, self.witnesses.bounds.audits);
        Work { trees, facts, audits, ..self.work }
    }

    pub(crate) fn effort(&self) -> u64 {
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
            + self.witnesses.bytes()
            + self.learned.bytes()
    }

    /// The memory that the call holds, with this forest.
    pub fn estimate(&self) -> usize {
        self.other_bytes + self.bytes() + self.most_handed
    }

    pub(crate) fn check(&mut self, limits: Limits<'_>) -> Result<()> {
        let bytes = self.estimate();
        self.work.peak_bytes = self.work.peak_bytes.max(bytes as u64);
        limits.check().and_then(|()| limits.check_memory(bytes))
    }
}
