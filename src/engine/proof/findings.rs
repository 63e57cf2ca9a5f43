//! All that can be found and proved about some roots of a program for OWL 2.
//!
//! The first forest is the lower bound. A tree in which no node has a choice or a doubt is a model
//! as it stands, so its root is complete. Only the other roots are searched.

use rustc_hash::{FxHashMap, FxHashSet};

use super::common;
use super::gaps::{Prover, Subject};
use crate::Result;
use crate::control::{Limits, Monitor};
use crate::engine::budget::Meter;
use crate::engine::search::{Ending, Ground, Search};
use crate::engine::{Forest, Graph, Query, Tree, Work};
use crate::tbox::{Cause, Doubt, Name, Origin};

/// A root that may have more wanted names than it has in the forest.
#[derive(Debug, Clone)]
pub(crate) struct Open {
    pub doubt: Doubt,
    /// The only further names that it can have, if a model shows that. It then does not have ⊥.
    pub possible: Option<Vec<Name>>,
}

pub(crate) struct Findings {
    /// The label of each root is a lower bound. If the ontology is inconsistent, that of ⊤ has ⊥.
    pub forest: Forest,
    /// The tree of each subject.
    pub trees: Vec<Tree>,
    /// By the place of the subject.
    pub open: FxHashMap<usize, Open>,
    /// The trees of the subjects that the first forest did not settle.
    pub searched: Vec<Tree>,
    /// Whether the individuals, if there are any, were shown to have a model.
    pub is_consistent: bool,
    /// The edges in a model of the individuals, if a search found one and was to keep them.
    pub model: Option<Graph>,
    pub work: Work,
}

/// The doubts that bear on every subject: one that no search can lift, and one about the individuals.
pub(super) struct Shared {
    pub standing: Option<Doubt>,
    pub individuals: Option<Doubt>,
}

/// What to find out.
pub(crate) struct Inquiry<'a> {
    pub subjects: &'a [Name],
    /// Whether it matters if the subject at this place has this name.
    pub is_wanted: &'a dyn Fn(usize, Name) -> bool,
    pub threads: usize,
    /// Whether the individuals are known to have a model, so that only nominals need them.
    pub is_consistent: bool,
}

impl Findings {
    pub fn find(query: &Query<'_>, inquiry: Inquiry<'_>, monitor: &Monitor<'_>) -> Result<Self> {
        let Inquiry { subjects, threads, is_consistent, .. } = inquiry;
        let (mut this, shared) =
            Self::first(query, subjects, (threads, is_consistent), Vec::new(), monitor)?;
        this.searched = this.open.keys().map(|&place| this.trees[place]).collect();
        let budget = query.settings.budgets(query.name_count()).1;
        let mut individuals = shared.individuals;
        if budget > 0 && (individuals.is_some() || !this.open.is_empty()) {
            let open = this.open.iter().map(|(&place, open)| (place, open.doubt)).collect();
            individuals = this.search(query, &inquiry, (open, individuals), budget, monitor)?;
        }
        if query.settings.verify && shared.standing.or(individuals).is_none() {
            individuals = this.verify(query, &inquiry, shared.individuals.is_none(), monitor)?;
        }
        this.is_consistent = shared.standing.or(individuals).is_none();
        if let Some(doubt) = shared.standing.or(individuals) {
            this.open =
                (0..subjects.len()).map(|place| (place, Open { doubt, possible: None })).collect();
        }
        this.work = this.work.plus(this.forest.work());
        this.add(query, Vec::new(), monitor)?;
        this.is_consistent &= !this.forest.is_empty(Tree::TOP);
        this.bound_built_ins(query, &inquiry, monitor)?;
        Ok(this)
    }

