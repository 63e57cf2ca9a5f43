//! The relation `gains` as ascent sees it: a custom data structure (BYODS) in front of a [`Store`].
//!
//! ascent keeps three versions of a relation. Here *new* is the store's agenda, *delta* is the one
//! name whose turn it is, and *total* is all that the store has. A derived set is a view that is
//! evaluated straight into the agenda, so a tuple is a few words and allocates nothing.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use ascent::internal::{
    RelFullIndexRead, RelFullIndexWrite, RelIndexMerge, RelIndexRead, RelIndexWrite, ToRelIndex,
};

use crate::tbox::{Arrow, Letter, Name};

/// Where the rules keep what they derive.
pub(crate) trait Store {
    /// The next name that has new nodes. Those are the *gain* until the next call.
    fn next_gain(&mut self) -> Option<Name>;

    /// Whether the gain can have a neighbour on this arrow that [`View::Holders`] would find.
    fn has_holders(&self, arrow: Arrow) -> bool;

    /// Offers `name` the nodes that `view` makes of the gain.
    fn offer(&mut self, view: View, name: Name);
}

/// How a rule derives a set of nodes from the gain.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum View {
    Gained,
    Meet(Name),
    Children(Letter),
    Parents(Letter),
    Holders(Arrow),
}

/// The set of nodes that a name has just gained, or one that is derived from it.
pub(crate) struct Nodes<'a, S> {
    store: &'a RefCell<S>,
    /// With none, it is the request for another step.
    view: Option<View>,
}

impl<S> Clone for Nodes<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Nodes<'_, S> {}

impl<S> Nodes<'_, S> {
    /// Those that have `name` too.
    pub fn meet(self, name: Name) -> Self {
        Self { view: Some(View::Meet(name)), ..self }
    }

    pub fn children(self, letter: Letter) -> Self {
        Self { view: Some(View::Children(letter)), ..self }
    }

    pub fn parents(self, letter: Letter) -> Self {
        Self { view: Some(View::Parents(letter)), ..self }
    }

    /// The nodes that are neighbours on `arrow` of a witness that one of these blocks.
    pub fn holders(self, arrow: Arrow) -> Self {
        Self { view: Some(View::Holders(arrow)), ..self }
    }

    /// No nodes, but a request for another step.
    pub fn next(self) -> Self {
        Self { view: None, ..self }
    }
}

// ascent asks these of every column. This store never compares or hashes a tuple.
impl<S> PartialEq for Nodes<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        self.view == other.view
    }
}

impl<S> Eq for Nodes<'_, S> {}

impl<S> Hash for Nodes<'_, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.view.hash(state);
    }
}

type Tuple<'a, S> = (Name, Nodes<'a, S>);

/// What ascent takes for the relation's list of tuples. It holds only the first gain.
pub(crate) struct Start<'a, S>(Option<Tuple<'a, S>>);

impl<S> Default for Start<'_, S> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'a, S: Store> Start<'a, S> {
    pub fn of(store: &'a RefCell<S>) -> Self {
        let name = store.borrow_mut().next_gain();
        Self(name.map(|name| (name, Nodes { store, view: Some(View::Gained) })))
    }

    pub fn iter(&self) -> std::option::Iter<'_, Tuple<'a, S>> {
        self.0.iter()
    }

    pub fn len(&self) -> usize {
        self.iter().len()
    }

    pub fn push(&mut self, _: Tuple<'a, S>) {}
}

/// One of ascent's three versions of the relation. Only *delta* is ever read.
pub(crate) struct Version<'a, S>(Option<Tuple<'a, S>>);

impl<S> Default for Version<'_, S> {
    fn default() -> Self {
        Self(None)
    }
}

impl<S: Store> RelIndexMerge for Version<'_, S> {
    fn move_index_contents(_: &mut Self, _: &mut Self) {}

    #[inline]
    fn merge_delta_to_total_new_to_delta(_: &mut Self, delta: &mut Self, _: &mut Self) {
        delta.0 =
            delta.0.and_then(|(_, nodes)| Some((nodes.store.borrow_mut().next_gain()?, nodes)));
    }
}

