//! The witnesses of one node, each with all that the node pushes to it.

use std::sync::LazyLock;

use smallvec::{SmallVec, smallvec};

use super::Pass;
use crate::Result;
use crate::engine::nodes::learned::{Notion, Slot};
use crate::engine::store::holders::{Hold, Holder};
use crate::engine::{Query, Tree};
use crate::table::block;
use crate::tbox::{Arrow, Axiom, Doubt, Name, Origin, Witness};

/// A neighbour that stands for one or more witnesses.
#[derive(Debug, Clone)]
pub(crate) struct Child {
    pub slots: SmallVec<[Slot; 1]>,
    pub arrows: SmallVec<[Arrow; 2]>,
    /// The fillers, the ranges and all that was pushed, sorted.
    pub(super) names: Vec<Name>,
    /// Those of them that the blocker has not been given.
    news: Vec<Name>,
    /// The number of such neighbours, which is 1 unless a slot is bulk.
    pub count: u32,
    pub blocker: Tree,
    /// Whether it matters which other neighbours it is the same as.
    pub is_watched: bool,
    /// How many of the arrows have had the family's pushes, and how many hold the blocker.
    pushed: usize,
    held: usize,
    /// How many marks the blocker had when it was last looked at.
    marks: usize,
    /// How often it has changed its blocker.
    moves: u32,
}

impl Child {
    fn new(slot: Slot, arrow: Arrow, count: u32, blocker: Tree, is_watched: bool) -> Self {
        let (slots, arrows, names, news) =
            (smallvec![slot], smallvec![arrow], Vec::new(), Vec::new());
        Self {
            slots,
            arrows,
            names,
            news,
            count,
            blocker,
            is_watched,
            pushed: 0,
            held: 0,
            marks: 0,
            moves: 0,
        }
    }

    pub fn is_own(&self) -> bool {
        self.slots[0] == Slot::OWN
    }

    pub fn slot(&self) -> Slot {
        self.slots[0]
    }

    pub(super) fn add(&mut self, name: Name) {
        if let Err(place) = self.names.binary_search(&name) {
            self.names.insert(place, name);
            self.news.push(name);
        }
    }

    pub(super) fn widen(&mut self, arrow: Arrow) -> bool {
        let is_new = !self.arrows.contains(&arrow);
        self.arrows.extend(is_new.then_some(arrow));
        is_new
    }
}

/// A choice that the node has yet to make. With no cases it is a doubt that nothing can resolve.
#[derive(Debug, Clone)]
pub(crate) struct Choice {
    pub cases: Vec<Name>,
    /// Whether one of the cases must hold. If not, they are only worth a try.
    pub is_exhaustive: bool,
    pub doubt: Doubt,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Family {
    /// The node's noted names: all of them for a nominal, and in a search.
    pub label: Vec<Name>,
    read: usize,
    pub(super) pushes: Vec<(Arrow, Name)>,
    /// Those of its pushes that an audit has asked for since it was last tended.
    pub(super) due: Vec<(Arrow, Name)>,
    /// The witnesses that their plain blockers serve well enough so far, and those that others serve.
    pub idle: Vec<Name>,
    pub(super) covered: Vec<Name>,
    pub children: Vec<Child>,
    pub limits: Vec<Name>,
    /// The nominals that the node is, or the name of the one value that it is.
    pub identities: SmallVec<[Name; 2]>,
    /// The number of its identities and of its names that a limit counts.
    pub(super) marks: usize,
    /// Its names that speak of its children.
    pub(super) decisions: Vec<Name>,
    /// For a data value: the number of values that it can be without a further name.
    pub spare_values: Option<u64>,
    pub choice: Option<Choice>,
    /// The nodes that have it block a watched child.
    pub(super) watchers: Vec<Tree>,
    /// Its memory when it was last tended.
    pub(super) bytes: usize,
}

impl Family {
    pub(super) fn empty() -> &'static Self {
        static EMPTY: LazyLock<Family> = LazyLock::new(Family::default);
        &EMPTY
    }

    pub(super) fn measure(&self) -> usize {
        let lists =
            [&self.label, &self.idle, &self.covered, &self.limits, &self.decisions].map(block);
        let names = self.children.iter().map(|child| block(&child.names));
        let others = block(&self.pushes) + block(&self.children) + block(&self.watchers);
        lists.into_iter().chain(names).sum::<usize>() + others
    }

