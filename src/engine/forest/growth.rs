//! The loop that grows a forest for OWL 2.

use super::{Forest, Tree};
use crate::control::{Limits, Monitor};
use crate::engine::Query;
use crate::engine::blocking::witnesses::{Outcome, Pass, View};
use crate::tbox::{Doubt, Name};
use crate::{Result, Stage};

impl Forest {
    /// The work that counts against the budget of the families.
    fn spent(&self) -> u64 {
        self.witnesses.work.saturating_sub(self.witnesses.allowance)
    }

    pub(crate) fn view<'a>(&'a self, query: &'a Query<'a>) -> View<'a> {
        let Self { shards, seeds, learned, witnesses: all, .. } = self;
        View { query, shards, seeds, learned, all }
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

    /// Visits the roots that have `name`, but of equal individuals only the first.
    pub(crate) fn for_each_first_root(&self, name: Name, mut visit: impl FnMut(Tree)) {
        for shard in &self.shards {
            shard.roots(name).inspect(|roots| shard.report.for_each_active(roots, &mut visit));
        }
    }

    /// Gives a name to a root when the rules next run.
    pub(crate) fn give(&mut self, tree: Tree, name: Name) {
        let tree = self.witnesses.equals.first(tree);
        self.shards[self.layout.shard(tree)].mail.inbox.push((name, tree.root()));
    }

    /// Applies the rules and the blocking pass until nothing is new. Once the work has reached
    /// `budget`, families no longer catch up. No tree is a model before an [`audit`](Self::audit).
    pub(crate) fn grow(
        &mut self,
        query: &Query<'_>,
        budget: u64,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let (limits, mut depth) = (monitor.limits, 0);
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
            let (mut witnesses, mut identities, mut notes) = (Vec::new(), Vec::new(), Vec::new());
            for shard in &mut self.shards {
                witnesses.append(&mut shard.report.witnesses);
                identities.extend(std::mem::take(&mut shard.report.identities));
                notes.append(&mut shard.report.notes);
            }
            self.pass(query, limits, |pass| {
                pass.take_nominals(identities, &mut notes)?;
                pass.block_plain(witnesses)?;
                pass.take_notes(notes)
            })?;
            while !self.has_offers() {
                let left = budget.saturating_sub(self.spent());
                let Some(next) = self.witnesses.next_depth().filter(|_| left > 0) else {
                    return Ok(());
                };
                // Doubling the depth keeps a long path from taking as many fixpoints as it has nodes.
                depth = if next > depth { next.max(depth.saturating_mul(2)) } else { depth };
                let budget = self.witnesses.work.saturating_add(left);
                self.pass(query, limits, |pass| pass.tend_families(depth, budget))?;
            }
        }
    }

    /// Grows the forest until an audit finds no harm in what the families withhold, or those that do are
    /// left behind for lack of budget. Tells whether it has grown.
    pub(crate) fn audit(
        &mut self,
        query: &Query<'_>,
        budget: u64,
        monitor: &Monitor<'_>,
    ) -> Result<bool> {
        let mut has_grown = false;
        loop {
            let held = self.estimate();
            self.pass(query, monitor.limits, |pass| pass.audit(held))?;
            if self.witnesses.next_depth().is_none() || self.spent() >= budget {
                return Ok(has_grown);
            }
            self.grow(query, budget, monitor)?;
            has_grown = true;
        }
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
        let Outcome { gifts, holds, rules, wanted, retired } = pass.outcome;
        self.adopt_planted(query)?;
        for (name, tree) in gifts {
            let tree = self.witnesses.equals.first(tree);
            self.shards[self.layout.shard(tree)].offer(name, tree.root());
        }
        for root in retired {
            self.shards[self.layout.shard(root)].report.retire(root);
        }
        for shard in self.shards.iter_mut().filter(|_| !wanted.is_empty()) {
            shard.report.wanted.resize(query.name_count(), false);
            wanted.iter().for_each(|name| shard.report.wanted[name.index()] = true);
        }
        for hold in holds {
            self.shards[self.layout.shard(hold.blocker)].holders.new.push(hold);
        }
        self.learn(rules);
        Ok(result)
    }
}
