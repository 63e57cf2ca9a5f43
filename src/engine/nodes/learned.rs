//! The rules and names that one forest adds to its program.
//!
//! Think of each witness as a function that picks a neighbour for each element. Every name here
//! then stands for a set of elements in any model, so a node may always be asked to choose between
//! a name and its negation.

use rustc_hash::FxHashMap;

use crate::engine::Query;
use crate::tbox::{Arrow, Name, Origin, Value, Witness};

/// One of the children that a witness asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot {
    pub witness: Name,
    pub copy: u8,
}

impl Slot {
    /// The node itself, where it has a loop.
    pub const OWN: Self = Self { witness: Name::TOP, copy: 0 };
    /// The `copy` that stands for all children of a witness that has too many to tell apart.
    pub const BULK: u8 = u8::MAX;

    pub fn is_bulk(self) -> bool {
        self.copy == Self::BULK
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Notion {
    Not(Name),
    /// The child has this name.
    At(Slot, Name),
    /// The two children are one. The smaller slot comes first.
    Same(Slot, Slot),
    /// The second, a child of the first, is the node itself.
    Back(Slot, Slot),
    /// The node has an edge to this nominal, which has the edge back.
    Edge(Arrow, Name),
    /// The node is this one of the few neighbours that a limit allows a nominal, if that has the
    /// limit. So it is a nominal too, though one that need not exist.
    Neighbour {
        nominal: Name,
        limit: Name,
        number: u8,
    },
    Value(Value),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Learned {
    subs: FxHashMap<Name, Vec<Name>>,
    sub_count: usize,
    negations: FxHashMap<Name, Name>,
    /// The number of names before the first notion.
    base: usize,
    notions: Vec<Notion>,
    names: FxHashMap<Notion, Name>,
}

impl Learned {
    pub fn new(query: &Query<'_>) -> Self {
        Self { base: query.name_count(), ..Self::default() }
    }

    /// Whether the program had this name when the forest was made. A later one can be a notion here.
    #[inline]
    pub fn knows(&self, name: Name) -> bool {
        name.index() < self.base
    }

    pub fn name_count(&self) -> usize {
        self.base + self.notions.len()
    }

    #[inline]
    pub fn subs(&self, name: Name) -> &[Name] {
        self.subs.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn sub_count(&self) -> usize {
        self.sub_count
    }

    /// Adds rules that are sorted by their premises.
    pub fn add_subs(&mut self, rules: &[(Name, Name)]) {
        for group in rules.chunk_by(|one, other| one.0 == other.0) {
            self.subs.entry(group[0].0).or_default().extend(group.iter().map(|rule| rule.1));
        }
        self.sub_count += rules.len();
    }

    /// The negation of a name, if a node can have it.
    #[inline]
    pub fn negation(&self, name: Name) -> Option<Name> {
        self.negations.get(&name).copied()
    }

    pub fn negate(&mut self, name: Name) -> Name {
        if let Some(negation) = self.negation(name) {
            return negation;
        }
        let notion = match self.notion(name) {
            // The nesting is no deeper than the search has gone, one level at a time.
            Some(&Notion::At(slot, inner)) if !slot.is_bulk() => {
                Notion::At(slot, self.negate(inner))
            }
            _ => Notion::Not(name),
        };
        let negation = self.name(notion);
        self.negations.extend([(name, negation), (negation, name)]);
        negation
    }

    pub fn name(&mut self, notion: Notion) -> Name {
        let next = Name(u32::try_from(self.name_count()).expect("more than 2^32 names"));
        *self.names.entry(notion).or_insert_with_key(|notion| {
            self.notions.push(notion.clone());
            next
        })
    }

    #[inline]
    pub fn notion(&self, name: Name) -> Option<&Notion> {
        self.notions.get(name.index().checked_sub(self.base)?)
    }

    #[inline]
    pub fn witness(&self, query: &Query<'_>, name: Name) -> Option<Witness> {
        match (query.origin(name), self.notion(name)) {
            (Origin::Witness(place), _) => Some(query.meanings().witnesses[place as usize]),
            (_, Some(&Notion::Edge(arrow, filler))) => {
                Some(Witness { arrow, count: 1, filler, last: arrow, is_mutual: true, axiom: None })
            }
            _ => None,
        }
    }

    /// Whether at most one element has this name.
    pub fn is_nominal(&self, query: &Query<'_>, name: Name) -> bool {
        matches!(query.origin(name), Origin::Individual(_))
            || matches!(self.notion(name), Some(Notion::Neighbour { .. }))
    }

    /// Whether only data values have this name.
    pub fn is_range(&self, query: &Query<'_>, name: Name) -> bool {
        matches!(query.origin(name), Origin::Range(_))
            || matches!(self.notion(name), Some(Notion::Value(_)))
    }

    pub fn bytes(&self) -> usize {
        let notions = self.notions.len() * (2 * size_of::<Notion>() + 32);
        notions + self.subs.len() * 64 + self.sub_count * 6
    }
}
