//! The check of a least functional model, for a program in FL⊥.

use super::structure::{Place, Structure};
use super::{Checked, Flaw, Labels};
use crate::engine::Query;
use crate::tbox::{Arrow, Name, Origin};

/// Each element has an edge for each letter on which it has a child of its own. On any other letter
/// its child is like that of the first element, which is the root of ⊤. An element with ⊥ stands for
/// a child that does not exist, and a child on a letter that nothing reads cannot matter.
pub(crate) fn check(query: &Query<'_>, structure: &Structure) -> Checked {
    let (elements, mut labels) = (&structure.elements, Labels::default());
    let is_lifted = |name: &&Name| matches!(query.origin(**name), Origin::Lifted(_));
    let universal: Vec<Name> = elements[0].names.iter().filter(is_lifted).copied().collect();
    let exists = |place: &Place| elements[place.index()].names.first() != Some(&Name::BOTTOM);
    let has = |place: Place, name: Name| {
        name == Name::TOP || elements[place.index()].names.binary_search(&name).is_ok()
    };
    for (place, element) in (0..).map(Place).zip(elements).filter(|one| exists(&one.0)) {
        labels.check(query, place, element)?;
        let mut needed: Vec<_> = universal.iter().map(|&name| (place, name)).collect();
        let pushes = element.names.iter().flat_map(|&name| query.pushes(name));
        for &(letter, name) in pushes.filter(|push| query.program.is_read(push.0)) {
            let edge = element.edges.iter().find(|edge| edge.arrows[0] == Arrow::of(letter));
            needed.push((edge.ok_or(Flaw::Edges(place))?.target, name));
        }
        for edge in &element.edges {
            let (letter, child) = (edge.arrows[0].letter(), &elements[edge.target.index()].names);
            needed.extend(query.ranges(letter).iter().map(|&name| (edge.target, name)));
            let names = if exists(&edge.target) { child } else { &child[..1] };
            let lifts = names.iter().flat_map(|&name| query.lifts(name));
            needed.extend(lifts.filter(|lift| lift.0 == letter).map(|lift| (place, lift.1)));
        }
        if let Some(&(at, name)) = needed.iter().find(|&&(at, name)| exists(&at) && !has(at, name))
        {
            return Err(Flaw::Lacks(at, name));
        }
    }
    Ok(())
}
