//! Reading families: which children a limit counts, which are apart, and which are the parent.
//!
//! A blocker never changes for the sake of one parent. Where a limit makes a grandchild the node
//! itself, the node takes that grandchild's names, and the edge to the child takes its arrows.

use smallvec::SmallVec;

use super::{Child, Family, Witnesses};
use crate::engine::nodes::learned::{Learned, Notion, Slot};
use crate::engine::nodes::seeds::Seeds;
use crate::engine::store::shard::{Shard, has};
use crate::engine::{Query, Tree};
use crate::tbox::{Arrow, Limit, Name};

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub query: &'a Query<'a>,
    pub shards: &'a [Shard],
    pub seeds: &'a Seeds,
    pub learned: &'a Learned,
    pub all: &'a Witnesses,
}

/// What a child's own family says about its parent.
#[derive(Default)]
pub(crate) struct Return {
    /// The places of the grandchildren that are the parent, with their names and arrows.
    pub places: Vec<usize>,
    pub names: Vec<Name>,
    pub arrows: Vec<Arrow>,
    /// The child is its parent.
    pub is_loop: bool,
    /// The cases among which the parent must choose, with whether they are all there are.
    pub choice: Option<(Vec<Case>, bool, Limit)>,
}

/// A notion about the parent, or about the child.
pub(crate) enum Case {
    Own(Notion),
    Child(Notion),
}

fn same(one: Slot, other: Slot) -> Notion {
    Notion::Same(one.min(other), one.max(other))
}

impl<'a> View<'a> {
    /// A nominal's anonymous neighbours get nominals of their own under a limit up to this.
    const MOST_NEIGHBOURS: u32 = 12;

    /// Among more children than this, only neighbours in the list are tried as one.
    pub const MOST_PAIRED: usize = 32;

    fn has(&self, tree: Tree, name: Name) -> bool {
        has(self.shards, tree.root(), name)
    }

