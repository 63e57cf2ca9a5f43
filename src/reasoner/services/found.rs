//! What can be asked about a class, an individual or a property, and the form of the result.

use crate::{Class, Node, Taxonomy, Term};

/// What [`Reasoner::related`](crate::Reasoner::related) lists. The codes never change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Relation {
    /// The classes strictly above a concept, with ⊤.
    Superclasses = 0,
    /// The classes strictly below a concept, with ⊥.
    Subclasses = 1,
    /// The classes that are equivalent to a concept, with itself if it is a class.
    EquivalentClasses = 2,
    /// The classes that share no instance with a concept.
    DisjointClasses = 3,
    /// The named individuals in a concept. A direct one is in no class strictly below it.
    Instances = 4,
    /// The classes of an individual, with ⊤.
    Types = 5,
    /// The named individuals that are the same as an individual, with itself.
    SameIndividuals = 6,
    /// The named individuals that cannot be the same as an individual.
    DifferentIndividuals = 7,
    /// The properties strictly above a property, with the top property.
    SuperProperties = 8,
    /// The properties strictly below a property, with the bottom property.
    SubProperties = 9,
    /// The properties that are equivalent to a property, with itself.
    EquivalentProperties = 10,
    /// The properties that share no pair with a property.
    DisjointProperties = 11,
    /// The properties that are equivalent to the inverse of an object property.
    InverseProperties = 12,
    /// The classes of all that has a value for a property.
    Domains = 13,
    /// The classes of all values of an object property.
    Ranges = 14,
}

impl Relation {
    const ALL: [Self; 15] = [
        Self::Superclasses,
        Self::Subclasses,
        Self::EquivalentClasses,
        Self::DisjointClasses,
        Self::Instances,
        Self::Types,
        Self::SameIndividuals,
        Self::DifferentIndividuals,
        Self::SuperProperties,
        Self::SubProperties,
        Self::EquivalentProperties,
        Self::DisjointProperties,
        Self::InverseProperties,
        Self::Domains,
        Self::Ranges,
    ];

    /// The number that stands for this relation in the C API.
    pub const fn code(self) -> u32 {
        self as u32
    }

    /// The relation with this [`code`](Self::code).
    pub const fn from_code(code: u32) -> Option<Self> {
        if (code as usize) < Self::ALL.len() { Some(Self::ALL[code as usize]) } else { None }
    }
}

/// Classes, properties, individuals or literals, in groups that mean the same.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Found {
    terms: Vec<Term>,
    /// Where each group starts, and where the last one ends.
    bounds: Vec<usize>,
    is_complete: bool,
}

impl Found {
    /// Leaves out the empty groups.
    pub(crate) fn new<G: IntoIterator<Item = Term>>(
        groups: impl IntoIterator<Item = G>,
        is_complete: bool,
    ) -> Self {
        let (mut terms, mut bounds) = (Vec::new(), vec![0]);
        for group in groups {
            terms.extend(group);
            bounds.push(terms.len());
        }
        bounds.dedup();
        Self { terms, bounds, is_complete }
    }

    pub(super) fn of_nodes(
        taxonomy: &Taxonomy,
        nodes: &[Node],
        term: impl Fn(Class) -> Term + Copy,
        is_complete: bool,
    ) -> Self {
        let group = |&node: &Node| taxonomy.classes(node).iter().copied().map(term);
        Self::new(nodes.iter().map(group), is_complete)
    }

    /// Each group of equivalent classes or properties, of same individuals, or of one literal. The
    /// same input always gives the same order.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = &[Term]> {
        self.bounds.windows(2).map(|ends| &self.terms[ends[0]..ends[1]])
    }

    /// The members of all groups, one group after another.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Whether it is proved that this is the exact result. If not, members may be missing, groups
    /// may belong together, and what is shown as strict or direct may not be.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}
