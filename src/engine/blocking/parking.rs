//! Trees that no open question can reach stop growing, until a child is grafted onto them again.

use crate::engine::Tree;
use crate::table::Rows;

#[derive(Debug, Clone, Default)]
pub(crate) struct Parking {
    parked: Vec<bool>,
    /// The blockers of each tree's children when it was parked. They cannot change while it is.
    edges: Rows<Tree>,
}

impl Parking {
    /// Parks all of the first `trees` trees.
    pub fn new(trees: usize, edges: impl Iterator<Item = (Tree, Tree)> + Clone) -> Self {
        let edges = Rows::new(trees, edges.map(|(parent, blocker)| (parent.index(), blocker)));
        Self { parked: vec![true; trees], edges }
    }

    pub fn is_unused(&self) -> bool {
        self.parked.is_empty()
    }

    #[inline]
    pub fn is_parked(&self, tree: Tree) -> bool {
        self.parked.get(tree.index()) == Some(&true)
    }

    /// Wakes `tree` and all that it reaches, and appends those that were parked to `woken`.
    pub fn wake(&mut self, tree: Tree, woken: &mut Vec<Tree>) {
        let mut next = woken.len();
        let mut reached = std::slice::from_ref(&tree);
        loop {
            for &tree in reached {
                if self.parked.get_mut(tree.index()).is_some_and(std::mem::take) {
                    woken.push(tree);
                }
            }
            let Some(tree) = woken.get(next) else { break };
            reached = self.edges.row(tree.index());
            next += 1;
        }
    }

    pub fn bytes(&self) -> usize {
        self.parked.len() + self.edges.bytes()
    }
}
