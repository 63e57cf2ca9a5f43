//! Closing the gap between the bounds of the roots whose first trees are no models.
//!
//! One model of a subject A bounds its label from above. For each name B between the bounds, the
//! seed {A, ¬B} then gets ⊥, which proves `A ⊑ B`, or a model, which lowers the upper bound.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::Result;
use crate::control::Monitor;
use crate::engine::search::Search;
use crate::engine::search::survey::Standing;
use crate::engine::search::worlds::{Ending, World};
use crate::engine::{Query, Tree, Work};
use crate::tbox::{Doubt, Name};

/// Whether a seed can have an instance.
#[derive(Debug, Clone)]
pub(super) enum Verdict {
    Clash,
    /// The label of the root. With a doubt, the leaves may be no model.
    Model(Vec<Name>, Option<Doubt>),
    Spent(Doubt),
}

/// A seed, as names that hold and names that do not. Each forest has its own negations.
type Test = (Name, Vec<Name>);

/// What the search has found out about one root.
#[derive(Debug, Clone, Default)]
pub(super) struct Gap {
    pub proved: Vec<Name>,
    /// The wanted names that no model has ruled out, once there is a model.
    pub possible: Option<Vec<Name>>,
    /// Those of them that were tried in vain.
    given_up: Vec<Name>,
    /// Whether a doubt has a part in `possible`, so that it is no upper bound.
    pub is_guess: bool,
    pub doubt: Option<Doubt>,
}

pub(super) struct Prover<'a> {
    query: &'a Query<'a>,
    monitor: &'a Monitor<'a>,
    budget: u64,
    /// The memory in use before it began, and the most that was in use with one of its worlds.
    held: usize,
    peak: Cell<u64>,
    /// For the trees that reach no nominal.
    search: Search,
    /// The individuals before any choice, and in a model.
    unchosen: Option<World>,
    model: Option<World>,
}

fn plant(search: &mut Search, (subject, outside): &Test) -> Tree {
    let negations = outside.iter().map(|&name| search.forest.learned.negate(name));
    let mut seed: Vec<Name> = negations.chain([*subject]).collect();
    seed.sort_unstable();
    seed.dedup();
    search.forest.plant(&seed)
}

fn verdict(search: &Search, tree: Tree, standing: Standing) -> Verdict {
    match standing.pending {
        _ if search.is_dead(tree) => Verdict::Clash,
        Some(doubt) => Verdict::Spent(doubt),
        None => Verdict::Model(search.label(tree).to_vec(), standing.doubt),
    }
}

impl<'a> Prover<'a> {
    pub fn new(query: &'a Query<'a>, budget: u64, held: usize, monitor: &'a Monitor<'a>) -> Self {
        Self {
            query,
            monitor,
            budget,
            held,
            peak: Cell::new(0),
            search: Search::new(query, false),
            unchosen: None,
            model: None,
        }
    }

    /// Runs `task` on a share of the budget, so that one hard seed cannot starve all that follow.
    fn with_share<T>(
        &mut self,
        parts: u64,
        task: impl FnOnce(&mut Self, &mut u64) -> Result<T>,
    ) -> Result<T> {
        let mut share = self.budget / parts;
        self.budget -= share;
        let outcome = task(self, &mut share);
        self.budget += share;
        outcome
    }

    fn world_bytes(&self) -> usize {
        self.model.iter().chain(&self.unchosen).map(|world| world.search.bytes()).sum()
    }

    /// As [`World::settle`], with account kept of the memory.
    fn settle(
        &self,
        world: &mut World,
        goals: (&[Tree], bool),
        first: Option<&mut Option<World>>,
        budget: &mut u64,
    ) -> Result<Ending> {
        world.search.other_bytes = self.held + self.search.bytes() + self.world_bytes();
        let ending = world.settle(self.query, goals, first, budget, self.monitor);
        self.peak.set(self.peak.get().max(world.search.forest.work.peak_bytes));
        ending
    }

