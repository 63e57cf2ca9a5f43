//! The blocking pass for grafted children, which with global caching is all of them.
//!
//! Nothing flows into a subtree but the names that its parent pushes down, so a child can be
//! blocked by the root that has those names as its seed. A seed never changes: when a child is
//! pushed more, it moves to another root. A seed leaves out what its other names imply, yet the
//! blocker is *given* every name that was pushed to the child. Left to derive them again, it could
//! wait on itself. A child that keeps moving settles in a tree of its own.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use smallvec::SmallVec;

use crate::Result;
use crate::control::Limits;
use crate::engine::blocking::parking::Parking;
use crate::engine::nodes::seeds::Seeds;
use crate::engine::nodes::site::{Layout, Word};
use crate::engine::store::links::Link;
use crate::engine::store::pushed::Pushed;
use crate::engine::store::shard::{Shard, has};
use crate::engine::{Query, Site, Tree};
use crate::table::spread;
use crate::tbox::{Letter, Name};

/// A step in the history of a child. Children with the same history share it and its blocker.
#[derive(Debug, Clone, Copy)]
struct Move {
    before: Option<MoveId>,
    letter: Letter,
    /// Where the names pushed in this step end in `Grafts::names`.
    end: usize,
    blocker: Tree,
    /// How often the blocker has changed so far.
    changes: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct MoveId(std::num::NonZeroU32);

impl MoveId {
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

type Children = SmallVec<[((Word, Letter), MoveId); 2]>;

/// What the pass may read while the shards plan side by side.
pub(crate) struct Context<'a> {
    pub query: &'a Query<'a>,
    pub shards: &'a [Shard],
    pub seeds: &'a Seeds,
    pub parking: &'a Parking,
    pub limits: Limits<'a>,
    pub is_upper_bound: bool,
}

/// The nodes of an upper bound: one takes all seeds with the same role and most specific name.
#[derive(Debug, Clone, Default)]
pub(crate) struct Summaries(FxHashMap<(Letter, Name), Tree>);

impl Summaries {
    /// A summary has no seed of its own, like the tree of ⊤.
    fn includes(seeds: &Seeds, tree: Tree) -> bool {
        tree != Tree::TOP && seeds.seed(tree).is_empty()
    }

    fn tree(
        &mut self,
        query: &Query<'_>,
        seeds: &mut Seeds,
        letter: Letter,
        seed: &[Name],
    ) -> Tree {
        // A marker must arrive before anything else, or pushes on filtered roles would be lost.
        if seed.len() == 1 || seed.iter().any(|&name| query.is_marker(name)) {
            return seeds.intern(seed);
        }
        *self.0.entry((letter, seed[0])).or_insert_with(|| seeds.private(&[]))
    }
}

/// The grafted children of the nodes of one shard.
#[derive(Debug, Clone, Default)]
pub(crate) struct Grafts {
    /// For each tree of the shard, the last step of each of its grafted children, sorted.
    children: Vec<(Tree, Children)>,
    child_count: usize,
    steps: Vec<Move>,
    names: Vec<Name>,
    memo: HashTable<(u32, MoveId)>,
    /// The pushes to this shard's children, while the pass runs.
    pub pushed: Pushed,
    /// Pushes from parked trees.
    pub held: FxHashMap<Tree, Vec<(Site, Letter, Name)>>,

    /// The first step of this pass.
    first_new: usize,
    /// The new steps that have no tree yet, with the place of the seed in `wanted_names`, and the
    /// parent if the tree is to be its child's own.
    wanted: Vec<(MoveId, Range<usize>, Option<Tree>)>,
    wanted_names: Vec<Name>,
    /// The children that took a step in this pass.
    moved: Vec<(Site, MoveId)>,
    candidates: Vec<Name>,
}

impl Grafts {
    /// About a millisecond of work.
    const VISITS_PER_CHECK: u32 = 4096;

    pub fn clear(&mut self) {
        self.children.clear();
        self.child_count = 0;
        self.steps.clear();
        self.names.clear();
        self.memo.clear();
        self.pushed.clear();
        self.held.clear();
    }

    pub fn blocker(&self, layout: Layout, parent: Site, letter: Letter) -> Option<Tree> {
        let (_, children) = self.children.get(layout.local(parent.tree))?;
        let place = children.binary_search_by_key(&(parent.word, letter), |child| child.0).ok()?;
        Some(self.steps[children[place].1.index()].blocker)
    }

