//! What can stand in the way of a proof.

use std::fmt;

use super::Axiom;

/// Why it is not proved that nothing is missing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// Input was not understood, or an import was not found.
    Unread,
    /// An axiom breaks the restrictions of OWL 2 DL, as by counting along a transitive property.
    /// Chains whose automaton would be too large count as not regular.
    Restriction,
    /// A SWRL rule might apply to an individual.
    Rule,
    /// A key might make two individuals the same.
    Key,
    /// It is not known whether data ranges have enough values in common.
    Data,
    /// A cardinality is too large to try the ways of meeting it.
    Counting,
    /// The budget was spent while the models were still growing.
    Growth,
    /// The budget was spent on trying cases.
    Cases,
    /// The axiom or the question is outside FL⊥, and [`Logic::Fl`](crate::Logic::Fl) was asked for.
    Skipped,
    /// The checker refused a model. That is a bug in fl0: please report it, with the ontology.
    Bug,
}

impl Cause {
    /// One word for it, which never changes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Unread => "unread",
            Self::Restriction => "restriction",
            Self::Rule => "rule",
            Self::Key => "key",
            Self::Data => "data",
            Self::Counting => "counting",
            Self::Growth => "growth",
            Self::Cases => "cases",
            Self::Skipped => "skipped",
            Self::Bug => "bug",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unread => "some input was not read",
            Self::Restriction => {
                "an axiom breaks the restrictions of OWL 2 DL, or has too many paths"
            }
            Self::Rule => "a SWRL rule might apply",
            Self::Key => "a key might apply",
            Self::Data => "a data range is not decided",
            Self::Counting => "a cardinality is too large",
            Self::Growth => "the budget was spent while the models were still growing",
            Self::Cases => "the budget was spent on trying cases",
            Self::Skipped => "an axiom outside FL⊥ was skipped",
            Self::Bug => "a model failed its check, which is a bug in fl0: please report it",
        })
    }
}

/// Why a class is open or an answer unknown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Doubt {
    cause: Cause,
    axiom: Option<Axiom>,
}

impl Doubt {
    pub(crate) fn new(cause: Cause, axiom: impl Into<Option<Axiom>>) -> Self {
        Self { cause, axiom: axiom.into() }
    }

    /// The kind of obstacle.
    pub fn cause(self) -> Cause {
        self.cause
    }

    /// An axiom at which the proof stopped, unless that was in the question itself.
    pub fn axiom(self) -> Option<Axiom> {
        self.axiom
    }
}