    /// Looks for a model of the individuals.
    pub fn consistency(&mut self) -> Result<Verdict> {
        self.with_share(2, |this, budget| {
            let (mut world, mut first) = (World::new(this.query), this.unchosen.take());
            let ending = this.settle(&mut world, (&[Tree::TOP], true), Some(&mut first), budget)?;
            this.unchosen = first;
            if this.unchosen.is_none() && !matches!(ending, Ending::Settled(_)) {
                this.unchosen = Some(world.clone());
            }
            Ok(match ending {
                Ending::Clash => Verdict::Clash,
                Ending::Spent(doubt) => Verdict::Spent(doubt),
                Ending::Settled(standings) => {
                    this.model = Some(world);
                    Verdict::Model(Vec::new(), standings[0].doubt)
                }
            })
        })
    }

    fn try_all(&mut self, tests: &[Test]) -> Result<Vec<Verdict>> {
        let trees: Vec<Tree> = tests.iter().map(|test| plant(&mut self.search, test)).collect();
        self.search.other_bytes = self.held + self.world_bytes();
        let standings = self.with_share(2, |this, budget| {
            let start = this.search.spent(this.query);
            let survey = this.search.settle(
                this.query,
                &trees,
                start.saturating_add(*budget),
                this.monitor,
            )?;
            *budget = budget.saturating_sub(this.search.spent(this.query) - start);
            Ok(survey.standings)
        })?;
        let mut verdicts: Vec<_> = trees
            .iter()
            .zip(&standings)
            .map(|(&tree, &one)| verdict(&self.search, tree, one))
            .collect();
        let reaches_nominal = |&place: &usize| {
            standings[place].has_nominal && matches!(verdicts[place], Verdict::Model(..))
        };
        let open: Vec<usize> = (0..tests.len()).filter(reaches_nominal).collect();
        if !open.is_empty() {
            if self.model.is_none() && self.unchosen.is_none() {
                self.consistency()?;
            }
            self.with_share(2, |this, budget| {
                this.try_in_worlds(tests, open, &mut verdicts, budget)
            })?;
        }
        Ok(verdicts)
    }

    /// Most seeds fit into a model of the individuals together. The others get worlds of their own.
    fn try_in_worlds(
        &mut self,
        tests: &[Test],
        mut open: Vec<usize>,
        verdicts: &mut [Verdict],
        budget: &mut u64,
    ) -> Result<()> {
        let mut spent = Doubt::new(crate::Cause::Cases, None);
        for start in self.model.iter().chain(&self.unchosen) {
            while open.len() > 1 || open.len() == 1 && start.has_choices {
                let (mut world, before) = (start.copy(budget), open.len());
                let trees: Vec<Tree> =
                    open.iter().map(|&place| plant(&mut world.search, &tests[place])).collect();
                let mut share = *budget / 2;
                *budget -= share;
                let ending = self.settle(&mut world, (&trees, false), None, &mut share)?;
                *budget += share;
                let Ending::Settled(standings) = ending else { break };
                let mut found = trees
                    .iter()
                    .zip(standings)
                    .map(|(&tree, one)| verdict(&world.search, tree, one));
                open.retain(|&place| match found.next() {
                    Some(Verdict::Clash) if world.has_choices => true,
                    found => found.map(|found| verdicts[place] = found).is_none(),
                });
                // Another round pays only while each settles a good part.
                if (before - open.len()) * 8 < before {
                    break;
                }
            }
        }
        let start = self
            .unchosen
            .as_ref()
            .or(self.model.as_ref())
            .expect("the individuals were tried first");
        for (done, &place) in open.iter().enumerate() {
            let mut share = *budget / ((open.len() - done) as u64).min(8);
            if share == 0 {
                verdicts[place] = Verdict::Spent(spent);
                continue;
            }
            *budget -= share;
            let mut world = start.copy(&mut share);
            let tree = plant(&mut world.search, &tests[place]);
            verdicts[place] = match self.settle(&mut world, (&[tree], true), None, &mut share)? {
                Ending::Clash => Verdict::Clash,
                Ending::Settled(standings) => verdict(&world.search, tree, standings[0]),
                Ending::Spent(doubt) => {
                    spent = doubt;
                    Verdict::Spent(doubt)
                }
            };
            *budget += share;
        }
        Ok(())
    }

