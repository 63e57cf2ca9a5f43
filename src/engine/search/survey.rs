//! What a search has reached for some trees, with all that lies below them.

use rustc_hash::FxHashMap;

use super::{Decision, Search};
use crate::Result;
use crate::control::Monitor;
use crate::engine::{Query, Tree};
use crate::table::Rows;
use crate::tbox::{Cause, Doubt};

/// Of a tree that is not ⊥. If nothing is set, its leaves are a model.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Standing {
    /// What some tree was choosing when the budget was spent.
    pub pending: Option<Doubt>,
    pub doubt: Option<Doubt>,
    pub has_nominal: bool,
}

#[derive(Default)]
pub(crate) struct Survey {
    pub standings: Vec<Standing>,
    /// The names that the roots of nominals would need for the leaves to be a model.
    pub wishes: Vec<(Tree, Decision)>,
}

impl Search {
    /// Searches for a model of each of `goals`, until the work has reached `end`.
    pub fn settle(
        &mut self,
        query: &Query<'_>,
        goals: &[Tree],
        end: u64,
        monitor: &Monitor<'_>,
    ) -> Result<Survey> {
        self.run += 1;
        for tree in std::mem::take(&mut self.queue) {
            self.trails.entry(tree).or_default().is_queued = false;
        }
        goals.iter().for_each(|&goal| _ = self.require(goal));
        loop {
            let is_done = self.work_off(query, end, monitor)?;
            let (survey, unsettled) = self.survey(query, goals);
            if !is_done || unsettled.is_empty() {
                return Ok(survey);
            }
            unsettled.into_iter().for_each(|tree| _ = self.require(tree));
        }
    }

    /// Also returns the trees that are not settled.
    fn survey(&mut self, query: &Query<'_>, goals: &[Tree]) -> (Survey, Vec<Tree>) {
        let (mut places, mut trees) = (FxHashMap::default(), Vec::new());
        let mut place_of = |tree: Tree, trees: &mut Vec<Tree>| {
            *places.entry(tree).or_insert_with(|| {
                trees.push(tree);
                trees.len() - 1
            })
        };
        let goals: Vec<usize> = goals.iter().map(|&goal| place_of(goal, &mut trees)).collect();
        let (mut standings, mut edges, mut below) = (Vec::new(), Vec::new(), Vec::new());
        let (mut wishes, mut unsettled) = (Vec::new(), Vec::new());
        while let Some(&tree) = trees.get(standings.len()) {
            let standing = self.visit(query, tree, &mut below, &mut wishes);
            unsettled.extend(standing.pending.map(|_| tree));
            edges.extend(
                below.drain(..).map(|child| (place_of(child, &mut trees), standings.len())),
            );
            standings.push(standing);
        }
        self.steps += (4 * trees.len() + edges.len()) as u64;

        let parents = Rows::new(trees.len(), edges.iter().copied());
        let mut open: Vec<usize> = (0..trees.len()).collect();
        while let Some(child) = open.pop() {
            let Standing { pending, doubt, has_nominal } = standings[child];
            for &parent in parents.row(child) {
                let old = standings[parent];
                let (pending, doubt) = (old.pending.or(pending), old.doubt.or(doubt));
                if (pending, doubt) != (old.pending, old.doubt) || has_nominal && !old.has_nominal {
                    standings[parent] =
                        Standing { pending, doubt, has_nominal: has_nominal || old.has_nominal };
                    open.push(parent);
                }
            }
        }
        (
            Survey { standings: goals.iter().map(|&place| standings[place]).collect(), wishes },
            unsettled,
        )
    }

    /// The standing of one tree by itself. Appends the trees that it rests on to `below`.
    fn visit(
        &self,
        query: &Query<'_>,
        tree: Tree,
        below: &mut Vec<Tree>,
        wishes: &mut Vec<(Tree, Decision)>,
    ) -> Standing {
        if self.is_dead(tree) {
            return Standing::default();
        }
        let (leaf, trail) = (self.leaf(tree), self.trails.get(&tree));
        let is_behind = self.forest.witnesses.is_behind(leaf);
        let Some(trail) = trail.filter(|trail| trail.is_settled && !is_behind) else {
            let growth = Doubt::new(Cause::Growth, self.forest.witnesses.family(leaf).blame(query));
            let pending = trail.and_then(|trail| trail.doubt).unwrap_or(growth);
            return Standing { pending: Some(pending), ..Standing::default() };
        };
        let family = self.forest.witnesses.family(leaf);
        let standing =
            Standing { pending: None, doubt: trail.doubt, has_nominal: family.is_nominal() };
        let is_alias = self.is_alias(query, tree);
        if is_alias && !self.is_world {
            return standing;
        }
        let mut wish = |root: Tree, case| {
            if !self.forest.has(root.root(), case) {
                wishes.push((root, Decision { case, reason: case }));
            }
        };
        if !is_alias && standing.has_nominal && leaf != tree {
            trail.given().for_each(|name| wish(tree, name));
            return standing;
        }
        for root in self.nominal_roots(tree) {
            self.forest
                .seeds
                .seed(tree)
                .iter()
                .copied()
                .chain(trail.given())
                .for_each(|name| wish(root, name));
            below.push(root);
        }
        if !is_alias {
            below.extend(
                family.children.iter().filter(|child| !child.is_own()).map(|child| child.blocker),
            );
        }
        standing
    }
}
