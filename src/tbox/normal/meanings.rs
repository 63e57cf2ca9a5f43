//! What the names stand for that OWL 2 adds to those of FL⊥.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Name;
use super::swrl::Swrl;
use crate::tbox::{Arrow, Axiom, Datatypes, Doubt, Roles, Span, Spans, Term, Value, Values};

/// `≥count arrow.filler`: a node with this name has children of its own for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Witness {
    pub arrow: Arrow,
    pub count: u32,
    pub filler: Name,
    /// The last step of the path that it stands for, whose ranges it has. Mostly that is `arrow`.
    pub last: Arrow,
    /// The filler is an individual that has the edge back, so that it needs no pushes.
    pub is_mutual: bool,
    pub axiom: Option<Axiom>,
}

/// `≤most arrow.filler`, where `most` is at least 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limit {
    pub arrow: Arrow,
    pub most: u32,
    pub filler: Name,
    pub axiom: Option<Axiom>,
}

/// A node with this name must have one of `cases`.
#[derive(Debug, Clone)]
pub(crate) struct Clause {
    pub cases: Vec<Name>,
    pub axiom: Option<Axiom>,
}

/// A data range or a literal.
#[derive(Debug, Clone)]
pub(crate) struct Range {
    pub values: Values,
    pub term: Term,
    /// Only a tested range keeps it.
    pub span: Option<Box<Span>>,
    /// Whether it stands on a left-hand side, so that each value must be tested against it.
    pub is_tested: bool,
    pub axiom: Option<Axiom>,
}

/// The tables that an [`Origin`](super::Origin) points into, and the axioms that are no rules.
/// Nothing is ever taken out of them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Meanings {
    pub roles: Roles,
    pub witnesses: Vec<Witness>,
    pub witness_names: Vec<Name>,
    pub limits: Vec<Limit>,
    pub clauses: Vec<Clause>,
    pub ranges: Vec<Range>,
    pub doubts: Vec<Doubt>,
    /// The name of each individual, with whether it is a named one.
    pub individuals: Vec<(Name, bool)>,
    /// For each letter, the name of the nodes that are their own neighbour on it.
    pub loops: Vec<Name>,
    /// The name of each range that has one value.
    pub singles: FxHashMap<Value, Name>,
    /// The ranges on a left-hand side: those with one value, and the others.
    pub tested_singles: Vec<Name>,
    pub tested: Vec<Name>,
    pub(super) spans: Spans,
    /// The limits that hold everywhere, such as that of a functional property.
    pub everywhere: Vec<Name>,
    /// No two nodes are joined by two arrows of such a list.
    pub disjoint: Vec<Vec<Arrow>>,
    pub swrl: Swrl,
    /// Whether a node that is no individual's root can be made a nominal.
    pub has_nominals: bool,
    /// The arrows on which it matters whether two neighbours are the same.
    pub counted: FxHashSet<Arrow>,
    /// The arrows of the loops that an axiom asserts.
    pub looping: FxHashSet<Arrow>,
    /// The arrows along which pushes have echoes, each with the name that a parent needs for those.
    pub echoed: FxHashMap<Arrow, Name>,
    /// An axiom that is not used and could change anything.
    pub unused: Option<Doubt>,
    pub(super) datatypes: Option<Datatypes>,
}

impl Meanings {
    /// Those of `tested` that may meet a set within `span`. A range comes before those it covers.
    pub fn tested_near<'a>(&'a self, span: Option<&'a Span>) -> impl Iterator<Item = Name> + 'a {
        self.spans.near(span).map(|place| self.tested[place])
    }

    pub(super) fn names_mut(&mut self) -> impl Iterator<Item = &mut Name> {
        (self.witnesses.iter_mut().map(|witness| &mut witness.filler))
            .chain(self.limits.iter_mut().map(|limit| &mut limit.filler))
            .chain(self.clauses.iter_mut().flat_map(|clause| &mut clause.cases))
            .chain(self.individuals.iter_mut().map(|individual| &mut individual.0))
            .chain(self.singles.values_mut())
            .chain(self.echoed.values_mut())
            .chain(
                [
                    &mut self.witness_names,
                    &mut self.loops,
                    &mut self.tested,
                    &mut self.tested_singles,
                    &mut self.everywhere,
                ]
                .into_iter()
                .flatten(),
            )
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.witnesses)
            + self.roles.bytes()
            + size_of_val(&*self.individuals)
            + size_of_val(&*self.ranges)
            + self.singles.capacity() * size_of::<(Value, Name)>()
            + self.clauses.len() * 64
    }
}
