//! Concepts and axioms of FL⊥, as plain trees. They stay small, so recursion is safe here.

use std::collections::BTreeSet;

/// A concept name: `A` is 0, `Z` is 25, `A1` is 26.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub u32);

/// A role name: `r` is 0, `z` is 8, `r1` is 9.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Role(pub u32);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Concept {
    Top,
    Bottom,
    Name(Name),
    And(Vec<Concept>),
    All(Role, Box<Concept>),
}

impl Concept {
    /// `∀path.filler`.
    pub fn all(path: &[Role], filler: Self) -> Self {
        path.iter().rev().fold(filler, |inner, &role| Self::All(role, Box::new(inner)))
    }
}

impl From<Name> for Concept {
    fn from(name: Name) -> Self {
        Self::Name(name)
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axiom {
    Sub(Concept, Concept),
    Equivalent(Vec<Concept>),
    Disjoint(Vec<Concept>),
    Range(Role, Concept),
    Declare(Name),
}

impl Axiom {
    /// The GCIs that this axiom abbreviates. They mention all of its names and roles.
    pub fn gcis(&self) -> Vec<(Concept, Concept)> {
        let pairs = |all: &[Concept], gci: fn(Concept, Concept) -> (Concept, Concept)| {
            let mut gcis = Vec::new();
            for (i, first) in all.iter().enumerate() {
                gcis.push((first.clone(), Concept::Top));
                let others = all.iter().enumerate().filter(|&(j, _)| j != i);
                gcis.extend(others.map(|(_, second)| gci(first.clone(), second.clone())));
            }
            gcis
        };
        match self {
            Self::Sub(sub, sup) => vec![(sub.clone(), sup.clone())],
            Self::Equivalent(all) => pairs(all, |c, d| (c, d)),
            Self::Disjoint(all) => pairs(all, |c, d| (Concept::And(vec![c, d]), Concept::Bottom)),
            Self::Range(role, range) => vec![(Concept::Top, Concept::all(&[*role], range.clone()))],
            Self::Declare(name) => vec![(Concept::Name(*name), Concept::Top)],
        }
    }
}

/// The names and roles that occur somewhere.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Signature {
    pub names: BTreeSet<Name>,
    pub roles: BTreeSet<Role>,
}

impl Signature {
    pub fn of(tbox: &[Axiom]) -> Self {
        let mut signature = Self::default();
        for (sub, sup) in tbox.iter().flat_map(Axiom::gcis) {
            signature.add(&sub);
            signature.add(&sup);
        }
        signature
    }

    pub fn add(&mut self, concept: &Concept) {
        match concept {
            Concept::Top | Concept::Bottom => {}
            Concept::Name(name) => {
                self.names.insert(*name);
            }
            Concept::And(conjuncts) => conjuncts.iter().for_each(|conjunct| self.add(conjunct)),
            Concept::All(role, filler) => {
                self.roles.insert(*role);
                self.add(filler);
            }
        }
    }
}

/// The input of a property: a TBox and subsumptions to ask about.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Case {
    pub tbox: Vec<Axiom>,
    pub queries: Vec<(Concept, Concept)>,
    /// For the property's own random choices. Shrinking leaves it alone.
    pub seed: u64,
}