    /// Each child as the tree of its parent and its blocker.
    pub fn edges(&self) -> impl Iterator<Item = (Tree, Tree)> + Clone {
        self.children.iter().flat_map(|(tree, children)| {
            children.iter().map(|(_, step)| (*tree, self.steps[step.index()].blocker))
        })
    }

    fn pushed_in(&self, step: usize) -> &[Name] {
        let start = step.checked_sub(1).map_or(0, |before| self.steps[before].end);
        &self.names[start..self.steps[step].end]
    }

    /// Works out the new seed of each child that was pushed something.
    pub fn plan(&mut self, context: &Context<'_>, shard: &Shard) -> Result<()> {
        self.first_new = self.steps.len();
        self.wanted.clear();
        self.wanted_names.clear();
        self.moved.clear();
        if self.pushed.len() > 0 {
            self.children.resize(shard.tree_count(), Default::default());
        }
        let mut pushed = std::mem::take(&mut self.pushed);
        let mut visits = 0u32;
        pushed.drain(shard.layout, shard.tree_count(), |parent, letter, names| {
            if context.parking.is_parked(parent.tree) {
                let held = self.held.entry(parent.tree).or_default();
                held.extend(names.iter().map(|&name| (parent, letter, name)));
            } else if !has(context.shards, parent, Name::BOTTOM) {
                self.push(context, parent, letter, names);
            }
            visits += 1;
            if visits.is_multiple_of(Self::VISITS_PER_CHECK) {
                context.limits.check()
            } else {
                Ok(())
            }
        })?;
        self.pushed = pushed;
        Ok(())
    }

    fn push(&mut self, context: &Context<'_>, parent: Site, letter: Letter, names: &[Name]) {
        let (key, local) = ((parent.word, letter), context.shards[0].layout.local(parent.tree));
        let place = self.children[local].1.binary_search_by_key(&key, |child| child.0);
        let before = place.ok().map(|place| self.children[local].1[place].1);
        if before.is_none() && !context.query.needs(letter, names.iter().copied()) {
            return;
        }
        let hash = (FxBuildHasher.hash_one((before, letter, names)) >> 16) as u32;
        let same = |&(other, id): &(u32, MoveId)| {
            other == hash
                && (self.steps[id.index()].before, self.steps[id.index()].letter)
                    == (before, letter)
                && self.pushed_in(id.index()) == names
        };
        let is_restless = |before: MoveId| {
            self.steps[before.index()].changes >= context.query.settings.most_moves()
                && context.seeds.may_own(parent.tree)
        };
        let step = match self.memo.find(spread(hash), same) {
            Some(&(_, step)) => step,
            None if before.is_some_and(is_restless) => {
                self.new_step(context, before, (letter, names), Some(parent.tree))
            }
            None => {
                let step = self.new_step(context, before, (letter, names), None);
                self.memo.insert_unique(spread(hash), (hash, step), |entry| spread(entry.0));
                step
            }
        };
        let (tree, children) = &mut self.children[local];
        *tree = parent.tree;
        self.child_count += usize::from(before.is_none());
        match place {
            Ok(place) => children[place].1 = step,
            Err(place) => children.insert(place, (key, step)),
        }
        self.moved.push((parent, step));
    }

