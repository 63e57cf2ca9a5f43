//! The class hierarchy as a graph.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Class;
use crate::table::Rows;

/// A set of equivalent classes in a [`Taxonomy`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Node(u32);

impl Node {
    /// The place of the node in its taxonomy, counted from 0.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The classes of an ontology, grouped by equivalence and linked to their direct parents and children.
///
/// It is a snapshot: later edits do not change it. Nodes are numbered in the order of their first
/// classes, and every list is sorted, so the same input always gives the same taxonomy. A [`Node`]
/// has a meaning only in the taxonomy that it came from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Taxonomy {
    node_of: Vec<Option<Node>>,
    classes: Rows<Class>,
    parents: Rows<Node>,
    children: Rows<Node>,
    is_complete: bool,
}

impl Taxonomy {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.classes.len()
    }

    /// All nodes.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<> {
        (0..self.node_count() as u32).map(Node)
    }

    /// The node with this [`index`](Node::index).
    pub fn node_at(&self, index: usize) -> Option<Node> {
        (index < self.node_count()).then_some(Node(index as u32))
    }

    /// The node of ⊤.
    pub fn top(&self) -> Node {
        Node(0)
    }

    /// The node of ⊥ and the unsatisfiable classes. In an inconsistent ontology it is the only node.
    pub fn bottom(&self) -> Node {
        Node(self.is_consistent().into())
    }

    /// Whether no contradiction was found. That is certain if the taxonomy [is complete](Self::is_complete).
    pub fn is_consistent(&self) -> bool {
        self.node_count() > 1
    }

    /// Whether no class is [open](crate::Reasoner::open_classes), or under
    /// [`Logic::Fl`](crate::Logic::Fl), whether no axiom was skipped. If not, each subsumption shown
    /// holds, but some may be missing.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The node of a class, or `None` if no axiom mentions the class.
    #[inline]
    pub fn node_of(&self, class: Class) -> Option<Node> {
        self.node_of.get(class.index()).copied().flatten()
    }

    /// The classes of a node.
    pub fn classes(&self, node: Node) -> &[Class] {
        self.classes.row(node.index())
    }

    /// The nodes directly above a node.
    pub fn parents(&self, node: Node) -> &[Node] {
        self.parents.row(node.index())
    }

    /// The nodes directly below a node. Below a leaf is the bottom node.
    pub fn children(&self, node: Node) -> &[Node] {
        self.children.row(node.index())
    }

    /// All nodes strictly above a node.
    pub fn ancestors(&self, node: Node) -> Vec<Node> {
        Self::reach(&self.parents, self.parents(node))
    }

    /// All nodes strictly below a node.
    pub fn descendants(&self, node: Node) -> Vec<Node> {
        self.at_or_below(self.children(node))
    }

    pub(crate) fn at_or_below(&self, nodes: &[Node]) -> Vec<Node> {
        Self::reach(&self.children, nodes)
    }

    pub(crate) fn at_or_above(&self, nodes: &[Node]) -> Vec<Node> {
        Self::reach(&self.parents, nodes)
    }

    /// The highest of some sorted nodes, among which are all that are below any of them.
    pub(crate) fn highest(&self, nodes: &[Node]) -> Vec<Node> {
        let is_highest =
            |node: &Node| self.parents(*node).iter().all(|up| nodes.binary_search(up).is_err());
        nodes.iter().copied().filter(is_highest).collect()
    }

    /// The lowest of some sorted nodes, among which are all that are above any of them.
    pub(crate) fn lowest(&self, nodes: &[Node]) -> Vec<Node> {
        let mut above: Vec<Node> =
            nodes.iter().flat_map(|&node| self.parents(node)).copied().collect();
        above.sort_unstable();
        nodes.iter().copied().filter(|node| above.binary_search(node).is_err()).collect()
    }

    fn reach(edges: &Rows<Node>, start: &[Node]) -> Vec<Node> {
        let mut seen = FxHashSet::default();
        let mut reached: Vec<Node> =
            start.iter().copied().filter(|&node| seen.insert(node)).collect();
        let mut next = 0;
        while let Some(&node) = reached.get(next) {
            reached.extend(edges.row(node.index()).iter().filter(|&&node| seen.insert(node)));
            next += 1;
        }
        reached.sort_unstable();
        reached
    }

    /// Pairs of a subclass and a superclass from which all the others follow.
    pub(crate) fn inclusions(&self) -> impl Iterator<Item = (Class, Class)> + '_ {
        self.nodes().flat_map(move |node| {
            let (first, others) = (self.classes(node)[0], &self.classes(node)[1..]);
            let parents = self.parents(node).iter().filter(move |_| node != self.bottom());
            let parents = parents.map(move |&parent| (first, self.classes(parent)[0]));
            others.iter().flat_map(move |&other| [(first, other), (other, first)]).chain(parents)
        })
    }

    /// The classes of these nodes, sorted.
    pub(crate) fn members(&self, nodes: &[Node]) -> Vec<Class> {
        let mut classes: Vec<Class> =
            nodes.iter().flat_map(|&node| self.classes(node)).copied().collect();
        classes.sort_unstable();
        classes
    }
}

