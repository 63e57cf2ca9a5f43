//! The rules and names that one forest adds to its program.

use rustc_hash::FxHashMap;

use crate::engine::Query;
use crate::tbox::{Arrow, Name, Origin, Value, Witness};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Notion {
    /// The node has an edge to this value, or to this nominal, which has the edge back.
    Edge(Arrow, Name),
    Value(Value),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Learned {
    subs: FxHashMap<Name, Vec<Name>>,
    sub_count: usize,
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
