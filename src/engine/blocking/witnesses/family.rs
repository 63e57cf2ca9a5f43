//! The witnesses of one node, each with what the node pushes to it.

use std::sync::LazyLock;

use smallvec::{SmallVec, smallvec};

use crate::engine::{Query, Tree};
use crate::table::block;
use crate::tbox::{Arrow, Axiom, Doubt, Name, Origin};

/// A list that grows, and of which a first part has been dealt with.
#[derive(Debug, Clone, Default)]
pub(super) struct Log<T> {
    pub items: Vec<T>,
    done: u32,
}

impl<T> Log<T> {
    /// Counts all items as dealt with. Returns the place of the first that was not.
    pub fn catch_up(&mut self) -> usize {
        std::mem::replace(&mut self.done, self.items.len() as u32) as usize
    }

    pub fn rewind(&mut self) {
        self.done = 0;
    }
}

/// The fillers, the ranges and the wanted pushes of a child.
#[derive(Debug, Clone, Default)]
pub(super) struct Seed {
    /// The first `given` are sorted, and the blocker has them. The rest are news, and can repeat.
    names: SmallVec<[Name; 4]>,
    given: u32,
}

impl Seed {
    pub fn names(&self) -> &[Name] {
        &self.names
    }

    pub fn add(&mut self, name: Name) {
        if self.names[..self.given as usize].binary_search(&name).is_err() {
            self.names.push(name);
        }
    }

    /// Counts all names as given. Returns those that were not.
    pub fn take_news(&mut self) -> Vec<Name> {
        let mut news = self.names[self.given as usize..].to_vec();
        if !news.is_empty() {
            news.sort_unstable();
            news.dedup();
            self.names.sort();
            self.names.dedup();
            self.given = self.names.len() as u32;
        }
        news
    }
}

/// How far a child has kept up with its family and its blocker.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Progress {
    /// How many of its arrows have had the family's pushes, and how many hold the blocker.
    pub pushed: u32,
    pub held: u32,
    /// How many marks the blocker had when it was last looked at.
    pub marks: u32,
    /// How often it has changed its blocker.
    pub moves: u32,
}

/// A neighbour that stands for one or more witnesses, or several such neighbours that are all alike.
#[derive(Debug, Clone)]
pub(crate) struct Child {
    /// ⊤ comes first if the child is the node itself.
    pub witnesses: SmallVec<[Name; 4]>,
    pub arrows: SmallVec<[Arrow; 4]>,
    pub count: u32,
    pub blocker: Tree,
    /// Whether it matters which other neighbours it is the same as.
    pub is_watched: bool,
    pub(super) seed: Seed,
    pub(super) progress: Progress,
}

impl Child {
    /// A child that its blocker serves so far, as that has `filler`.
    pub(super) fn new([witness, filler]: [Name; 2], arrow: Arrow, blocker: Tree) -> Self {
        Self {
            witnesses: smallvec![witness],
            arrows: smallvec![arrow],
            count: 1,
            blocker,
            is_watched: true,
            seed: Seed { names: smallvec![filler], given: 1 },
            progress: Progress::default(),
        }
    }

    pub fn is_own(&self) -> bool {
        self.witness() == Name::TOP
    }

    /// The witness whose wants it has.
    pub fn witness(&self) -> Name {
        self.witnesses[0]
    }

    pub(super) fn widen(&mut self, arrow: Arrow) -> bool {
        let is_new = !self.arrows.contains(&arrow);
        self.arrows.extend(is_new.then_some(arrow));
        is_new
    }
}

/// The witnesses of a node that have no children.
#[derive(Debug, Clone, Default)]
pub(super) struct Childless {
    /// First the `covered` ones, which others serve, and then those that their plain blockers serve.
    pub names: Vec<Name>,
    pub covered: u32,
}

impl Childless {
    pub fn idle(&self) -> &[Name] {
        &self.names[self.covered as usize..]
    }
}

/// What counts for a node's neighbours, when they tell which of theirs are the same.
#[derive(Debug, Clone, Default)]
pub(super) struct Identity {
    /// The nominals that the node is, or the name of the one value that it is.
    pub names: SmallVec<[Name; 4]>,
    pub limits: SmallVec<[Name; 4]>,
    /// The number of those names and of the node's names that a limit counts.
    pub marks: u32,
    /// For a data value: the number of values that it can be without a further name.
    pub spare_values: Option<u64>,
    /// The nodes that have it block a watched child.
    pub watchers: SmallVec<[Tree; 4]>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Family {
    /// The node's noted names, which for a nominal are all.
    pub(super) label: Log<Name>,
    pub(super) pushes: Log<(Arrow, Name)>,
    pub(super) childless: Childless,
    pub children: Vec<Child>,
    pub(super) identity: Identity,
    /// Why the node may be no part of a model as it stands, so that a search has to decide.
    pub doubt: Option<Doubt>,
    /// Its memory when it was last tended.
    pub(super) bytes: usize,
}

impl Family {
    pub(super) fn empty() -> &'static Self {
        static EMPTY: LazyLock<Family> = LazyLock::new(Family::default);
        &EMPTY
    }

    pub(super) fn measure(&self) -> usize {
        let spilled = |len: usize| if len > 4 { len * 6 + 16 } else { 0 };
        let seeds = self.children.iter().map(|child| spilled(child.seed.names.len()));
        let lists = block(&self.label.items) + block(&self.pushes.items) + block(&self.children);
        lists
            + block(&self.childless.names)
            + spilled(self.identity.watchers.len())
            + seeds.sum::<usize>()
    }

    /// The nominals that the node is. Of those that are known to be the same, one stands for all.
    pub fn nominals(&self) -> &[Name] {
        if self.is_value() { &[] } else { &self.identity.names }
    }

    pub(super) fn is_nominal(&self) -> bool {
        !self.nominals().is_empty()
    }

    pub(super) fn is_value(&self) -> bool {
        self.identity.spare_values.is_some()
    }

    /// An axiom that gives the node a witness.
    pub fn blame(&self, query: &Query<'_>) -> Option<Axiom> {
        self.label.items.iter().rev().find_map(|&name| match query.origin(name) {
            Origin::Witness(place) => query.meanings().witnesses[place as usize].axiom,
            _ => None,
        })
    }

    /// The place of the child that is the node itself on `arrow`, which is made if there is none.
    pub(super) fn own(&mut self, tree: Tree, arrow: Arrow) -> usize {
        let place = self.children.iter().position(Child::is_own).unwrap_or_else(|| {
            self.children.push(Child::new([Name::TOP; 2], arrow, tree));
            self.children.len() - 1
        });
        self.children[place].widen(arrow);
        place
    }
}