    /// Closes the gap of each subject. `is_open` tells by a subject's place whether a name is wanted
    /// and not yet known for it.
    pub fn close(
        &mut self,
        subjects: &[Name],
        is_open: impl Fn(usize, Name) -> bool,
    ) -> Result<Vec<Gap>> {
        let mut gaps = vec![Gap::default(); subjects.len()];
        let mut tests: Vec<(usize, Vec<Name>)> =
            (0..subjects.len()).map(|place| (place, Vec::new())).collect();
        for round in 0u32.. {
            let seeds: Vec<Test> =
                tests.iter().map(|(place, outside)| (subjects[*place], outside.clone())).collect();
            let mut rules = Vec::new();
            for ((place, outside), verdict) in tests.iter().zip(self.try_all(&seeds)?) {
                let gap = &mut gaps[*place];
                match (verdict, &outside[..]) {
                    (Verdict::Clash, []) => gap.proved.push(Name::BOTTOM),
                    (Verdict::Clash, &[name]) => {
                        gap.proved.push(name);
                        rules.push((self.query.plain(subjects[*place]), name));
                    }
                    (Verdict::Clash | Verdict::Spent(_), [_, _, ..]) => {}
                    (Verdict::Model(label, doubt), _) => {
                        gap.narrow(label, doubt, |name| is_open(*place, name))
                    }
                    (Verdict::Spent(doubt), names) => {
                        gap.doubt.get_or_insert(doubt);
                        gap.given_up.extend(names);
                    }
                }
            }
            self.search.forest.learn(rules);
            self.search.forest.grow(self.query, 0, self.monitor)?;
            let mut places: Vec<usize> = tests.drain(..).map(|test| test.0).collect();
            places.dedup();
            for place in places {
                let root = plant(&mut self.search, &(subjects[place], Vec::new()));
                let open = gaps[place].untried(|name| self.search.forest.has(root.root(), name));
                // At first all names at once, which mostly settles it. Then ever more, one by one.
                match round {
                    _ if open.is_empty() => {}
                    0 => tests.push((place, open)),
                    _ => tests.extend(
                        open.into_iter()
                            .take(1 << (round - 1).min(16))
                            .map(|name| (place, vec![name])),
                    ),
                }
            }
            if tests.is_empty() {
                break;
            }
        }
        Ok(gaps)
    }

    pub fn work(&self) -> Work {
        self.search.forest.work().plus(Work { peak_bytes: self.peak.get(), ..Work::default() })
    }
}

impl Gap {
    fn narrow(&mut self, label: Vec<Name>, doubt: Option<Doubt>, is_open: impl Fn(Name) -> bool) {
        let count = self.possible.as_ref().map(Vec::len);
        let possible = match self.possible.take() {
            None => label.into_iter().filter(|&name| is_open(name)).collect(),
            Some(mut possible) => {
                let label = FxHashSet::from_iter(label);
                possible.retain(|name| label.contains(name));
                possible
            }
        };
        if doubt.is_some() && count != Some(possible.len()) {
            (self.is_guess, self.doubt) = (true, doubt);
        }
        self.possible.insert(possible).sort_unstable();
    }

    /// The possible names that are still to try, once those that `holds` are counted as proved.
    fn untried(&mut self, holds: impl Fn(Name) -> bool) -> Vec<Name> {
        if holds(Name::BOTTOM) {
            self.proved.push(Name::BOTTOM);
        }
        let Some(possible) =
            self.possible.as_mut().filter(|_| !self.proved.contains(&Name::BOTTOM))
        else {
            return Vec::new();
        };
        self.proved.extend(possible.iter().filter(|&&name| holds(name)));
        self.proved.sort_unstable();
        possible.retain(|name| self.proved.binary_search(name).is_err());
        possible.iter().copied().filter(|name| !self.given_up.contains(name)).collect()
    }
}
