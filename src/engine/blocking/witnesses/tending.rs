//! How a family catches up with its node's label: it pushes names to its children, and moves each
//! child to the root with its seed.

use super::Pass;
use super::family::{Child, Family};
use crate::Result;
use crate::engine::nodes::learned::Notion;
use crate::engine::store::holders::{Hold, Holder};
use crate::engine::{Tree, budget};
use crate::tbox::{Arrow, Name, Origin, Witness};

impl Pass<'_> {
    /// Among more children than this, a witness for an object or else for a value looks for no
    /// stronger one. That keeps a wide family linear.
    const MOST_COVERING: [usize; 2] = [1024, 64];

    /// Lets a family catch up with its node's label. Tells whether its parents should look again.
    pub(super) fn tend(&mut self, tree: Tree, family: &mut Family) -> Result<bool> {
        let (first, mut old_idle) = (family.label.catch_up(), family.childless.idle().len());
        let mut has_changed = first < family.label.items.len();
        if self.read_label(tree, family, first) {
            self.evaluate(tree, family);
        }
        if family.is_value() {
            return Ok(has_changed);
        }
        if old_idle < family.childless.idle().len() && self.all.bounds.wants.len() > 0 {
            old_idle = self.sort_childless(family, old_idle);
        }
        let first_push = family.pushes.catch_up();
        self.add_children(family, old_idle, first_push)?;
        let new_pushes = &family.pushes.items[first_push..];
        for (visits, child) in family.children.iter_mut().enumerate() {
            self.check(visits)?;
            child.blocker = self.all.equals.first(child.blocker);
            if child.progress.pushed > 0 {
                self.push(child, 0, new_pushes);
            }
        }
        self.all.work +=
            (family.children.len() * (1 + new_pushes.len() / budget::PUSHES_PER_UNIT)) as u64;
        family.doubt = None;
        if family.children.iter().any(|child| child.is_watched) {
            has_changed |= self.identify(tree, family);
        }
        let Family { children, pushes, identity, .. } = family;
        for (visits, child) in children.iter_mut().enumerate() {
            self.check(visits)?;
            if (child.progress.pushed as usize) < child.arrows.len() {
                self.push(child, child.progress.pushed as usize, &pushes.items);
                let ranges = child.arrows.iter().flat_map(|&r| self.query.traffic().ranges(r));
                ranges.for_each(|&name| child.seed.add(name));
            }
            let (old, is_first) = (child.blocker, child.progress.pushed == 0);
            let is_news = self.settle(tree, child);
            if child.is_watched {
                let below = match child.blocker {
                    blocker if blocker == tree => &mut *identity,
                    blocker => &mut self.all.family_mut(blocker).identity,
                };
                let marks = std::mem::replace(&mut child.progress.marks, below.marks);
                has_changed |= is_news || marks != below.marks;
                if is_news && (is_first || child.blocker != old) {
                    below.watchers.push(tree);
                    self.all.wake(tree);
                }
            }
        }
        Ok(has_changed)
    }

    /// Sorts the new names by what they mean for the children. Tells whether one is a data range.
    fn read_label(&mut self, tree: Tree, family: &mut Family, first: usize) -> bool {
        let (query, mut has_ranges) = (self.query, false);
        for place in first..family.label.items.len() {
            let name = family.label.items[place];
            let goes_down = |push: &&(Arrow, Name)| query.traffic().goes_down(push.0);
            family.pushes.items.extend(query.alls(name).iter().filter(goes_down));
            family.identity.marks += u32::from(query.traffic().is_qualifier(name));
            match (query.origin(name), self.learned.notion(name)) {
                (Origin::Witness(_), _) if query.is_noted(name) => {
                    family.childless.names.push(name)
                }
                (_, Some(Notion::Edge(..))) => family.childless.names.push(name),
                (Origin::Limit(_), _) => family.identity.limits.push(name),
                (Origin::Individual(_), _) if !self.is_retired(name) => {
                    family.identity.names.push(name);
                    family.identity.marks += 1;
                }
                (Origin::Loop(letter), _) if query.traffic().is_watched(Arrow::of(letter)) => {
                    family.own(tree, Arrow::of(letter));
                    family.own(tree, Arrow::of(letter).inverse());
                }
                (Origin::Range(_), _) | (_, Some(Notion::Value(_))) => has_ranges = true,
                _ => {}
            }
        }
        has_ranges
    }

    /// Gives children to the idle witnesses that now need them. The first `old_idle` have seen the
    /// pushes before `first_push`.
    fn add_children(
        &mut self,
        family: &mut Family,
        old_idle: usize,
        first_push: usize,
    ) -> Result<()> {
        let (query, mut needed, mut place) = (self.query, Vec::new(), 0);
        let covered = family.childless.covered as usize;
        family.childless.names.retain(|&name| {
            place += 1;
            if place <= covered {
                return true;
            }
            let witness = self.learned.witness(query, name).expect("it is a witness");
            let first = if place - covered <= old_idle { first_push } else { 0 };
            let wants = self.all.bounds.wants.of(query, name);
            let is_wanted =
                |push: &(Arrow, Name)| query.implies(witness.arrow, push.0) && wants(push.1);
            let is_needed = witness.count > 1
                || query.traffic().is_watched(witness.arrow)
                || query.is_nominal(witness.filler)
                || family.pushes.items[first..].iter().any(is_wanted);
            needed.extend(is_needed.then_some((witness, name)));
            !is_needed
        });
        if family.childless.names.is_empty() {
            family.childless.names = Vec::new();
        }
        // Names are ranked with subclasses first, so a witness mostly comes before those it covers.
        needed.sort_unstable_by_key(|&(witness, name)| (witness.filler, !witness.count, name));
        if family.children.is_empty() {
            family.children.reserve_exact(needed.len().min(4));
        }
        for (visits, (witness, name)) in needed.into_iter().enumerate() {
            self.check(visits)?;
            if !self.cover(family, &witness) {
                let blocker = self.plain(name);
                let blocker = self.all.equals.first(blocker);
                family.children.push(Child {
                    count: witness.count,
                    is_watched: witness.count > 1 || query.traffic().is_watched(witness.arrow),
                    ..Child::new([name, witness.filler], witness.arrow, blocker)
                });
                self.all.root(blocker).users += 1;
            }
        }
        Ok(())
    }

    /// Lets the child of a stronger witness serve for this one too, if there is such a witness.
    fn cover(&mut self, family: &mut Family, weak: &Witness) -> bool {
        let query = self.query;
        let is_value = matches!(query.origin(weak.filler), Origin::Range(_));
        if weak.is_mutual || family.children.len() > Self::MOST_COVERING[usize::from(is_value)] {
            return false;
        }
        self.all.work += (1 + family.children.len() / budget::LOOKS_PER_UNIT) as u64;
        let serves = |child: &&mut Child| {
            child.count >= weak.count
                && child.arrows.iter().any(|&arrow| query.implies(arrow, weak.arrow))
                && self.learned.witness(query, child.witness()).is_some_and(|strong| {
                    query.implies(strong.arrow, weak.arrow)
                        && self.has(self.all.plain[&child.witness()], query.plain(weak.filler))
                })
        };
        family.children.iter_mut().find(serves).map(|child| child.seed.add(weak.filler)).is_some()
    }

    /// Gives a child the wanted ones of `pushes` that reach it along its arrows from `first` on.
    fn push(&self, child: &mut Child, first: usize, pushes: &[(Arrow, Name)]) {
        let (query, arrows) = (self.query, &child.arrows[first..]);
        let wants = self.all.bounds.wants.of(query, child.witness());
        for &(along, name) in pushes {
            if arrows.iter().any(|&arrow| query.implies(arrow, along)) && wants(name) {
                child.seed.add(name);
            }
        }
    }

    /// Moves a child to the root that has all of its names. Tells whether there was anything new.
    fn settle(&mut self, tree: Tree, child: &mut Child) -> bool {
        let (old, news, arrows) =
            (child.blocker, child.seed.take_news(), child.arrows.len() as u32);
        child.progress.pushed = arrows;
        let held = std::mem::replace(&mut child.progress.held, arrows);
        if news.is_empty() && held == arrows {
            return false;
        }
        self.all.work += news.len() as u64;
        if child.is_own() {
            let loops = &self.query.meanings().loops;
            let loops = child.arrows.iter().map(|arrow| loops[arrow.letter().index()]);
            loops.chain(news).for_each(|name| self.give(tree, name));
            return true;
        }
        let count = self.seeds.len();
        let blocker = self.next_blocker(tree, child, news);
        let blocker = self.all.equals.first(blocker);
        if blocker != old {
            (child.blocker, child.progress.moves) = (blocker, child.progress.moves + 1);
            let depth = self.all.root(tree).depth + 1;
            self.all.root(old).users -= 1;
            let root = self.all.root(blocker);
            if blocker.index() >= count {
                (root.is_for_children, root.depth) = (true, depth);
            }
            (root.users, root.depth) = (root.users + 1, root.depth.min(depth));
            self.all.list(blocker);
        }
        // The plain blocker is held along the witness's own arrow already.
        let held = if blocker != old { 0 } else { held.max(1) as usize };
        let hold =
            |arrow: &Arrow| Hold { blocker, arrow: arrow.inverse(), holder: Holder::Node(tree) };
        self.outcome.holds.extend(child.arrows[held..].iter().map(hold));
        true
    }

    /// The root for a child that has been given `news`. It is given those that it lacks.
    fn next_blocker(&mut self, tree: Tree, child: &Child, news: Vec<Name>) -> Tree {
        let (old, names) = (child.blocker, child.seed.names());
        let mut known = self.all.family(old).nominals().iter().chain(names).copied();
        let nominal = self.nominal_of(tree).and_then(|_| known.find(|&n| self.query.is_nominal(n)));
        if let Some(nominal) = nominal {
            // The neighbour of an individual exists, so the nominal itself has these names.
            let root = self.seeds.intern(&[nominal]);
            names.iter().for_each(|&name| self.give(root, name));
            root
        } else if self.seeds.is_own(old) {
            news.into_iter().for_each(|name| self.give(old, name));
            old
        } else if self.is_restless(tree, child) {
            self.seeds.own(tree, names)
        } else {
            self.blocker(old, names, news)
        }
    }

    /// Whether a child gets a tree of its own. Counting needs seeds that say all.
    fn is_restless(&self, tree: Tree, child: &Child) -> bool {
        child.progress.moves >= self.query.settings.most_moves()
            && !child.is_watched
            && self.seeds.may_own(tree)
    }
}
