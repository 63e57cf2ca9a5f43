//! The blocking pass for witnesses.
//!
//! Each witness is blocked by the root of its filler, for all nodes at once. That is all that
//! OWL 2 EL needs, and it takes no budget. A node whose value restrictions or limits tell more about
//! its witnesses gets a [`Family`], in which each child is blocked by the root with its seed. An audit
//! keeps most pushed names out of those. The rest can still make exponentially many seeds, so families
//! are tended from the roots down, within a budget.

mod auditing;
mod counting;
mod covering;
mod family;
mod individuals;
mod nominals;
mod tending;
mod values;

use auditing::Bounds;
pub(crate) use family::Family;
pub(crate) use individuals::View;
use nominals::Equals;
use rustc_hash::FxHashMap;

use super::reduce;
use crate::Result;
use crate::control::Limits;
use crate::engine::nodes::learned::Learned;
use crate::engine::nodes::seeds::Seeds;
use crate::engine::store::holders::{Hold, Holder};
use crate::engine::store::shard::{Shard, has};
use crate::engine::swrl::Joins;
use crate::engine::{Query, Tree, budget};
use crate::tbox::{Arrow, Name, Origin};

#[derive(Debug, Clone, Default)]
struct Root {
    family: Option<Box<Family>>,
    /// How far it is below a root that was planted for its own sake.
    depth: u32,
    /// The number of children that it blocks. It is *parked* if it was planted for some and has none.
    users: u32,
    is_for_children: bool,
    /// Whether its family has not caught up, and whether it is on the list of those.
    is_behind: bool,
    is_listed: bool,
}

impl Root {
    fn is_parked(&self) -> bool {
        self.is_for_children && self.users == 0
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Witnesses {
    roots: Vec<Root>,
    /// The blocker that each witness has under every node.
    pub plain: FxHashMap<Name, Tree>,
    behind: Vec<Tree>,
    pub bounds: Bounds,
    pub equals: Equals,
    /// A count of steps that is the same for any number of shards.
    pub work: u64,
    /// The work that does not count against a budget, as SWRL rules have asked for it.
    pub allowance: u64,
    /// What the rules and keys have read, and the individuals that have gained names since.
    joins: Option<Box<Joins>>,
    stirred: Vec<Name>,
    bytes: usize,
}

impl Witnesses {
    pub fn family(&self, tree: Tree) -> &Family {
        let root = self.roots.get(self.equals.first(tree).index());
        root.and_then(|root| root.family.as_deref()).unwrap_or(Family::empty())
    }

    /// Each family that is in use, with whether it has caught up.
    pub fn families(&self) -> impl Iterator<Item = (Tree, &Family, bool)> {
        let roots = (0..).map(Tree).zip(&self.roots).filter(|(_, root)| !root.is_parked());
        roots.filter_map(|(tree, root)| Some((tree, root.family.as_deref()?, !root.is_behind)))
    }

    pub fn is_parked(&self, tree: Tree) -> bool {
        self.roots.get(tree.index()).is_some_and(Root::is_parked)
    }

    /// The least depth of a family that has to catch up.
    pub fn next_depth(&self) -> Option<u32> {
        self.behind.iter().map(|tree| self.roots[tree.index()].depth).min()
    }

    fn root(&mut self, tree: Tree) -> &mut Root {
        if self.roots.len() <= tree.index() {
            self.roots.resize_with(tree.index() + 1, Root::default);
        }
        &mut self.roots[tree.index()]
    }

    fn family_mut(&mut self, tree: Tree) -> &mut Family {
        self.bytes += usize::from(self.root(tree).family.is_none()) * (size_of::<Family>() + 16);
        self.root(tree).family.get_or_insert_default()
    }

    /// Takes away the family of a root that needs none any more, and tells its parents.
    fn dissolve(&mut self, tree: Tree) -> Option<Box<Family>> {
        let family = self.root(tree).family.take()?;
        self.bytes -= family.bytes;
        family.identity.watchers.iter().for_each(|&watcher| self.wake(watcher));
        for child in family.children.iter().filter(|child| !child.is_own()) {
            self.root(self.equals.first(child.blocker)).users -= 1;
        }
        Some(family)
    }

    fn wake(&mut self, tree: Tree) {
        self.root(tree).is_behind = true;
        self.list(tree);
    }

    fn list(&mut self, tree: Tree) {
        let root = self.root(tree);
        if root.is_behind && !root.is_parked() && !std::mem::replace(&mut root.is_listed, true) {
            self.behind.push(tree);
        }
    }

    /// Keeps a tree growing for its own sake.
    pub fn pin(&mut self, tree: Tree) {
        if let Some(root) = self.roots.get_mut(tree.index()) {
            (root.is_for_children, root.depth) = (false, 0);
            self.list(tree);
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
            + size_of_val(&*self.roots)
            + self.plain.capacity() * 9
            + self.bounds.bytes()
            + self.equals.bytes()
            + self.joins.as_ref().map_or(0, |joins| joins.bytes())
    }
}

/// What a pass hands to the rules.
#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub gifts: Vec<(Name, Tree)>,
    pub holds: Vec<Hold>,
    pub rules: Vec<(Name, Name)>,
    /// The names whose pushes the shards have to note from now on, and the roots that they need not.
    pub wanted: Vec<Name>,
    pub retired: Vec<Tree>,
}

impl Outcome {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.gifts) + size_of_val(&*self.holds) + size_of_val(&*self.rules)
    }
}

