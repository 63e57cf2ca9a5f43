//! Questions whose answer is yes, no or unknown.

use super::claim::Claim;
use super::inquiry::Verdict;
use crate::control::Monitor;
use crate::engine::{Forest, Goal, Program, Query, Tree};
use crate::reasoner::Reasoner;
use crate::reasoner::classify::sieve::Sieve;
use crate::{Concept, Control, Doubt, Ontology, Result, Term};

/// The answer to a question about an ontology.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub enum Answer {
    /// It is certainly so.
    Yes,
    /// It is certainly not so.
    No,
    /// It was neither proved nor refuted.
    Unknown,
}

impl Answer {
    fn negated(self) -> Self {
        match self {
            Self::Yes => Self::No,
            Self::No => Self::Yes,
            Self::Unknown => Self::Unknown,
        }
    }

    pub(crate) fn of(verdict: Verdict) -> Self {
        verdict.map_or(Self::Unknown, |holds| if holds { Self::Yes } else { Self::No })
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Unknown => "unknown",
        })
    }
}

/// Subsumption tests. Each is closed as soon as its root is seen to satisfy its concept.
pub(crate) struct Tests<'a> {
    ontology: &'a Ontology,
    pairs: &'a [(Term, Term)],
    /// The open tests: their places in `pairs`, and their trees.
    places: Vec<usize>,
    trees: Vec<Tree>,
    pub entailed: Vec<bool>,
}

impl<'a> Tests<'a> {
    /// A test for each of `pairs`, whose subclass is the root of the tree in the same place.
    pub fn new(ontology: &'a Ontology, pairs: &'a [(Term, Term)], trees: Vec<Tree>) -> Self {
        let (places, entailed) = ((0..pairs.len()).collect(), vec![false; pairs.len()]);
        Self { ontology, pairs, places, trees, entailed }
    }

    /// Closes the tests for which `forest` gives `verdict`.
    fn close(&mut self, query: &Query<'_>, forest: &Forest, verdict: bool) -> usize {
        let mut effort = 0;
        for open in (0..self.trees.len()).rev() {
            let (root, place) = (self.trees[open].root(), self.places[open]);
            let (holds, steps) = query.check(self.ontology, forest, root, self.pairs[place].1);
            effort += steps;
            if holds == verdict {
                self.entailed[place] = verdict;
                self.places.swap_remove(open);
                self.trees.swap_remove(open);
            }
        }
        effort
    }
}

impl Goal for Tests<'_> {
    fn open(&self) -> &[Tree] {
        &self.trees
    }

    fn observe(&mut self, query: &Query<'_>, lower: &Forest) -> usize {
        self.close(query, lower, true)
    }

    fn compare(&mut self, query: &Query<'_>, _: &Forest, upper: Forest) -> usize {
        self.close(query, &upper, false);
        0
    }
}

impl Reasoner {
    /// Whether `sub ⊑ sup` follows.
    ///
    /// Only the model of `sub` is built, and only until the answer is clear. After
    /// [`classify`](Self::classify), a test between two classes is a look-up.
    pub fn subsumes(
        &self,
        sub: impl Into<Concept>,
        sup: impl Into<Concept>,
        control: &Control,
    ) -> Result<Answer> {
        let (sub, sup, monitor) = (sub.into(), sup.into(), Self::begin(control)?);
        match (self.look_up(sub.0, sup.0), self.look_up_owl(sub.0, sup.0)) {
            (Some(entailed), _) => self.answer(entailed, (sub, sup), &monitor),
            (_, Some(verdict)) => Ok(Answer::of(verdict)),
            _ => Ok(self.answer_each(&[(sub, sup)], &monitor)?[0]),
        }
    }

    /// As [`subsumes`](Self::subsumes) for each pair of a subclass and a superclass. The tests share
    /// their work.
    pub fn subsumes_each(
        &self,
        pairs: &[(Concept, Concept)],
        control: &Control,
    ) -> Result<Vec<Answer>> {
        self.answer_each(pairs, &Self::begin(control)?)
    }

    /// Why [`subsumes`](Self::subsumes) says unknown, or `None` if it does not.
    pub fn doubt(
        &self,
        sub: impl Into<Concept>,
        sup: impl Into<Concept>,
        control: &Control,
    ) -> Result<Option<Doubt>> {
        let (pair, monitor) = ([(sub.into(), sup.into())], Self::begin(control)?);
        Ok(self.verdict_of_each(&pair, &monitor)?[0].err())
    }

    /// Whether `concept` can have an instance.
    pub fn is_satisfiable(&self, concept: impl Into<Concept>, control: &Control) -> Result<Answer> {
        self.subsumes(concept, Concept::NOTHING, control).map(Answer::negated)
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self, control: &Control) -> Result<Answer> {
        self.is_satisfiable(Concept::THING, control)
    }

