//! Edits, and bringing the classification up to date after them.
//!
//! Only the classes that an edit can affect are classified again, in a new forest. The others keep
//! their models in the forests of earlier classifications.

mod affected;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::control::Monitor;
use crate::engine::{Program, Query, Tree};
use crate::reasoner::classify::generation::Generation;
use crate::reasoner::classify::labels::Wanted;
use crate::reasoner::classify::taxonomy::Draft;
use crate::reasoner::classify::{Classification, Home};
use crate::reasoner::questions::subsumers::most_specific;
use crate::reasoner::{Reasoner, locality, lock};
use crate::tbox::{Gci, Translator};
use crate::{Axiom, Class, Logic, Ontology, Result, Term};
use affected::affected_trees;

/// A classification, and the GCIs that were added (true) or removed (false) since.
pub(crate) struct Outdated {
    classification: Classification,
    edits: Vec<(Gci, bool)>,
}

impl Reasoner {
    /// Beyond this many edits or earlier updates, starting afresh is quicker and frees memory.
    const MOST_EDITS: usize = 4096;
    const MOST_GENERATIONS: usize = 64;

    /// Adds an axiom, and tells whether it was new. Work that it cannot affect is kept.
    pub fn add(&mut self, axiom: Axiom) -> Result<bool> {
        let new = self.ontology.add(axiom)?;
        if new {
            self.record(axiom, true);
        }
        Ok(new)
    }

    /// Removes an axiom, and tells whether it was there. Work that it cannot affect is kept.
    pub fn remove(&mut self, axiom: Axiom) -> bool {
        let present = self.ontology.remove(axiom);
        if present {
            self.record(axiom, false);
        }
        present
    }

    fn record(&mut self, axiom: Axiom, added: bool) {
        let stays_fl = self.options.logic == Logic::Fl || self.ontology.is_supported(axiom);
        self.locality = locality::Cache::default();
        self.owl_program.take();
        let mut outdated = lock(&self.outdated);
        if self.is_owl.get() == Some(&true) || !stays_fl {
            (*outdated, _, _) = (None, self.classification.take(), self.is_owl.take());
        }
        let Some(program) = self.program.get_mut() else { return };
        if let Some(classification) = self.classification.take() {
            *outdated = Some(Outdated { classification, edits: Vec::new() });
        }
        program.edit(&self.ontology, axiom, added);
        if added {
            classes_in(&self.ontology, axiom).for_each(|class| program.declare(class));
        }
        if let Some(Outdated { edits, .. }) = &mut *outdated {
            let mut translator = Translator::new(&self.ontology);
            translator.translate(axiom);
            edits.extend(translator.gcis.into_iter().map(|gci| (gci, added)));
        }
        let is_worn = program.is_worn();
        if is_worn {
            self.program.take();
        }
        outdated.take_if(|outdated| is_worn || outdated.edits.len() > Self::MOST_EDITS);
    }

