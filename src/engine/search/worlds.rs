//! The search for models with individuals.
//!
//! All trees share the root of a nominal, so it cannot take one case for one of them and another
//! for the next. A *world* is a copy of the whole search in which nominals have been granted what
//! the trees wish for. If that clashes, the search goes on from the copy before.

use rustc_hash::FxHashSet;

use super::survey::Standing;
use super::{Decision, Pace, Search};
use crate::Result;
use crate::control::Monitor;
use crate::engine::{Query, Tree};
use crate::tbox::{Cause, Doubt, Name};

/// A copy costs one unit of work for this many bytes, of which it shares the families.
const BYTES_PER_STEP: usize = 160;
/// The search gives up when its copies take more than this.
const MOST_BYTES: usize = 3 << 29;

#[derive(Debug, Clone)]
pub(crate) struct World {
    pub search: Search,
    /// The tree of ⊤ and those of the individuals, of which none may get ⊥.
    roots: Vec<Tree>,
    /// Whether a wish has been granted, so that its facts need not follow from the ontology.
    pub has_choices: bool,
}

pub(crate) enum Ending {
    Clash,
    /// How the goals stand, with the doubts of the individuals.
    Settled(Vec<Standing>),
    Spent(Doubt),
}

impl World {
    pub fn new(query: &Query<'_>) -> Self {
        let mut search = Search::new(query, true);
        let individuals = query.meanings().individuals.iter();
        let roots =
            individuals.map(|&(name, _)| search.forest.plant(&[name])).chain([Tree::TOP]).collect();
        Self { search, roots, has_choices: false }
    }

    /// A copy, whose cost is taken from `budget`.
    pub fn copy(&self, budget: &mut u64) -> Self {
        *budget = budget.saturating_sub((self.search.bytes() / BYTES_PER_STEP) as u64);
        self.clone()
    }

    /// Grants wishes until there are none. A goal that gets ⊥ is a clash if it `must_exist`, and is
    /// otherwise left out. `first` gets a copy from before the first wish was granted.
    pub fn settle(
        &mut self,
        query: &Query<'_>,
        (goals, must_exist): (&[Tree], bool),
        mut first: Option<&mut Option<Self>>,
        budget: &mut u64,
        monitor: &Monitor<'_>,
    ) -> Result<Ending> {
        let all = [goals, &self.roots].concat();
        let mut earlier: Vec<(Self, Vec<(Tree, Decision)>)> = Vec::new();
        let (mut pace, outside) = (Pace::default(), self.search.other_bytes);
        loop {
            let held: usize = earlier.iter().map(|(world, _)| world.search.bytes()).sum();
            self.search.other_bytes = outside + held;
            let start = self.search.spent(query);
            let mut survey =
                self.search.settle(query, &all, start.saturating_add(*budget), monitor)?;
            let (has_merged, standing_doubt) =
                self.search.forest.apply_keys(query, monitor.limits)?;
            *budget = budget.saturating_sub(self.search.spent(query) - start);

            let needed = &all[if must_exist { 0 } else { goals.len() }..];
            if needed.iter().any(|&tree| self.search.is_dead(tree)) {
                let Some((before, granted)) = earlier.pop() else { return Ok(Ending::Clash) };
                self.go_back(before, &granted);
                pace.clash(granted.len());
                continue;
            }
            let (own, shared) = survey.standings.split_at(goals.len());
            if let Some(doubt) = survey.standings.iter().find_map(|standing| standing.pending) {
                return Ok(Ending::Spent(doubt));
            } else if has_merged {
                continue;
            } else if survey.wishes.is_empty() {
                let doubt = shared.iter().find_map(|standing| standing.doubt).or(standing_doubt);
                let standings =
                    own.iter().map(|&own| Standing { doubt: doubt.or(own.doubt), ..own });
                return Ok(Ending::Settled(standings.collect()));
            } else if *budget == 0 || held > MOST_BYTES {
                let clause = |&name: &Name| query.clause(name).and_then(|clause| clause.axiom);
                let axiom = self.search.label(survey.wishes[0].0).iter().find_map(clause);
                return Ok(Ending::Spent(Doubt::new(Cause::Cases, axiom)));
            }
            let (mut seen, learned) = (FxHashSet::default(), &self.search.forest.learned);
            survey.wishes.retain(|&(root, Decision { case, .. })| {
                !learned.negation(case).is_some_and(|not| seen.contains(&(root, not)))
                    && seen.insert((root, case))
            });
            survey.wishes.sort_by_key(|wish| self.search.experience.urgency(&at_root(wish)));
            survey.wishes.truncate(pace.next());
            if let Some(first) = first.take() {
                *first = Some(self.copy(budget));
            }
            let before = self.copy(budget);
            survey.wishes.iter().for_each(|&(root, wish)| self.grant(root, wish.case));
            earlier.push((before, survey.wishes));
            self.has_choices = true;
        }
    }

    /// The branches of a nominal were made for the label that it had, so they go.
    fn grant(&mut self, root: Tree, name: Name) {
        self.search.forest.give(root, name);
        self.search.trails.entry(root).or_default().branches.clear();
        self.search.unsettle(root);
    }

    fn go_back(&mut self, before: Self, granted: &[(Tree, Decision)]) {
        let failed = std::mem::replace(self, before).search;
        self.search.experience = failed.experience;
        self.search.forest.work.peak_bytes = failed.forest.work.peak_bytes;
        if let [only @ (root, wish)] = granted {
            self.search.experience.clash(at_root(only));
            let negation = self.search.forest.learned.negate(wish.case);
            self.grant(*root, negation);
        }
    }
}

/// A wish whose reason is its root, so that all wishes for a root that clashed come first.
fn at_root(&(root, wish): &(Tree, Decision)) -> Decision {
    Decision { reason: Name(!root.0), ..wish }
}
