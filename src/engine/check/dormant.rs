//! The names that an element withholds from its children, and all that follows from them.
//!
//! Going down from a root, each copy has its label and what the rules make of its parent's pushes. The
//! checks here show that those further names are among its dormant ones, that they ask for nothing
//! new, and that what they lift is at the parent already. `docs/seeds.md` has the argument.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::structure::{Edge, Place};
use super::{Checked, Checker, Flaw};
use crate::Result;
use crate::control::Limits;
use crate::tbox::{Arrow, Name, Origin};

/// The names that the copies of an element can have beyond its label. Both lists are sorted.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sleepers {
    pub names: Vec<Name>,
    /// Those that a copy has only if its parent does.
    pub shared: Vec<Name>,
}

/// By the target and the arrows of an edge.
pub(crate) type Dormant = FxHashMap<(Place, SmallVec<[Arrow; 2]>), Sleepers>;

fn contains(names: &[Name], name: Name) -> bool {
    names.binary_search(&name).is_ok()
}

impl Checker<'_> {
    /// Checks all that `roots` reach, whose labels and edges must be right but for withheld names.
    pub(super) fn check_dormant(&self, roots: &[Place], limits: Limits<'_>) -> Result<Checked> {
        let (mut open, mut is_reached) = (roots.to_vec(), vec![false; self.is_final.len()]);
        let mut needs: FxHashMap<(Place, &[Arrow]), Vec<Name>> = FxHashMap::default();
        while let Some(place) = open.pop() {
            if std::mem::replace(&mut is_reached[place.index()], true) {
                continue;
            }
            limits.check()?;
            let element = self.element(place);
            open.extend(element.edges.iter().map(|edge| edge.target));
            let outcome = self.check_pushes(place, &element.names).and_then(|()| {
                element.edges.iter().try_for_each(|edge| {
                    let Some(sleepers) = self.sleepers(edge) else { return Ok(()) };
                    let key = (edge.target, &edge.arrows[..]);
                    if let std::collections::hash_map::Entry::Vacant(new) = needs.entry(key) {
                        new.insert(self.check_sleepers(edge, sleepers)?);
                    }
                    let missing = needs[&key].iter().find(|&&name| !self.has(place, name));
                    missing.map_or(Ok(()), |&name| Err(Flaw::Lacks(place, name)))
                })
            });
            if outcome.is_err() {
                return Ok(outcome);
            }
        }
        Ok(Ok(()))
    }

    fn sleepers(&self, edge: &Edge) -> Option<&Sleepers> {
        self.dormant.get(&(edge.target, edge.arrows.clone()))
    }

    /// What a copy at the end of `edge` gives its parent for having `name`.
    fn lifts(&self, edge: &Edge, name: Name) -> impl Iterator<Item = Name> {
        let goes_up = |up| edge.arrows.iter().any(|down| self.query.implies(down.inverse(), up));
        self.query.alls(name).iter().filter(move |rule| goes_up(rule.0)).map(|rule| rule.1)
    }

    /// Whatever `pushers` give a child that its label lacks is dormant there, and has its echoes.
    fn check_pushes(&self, place: Place, pushers: &[Name]) -> Checked {
        let query = self.query;
        let rules =
            pushers.iter().flat_map(|&a| query.alls(a).iter().map(move |&(r, b)| (a, r, b)));
        let mut by_arrows: FxHashMap<&[Arrow], Vec<(Name, Name)>> = FxHashMap::default();
        for edge in &self.element(place).edges {
            let pushes = by_arrows.entry(&edge.arrows).or_insert_with(|| {
                let reaching = rules.clone().filter(|rule| self.reaches(&edge.arrows, rule.1));
                reaching.map(|(pusher, _, name)| (pusher, name)).collect()
            });
            let sleepers = self.sleepers(edge);
            for &(pusher, name) in pushes.iter().filter(|push| !self.has(edge.target, push.1)) {
                let sleepers = sleepers.filter(|all| contains(&all.names, name));
                let sleepers = sleepers.ok_or(Flaw::Lacks(edge.target, name))?;
                let follows = |other: Name| {
                    let echoes =
                        |&(mark, echo): &(Name, Name)| echo == other && self.has(place, mark);
                    other == pusher
                        || self.has(place, other)
                        || query.subs(pusher).contains(&other)
                        || query.ands(pusher).iter().any(echoes)
                };
                let shared = contains(&sleepers.shared, name).then_some(name);
                if let Some(missing) = self.lifts(edge, name).chain(shared).find(|&n| !follows(n)) {
                    return Err(Flaw::Lacks(place, missing));
                }
            }
        }
        Ok(())
    }

    /// Checks the dormant names at the end of an edge. Returns what they need in each parent's label.
    fn check_sleepers(&self, edge: &Edge, sleepers: &Sleepers) -> Checked<Vec<Name>> {
        let (query, place, element) = (self.query, edge.target, self.element(edge.target));
        let (loops, mut needs) = (self.loops(element), Vec::new());
        let mut arrows = element.edges.iter().flat_map(|edge| &edge.arrows).chain(&edge.arrows);
        let is_watched = |&arrow: &Arrow| query.traffic().is_watched(arrow);
        let is_counted = arrows.any(is_watched) || loops.iter().any(is_watched);
        let is_shared = |name| contains(&sleepers.shared, name);
        for &name in &sleepers.names {
            if element.is_nominal || element.is_value || !self.is_idle(place, name, is_counted) {
                return Err(Flaw::Has(place, name));
            }
            let is_there = |other| self.has(place, other) || contains(&sleepers.names, other);
            let subs = query.subs(name).iter().map(|&sup| (name, sup));
            let ands = query.ands(name).iter().copied().filter(|rule| is_there(rule.0));
            let own = query.alls(name).iter().filter(|rule| self.reaches(&loops, rule.0));
            for (other, both) in subs.chain(ands).chain(own.map(|rule| (Name::TOP, rule.1))) {
                // The parent has shared names too, so it has what follows from them.
                let is_inherited = is_shared(name) && is_shared(other);
                if self.has(place, both) || both == Name::BOTTOM && is_inherited {
                    continue;
                } else if !contains(&sleepers.names, both) || is_shared(both) && !is_inherited {
                    return Err(Flaw::Lacks(place, both));
                }
                let lifted = || self.lifts(edge, name).chain(self.lifts(edge, other));
                needs.extend(self.lifts(edge, both).filter(|&n| !lifted().any(|known| known == n)));
            }
        }
        self.check_pushes(place, &sleepers.names)?;
        needs.sort_unstable();
        needs.dedup();
        Ok(needs)
    }

    /// Whether the label and the edges of an element already give all that a name asks for.
    fn is_idle(&self, place: Place, name: Name, is_counted: bool) -> bool {
        let meanings = self.query.meanings();
        match self.query.origin(name) {
            _ if name == Name::BOTTOM => false,
            _ if is_counted && self.query.traffic().is_qualifier(name) => false,
            Origin::Limit(_) => !is_counted,
            Origin::Clause(at) => {
                meanings.clauses[at as usize].cases.iter().any(|&case| self.has(place, case))
            }
            Origin::Witness(at) => self.element(place).edges.iter().any(|edge| {
                let witness = &meanings.witnesses[at as usize];
                edge.count >= witness.count
                    && self.reaches(&edge.arrows, witness.arrow)
                    && self.has(edge.target, witness.filler)
            }),
            Origin::Individual(_) | Origin::Loop(_) | Origin::Range(_) | Origin::Doubt(_) => false,
            _ => true,
        }
    }
}
