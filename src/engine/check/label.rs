//! The rules and clauses that hold within one label.

use rustc_hash::FxHashMap;

use super::structure::{Element, Place};
use super::{Checked, Flaw};
use crate::engine::Query;
use crate::tbox::{Name, Origin};

/// A list of conjunctions or cases up to this long is simply read through.
const SHORT: usize = 16;

#[derive(Default)]
pub(super) struct Labels {
    /// The names of the last element are those with the current stamp.
    stamps: Vec<u64>,
    stamp: u64,
    /// For a name in many conjunctions, those in which it is the rarer side.
    conjunctions: FxHashMap<Name, Vec<(Name, Name)>>,
    /// The cases of the long clauses, sorted.
    cases: FxHashMap<Name, Vec<Name>>,
}

impl Labels {
    /// Whether the element that was checked last has this name.
    #[inline]
    pub fn has(&self, name: Name) -> bool {
        self.stamps.get(name.index()) == Some(&self.stamp)
    }

    pub fn check(&mut self, query: &Query<'_>, place: Place, element: &Element) -> Checked {
        if !element.names.is_sorted_by(|one, other| one < other) {
            return Err(Flaw::Edges(place));
        }
        self.stamp += 1;
        let most = element.names.last().map_or(0, |name| name.index());
        self.stamps.resize(self.stamps.len().max(most + 1), 0);
        let names = element.names.iter().copied().chain([Name::TOP]);
        names.clone().for_each(|name| self.stamps[name.index()] = self.stamp);
        for name in names {
            let mut implied = query.subs(name).iter().chain(query.domains(name)).copied();
            if let Some(missing) = implied.find(|&other| !self.has(other)) {
                return Err(Flaw::Lacks(place, missing));
            } else if let Some(missing) = self.missing_conjunction(query, name) {
                return Err(Flaw::Lacks(place, missing));
            }
            match query.origin(name) {
                _ if name == Name::BOTTOM => return Err(Flaw::Has(place, name)),
                Origin::Doubt(_) | Origin::Range(_) => return Err(Flaw::Has(place, name)),
                Origin::Individual(_) if !element.is_nominal => return Err(Flaw::Identity(name)),
                Origin::Clause(_) if !self.has_case(query, name, element) => {
                    return Err(Flaw::Unmet(place, name));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn missing_conjunction(&mut self, query: &Query<'_>, name: Name) -> Option<Name> {
        let mut rules = query.ands(name);
        if rules.len() > SHORT {
            let is_rarer = |rule: &&(Name, Name)| {
                rule.0 == Name::TOP || query.ands(rule.0).len() >= rules.len()
            };
            let rarer = || rules.iter().filter(is_rarer).copied().collect();
            self.conjunctions.entry(name).or_insert_with(rarer);
            rules = &self.conjunctions[&name];
        }
        rules.iter().find(|&&(other, both)| self.has(other) && !self.has(both)).map(|rule| rule.1)
    }

    fn has_case(&mut self, query: &Query<'_>, name: Name, element: &Element) -> bool {
        let cases = query.clause(name).map_or(&[][..], |clause| &clause.cases);
        if cases.len() <= SHORT.max(element.names.len()) {
            return cases.iter().any(|&case| self.has(case));
        }
        let sorted = self.cases.entry(name).or_insert_with(|| {
            let mut sorted = cases.to_vec();
            sorted.sort_unstable();
            sorted
        });
        element.names.iter().any(|name| sorted.binary_search(name).is_ok())
    }
}
