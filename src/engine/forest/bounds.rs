//! The loop that alternates rules and blocking, and the two bounds that let it stop early.
//!
//! All that has been derived is entailed, so the forest is a lower bound at any time. A copy in
//! which new children are merged into a few *summary* nodes soon reaches a fixpoint, and is then a
//! model of the TBox, so its labels are an upper bound. A question on which the two agree is
//! settled, however far the exact models would still grow.

use crate::control::{Limits, Monitor};
use crate::engine::blocking::graft::Summaries;
use crate::engine::{Forest, Query, Tree};
use crate::tbox::Name;
use crate::{Error, Result, Stage};

/// Some questions about the roots of a forest.
pub(crate) trait Goal {
    /// The trees whose questions are still open.
    fn open(&self) -> &[Tree];

    /// Closes the questions that the lower bound settles, and returns the effort that this took.
    fn observe(&mut self, query: &Query<'_>, lower: &Forest) -> usize;

    /// Closes the questions on which the bounds agree. Returns the size of `upper` if it is kept.
    fn compare(&mut self, query: &Query<'_>, lower: &Forest, upper: Forest) -> usize;
}

impl Forest {
    /// Most forests are exact after a few passes, so the upper bound is not tried before these.
    const PASSES_BEFORE_BOUND: u64 = 3;
    /// Below this effort, growing on is cheaper than a copy.
    const EFFORT_BEFORE_BOUND: u64 = 20_000;
    /// An upper bound may cost this many times the lower one, and this much for each name: even for
    /// one root, the summaries can cover much of the TBox.
    const BOUND_EFFORT: (u64, u64) = (8, 64);

    /// Grows the forest until no question is open, or until the open ones have their exact models.
    pub fn solve(
        &mut self,
        query: &Query<'_>,
        goal: &mut impl Goal,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        // What an earlier goal kept has gone with it.
        self.other_bytes = query.program.bytes();
        self.adopt_planted(query)?;
        self.wake(goal.open());
        let first_round = self.work.rounds;
        let (mut next_look, mut next_attempt, mut done) = (0, u64::MAX, 0);
        loop {
            monitor.report(Stage::Saturating, done, self.tree_count())?;
            self.apply_rules(query, monitor.limits)?;
            self.check(monitor.limits)?;
            let is_exact = !self.has_offers() && !self.has_pushes();
            if is_exact || self.effort() >= next_look {
                next_look = self.effort() + goal.observe(query, self) as u64;
            }
            if is_exact {
                self.verify(query, goal.open())?;
                let lifted = self.universal.iter().copied().filter(|&name| name != Name::TOP);
                query.program.universal.get_or_init(|| lifted.collect());
            }
            if is_exact || goal.open().is_empty() {
                return Ok(());
            }
            if self.has_offers() {
                continue;
            }
            if self.work.rounds - first_round == Self::PASSES_BEFORE_BOUND {
                next_attempt = (self.effort() * 3 / 2).max(Self::EFFORT_BEFORE_BOUND);
            }
            if self.effort() >= next_attempt || query.settings.eager_bounds {
                goal.observe(query, self);
                match self.try_upper_bound(query, goal, monitor.limits) {
                    // The exact models may still fit where the copy does not.
                    Ok(()) | Err(Error::MemoryLimit(_)) => {}
                    Err(error) => return Err(error),
                }
                if goal.open().is_empty() {
                    return Ok(());
                }
                next_attempt = self.effort() * 2;
            }
            done = self.tree_count();
            self.block(query, monitor.limits)?;
        }
    }

    fn try_upper_bound(
        &mut self,
        query: &Query<'_>,
        goal: &mut impl Goal,
        limits: Limits<'_>,
    ) -> Result<()> {
        self.park_all_but(goal.open());
        limits.check_memory(self.other_bytes + 2 * self.bytes())?;
        let mut upper = self.copy()?;
        upper.other_bytes += self.bytes();
        upper.summaries = Some(Summaries::default());
        let (times, per_name) = Self::BOUND_EFFORT;
        let budget = self.effort() * times
            + query.name_count() as u64 * per_name
            + Self::EFFORT_BEFORE_BOUND;
        while (upper.has_offers() || upper.has_pushes()) && upper.effort() < budget {
            if !upper.has_offers() {
                upper.block(query, limits)?;
            }
            upper.apply_rules(query, limits)?;
            upper.check(limits)?;
        }
        let (before, after) = (self.work(), upper.work());
        self.work.bound_attempts += 1;
        self.work.trees += after.trees - before.trees;
        self.work.facts += after.facts - before.facts;
        self.work.peak_bytes = after.peak_bytes;
        if !upper.has_offers() && !upper.has_pushes() {
            upper.verify(query, goal.open())?;
            let open = goal.open().len();
            self.other_bytes += goal.compare(query, self, upper);
            if goal.open().len() < open {
                self.park_all_but(goal.open());
            }
        }
        Ok(())
    }
}
