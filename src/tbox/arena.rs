//! The store of terms: a bumpalo arena in which each distinct term exists once.
//!
//! It only grows, and reading takes no lock, so one thread can build a query while others reason.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bumpalo_herd::{Herd, Member};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::shape::Shape;
use super::{Class, Kind, Term};
use crate::table::spread;

/// A term as it is stored.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub kind: Kind,
    pub shape: Shape,
    /// The number of constructors on the longest path to a leaf.
    pub depth: u32,
    body: Body<'a>,
}

#[derive(Debug, Clone, Copy, PartialEq, Hash)]
enum Body<'a> {
    Text(&'a str),
    Operands(&'a [Term]),
}

impl<'a> Entry<'a> {
    /// Whether this axiom needs no rewriting.
    pub fn is_plain_axiom(self) -> bool {
        self.kind == Kind::Declaration || self.shape.has(Shape::FL)
    }

    pub fn text(self) -> Option<&'a str> {
        match self.body {
            Body::Text(text) => Some(text),
            Body::Operands(_) => None,
        }
    }

    pub fn operands(self) -> &'a [Term] {
        match self.body {
            Body::Text(_) => &[],
            Body::Operands(operands) => operands,
        }
    }
}

struct Writer<'a> {
    bump: Member<'a>,
    /// Each term beside its hash, so that growing the table does not touch the terms.
    table: HashTable<(u32, Term)>,
    bytes: usize,
}

struct Terms<'a> {
    classes: boxcar::Vec<&'a str>,
    others: boxcar::Vec<Entry<'a>>,
}

struct Store<'a> {
    terms: Terms<'a>,
    writer: Mutex<Writer<'a>>,
}

impl<'a> Store<'a> {
    fn lock(&self) -> MutexGuard<'_, Writer<'a>> {
        // A term enters the table last, so a panic cannot leave half of one.
        self.writer.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn hash(kind: Kind, body: Body<'_>) -> u32 {
    let hash = FxBuildHasher.hash_one((kind as u8, body));
    (hash ^ (hash >> 32)) as u32
}

impl<'a> Terms<'a> {
    #[inline]
    fn entry(&self, term: Term) -> Option<Entry<'a>> {
        if term.as_class().is_none() {
            return self.others.get(term.index()).copied();
        }
        self.classes.get(term.index()).map(|name| Entry {
            kind: Kind::Class,
            shape: Shape::ALL,
            depth: 0,
            body: Body::Text(name),
        })
    }

    fn find(&self, writer: &Writer<'a>, hash: u32, kind: Kind, body: Body<'_>) -> Option<Term> {
        let same = |entry: Entry<'_>| entry.kind == kind && entry.body == body;
        let matches = |&(h, term): &(u32, Term)| h == hash && self.entry(term).is_some_and(same);
        writer.table.find(spread(hash), matches).map(|hit| hit.1)
    }

    fn intern(&self, writer: &mut Writer<'a>, kind: Kind, body: Body<'_>) -> Term {
        let hash = hash(kind, body);
        if let Some(term) = self.find(writer, hash, kind, body) {
            return term;
        }
        let (shape, depth, body, size) = match body {
            Body::Text(text) => {
                let body = Body::Text(writer.bump.alloc_str(text));
                (Shape::of_leaf(kind, text), 0, body, text.len())
            }
            Body::Operands(operands) => {
                let mut depth = 0;
                let shapes = operands.iter().map(|&operand| {
                    let entry = self.entry(operand).expect(FOREIGN);
                    depth = depth.max(entry.depth);
                    entry.shape
                });
                let shape = Shape::of_compound(kind, shapes);
                let body = Body::Operands(writer.bump.alloc_slice_copy(operands));
                (shape, depth + 1, body, size_of_val(operands))
            }
        };
        let term = match (kind, body) {
            (Kind::Class, Body::Text(name)) => Class::from_index(self.classes.push(name)).0,
            _ => Term::other(self.others.push(Entry { kind, shape, depth, body })),
        };
        writer.bytes += size + size_of::<Entry<'_>>() + 32;
        writer.table.insert_unique(spread(hash), (hash, term), |hit| spread(hit.0));
        term
    }
}

const FOREIGN: &str = "the id was made by another ontology";

self_cell::self_cell! {
    struct Cell {
        owner: Herd,
        #[not_covariant]
        dependent: Store,
    }
}

/// All terms of one ontology. It does not check the grammar.
pub(super) struct Arena(Cell);

impl Arena {
    pub fn new() -> Self {
        let arena = Self(Cell::new(Herd::new(), |herd| Store {
            terms: Terms { classes: boxcar::Vec::new(), others: boxcar::Vec::new() },
            writer: Mutex::new(Writer { bump: herd.get(), table: HashTable::new(), bytes: 0 }),
        }));
        arena.leaf(Kind::Class, "http://www.w3.org/2002/07/owl#Thing");
        arena.leaf(Kind::Class, "http://www.w3.org/2002/07/owl#Nothing");
        arena
    }

    #[inline]
    pub fn get(&self, term: Term) -> Option<Entry<'_>> {
        self.0.with_dependent(|_, store| store.terms.entry(term))
    }

    #[inline]
    pub fn entry(&self, term: Term) -> Entry<'_> {
        self.get(term).expect(FOREIGN)
    }

    /// The number of classes, and of other terms.
    pub fn counts(&self) -> [usize; 2] {
        self.0.with_dependent(|_, store| [store.terms.classes.count(), store.terms.others.count()])
    }

    #[cfg(feature = "owl")]
    pub fn bytes(&self) -> usize {
        self.0.with_dependent(|_, store| store.lock().bytes)
    }

    pub fn find_leaf(&self, kind: Kind, text: &str) -> Option<Term> {
        let body = Body::Text(text);
        self.0.with_dependent(|_, store| {
            store.terms.find(&store.lock(), hash(kind, body), kind, body)
        })
    }

    pub fn leaf(&self, kind: Kind, text: &str) -> Term {
        self.intern(kind, Body::Text(text))
    }

    pub fn compound(&self, kind: Kind, operands: &[Term]) -> Term {
        self.intern(kind, Body::Operands(operands))
    }

    /// The leaf with this text, or else the term with these operands, made without the lock.
    /// Unlocking waits for each pending write to memory, which costs a sixth of a load.
    #[cfg(feature = "owl")]
    #[inline]
    pub fn intern_mut(&mut self, kind: Kind, text: Option<&str>, operands: &[Term]) -> Term {
        let body = text.map_or(Body::Operands(operands), Body::Text);
        self.0.with_dependent_mut(|_, Store { terms, writer }| {
            terms.intern(writer.get_mut().unwrap_or_else(PoisonError::into_inner), kind, body)
        })
    }

    fn intern(&self, kind: Kind, body: Body<'_>) -> Term {
        self.0.with_dependent(|_, store| store.terms.intern(&mut store.lock(), kind, body))
    }

    /// Makes `count` new leaves with consecutive ids, named `prefix` and a number.
    pub fn fresh(&self, kind: Kind, prefix: &str, count: usize) -> Vec<Term> {
        self.0.with_dependent(|_, store| {
            let mut writer = store.lock();
            let mut number = match kind {
                Kind::Class => store.terms.classes.count(),
                _ => store.terms.others.count(),
            };
            let mut made = Vec::new();
            while made.len() < count {
                let known = writer.table.len();
                let term =
                    store.terms.intern(&mut writer, kind, Body::Text(&format!("{prefix}{number}")));
                if writer.table.len() > known {
                    made.push(term);
                }
                number += 1;
            }
            made
        })
    }
}
