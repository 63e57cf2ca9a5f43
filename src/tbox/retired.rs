//! The names that their ontology has given up, and those that took their place.

use rustc_hash::FxHashMap;

/// What became of a name.
#[derive(Debug, Default)]
pub(crate) struct Fate {
    pub is_obsolete: bool,
    /// It is an alternative id of its successor.
    pub is_merged: bool,
    pub successors: Vec<Box<str>>,
}

/// By IRI, since no axiom need mention a name that was merged away.
pub(crate) type Retired = FxHashMap<Box<str>, Fate>;
