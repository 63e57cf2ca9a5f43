//! Weighs the axioms of a survey, and finds a few whose removal makes all classes satisfiable.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::earlier::Earlier;
use super::survey::Survey;
use super::told::Told;
use crate::control::Monitor;
use crate::reasoner::explain::excerpt::Excerpt;
use crate::reasoner::explain::topics::{is_assertion, subjects};
use crate::{Answer, Axiom, Class, Kind, Ontology, Place, Reasoner, Result, Term};

/// Of the axioms that are equally to blame, this many are tried for the repair.
const MOST_TRIALS: usize = 4;

/// Whether `count` classes are as good as `most`. An upper ontology's axioms take part in every
/// mistake, and must not outrank the cause of nearly all classes by the few of another mistake.
pub(super) fn is_about_equal(count: usize, most: usize) -> bool {
    count * 20 >= most * 19
}

/// How little an axiom is to blame, apart from its number of classes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Standing {
    pub is_old: bool,
    is_imported: bool,
    /// The satisfiable classes that it speaks of. An upper ontology's axioms have thousands.
    reach: usize,
}

/// Whether an axiom puts a class below one whose label shares a word with its own, as a crater lake
/// is a lake. Of two parents that clash, such a one is less likely to be the mistake.
pub(super) fn is_named_after(ontology: &Ontology, axiom: Axiom) -> bool {
    let (Kind::SubClassOf, &[sub, sup]) = (ontology.kind(axiom), ontology.operands(axiom)) else {
        return false;
    };
    let words = |class: Term| {
        let words = ontology.label(class).unwrap_or_default().split(|c: char| !c.is_alphanumeric());
        words.filter(|word| word.len() > 3)
    };
    words(sub).any(|word| words(sup).any(|other| other.eq_ignore_ascii_case(word)))
}

/// The classes that are still unsatisfiable, and whether all others are proved satisfiable.
struct Outcome {
    broken: Vec<Class>,
    is_proved: bool,
}

/// An ontology with unsatisfiable classes, and what is known of its axioms so far.
pub(super) struct Case<'a> {
    reasoner: &'a Reasoner,
    old: Option<Earlier>,
    monitor: &'a Monitor<'a>,
    /// The classes that might be unsatisfiable after a removal, and all axioms that can tell.
    classes: Vec<Class>,
    axioms: Vec<Axiom>,
    pub broken: Vec<Class>,
    told: Told,
    reach: FxHashMap<Class, usize>,
    pub standings: FxHashMap<Axiom, Standing>,
}

impl<'a> Case<'a> {
    /// `classes` are the unsatisfiable ones, sorted, and so start with ⊤ if there is no model at all.
    pub fn new(
        reasoner: &'a Reasoner,
        old: Option<&Ontology>,
        classes: Vec<Class>,
        monitor: &'a Monitor<'a>,
    ) -> Result<Self> {
        let (ontology, names) = (&reasoner.ontology, Vec::from_iter(classes.iter().map(|it| it.0)));
        let axioms = reasoner.all_modules(monitor)?.axioms(ontology, &names, monitor.limits)?;
        let (told, broken) = (Told::new(ontology), classes.clone());
        let old = old.map(|old| Earlier::new(old, monitor)).transpose()?;
        let (reach, standings) = Default::default();
        let mut this =
            Self { reasoner, old, monitor, classes, axioms, broken, told, reach, standings };
        if this.classes[0] == Class::THING {
            let others = this.test(&[])?.broken.into_iter().filter(|&class| class != Class::THING);
            this.broken = [Class::THING].into_iter().chain(others).collect();
        }
        Ok(this)
    }

    /// Tests the classes without `removed`. In an inconsistent ontology the classes that count,
    /// beside ⊤, are those that are unsatisfiable without any assertion.
    fn test(&self, removed: &[Axiom]) -> Result<Outcome> {
        let (ontology, control) = (&self.reasoner.ontology, self.monitor.limits.control());
        let pairs = Vec::from_iter(self.classes.iter().map(|class| (class.0, Class::NOTHING.0)));
        let ask = |with_assertions: bool| {
            let axioms = self.axioms.iter().copied().filter(|axiom| !removed.contains(axiom));
            let axioms = axioms.filter(|&axiom| with_assertions || !is_assertion(ontology, axiom));
            Excerpt::new(ontology, axioms, self.reasoner.options, &control).subsumes(&pairs)
        };
        let mut answers = ask(true)?;
        if self.classes[0] == Class::THING && answers[0] == Answer::Yes {
            answers = ask(false)?;
            let has_no_model = std::mem::replace(&mut answers[0], Answer::Yes) == Answer::Yes;
            answers.truncate(if has_no_model { 1 } else { answers.len() });
        }
        let broken = self.classes.iter().zip(&answers).filter(|one| *one.1 == Answer::Yes);
        let is_proved = answers.iter().all(|&answer| answer == Answer::No);
        Ok(Outcome { broken: broken.map(|one| *one.0).collect(), is_proved })
    }

