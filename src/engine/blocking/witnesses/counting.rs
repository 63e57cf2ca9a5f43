//! Which neighbours of a node are the same: by a nominal, by a limit, or because it chose so.

use rustc_hash::FxHashMap;

use super::Pass;
use super::family::{Child, Choice, Family};
use super::view::{Case, Return, View};
use crate::engine::Tree;
use crate::engine::nodes::learned::{Notion, Slot};
use crate::tbox::{Cause, Doubt, Name};

impl Pass<'_> {
    /// Merges the children that must be the same, and finds the next choice. Tells whether any did.
    pub(super) fn identify(&mut self, tree: Tree, family: &mut Family) -> bool {
        let mut has_changed = false;
        loop {
            family.choice = None;
            let count = family.children.len();
            self.all.work += count as u64;
            self.merge_chosen(tree, family);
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

    /// Merges each group of children, given by their places. No child may be in two groups.
    fn merge_groups(&mut self, tree: Tree, family: &mut Family, mut pairs: Vec<(usize, usize)>) {
        // From the last place down, so that the places of the pairs to come stay as they are.
        pairs.sort_unstable_by_key(|&(_, gone)| std::cmp::Reverse(gone));
        for (kept, gone) in pairs {
            if self.view().are_apart(family, &family.children[kept], &family.children[gone]) {
                self.give(tree, Name::BOTTOM);
            }
            self.merge(family, kept, gone);
        }
    }

    fn merge_chosen(&mut self, tree: Tree, family: &mut Family) {
        for place in 0..family.decisions.len() {
            if let Some(&Notion::Same(one, other)) = self.learned.notion(family.decisions[place])
                && let (Some(one), Some(other)) = (family.place_of(one), family.place_of(other))
                && one != other
            {
                self.merge_groups(tree, family, vec![(one.min(other), one.max(other))]);
            }
        }
    }

    /// Children that are the same nominal or value are one, and one that is the node is a loop.
    fn merge_identical(&mut self, tree: Tree, family: &mut Family) {
        let (mut firsts, mut pairs, mut looped) = (FxHashMap::default(), Vec::new(), None);
        let mut has_too_many = false;
        for (place, child) in family.children.iter().enumerate().filter(|(_, c)| c.is_watched) {
            let identities = &self.view().family_of(child.blocker, tree, family).identities;
            has_too_many |= child.count > 1 && !identities.is_empty();
            if identities.iter().any(|name| family.identities.contains(name)) {
                looped = Some(child.arrows[0]);
            }
            let first = identities.iter().find_map(|name| firsts.get(name).copied());
            pairs.extend(first.map(|first| (first, place)));
            identities
                .iter()
                .for_each(|&name| _ = firsts.entry(name).or_insert(first.unwrap_or(place)));
        }
        if has_too_many {
            self.give(tree, Name::BOTTOM);
        }
        self.merge_groups(tree, family, pairs);
        if let Some(arrow) = looped.filter(|_| family.place_of(Slot::OWN).is_none()) {
            family.own(tree, arrow);
            family.own(tree, arrow.inverse());
            self.merge_identical(tree, family);
        }
    }

    fn apply_limits(&mut self, tree: Tree, family: &mut Family) {
        let watched = family.children.iter().filter(|child| child.is_watched);
        let arrows = watched.flat_map(|child| child.arrows.iter().copied());
        for (_, limit) in self.view().limits_on(family, arrows) {
            let counted = self.view().counted(family, &limit);
            if counted.iter().any(|&place| family.children[place].count > limit.most) {
                self.give(tree, Name::BOTTOM);
            } else if limit.most == 1 {
                self.merge_groups(
                    tree,
                    family,
                    counted.iter().skip(1).map(|&p| (counted[0], p)).collect(),
                );
            } else if let Some(excess) = self.view().excess(family, &counted, limit.most) {
                let (pairs, is_all) = View::pairs(&excess);
                let cases = self.view().merges(family, &pairs);
                let is_exhaustive =
                    is_all && (cases.is_empty() || excess.iter().all(|child| child.count == 1));
                // The seed of a branch is its whole label, which no other node would share.
                let is_shared = |(one, other): &&(&Child, &Child)| {
                    one.blocker != other.blocker && !one.is_own() && !other.is_own()
                };
                let probes: Vec<_> = pairs
                    .iter()
                    .filter(is_shared)
                    .map(|(one, other)| self.view().probe(one, other))
                    .collect();
                self.all.work += (8 * pairs.len() + counted.len()) as u64;
                probes.iter().for_each(|seed| self.plant_probe(tree, seed));
                let cases = cases.into_iter().map(|case| self.learned.name(case)).collect();
                self.choose(
                    tree,
                    family,
                    cases,
                    is_exhaustive,
                    Doubt::new(Cause::Counting, limit.axiom),
                );
            }
        }
    }

    /// Plants the root of two children together, whose ⊥ shows for all nodes that they differ.
    fn plant_probe(&mut self, tree: Tree, seed: &[Name]) {
        let (count, depth) = (self.seeds.len(), self.all.root(tree).depth + 1);
        let probe = self.seeds.intern(seed);
        if probe.index() >= count {
            self.all.root(probe).depth = depth;
        }
        if probe != tree && !self.has(probe, Name::BOTTOM) {
            let watchers = &mut self.all.family_mut(probe).watchers;
            watchers.extend((watchers.last() != Some(&tree)).then_some(tree));
        }
    }

    /// Makes `cases` the node's next choice, unless it has one. If none is left, the node is ⊥.
    pub(super) fn choose(
        &mut self,
        tree: Tree,
        family: &mut Family,
        mut cases: Vec<Name>,
        is_exhaustive: bool,
        doubt: Doubt,
    ) {
        cases.retain(|&case| self.learned.negation(case).is_none_or(|not| !self.has(tree, not)));
        if cases.is_empty() && is_exhaustive {
            self.give(tree, Name::BOTTOM);
        } else if family.choice.as_ref().is_none_or(|choice| choice.cases.is_empty()) {
            family.choice = Some(Choice { cases, is_exhaustive, doubt });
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
            if family.is_nominal()
                && self.view().family_of(child.blocker, tree, family).is_nominal()
            {
                self.mirror(family.identities[0], &mut family.children[place]);
                continue;
            }
            let below = self.view().family_of(child.blocker, tree, family);
            let Return { names, arrows, is_loop, choice, .. } =
                self.view().returns(tree, family, child, below);
            let (slot, arrow) = (child.slot(), child.arrows[0]);
            names.into_iter().for_each(|name| self.give(tree, name));
            arrows.into_iter().for_each(|arrow| is_wider |= family.children[place].widen(arrow));
            if let Some((cases, is_exhaustive, limit)) = choice {
                let name = |case| match case {
                    Case::Own(notion) => self.learned.name(notion),
                    Case::Child(notion) => {
                        let inner = self.learned.name(notion);
                        self.learned.name(Notion::At(slot, inner))
                    }
                };
                let cases = cases.into_iter().map(name).collect();
                self.choose(
                    tree,
                    family,
                    cases,
                    is_exhaustive,
                    Doubt::new(Cause::Counting, limit.axiom),
                );
            }
            if is_loop {
                let own = family.own(tree, arrow);
                self.merge_groups(tree, family, vec![(own.min(place), own.max(place))]);
                return true;
            }
        }
        is_wider
    }

    /// Between two nominals each has the other as a child, so that each can count for itself.
    fn mirror(&mut self, nominal: Name, child: &mut Child) {
        for arrow in child.arrows.clone() {
            let witness = |slot: &Slot| self.learned.witness(self.query, slot.witness);
            if !child.slots.iter().filter_map(witness).any(|w| w.is_mutual && w.arrow == arrow) {
                child.add(self.learned.name(Notion::Edge(arrow.inverse(), nominal)));
            }
        }
    }
}
