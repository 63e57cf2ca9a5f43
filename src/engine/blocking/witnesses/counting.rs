//! Which neighbours of a node are the same: by a nominal, by a value, or by a limit of one. Where a
//! limit leaves a choice, the node is in doubt, and a search decides.
//!
//! A blocker never changes for the sake of one parent. Where a limit makes a grandchild the node
//! itself, the node takes that grandchild's names, and the edge to the child takes its arrows.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Pass;
use super::family::{Child, Family};
use crate::engine::Tree;
use crate::engine::nodes::learned::Notion;
use crate::tbox::{Arrow, Cause, Doubt, Limit, Name};

/// What a child's own family says about its parent.
#[derive(Default)]
struct Return {
    /// The names and the arrows of the grandchildren that are the parent.
    names: Vec<Name>,
    arrows: Vec<Arrow>,
    /// The child is its parent.
    is_loop: bool,
    doubt: Option<Doubt>,
}

fn total(family: &Family, places: &[usize]) -> u64 {
    places.iter().map(|&place| u64::from(family.children[place].count)).sum()
}

/// Reading.
impl Pass<'_> {
    /// The family of a blocker, which can be the one that is being tended.
    fn family_of<'f>(&'f self, blocker: Tree, tree: Tree, own: &'f Family) -> &'f Family {
        if self.all.equals.first(blocker) == tree { own } else { self.all.family(blocker) }
    }

    /// The limits of a node that count a neighbour on one of `arrows`.
    fn limits_on(
        &self,
        family: &Family,
        arrows: impl Iterator<Item = Arrow>,
    ) -> SmallVec<[Limit; 2]> {
        let query = self.query;
        let mut arrows: SmallVec<[Arrow; 8]> = arrows.collect();
        arrows.sort_unstable();
        arrows.dedup();
        let everywhere = arrows.iter().flat_map(|&arrow| query.traffic().limits(arrow));
        let limits = family.identity.limits.iter().chain(everywhere);
        let limits = limits.filter_map(|&name| query.program.names.limit_of(name)).copied();
        limits
            .filter(|limit| arrows.iter().any(|&arrow| query.implies(arrow, limit.arrow)))
            .collect()
    }

    fn counted(&self, family: &Family, limit: &Limit) -> Vec<usize> {
        let counts = |child: &Child| {
            child.arrows.iter().any(|&arrow| self.query.implies(arrow, limit.arrow))
                && self.has(child.blocker, limit.filler)
        };
        (0..family.children.len()).filter(|&place| counts(&family.children[place])).collect()
    }

    /// What the family `below`, which stands for `child`, says about the node of `tree`.
    fn returns(&self, tree: Tree, family: &Family, child: &Child, below: &Family) -> Return {
        let (mut back, mut all) = (Vec::new(), Return::default());
        if family.is_nominal() {
            let is_node = |grandchild: &Child| {
                let nominals = self.family_of(grandchild.blocker, tree, family).nominals();
                grandchild.is_watched
                    && nominals.iter().any(|name| family.nominals().contains(name))
            };
            back.extend((0..below.children.len()).filter(|&place| is_node(&below.children[place])));
        }
        let mut limits = self.limits_on(below, child.arrows.iter().map(|arrow| arrow.inverse()));
        limits.retain(|limit| self.has(tree, limit.filler));
        limits.sort_by_key(|limit| limit.most);
        for limit in limits {
            let doubt = Doubt::new(Cause::Counting, limit.axiom);
            // Any number of nodes can have an edge to a nominal.
            if below.is_nominal() {
                all.doubt.get_or_insert(doubt);
                continue;
            }
            let mut counted = self.counted(below, &limit);
            counted.retain(|place| !back.contains(place));
            if limit.most == 1 {
                back.extend(counted);
            } else if total(below, &counted) >= limit.most.into() {
                all.doubt.get_or_insert(doubt);
            }
        }
        for grandchild in back.into_iter().map(|place| &below.children[place]) {
            all.names.extend((grandchild.count > 1).then_some(Name::BOTTOM));
            all.names.extend(grandchild.seed.names());
            all.arrows.extend(grandchild.arrows.iter().map(|arrow| arrow.inverse()));
            all.is_loop |= grandchild.is_own();
        }
        all.names.extend((all.is_loop && child.count > 1).then_some(Name::BOTTOM));
        all
    }
}

