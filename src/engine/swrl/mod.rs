//! SWRL rules and keys, which speak only of the individuals that have names.
//!
//! They are Datalog over what a forest or a search knows of its [`Individuals`]. The joins give the
//! ground [`Instance`]s whose heads fail there. A forest gives those heads to its roots, and a search
//! makes each a clause. Where there is none and no doubt, the rules hold.

mod bounds;
mod graph;
mod heads;
mod joins;
mod plan;
mod reading;
mod tuples;

pub(crate) use graph::Graph;
pub(crate) use joins::Joins;

use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::tbox::{Arrow, Axiom, Doubt, Name, Value};

/// A range of up to so many values is split into cases before a built-in reads it.
pub(crate) const FEW_VALUES: u64 = 256;

/// What is known of the individuals, each of which goes by its nominal.
pub(crate) trait Individuals {
    fn has(&self, individual: Name, name: Name) -> bool;

    /// Visits the direct edges to individuals and to data values, loops included. An edge between
    /// individuals has to be visited from one end only.
    fn edges(&self, individual: Name, visit: &mut dyn FnMut(&[Arrow], Target<'_>));

    /// The one that speaks for all that are the same as this one.
    fn first(&self, individual: Name) -> Name;

    /// Visits those of the sorted names `wanted` that it has.
    fn label(&self, individual: Name, wanted: &[Name], visit: &mut dyn FnMut(Name)) {
        wanted.iter().copied().filter(|&name| self.has(individual, name)).for_each(visit);
    }
}

/// Where an edge leads.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Target<'a> {
    Individual(Name),
    Value(&'a Value),
    /// `count` different data values, each of which can still be any of at least `spare`.
    Unknown {
        count: u32,
        spare: u64,
        /// The names of their ranges, unless it is certain that no value is forced on them.
        label: Option<&'a [Name]>,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Has(Name, Name),
    Edge(Name, Arrow, Name),
    Value(Name, Arrow, Value),
    Same(Name, Name),
}

/// In every model with all of `body`, all of `head` holds, or one pair of `unless_same` is the same.
#[derive(Debug, Clone)]
pub(crate) struct Instance {
    pub axiom: Option<Axiom>,
    /// Empty unless the joins were asked for bodies.
    pub body: Vec<Fact>,
    /// With none, it is a contradiction.
    pub head: Vec<Fact>,
    pub unless_same: Vec<(Name, Name)>,
}

/// The instances that fail among `individuals`, each given the heads of those before it. If there are
/// none, the doubt tells why a rule or a key might fail all the same.
pub(crate) fn broken(
    query: &Query<'_>,
    individuals: &impl Individuals,
    budget: &mut u64,
    limits: Limits<'_>,
) -> Result<(Vec<Instance>, Option<Doubt>)> {
    let mut joins = Joins::new(query, true);
    let outcome = joins.run(query, individuals, None, limits);
    *budget = budget.saturating_sub(joins.steps());
    outcome
}
