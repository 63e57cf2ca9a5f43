//! Edits, and bringing the classification up to date after them.
//!
//! Only the classes that an edit can affect are classified again, in a new forest. The others keep
//! their models in the forests of earlier classifications.

mod affected;
mod reached;

use std::sync::Arc;

use crate::control::Monitor;
use crate::engine::{Program, Query, Tree};
use crate::reasoner::classify::generation::Generation;
use crate::reasoner::classify::labels::Wanted;
use crate::reasoner::classify::taxonomy::Draft;
use crate::reasoner::classify::{Classification, Home};
use crate::reasoner::services::parts::is_local;
use crate::reasoner::{Reasoner, locality, lock};
use crate::tbox::{Gci, Sort, Translator};
use crate::{Axiom, Class, Control, Logic, Result, Term};
use affected::affected_trees;
use reached::{Needs, is_editable};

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
        let (ontology, control) = (&self.ontology, Control::new());
        self.locality = locality::Cache::default();
        self.is_consistent.take();
        lock(&self.spare_program).take();
        let mut services = std::mem::take(&mut self.services);
        if let Some(mut parts) = services.parts.take().filter(|_| is_local(ontology, axiom)) {
            parts.record(ontology, axiom, added);
            self.is_owl.take();
            self.services.parts.get_or_init(|| parts);
            // Patching the program, and even freeing it, would cost as much as the data.
            let programs = [self.program.take(), self.owl_program.take()];
            let old = (self.classification.take(), lock(&self.outdated).take(), programs);
            let first = lock(&services.discarded).take();
            *lock(&self.services.discarded) = first.or_else(|| Some(Box::new((old, services))));
            return;
        }
        let mut outdated = lock(&self.outdated);
        if let Some(classification) = self.classification.take() {
            *outdated = Some(Outdated { classification, edits: Vec::new() });
        }
        let declare = |program: &mut Program| {
            let classes = ontology.names_in(axiom.0).into_iter().filter_map(Term::as_class);
            classes.filter(|_| added).for_each(|class| program.declare(class));
            !program.is_worn()
        };
        let keeps_fl = self.program.get_mut().is_some_and(|program| {
            program.edit(ontology, axiom, added);
            declare(program)
        });
        let keeps_owl = self.owl_program.get_mut().is_some_and(|program| {
            // Rules would go on applying to an individual that is no longer there.
            (added || !program.names.meanings.swrl.has_rules())
                && is_editable(ontology, axiom)
                && program.edit_owl(ontology, axiom, added, &Monitor::start(&control)).is_ok()
                && declare(program)
        });
        (!keeps_fl).then(|| self.program.take());
        (!keeps_owl).then(|| self.owl_program.take());

        let is_owl = self.is_owl.get() == Some(&true);
        let stays_fl = self.options.logic == Logic::Fl || ontology.is_supported(axiom);
        if !(if is_owl { keeps_owl } else { keeps_fl && stays_fl }) {
            (*outdated, _) = (None, self.is_owl.take());
        }
        if let Some(Outdated { edits, .. }) = &mut *outdated {
            let mut translator =
                if is_owl { Translator::whole(ontology) } else { Translator::new(ontology) };
            if !translator.translate(axiom) && is_owl {
                // An assertion acts at its individuals.
                let names = ontology.names_in(axiom.0).into_iter();
                let individuals =
                    names.filter(|&name| ontology.kind(name).sort() == Sort::Individual);
                translator
                    .gcis
                    .extend(individuals.map(|individual| Gci::new(individual, individual)));
            }
            edits.extend(translator.gcis.into_iter().map(|gci| (gci, added)));
        }
        outdated.take_if(|outdated| outdated.edits.len() > Self::MOST_EDITS);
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
        let (fresh, open) = self.generation(program, affected, false, monitor)?;
        let is_whole = open.is_empty() && !fresh.forest.is_empty(Tree::TOP);
        let old = outdated.take().filter(|_| is_whole).map(|outdated| outdated.classification);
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
        let Classification { generations, homes, taxonomy, open } = classification;
        let settings = self.options.settings;
        if !settings.global_caching
            || !taxonomy.is_consistent()
            || open.first().is_some_and(|open| open.class == Class::THING)
            || generations.len() > Self::MOST_GENERATIONS
        {
            return Ok(None);
        }
        let (query, mut classes) = (Query::new(program, settings), Vec::new());
        let mut needs = program.names.is_owl.then(|| Needs::new(&self.ontology, program, edits));
        for (number, generation) in generations.iter().enumerate() {
            let trees = match &mut needs {
                Some(needs) => needs.reached_trees(generation, monitor.limits)?,
                None => affected_trees(&self.ontology, &query, generation, edits, monitor)?,
            };
            for tree in trees {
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

        let homes = &all.homes;
        all.open
            .retain(|open| homes[open.class.index()].is_some_and(|at| at.generation != generation));

        let query = Query::new(program, self.options.settings);
        let trees: Vec<Tree> = fresh.trees().map(|(tree, _)| tree).collect();
        let labels = Wanted::Classes.read(&query, fresh.forest.root_sets(), &trees);
        all.generations.push(fresh);
        let fresh = &all.generations[generation as usize];
        let subsumes = |sub: Class, sup| {
            all.homes[sub.index()].is_some_and(|home| {
                all.generations[home.generation as usize].subsumes(program, home.tree, sup)
            })
        };
        let mut placed = Vec::new();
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
            placed.push((class, strict));
        }
        draft.link(placed, Some(&old));
        if trees.is_empty() {
            all.generations.pop();
        }
        all.taxonomy = Arc::new(draft.finish(program.skipped == 0 && all.open.is_empty()));
        all
    }
}
