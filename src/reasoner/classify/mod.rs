//! Classification: one forest with a root for every class.

mod direct;
pub(super) mod generation;
pub(super) mod labels;
pub(super) mod taxonomy;

use std::sync::Arc;

use crate::control::Monitor;
use crate::engine::{Forest, Program, Query, Tree};
use crate::reasoner::{Reasoner, Taxonomy, lock};
use crate::{Class, Control, Result};
use generation::Generation;
use labels::{Labels, Wanted};

/// Where the model of a class is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Home {
    pub generation: u32,
    pub tree: Tree,
}

/// The subsumers of every class. They stay in the node sets, and are never listed as pairs.
pub(crate) struct Classification {
    /// The full classification, then one for each update after edits.
    pub generations: Vec<Generation>,
    /// By class, for ⊤ and the classes of the signature.
    pub homes: Vec<Option<Home>>,
    pub taxonomy: Arc<Taxonomy>,
}

impl Classification {
    /// Whether `sub ⊑ sup`, if both are in the signature.
    #[inline]
    pub fn subsumes(&self, program: &Program, sub: Class, sup: Class) -> Option<bool> {
        self.taxonomy.node_of(sup)?;
        let home = (*self.homes.get(sub.index())?)?;
        Some(self.generations[home.generation as usize].subsumes(program, home.tree, sup))
    }
}

impl Reasoner {
    /// The taxonomy of all classes in the signature.
    ///
    /// It is computed once. After edits, only the classes that they can affect are classified again.
    pub fn classify(&self, control: &Control) -> Result<Arc<Taxonomy>> {
        Ok(Arc::clone(&self.classified(&Self::begin(control)?)?.taxonomy))
    }

    /// Whether [`classify`](Self::classify) would return at once.
    pub fn is_classified(&self) -> bool {
        self.classification.get().is_some()
    }

    pub(crate) fn classified(&self, monitor: &Monitor<'_>) -> Result<&Classification> {
        self.classification.get_or_make(monitor, || {
            let program = self.program(monitor)?;
            let mut outdated = lock(&self.outdated);
            let again = outdated.is_some();
            if let Some(updated) = self.update(program, &mut outdated, monitor)? {
                return Ok(updated);
            }
            let whole = self.classify_all(program, monitor)?;
            if again {
                lock(&self.statistics).reclassified += whole.generations[0].classes.len() as u64;
            }
            Ok(whole)
        })
    }

    fn classify_all(&self, program: &Program, monitor: &Monitor<'_>) -> Result<Classification> {
        let classes = program.ranked_classes().filter(|&class| self.ontology.mentions(class));
        let generation = self.generation(program, classes.collect(), monitor)?;
        let mut homes = vec![None; self.ontology.term_counts()[0]];
        for (tree, class) in generation.trees().chain([(Tree::TOP, Class::THING)]) {
            homes[class.index()] = Some(Home { generation: 0, tree });
        }
        let threads = self.options.threads_for(generation.classes.len());
        let draft = direct::reduce(
            program,
            &generation,
            homes.len(),
            threads,
            self.options.settings,
            monitor,
        )?;
        let taxonomy = Arc::new(draft.finish(program.skipped == 0));
        Ok(Classification { generations: vec![generation], homes, taxonomy })
    }

    /// Finds the subsumers of these classes, which must be distinct and have names in `program`.
    pub(crate) fn generation(
        &self,
        program: &Program,
        classes: Vec<Class>,
        monitor: &Monitor<'_>,
    ) -> Result<Generation> {
        let mut query = Query::new(program, self.options.settings);
        let names: Vec<_> =
            classes.iter().map(|class| query.assume(&self.ontology, class.0)).collect();
        let mut forest = Forest::default();
        forest.reset(&query, self.options.threads_for(classes.len()), true);
        let roots = names.into_iter().map(|name| forest.plant(&[name]));
        let mut goal = Labels::new(Wanted::Classes, [Tree::TOP].into_iter().chain(roots).collect());
        let outcome = forest.solve(&query, &mut goal, monitor);
        self.count(forest.work());
        outcome.map(|()| Generation { classes, forest, cover: goal.cover })
    }
}