    /// The updated classification, or `None` if all classes have to be classified again.
    /// `outdated` is used up, unless the call is stopped.
    pub(crate) fn update(
        &self,
        program: &Program,
        outdated: &mut Option<Outdated>,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Classification>> {
        let affected = match outdated {
            Some(outdated) => self.affected(program, outdated, monitor)?,
            None => None,
        };
        let Some(affected) = affected else {
            *outdated = None;
            return Ok(None);
        };
        let fresh = self.generation(program, affected, monitor)?;
        let old = outdated.take().map(|outdated| outdated.classification);
        Ok(old.map(|old| self.merge(program, old, fresh)))
    }

    /// The classes to classify again, unless they are so many that it should be all.
    fn affected(
        &self,
        program: &Program,
        outdated: &Outdated,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Vec<Class>>> {
        let Outdated { classification, edits } = outdated;
        let Classification { generations, homes, taxonomy, .. } = classification;
        let settings = self.options.settings;
        if !settings.global_caching
            || !taxonomy.is_consistent()
            || generations.len() > Self::MOST_GENERATIONS
        {
            return Ok(None);
        }
        let (query, mut classes) = (Query::new(program, settings), Vec::new());
        for (number, generation) in generations.iter().enumerate() {
            for tree in affected_trees(&self.ontology, &query, generation, edits, monitor)? {
                let Some(place) = tree.index().checked_sub(1) else { return Ok(None) };
                let home = Some(Home { generation: number as u32, tree });
                classes.extend(
                    generation.classes.get(place).filter(|class| homes[class.index()] == home),
                );
            }
        }
        // The direct parents of a class can change when only those of its superclasses do.
        let mut nodes: Vec<_> =
            classes.iter().filter_map(|&class| taxonomy.node_of(class)).collect();
        nodes = taxonomy.at_or_below(&nodes);
        if nodes.first() == Some(&taxonomy.top()) {
            return Ok(None);
        }
        nodes.retain(|&node| node != taxonomy.bottom());
        classes.extend(taxonomy.members(&nodes));
        classes.retain(|&class| self.ontology.mentions(class));
        classes.extend(self.ontology.classes().filter(|&class| taxonomy.node_of(class).is_none()));
        classes.sort_unstable();
        classes.dedup();
        // Their subsumers get listed one by one, which must stay a small part of a full run.
        let first = &generations[0];
        let facts_each = first.forest.work().facts as usize / first.forest.tree_count();
        let is_few =
            classes.len() <= first.classes.len() / 8 + 16 && classes.len() * facts_each < 1 << 22;
        Ok((is_few || settings.tiny).then_some(classes))
    }

    fn merge(
        &self,
        program: &Program,
        mut all: Classification,
        fresh: Generation,
    ) -> Classification {
        lock(&self.statistics).reclassified += fresh.classes.len() as u64;
        let (old, generation) = (Arc::clone(&all.taxonomy), all.generations.len() as u32);
        all.homes.resize(self.ontology.term_counts()[0], None);
        for (tree, class) in fresh.trees() {
            all.homes[class.index()] = Some(Home { generation, tree });
        }
        let mut draft = Draft::new(all.homes.len());
        for node in old.nodes() {
            let first = old.classes(node)[0];
            let mut is_kept = false;
            for &class in old.classes(node).iter().filter(|&&class| class > Class::NOTHING) {
                if !self.ontology.mentions(class) {
                    all.homes[class.index()] = None;
                } else if all.homes[class.index()].is_some_and(|home| home.generation != generation)
                {
                    draft.place(class, first);
                    is_kept = true;
                }
            }
            if is_kept && node != old.bottom() {
                draft.edges.extend(
                    old.parents(node).iter().map(|&parent| (first, old.classes(parent)[0])),
                );
            }
        }

        let query = Query::new(program, self.options.settings);
        let trees: Vec<Tree> = fresh.trees().map(|(tree, _)| tree).collect();
        let labels = Wanted::Classes.read(&query, &fresh.forest, &trees);
        all.generations.push(fresh);
        let fresh = &all.generations[generation as usize];
        let subsumes = |sub: Class, sup| {
            all.homes[sub.index()].is_some_and(|home| {
                all.generations[home.generation as usize].subsumes(program, home.tree, sup)
            })
        };
        for ((tree, class), label) in fresh.trees().zip(labels) {
            if fresh.forest.is_empty(tree) {
                draft.place(class, Class::NOTHING);
                continue;
            }
            let above = label.into_iter().filter_map(|name| program.class_of(name));
            let (equivalent, strict): (Vec<_>, Vec<_>) =
                above.partition(|&sup| subsumes(sup, class));
            let first = equivalent.into_iter().min().unwrap_or(class);
            draft.place(class, first);
            if first == class {
                draft.edges.extend(
                    most_specific(strict, subsumes).into_iter().map(|parent| (class, parent)),
                );
            }
        }
        if trees.is_empty() {
            all.generations.pop();
        }
        all.taxonomy = Arc::new(draft.finish(program.skipped == 0));
        all
    }
}

fn classes_in(ontology: &Ontology, axiom: Axiom) -> impl Iterator<Item = Class> {
    let (mut stack, mut seen) = (vec![axiom.0], FxHashSet::default());
    let terms = std::iter::from_fn(move || {
        let term = stack.pop()?;
        stack.extend(ontology.operands(term).iter().filter(|&&operand| seen.insert(operand)));
        Some(term)
    });
    terms.filter_map(Term::as_class)
}