    /// The first forest, with the further `rules`. Each subject whose tree is no model is open.
    pub(super) fn first(
        query: &Query<'_>,
        subjects: &[Name],
        (threads, is_consistent): (usize, bool),
        rules: Vec<(Name, Name)>,
        monitor: &Monitor<'_>,
    ) -> Result<(Self, Shared)> {
        let mut forest = Forest::default();
        // Shards number the trees of r-children differently, and a budget would tell.
        forest.reset(query, if query.program.has_reads() { 1 } else { threads }, true);
        forest.other_bytes = query.program.bytes();
        let trees = subjects.iter().map(|&name| forest.plant(&[name])).collect();
        let budget = query.settings.budgets(query.name_count()).0;
        forest.learn(rules);
        // An audit looks at the whole forest, so it waits until the clauses have told what they can.
        let grow = |forest: &mut Forest| loop {
            forest.grow(query, budget, monitor)?;
            if query.settings.effort > 0 {
                common::learn(forest, query, budget, monitor)?;
            }
            if !forest.audit(query, budget, monitor)? {
                break Ok::<(), crate::Error>(());
            }
        };
        if is_consistent {
            grow(&mut forest)?;
        }
        let is_peopled = !is_consistent || forest.has_nominals();
        let individuals = query.meanings().individuals.iter().filter(|_| is_peopled);
        let individuals: Vec<Tree> = individuals.map(|&(name, _)| forest.plant(&[name])).collect();
        let (mut has_news, mut unruly) = (is_peopled, None);
        while has_news {
            grow(&mut forest)?;
            (has_news, unruly) = forest.apply_keys(query, monitor.limits)?;
        }
        // A rule that makes values for ever would do so in a search too.
        let standing =
            query.meanings().unused.or(unruly.filter(|one| one.cause() == Cause::Growth));
        let (open, searched, is_consistent, work) = Default::default();
        let (mut this, mut shared) = (
            Self { forest, trees, open, searched, is_consistent, model: None, work },
            Shared { standing, individuals: None },
        );
        if individuals.iter().any(|&tree| this.forest.is_empty(tree)) {
            this.add(query, vec![(Name::TOP, Name::BOTTOM)], monitor)?;
        } else if !this.forest.is_empty(Tree::TOP) {
            shared.individuals = this.mark_doubts(query, (&individuals, unruly), monitor.limits)?;
        }
        Ok((this, shared))
    }

    /// Takes in rules `A ⊑ B` that are known to follow.
    pub fn add(
        &mut self,
        query: &Query<'_>,
        rules: Vec<(Name, Name)>,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let Self { forest, trees, open, .. } = self;
        for &(_, name) in rules.iter().filter(|rule| rule.0 == Name::TOP) {
            trees.iter().chain([&Tree::TOP]).for_each(|&tree| forest.give(tree, name));
        }
        forest.learn(rules);
        forest.grow(query, 0, monitor)?;
        open.retain(|&place, open| {
            let has = |name| forest.has(trees[place].root(), name);
            open.possible.iter_mut().for_each(|possible| possible.retain(|&name| !has(name)));
            !forest.is_empty(trees[place])
                && open.possible.as_ref().is_none_or(|names| !names.is_empty())
        });
        Ok(())
    }

    /// Gives each root that has a subject all wanted names of that subject's root. Only an open root
    /// can lack some: a search or a budget treats each root on its own.
    pub fn make_transitive(
        &mut self,
        query: &Query<'_>,
        subjects: &[Name],
        is_wanted: impl Fn(Name) -> bool,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let premises =
            self.trees.iter().zip(subjects).map(|(&tree, &name)| (tree, query.plain(name)));
        let premises: FxHashMap<Tree, Name> = premises.collect();
        let mut known = FxHashSet::default();
        while !self.open.is_empty() {
            let mut rules = Vec::new();
            for (name, roots) in
                self.forest.root_sets().filter(|set| set.0 == Name::BOTTOM || is_wanted(set.0))
            {
                roots.for_each(|tree| {
                    rules.extend(premises.get(&tree).map(|&premise| (premise, name)))
                });
            }
            rules.retain(|&rule| known.insert(rule));
            if rules.is_empty() {
                break;
            }
            self.add(query, rules, monitor)?;
        }
        Ok(())
    }

