//! Classification: one forest with a root for every class.

mod direct;
pub(super) mod generation;
pub(super) mod labels;
pub(super) mod open;
pub(super) mod sieve;
pub(super) mod taxonomy;

use std::sync::Arc;

use crate::control::Monitor;
use crate::engine::{Forest, Program, Query, Tree, Work};
use crate::reasoner::{Reasoner, Taxonomy, lock};
use crate::{Class, Control, Result};
use generation::Generation;
use labels::{Labels, Wanted};
use open::OpenClass;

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
    /// By id. Under [`Logic::Fl`](crate::Logic::Fl) they are found only when asked for.
    pub open: Vec<OpenClass>,
}

impl Classification {
    pub fn open_class(&self, class: Class) -> Option<&OpenClass> {
        let place = self.open.binary_search_by_key(&class, |open| open.class).ok()?;
        Some(&self.open[place])
    }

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
            let program = self.main_program(monitor)?;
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
        let (generation, open) = self.generation(program, classes.collect(), true, monitor)?;
        let (forest, count) = (&generation.forest, generation.classes.len());
        let bytes = forest.estimate() + count * direct::BYTES_PER_CLASS;
        monitor.limits.check_memory(bytes)?;
        self.count(Work { peak_bytes: bytes as u64, ..Work::default() });
        let mut homes = vec![None; self.ontology.term_counts()[0]];
        for (tree, class) in generation.trees().chain([(Tree::TOP, Class::THING)]) {
            homes[class.index()] = Some(Home { generation: 0, tree });
        }
        let threads = self.options.threads_for(count);
        let draft = direct::reduce(
            program,
            &generation,
            homes.len(),
            threads,
            self.options.settings,
            monitor,
        )?;
        let taxonomy = Arc::new(draft.finish(program.skipped == 0 && open.is_empty()));
        Ok(Classification { generations: vec![generation], homes, taxonomy, open })
    }

    /// As [`fl_generation`](Self::fl_generation), with the classes that stay open. For those, `with_fl`
    /// adds what the rules for FL⊥ find and prove, which no budget cuts short.
    pub(crate) fn owl_generation(
        &self,
        program: &Program,
        classes: Vec<Class>,
        with_fl: bool,
        monitor: &Monitor<'_>,
    ) -> Result<(Generation, Vec<OpenClass>)> {
        let all: Vec<Class> = classes.iter().copied().chain([Class::THING]).collect();
        let subjects: Vec<_> =
            all.iter().filter_map(|class| program.names.right_name(class.0)).collect();
        let mut findings =
            self.inquire(program, &subjects, &|_, name| program.class_of(name).is_some(), monitor)?;
        let in_fl = match with_fl && !findings.open.is_empty() {
            true => Some(self.classify_all(self.program(monitor)?, &monitor.quiet())?.taxonomy),
            false => None,
        };
        if let Some(taxonomy) = &in_fl {
            let name = |class: &Class| program.names.left_name(class.0);
            let rules = taxonomy.inclusions().filter_map(|(sub, sup)| name(&sub).zip(name(&sup)));
            findings.add(&Query::new(program, self.options.settings), rules.collect(), monitor)?;
        }
        let is_class = |name| program.class_of(name).is_some();
        findings.make_transitive(
            &Query::new(program, self.options.settings),
            &subjects,
            is_class,
            monitor,
        )?;
        let open = findings.open.into_iter().map(|(place, open)| {
            let classes = |names: Vec<_>| {
                let mut classes =
                    Vec::from_iter(names.into_iter().filter_map(|name| program.class_of(name)));
                classes.sort_unstable();
                classes
            };
            OpenClass { class: all[place], doubt: open.doubt, possible: open.possible.map(classes) }
        });
        let mut open: Vec<OpenClass> = open.collect();
        open.sort_unstable_by_key(|open| open.class);
        if let Some(taxonomy) = &in_fl {
            self.close_by_locality(&mut open, taxonomy, monitor)?;
        }
        Ok((
            Generation {
                classes,
                forest: findings.forest,
                cover: None,
                searched: findings.searched,
            },
            open,
        ))
    }

    /// Finds the subsumers of these classes, which must be distinct and have names in `program`.
    pub(crate) fn fl_generation(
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
        outcome.map(|()| Generation { classes, forest, cover: goal.cover, searched: Vec::new() })
    }
}
