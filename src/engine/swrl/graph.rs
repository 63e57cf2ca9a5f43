//! The edges between the individuals and to their values, kept when their forest or model is gone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Individuals, Target};
use crate::Result;
use crate::control::Limits;
use crate::table::Rows;
use crate::tbox::{Arrow, Automaton, Meanings, Name, Roles, Value};

/// An individual is its place among the program's, and a value its place in `values`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Graph {
    /// For each individual, the one that speaks for it, and for that one, all that it speaks for.
    firsts: Vec<u32>,
    groups: Rows<u32>,
    /// Sorted. An edge between individuals is at both of its ends.
    edges: Rows<(Arrow, u32)>,
    pub values: Vec<Value>,
    /// The arrows to values that are not fixed, but that may have no choice, with their ranges' names.
    pub cramped: FxHashSet<(Arrow, Vec<Name>)>,
    /// The arrows to any values that are not fixed.
    pub unfixed: FxHashSet<Arrow>,
}

impl Graph {
    pub fn read(
        meanings: &Meanings,
        individuals: &impl Individuals,
        limits: Limits<'_>,
    ) -> Result<Self> {
        let all = || meanings.individuals.iter().map(|individual| individual.0);
        let nodes: FxHashMap<Name, u32> = all().zip(0..).collect();
        let mut groups = FxHashMap::default();
        let first = |(one, node)| *groups.entry(individuals.first(one)).or_insert(node);
        let firsts: Vec<u32> = all().zip(0..).map(first).collect();
        let (mut graph, mut edges, mut places) =
            (Self::default(), Vec::new(), FxHashMap::default());
        for (node, (one, &from)) in all().zip(&firsts).enumerate() {
            if node.is_multiple_of(1024) {
                limits.check().and_then(|()| limits.check_memory(edges.len() * 32))?;
            }
            let (mut unknowns, mut known, mut counts) = (Vec::new(), 0, 0);
            individuals.edges(one, &mut |arrows, target| match target {
                Target::Individual(other) => {
                    let to = firsts[nodes[&other] as usize];
                    edges.extend(
                        arrows.iter().flat_map(|&it| [(from, it, to), (to, it.inverse(), from)]),
                    );
                }
                Target::Value(value) => {
                    known += 1;
                    let place = *places.entry(value.clone()).or_insert_with(|| {
                        graph.values.push(value.clone());
                        graph.values.len() as u32 - 1
                    });
                    edges.extend(arrows.iter().map(|&arrow| (from, arrow, place)));
                }
                Target::Unknown { count, spare, label } => {
                    counts += u64::from(count);
                    graph.unfixed.extend(arrows);
                    if let Some(label) = label.filter(|_| spare < u64::MAX) {
                        unknowns.extend(arrows.iter().map(|&it| (spare, (it, label.to_vec()))));
                    }
                }
            });
            // Values that must differ can use up each other's room.
            let rivals = counts + if meanings.disjoint.is_empty() { 0 } else { known };
            graph.cramped.extend(unknowns.into_iter().filter(|it| it.0 <= rivals).map(|it| it.1));
        }
        let edges = edges.iter().map(|&(from, arrow, to)| (from as usize, (arrow, to)));
        let groups = Rows::new(firsts.len(), firsts.iter().map(|&first| first as usize).zip(0..));
        Ok(Self { edges: Rows::new(firsts.len(), edges).sorted(), firsts, groups, ..graph })
    }

    pub fn first(&self, node: u32) -> u32 {
        self.firsts[node as usize]
    }

    /// All that are the same as `node`.
    pub fn group(&self, node: u32) -> &[u32] {
        self.groups.row(self.first(node) as usize)
    }

    /// The edges of a node, in a run for each arrow. A hub's other runs cost nothing.
    pub fn runs(&self, node: u32) -> impl Iterator<Item = (Arrow, &[(Arrow, u32)])> {
        let mut rest = self.edges.row(self.first(node) as usize);
        std::iter::from_fn(move || {
            let arrow = rest.first()?.0;
            Some((arrow, rest.split_off(..rest.partition_point(|edge| edge.0 == arrow))?))
        })
    }

    /// Where the paths of `automaton` lead from any of `starts`, in order. Individuals are firsts.
    pub fn ends(&self, roles: &Roles, automaton: &Automaton, starts: &[u32]) -> Vec<u32> {
        let mut open: Vec<(u32, usize)> = starts.iter().map(|&node| (node, 0)).collect();
        let (mut seen, mut ends) = (FxHashSet::default(), Vec::new());
        while let Some((node, state)) = open.pop() {
            for (arrow, run) in self.runs(node) {
                for &(_, next) in
                    automaton.0[state].moves.iter().filter(|it| roles.implies(arrow, it.0))
                {
                    let (targets, after) = (run.iter().map(|edge| edge.1), &automaton.0[next]);
                    ends.extend(targets.clone().filter(|_| after.accepts));
                    if !after.moves.is_empty() {
                        open.extend(targets.map(|to| (to, next)).filter(|&pair| seen.insert(pair)));
                    }
                }
            }
        }
        ends.sort_unstable();
        ends.dedup();
        ends
    }
}
