//! What parents ask of their anonymous children, and what has come of it.
//!
//! A demand is the search's seed. It is met by a pattern or refuted once, for all who make it.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::atoms::{Atom, Claim, DemandId, Node};
use super::facts::Facts;
use super::trail::Lit;
use crate::engine::Tree;
use crate::engine::audit::Wants;
use crate::table::block;
use crate::tbox::{Arrow, Doubt, Name};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    /// An object with the seed, and so the label, of this tree.
    Object(Tree),
    /// A data value that can be chosen among so many.
    Value(u64),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Demand {
    pub sort: Sort,
    /// `ABOVE`, unless it matters which nominal the parent is. A root has none.
    pub parent: Option<Node>,
    /// What else is assumed of `HERE`, the parent and the edges between them, sorted.
    pub claims: Vec<Claim>,
    /// The names that a root is to do without if it can.
    pub avoids: Vec<Name>,
}

/// Some children of a node, which all meet one demand.
#[derive(Debug, Clone)]
pub(super) struct Link {
    pub demand: DemandId,
    pub arrows: SmallVec<[Arrow; 2]>,
    pub count: u32,
    pub witness: Name,
}

/// What the search keeps of an element that meets a demand, beside its place in the structure.
#[derive(Debug, Default)]
pub(super) struct Pattern {
    pub links: Vec<Link>,
    /// The names that its parent must have, and must lack.
    pub asks: Vec<Name>,
    pub presumes: Vec<Name>,
    /// The names that it needs nominals to have.
    pub wishes: Vec<Claim>,
    /// The nominals that it has edges to, with their fingerprints.
    pub reads: Vec<(Node, u64)>,
    /// Whether what it asks or wishes must be granted before it can be finished.
    pub is_provisional: bool,
    /// Its choices, with which the next search for it begins.
    pub choices: Vec<Lit>,
    pub doubt: Option<Doubt>,
    /// Whether it keeps a pushed name out of the demand for a child.
    pub withholds: bool,
}

#[derive(Debug)]
pub(super) enum Answer {
    Unknown,
    /// A pattern whose own label, edges and counts are right. Those below it may yet be refuted.
    Met(Box<Pattern>),
    /// These claims cannot all hold. They can speak of nominals, and then refute it only in a world
    /// where those hold.
    Refuted(Box<[Claim]>),
}

pub(super) struct Demands {
    /// The pushed names that are part of a demand although they could be withheld.
    pub wants: Wants,
    /// Whether a child has been put on an arrow that no witness asks for. The audit and the echoes
    /// know nothing of such an edge.
    pub has_wide_edge: bool,
    entries: Vec<(Demand, Answer)>,
    ids: HashTable<(u64, DemandId)>,
}

impl Demands {
    pub fn new(wants: Wants) -> Self {
        Self { wants, has_wide_edge: false, entries: Vec::new(), ids: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn intern(&mut self, demand: &Demand) -> DemandId {
        debug_assert!(demand.claims.is_sorted_by(|a, b| a < b), "a demand has one spelling");
        let hash = FxBuildHasher.hash_one(demand);
        let is_same = |&(other, id): &(u64, DemandId)| other == hash && self.demand(id) == demand;
        self.ids.find(hash, is_same).map(|entry| entry.1).unwrap_or_else(|| {
            let id = DemandId(u32::try_from(self.len()).expect("more than 2^32 demands"));
            self.entries.push((demand.clone(), Answer::Unknown));
            self.ids.insert_unique(hash, (hash, id), |entry| entry.0);
            id
        })
    }

    pub fn demand(&self, id: DemandId) -> &Demand {
        &self.entries[id.0 as usize].0
    }

    /// Returns the memory that the demand has come to take.
    pub fn set_answer(&mut self, id: DemandId, answer: Answer) -> usize {
        let (demand, known) = &mut self.entries[id.0 as usize];
        let bytes = |answer: &Answer| match answer {
            Answer::Unknown => 0,
            Answer::Refuted(core) => 160 + block(&demand.claims) + size_of_val(&**core),
            Answer::Met(met) => {
                let lists = block(&met.links) + block(&met.asks) + block(&met.choices);
                160 + block(&demand.claims) + size_of::<Pattern>() + lists
            }
        };
        bytes(&answer).saturating_sub(bytes(&std::mem::replace(known, answer)))
    }

    pub fn pattern(&self, id: DemandId) -> Option<&Pattern> {
        match &self.entries[id.0 as usize].1 {
            Answer::Met(pattern) => Some(pattern),
            _ => None,
        }
    }

    /// The claims that refute a demand in this world, if it is refuted.
    pub fn core(&self, id: DemandId, world: &Facts<'_>) -> Option<&[Claim]> {
        let (demand, Answer::Refuted(core)) = &self.entries[id.0 as usize] else { return None };
        let applies =
            |&claim: &Claim| !demand.is_worldly(claim) || world.value(claim) == Some(true);
        core.iter().all(applies).then_some(core)
    }

    /// Whether the pattern of a demand can be the child of `node`, which `has` some names.
    pub fn fits(&self, id: DemandId, node: Node, has: impl Fn(Name) -> bool) -> bool {
        self.pattern(id).is_some_and(|pattern| {
            pattern.asks.iter().all(|&name| has(name))
                && !pattern.presumes.iter().any(|&name| has(name))
                && pattern.reads.iter().all(|read| read.0 != node)
        })
    }
}

impl Demand {
    pub fn is_value(&self) -> bool {
        matches!(self.sort, Sort::Value(_))
    }

    /// Whether a claim is about a nominal, and no part of the demand.
    pub fn is_worldly(&self, claim: Claim) -> bool {
        matches!(claim.atom, Atom::Has(node, _) if node.is_fixed())
            && self.claims.binary_search(&claim).is_err()
    }
}
