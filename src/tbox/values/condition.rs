//! What can be asked of a value but is no exact set.

use super::pattern::Pattern;
use super::value::{Family, Value};
use crate::tbox::Term;

/// How datatypes outside the OWL 2 map are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// As any sets, with any values for their literals.
    Any,
    /// Each as an infinite family of its own.
    Intended,
}

/// A property of values. It is the same property wherever its key stands.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    /// Being this vague value.
    Is(Value),
    /// Being in this datatype outside the map, which in the intended reading also has these families.
    Foreign(Term, Vec<Family>),
    Matches(Pattern),
    /// Having a language tag in a range.
    Language(Pattern),
    /// Meeting a facet of a datatype, or a faulty definition of it, of which nothing is known.
    Unknown([Term; 2]),
}

impl Condition {
    /// Whether `value` meets this condition, if that can be told.
    pub fn holds_of(&self, value: &Value, reading: Reading) -> Option<bool> {
        let is_placed = reading == Reading::Intended && value.family != Family::IllTyped;
        match self {
            Self::Is(other) if other == value => Some(true),
            Self::Is(other) => (is_placed && value.differs_from(other)).then_some(false),
            Self::Foreign(datatype, guests) => {
                let is_guest = |&guest: &Family| {
                    guest == value.family || Some(guest) == value.family.fallback()
                };
                is_placed.then(|| {
                    value.family == Family::Foreign(Some(*datatype)) || guests.iter().any(is_guest)
                })
            }
            Self::Matches(_) | Self::Language(_) if value.is_vague && !is_placed => None,
            Self::Matches(pattern) => Some(value.text().is_some_and(|it| pattern.matches(it.0))),
            Self::Language(range) => Some(value.text().is_some_and(|it| range.matches(it.1))),
            Self::Unknown(_) => None,
        }
    }

    pub fn is_textual(&self) -> bool {
        matches!(self, Self::Matches(_) | Self::Language(_))
    }
}