/// A taxonomy in the making.
pub(crate) struct Draft {
    /// For each class of the signature, the first class that is equivalent to it.
    firsts: Vec<Option<Class>>,
    /// Direct children with their parents, by any of their classes. Those of ⊤ and ⊥ may be left out.
    pub edges: Vec<(Class, Class)>,
}

impl Draft {
    pub fn new(class_count: usize) -> Self {
        let mut draft = Self { firsts: vec![None; class_count], edges: Vec::new() };
        [Class::THING, Class::NOTHING].into_iter().for_each(|class| draft.place(class, class));
        draft
    }

    pub fn place(&mut self, class: Class, first: Class) {
        self.firsts[class.index()] = Some(first);
    }

    /// Takes placed classes with all their strict subsumers, and adds edges to those that are no
    /// parent of another. The parents of any other class are those in `old`.
    pub fn link(&mut self, mut classes: Vec<(Class, Vec<Class>)>, old: Option<&Taxonomy>) {
        let is_first = |class: Class| self.firsts[class.index()] == Some(class);
        classes.retain(|(class, _)| is_first(*class));
        // A class has more strict subsumers than any that is above it.
        classes.sort_unstable_by_key(|(class, above)| (above.len(), *class));
        let mut parents: FxHashMap<Class, Vec<Class>> = FxHashMap::default();
        for (class, mut above) in classes {
            above.retain(|&sup| sup != Class::THING && is_first(sup));
            let mut struck: FxHashSet<Class> = FxHashSet::default();
            for &sup in &above {
                if let Some(new) = parents.get(&sup) {
                    struck.extend(new);
                } else if let Some((old, node)) = old.and_then(|old| Some((old, old.node_of(sup)?)))
                {
                    struck.extend(old.parents(node).iter().map(|&up| old.classes(up)[0]));
                }
            }
            above.retain(|sup| !struck.contains(sup));
            self.edges.extend(above.iter().map(|&parent| (class, parent)));
            parents.insert(class, above);
        }
    }

    pub fn finish(self, is_complete: bool) -> Taxonomy {
        let mut node_of: Vec<Option<Node>> = Vec::with_capacity(self.firsts.len());
        let mut count = 0;
        for (index, first) in self.firsts.into_iter().enumerate() {
            node_of.push(first.and_then(|first| {
                if first.index() != index {
                    return node_of[first.index()];
                }
                count += 1;
                Some(Node(count - 1))
            }));
        }
        while node_of.last() == Some(&None) {
            node_of.pop();
        }
        let members = node_of.iter().enumerate();
        let members =
            members.filter_map(|(index, node)| Some(((*node)?.index(), Class::from_index(index))));
        let node =
            |class: Class| node_of[class.index()].expect("an edge joins classes of the signature");
        let mut edges: Vec<_> =
            self.edges.into_iter().map(|(child, parent)| (node(child), node(parent))).collect();

        let (top, bottom) = (Node(0), Node(1));
        let mut linked = vec![(false, false); count as usize];
        for (child, parent) in &edges {
            linked[child.index()].0 = true;
            linked[parent.index()].1 = true;
        }
        for (node, (has_parent, has_child)) in (0..).map(Node).zip(linked).skip(2) {
            edges.extend((!has_parent).then_some((node, top)));
            edges.extend((!has_child).then_some((bottom, node)));
        }
        edges.extend((count == 2).then_some((bottom, top)));

        let count = count as usize;
        let parents =
            Rows::new(count, edges.iter().map(|&(child, parent)| (child.index(), parent))).sorted();
        let downwards = (0..count).flat_map(|child| {
            parents.row(child).iter().map(move |parent| (parent.index(), Node(child as u32)))
        });
        let (classes, children) = (Rows::new(count, members), Rows::new(count, downwards));
        Taxonomy { node_of, classes, parents, children, is_complete }
    }
}
