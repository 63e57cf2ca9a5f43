//! Closing the gap between the bounds of the roots whose trees are no models.
//!
//! One model of a subject A bounds its label from above. For each name B between the bounds, an A
//! without B then clashes, which proves `A ⊑ B`, or has a model, which lowers the upper bound.

use rustc_hash::FxHashSet;

use crate::control::Monitor;
use crate::engine::budget::Meter;
use crate::engine::search::{Ending, Search, Test, Verdict};
use crate::engine::{Query, Tree};
use crate::tbox::{Cause, Doubt, Name, Origin};
use crate::{Result, Stage};

/// A root to search for, and why its tree is no model.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub name: Name,
    pub tree: Tree,
    pub doubt: Doubt,
}

impl Subject {
    /// What a doubt about a tree becomes once the search for it has spent its budget.
    pub fn spent(doubt: Doubt) -> Doubt {
        if doubt.cause() == Cause::Growth { doubt } else { Doubt::new(Cause::Cases, doubt.axiom()) }
    }
}

/// The wanted names that a root may have beyond those that are known.
#[derive(Debug, Clone, Default)]
enum Bound {
    #[default]
    None,
    /// By models that the checker has accepted.
    Checked(Vec<Name>),
    /// By something that may be no model. It only tells which names are worth a try.
    Guessed(Vec<Name>, Doubt),
}

/// What the search has found out about one root.
#[derive(Debug, Clone, Default)]
pub(super) struct Gap {
    pub proved: Vec<Name>,
    bound: Bound,
    /// The names that were tried in vain.
    given_up: FxHashSet<Name>,
}

impl Gap {
    /// The only further names that the root can have, if it is shown to be satisfiable.
    pub fn possible(&self) -> Option<&[Name]> {
        if let Bound::Checked(names) = &self.bound { Some(names) } else { None }
    }

    /// Why the root may have more than is proved, unless it is complete.
    pub fn doubt(&self, subject: &Subject) -> Option<Doubt> {
        match &self.bound {
            _ if self.proved.contains(&Name::BOTTOM) => None,
            Bound::Checked(names) if names.is_empty() => None,
            Bound::Guessed(_, doubt) => Some(*doubt),
            Bound::Checked(_) | Bound::None => Some(Subject::spent(subject.doubt)),
        }
    }

    fn names(&self) -> &[Name] {
        match &self.bound {
            Bound::Checked(names) | Bound::Guessed(names, _) => names,
            Bound::None => &[],
        }
    }

    fn untried(&self) -> impl Iterator<Item = Name> {
        self.names().iter().copied().filter(|name| !self.given_up.contains(name))
    }

    fn prove(&mut self, name: Name) {
        self.proved.push(name);
        if let Bound::Checked(names) | Bound::Guessed(names, _) = &mut self.bound {
            names.retain(|&other| other != name && name != Name::BOTTOM);
        }
    }

    /// Takes in the verdict on the root without `outside`. A model is read, and not the test, so that
    /// a search which has answered another question cannot refute this one.
    fn hear(
        &mut self,
        (subject, outside): (Name, &[Name]),
        verdict: Verdict<'_>,
        is_open: impl Fn(Name) -> bool,
    ) {
        let (label, mut doubt) = match verdict {
            Verdict::Clash(names) => {
                return match names[..] {
                    [] => self.prove(Name::BOTTOM),
                    [name] => self.prove(name),
                    _ => {}
                };
            }
            Verdict::Spent => return,
            Verdict::Model(model, place) => (model.label(place), None),
            Verdict::Guess(label, doubt) => (label, Some(doubt)),
        };
        let has = |name: &Name| label.binary_search(name).is_ok();
        if subject != Name::TOP && !has(&subject) || outside.iter().any(has) {
            doubt = Some(Doubt::new(Cause::Bug, None));
        }
        let names: Vec<Name> = match &self.bound {
            Bound::None => label.iter().copied().filter(|&name| is_open(name)).collect(),
            _ => self.names().iter().copied().filter(has).collect(),
        };
        self.bound = match (&self.bound, doubt) {
            (Bound::Checked(old), _) if old.len() == names.len() => return,
            (&Bound::Guessed(_, doubt), _) | (_, Some(doubt)) => Bound::Guessed(names, doubt),
            (_, None) => Bound::Checked(names),
        };
    }
}

pub(super) struct Prover<'a, 'p> {
    pub query: &'a Query<'a>,
    pub search: Search<'a>,
    pub meter: &'a Meter<'a>,
    pub monitor: &'p Monitor<'p>,
    pub subjects: &'p [Subject],
    /// Whether a name is wanted and not yet known for the subject at this place.
    pub is_open: &'p dyn Fn(usize, Name) -> bool,
    /// The number of all subjects, with those that needed no search.
    pub total: usize,
}