    /// Opens each subject whose tree is no model. Returns the doubt about the individuals, if any.
    fn mark_doubts(
        &mut self,
        query: &Query<'_>,
        (individuals, unruly): (&[Tree], Option<Doubt>),
        limits: Limits<'_>,
    ) -> Result<Option<Doubt>> {
        let forest = &self.forest;
        let (mut doubts, mut shared) = (FxHashMap::default(), None);
        // Nothing rests on a tree that is parked, and what rests on one with ⊥ has ⊥ too.
        let mut marks = Vec::new();
        let unruly = Vec::from_iter(individuals.first().copied().zip(unruly));
        for mut sources in [growing(query, forest), undecided(query, forest, limits)?, unruly] {
            sources.sort_unstable_by_key(|&(tree, doubt)| (doubt, tree));
            if marks.is_empty() && !sources.is_empty() {
                let is_void = |tree| forest.witnesses.is_parked(tree) || forest.is_empty(tree);
                marks = (0..forest.tree_count() as u32).map(Tree).map(is_void).collect();
            }
            for group in sources.chunk_by(|one, other| one.1 == other.1) {
                let (doubt, mut reached) = (group[0].1, Vec::new());
                forest.reach_holders(
                    group.iter().map(|source| source.0).collect(),
                    &mut marks,
                    &mut reached,
                );
                // A choice at one individual can reach any other, by edges that only one side has.
                let is_individual = |&tree: &Tree| {
                    forest.seeds.sole(tree).is_some_and(|name| query.is_nominal(name))
                };
                if shared.is_none() && !individuals.is_empty() && reached.iter().any(is_individual)
                {
                    shared = Some(doubt);
                    forest.reach_holders(forest.nominal_nodes(), &mut marks, &mut reached);
                }
                doubts.extend(reached.into_iter().map(|tree| (tree, doubt)));
                limits.check()?;
            }
        }
        let open =
            |(place, tree)| Some((place, Open { doubt: *doubts.get(tree)?, possible: None }));
        self.open = self.trees.iter().enumerate().filter_map(open).collect();
        Ok(shared)
    }

