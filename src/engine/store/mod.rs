//! The store of a forest: for each name a set of nodes, in one [`Shard`] for each thread.

mod agenda;
pub(super) mod gain;
pub(super) mod holders;
pub(super) mod links;
mod offers;
pub(super) mod pushed;
pub(super) mod relation;
mod report;
pub(super) mod sets;
pub(super) mod shard;

use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::tbox::{Arrow, Name};
use relation::{Store, View};
use shard::Shard;

/// One run of the rules in one shard.
pub(crate) struct Session<'a> {
    pub shard: &'a mut Shard,
    pub query: &'a Query<'a>,
    pub limits: Limits<'a>,
    /// The memory in use outside the shards, and the number of shards.
    pub share: (usize, usize),
    /// The effort of the shard when the limits were last checked.
    pub last_check: u64,
    pub outcome: Result<()>,
}

impl Session<'_> {
    const WORK_PER_CHECK: u64 = 1 << 16;
}

impl Store for Session<'_> {
    fn next_gain(&mut self) -> Option<Name> {
        let name = self.shard.next_gain(self.query)?;
        if self.shard.effort >= self.last_check + Self::WORK_PER_CHECK {
            self.last_check = self.shard.effort;
            let bytes = self.share.0 + self.shard.bytes() * self.share.1;
            self.outcome = self.limits.check().and_then(|()| self.limits.check_memory(bytes));
        }
        self.outcome.is_ok().then_some(name)
    }

    #[inline]
    fn has_holders(&self, arrow: Arrow) -> bool {
        self.query.traffic().goes_up(arrow)
    }

    #[inline(always)]
    fn offer(&mut self, view: View, name: Name) {
        let Self { shard, query, .. } = self;
        match view {
            View::Gained => shard.offer_gain(name),
            View::Meet(other) => shard.offer_meet(query, other, name),
            View::Children(letter) => shard.offer_children(letter, name),
            View::Parents(letter) => shard.offer_parents(letter, name),
            View::Holders(arrow) => shard.offer_holders(query, arrow, name),
        }
    }
}
