//! Sets of data values, for the OWL 2 datatype map and beyond it.
//!
//! A datatype outside the map has two readings. A claim is *certain* if it holds whatever set the
//! datatype is and whatever values its literals have. In the *intended* reading it is an infinite
//! family of its own, where spellings that do not look alike are different values, together with
//! the families of other literals that it is the range for. Consequences rest on certain claims, and
//! models on the intended reading.

mod calendar;
mod condition;
mod cover;
mod datatypes;
mod duration;
mod facet;
mod language;
mod literal;
mod markup;
mod meaningless;
mod operations;
mod pattern;
mod set;
mod span;
mod spelling;
#[cfg(test)]
mod tests;
mod texts;
mod value;

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use condition::{Condition, Reading};
use cover::Cover;
pub(crate) use datatypes::Datatypes;
pub(crate) use operations::{Answer, Operation};
use set::Set;
pub(crate) use span::{Span, Spans};
use value::Family;
pub(crate) use value::Value;

/// In a set of up to so many values, each is put to the patterns and the set becomes exact.
const FEW: usize = 256;

static NONE: LazyLock<Values> = LazyLock::new(|| Values::exactly(Set::default()));
static ALL: LazyLock<Values> = LazyLock::new(|| NONE.complement());

/// A set of data values. All that it says of itself is certain, but for [`at_least`](Self::at_least).
#[derive(Debug, Clone)]
pub(crate) struct Values(Form);

#[derive(Debug, Clone)]
enum Form {
    One(Value),
    /// Upper bounds on the set and on its complement.
    Covered(Arc<[Cover; 2]>),
}

impl Values {
    /// The whole data domain.
    pub fn all() -> Self {
        ALL.clone()
    }

    pub fn of(value: Value) -> Self {
        Self(Form::One(value))
    }

    fn exactly(set: Set) -> Self {
        Self(Form::Covered(Arc::new(Cover::of_set(set))))
    }

    fn meeting(condition: Condition) -> Self {
        let covers = [true, false].map(|holds| Cover::of_condition(condition.clone(), holds));
        Self(Form::Covered(Arc::new(covers)))
    }

    fn covers(&self) -> Arc<[Cover; 2]> {
        match &self.0 {
            Form::Covered(covers) => covers.clone(),
            Form::One(value) if value.is_vague => {
                Self::meeting(Condition::Is(value.clone())).covers()
            }
            Form::One(value) => Arc::new(Cover::of_set(Set::listing([value.clone()]))),
        }
    }

    /// Whether `value` is a member, if that can be told.
    fn contains(&self, value: &Value, reading: Reading) -> Option<bool> {
        match &self.0 {
            Form::One(own) if !own.is_vague && !value.is_vague => Some(own == value),
            Form::One(own) if own == value => Some(true),
            Form::One(own) => {
                // XML literals with other text or other local names differ by every definition.
                let is_sure = own.family == Family::Xml && value.family == Family::Xml;
                ((is_sure || reading == Reading::Intended) && own.differs_from(value))
                    .then_some(false)
            }
            Form::Covered(covers) if !covers[0].may_contain(value, reading) => Some(false),
            Form::Covered(covers) => (!covers[1].may_contain(value, reading)).then_some(true),
        }
    }

    /// The interval that it lies in, if it is that or a single value.
    pub fn span(&self) -> Option<Span> {
        match &self.0 {
            Form::One(value) if value.is_vague => None,
            Form::One(value) => {
                let [from, to] = [false, true].map(|after| Some((value.at.clone(), after)));
                Some(Span { families: vec![value.family], from, to, is_full: false })
            }
            Form::Covered(covers) => covers[0].only_set()?.span(),
        }
    }

    /// Whether `value` is certainly a member, or certainly none.
    pub fn has(&self, value: &Value) -> Option<bool> {
        self.contains(value, Reading::Any)
    }

    /// For a single value that is certainly in `other` or certainly not, which of the two.
    fn lies_in(&self, other: &Self) -> Option<bool> {
        let Form::One(value) = &self.0 else { return None };
        other.contains(value, Reading::Any)
    }

    pub fn complement(&self) -> Self {
        let [inside, outside] = Arc::unwrap_or_clone(self.covers());
        Self(Form::Covered(Arc::new([outside, inside])))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        for (one, other) in [(self, other), (other, self)] {
            match (one.lies_in(other), &other.0) {
                (Some(false), _) => return NONE.clone(),
                (Some(true), _) => return one.clone(),
                (None, Form::Covered(covers)) if covers[1].is_empty() => return one.clone(),
                (None, _) => {}
            }
        }
        let (left, right) = (self.covers(), other.covers());
        let covers = [left[0].intersection(&right[0]), left[1].union(&right[1])];
        let is_exact = !covers.iter().any(Cover::has_conditions);
        let result = Self(Form::Covered(Arc::new(covers)));
        if is_exact { result } else { result.listed().unwrap_or(result) }
    }

    /// The same set without conditions, if its members are few and certain.
    fn listed(&self) -> Option<Self> {
        let members = self.members(FEW)?;
        let is_sure = |it: &Value| !it.is_vague && self.contains(it, Reading::Any) == Some(true);
        members.iter().all(is_sure).then(|| Self::exactly(Set::listing(members)))
    }

    pub fn difference(&self, other: &Self) -> Self {
        match self.lies_in(other) {
            Some(true) => NONE.clone(),
            Some(false) => self.clone(),
            None => self.intersection(&other.complement()),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Form::Covered(covers) if covers[0].is_empty())
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.difference(other).is_empty()
    }

    /// The member, if there is exactly one.
    pub fn single(&self) -> Option<Value> {
        self.members(1)?.pop().filter(|value| self.contains(value, Reading::Any) == Some(true))
    }

    /// A bound on the number of members.
    pub fn at_most(&self) -> Option<u64> {
        match &self.0 {
            Form::One(_) => Some(1),
            Form::Covered(covers) => covers[0].at_most(),
        }
    }

    /// At most `limit` values, among which every member is.
    pub fn members(&self, limit: usize) -> Option<Vec<Value>> {
        let mut members = match &self.0 {
            Form::One(value) => return (limit > 0).then(|| vec![value.clone()]),
            Form::Covered(covers) => covers[0].members(limit)?,
        };
        members.retain(|value| self.contains(value, Reading::Any) != Some(false));
        Some(members)
    }

    /// How many members there surely are in the intended reading. It saturates.
    pub fn at_least(&self) -> u64 {
        let Form::Covered(covers) = &self.0 else { return 1 };
        let is_member = |value: &&Value| self.contains(value, Reading::Intended) == Some(true);
        let vague: Vec<_> = covers[0].vague_values().filter(is_member).collect();
        let foreign = vague.iter().filter(|value| matches!(value.family, Family::Foreign(_)));
        let distinct = foreign.map(|it| (it.family, &it.at)).collect::<BTreeSet<_>>().len() as u64;
        let few = covers[1].has_conditions().then(|| self.members(FEW)).flatten();
        let exact = few.iter().flatten().filter(|value| !value.is_vague).filter(is_member).count();
        covers[1]
            .surely_missed()
            .max(exact as u64)
            .max(covers[0].surely_has())
            .saturating_add(distinct)
            .max(u64::from(!vague.is_empty()))
    }
}
