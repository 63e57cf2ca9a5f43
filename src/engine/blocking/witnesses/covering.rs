//! Witnesses that need no child, because the child of a stronger one serves for them too.

use super::Pass;
use super::family::{Childless, Family};
use crate::engine::{NodeSet, Tree};
use crate::table::Rows;
use crate::tbox::{Name, Origin, Witness};

#[derive(Debug, Clone, Default)]
pub(super) struct Covering {
    /// For each witness, the others whose arrows it implies and whose fillers its plain blocker has.
    weaker: Rows<Name>,
    /// For each witness, the last family in which it was covered, and the blocker that did so.
    stamps: Vec<(u64, Option<Tree>)>,
    step: u64,
}

impl Covering {
    pub fn bytes(&self) -> usize {
        self.weaker.bytes() + size_of_val(&*self.stamps)
    }
}

impl Pass<'_> {
    /// A witness covers no more than this many, which keeps a long chain of fillers linear.
    const MOST_WEAKER: usize = 256;

    /// Whether a witness has one anonymous child that nothing counts, which can be pushed names.
    fn loose(&self, name: Name) -> Option<Witness> {
        let (traffic, witness) = (self.query.traffic(), self.learned.witness(self.query, name)?);
        let is_single = witness.count == 1 && !traffic.is_watched(witness.arrow);
        let is_leaf =
            matches!(self.query.origin(witness.filler), Origin::Individual(_) | Origin::Range(_));
        (is_single && !is_leaf && traffic.is_tracked(&witness)).then_some(witness)
    }

    /// Brings up to date which witnesses cover which.
    pub(super) fn rank_witnesses(&mut self) {
        let plain = self.all.plain.iter();
        let mut loose: Vec<(Name, Witness, Tree)> =
            plain.filter_map(|(&name, &tree)| Some((name, self.loose(name)?, tree))).collect();
        // Names are ranked with subclasses first, so the nearest that a witness covers come first.
        loose.sort_unstable_by_key(|one| (one.1.filler, one.0));
        let by_blocker = loose.iter().zip(0u32..).map(|(one, place)| (one.2.index(), place));
        let by_blocker = Rows::new(self.seeds.len(), by_blocker);
        let blockers: roaring::RoaringBitmap = loose.iter().map(|one| one.2.0).collect();
        let (mut pairs, mut counts) = (Vec::new(), vec![0; loose.len()]);
        for &(weak, Witness { arrow, filler, .. }, _) in &loose {
            let mut visit = |tree: Tree| {
                for &place in by_blocker.row(tree.index()) {
                    let ((strong, witness, _), count) =
                        (&loose[place as usize], &mut counts[place as usize]);
                    if *count < Self::MOST_WEAKER
                        && *strong != weak
                        && self.query.implies(witness.arrow, arrow)
                    {
                        *count += 1;
                        pairs.push((strong.index(), weak));
                    }
                }
            };
            for roots in self.shards.iter().filter_map(|shard| shard.roots(filler)) {
                match roots {
                    NodeSet::Many(roots) => NodeSet::Many(roots & &blockers).for_each(&mut visit),
                    few => few.for_each(&mut visit),
                }
            }
        }
        let (covering, names) = (&mut self.all.bounds.covering, self.query.name_count());
        covering.weaker = Rows::new(names, pairs.iter().copied());
        covering.stamps.resize(names, (0, None));
    }

    /// Sorts the witnesses without a child into the covered and the idle. Those that were among the
    /// first `old` idle ones and stay idle come first of those. Returns their number.
    pub(super) fn sort_childless(&mut self, family: &mut Family, old: usize) -> usize {
        let mut covering = std::mem::take(&mut self.all.bounds.covering);
        let Covering { weaker, stamps, step } = &mut covering;
        *step += 1;
        for child in family.children.iter().filter(|child| !child.is_watched) {
            for weak in weaker.row(child.witness().index()) {
                stamps[weak.index()] = (*step, Some(child.blocker));
            }
        }
        let Childless { names, covered } = &mut family.childless;
        let old = *covered as usize..*covered as usize + old;
        let all = names.drain(..).enumerate();
        let mut all: Vec<_> = all.map(|(place, name)| (name, old.contains(&place))).collect();
        // The strongest come first, and only one that stays idle covers others.
        all.sort_unstable_by_key(|&(name, _)| (!weaker.row(name.index()).len(), name));
        all.retain(|&(name, _)| {
            let serves = |blocker: Tree| {
                self.learned.witness(self.query, name).is_some_and(|w| self.has(blocker, w.filler))
            };
            let stamp = stamps.get(name.index()).filter(|stamp| stamp.0 == *step);
            let is_covered = stamp.is_some_and(|stamp| stamp.1.is_none_or(serves));
            match is_covered {
                true => names.push(name),
                false => {
                    weaker.row(name.index()).iter().for_each(|w| stamps[w.index()] = (*step, None))
                }
            }
            !is_covered
        });
        *covered = names.len() as u32;
        all.sort_by_key(|&(_, is_old)| !is_old);
        names.extend(all.iter().map(|one| one.0));
        self.all.bounds.covering = covering;
        all.partition_point(|one| one.1)
    }
}