    /// The family of a blocker, which can be the one that is being tended.
    pub fn family_of(self, blocker: Tree, tree: Tree, own: &'a Family) -> &'a Family {
        if blocker == tree { own } else { self.all.family(blocker) }
    }

    pub fn are_apart(&self, family: &Family, one: &Child, other: &Child) -> bool {
        let pairs = one.slots.iter().flat_map(|&s| other.slots.iter().map(move |&t| (s, t)));
        pairs.into_iter().any(|(s, t)| {
            s.witness == t.witness
                || !s.is_bulk() && !t.is_bulk() && self.denies(family, &same(s, t))
        })
    }

    /// The seed of a node that would be both children.
    pub fn probe(&self, one: &Child, other: &Child) -> Vec<Name> {
        let mut seed = [self.seeds.seed(one.blocker), self.seeds.seed(other.blocker)].concat();
        seed.sort_unstable();
        seed.dedup();
        seed
    }

    /// As [`are_apart`](Self::are_apart), or because their probe has been planted and has ⊥.
    fn differ(&self, family: &Family, one: &Child, other: &Child) -> bool {
        let is_empty = |tree| self.has(tree, Name::BOTTOM);
        self.are_apart(family, one, other)
            || self.seeds.find(&self.probe(one, other)).is_some_and(is_empty)
    }

    fn denies(&self, family: &Family, notion: &Notion) -> bool {
        family.decisions.iter().any(|&name| {
            matches!(self.learned.notion(name), Some(&Notion::Not(other)) if self.learned.notion(other) == Some(notion))
        })
    }

    /// The limits of a node that count a neighbour on one of `arrows`.
    pub fn limits_on(
        &self,
        family: &Family,
        arrows: impl Iterator<Item = Arrow>,
    ) -> SmallVec<[(Name, Limit); 2]> {
        let query = self.query;
        let mut arrows: SmallVec<[Arrow; 8]> = arrows.collect();
        arrows.sort_unstable();
        arrows.dedup();
        let everywhere = arrows.iter().flat_map(|&arrow| query.traffic().limits(arrow));
        let limit = |&name: &Name| Some((name, *query.program.names.limit_of(name)?));
        let counts = |(_, limit): &(Name, Limit)| {
            arrows.iter().any(|&arrow| query.implies(arrow, limit.arrow))
        };
        family.limits.iter().chain(everywhere).filter_map(limit).filter(counts).collect()
    }

    pub fn counted(&self, family: &Family, limit: &Limit) -> Vec<usize> {
        let counts = |child: &Child| {
            child.arrows.iter().any(|&arrow| self.query.implies(arrow, limit.arrow))
                && self.has(child.blocker, limit.filler)
        };
        (0..family.children.len()).filter(|&place| counts(&family.children[place])).collect()
    }

    /// Just enough of `counted` to go beyond `most`, preferring those that are known to be apart.
    pub fn excess<'f>(
        &self,
        family: &'f Family,
        counted: &[usize],
        most: u32,
    ) -> Option<Vec<&'f Child>> {
        let mut rest: Vec<&Child> = counted.iter().map(|&place| &family.children[place]).collect();
        let total = |children: &[&Child]| children.iter().map(|c| u64::from(c.count)).sum::<u64>();
        if total(&rest) <= most.into() {
            return None;
        }
        let size = |child: &Child| {
            let witness = |slot: &Slot| self.learned.witness(self.query, slot.witness);
            child.slots.iter().filter_map(witness).map(|witness| witness.count).max()
        };
        rest.sort_by_key(|&child| std::cmp::Reverse(size(child)));
        let mut chosen: Vec<&Child> = Vec::new();
        while total(&chosen) <= most.into() {
            let is_apart =
                |child: &&Child| chosen.iter().all(|other| self.differ(family, child, other));
            let next = rest
                .iter()
                .take(Self::MOST_PAIRED * 4)
                .position(|child| chosen.len() < Self::MOST_PAIRED && is_apart(child))
                .unwrap_or(0);
            chosen.push(rest.remove(next));
        }
        Some(chosen)
    }

    /// The pairs of these children that are worth trying as one, and whether those are all pairs.
    pub fn pairs<'c>(children: &[&'c Child]) -> (Vec<(&'c Child, &'c Child)>, bool) {
        let is_all = children.len() <= Self::MOST_PAIRED;
        let pairs =
            children.iter().enumerate().take(Self::MOST_PAIRED).flat_map(|(place, &one)| {
                children[if is_all { 0 } else { place.saturating_sub(1) }..place]
                    .iter()
                    .map(move |&other| (one, other))
            });
        (pairs.collect(), is_all)
    }

    /// The ways to make one of these pairs one child.
    pub fn merges(&self, family: &Family, pairs: &[(&Child, &Child)]) -> Vec<Notion> {
        let open = pairs.iter().filter(|(one, other)| !self.differ(family, one, other));
        open.map(|(one, other)| same(one.slot(), other.slot())).collect()
    }

    /// What the family `below`, which stands for `child`, says about the node of `tree`.
    pub fn returns(&self, tree: Tree, family: &Family, child: &Child, below: &Family) -> Return {
        let mut back: Vec<usize> = Vec::new();
        if family.is_nominal() {
            let is_node = |grandchild: &Child| {
                let identities = &self.family_of(grandchild.blocker, tree, family).identities;
                grandchild.is_watched
                    && identities.iter().any(|name| family.identities.contains(name))
            };
            back.extend((0..below.children.len()).filter(|&place| is_node(&below.children[place])));
        }
        back.extend(family.decisions.iter().filter_map(|&name| match self.learned.notion(name) {
            Some(&Notion::Back(slot, inner)) if child.slots.contains(&slot) => {
                below.place_of(inner)
            }
            _ => None,
        }));
        let mut limits = self.limits_on(below, child.arrows.iter().map(|arrow| arrow.inverse()));
        limits.retain(|(_, limit)| self.has(tree, limit.filler));
        limits.sort_by_key(|(_, limit)| limit.most);
        let mut all = Return::default();
        for (name, limit) in limits {
            if below.is_nominal() {
                let nominal = below.identities[0];
                let is_few = limit.most <= Self::MOST_NEIGHBOURS;
                let numbers = 0..limit.most.min(Self::MOST_NEIGHBOURS) as u8;
                let cases = numbers
                    .map(|number| Case::Own(Notion::Neighbour { nominal, limit: name, number }));
                all.choice.get_or_insert((cases.collect(), is_few, limit));
                continue;
            }
            let mut counted = self.counted(below, &limit);
            counted.retain(|place| !back.contains(place));
            if limit.most == 1 {
                back.extend(counted);
            } else if let Some(excess) = self.excess(below, &counted, limit.most - 1) {
                let single = excess.iter().filter(|grandchild| grandchild.count == 1);
                let mut cases: Vec<_> =
                    single.map(|g| Case::Own(Notion::Back(child.slot(), g.slot()))).collect();
                let (pairs, is_all) = Self::pairs(&excess);
                let is_exhaustive = is_all && child.count == 1 && cases.len() == excess.len();
                cases.extend(self.merges(below, &pairs).into_iter().map(Case::Child));
                all.choice.get_or_insert((cases, is_exhaustive, limit));
            }
        }
        back.sort_unstable();
        back.dedup();
        for (seen, grandchild) in back.iter().map(|&place| &below.children[place]).enumerate() {
            let is_apart =
                |&other: &usize| self.are_apart(below, grandchild, &below.children[other]);
            if grandchild.count > 1 || back[..seen].iter().any(is_apart) {
                all.names.push(Name::BOTTOM);
            }
            all.names.extend(&grandchild.names);
            all.arrows.extend(grandchild.arrows.iter().map(|arrow| arrow.inverse()));
            all.is_loop |= grandchild.is_own();
        }
        all.names.extend((all.is_loop && child.count > 1).then_some(Name::BOTTOM));
        Return { places: back, ..all }
    }
}