    /// Searches for the subjects at some places, and for a model of the individuals if they are in
    /// doubt. Adds what that proves to the forest, and returns the doubt that is left about them.
    fn search(
        &mut self,
        query: &Query<'_>,
        inquiry: &Inquiry<'_>,
        (mut places, shared): (Vec<(usize, Doubt)>, Option<Doubt>),
        budget: u64,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Doubt>> {
        places.sort_unstable();
        let subject = |&(place, doubt): &(usize, Doubt)| Subject {
            name: inquiry.subjects[place],
            tree: self.trees[place],
            doubt,
        };
        let subjects = &Vec::from_iter(places.iter().map(subject));
        let ground = Ground::new(query, &self.forest, monitor.limits)?;
        let is_open = &|open: usize, name| {
            (inquiry.is_wanted)(places[open].0, name) && !ground.has(subjects[open].tree, name)
        };
        let meter = &Meter::new(budget, self.forest.estimate(), monitor.limits);
        let (search, total) = (Search::new(&ground, meter), inquiry.subjects.len());
        let mut prover = Prover { query, search, meter, monitor, subjects, is_open, total };
        let (gaps, ending) = prover.close(shared.is_some())?;
        self.work = self.work.plus(prover.search.work());
        self.model = self.model.take().or(prover.search.graph.take());
        if prover.search.is_inconsistent {
            self.add(query, vec![(Name::TOP, Name::BOTTOM)], monitor)?;
            return Ok(None);
        }
        let mut rules = Vec::new();
        for ((&(place, _), subject), gap) in places.iter().zip(subjects).zip(gaps) {
            // As rules they reach the subclasses too, whose own searches may have been cut short.
            rules.extend(gap.proved.iter().map(|&name| (query.plain(subject.name), name)));
            match gap.doubt(subject) {
                Some(doubt) => {
                    self.open.insert(place, Open { doubt, possible: gap.possible().map(Vec::from) })
                }
                None => self.open.remove(&place),
            };
        }
        self.add(query, rules, monitor)?;
        Ok(match ending {
            None | Some(Ending::Model | Ending::Clash) => None,
            Some(Ending::Guess(doubt)) => Some(doubt),
            Some(Ending::Spent) => shared.map(Subject::spent),
        })
    }

    /// Has the search write out the trees that are models as they stand, so that the checker sees
    /// them too. If it then finds more than they have, they were none.
    fn verify(
        &mut self,
        query: &Query<'_>,
        inquiry: &Inquiry<'_>,
        with_individuals: bool,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Doubt>> {
        let (searched, bug) = (FxHashSet::from_iter(&self.searched), Doubt::new(Cause::Bug, None));
        let is_model = |tree: &Tree| !searched.contains(tree) && !self.forest.is_empty(*tree);
        let places = (0..self.trees.len()).filter(|&place| is_model(&self.trees[place]));
        let places: Vec<_> = places.map(|place| (place, bug)).collect();
        let with_individuals = with_individuals && !inquiry.is_consistent;
        if self.forest.is_empty(Tree::TOP) || places.is_empty() && !with_individuals {
            return Ok(None);
        }
        let (count, shared) = (self.forest.learned.sub_count(), with_individuals.then_some(bug));
        let doubt = self.search(query, inquiry, (places, shared), u64::MAX, monitor)?;
        self.work.refused_models += u64::from(self.forest.learned.sub_count() > count);
        Ok(doubt)
    }
}

/// The roots whose families the budget has left behind.
fn growing(query: &Query<'_>, forest: &Forest) -> Vec<(Tree, Doubt)> {
    let behind = forest.witnesses.families().filter(|&(_, _, has_caught_up)| !has_caught_up);
    behind.map(|(tree, family, _)| (tree, Doubt::new(Cause::Growth, family.blame(query)))).collect()
}

/// The roots that have a choice to make or a doubt, or that stand for a nominal but say more.
fn undecided(query: &Query<'_>, forest: &Forest, limits: Limits<'_>) -> Result<Vec<(Tree, Doubt)>> {
    let (mut found, mut seen) = (Vec::new(), vec![false; forest.tree_count()]);
    let is_choice =
        |name: &Name| matches!(query.origin(*name), Origin::Doubt(_) | Origin::Clause(_));
    let mut names: Vec<Name> = forest.root_sets().map(|set| set.0).filter(is_choice).collect();
    // The order decides which axiom is blamed, so it must not be that of the shards.
    names.sort_unstable();
    names.dedup();
    for name in names {
        limits.check()?;
        let (cases, doubt) = match query.origin(name) {
            Origin::Doubt(place) => (&[][..], query.meanings().doubts[place as usize]),
            _ => match query.clause(name) {
                Some(clause) => (&clause.cases[..], Doubt::new(Cause::Cases, clause.axiom)),
                None => continue,
            },
        };
        for roots in forest.roots_with(name) {
            roots.for_each(|tree| {
                if !seen[tree.index()] && !cases.iter().any(|&case| forest.has(tree.root(), case)) {
                    seen[tree.index()] = true;
                    found.push((tree, doubt));
                }
            });
        }
    }
    for (tree, family, _) in forest.witnesses.families() {
        let says_more = |&nominal: &Name| {
            let root = forest.seeds.single(nominal).unwrap_or(tree).root();
            forest.seeds.is_own(tree)
                || !forest.seeds.seed(tree).iter().all(|&name| forest.has(root, name))
        };
        if let Some(doubt) = family.doubt {
            found.push((tree, doubt));
        } else if family.nominals().iter().any(says_more) {
            found.push((tree, Doubt::new(Cause::Cases, family.blame(query))));
        }
    }
    Ok(found)
}