    pub fn is_nominal(&self) -> bool {
        !self.identities.is_empty() && self.spare_values.is_none()
    }

    /// An axiom that gives the node a witness.
    pub fn blame(&self, query: &Query<'_>) -> Option<Axiom> {
        self.label.iter().rev().find_map(|&name| match query.origin(name) {
            Origin::Witness(place) => query.meanings().witnesses[place as usize].axiom,
            _ => None,
        })
    }

    pub(super) fn place_of(&self, slot: Slot) -> Option<usize> {
        self.children.iter().position(|child| child.slots.contains(&slot))
    }

    /// The place of the child that is the node itself, which is made if there is none.
    pub(super) fn own(&mut self, tree: Tree, arrow: Arrow) -> usize {
        let place = self.place_of(Slot::OWN).unwrap_or_else(|| {
            self.children.push(Child::new(Slot::OWN, arrow, 1, tree, true));
            self.children.len() - 1
        });
        self.children[place].widen(arrow);
        place
    }
}

impl Pass<'_> {
    /// A witness for more children than this has one bulk child for them all.
    const MOST_COPIES: u32 = 12;
    /// Among more children than this, a witness for an object or else for a value looks for no
    /// stronger one. That keeps a wide family linear.
    const MOST_COVERING: [usize; 2] = [1024, 64];

    /// Lets a family catch up with its node's label. Tells whether its parents should look again.
    pub(super) fn tend(&mut self, tree: Tree, family: &mut Family) -> Result<bool> {
        let (first_push, mut first_idle) = (family.pushes.len(), family.idle.len());
        family.pushes.extend(std::mem::take(&mut family.due));
        let mut has_changed = family.read < family.label.len();
        let has_ranges = self.read_label(tree, family);
        if has_ranges {
            self.evaluate(tree, family);
        }
        if family.spare_values.is_some() {
            return Ok(has_changed);
        }
        if first_idle < family.idle.len() && self.all.wants.len() > 0 {
            first_idle = self.sort_idle(family, first_idle);
        }
        self.add_children(family, first_idle, first_push)?;
        for (visits, child) in family.children.iter_mut().filter(|c| c.pushed > 0).enumerate() {
            self.check(visits)?;
            self.push(child, 0, &family.pushes[first_push..]);
        }
        family.choice = None;
        if family.children.iter().any(|child| child.is_watched) {
            has_changed |= self.identify(tree, family);
        }
        for place in 0..family.decisions.len() {
            self.check(place)?;
            if let Some(&Notion::At(slot, name)) = self.learned.notion(family.decisions[place]) {
                family.place_of(slot).inspect(|&place| family.children[place].add(name));
            }
        }
        self.all.work +=
            (family.children.len() * (1 + (family.pushes.len() - first_push) / 8)) as u64;
        let Family { children, pushes, watchers, marks: own_marks, .. } = family;
        for (visits, child) in children.iter_mut().enumerate() {
            self.check(visits)?;
            if child.pushed < child.arrows.len() {
                self.push(child, child.pushed, pushes);
                let ranges =
                    child.arrows.iter().flat_map(|&arrow| self.query.traffic().ranges(arrow));
                ranges.copied().collect::<Vec<_>>().into_iter().for_each(|name| child.add(name));
            }
            has_changed |= self.settle(tree, child, watchers) && child.is_watched;
            if child.is_watched {
                let marks = if child.blocker == tree {
                    *own_marks
                } else {
                    self.all.family(child.blocker).marks
                };
                has_changed |= std::mem::replace(&mut child.marks, marks) != marks;
            }
        }
        Ok(has_changed)
    }

    /// Sorts the new names by what they mean for the children. Tells whether one is a data range.
    fn read_label(&mut self, tree: Tree, family: &mut Family) -> bool {
        let (query, mut has_ranges) = (self.query, false);
        for place in std::mem::replace(&mut family.read, family.label.len())..family.label.len() {
            let name = family.label[place];
            let goes_down = |push: &&(Arrow, Name)| {
                push.0 != Arrow::ANY && (query.is_search || query.traffic().goes_down(push.0))
            };
            family.pushes.extend(query.alls(name).iter().filter(goes_down));
            family.marks += usize::from(query.traffic().is_qualifier(name));
            match (query.origin(name), self.learned.notion(name)) {
                (Origin::Witness(_), _) if query.is_noted(name) => family.idle.push(name),
                (_, Some(Notion::Edge(..))) => family.idle.push(name),
                (Origin::Limit(_), _) => family.limits.push(name),
                (Origin::Individual(_), _) | (_, Some(Notion::Neighbour { .. })) => {
                    family.identities.push(name);
                    family.marks += 1;
                }
                (Origin::Loop(letter), _) if query.traffic().is_watched(Arrow::of(letter)) => {
                    family.own(tree, Arrow::of(letter));
                    family.own(tree, Arrow::of(letter).inverse());
                }
                (Origin::Range(_), _) | (_, Some(Notion::Value(_))) => has_ranges = true,
                (_, Some(&Notion::Not(other))) if self.learned.is_range(query, other) => {
                    has_ranges = true
                }
                (_, Some(&Notion::Not(other))) if self.learned.notion(other).is_none() => {}
                (_, Some(_)) => family.decisions.push(name),
                _ => {}
            }
        }
        has_ranges
    }

    /// Gives children of their own to the idle witnesses that now need them.
    fn add_children(
        &mut self,
        family: &mut Family,
        first_idle: usize,
        first_push: usize,
    ) -> Result<()> {
        let (query, mut needed, mut place) = (self.query, Vec::new(), 0);
        family.idle.retain(|&name| {
            let witness = self.learned.witness(query, name).expect("it is a witness");
            let pushes = &family.pushes[if place < first_idle { first_push } else { 0 }..];
            place += 1;
            let wants = self.all.wants.of(query, name);
            let is_needed = query.is_search
                || witness.count > 1
                || query.traffic().is_watched(witness.arrow)
                || self.learned.is_nominal(query, witness.filler)
                || pushes.iter().any(|push| query.implies(witness.arrow, push.0) && wants(push.1));
            needed.extend(is_needed.then_some((witness, name)));
            !is_needed
        });
        // Names are ranked with subclasses first, so a witness mostly comes before those it covers.
        needed.sort_unstable_by_key(|&(witness, name)| (witness.filler, !witness.count, name));
        for (visits, (witness, name)) in needed.into_iter().enumerate() {
            self.check(visits)?;
            if self.cover(family, &witness) {
                continue;
            }
            let blocker = self.plain(name);
            let is_watched = witness.count > 1 || query.traffic().is_watched(witness.arrow);
            let (copies, count) = match witness.count {
                count if count <= Self::MOST_COPIES => (0..=count as u8 - 1, 1),
                count => (Slot::BULK..=Slot::BULK, count),
            };
            for copy in copies {
                let mut child = Child::new(
                    Slot { witness: name, copy },
                    witness.arrow,
                    count,
                    blocker,
                    is_watched,
                );
                child.names.push(witness.filler);
                family.children.push(child);
                self.all.root(blocker).users += 1;
            }
        }
        Ok(())
    }

    /// Lets the children of a stronger witness serve for this one too, if there is such a witness.
    fn cover(&mut self, family: &mut Family, weak: &Witness) -> bool {
        let query = self.query;
        let is_value = matches!(query.origin(weak.filler), Origin::Range(_));
        if weak.is_mutual || family.children.len() > Self::MOST_COVERING[usize::from(is_value)] {
            return false;
        }
        let is_stronger = |name: &Name| {
            self.learned.witness(query, *name).is_some_and(|strong| {
                strong.count >= weak.count
                    && query.implies(strong.arrow, weak.arrow)
                    && self.has(self.all.plain[name], query.plain(weak.filler))
            })
        };
        let is_below =
            |child: &&Child| child.arrows.iter().any(|&arrow| query.implies(arrow, weak.arrow));
        let witnesses = family.children.iter().filter(is_below).map(|child| child.slot().witness);
        let strong = witnesses.into_iter().find(is_stronger);
        self.all.work += 1 + family.children.len() as u64 / 4;
        let Some(strong) = strong else { return false };
        let serves = |child: &&mut Child| child.slots.iter().any(|slot| slot.witness == strong);
        family.children.iter_mut().filter(serves).for_each(|child| child.add(weak.filler));
        true
    }

    /// Gives a child those of `pushes` that reach it along its arrows from `first` on.
    fn push(&self, child: &mut Child, first: usize, pushes: &[(Arrow, Name)]) {
        let wants = self.all.wants.of(self.query, child.slot().witness);
        for &(along, name) in pushes {
            if child.arrows[first..].iter().any(|&arrow| self.query.implies(arrow, along))
                && wants(name)
            {
                child.add(name);
            }
        }
    }

    /// Moves a child to the root that has all of its names. Tells whether there was anything new.
    fn settle(&mut self, tree: Tree, child: &mut Child, own_watchers: &mut Vec<Tree>) -> bool {
        let is_first = std::mem::replace(&mut child.pushed, child.arrows.len()) == 0;
        let (old, news) = (child.blocker, std::mem::take(&mut child.news));
        if news.is_empty() && child.held == child.arrows.len() {
            return false;
        }
        self.all.work += news.len() as u64;
        if child.is_own() {
            let loops = child
                .arrows
                .iter()
                .map(|arrow| self.query.meanings().loops[arrow.letter().index()]);
            loops.chain(news).for_each(|name| self.give(tree, name));
            child.held = child.arrows.len();
            return true;
        }
        let is_nominal = |name: &&Name| self.learned.is_nominal(self.query, **name);
        let known = self.all.family(old).identities.iter().chain(&child.names).find(is_nominal);
        let count = self.seeds.len();
        child.blocker = match known.copied().filter(|_| self.exists(tree)) {
            // The neighbour of an individual exists, so the nominal itself has these names.
            Some(nominal) => {
                let root = self.seeds.intern(&[nominal]);
                child.names.iter().for_each(|&name| self.give(root, name));
                root
            }
            None if self.seeds.is_own(old) => {
                news.into_iter().for_each(|name| self.give(old, name));
                old
            }
            None if self.is_restless(tree, child) => self.seeds.own(tree, &child.names),
            None => self.blocker(old, &child.names, news),
        };
        let blocker = child.blocker;
        if blocker != old {
            child.moves += 1;
            let depth = self.all.root(tree).depth + 1;
            self.all.root(old).users -= 1;
            let root = self.all.root(blocker);
            if blocker.index() >= count {
                (root.is_for_children, root.depth) = (true, depth);
            }
            (root.users, root.depth) = (root.users + 1, root.depth.min(depth));
            self.all.list(blocker);
        }
        if child.is_watched && (blocker != old || is_first) {
            match blocker == tree {
                true => own_watchers.push(tree),
                false => self.all.family_mut(blocker).watchers.push(tree),
            }
            self.all.wake(tree);
        }
        // The plain blocker is held along the witness's own arrow already.
        let held = if blocker != old { 0 } else { child.held.max(1) };
        let hold =
            |arrow: &Arrow| Hold { blocker, arrow: arrow.inverse(), holder: Holder::Node(tree) };
        self.outcome.holds.extend(child.arrows[held..].iter().map(hold));
        child.held = child.arrows.len();
        true
    }

    /// Whether a child gets a tree of its own. Searching and counting need seeds that say all.
    fn is_restless(&self, tree: Tree, child: &Child) -> bool {
        child.moves >= self.query.settings.most_moves()
            && !self.query.is_search
            && !child.is_watched
            && self.seeds.may_own(tree)
    }

    /// Makes the children at two places one. The one at the later place goes.
    pub(super) fn merge(&mut self, family: &mut Family, one: usize, other: usize) {
        let (first, last) = (one.min(other), one.max(other));
        if family.children[last].is_own() {
            family.children.swap(first, last);
        }
        let gone = family.children.swap_remove(last);
        let kept = &mut family.children[first];
        self.all.root(gone.blocker).users -= 1;
        kept.slots.extend(gone.slots);
        kept.count = kept.count.max(gone.count);
        gone.names.into_iter().for_each(|name| kept.add(name));
        for arrow in gone.arrows {
            kept.widen(arrow);
            if kept.is_own() {
                kept.widen(arrow.inverse());
            }
        }
    }
}
