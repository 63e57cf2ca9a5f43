//! Small parts of many assertions, in which a justification is likely to lie.
//!
//! What holds of an individual mostly follows from its neighbourhood, and individuals with the same
//! kinds of assertions mostly have the same consequences. So a sample has the neighbourhoods of the
//! individuals in the question, or if there are none, those of a few individuals of each look.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::table::Rows;
use crate::tbox::Sort;
use crate::{Axiom, Ontology, Term};

pub(super) struct Sampler<'a> {
    ontology: &'a Ontology,
    /// By individual: its assertions, sorted by a hash of their form and of its place in them.
    assertions: Rows<(u32, Axiom)>,
    /// Each individual to start from, after the number of those before it that look alike.
    starts: Vec<(usize, usize)>,
}

fn individuals(ontology: &Ontology, axiom: Axiom) -> impl Iterator<Item = Term> + Clone {
    let operands = ontology.operands(axiom).iter().copied();
    operands.filter(|&term| ontology.kind(term).sort() == Sort::Individual)
}

impl<'a> Sampler<'a> {
    pub fn new(ontology: &'a Ontology, assertions: &[Axiom], question: Axiom) -> Self {
        let mut entries = Vec::new();
        for &axiom in assertions {
            let first = ontology.operands(axiom)[0];
            let predicate = (ontology.kind(first).sort() != Sort::Individual).then_some(first);
            for (place, individual) in individuals(ontology, axiom).enumerate() {
                let form = FxBuildHasher.hash_one((ontology.kind(axiom), predicate, place.min(1)));
                entries.push((individual.index(), (form as u32, axiom)));
            }
        }
        let assertions = Rows::new(ontology.term_counts()[1], entries.iter().copied()).sorted();
        let asked = ontology.names_in(question.0).into_iter();
        let asked = asked.filter(|&name| ontology.kind(name).sort() == Sort::Individual);
        let mut starts = Vec::from_iter(asked.map(|individual| (0, individual.index())));
        if starts.is_empty() {
            let mut seen: FxHashMap<u64, usize> = FxHashMap::default();
            for individual in (0..assertions.len()).filter(|&one| !assertions.row(one).is_empty()) {
                // A second value is what a functional property forbids.
                let look = (assertions.row(individual).chunk_by(|one, other| one.0 == other.0))
                    .fold(0, |look, run| FxBuildHasher.hash_one((look, run[0].0, run.len() > 1)));
                let alike = seen.entry(look).or_default();
                starts.push((*alike, individual));
                *alike += 1;
            }
        }
        Self { ontology, assertions, starts }
    }

    /// The assertions within `size` steps of the starts, nearest first. It takes `size` of each form
    /// from an individual, and fewer than `size` individuals of each look.
    pub fn sample(&self, size: usize) -> Vec<Axiom> {
        let starts = self.starts.iter().filter(|start| start.0 + 1 < size);
        let mut level = Vec::from_iter(starts.map(|start| start.1));
        let mut visited = FxHashSet::from_iter(level.iter().copied());
        let (mut sample, mut taken) = (Vec::new(), FxHashSet::default());
        for _ in 0..size {
            let before = sample.len();
            for individual in level.drain(..) {
                let runs = self.assertions.row(individual).chunk_by(|one, other| one.0 == other.0);
                let axioms = runs.flat_map(|run| run.iter().take(size)).map(|entry| entry.1);
                sample.extend(axioms.filter(|&axiom| taken.insert(axiom)));
            }
            let met = sample[before..].iter().flat_map(|&axiom| individuals(self.ontology, axiom));
            level.extend(met.map(Term::index).filter(|&individual| visited.insert(individual)));
        }
        sample
    }
}