    fn new_step(
        &mut self,
        context: &Context<'_>,
        before: Option<MoveId>,
        (letter, names): (Letter, &[Name]),
        owner: Option<Tree>,
    ) -> MoveId {
        let Context { query, shards, seeds, .. } = *context;
        let number = u32::try_from(self.steps.len() + 1).ok().and_then(std::num::NonZeroU32::new);
        let id = MoveId(number.expect("more than 2^32 blocking steps"));
        let old = before.map_or(Tree::TOP, |step| self.steps[step.index()].blocker);
        let ranges = if before.is_none() { query.ranges(letter) } else { &[] };

        self.candidates.clear();
        let absorbs =
            seeds.is_own(old) || context.is_upper_bound && Summaries::includes(seeds, old);
        if !absorbs && !has(shards, old.root(), Name::BOTTOM) {
            let is_news = |name: &&Name| !has(shards, old.root(), query.plain(**name));
            self.candidates.extend(names.iter().chain(ranges).filter(is_news));
        }
        let (mut blocker, mut changes) =
            (old, before.map_or(0, |id| self.steps[id.index()].changes));
        if !self.candidates.is_empty() {
            changes += 1;
            self.candidates.extend(seeds.seed(old));
            self.candidates.sort_unstable();
            self.candidates.dedup();
            super::reduce(query, shards, seeds, &mut self.candidates);
            match seeds.find(&self.candidates).filter(|_| owner.is_none()) {
                Some(tree) => blocker = tree,
                None => {
                    let start = self.wanted_names.len();
                    self.wanted_names.extend(&self.candidates);
                    self.wanted.push((id, start..self.wanted_names.len(), owner));
                }
            }
        }
        debug_assert!(names.is_sorted(), "equal pushes must give equal steps");
        self.names.extend(names);
        self.steps.push(Move { before, letter, end: self.names.len(), blocker, changes });
        id
    }

    /// Creates the trees that the plan needs.
    pub fn plant(
        &mut self,
        query: &Query<'_>,
        seeds: &mut Seeds,
        mut summaries: Option<&mut Summaries>,
    ) {
        for (id, place, owner) in &self.wanted {
            let (step, seed) = (&mut self.steps[id.index()], &self.wanted_names[place.clone()]);
            step.blocker = match (&mut summaries, owner) {
                (Some(summaries), _) => summaries.tree(query, seeds, step.letter, seed),
                (None, &Some(parent)) => seeds.own(parent, seed),
                (None, None) => seeds.intern(seed),
            };
        }
    }

    fn has_moved(&self, step: Move) -> bool {
        step.before.is_none_or(|before| self.steps[before.index()].blocker != step.blocker)
    }

    /// The children that have a new blocker.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        let steps = self.moved.iter().map(|&(parent, id)| (parent, self.steps[id.index()]));
        steps
            .filter(|&(_, step)| self.has_moved(step))
            .map(|(parent, Move { blocker, letter, .. })| Link { blocker, letter, parent })
    }

    /// Hands the blockers in `shard` their children and the names that were pushed to those.
    pub fn deliver(&self, query: &Query<'_>, shard: &mut Shard) {
        let (layout, number) = (shard.layout, shard.number);
        shard.links.new.extend(self.links().filter(|link| layout.shard(link.blocker) == number));
        for (place, &step) in self.steps.iter().enumerate().skip(self.first_new) {
            if layout.shard(step.blocker) != number {
                continue;
            }
            let mut give = |names: &[Name]| {
                names.iter().for_each(|&name| shard.offer(name, step.blocker.root()));
            };
            give(self.pushed_in(place));
            if self.has_moved(step) {
                give(query.ranges(step.letter));
                let earlier =
                    std::iter::successors(step.before, |id| self.steps[id.index()].before);
                earlier.for_each(|id| give(self.pushed_in(id.index())));
            }
        }
    }

    /// Visits each blocker that was given a name on the word of a suspect tree: the child's earlier
    /// blocker, or the tree of a name that was pushed to the child.
    pub fn for_each_dependent(
        &self,
        query: &Query<'_>,
        seeds: &Seeds,
        suspect: &[bool],
        mut visit: impl FnMut(Tree),
    ) {
        let is_suspect =
            |&name: &Name| seeds.single(name).is_some_and(|tree| suspect[tree.index()]);
        for (place, step) in self.steps.iter().enumerate() {
            let earlier = match step.before {
                Some(before) => suspect[self.steps[before.index()].blocker.index()],
                None => query.ranges(step.letter).iter().any(is_suspect),
            };
            if !suspect[step.blocker.index()]
                && (earlier || self.pushed_in(place).iter().any(is_suspect))
            {
                visit(step.blocker);
            }
        }
    }

    pub fn load(&self) -> usize {
        self.moved.len()
    }

    pub fn bytes(&self) -> usize {
        let tables = size_of_val(&*self.children)
            + self.child_count * 16
            + self.memo.capacity() * 9
            + self.held.len() * 256;
        let plan = size_of_val(&*self.moved) + size_of_val(&*self.wanted_names);
        tables + plan + size_of_val(&*self.steps) + size_of_val(&*self.names) + self.pushed.bytes()
    }
}
