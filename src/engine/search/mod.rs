//! The search for models of nodes that have to choose.
//!
//! A tree with open choices gets a *branch*: a new root with the same label and some of the cases.
//! A branch that gets ⊥ is dropped, and if it had one case, the root before it gains the negation.
//! So every fact in the forest still follows from its seed, nothing is ever undone, and what is
//! found for one seed serves all of its parents.
//!
//! A tree's last branch is its *leaf*. The leaves are a model once none has a choice left and none
//! tells its parent anything new. If one does, the parent chooses whether its child has that name.

mod examine;
pub(super) mod survey;
pub(super) mod worlds;

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::control::Monitor;
use crate::engine::{Forest, Query, Tree};
use crate::tbox::{Doubt, Name};

/// A case that is tried, and the name that asked for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Decision {
    case: Name,
    reason: Name,
}

/// How many cases to try at once. Most fit, so it starts with all, and halves on a clash.
#[derive(Debug, Clone, Copy)]
struct Pace {
    size: usize,
    has_clashed: bool,
}

impl Default for Pace {
    fn default() -> Self {
        Self { size: usize::MAX, has_clashed: false }
    }
}

impl Pace {
    fn clash(&mut self, tried: usize) {
        *self = Self { size: (tried / 2).max(1), has_clashed: true };
    }

    fn next(&mut self) -> usize {
        let size = self.size;
        if !std::mem::take(&mut self.has_clashed) {
            self.size = size.saturating_mul(4);
        }
        size
    }
}

/// What has clashed. The last choice to clash is made first, which finds out soonest how many of the
/// earlier ones were to blame.
#[derive(Debug, Clone, Default)]
struct Experience {
    failures: FxHashMap<Name, u32>,
    last_clash: FxHashMap<Name, u64>,
    clock: u64,
}

impl Experience {
    fn clash(&mut self, Decision { case, reason }: Decision) {
        self.clock += 1;
        *self.failures.entry(case).or_default() += 1;
        self.last_clash.insert(reason, self.clock);
    }

    fn urgency(&self, decision: &Decision) -> Reverse<Option<u64>> {
        Reverse(self.last_clash.get(&decision.reason).copied())
    }
}

#[derive(Debug, Clone)]
struct Branch {
    tree: Tree,
    decisions: Vec<Decision>,
    /// What it was found to have by the failure of other cases.
    forced: Vec<Name>,
}

/// The search for one tree.
#[derive(Debug, Clone, Default)]
struct Trail {
    branches: Vec<Branch>,
    pace: Pace,
    /// Whether the leaf has made its own choices, and whether it also fits its children.
    has_chosen: bool,
    is_settled: bool,
    /// The names of the leaf that the tree lacks and that a parent could notice.
    extra: Vec<Name>,
    /// Why the leaf may be no model although it is settled, or what it is choosing if it is not.
    doubt: Option<Doubt>,
    /// The trees whose leaves have looked at this one since it last changed.
    users: Vec<Tree>,
    /// The last run that needed it, and whether it is on the queue.
    run: u32,
    is_queued: bool,
}

impl Trail {
    fn given(&self) -> impl Iterator<Item = Name> + '_ {
        self.branches.iter().flat_map(|branch| {
            branch.decisions.iter().map(|one| one.case).chain(branch.forced.iter().copied())
        })
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Search {
    pub forest: Forest,
    /// Memory that the call holds outside this search.
    pub other_bytes: usize,
    trails: FxHashMap<Tree, Trail>,
    /// The tree that each branch belongs to.
    owners: FxHashMap<Tree, Tree>,
    /// Steps are taken from the back.
    queue: VecDeque<Tree>,
    run: u32,
    experience: Experience,
    marks: examine::Marks,
    /// Whether it has all individuals. If not, it stops at each nominal.
    is_world: bool,
    steps: u64,
}

impl Search {
    pub fn new(query: &Query<'_>, is_world: bool) -> Self {
        let mut forest = Forest::default();
        forest.reset(query, 1, true);
        let (trails, owners, queue, experience, marks) = Default::default();
        let (other_bytes, run, steps) = (query.program.bytes(), 0, 0);
        Self { forest, other_bytes, trails, owners, queue, run, experience, marks, is_world, steps }
    }

    pub fn spent(&self, query: &Query<'_>) -> u64 {
        self.forest.spent(query) + self.steps
    }

    pub fn bytes(&self) -> usize {
        self.forest.bytes() + self.trail_bytes()
    }

    fn trail_bytes(&self) -> usize {
        self.trails.capacity() * size_of::<Trail>()
            + self.trails.len() * 48
            + self.owners.len() * 256
    }

    pub fn is_dead(&self, tree: Tree) -> bool {
        self.forest.has(tree.root(), Name::BOTTOM)
    }

