//! What an audit looks at: nodes with labels, and the *contexts* in which they serve as children.
//!
//! A context is a node together with the arrows of an edge to it. Were those not told apart, what one
//! parent pushes along one property would seem to be lifted to another parent along another.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::engine::{NodeSet, Query, Tree};
use crate::table::Rows;
use crate::tbox::{Arrow, Name, Origin};

/// The root of a tree, or an element of a structure under the same number.
pub(crate) type Node = Tree;

/// The nodes of each name.
pub(crate) trait Labels {
    fn has(&self, node: Node, name: Name) -> bool;
    fn sets(&self, name: Name) -> impl Iterator<Item = &NodeSet>;
}

/// The arrows of an edge.
type Way = SmallVec<[Arrow; 2]>;

#[derive(Debug, Clone, Copy)]
pub(super) struct Context {
    pub node: Node,
    pub way: u32,
    /// Whether each parent has the echoes of all that it pushes here.
    pub is_echoed: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Traits {
    /// A nominal or a value, which has no copies that could differ.
    pub is_rigid: bool,
    /// A limit might count one of its children, or itself as its own neighbour.
    pub is_watched: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Edge {
    pub parent: Node,
    pub witness: Name,
    pub context: u32,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(super) ways: Vec<Way>,
    pub(super) contexts: Vec<Context>,
    pub(super) traits: Vec<Traits>,
    /// By way.
    pub(super) edges: Vec<Vec<Edge>>,
    way_places: FxHashMap<Way, u32>,
    context_places: FxHashMap<(Node, u32), u32>,
}

impl Graph {
    pub fn new(nodes: usize) -> Self {
        Self { traits: vec![Traits::default(); nodes], ..Self::default() }
    }

    /// Marks a nominal or a value.
    pub fn fix(&mut self, node: Node) {
        self.traits[node.index()].is_rigid = true;
    }

    pub fn add_edge(
        &mut self,
        (query, labels): (&Query<'_>, &impl Labels),
        (parent, child): (Node, Node),
        witness: Name,
        arrows: &[Arrow],
    ) {
        let traffic = query.traffic();
        self.traits[parent.index()].is_watched |= arrows.iter().any(|&r| traffic.is_watched(r));
        let is_marked = |&mark: &Name| labels.has(parent, mark);
        let is_echoed =
            matches!(arrows, [r] if query.meanings().echoed.get(r).is_some_and(is_marked));
        let way = *self.way_places.entry(arrows.into()).or_insert_with_key(|way| {
            self.ways.push(way.clone());
            self.edges.push(Vec::new());
            self.ways.len() as u32 - 1
        });
        let context = *self.context_places.entry((child, way)).or_insert_with(|| {
            self.contexts.push(Context { node: child, way, is_echoed });
            self.contexts.len() as u32 - 1
        });
        self.contexts[context as usize].is_echoed &= is_echoed;
        self.edges[way as usize].push(Edge { parent, witness, context });
    }

    pub fn edge_count(&self) -> usize {
        self.edges.iter().map(Vec::len).sum()
    }

    pub fn bytes(&self) -> usize {
        self.contexts.len() * 40 + self.edge_count() * 32 + self.traits.len() * 24
    }
}

/// A graph with its indexes.
pub(super) struct Map<'a, L> {
    pub query: &'a Query<'a>,
    pub labels: &'a L,
    pub graph: Graph,
    /// By node: its contexts, and those of its children.
    pub contexts: Rows<u32>,
    pub children: Rows<u32>,
    /// By context: each parent with its witness.
    pub parents: Rows<(Node, Name)>,
    /// The arrows on which some node is its own neighbour, each with the name of those nodes.
    pub loops: Vec<(Arrow, Name)>,
}

impl<'a, L: Labels> Map<'a, L> {
    pub fn new(query: &'a Query<'a>, labels: &'a L, mut graph: Graph) -> Self {
        let mut loops = Vec::new();
        for &name in &query.meanings().loops {
            let Origin::Loop(letter) = query.origin(name) else { continue };
            let arrow = Arrow::of(letter);
            if labels.sets(name).any(|nodes| nodes.len() > 0) {
                loops.extend([(arrow, name), (arrow.inverse(), name)]);
            }
            for nodes in labels.sets(name).filter(|_| query.traffic().is_watched(arrow)) {
                nodes.for_each(|node| graph.traits[node.index()].is_watched = true);
            }
        }
        let (nodes, edges) = (graph.traits.len(), graph.edges.iter().flatten());
        Self {
            contexts: Rows::new(nodes, graph.contexts.iter().map(|c| c.node.index()).zip(0..)),
            children: Rows::new(nodes, edges.clone().map(|e| (e.parent.index(), e.context))),
            parents: Rows::new(
                graph.contexts.len(),
                edges.map(|e| (e.context as usize, (e.parent, e.witness))),
            ),
            query,
            labels,
            graph,
            loops,
        }
    }

    #[inline]
    pub fn node(&self, context: u32) -> Node {
        self.graph.contexts[context as usize].node
    }

    #[inline]
    pub fn way(&self, context: u32) -> &[Arrow] {
        &self.graph.ways[self.graph.contexts[context as usize].way as usize]
    }

    /// Whether the label of a context's node has a name.
    #[inline]
    pub fn has(&self, context: u32, name: Name) -> bool {
        self.labels.has(self.node(context), name)
    }

    pub fn count(&self, name: Name) -> usize {
        self.labels.sets(name).map(NodeSet::len).sum()
    }

    pub fn for_each(&self, name: Name, mut visit: impl FnMut(Node)) {
        self.labels.sets(name).for_each(|nodes| nodes.for_each(&mut visit));
    }

    /// Whether the child in a context is a neighbour of its parents on `arrow`.
    #[inline]
    pub fn is_down(&self, context: u32, arrow: Arrow) -> bool {
        self.way(context).iter().any(|&own| self.query.implies(own, arrow))
    }

    /// `A ⊓ B ⊑ C` as (B, C), for the nodes whose own loop takes a push of A.
    pub fn looped(&self, name: Name) -> impl Iterator<Item = (Name, Name)> {
        self.query.alls(name).iter().flat_map(move |&(along, pushed)| {
            let loops = self.loops.iter().filter(move |one| self.query.implies(one.0, along));
            loops.map(move |one| (one.1, pushed))
        })
    }
}
