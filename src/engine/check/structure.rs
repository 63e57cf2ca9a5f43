//! A finite description of a model: labels, edges and nothing else.
//!
//! The model is the unravelling. A nominal is one individual, which all edges to it share. Any other
//! element is a pattern, and each edge to it stands for `count` new copies. A copy has the source of
//! that edge as a further neighbour.

use smallvec::SmallVec;

use crate::tbox::{Arrow, Name, Value};

/// The place of an element in its [`Structure`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place(pub u32);

impl Place {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Edge {
    pub target: Place,
    /// The target is a neighbour on these arrows, and on all that they imply.
    pub arrows: SmallVec<[Arrow; 2]>,
    pub count: u32,
    /// A witness that the edge was made for.
    pub witness: Name,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Element {
    /// Sorted, and without ⊤.
    pub names: Vec<Name>,
    /// An edge between two nominals is listed at both ends.
    pub edges: Vec<Edge>,
    pub is_nominal: bool,
    pub is_value: bool,
    /// For a data value that is fixed, and so shared like a nominal. Its names are not listed.
    pub value: Option<Box<Value>>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Structure {
    pub elements: Vec<Element>,
}
