//! Upper bounds on sets of values, as unions of exact sets under conditions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

use super::condition::{Condition, Reading};
use super::set::Set;
use super::texts::Texts;
use super::value::{Family, Value};

/// Past so many cells, conditions are dropped, as the cells can grow exponentially.
const MAX_CELLS: usize = 1024;

/// Shared, so that a cell with no limit but its conditions is known by its address.
static ALL: LazyLock<Arc<Set>> = LazyLock::new(|| Arc::new(Set::whole(Family::all())));

/// Conditions in ascending order, each with whether it holds.
type Conditions = Vec<(Condition, bool)>;

/// A union of cells. A cell has the members of its set that fit its conditions; no set is empty.
#[derive(Debug, Clone, Default)]
pub(super) struct Cover {
    cells: BTreeMap<Conditions, Arc<Set>>,
    /// Whether conditions were dropped. If not, the cells are just the set.
    is_loose: bool,
}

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
        Self { cells: [(vec![(condition, holds)], ALL.clone())].into(), is_loose: false }
    }

    fn add(&mut self, conditions: Conditions, mut set: Arc<Set>) {
        if let Some(old) = self.cells.get(&conditions) {
            set = Arc::new(old.combine(&set, |left, right| left || right));
        }
        if set == *ALL {
            self.cells.insert(conditions, ALL.clone());
        } else if set.count()[1] > 0 {
            self.cells.insert(conditions, set);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The set, if the cover is exactly one.
    pub fn only_set(&self) -> Option<&Set> {
        self.cells
            .get(&Vec::new())
            .filter(|_| self.cells.len() == 1 && !self.is_loose)
            .map(Arc::as_ref)
    }

    pub fn has_conditions(&self) -> bool {
        self.cells.keys().any(|conditions| !conditions.is_empty())
    }

    fn without_conditions(&self) -> Self {
        let mut result = Self { is_loose: true, ..Self::default() };
        self.cells.values().for_each(|set| result.add(Vec::new(), set.clone()));
        result
    }

    pub fn union(&self, other: &Self) -> Self {
        let mut result = Self { is_loose: self.is_loose || other.is_loose, ..self.clone() };
        other
            .cells
            .iter()
            .for_each(|(conditions, set)| result.add(conditions.clone(), set.clone()));
        if result.cells.len() > MAX_CELLS { result.without_conditions() } else { result }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (few, many) =
            if self.cells.len() < other.cells.len() { (self, other) } else { (other, self) };
        let wider =
            (few.cells.len() * many.cells.len() > MAX_CELLS).then(|| few.without_conditions());
        let is_loose = self.is_loose || other.is_loose || wider.is_some();
        let mut result = Self { is_loose, ..Self::default() };
        for (first, left) in &wider.as_ref().unwrap_or(few).cells {
            for (second, right) in &many.cells {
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
                if Texts::new(&conditions, &set).is_none_or(|texts| texts.count()[1] > 0) {
                    result.add(conditions, set);
                }
            }
        }
        result
    }

    pub fn may_contain(&self, value: &Value, reading: Reading) -> bool {
        let is_placed = reading == Reading::Intended
            && matches!(value.family, Family::Foreign(_) | Family::Xml);
        self.cells.iter().any(|(conditions, set)| {
            let may_be_listed = || value.is_vague && (!is_placed || set.lists_some(value.family));
            (may_be_listed() || set.contains(value))
                && conditions.iter().all(|(it, holds)| it.holds_of(value, reading) != Some(!holds))
        })
    }

    /// The vague values that some cell is confined to.
    pub fn vague_values(&self) -> impl Iterator<Item = &Value> {
        self.cells.keys().filter_map(only_value)
    }

    /// Those values, the cells with patterns, and the union of the sets of the other cells.
    fn parts(&self) -> (BTreeSet<&Value>, Vec<Texts<'_>>, Set) {
        let (mut texts, mut union) = (Vec::new(), Set::default());
        for (conditions, set) in self.cells.iter().filter(|cell| only_value(cell.0).is_none()) {
            match Texts::new(conditions, set) {
                Some(cell) => texts.push(cell),
                None => union = union.combine(set, |a, b| a || b),
            }
        }
        (self.vague_values().collect(), texts, union)
    }

    pub fn at_most(&self) -> Option<u64> {
        let (vague, texts, set) = self.parts();
        let counts = texts.iter().map(|cell| cell.count()[1]).chain([vague.len() as u64]);
        Some(counts.fold(set.count()[1], u64::saturating_add)).filter(|&count| count < u64::MAX)
    }

    pub fn members(&self, limit: usize) -> Option<Vec<Value>> {
        let (vague, texts, set) = self.parts();
        let mut members = set.members(limit.checked_sub(vague.len())?)?;
        members.extend(vague.into_iter().cloned());
        for cell in texts {
            members.extend(cell.members(limit)?);
            members.sort_unstable();
            members.dedup();
        }
        (members.len() <= limit).then_some(members)
    }

    /// How many values one cell with patterns surely has in the intended reading.
    pub fn surely_has(&self) -> u64 {
        let count = |(conditions, set): (&Conditions, &Arc<Set>)| {
            // What a cell of texts is not to be, it is not anyway, unless that could be any value.
            let is_met = |(condition, holds): &(Condition, bool)| match condition {
                Condition::Foreign(_, guests) => !holds && guests.is_empty(),
                Condition::Is(value) => !holds && value.family != Family::IllTyped,
                _ => condition.is_textual(),
            };
            let has_texts = conditions.iter().all(|it| it.0.is_textual())
                || set.without_texts().count()[1] == 0;
            let is_decided = !self.is_loose && has_texts && conditions.iter().all(is_met);
            is_decided.then(|| Texts::new(conditions, set))?.map(|texts| texts.count()[0])
        };
        self.cells.iter().filter_map(count).max().unwrap_or(0)
    }

    /// How many values are surely not covered in the intended reading. It counts all of a foreign
    /// family or none.
    pub fn surely_missed(&self) -> u64 {
        let mut missed = (**ALL).clone();
        for (conditions, set) in self.cells.iter().filter(|cell| only_value(cell.0).is_none()) {
            let mut cell = (**set).clone();
            for (condition, holds) in conditions {
                if let Condition::Foreign(datatype, guests) = condition {
                    let family = Set::whole(
                        guests.iter().copied().chain([Family::Foreign(Some(*datatype))]),
                    );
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
