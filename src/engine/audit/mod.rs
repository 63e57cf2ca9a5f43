//! Bounded seeds: a pushed name stays out of a child's seed until it is shown to matter.
//!
//! The audit gives each child all the names that any of its parents withholds, as *dormant* names, and
//! runs the rules on them. Where that does *harm*, the pushes behind it become wanted. With no harm
//! left, the labels and edges stand for a model. `docs/seeds.md` has the argument.

mod blame;
mod graph;
mod spread;
pub(super) mod structure;
mod turns;

pub(crate) use graph::{Graph, Labels, Node};
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use spread::Spread;

use crate::engine::Query;
use crate::tbox::{Arrow, Name};

/// For each witness, the names that its children take into their seeds.
#[derive(Debug, Clone, Default)]
pub(crate) struct Wants {
    by_witness: FxHashMap<Name, FxHashSet<Name>>,
    len: usize,
    /// Whether nothing is withheld any more.
    pub is_all: bool,
}

impl Wants {
    /// Tells of a name that is pushed to a child of `witness` whether it is part of the seed.
    #[inline]
    pub fn of<'a>(&'a self, query: &'a Query<'_>, witness: Name) -> impl Fn(Name) -> bool + 'a {
        let wanted = self.by_witness.get(&witness);
        move |name| {
            self.is_all || !query.may_withhold(name) || wanted.is_some_and(|w| w.contains(&name))
        }
    }

    /// Tells whether the want is new.
    pub fn insert(&mut self, witness: Name, name: Name) -> bool {
        let is_new = self.by_witness.entry(witness).or_default().insert(name);
        self.len += usize::from(is_new);
        is_new
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.by_witness.capacity() * 96 + self.len * 8
    }
}

/// A push from which harm can follow, so that `witness` has to want `name`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Push {
    /// The node whose label pushes it, unless that is a dormant name.
    pub parent: Option<Node>,
    pub witness: Name,
    pub arrow: Arrow,
    pub name: Name,
}
