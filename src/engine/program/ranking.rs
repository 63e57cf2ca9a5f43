//! The order of the names, which is also the order of their turns and of their place in memory.

use crate::table::Rows;
use crate::tbox::{Name, Normalizer, Origin};

const UNRANKED: Name = Name(u32::MAX);

/// The new number of each name.
///
/// ⊤ and ⊥ keep theirs. Next come the names for `∀r.⊥`, and the others that only feed definitions.
/// The rest are numbered in
/// post-order from the top of the told hierarchy `subs`, so that the subclasses of a name lie
/// close together before it.
pub(crate) fn rank(names: &Normalizer, subs: &[(Name, Name)]) -> Vec<Name> {
    let count = names.origins.len();
    let below = Rows::new(count, subs.iter().map(|&(sub, sup)| (sup.index(), sub)));
    let mut is_top = vec![true; count];
    subs.iter()
        .filter(|&&(_, sup)| sup > Name::BOTTOM)
        .for_each(|(sub, _)| is_top[sub.index()] = false);

    let all = (0..count as u32).map(Name);
    let lifted =
        all.clone().filter(|name| matches!(names.origins[name.index()], Origin::Lifted(_)));
    let joined = all.clone().filter(|name| names.origins[name.index()] == Origin::Joined);
    let found = all.clone().filter(|name| names.origins[name.index()] == Origin::Found);
    let childless = names.childless.iter().flatten().copied();
    let (mut ranks, mut next) = (vec![UNRANKED; count], 0);
    for name in [Name::TOP, Name::BOTTOM]
        .into_iter()
        .chain(childless)
        .chain(lifted)
        .chain(found)
        .chain(joined)
    {
        if ranks[name.index()] == UNRANKED {
            ranks[name.index()] = Name(next);
            next += 1;
        }
    }

    let mut stack = Vec::new();
    for top in all.clone().filter(|name| is_top[name.index()]).chain(all) {
        let mut visit = Some(top);
        loop {
            if let Some(name) = visit.filter(|name| ranks[name.index()] == UNRANKED) {
                ranks[name.index()] = Name::TOP;
                stack.push((name, below.row(name.index()).iter()));
            }
            let Some((name, rest)) = stack.last_mut() else { break };
            visit = rest.next().copied();
            if visit.is_none() {
                ranks[name.index()] = Name(next);
                next += 1;
                stack.pop();
            }
        }
    }
    ranks
}
