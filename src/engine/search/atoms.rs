//! What the search can say of a model.
//!
//! Each name stands for a fixed set in any model of the ontology, so each claim is true or false
//! there. A clause with [`Node::HERE`] and [`Node::ABOVE`] in it holds for all pairs of elements,
//! which is why what is learned at one node serves every other.

use crate::tbox::{Arrow, Name};

/// An element that claims can speak of: one of two variables, a nominal, or a fixed data value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Node(pub u32);

impl Node {
    /// The anonymous element whose pattern is being sought.
    pub const HERE: Self = Self(0);
    /// Its parent.
    pub const ABOVE: Self = Self(1);
    pub const FIRST_FIXED: Self = Self(2);

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn is_fixed(self) -> bool {
        self.0 >= Self::FIRST_FIXED.0
    }
}

/// The place of a demand in its table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct DemandId(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Atom {
    /// With the name of another node, this says that the two are one.
    Has(Node, Name),
    Edge(Node, Arrow, Node),
    /// The second node is a neighbour of the first such as this witness asks for.
    Serves(Node, Name, Node),
    /// Some element meets this demand, which has no parent.
    Goal(DemandId),
    /// This nominal does.
    Hosts(DemandId, Node),
}

impl Atom {
    pub const fn holds(self) -> Claim {
        Claim { atom: self, holds: true }
    }

    pub const fn fails(self) -> Claim {
        Claim { atom: self, holds: false }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Claim {
    pub atom: Atom,
    pub holds: bool,
}

impl std::ops::Not for Claim {
    type Output = Self;

    fn not(self) -> Self {
        Self { holds: !self.holds, ..self }
    }
}

/// Claims of which one holds in every model. Those that are best tried come first.
pub(super) type Lemma = Vec<Claim>;
