//! Which method answers a question: the paper's for FL⊥, or the one for all of OWL 2.
//!
//! The paper's method has no budget and pays nothing for OWL 2, so it answers wherever it is exact.
//! Where the ontology or the question lies outside FL⊥, the whole ontology is asked first, and the
//! paper's method then adds what a budget has left unknown.

use super::classify::generation::Generation;
use super::questions::claim::Claim;
use super::questions::inquiry::Verdict;
use crate::control::Monitor;
use crate::engine::Program;
use crate::{Answer, Class, Concept, Logic, OpenClass, Reasoner, Result, Term};

impl Reasoner {
    /// Whether the ontology needs more than the rules for FL⊥, and may have them.
    pub(super) fn is_owl(&self) -> bool {
        *self.is_owl.get_or_init(|| self.options.logic == Logic::Owl && !self.ontology.is_in_fl())
    }

    /// The program that classifies.
    pub(super) fn main_program(&self, monitor: &Monitor<'_>) -> Result<&Program> {
        if self.is_owl() { self.owl_program(monitor) } else { self.program(monitor) }
    }

    /// Whether the rules for FL⊥ are not enough for a question about these sides.
    pub(crate) fn needs_owl(&self, sub: Concept, sup: Concept) -> bool {
        let is_exact = || Claim::whole(&self.ontology, sub, sup).is_exact(&self.ontology);
        self.is_owl() || self.options.logic == Logic::Owl && !is_exact()
    }

    /// The subsumers of some classes, and those of the classes that stay open. With `is_whole` they are
    /// all classes, and the rules for FL⊥ step in for the open ones.
    pub(super) fn generation(
        &self,
        program: &Program,
        classes: Vec<Class>,
        is_whole: bool,
        monitor: &Monitor<'_>,
    ) -> Result<(Generation, Vec<OpenClass>)> {
        match program.names.is_owl {
            true => self.owl_generation(program, classes, is_whole, monitor),
            false => Ok((self.fl_generation(program, classes, monitor)?, Vec::new())),
        }
    }

    /// What a classification in FL⊥ says.
    pub(super) fn look_up(&self, sub: Term, sup: Term) -> Option<bool> {
        let classification = self.classification.get().filter(|_| !self.is_owl())?;
        classification.subsumes(self.program.get()?, sub.as_class()?, sup.as_class()?)
    }

    /// What a classification in OWL 2 says.
    pub(crate) fn look_up_owl(&self, sub: Term, sup: Term) -> Option<Verdict> {
        let classification = self.classification.get().filter(|_| self.is_owl())?;
        let (sub, sup) = (sub.as_class()?, sup.as_class()?);
        let holds = classification.subsumes(self.owl_program.get()?, sub, sup)?;
        let might = |open: &&OpenClass| {
            !holds && open.possible_superclasses().is_none_or(|all| all.binary_search(&sup).is_ok())
        };
        Some(classification.open_class(sub).filter(might).map_or(Ok(holds), |open| Err(open.doubt)))
    }

    pub(crate) fn answer_each(
        &self,
        pairs: &[(Concept, Concept)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Answer>> {
        match self.options.logic {
            Logic::Fl => self.answer_in_fl(pairs, monitor),
            Logic::Owl => {
                Ok(self.verdict_of_each(pairs, monitor)?.into_iter().map(Answer::of).collect())
            }
        }
    }

    /// Asks in the logic that the ontology is in, and for what stays unknown, in the other: a
    /// question can be outside FL⊥, and the rules for FL⊥ have no budget.
    pub(crate) fn verdict_of_each(
        &self,
        pairs: &[(Concept, Concept)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Verdict>> {
        let in_fl = |pairs: &[_]| -> Result<Vec<Option<bool>>> {
            let known = |answer| (answer != Answer::Unknown).then_some(answer == Answer::Yes);
            Ok(self.answer_in_fl(pairs, monitor)?.into_iter().map(known).collect())
        };
        let at = |places: &[usize]| Vec::from_iter(places.iter().map(|&place| pairs[place]));
        if self.is_owl() {
            let mut verdicts = self.verdicts(pairs, monitor)?;
            let open = Vec::from_iter((0..pairs.len()).filter(|&place| verdicts[place].is_err()));
            for (&place, known) in open.iter().zip(in_fl(&at(&open))?) {
                verdicts[place] = known.map_or(verdicts[place], Ok);
            }
            return Ok(verdicts);
        }
        let known = in_fl(pairs)?;
        let open = Vec::from_iter((0..pairs.len()).filter(|&place| known[place].is_none()));
        let rest = match self.options.logic {
            _ if open.is_empty() => Vec::new(),
            Logic::Fl => vec![Err(self.skipped_doubt()); open.len()],
            Logic::Owl => self.verdicts(&at(&open), monitor)?,
        };
        let mut rest = rest.into_iter();
        Ok(known.into_iter().filter_map(|known| known.map(Ok).or_else(|| rest.next())).collect())
    }

    /// Whether each class is found to be below `concept`.
    pub(crate) fn are_below(
        &self,
        classes: &[Class],
        concept: Concept,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<bool>> {
        if self.needs_owl(Concept::THING, concept) {
            let pairs: Vec<_> = classes.iter().map(|&class| (class.into(), concept)).collect();
            return Ok(self
                .answer_each(&pairs, monitor)?
                .into_iter()
                .map(|answer| answer == Answer::Yes)
                .collect());
        }
        let posed = self.pose(Concept::THING, concept, monitor)?;
        let tests: Vec<_> = classes.iter().map(|class| (class.0, posed.sup)).collect();
        self.test(&posed.program, &tests, monitor)
    }

    pub(crate) fn has_all_subsumers(
        &self,
        concept: Concept,
        monitor: &Monitor<'_>,
    ) -> Result<bool> {
        if self.needs_owl(concept, Concept::THING) {
            let classified =
                self.classification.get().filter(|_| self.is_owl()).zip(concept.as_class());
            match classified.filter(|(all, class)| all.taxonomy.node_of(*class).is_some()) {
                Some((all, class)) => return Ok(all.open_class(class).is_none()),
                None if self.classes_above(concept.0, monitor)?.1.is_none() => return Ok(true),
                None => {}
            }
        }
        Ok(Claim::whole(&self.ontology, concept, Concept::THING).is_exact(&self.ontology)
            && self.is_exact_for(&[concept.0], monitor)?)
    }

    pub(crate) fn all_subsumers(
        &self,
        concept: Concept,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Class>> {
        let taxonomy = self.classification.get().map(|classification| &classification.taxonomy);
        let node = taxonomy
            .zip(concept.as_class())
            .and_then(|(taxonomy, class)| Some((taxonomy, taxonomy.node_of(class)?)));
        if let Some((taxonomy, node)) = node {
            return Ok(taxonomy.members(&[taxonomy.ancestors(node), vec![node]].concat()));
        }
        let in_owl =
            self.needs_owl(concept, Concept::THING).then(|| self.classes_above(concept.0, monitor));
        let (mut classes, is_complete) =
            in_owl.transpose()?.map_or((Vec::new(), false), |(all, doubt)| (all, doubt.is_none()));
        if !is_complete {
            let posed = self.pose(concept, Concept::THING, monitor)?;
            classes.extend(self.root_label(&posed.program, posed.sub, monitor)?);
        }
        if classes.contains(&Class::NOTHING) {
            classes.extend(self.ontology.classes().chain(concept.as_class()));
        }
        classes.push(Class::THING);
        classes.sort_unstable();
        classes.dedup();
        Ok(classes)
    }
}
