//! The classes that a classification in OWL 2 shows not to be below a concept.
//!
//! The tree of a complete class is a model. If it has no node with some class that the concept
//! needs, its root is not in the concept. That spares most tests for the subclasses of a concept.

use super::Classification;
use crate::engine::Program;
use crate::{Class, Node, Ontology, Term};

/// Each further class that is looked for costs a walk and strikes out less.
const MOST_NEEDS: usize = 4;

pub(crate) struct Sieve<'a> {
    classification: &'a Classification,
    /// By generation and tree: whether its root might be in the concept.
    passes: Vec<Vec<bool>>,
}

impl<'a> Sieve<'a> {
    pub fn new(
        classification: &'a Classification,
        ontology: &Ontology,
        program: &Program,
        concept: Term,
    ) -> Self {
        let needs = ontology.needs(&[concept]);
        let passes = classification.generations.iter().map(|generation| {
            let forest = &generation.forest;
            let reach = |sources| {
                let mut marks = vec![false; forest.tree_count()];
                forest.reach_holders(sources, &mut marks, &mut Vec::new());
                marks
            };
            let mut passes = vec![true; forest.tree_count()];
            for &need in needs.iter().filter(|need| need.as_class().is_some()).take(MOST_NEEDS) {
                let (name, mut sources) = (program.names.left_name(need), Vec::new());
                let sets = name.into_iter().flat_map(|name| forest.roots_with(name));
                sets.for_each(|roots| roots.for_each(|tree| sources.push(tree)));
                passes.iter_mut().zip(reach(sources)).for_each(|(passes, has)| *passes &= has);
            }
            // The model goes on beyond a nominal, and a tree that took a search is none.
            passes
                .iter_mut()
                .zip(reach(forest.nominal_nodes()))
                .for_each(|(passes, has)| *passes |= has);
            generation.searched.iter().for_each(|tree| passes[tree.index()] = true);
            passes
        });
        Self { classification, passes: passes.collect() }
    }

    /// The nodes of the classes that it does not rule out, in no order.
    pub fn passing(&self) -> Vec<Node> {
        let classes = (0..self.classification.homes.len()).map(Class::from_index);
        let passing = classes.filter(|&class| !self.rules_out(class));
        passing.filter_map(|class| self.classification.taxonomy.node_of(class)).collect()
    }

    pub fn rules_out(&self, class: Class) -> bool {
        let Classification { generations, homes, .. } = self.classification;
        let home = homes.get(class.index()).copied().flatten();
        home.filter(|_| self.classification.open.is_empty()).is_some_and(|home| {
            let generation = home.generation as usize;
            !self.passes[generation][home.tree.index()]
                && !generations[generation].forest.is_empty(home.tree)
        })
    }
}
