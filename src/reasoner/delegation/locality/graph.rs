//! Horn clauses with one or two premises, and their closure from a growing set of vertices.

use crate::Result;
use crate::control::Limits;
use crate::table::Rows;

/// A proposition.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Vertex(pub u32);

impl Vertex {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `premises[0] ∧ premises[1] → conclusion`.
#[derive(Debug, Clone, Copy)]
struct Gate {
    premises: [Vertex; 2],
    conclusion: Vertex,
}

/// Collects clauses. It folds constants away, so that most axioms need no gate.
pub(super) struct Builder {
    vertices: usize,
    edges: Vec<(Vertex, Vertex)>,
    gates: Vec<Gate>,
}

impl Builder {
    /// Starts with this many vertices, the two constants among them.
    pub fn new(vertices: usize) -> Self {
        Self { vertices, edges: Vec::new(), gates: Vec::new() }
    }

    fn fresh(&mut self) -> Vertex {
        self.vertices += 1;
        Vertex(u32::try_from(self.vertices - 1).expect("more than 2^32 vertices"))
    }

    pub fn implies(&mut self, premise: Vertex, conclusion: Vertex) {
        if premise != Vertex::FALSE {
            self.edges.push((premise, conclusion));
        }
    }

    pub fn and(&mut self, one: Vertex, other: Vertex) -> Vertex {
        match (one, other) {
            (Vertex::FALSE, _) | (_, Vertex::FALSE) => Vertex::FALSE,
            (Vertex::TRUE, only) | (only, Vertex::TRUE) => only,
            _ if one == other => one,
            _ => {
                let conclusion = self.fresh();
                self.gates.push(Gate { premises: [one, other], conclusion });
                conclusion
            }
        }
    }

    pub fn all(&mut self, vertices: &[Vertex]) -> Vertex {
        vertices.iter().fold(Vertex::TRUE, |before, &vertex| self.and(before, vertex))
    }

    pub fn any(&mut self, vertices: &[Vertex]) -> Vertex {
        if vertices.contains(&Vertex::TRUE) {
            return Vertex::TRUE;
        }
        let mut open = vertices.iter().copied().filter(|&vertex| vertex != Vertex::FALSE);
        match (open.next(), open.next()) {
            (only, None) => only.unwrap_or(Vertex::FALSE),
            _ => {
                let conclusion = self.fresh();
                vertices.iter().for_each(|&vertex| self.implies(vertex, conclusion));
                conclusion
            }
        }
    }

    /// At least two of `vertices`. They meet in a balanced tree, so each sets off few clauses.
    pub fn two(&mut self, vertices: &[Vertex]) -> Vertex {
        let (mut level, mut meetings) = (vertices.to_vec(), Vec::new());
        while level.len() > 1 {
            meetings.extend(level.chunks_exact(2).map(|pair| self.and(pair[0], pair[1])));
            level = level.chunks(2).map(|pair| self.any(pair)).collect();
        }
        self.any(&meetings)
    }

    pub fn finish(self) -> Graph {
        let edges = self.edges.iter().map(|&(premise, conclusion)| (premise.index(), conclusion));
        Graph { successors: Rows::new(self.vertices, edges), gates: self.gates }
    }
}

pub(super) struct Graph {
    successors: Rows<Vertex>,
    gates: Vec<Gate>,
}

impl Graph {
    pub fn vertex_count(&self) -> usize {
        self.successors.len()
    }

    /// The vertices that `vertex` implies by itself.
    pub fn successors(&self, vertex: Vertex) -> &[Vertex] {
        self.successors.row(vertex.index())
    }

    /// An estimate of the memory for the graph and two closures.
    pub fn bytes(&self) -> usize {
        self.successors.bytes() + self.vertex_count() * 20 + self.gates.len() * 20
    }
}

const NO_GATE: u32 = u32::MAX;

/// A set of vertices that is closed under the clauses, and can be taken back to an earlier size.
///
/// As in a SAT solver, a gate watches one false premise and needs no undoing. So the gates of
/// `∃r.A₁ … ∃r.Aₙ` move away from `r` once, and later closures with `r` do not pay for them.
#[derive(Clone)]
pub(super) struct Closure {
    holds: Vec<bool>,
    members: Vec<Vertex>,
    /// The gates that watch a vertex, as linked lists.
    first_watcher: Vec<u32>,
    next_watcher: Vec<u32>,
}

impl Closure {
    pub fn empty(graph: &Graph) -> Self {
        let mut this = Self {
            holds: vec![false; graph.vertex_count()],
            members: Vec::new(),
            first_watcher: vec![NO_GATE; graph.vertex_count()],
            next_watcher: vec![NO_GATE; graph.gates.len()],
        };
        for (gate, Gate { premises, .. }) in (0..).zip(&graph.gates) {
            this.watch(gate, premises[1]);
        }
        this
    }

    fn watch(&mut self, gate: u32, vertex: Vertex) {
        self.next_watcher[gate as usize] = self.first_watcher[vertex.index()];
        self.first_watcher[vertex.index()] = gate;
    }

    pub fn contains(&self, vertex: Vertex) -> bool {
        self.holds[vertex.index()]
    }

    /// In the order in which they came.
    pub fn members(&self) -> &[Vertex] {
        &self.members
    }

    /// Goes back to an earlier closure, which had `size` members.
    pub fn truncate(&mut self, size: usize) {
        for vertex in self.members.drain(size..) {
            self.holds[vertex.index()] = false;
        }
    }

    fn insert(&mut self, vertex: Vertex) {
        if !std::mem::replace(&mut self.holds[vertex.index()], true) {
            self.members.push(vertex);
        }
    }

    /// Adds `seeds` and what follows. If that meets a `forbidden` vertex, it adds nothing and
    /// returns false. After an error the closure is unusable.
    pub fn extend(
        &mut self,
        graph: &Graph,
        seeds: &[Vertex],
        forbidden: impl Fn(Vertex) -> bool,
        limits: Limits<'_>,
    ) -> Result<bool> {
        let before = self.members.len();
        seeds.iter().for_each(|&seed| self.insert(seed));
        let mut next = before;
        while let Some(&vertex) = self.members.get(next) {
            next += 1;
            if next.is_multiple_of(4096) {
                limits.check()?;
            }
            if forbidden(vertex) {
                self.truncate(before);
                return Ok(false);
            }
            graph.successors(vertex).iter().for_each(|&successor| self.insert(successor));
            let mut gate = std::mem::replace(&mut self.first_watcher[vertex.index()], NO_GATE);
            while gate != NO_GATE {
                let following = self.next_watcher[gate as usize];
                let Gate { premises, conclusion } = graph.gates[gate as usize];
                let missing = premises.into_iter().find(|&premise| !self.contains(premise));
                if missing.is_none() {
                    self.insert(conclusion);
                }
                self.watch(gate, missing.unwrap_or(vertex));
                gate = following;
            }
        }
        Ok(true)
    }
}