    pub fn leaf(&self, tree: Tree) -> Tree {
        self.trails
            .get(&tree)
            .and_then(|trail| trail.branches.last())
            .map_or(tree, |last| last.tree)
    }

    /// The label of the leaf of a tree.
    pub fn label(&self, tree: Tree) -> &[Name] {
        &self.forest.witnesses.family(self.leaf(tree)).label
    }

    /// Has the run that is on settle this tree.
    fn require(&mut self, tree: Tree) -> &mut Trail {
        let trail = self.trails.entry(tree).or_default();
        trail.run = self.run;
        if !trail.is_settled && !std::mem::replace(&mut trail.is_queued, true) {
            self.queue.push_back(tree);
        }
        trail
    }

    /// The tree waits behind all others, so that one with many children looks at them all at once.
    fn unsettle(&mut self, tree: Tree) {
        if let Some(trail) = self.trails.get_mut(&tree) {
            trail.is_settled = false;
            if trail.run == self.run && !std::mem::replace(&mut trail.is_queued, true) {
                self.queue.push_front(tree);
            }
        }
    }

    fn tell_users(&mut self, tree: Tree) {
        let users = self.trails.get_mut(&tree).map(|trail| std::mem::take(&mut trail.users));
        users.into_iter().flatten().for_each(|user| self.unsettle(user));
    }

    /// Takes steps until the queue is empty, or the work has reached `end`. Tells which.
    fn work_off(&mut self, query: &Query<'_>, end: u64, monitor: &Monitor<'_>) -> Result<bool> {
        loop {
            self.forest.other_bytes = self.other_bytes + self.trail_bytes();
            let is_grown = self.forest.grow(query, end.saturating_sub(self.steps), monitor)?;
            for tree in std::mem::take(&mut self.forest.witnesses.touched) {
                let owner = self.owners.get(&tree).copied().unwrap_or(tree);
                self.unsettle(owner);
                self.tell_users(owner);
            }
            if !is_grown || self.spent(query) >= end {
                return Ok(false);
            } else if self.queue.is_empty() {
                return Ok(true);
            }
            // Steps that change no label can follow each other without the rules in between.
            let mut waiting = VecDeque::new();
            let (mut stepped, mut visits) = (FxHashSet::default(), 0u32);
            while let Some(tree) = self.queue.pop_back() {
                if stepped.contains(&tree) {
                    waiting.push_back(tree);
                    continue;
                }
                self.trails.entry(tree).or_default().is_queued = false;
                if self.step(query, tree) {
                    stepped.insert(tree);
                    self.require(tree);
                }
                visits += 1;
                if visits.is_multiple_of(256) {
                    monitor.limits.check()?;
                }
            }
            self.queue = waiting;
        }
    }

    /// Moves the search for one tree on. Tells whether the rules have to run before its next step.
    fn step(&mut self, query: &Query<'_>, tree: Tree) -> bool {
        self.steps += 8;
        if self.is_dead(tree) {
            self.trails.insert(tree, Trail { is_settled: true, ..Trail::default() });
            return false;
        }
        let trail = &self.trails[&tree];
        let Some(dead) = trail.branches.iter().position(|branch| self.is_dead(branch.tree)) else {
            return self.examine(query, tree);
        };
        self.tell_users(tree);
        let trail = self.trails.entry(tree).or_default();
        let decisions = std::mem::take(&mut trail.branches[dead].decisions);
        trail.branches.truncate(dead);
        trail.pace.clash(decisions.len());
        trail.has_chosen = false;
        if let [only] = decisions[..] {
            self.experience.clash(only);
            let negation = self.forest.learned.negate(only.case);
            self.force(tree, &[negation]);
        }
        true
    }

    /// Gives the leaf of a tree names that follow from its label.
    fn force(&mut self, tree: Tree, names: &[Name]) {
        let leaf = self.leaf(tree);
        names.iter().for_each(|&name| self.forest.give(leaf, name));
        if let Some(last) = self.trails.entry(tree).or_default().branches.last_mut() {
            last.forced.extend(names);
        }
    }

    fn branch(&mut self, tree: Tree, mut decisions: Vec<Decision>) {
        decisions.sort_by_key(|decision| self.experience.urgency(decision));
        decisions.truncate(self.trails.entry(tree).or_default().pace.next());
        let cases = decisions.iter().map(|decision| decision.case);
        let seed: Vec<Name> = self.label(tree).iter().copied().chain(cases).collect();
        self.steps += seed.len() as u64;
        let branch = self.forest.plant_private(&seed);
        self.owners.insert(branch, tree);
        let branch = Branch { tree: branch, decisions, forced: Vec::new() };
        self.trails.entry(tree).or_default().branches.push(branch);
    }
}
