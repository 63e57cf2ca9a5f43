//! The relation `gains` as ascent sees it: a custom store (BYODS) that is backed by a [`Shard`].
//!
//! ascent keeps three versions of a relation. Here *new* is the shard's agenda, *delta* is the one
//! name whose turn it is, and *total* is the shard's node sets. A derived set is a view that is
//! evaluated straight into the agenda, so a tuple is a few words and allocates nothing.

mod agenda;
mod gain;
pub(super) mod holders;
pub(super) mod links;
mod offers;
pub(super) mod pushed;
mod report;
mod sets;
pub(super) mod shard;

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use ascent::internal::{
    RelFullIndexRead, RelFullIndexWrite, RelIndexMerge, RelIndexRead, RelIndexWrite, ToRelIndex,
};

use crate::Result;
use crate::control::Limits;
use crate::engine::Query;
use crate::engine::nodes::learned::Learned;
use crate::tbox::{Arrow, Letter, Name};
use shard::Shard;

/// One run of the rules in one shard.
pub(crate) struct Session<'a> {
    pub shard: &'a mut Shard,
    pub query: &'a Query<'a>,
    pub learned: &'a Learned,
    pub limits: Limits<'a>,
    /// The memory in use outside the shards, and the number of shards.
    pub share: (usize, usize),
    /// The effort of the shard when the limits were last checked.
    pub last_check: u64,
    pub outcome: Result<()>,
}

impl Session<'_> {
    const WORK_PER_CHECK: u64 = 1 << 16;

    fn next_gain(&mut self) -> Option<Name> {
        let name = self.shard.next_gain(self.query)?;
        if self.shard.effort >= self.last_check + Self::WORK_PER_CHECK {
            self.last_check = self.shard.effort;
            let bytes = self.share.0 + self.shard.bytes() * self.share.1;
            self.outcome = self.limits.check().and_then(|()| self.limits.check_memory(bytes));
        }
        self.outcome.is_ok().then_some(name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum View {
    Gained,
    Meet(Name),
    Children(Letter),
    Parents(Letter),
    Holders(Arrow),
    Next,
}

/// The set of nodes that a name has just gained, or one that is derived from it.
#[derive(Clone, Copy)]
pub(crate) struct Nodes<'a> {
    session: &'a RefCell<Session<'a>>,
    view: View,
}

impl Nodes<'_> {
    /// Those that have `name` too.
    pub fn meet(self, name: Name) -> Self {
        Self { view: View::Meet(name), ..self }
    }

    pub fn children(self, letter: Letter) -> Self {
        Self { view: View::Children(letter), ..self }
    }

    pub fn parents(self, letter: Letter) -> Self {
        Self { view: View::Parents(letter), ..self }
    }

    /// The nodes that are neighbours on `arrow` of a witness that one of these blocks.
    pub fn holders(self, arrow: Arrow) -> Self {
        Self { view: View::Holders(arrow), ..self }
    }

    /// No nodes, but a request for another step.
    pub fn next(self) -> Self {
        Self { view: View::Next, ..self }
    }
}

// ascent asks these of every column. This store never compares or hashes a tuple.
impl PartialEq for Nodes<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.view == other.view
    }
}

impl Eq for Nodes<'_> {}

impl Hash for Nodes<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.view.hash(state);
    }
}

type Tuple<'a> = (Name, Nodes<'a>);

/// What ascent takes for the relation's list of tuples. It holds only the first gain.
#[derive(Default)]
pub(crate) struct Start<'a>(Option<Tuple<'a>>);

impl<'a> Start<'a> {
    pub fn of(session: &'a RefCell<Session<'a>>) -> Self {
        let name = session.borrow_mut().next_gain();
        Self(name.map(|name| (name, Nodes { session, view: View::Gained })))
    }

    pub fn iter(&self) -> std::option::Iter<'_, Tuple<'a>> {
        self.0.iter()
    }

    pub fn len(&self) -> usize {
        self.iter().len()
    }

    pub fn push(&mut self, _: Tuple<'a>) {}
}

/// One of ascent's three versions of the relation. Only *delta* is ever read.
#[derive(Default)]
pub(crate) struct Version<'a>(Option<Tuple<'a>>);

