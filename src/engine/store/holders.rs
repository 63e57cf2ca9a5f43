//! The way up from a root to the nodes whose witnesses it blocks.
//!
//! Most witnesses are pushed nothing, so all nodes with one witness share its blocker. What that
//! blocker lifts then becomes a rule for the witness's name, and no parent is visited on its own.

use super::gain::Gain;
use crate::engine::nodes::site::Layout;
use crate::engine::{Query, Tree};
use crate::table::{List, Lists};
use crate::tbox::{Arrow, Name};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Holder {
    Node(Tree),
    /// Each node that has this name.
    All(Name),
}

impl Default for Holder {
    fn default() -> Self {
        Self::Node(Tree::TOP)
    }
}

/// The root of `blocker` stands for a child that has `holder` as its neighbour on `arrow`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Hold {
    pub blocker: Tree,
    pub arrow: Arrow,
    pub holder: Holder,
}

#[derive(Debug, Clone, Copy, Default)]
struct Root {
    /// Its names that have a value restriction which can reach a parent.
    liftable: List,
    holders: List,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Holders {
    /// Those that the blocking pass has found since the rules last ran.
    pub new: Vec<Hold>,
    roots: Vec<Root>,
    liftable: Lists<Name, 6>,
    holders: Lists<(Arrow, Holder), 2>,
    /// The holders of the gain, if a rule wants them.
    pub(super) gathered: Vec<(Arrow, Holder)>,
}

impl Holders {
    pub(super) fn add_roots(&mut self, count: usize) {
        self.roots.resize(self.roots.len() + count, Root::default());
    }

    pub fn for_each(&self, root: usize, mut visit: impl FnMut(Holder)) {
        self.holders.for_each(self.roots[root].holders, |(_, holder)| visit(holder));
    }

    /// Takes in holds with one blocker and arrow, and lists what that blocker lifts along them.
    pub(super) fn join(
        &mut self,
        query: &Query<'_>,
        root: usize,
        group: &[Hold],
        lifted: &mut Vec<Name>,
    ) {
        let (root, arrow) = (&mut self.roots[root], group[0].arrow);
        group.iter().for_each(|hold| self.holders.push(&mut root.holders, (arrow, hold.holder)));
        lifted.clear();
        self.liftable.for_each(root.liftable, |name| {
            let rules = query.alls(name).iter().filter(|rule| query.implies(arrow, rule.0));
            lifted.extend(rules.map(|rule| rule.1));
        });
    }

    /// Notes that the roots in `gain` have `name`, and gathers their holders.
    #[inline]
    pub(super) fn begin_turn(
        &mut self,
        query: &Query<'_>,
        layout: Layout,
        name: Name,
        gain: &Gain,
    ) {
        self.gathered.clear();
        if query.alls(name).iter().any(|rule| query.traffic().goes_up(rule.0)) {
            gain.for_each(|tree| {
                let root = &mut self.roots[layout.local(tree)];
                self.liftable.push(&mut root.liftable, name);
                self.holders.for_each(root.holders, |holder| self.gathered.push(holder));
            });
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let lists = self.liftable.bytes() + self.holders.bytes();
        lists + size_of_val(&*self.roots) + size_of_val(&*self.new) + self.gathered.capacity() * 12
    }
}
