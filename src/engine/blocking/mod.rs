//! The blocking pass. It runs between fixpoints of the rules, and decides which node carries the
//! label of each child.

pub(super) mod graft;
pub(super) mod in_place;
pub(super) mod parking;
pub(super) mod witnesses;

use super::Query;
use super::nodes::seeds::Seeds;
use super::store::shard::{Shard, has};
use crate::tbox::Name;

/// Comparing each name of a seed with this many others keeps huge seeds linear.
const MOST_COMPARED: usize = 48;

/// Drops the names that the tree of another name has already derived.
fn reduce(query: &Query<'_>, shards: &[Shard], seeds: &Seeds, seed: &mut Vec<Name>) {
    let implies = |one: Name, other: Name| {
        seeds.single(one).is_some_and(|tree| has(shards, tree.root(), query.plain(other)))
    };
    let is_empty = |name: &&Name| {
        seeds.single(**name).is_some_and(|tree| has(shards, tree.root(), Name::BOTTOM))
    };
    if let Some(&name) = seed.iter().find(is_empty) {
        seed.clear();
        seed.push(name);
    }
    let mut kept = 0;
    for place in 0..seed.len() {
        let name = seed[place];
        if !seed[..kept.min(MOST_COMPARED)].iter().any(|&other| implies(other, name)) {
            seed[kept] = name;
            kept += 1;
        }
    }
    seed.truncate(kept);
    // Ranks follow the told hierarchy only, so a later name can still imply an earlier one.
    if kept <= MOST_COMPARED {
        for place in (0..kept).rev() {
            if seed[place + 1..].iter().any(|&later| implies(later, seed[place])) {
                seed.remove(place);
            }
        }
    }
}
