//! Horn clauses with one or two premises, and their closure from a growing set of nodes.

use crate::Result;
use crate::control::Limits;
use crate::engine::Rows;

/// A proposition.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Node(pub u32);

impl Node {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `premises[0] ∧ premises[1] → conclusion`.
#[derive(Debug, Clone, Copy)]
struct Gate {
    premises: [Node; 2],
    conclusion: Node,
}

/// Collects clauses. It folds constants away, so that most axioms need no gate.
pub(super) struct Builder {
    nodes: usize,
    edges: Vec<(Node, Node)>,
    gates: Vec<Gate>,
}

impl Builder {
    /// Starts with this many nodes, the two constants among them.
    pub fn new(nodes: usize) -> Self {
        Self { nodes, edges: Vec::new(), gates: Vec::new() }
    }

    fn fresh(&mut self) -> Node {
        self.nodes += 1;
        Node(u32::try_from(self.nodes - 1).expect("more than 2^32 nodes"))
    }

    pub fn implies(&mut self, premise: Node, conclusion: Node) {
        if premise != Node::FALSE {
            self.edges.push((premise, conclusion));
        }
    }

    pub fn and(&mut self, one: Node, other: Node) -> Node {
        match (one, other) {
            (Node::FALSE, _) | (_, Node::FALSE) => Node::FALSE,
            (Node::TRUE, only) | (only, Node::TRUE) => only,
            _ if one == other => one,
            _ => {
                let conclusion = self.fresh();
                self.gates.push(Gate { premises: [one, other], conclusion });
                conclusion
            }
        }
    }

    pub fn all(&mut self, nodes: &[Node]) -> Node {
        nodes.iter().fold(Node::TRUE, |before, &node| self.and(before, node))
    }

    pub fn any(&mut self, nodes: &[Node]) -> Node {
        if nodes.contains(&Node::TRUE) {
            return Node::TRUE;
        }
        let mut open = nodes.iter().copied().filter(|&node| node != Node::FALSE);
        match (open.next(), open.next()) {
            (only, None) => only.unwrap_or(Node::FALSE),
            _ => {
                let conclusion = self.fresh();
                nodes.iter().for_each(|&node| self.implies(node, conclusion));
                conclusion
            }
        }
    }

    /// At least two of `nodes`. They meet in a balanced tree, so each sets off few clauses.
    pub fn two(&mut self, nodes: &[Node]) -> Node {
        let (mut level, mut meetings) = (nodes.to_vec(), Vec::new());
        while level.len() > 1 {
            meetings.extend(level.chunks_exact(2).map(|pair| self.and(pair[0], pair[1])));
            level = level.chunks(2).map(|pair| self.any(pair)).collect();
        }
        self.any(&meetings)
    }

    pub fn finish(self) -> Graph {
        let edges = self.edges.iter().map(|&(premise, conclusion)| (premise.index(), conclusion));
        Graph { successors: Rows::new(self.nodes, edges), gates: self.gates }
    }
}

pub(super) struct Graph {
    successors: Rows<Node>,
    gates: Vec<Gate>,
}

impl Graph {
    pub fn node_count(&self) -> usize {
        self.successors.len()
    }

    /// The nodes that `node` implies by itself.
    pub fn successors(&self, node: Node) -> &[Node] {
        self.successors.row(node.index())
    }

    /// An estimate of the memory for the graph and two closures.
    pub fn bytes(&self) -> usize {
        self.successors.bytes() + self.node_count() * 20 + self.gates.len() * 20
    }
}

const NO_GATE: u32 = u32::MAX;

/// A set of nodes that is closed under the clauses, and can be taken back to an earlier size.
///
/// As in a SAT solver, a gate watches one false premise and needs no undoing. So the gates of
/// `∃r.A₁ … ∃r.Aₙ` move away from `r` once, and later closures with `r` do not pay for them.
#[derive(Clone)]
pub(super) struct Closure {
    holds: Vec<bool>,
    members: Vec<Node>,
    /// The gates that watch a node, as linked lists.
    first_watcher: Vec<u32>,
    next_watcher: Vec<u32>,
}

impl Closure {
    pub fn empty(graph: &Graph) -> Self {
        let mut this = Self {
            holds: vec![false; graph.node_count()],
            members: Vec::new(),
            first_watcher: vec![NO_GATE; graph.node_count()],
            next_watcher: vec![NO_GATE; graph.gates.len()],
        };
        for (gate, Gate { premises, .. }) in (0..).zip(&graph.gates) {
            this.watch(gate, premises[1]);
        }
        this
    }

    fn watch(&mut self, gate: u32, node: Node) {
        self.next_watcher[gate as usize] = self.first_watcher[node.index()];
        self.first_watcher[node.index()] = gate;
    }

    pub fn contains(&self, node: Node) -> bool {
        self.holds[node.index()]
    }

    /// In the order in which they came.
    pub fn members(&self) -> &[Node] {
        &self.members
    }

    /// Goes back to an earlier closure, which had `size` members.
    pub fn truncate(&mut self, size: usize) {
        for node in self.members.drain(size..) {
            self.holds[node.index()] = false;
        }
    }

    fn insert(&mut self, node: Node) {
        if !std::mem::replace(&mut self.holds[node.index()], true) {
            self.members.push(node);
        }
    }

    /// Adds `seeds` and what follows. If that meets a `forbidden` node, it adds nothing and
    /// returns false. After an error the closure is unusable.
    pub fn extend(
        &mut self,
        graph: &Graph,
        seeds: &[Node],
        forbidden: impl Fn(Node) -> bool,
        limits: Limits<'_>,
    ) -> Result<bool> {
        let before = self.members.len();
        seeds.iter().for_each(|&seed| self.insert(seed));
        let mut next = before;
        while let Some(&node) = self.members.get(next) {
            next += 1;
            if next.is_multiple_of(4096) {
                limits.check()?;
            }
            if forbidden(node) {
                self.truncate(before);
                return Ok(false);
            }
            graph.successors(node).iter().for_each(|&successor| self.insert(successor));
            let mut gate = std::mem::replace(&mut self.first_watcher[node.index()], NO_GATE);
            while gate != NO_GATE {
                let following = self.next_watcher[gate as usize];
                let Gate { premises, conclusion } = graph.gates[gate as usize];
                let missing = premises.into_iter().find(|&premise| !self.contains(premise));
                if missing.is_none() {
                    self.insert(conclusion);
                }
                self.watch(gate, missing.unwrap_or(node));
                gate = following;
            }
        }
        Ok(true)
    }
}
