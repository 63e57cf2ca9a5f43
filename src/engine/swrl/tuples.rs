//! The relations of the joins, each indexed by both of its columns.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Fact;
use crate::tbox::Name;

/// An individual that speaks for its group, a known data value, or an unknown one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Id(u32);

impl Id {
    /// What a variable holds before it is bound.
    pub const FREE: Self = Self(u32::MAX);
    const VALUES: u32 = 2 << 30;
    const UNKNOWNS: u32 = 3 << 30;

    pub fn of(individual: Name) -> Self {
        assert!(individual.0 < Self::VALUES, "more than 2^31 names");
        Self(individual.0)
    }

    pub fn of_value(place: usize) -> Self {
        assert!(place < 1 << 30, "more than 2^30 values");
        Self(Self::VALUES + place as u32)
    }

    pub fn of_unknown(place: usize) -> Self {
        Self(Self::UNKNOWNS + place as u32)
    }

    pub fn individual(self) -> Option<Name> {
        (self.0 < Self::VALUES).then_some(Name(self.0))
    }

    pub fn value(self) -> Option<usize> {
        (Self::VALUES..Self::UNKNOWNS).contains(&self.0).then(|| (self.0 - Self::VALUES) as usize)
    }

    pub fn is_unknown(self) -> bool {
        self.0 >= Self::UNKNOWNS && self != Self::FREE
    }
}

/// The number of a relation, and a pair in it. A set has its members twice.
pub(super) type Tuple = (u32, [Id; 2]);

/// Why a tuple holds.
#[derive(Debug, Clone)]
pub(super) enum Reason {
    Facts(SmallVec<[Fact; 1]>),
    /// The steps of a path.
    Tuples(SmallVec<[Tuple; 2]>),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Relation {
    /// The pairs that have had their turn, and for each column the partners of a member.
    pub pairs: Vec<[Id; 2]>,
    partners: [FxHashMap<Id, SmallVec<[Id; 4]>>; 2],
    /// Also those that wait for it.
    known: FxHashSet<[Id; 2]>,
}

impl Relation {
    pub fn partners(&self, column: usize, member: Id) -> &[Id] {
        self.partners[column].get(&member).map_or(&[], SmallVec::as_slice)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Tuples {
    pub relations: Vec<Relation>,
    /// Kept only if bodies are wanted.
    reasons: Option<FxHashMap<Tuple, Reason>>,
    /// Those that are known and have not been handed to the joins.
    pub new: Vec<Tuple>,
    pub count: usize,
}

impl Tuples {
    pub fn new(relations: usize, with_reasons: bool) -> Self {
        let relations = vec![Relation::default(); relations];
        Self { relations, reasons: with_reasons.then(FxHashMap::default), ..Self::default() }
    }

    pub fn has_reasons(&self) -> bool {
        self.reasons.is_some()
    }

    pub fn contains(&self, (relation, pair): Tuple) -> bool {
        self.relations[relation as usize].known.contains(&pair)
    }

    pub fn add(&mut self, tuple: Tuple, reason: impl FnOnce() -> Reason) {
        if self.relations[tuple.0 as usize].known.insert(tuple.1) {
            self.new.push(tuple);
            self.count += 1;
            if let Some(reasons) = &mut self.reasons {
                reasons.insert(tuple, reason());
            }
        }
    }

    /// Lets the joins find a tuple. A set is only ever scanned or asked for a member.
    pub fn index(&mut self, (relation, pair): Tuple, is_set: bool) {
        let relation = &mut self.relations[relation as usize];
        relation.pairs.push(pair);
        for column in (0..2).filter(|_| !is_set) {
            relation.partners[column].entry(pair[column]).or_default().push(pair[1 - column]);
        }
    }

    /// Takes out the pairs with unknown values, which were the last to be indexed.
    pub fn drop_unknowns(&mut self) {
        for Relation { pairs, partners, known } in &mut self.relations {
            while let Some(pair) = pairs.pop_if(|pair| pair[1].is_unknown()) {
                known.remove(&pair);
                partners[0].get_mut(&pair[0]).map(SmallVec::pop);
                partners[1].remove(&pair[1]);
                self.count -= 1;
            }
        }
    }

    /// All facts that these tuples rest on, each once.
    pub fn facts(&self, tuples: impl Iterator<Item = Tuple>) -> Vec<Fact> {
        let Some(reasons) = &self.reasons else { return Vec::new() };
        let (mut open, mut facts): (Vec<Tuple>, _) = (tuples.collect(), Vec::new());
        let (mut seen, mut listed) = (FxHashSet::default(), FxHashSet::default());
        while let Some(tuple) = open.pop() {
            match &reasons[&tuple] {
                _ if !seen.insert(tuple) => {}
                Reason::Facts(all) => {
                    facts.extend(all.iter().filter(|&fact| listed.insert(fact)).cloned());
                }
                Reason::Tuples(steps) => open.extend(steps),
            }
        }
        facts
    }

    pub fn bytes(&self) -> usize {
        self.count * 72 + self.reasons.as_ref().map_or(0, |all| all.len() * 96)
    }
}
