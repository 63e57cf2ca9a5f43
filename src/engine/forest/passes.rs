//! The two passes that build a forest: the rules, and blocking.

use std::cell::RefCell;

use super::{Forest, Tree};
use crate::Result;
use crate::control::Limits;
use crate::engine::blocking::graft::{Context, Grafts};
use crate::engine::blocking::parking::Parking;
use crate::engine::store::Session;
use crate::engine::store::shard::{Planted, Shard};
use crate::engine::{Query, for_each, rules};
use crate::tbox::Name;

impl Forest {
    /// The number of threads that these loads, one for each shard, are worth.
    fn threads(query: &Query<'_>, loads: impl Iterator<Item = usize>) -> usize {
        loads.filter(|&load| load >= query.settings.thread_load()).count()
    }

    /// Starts the trees that were planted from outside.
    pub(crate) fn adopt_planted(&mut self, query: &Query<'_>) -> Result<()> {
        if !query.settings.global_caching {
            for tree in (self.adopted as u32..self.seeds.len() as u32).map(Tree) {
                self.in_place[self.layout.shard(tree)].admit(tree, query.settings.room_in_place());
            }
        }
        let Self { shards, seeds, learned, universal, adopted, .. } = self;
        let threads = Self::threads(query, shards.iter().map(|_| (seeds.len() - *adopted) / 16));
        for_each(shards, threads, |shard| {
            shard.adopt(Planted { query, seeds, learned }, *adopted, universal);
            Ok(())
        })?;
        *adopted = seeds.len();
        Ok(())
    }

    pub(crate) fn has_offers(&self) -> bool {
        self.shards.iter().any(|shard| shard.load() > 0)
    }

    pub(crate) fn has_pushes(&self) -> bool {
        self.shards.iter().any(|shard| shard.pushed.len() > 0 || !shard.report.log.is_empty())
    }

    /// Runs the rules to a fixpoint in each shard, then hands over what crosses between them.
    pub(crate) fn apply_rules(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        let share = (self.other_bytes + self.blocking_bytes(), self.shards.len());
        let threads = Self::threads(query, self.shards.iter().map(Shard::load));
        let learned = &self.learned;
        for_each(self.shards.iter_mut().filter(|shard| shard.load() > 0), threads, |shard| {
            shard.receive(query);
            let (last_check, outcome) = (shard.effort, Ok(()));
            let session =
                RefCell::new(Session { shard, query, limits, share, last_check, outcome });
            rules::run(query, learned, &session);
            session.borrow().outcome.clone()
        })?;
        for from in 0..self.shards.len() {
            for to in 0..self.shards.len() {
                let mut mail = std::mem::take(&mut self.shards[from].mail.outboxes[to]);
                let inbox = &mut self.shards[to].mail.inbox;
                if inbox.is_empty() {
                    std::mem::swap(inbox, &mut mail)
                } else {
                    inbox.append(&mut mail)
                }
                self.shards[from].mail.outboxes[to] = mail;
            }
        }
        let mut learned = Vec::new();
        self.shards.iter_mut().for_each(|shard| learned.append(&mut shard.mail.learned));
        self.learn(learned);
        self.spread_universal(query);
        if !self.has_offers() {
            self.shards.iter_mut().for_each(|shard| shard.release_late(query));
        }
        Ok(())
    }

    /// Adds rules `A ⊑ B`. The nodes that have A already get B when the rules next run.
    pub(crate) fn learn(&mut self, mut rules: Vec<(Name, Name)>) {
        rules.sort_unstable_by_key(|&(a, b)| u64::from(a.0) << 32 | u64::from(b.0));
        rules.dedup();
        self.learned.add_subs(&rules);
        self.shards.iter_mut().for_each(|shard| shard.mail.rules.extend(&rules));
    }

    fn spread_universal(&mut self, query: &Query<'_>) {
        let mut gained = std::mem::take(&mut self.shards[0].report.universal);
        if gained.is_empty() {
            return;
        }
        self.universal.sort_unstable();
        gained.retain(|name| self.universal.binary_search(name).is_err());
        for (shard, in_place) in self.shards.iter_mut().zip(&self.in_place) {
            shard.offer_roots(
                Planted { query, seeds: &self.seeds, learned: &self.learned },
                &gained,
                0..self.adopted,
            );
            in_place
                .children()
                .for_each(|node| gained.iter().for_each(|&name| shard.offer(name, node)));
        }
        self.universal.append(&mut gained);
    }

    /// The blocking pass: decides where each name that was pushed to a child goes.
    pub(crate) fn block(&mut self, query: &Query<'_>, limits: Limits<'_>) -> Result<()> {
        debug_assert!(!self.has_offers(), "blocking looks only at fixpoints of the rules");
        self.work.rounds += 1;
        let Self {
            shards, grafts, in_place, seeds, learned, universal, parking, summaries, ..
        } = self;
        let threads = Self::threads(query, shards.iter().map(|shard| shard.pushed.len() / 2));
        if !query.settings.global_caching {
            for_each(shards.iter_mut().zip(in_place), threads, |(shard, in_place)| {
                in_place.expand(query, shard, universal, limits)
            })?;
        }
        for (shard, grafts) in shards.iter_mut().zip(grafts.iter_mut()) {
            std::mem::swap(&mut shard.pushed, &mut grafts.pushed);
        }
        let context =
            Context { query, shards, seeds, parking, limits, is_upper_bound: summaries.is_some() };
        for_each(grafts.iter_mut().zip(&*shards), threads, |(grafts, shard)| {
            grafts.plan(&context, shard)
        })?;
        grafts.iter_mut().for_each(|grafts| grafts.plant(query, seeds, summaries.as_mut()));

        let first = std::mem::replace(&mut self.adopted, seeds.len());
        let threads = Self::threads(query, grafts.iter().map(|grafts| grafts.load() / 4));
        for_each(shards, threads, |shard| {
            shard.adopt(Planted { query, seeds, learned }, first, universal);
            grafts.iter().for_each(|grafts| grafts.deliver(query, shard));
            Ok(())
        })?;
        if !self.parking.is_unused() {
            let blockers: Vec<Tree> =
                self.grafts.iter().flat_map(Grafts::links).map(|link| link.blocker).collect();
            self.wake(&blockers);
        }
        Ok(())
    }

    /// Parks every tree that neither `open` nor the tree of ⊤ reaches.
    pub(crate) fn park_all_but(&mut self, open: &[Tree]) {
        self.parking = Parking::new(self.tree_count(), self.grafts.iter().flat_map(Grafts::edges));
        self.wake(&[Tree::TOP]);
        self.wake(open);
    }

    pub(crate) fn wake(&mut self, trees: &[Tree]) {
        let mut woken = Vec::new();
        trees.iter().for_each(|&tree| self.parking.wake(tree, &mut woken));
        for tree in woken {
            let shard = self.layout.shard(tree);
            for (parent, letter, name) in self.grafts[shard].held.remove(&tree).unwrap_or_default()
            {
                self.shards[shard].pushed.push(parent, letter, name);
            }
        }
    }
}
