//! Upper bounds on sets of values, as unions of exact sets under conditions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

use super::condition::{Condition, Reading};
use super::set::Set;
use super::value::{Family, Value};

/// Past so many cells, conditions are dropped, as the cells can grow exponentially.
const MAX_CELLS: usize = 1024;

/// Shared, so that a cell with no limit but its conditions is known by its address.
static ALL: LazyLock<Arc<Set>> = LazyLock::new(|| Arc::new(Set::whole(Family::all())));

/// Conditions in ascending order, each with whether it holds.
type Conditions = Vec<(Condition, bool)>;

/// A union of cells. A cell has the members of its set that fit its conditions; no set is empty.
#[derive(Debug, Clone, Default)]
pub(super) struct Cover(BTreeMap<Conditions, Arc<Set>>);

fn without(set: &Set, other: &Set) -> Set {
    set.combine(other, |left, right| left && !right)
}

/// The vague value that is the only one to fit these conditions.
fn only_value(conditions: &Conditions) -> Option<&Value> {
    conditions.iter().find_map(|condition| match condition {
        (Condition::Is(value), true) => Some(value),
        _ => None,
    })
}

impl Cover {
    /// The covers of a set and of its complement.
    pub fn of_set(set: Set) -> [Self; 2] {
        let complement = without(&ALL, &set);
        [set, complement].map(|set| {
            let mut cover = Self::default();
            cover.add(Vec::new(), Arc::new(set));
            cover
        })
    }

    pub fn of_condition(condition: Condition, holds: bool) -> Self {
        Self([(vec![(condition, holds)], ALL.clone())].into())
    }

    fn add(&mut self, conditions: Conditions, mut set: Arc<Set>) {
        if let Some(old) = self.0.get(&conditions) {
            set = Arc::new(old.combine(&set, |left, right| left || right));
        }
        if set == *ALL {
            self.0.insert(conditions, ALL.clone());
        } else if set.count()[1] > 0 {
            self.0.insert(conditions, set);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_conditions(&self) -> bool {
        self.0.keys().any(|conditions| !conditions.is_empty())
    }

    fn without_conditions(&self) -> Self {
        let mut result = Self::default();
        self.0.values().for_each(|set| result.add(Vec::new(), set.clone()));
        result
    }

    pub fn union(&self, other: &Self) -> Self {
        let mut result = self.clone();
        other.0.iter().for_each(|(conditions, set)| result.add(conditions.clone(), set.clone()));
        if result.0.len() > MAX_CELLS { result.without_conditions() } else { result }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (few, many) = if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        let wider = (few.0.len() * many.0.len() > MAX_CELLS).then(|| few.without_conditions());
        let mut result = Self::default();
        for (first, left) in &wider.as_ref().unwrap_or(few).0 {
            for (second, right) in &many.0 {
                let mut conditions = [&first[..], second].concat();
                conditions.sort();
                conditions.dedup();
                if conditions.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                    continue;
                }
                let set = match (Arc::ptr_eq(left, &ALL), Arc::ptr_eq(right, &ALL)) {
                    (true, _) => right.clone(),
                    (_, true) => left.clone(),
                    _ => Arc::new(left.combine(right, |left, right| left && right)),
                };
                result.add(conditions, set);
            }
        }
        result
    }

    pub fn may_contain(&self, value: &Value, reading: Reading) -> bool {
        let is_placed = reading == Reading::Intended
            && matches!(value.family, Family::Foreign(_) | Family::Xml);
        self.0.iter().any(|(conditions, set)| {
            let may_be_listed = || value.is_vague && (!is_placed || set.lists_some(value.family));
            (may_be_listed() || set.contains(value))
                && conditions.iter().all(|(it, holds)| it.holds_of(value, reading) != Some(!holds))
        })
    }

    /// The vague values that some cell is confined to.
    pub fn vague_values(&self) -> impl Iterator<Item = &Value> {
        self.0.keys().filter_map(only_value)
    }

    /// Those values, and the union of the sets of the other cells.
    fn parts(&self) -> (BTreeSet<&Value>, Set) {
        let sets = self.0.iter().filter(|(conditions, _)| only_value(conditions).is_none());
        let union = sets.fold(Set::default(), |union, (_, set)| union.combine(set, |a, b| a || b));
        (self.vague_values().collect(), union)
    }

    pub fn at_most(&self) -> Option<u64> {
        let (vague, set) = self.parts();
        Some(set.count()[1].saturating_add(vague.len() as u64)).filter(|&count| count < u64::MAX)
    }

    pub fn members(&self, limit: usize) -> Option<Vec<Value>> {
        let (vague, set) = self.parts();
        let mut members = set.members(limit.checked_sub(vague.len())?)?;
        members.extend(vague.into_iter().cloned());
        Some(members)
    }

    /// How many values are surely not covered in the intended reading. It counts all of a foreign
    /// family or none.
    pub fn surely_missed(&self) -> u64 {
        let mut missed = (**ALL).clone();
        for (conditions, set) in self.0.iter().filter(|cell| only_value(cell.0).is_none()) {
            let mut cell = (**set).clone();
            for (condition, holds) in conditions {
                if let Condition::Foreign(datatype) = condition {
                    let family = Set::whole([Family::Foreign(Some(*datatype))]);
                    cell =
                        cell.combine(&family, if *holds { |a, b| a && b } else { |a, b| a && !b });
                }
            }
            missed = without(&missed, &cell);
        }
        let strays = self.vague_values().filter(|it| !matches!(it.family, Family::Foreign(_)));
        match missed.count()[0] {
            u64::MAX => u64::MAX,
            count => count.saturating_sub(strays.collect::<BTreeSet<_>>().len() as u64),
        }
    }
}