/// One pass. It takes the trees in the order of their numbers, so that it does the same for any
/// number of shards.
pub(crate) struct Pass<'a> {
    pub query: &'a Query<'a>,
    pub shards: &'a [Shard],
    pub seeds: &'a mut Seeds,
    pub learned: &'a mut Learned,
    pub all: &'a mut Witnesses,
    pub limits: Limits<'a>,
    pub outcome: Outcome,
}

impl Pass<'_> {
    /// About a millisecond of work.
    const VISITS_PER_CHECK: usize = 256;

    fn has(&self, tree: Tree, name: Name) -> bool {
        has(self.shards, tree.root(), name)
    }

    fn give(&mut self, tree: Tree, name: Name) {
        if !self.has(tree, name) {
            self.outcome.gifts.push((name, tree));
        }
    }

    /// The root for a child that had `old` and is given `names`. It is given those that it lacks.
    fn blocker(&mut self, old: Tree, names: &[Name], mut seed: Vec<Name>) -> Tree {
        if self.has(old, Name::BOTTOM) {
            return old;
        }
        seed.retain(|&name| !self.has(old, name));
        let is_news = |&name: &Name| !self.has(old, self.query.plain(name));
        if !seed.iter().any(is_news) {
            self.outcome.gifts.extend(seed.into_iter().map(|name| (name, old)));
            return old;
        }
        seed.retain(is_news);
        seed.extend(self.seeds.seed(old));
        seed.sort_unstable();
        seed.dedup();
        reduce(self.query, self.shards, self.seeds, &mut seed);
        let tree = self.seeds.intern(&seed);
        names.iter().for_each(|&name| self.give(tree, name));
        tree
    }

    /// Blocks the witnesses that have got their first nodes.
    pub fn block_plain(&mut self, mut witnesses: Vec<Name>) -> Result<()> {
        witnesses.sort_unstable();
        for (visits, name) in witnesses.into_iter().enumerate() {
            self.check(visits)?;
            if !self.is_idle_value(name) {
                self.plain(name);
            }
        }
        Ok(())
    }

    /// Whether a witness is for a value that exists and that nothing looks at, so that it needs no tree.
    fn is_idle_value(&self, name: Name) -> bool {
        let witness = self.learned.witness(self.query, name).expect("it is a witness");
        !self.query.is_shown
            && self.query.traffic().is_ignored(&witness)
            && self.range(witness.filler).is_some_and(|range| range.values.at_least() > 0)
    }

    fn plain(&mut self, name: Name) -> Tree {
        if let Some(&tree) = self.all.plain.get(&name) {
            return tree;
        }
        let witness = self.learned.witness(self.query, name).expect("it is a witness");
        let ranges = |arrow| self.query.traffic().ranges(arrow);
        let more = if witness.last == witness.arrow { &[] } else { ranges(witness.last) };
        let names = [&[witness.filler], ranges(witness.arrow), more].concat();
        let own = self.seeds.single(witness.filler).unwrap_or(Tree::TOP);
        let blocker = self.blocker(own, &names, names.clone());
        self.all.pin(blocker);
        self.all.plain.insert(name, blocker);
        let (arrow, holder) = (witness.arrow.inverse(), Holder::All(name));
        self.outcome.holds.push(Hold { blocker, arrow, holder });
        blocker
    }

    /// Files the new facts with their families, and sees to those about loops and nominals.
    pub fn take_notes(&mut self, mut notes: Vec<(Tree, Name)>) -> Result<()> {
        notes.sort_unstable_by_key(|&(tree, name)| u64::from(tree.0) << 32 | u64::from(name.0));
        for (visits, group) in notes.chunk_by(|one, other| one.0 == other.0).enumerate() {
            self.check(visits)?;
            let (tree, names) = (group[0].0, group.iter().map(|note| note.1));
            let (first, nominal) = (self.all.equals.first(tree), self.nominal_of(tree));
            if first != tree {
                names.for_each(|name| self.give(first, name));
                continue;
            }
            self.all.stirred.extend(nominal.filter(|_| self.all.joins.is_some()));
            if self.has(tree, Name::BOTTOM) {
                self.outcome.rules.extend(nominal.map(|nominal| (nominal, Name::BOTTOM)));
                self.all.dissolve(tree);
                continue;
            }
            let family = self.all.family_mut(tree);
            family.label.items.extend(names.clone());
            family.bytes += group.len() * 6;
            self.all.bytes += group.len() * 6;
            self.all.work += group.len() as u64;
            self.all.wake(tree);
            if let Some(nominal) = nominal.filter(|&nominal| self.all.equals.is_shared(nominal)) {
                self.share(nominal);
            }
            for name in names {
                if let Origin::Loop(letter) = self.query.origin(name) {
                    let arrows = [Arrow::of(letter), Arrow::of(letter).inverse()];
                    let hold = |arrow| Hold { blocker: tree, arrow, holder: Holder::Node(tree) };
                    self.outcome.holds.extend(arrows.map(hold));
                } else if nominal.is_none() && self.query.is_nominal(name) && !self.is_retired(name)
                {
                    self.share(name);
                }
            }
        }
        Ok(())
    }

    /// Lets the families down to `depth` catch up, until the work has reached `budget`.
    pub fn tend_families(&mut self, depth: u32, budget: u64) -> Result<()> {
        let mut behind = std::mem::take(&mut self.all.behind);
        behind.sort_unstable();
        let first = self.seeds.len();
        for (visits, tree) in behind.into_iter().enumerate() {
            self.check(visits)?;
            let is_full = self.seeds.len() - first >= self.query.settings.trees_per_pass();
            let is_spent = is_full || self.all.work >= budget;
            let root = self.all.root(tree);
            root.is_listed = false;
            if root.is_parked() || root.depth > depth || is_spent {
                self.all.list(tree);
                continue;
            }
            root.is_behind = false;
            let Some(mut family) = root.family.take() else { continue };
            let trees = self.seeds.len();
            let has_changed = self.tend(tree, &mut family)?;
            let bytes = family.measure();
            self.all.bytes = self.all.bytes + bytes - std::mem::replace(&mut family.bytes, bytes);
            self.all.work += (self.seeds.len() - trees) as u64 * budget::TREE;
            if has_changed {
                family.identity.watchers.iter().for_each(|&watcher| self.all.wake(watcher));
            }
            self.all.root(tree).family = Some(family);
        }
        Ok(())
    }

    fn check(&self, visits: usize) -> Result<()> {
        if visits % Self::VISITS_PER_CHECK == Self::VISITS_PER_CHECK - 1 {
            self.limits.check()?;
            self.limits.check_memory(self.all.bytes() + self.outcome.bytes())?;
        }
        Ok(())
    }
}