impl Prover<'_, '_> {
    /// Closes the gap of each subject. With `needs_world`, also tells how the search for a model of
    /// the individuals has ended.
    pub fn close(&mut self, needs_world: bool) -> Result<(Vec<Gap>, Option<Ending>)> {
        let mut gaps = vec![Gap::default(); self.subjects.len()];
        let is_individual = |&place: &usize| {
            matches!(self.query.origin(self.subjects[place].name), Origin::Individual(_))
        };
        let (individuals, classes): (Vec<_>, Vec<_>) = (0..gaps.len()).partition(is_individual);
        let mut ending = None;
        if needs_world || !individuals.is_empty() {
            self.meter.allot(classes.is_empty());
            ending = Some(self.try_world(None, &individuals, &mut gaps)?);
        }
        self.close_classes(&classes, &mut gaps)?;
        self.close_individuals(individuals, &mut gaps)?;
        Ok((gaps, ending))
    }

    fn report(&self, open: usize) -> Result<()> {
        self.monitor.report(Stage::Proving, self.total.saturating_sub(open), self.total)
    }

    /// The first model of a class is any. Further ones avoid what those before them had, as long as
    /// that rules out any. What is left mostly follows, and is tried name by name.
    fn close_classes(&mut self, places: &[usize], gaps: &mut [Gap]) -> Result<()> {
        let (subjects, is_open, mut places) = (self.subjects, self.is_open, places.to_vec());
        // By subject: how many names were left before the last round, and how many are tried at once.
        let mut paces = vec![(usize::MAX, 2usize); gaps.len()];
        for round in 0u32.. {
            self.report(places.len())?;
            if places.is_empty() || self.search.is_inconsistent {
                break;
            }
            let (mut owners, mut tests) = (Vec::new(), Vec::new());
            for &place in &places {
                let test = |outside, avoids| Test { tree: subjects[place].tree, outside, avoids };
                let untried = Vec::from_iter(gaps[place].untried());
                let (before, pace) = &mut paces[place];
                let has_shrunk = untried.len() > 1 && untried.len() < *before;
                *before = if round == 0 { usize::MAX } else { untried.len() };
                if round == 0 || has_shrunk && *pace == 2 {
                    tests.push(test(Vec::new(), untried));
                } else {
                    *pace = pace.saturating_mul(4);
                    tests.extend(
                        untried.iter().take(*pace).map(|&name| test(vec![name], Vec::new())),
                    );
                }
                owners.resize(tests.len(), place);
            }
            self.search.try_tests(&tests, false, &mut |test, verdict| {
                let (place, outside) = (owners[test], &tests[test].outside[..]);
                gaps[place].hear((subjects[place].name, outside), verdict, |n| is_open(place, n));
            })?;
            for (&place, test) in owners.iter().zip(&tests) {
                let is_left = |name: &&Name| gaps[place].names().binary_search(name).is_ok();
                let left = test.outside.iter().find(is_left).copied();
                gaps[place].given_up.extend(left);
            }
            places.retain(|&place| gaps[place].untried().next().is_some());
        }
        Ok(())
    }

    /// One world bounds all individuals. Each further one is asked to do without one name, and does
    /// without as many others as come easily.
    fn close_individuals(&mut self, mut places: Vec<usize>, gaps: &mut [Gap]) -> Result<()> {
        let (mut next, mut is_new) = (0, true);
        while !self.search.is_inconsistent {
            if std::mem::take(&mut is_new) {
                places.drain(..std::mem::take(&mut next));
                places.retain(|&place| {
                    let untried = Vec::from_iter(gaps[place].untried());
                    self.search.deny(self.subjects[place].name, &untried);
                    !untried.is_empty()
                });
                self.report(places.len())?;
            }
            let Some(&place) = places.get(next) else { break };
            let Some(name) = gaps[place].untried().next() else {
                next += 1;
                continue;
            };
            self.meter.allot(false);
            match self.try_world(Some((self.subjects[place].name, name)), &places[next..], gaps)? {
                Ending::Clash => gaps[place].prove(name),
                ending => {
                    is_new = ending != Ending::Spent;
                    gaps[place].given_up.insert(name);
                }
            }
        }
        Ok(())
    }

    fn try_world(
        &mut self,
        denial: Option<(Name, Name)>,
        places: &[usize],
        gaps: &mut [Gap],
    ) -> Result<Ending> {
        let (subjects, is_open) = (self.subjects, self.is_open);
        let individuals = places.iter().map(|&place| subjects[place].name);
        self.search.try_world(denial, individuals, &mut |individual, verdict| {
            let place = places[individual];
            gaps[place].hear((subjects[place].name, &[]), verdict, |name| is_open(place, name));
        })
    }
}