impl RelIndexMerge for Version<'_> {
    fn move_index_contents(_: &mut Self, _: &mut Self) {}

    #[inline]
    fn merge_delta_to_total_new_to_delta(_: &mut Self, delta: &mut Self, _: &mut Self) {
        delta.0 =
            delta.0.and_then(|(_, nodes)| Some((nodes.session.borrow_mut().next_gain()?, nodes)));
    }
}

/// Stands for both indexes that ascent asks for: by no column, and by all.
#[derive(Default)]
pub(crate) struct Index<const FULL: bool>;

pub(crate) struct Reader<'v, 'a>(&'v Version<'a>);

pub(crate) struct Writer<'v, 'a, const FULL: bool>(&'v mut Version<'a>);

impl<'a, const FULL: bool> ToRelIndex<Version<'a>> for Index<FULL> {
    type RelIndex<'v>
        = Reader<'v, 'a>
    where
        'a: 'v;
    type RelIndexWrite<'v>
        = Writer<'v, 'a, FULL>
    where
        'a: 'v;

    fn to_rel_index<'v>(&'v self, version: &'v Version<'a>) -> Reader<'v, 'a> {
        Reader(version)
    }

    fn to_rel_index_write<'v>(&'v mut self, version: &'v mut Version<'a>) -> Writer<'v, 'a, FULL> {
        Writer(version)
    }
}

impl<'v, 'a: 'v> RelIndexRead<'v> for Reader<'_, 'a> {
    type Key = ();
    type Value = &'v Tuple<'a>;
    type IteratorType = std::option::Iter<'v, Tuple<'a>>;

    fn index_get(&'v self, (): &()) -> Option<Self::IteratorType> {
        Some(self.0.0.iter())
    }

    fn len_estimate(&self) -> usize {
        1
    }
}

impl<'a> RelFullIndexRead<'_> for Reader<'_, 'a> {
    type Key = Tuple<'a>;

    /// Known nodes are subtracted when a name has its turn, once for all that it was offered.
    fn contains_key(&self, _: &Tuple<'a>) -> bool {
        false
    }
}

impl<'a> RelFullIndexWrite for Writer<'_, 'a, true> {
    type Key = Tuple<'a>;
    type Value = ();

    #[inline(always)]
    fn insert_if_not_present(&mut self, &(name, nodes): &Tuple<'a>, (): ()) -> bool {
        let Session { shard, query, .. } = &mut *nodes.session.borrow_mut();
        match nodes.view {
            View::Gained => shard.offer_gain(name),
            View::Meet(other) => shard.offer_meet(query, other, name),
            View::Children(letter) => shard.offer_children(letter, name),
            View::Parents(letter) => shard.offer_parents(letter, name),
            View::Holders(arrow) => shard.offer_holders(query, arrow, name),
            View::Next => return true,
        }
        false
    }
}

impl<'a> RelIndexWrite for Writer<'_, 'a, true> {
    type Key = Tuple<'a>;
    type Value = ();

    /// ascent calls this only for the tuple in [`Start`].
    fn index_insert(&mut self, first: Tuple<'a>, (): ()) {
        self.0.0 = Some(first);
    }
}

impl<'a> RelIndexWrite for Writer<'_, 'a, false> {
    type Key = ();
    type Value = Tuple<'a>;

    fn index_insert(&mut self, (): (), _: Tuple<'a>) {}
}

impl<const FULL: bool> RelIndexMerge for Writer<'_, '_, FULL> {
    fn move_index_contents(_: &mut Self, _: &mut Self) {}

    fn merge_delta_to_total_new_to_delta(_: &mut Self, _: &mut Self, _: &mut Self) {}
}

macro_rules! rel {
    ($name:ident, ($key:ty, Nodes<$a:lifetime> $(,)?), $($rest:tt)*) => { store::Start<$a> };
}

macro_rules! rel_ind_common {
    ($name:ident, ($key:ty, Nodes<$a:lifetime> $(,)?), $($rest:tt)*) => { store::Version<$a> };
}

macro_rules! rel_full_ind {
    ($($any:tt)*) => { store::Index<true> };
}

macro_rules! rel_ind {
    ($($any:tt)*) => { store::Index<false> };
}

pub(crate) use ascent::rel::rel_codegen;
pub(crate) use {rel, rel_full_ind, rel_ind, rel_ind_common};
