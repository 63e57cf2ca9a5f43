//! Which modules hold a skipped axiom, found without extracting one for each class.
//!
//! Call a vertex *clean* if its closure has no skipped axiom. Three facts keep the work near linear:
//! a vertex that implies a tainted one is tainted, so successors are decided first; all members of a
//! clean closure are clean; and a vertex that is clean on top of the last clean closure is clean
//! alone, so that closure is kept until it gets in the way.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use rustc_hash::FxHashSet;

use super::graph::{Closure, Graph, Vertex};
use super::syntactic::{Numbering, clauses};
use crate::control::Limits;
use crate::reasoner::lock;
use crate::{Axiom, Kind, Ontology, Result, Term};

const UNDECIDED: u8 = 0;
const CLEAN: u8 = 1;
const TAINTED: u8 = 2;

/// The ⊥-locality modules of one state of an ontology.
pub(crate) struct Modules {
    graph: Graph,
    numbering: Numbering,
    /// The module of the empty signature, which is part of every other.
    base: Closure,
    base_is_clean: bool,
    verdicts: Vec<AtomicU8>,
    /// Clean closures that no call is using. A call takes one out, so that none waits for another.
    spare: Mutex<Vec<Closure>>,
    /// A copy of `base` that no call is using.
    scratch: Mutex<Option<Closure>>,
}

impl Modules {
    /// `skipped` are the axioms, or the names, that taint a module.
    pub fn new(ontology: &Ontology, skipped: &[Term], limits: Limits<'_>) -> Result<Self> {
        let (graph, numbering) = clauses(ontology, limits)?;
        let mut base = Closure::empty(&graph);
        base.extend(&graph, &[Vertex::TRUE], |_| false, limits)?;
        let base_is_clean = !skipped.iter().any(|&term| base.contains(numbering.vertex(term)));
        let verdicts = (0..graph.vertex_count()).map(|_| AtomicU8::new(UNDECIDED)).collect();
        let this = Self {
            graph,
            numbering,
            base,
            base_is_clean,
            verdicts,
            spare: Mutex::default(),
            scratch: Mutex::default(),
        };
        skipped.iter().for_each(|&term| this.record(&[numbering.vertex(term)], TAINTED));
        if base_is_clean {
            this.record(this.base.members(), CLEAN);
        }
        Ok(this)
    }

    fn verdict(&self, vertex: Vertex) -> u8 {
        self.verdicts[vertex.index()].load(Ordering::Relaxed)
    }

    fn record(&self, vertices: &[Vertex], verdict: u8) {
        vertices
            .iter()
            .for_each(|vertex| self.verdicts[vertex.index()].store(verdict, Ordering::Relaxed));
    }

    /// Whether the module for these names has no skipped axiom.
    pub fn is_clean(&self, names: &[Term], limits: Limits<'_>) -> Result<bool> {
        if !self.base_is_clean {
            return Ok(false);
        }
        if let &[name] = names {
            match self.verdict(self.numbering.vertex(name)) {
                UNDECIDED => {}
                verdict => return Ok(verdict == CLEAN),
            }
        }
        let taken = lock(&self.spare).pop();
        let mut closure = taken.unwrap_or_else(|| self.base.clone());
        let seeds: Vec<Vertex> = names.iter().map(|&name| self.numbering.vertex(name)).collect();
        let clean = match seeds[..] {
            [vertex] => self.decide(vertex, &mut closure, limits)?,
            _ => self.search(&seeds, &mut closure, limits)?,
        };
        lock(&self.spare).push(closure);
        Ok(clean)
    }

    /// Decides the vertices that `root` implies, depth first, and then `root`.
    fn decide(&self, root: Vertex, closure: &mut Closure, limits: Limits<'_>) -> Result<bool> {
        let mut path = vec![(root, self.graph.successors(root).iter())];
        let mut entered = FxHashSet::from_iter([root.0]);
        while let Some((vertex, successors)) = path.last_mut() {
            let clean = match successors.next() {
                Some(&next) if self.verdict(next) == UNDECIDED && entered.insert(next.0) => {
                    path.push((next, self.graph.successors(next).iter()));
                    if entered.len().is_multiple_of(1024) {
                        limits.check()?;
                    }
                    continue;
                }
                Some(&next) if self.verdict(next) != TAINTED => continue,
                Some(_) => false,
                None => {
                    self.verdict(*vertex) == CLEAN || self.search(&[*vertex], closure, limits)?
                }
            };
            if !clean {
                path.iter().for_each(|(vertex, _)| self.record(&[*vertex], TAINTED));
                return Ok(false);
            }
            path.pop();
        }
        Ok(true)
    }

    /// Whether `seeds` are clean together: on top of `closure`, or failing that, alone.
    fn search(&self, seeds: &[Vertex], closure: &mut Closure, limits: Limits<'_>) -> Result<bool> {
        let is_tainted = |vertex| self.verdict(vertex) == TAINTED;
        loop {
            let before = closure.members().len();
            if closure.extend(&self.graph, seeds, is_tainted, limits)? {
                self.record(&closure.members()[before..], CLEAN);
                return Ok(true);
            } else if before == self.base.members().len() {
                return Ok(false);
            }
            closure.truncate(self.base.members().len());
        }
    }

    /// The logical axioms of the module for these names, each after those that brought it in.
    pub fn axioms(
        &self,
        ontology: &Ontology,
        names: &[Term],
        limits: Limits<'_>,
    ) -> Result<Vec<Axiom>> {
        let taken = lock(&self.scratch).take();
        let mut closure = taken.unwrap_or_else(|| self.base.clone());
        let seeds: Vec<Vertex> = names.iter().map(|&name| self.numbering.vertex(name)).collect();
        closure.extend(&self.graph, &seeds, |_| false, limits)?;
        let terms = closure.members().iter().filter_map(|&vertex| self.numbering.non_class(vertex));
        let is_logical =
            |&axiom: &Axiom| ontology.contains(axiom) && ontology.kind(axiom) != Kind::Declaration;
        let axioms = terms.map(Axiom).filter(is_logical).collect();
        closure.truncate(self.base.members().len());
        *lock(&self.scratch) = Some(closure);
        Ok(axioms)
    }

    /// The module for these names, as a test of whether a term of the ontology is in it.
    pub fn extract(
        &self,
        names: &[Term],
        limits: Limits<'_>,
    ) -> Result<impl Fn(Term) -> bool + use<>> {
        let (mut closure, numbering) = (self.base.clone(), self.numbering);
        let seeds: Vec<Vertex> = names.iter().map(|&name| numbering.vertex(name)).collect();
        closure.extend(&self.graph, &seeds, |_| false, limits)?;
        Ok(move |term| closure.contains(numbering.vertex(term)))
    }
}