/// Stands for both indexes that ascent asks for: by no column, and by all.
#[derive(Default)]
pub(crate) struct Index<const FULL: bool>;

pub(crate) struct Reader<'v, 'a, S>(&'v Version<'a, S>);

pub(crate) struct Writer<'v, 'a, S, const FULL: bool>(&'v mut Version<'a, S>);

impl<'a, S: Store + 'a, const FULL: bool> ToRelIndex<Version<'a, S>> for Index<FULL> {
    type RelIndex<'v>
        = Reader<'v, 'a, S>
    where
        'a: 'v;
    type RelIndexWrite<'v>
        = Writer<'v, 'a, S, FULL>
    where
        'a: 'v;

    fn to_rel_index<'v>(&'v self, version: &'v Version<'a, S>) -> Reader<'v, 'a, S> {
        Reader(version)
    }

    fn to_rel_index_write<'v>(
        &'v mut self,
        version: &'v mut Version<'a, S>,
    ) -> Writer<'v, 'a, S, FULL> {
        Writer(version)
    }
}

impl<'v, 'a: 'v, S> RelIndexRead<'v> for Reader<'_, 'a, S> {
    type Key = ();
    type Value = &'v Tuple<'a, S>;
    type IteratorType = std::option::Iter<'v, Tuple<'a, S>>;

    fn index_get(&'v self, (): &()) -> Option<Self::IteratorType> {
        Some(self.0.0.iter())
    }

    fn len_estimate(&self) -> usize {
        1
    }
}

impl<'a, S: Store> RelFullIndexRead<'_> for Reader<'_, 'a, S> {
    type Key = Tuple<'a, S>;

    /// Known nodes are subtracted when a name has its turn, once for all that it was offered.
    fn contains_key(&self, _: &Tuple<'a, S>) -> bool {
        false
    }
}

impl<'a, S: Store> RelFullIndexWrite for Writer<'_, 'a, S, true> {
    type Key = Tuple<'a, S>;
    type Value = ();

    #[inline(always)]
    fn insert_if_not_present(&mut self, &(name, nodes): &Tuple<'a, S>, (): ()) -> bool {
        let Some(view) = nodes.view else { return true };
        nodes.store.borrow_mut().offer(view, name);
        false
    }
}

impl<'a, S: Store> RelIndexWrite for Writer<'_, 'a, S, true> {
    type Key = Tuple<'a, S>;
    type Value = ();

    /// ascent calls this only for the tuple in [`Start`].
    fn index_insert(&mut self, first: Tuple<'a, S>, (): ()) {
        self.0.0 = Some(first);
    }
}

impl<'a, S: Store> RelIndexWrite for Writer<'_, 'a, S, false> {
    type Key = ();
    type Value = Tuple<'a, S>;

    fn index_insert(&mut self, (): (), _: Tuple<'a, S>) {}
}

impl<S, const FULL: bool> RelIndexMerge for Writer<'_, '_, S, FULL> {
    fn move_index_contents(_: &mut Self, _: &mut Self) {}

    fn merge_delta_to_total_new_to_delta(_: &mut Self, _: &mut Self, _: &mut Self) {}
}

macro_rules! rel {
    ($name:ident, ($key:ty, Nodes<$a:lifetime, $s:ty> $(,)?), $($rest:tt)*) => { relation::Start<$a, $s> };
}

macro_rules! rel_ind_common {
    ($name:ident, ($key:ty, Nodes<$a:lifetime, $s:ty> $(,)?), $($rest:tt)*) => { relation::Version<$a, $s> };
}

macro_rules! rel_full_ind {
    ($($any:tt)*) => { relation::Index<true> };
}

macro_rules! rel_ind {
    ($($any:tt)*) => { relation::Index<false> };
}

pub(crate) use ascent::rel::rel_codegen;
pub(crate) use {rel, rel_full_ind, rel_ind, rel_ind_common};
