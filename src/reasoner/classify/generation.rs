//! The forest of one run of classification.

use crate::Class;
use crate::engine::{Forest, Program, Tree};

/// The models of the classes that were classified together.
pub(crate) struct Generation {
    /// The classes of the trees after that of ⊤.
    pub classes: Vec<Class>,
    /// The classes at these roots are exact.
    pub forest: Forest,
    /// An upper bound on the whole models, if they were left unfinished.
    pub cover: Option<Forest>,
    /// In OWL 2, the trees that are no models, and whose labels rest on a search.
    pub searched: Vec<Tree>,
}

impl Generation {
    #[inline]
    pub fn subsumes(&self, program: &Program, tree: Tree, sup: Class) -> bool {
        let name = program.names.left_name(sup.0).filter(|&name| self.forest.learned.knows(name));
        name.is_some_and(|name| self.forest.has(tree.root(), name)) || self.forest.is_empty(tree)
    }

    pub fn trees(&self) -> impl Iterator<Item = (Tree, Class)> + '_ {
        (1..).map(Tree).zip(self.classes.iter().copied())
    }
}
