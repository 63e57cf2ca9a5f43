//! The loop that grows a forest for OWL 2.

use super::{Forest, Tree};
use crate::control::{Limits, Monitor};
use crate::engine::Query;
use crate::engine::blocking::witnesses::{Outcome, Pass, View};
use crate::tbox::{Doubt, Name};
use crate::{Result, Stage};

impl Forest {
    /// The work that the forest has done, as far as that is the same for any number of shards. A
    /// search has one shard, so there all of it counts.
    pub(crate) fn spent(&self, query: &Query<'_>) -> u64 {
        self.witnesses.work.saturating_sub(self.witnesses.allowance)
            + if query.is_search { self.effort() } else { 0 }
    }

    pub(crate) fn view<'a>(&'a self, query: &'a Query<'a>) -> View<'a> {
        View {
            query,
            shards: &self.shards,
            seeds: &self.seeds,
            learned: &self.learned,
            all: &self.witnesses,
        }
    }

    pub(crate) fn has_nominals(&self) -> bool {
        self.shards.iter().any(|shard| shard.report.nominals.is_some())
    }

    /// The roots that have a nominal, be it their own or not.
    pub(crate) fn nominal_nodes(&self) -> Vec<Tree> {
        let (mut names, mut nodes) = (Vec::new(), Vec::new());
        for roots in self.shards.iter().filter_map(|shard| shard.report.nominals.as_ref()) {
            roots.for_each(|root| names.extend(self.seeds.sole(root)));
        }
        let sets = names.into_iter().flat_map(|name| self.roots_with(name));
        sets.for_each(|roots| roots.for_each(|tree| nodes.push(tree)));
        nodes
    }

    /// Gives a name to a root when the rules next run.
    pub(crate) fn give(&mut self, tree: Tree, name: Name) {
        self.shards[self.layout.shard(tree)].mail.inbox.push((name, tree.root()));
    }

    /// Applies the rules and the blocking pass until nothing is new. Once the work has reached
    /// `budget`, families no longer catch up. Tells whether all of them have.
    pub(crate) fn grow(
        &mut self,
        query: &Query<'_>,
        budget: u64,
        monitor: &Monitor<'_>,
    ) -> Result<bool> {
        let (limits, mut depth) = (monitor.limits, if query.is_search { u32::MAX } else { 0 });
        // A search may have made names too.
        self.shards.iter_mut().for_each(|shard| shard.reserve(query, &self.learned));
        self.adopt_planted(query)?;
        loop {
            monitor.report(Stage::Saturating, self.adopted, self.tree_count())?;
            self.apply_rules(query, limits)?;
            self.check(limits)?;
            if self.has_offers() {
                continue;
            }
            if self.has_pushes() {
                self.block_children(query, limits)?;
            }
            let (mut witnesses, mut notes) = (Vec::new(), Vec::new());
            for shard in &mut self.shards {
                witnesses.append(&mut shard.report.witnesses);
                notes.append(&mut shard.report.notes);
            }
            self.pass(query, limits, |pass| {
                pass.block_plain(witnesses)?;
                pass.take_notes(notes)
            })?;
            while !self.has_offers() {
                let left = budget.saturating_sub(self.spent(query));
                if budget > 0 && (left == 0 || self.witnesses.next_depth().is_none()) {
                    self.audit(query, limits)?;
                    depth = 0;
                }
                let Some(next) = self.witnesses.next_depth() else { return Ok(true) };
                if left == 0 {
                    return Ok(false);
                }
                // Doubling the depth keeps a long path from taking as many fixpoints as it has nodes.
                depth = if next > depth { next.max(depth.saturating_mul(2)) } else { depth };
                let budget = self.witnesses.work.saturating_add(left);
                self.pass(query, limits, |pass| pass.tend_families(depth, budget))?;
            }
        }
    }

    /// Leaves behind the families that withhold a name which matters.
    fn audit(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        let withholds = |(name, _)| query.withheld(name).next().is_some();
        let state = (self.work().facts, self.witnesses.work);
        if !query.is_bounded()
            || self.witnesses.audited == state
            || !self.root_sets().any(withholds)
        {
            return Ok(());
        }
        let held = self.estimate();
        for name in self.pass(query, limits, |pass| pass.audit(held))? {
            for shard in &mut self.shards {
                shard.report.wanted.resize(query.name_count(), false);
                shard.report.wanted[name.index()] = true;
            }
        }
        for shard in self.shards.iter_mut().filter(|_| self.witnesses.wants.is_all) {
            shard.report.wanted = vec![true; query.name_count()];
        }
        self.witnesses.audited = (state.0, self.witnesses.work);
        Ok(())
    }

    /// The children that stand for any successor only tighten the lower bound, and no model has
    /// them. So they can stop when they run away.
    fn block_children(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        let (before, most) = (self.tree_count(), query.settings.most_grafts(query.name_count()));
        if self.grafted < most {
            self.block(query, limits)?;
        }
        self.shards.iter_mut().for_each(|shard| shard.pushed.clear());
        self.grafted += self.tree_count() - before;
        Ok(())
    }

    /// Applies the keys and SWRL rules to the individuals. Tells whether that gave the rules
    /// work, and why the individuals might still break one.
    pub(crate) fn apply_keys(
        &mut self,
        query: &Query<'_>,
        limits: Limits<'_>,
    ) -> Result<(bool, Option<Doubt>)> {
        if query.meanings().swrl.is_empty() || self.is_empty(Tree::TOP) {
            return Ok((false, None));
        }
        let doubt = self.pass(query, limits, |pass| pass.apply_keys())?;
        Ok((self.has_offers(), doubt))
    }

    fn pass<T>(
        &mut self,
        query: &Query<'_>,
        limits: Limits<'_>,
        task: impl FnOnce(&mut Pass<'_>) -> Result<T>,
    ) -> Result<T> {
        self.work.rounds += 1;
        let Self { shards, seeds, learned, witnesses: all, .. } = self;
        let mut pass =
            Pass { query, shards, seeds, learned, all, limits, outcome: Outcome::default() };
        let result = task(&mut pass)?;
        self.most_handed = self.most_handed.max(pass.outcome.bytes());
        let Outcome { gifts, holds, rules } = pass.outcome;
        self.adopt_planted(query)?;
        for (name, tree) in gifts {
            self.shards[self.layout.shard(tree)].offer(name, tree.root());
        }
        for hold in holds {
            self.shards[self.layout.shard(hold.blocker)].holders.new.push(hold);
        }
        self.learn(rules);
        Ok(result)
    }
}