    /// Turns what the kept axioms entail into an answer about the whole ontology.
    fn answer(
        &self,
        entailed: bool,
        (sub, sup): (Concept, Concept),
        monitor: &Monitor<'_>,
    ) -> Result<Answer> {
        let concepts = &[sub.0, sup.0][..if sup.as_class().is_some() { 1 } else { 2 }];
        Ok(if entailed {
            Answer::Yes
        } else if self.is_exact_for(concepts, monitor)? {
            Answer::No
        } else {
            Answer::Unknown
        })
    }

    pub(crate) fn verdicts(
        &self,
        pairs: &[(Concept, Concept)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Verdict>> {
        let (mut known, mut tests) = (Vec::new(), Vec::new());
        for run in pairs.chunk_by(|one, other| one.1 == other.1) {
            let sup = self.ontology.to_concept(run[0].1.0)?.0;
            let is_worth = self.is_owl()
                && run.len() >= self.options.settings.sieve_load()
                && sup.as_class().is_none();
            let classified =
                self.classification.get().zip(self.owl_program.get()).filter(|_| is_worth);
            let sieve =
                classified.map(|(all, program)| Sieve::new(all, &self.ontology, program, sup));
            for &(sub, _) in run {
                let sub = self.ontology.to_concept(sub.0)?.0;
                let is_out = sieve
                    .as_ref()
                    .zip(sub.as_class())
                    .is_some_and(|(sieve, sub)| sieve.rules_out(sub));
                known.push(if is_out { Some(Ok(false)) } else { self.look_up_owl(sub, sup) });
                tests.extend(known.last().is_some_and(Option::is_none).then_some((sub, sup)));
            }
        }
        let tested = match tests[..] {
            [] => Vec::new(),
            _ => self.decide(self.owl_program(monitor)?, &tests, monitor)?,
        };
        let mut tested = tested.into_iter();
        Ok(known.into_iter().filter_map(|known| known.or_else(|| tested.next())).collect())
    }

    pub(crate) fn answer_in_fl(
        &self,
        pairs: &[(Concept, Concept)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Answer>> {
        let ontology = &self.ontology;
        // For each pair: whether it is entailed as far as is known, and whether that is exact.
        let mut verdicts = vec![(true, true); pairs.len()];
        let (mut tests, mut owners, mut definitions) = (Vec::new(), Vec::new(), Vec::new());
        for (place, &(sub, sup)) in pairs.iter().enumerate() {
            if place % 4096 == 4095 {
                monitor.limits.check()?;
            }
            let claim = Claim::new(ontology, sub, sup)?;
            if !claim.background.is_empty() && ontology.contains(ontology.subclass_of(sub, sup)) {
                continue;
            }
            verdicts[place].1 = claim.is_exact(ontology);
            definitions.extend(claim.background);
            for test in claim.inclusions {
                if let Some(entailed) = self.look_up(test.0, test.1) {
                    verdicts[place].0 &= entailed;
                } else {
                    tests.push(test);
                    owners.push(place);
                }
            }
        }
        if !tests.is_empty() {
            definitions.sort_unstable();
            definitions.dedup();
            let results =
                self.test(&*self.program_with(&definitions, monitor)?, &tests, monitor)?;
            owners
                .into_iter()
                .zip(results)
                .for_each(|(place, entailed)| verdicts[place].0 &= entailed);
        }
        let answer = |(&pair, (entailed, is_exact)): (_, (bool, bool))| match entailed || is_exact {
            true => self.answer(entailed, pair, monitor),
            false => Ok(Answer::Unknown),
        };
        pairs.iter().zip(verdicts).map(answer).collect()
    }

    /// Whether `program` entails each inclusion between FL⊥ concepts.
    pub(crate) fn test(
        &self,
        program: &Program,
        pairs: &[(Term, Term)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<bool>> {
        let ontology = &self.ontology;
        let mut query = Query::new(program, self.options.settings);
        let seed = |&(sub, sup)| (query.assume(ontology, sub), query.skeleton(ontology, sup));
        let seeds: Vec<_> = pairs.iter().map(seed).collect();
        self.with_forest(&query, pairs.len(), |forest| {
            let plant = |seed| match seed {
                (name, None) => forest.plant(&[name]),
                (name, Some(marker)) => forest.plant(&[name.min(marker), name.max(marker)]),
            };
            let mut tests = Tests::new(ontology, pairs, seeds.into_iter().map(plant).collect());
            forest.solve(&query, &mut tests, monitor)?;
            Ok(tests.entailed)
        })
    }
}