    /// The number of satisfiable classes that are told to be at or below `class`.
    fn reach(&mut self, class: Class) -> usize {
        let is_sound = |class: &Class| self.broken.binary_search(class).is_err();
        *self.reach.entry(class).or_insert_with(|| {
            let mut open = Vec::from_iter(Some(class).filter(is_sound));
            let mut seen = FxHashSet::from_iter(open.iter().copied());
            while let Some(next) = open.pop() {
                let children = self.told.children(next).iter().copied().filter(is_sound);
                open.extend(children.filter(|&child| seen.insert(child)));
            }
            seen.len()
        })
    }

    fn weigh(&mut self, survey: &Survey) -> Result<()> {
        let ontology = &self.reasoner.ontology;
        for &axiom in survey.counts.keys() {
            self.monitor.limits.check()?;
            let is_old = self.old.as_ref().is_none_or(|old| old.has(ontology, axiom));
            let reaches = subjects(ontology, axiom)
                .into_iter()
                .map(|name| Some(self.reach(name.as_class()?)));
            // What is said of a property, or of everything, can bear on any class.
            let reach = match reaches.max_by_key(|reach| reach.unwrap_or(usize::MAX)).flatten() {
                _ if is_assertion(ontology, axiom) => 0,
                reach => reach.unwrap_or(usize::MAX),
            };
            let is_imported = ontology.place(axiom).is_some_and(Place::is_imported);
            self.standings.insert(axiom, Standing { is_old, is_imported, reach });
        }
        Ok(())
    }

    /// An axiom of each justification: `first`, and then greedily. Also returns the axioms that are
    /// as good as the first.
    fn hit(&self, survey: &Survey, mut first: Option<Axiom>) -> (Vec<Axiom>, Vec<Axiom>) {
        let mut open = Vec::from_iter(&survey.justifications);
        let (mut picks, mut rivals) = (Vec::new(), Vec::new());
        loop {
            let mut weights: FxHashMap<Axiom, usize> = FxHashMap::default();
            for (axioms, classes) in &open {
                axioms.iter().for_each(|&axiom| *weights.entry(axiom).or_default() += classes);
            }
            // An editor can remove only the file's own axioms, so here that counts before the classes.
            let origin =
                |axiom: &Axiom| (self.standings[axiom].is_old, self.standings[axiom].is_imported);
            let most =
                weights.iter().map(|(axiom, &weight)| (origin(axiom), Reverse(weight))).min();
            let most = most.map_or(0, |most| most.1.0);
            let rank = |axiom: &Axiom| {
                let (weight, reach) = (weights[axiom], self.standings[axiom].reach);
                (origin(axiom), !is_about_equal(weight, most), reach, Reverse(weight))
            };
            let last_resort =
                |axiom: &Axiom| (is_named_after(&self.reasoner.ontology, *axiom), *axiom);
            let best =
                weights.keys().copied().min_by_key(|axiom| (rank(axiom), last_resort(axiom)));
            let Some(pick) = first.take().or(best) else { return (picks, rivals) };
            if picks.is_empty() {
                rivals
                    .extend(weights.keys().filter(|&one| *one != pick && rank(one) == rank(&pick)));
                rivals.sort_by_key(last_resort);
            }
            picks.push(pick);
            open.retain(|(axioms, _)| !axioms.contains(&pick));
        }
    }

    /// Removes axioms until no class is unsatisfiable. A class can have more justifications than
    /// were found, so that can take rounds, whose axioms are added to `counts`.
    pub fn repair(
        &mut self,
        first: &Survey,
        counts: &mut FxHashMap<Axiom, usize>,
    ) -> Result<(Vec<Axiom>, bool)> {
        let (mut removed, mut later) = (Vec::new(), None);
        let mut is_proved = loop {
            let survey = later.as_ref().unwrap_or(first);
            self.weigh(survey)?;
            let (mut picks, rivals) = self.hit(survey, None);
            if picks.is_empty() {
                break false;
            }
            let mut outcome = self.test(&[&removed[..], &picks].concat())?;
            for rival in rivals.into_iter().take(MOST_TRIALS - 1) {
                if outcome.broken.is_empty() {
                    break;
                }
                let others = self.hit(survey, Some(rival)).0;
                let other = self.test(&[&removed[..], &others].concat())?;
                if other.broken.len() < outcome.broken.len() {
                    (picks, outcome) = (others, other);
                }
            }
            picks.iter().for_each(|pick| _ = counts.entry(*pick).or_insert(survey.counts[pick]));
            removed.extend(picks);
            if outcome.broken.is_empty() {
                break outcome.is_proved;
            }
            later = Some(Survey::new(self.reasoner, &outcome.broken, &removed, self.monitor)?);
        };
        // A later pick can make an earlier one needless.
        for axiom in later.map_or(Vec::new(), |_| removed.clone()) {
            let fewer = Vec::from_iter(removed.iter().copied().filter(|&other| other != axiom));
            let outcome = self.test(&fewer)?;
            if outcome.broken.is_empty() && outcome.is_proved >= is_proved {
                (removed, is_proved) = (fewer, outcome.is_proved);
            }
        }
        Ok((removed, is_proved))
    }
}