/// Merging.
impl Pass<'_> {
    /// Merges the children that must be the same. Tells whether any did, or got another arrow.
    pub(super) fn identify(&mut self, tree: Tree, family: &mut Family) -> bool {
        let mut has_changed = false;
        loop {
            family.doubt = None;
            let count = family.children.len();
            self.all.work += count as u64;
            self.merge_identical(tree, family);
            self.apply_limits(tree, family);
            let is_wider = self.take_returns(tree, family);
            if !is_wider && family.children.len() == count {
                break;
            }
            has_changed = true;
        }
        let clashes =
            |child: &Child| child.is_watched && self.query.traffic().are_disjoint(&child.arrows);
        if family.children.iter().any(clashes) {
            self.give(tree, Name::BOTTOM);
        }
        self.spread_values(tree, family);
        has_changed
    }

    /// Makes each pair of children one, by their places. The later of a pair goes, and is in no other.
    fn merge(&mut self, family: &mut Family, mut pairs: Vec<(usize, usize)>) {
        // From the last place down, so that the places of the pairs to come stay as they are.
        pairs.sort_unstable_by_key(|&(_, gone)| std::cmp::Reverse(gone));
        for (kept, gone) in pairs {
            if family.children[gone].is_own() {
                family.children.swap(kept, gone);
            }
            let gone = family.children.swap_remove(gone);
            let kept = &mut family.children[kept];
            self.all.root(gone.blocker).users -= 1;
            kept.witnesses.extend(gone.witnesses);
            kept.count = kept.count.max(gone.count);
            gone.seed.names().iter().for_each(|&name| kept.seed.add(name));
            for arrow in gone.arrows {
                kept.widen(arrow);
                if kept.is_own() {
                    kept.widen(arrow.inverse());
                }
            }
        }
    }

    /// Children that are the same nominal or value are one, and one that is the node is a loop.
    fn merge_identical(&mut self, tree: Tree, family: &mut Family) {
        let (mut firsts, mut pairs, mut looped) = (FxHashMap::default(), Vec::new(), None);
        let mut has_too_many = false;
        for (place, child) in family.children.iter().enumerate().filter(|(_, c)| c.is_watched) {
            let names = &self.family_of(child.blocker, tree, family).identity.names;
            has_too_many |= child.count > 1 && !names.is_empty();
            if names.iter().any(|name| family.identity.names.contains(name)) {
                looped = Some(child.arrows[0]);
            }
            let first = names.iter().find_map(|name| firsts.get(name).copied());
            pairs.extend(first.map(|first| (first, place)));
            names.iter().for_each(|&name| _ = firsts.entry(name).or_insert(first.unwrap_or(place)));
        }
        if has_too_many {
            self.give(tree, Name::BOTTOM);
        }
        self.merge(family, pairs);
        if let Some(arrow) = looped.filter(|_| !family.children.iter().any(Child::is_own)) {
            family.own(tree, arrow);
            family.own(tree, arrow.inverse());
            self.merge_identical(tree, family);
        }
    }

    fn apply_limits(&mut self, tree: Tree, family: &mut Family) {
        let watched = family.children.iter().filter(|child| child.is_watched);
        let arrows = watched.flat_map(|child| child.arrows.iter().copied());
        for limit in self.limits_on(family, arrows) {
            let counted = self.counted(family, &limit);
            if counted.iter().any(|&place| family.children[place].count > limit.most) {
                self.give(tree, Name::BOTTOM);
            } else if limit.most == 1 {
                self.merge(family, counted.iter().skip(1).map(|&p| (counted[0], p)).collect());
            } else if total(family, &counted) > limit.most.into() {
                family.doubt.get_or_insert(Doubt::new(Cause::Counting, limit.axiom));
            }
        }
    }

    /// Takes in what the children say about the node. Tells whether an edge got wider.
    fn take_returns(&mut self, tree: Tree, family: &mut Family) -> bool {
        let mut is_wider = false;
        for place in 0..family.children.len() {
            let child = &family.children[place];
            if !child.is_watched || child.is_own() {
                continue;
            }
            let (below, arrow) = (self.family_of(child.blocker, tree, family), child.arrows[0]);
            if family.is_nominal() && below.is_nominal() {
                self.mirror(family.nominals()[0], &mut family.children[place]);
                continue;
            }
            let Return { names, arrows, is_loop, doubt } = self.returns(tree, family, child, below);
            names.into_iter().for_each(|name| self.give(tree, name));
            arrows.into_iter().for_each(|arrow| is_wider |= family.children[place].widen(arrow));
            family.doubt = family.doubt.or(doubt);
            if is_loop {
                let own = family.own(tree, arrow);
                self.merge(family, vec![(own.min(place), own.max(place))]);
                return true;
            }
        }
        is_wider
    }

    /// Between two nominals each has the other as a child, so that each can count for itself.
    fn mirror(&mut self, nominal: Name, child: &mut Child) {
        for &arrow in &child.arrows {
            let witness = |&name: &Name| self.learned.witness(self.query, name);
            if !child.witnesses.iter().filter_map(witness).any(|w| w.is_mutual && w.arrow == arrow)
            {
                child.seed.add(self.learned.name(Notion::Edge(arrow.inverse(), nominal)));
            }
        }
    }
}
