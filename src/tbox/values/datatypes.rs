//! From data ranges and literals to their sets of values.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::condition::Condition;
use super::literal::{self, BuiltIn};
use super::set::Set;
use super::value::Family;
use super::{Value, Values, facet};
use crate::tbox::{Axiom, Kind, Ontology, Sort, Term};

/// The datatypes of an ontology: those of the OWL 2 map, the defined ones, and foreign ones.
#[derive(Debug, Clone)]
pub(crate) struct Datatypes {
    defined: FxHashMap<Term, Values>,
    faulty: Vec<Axiom>,
    /// For a foreign datatype, the families of the literals of the properties whose range it is.
    guests: FxHashMap<Term, Vec<Family>>,
}

/// The data ranges of which `range` is made.
fn parts(ontology: &Ontology, range: Term) -> impl Iterator<Item = Term> {
    let operands = ontology.operands(range).iter().copied();
    operands.filter(|&operand| ontology.kind(operand).sort() == Sort::DataRange)
}

/// `range` and all data ranges in it, each once and after its parts.
fn subranges(ontology: &Ontology, range: Term) -> Vec<Term> {
    let (mut all, mut seen) = (vec![range], FxHashSet::default());
    let mut next = 0;
    while let Some(&range) = all.get(next) {
        all.extend(parts(ontology, range).filter(|&part| seen.insert(part)));
        next += 1;
    }
    // A term is built after its operands.
    all.sort_unstable();
    all
}

/// Intersects in pairs, so that many small sets are not copied into a large one each in turn.
fn intersection(sets: impl Iterator<Item = Values>) -> Values {
    let mut sets: Vec<_> = sets.collect();
    while sets.len() > 1 {
        let meet =
            |pair: &[Values]| pair[1..].iter().fold(pair[0].clone(), |a, b| a.intersection(b));
        sets = sets.chunks(2).map(meet).collect();
    }
    sets.pop().unwrap_or_else(Values::all)
}

fn union(sets: impl Iterator<Item = Values>) -> Values {
    intersection(sets.map(|set| set.complement())).complement()
}

impl Datatypes {
    /// Takes in the `DatatypeDefinition` axioms.
    pub fn new(ontology: &Ontology, definitions: impl Iterator<Item = Axiom>) -> Self {
        let mut this = Self {
            defined: FxHashMap::default(),
            faulty: Vec::new(),
            guests: FxHashMap::default(),
        };
        let sides = |axiom: Axiom| [0, 1].map(|side| ontology.operands(axiom)[side]);
        let (mut first, mut repeated) = (Vec::new(), Vec::new());
        for axiom in definitions {
            let [datatype, _] = sides(axiom);
            match this.defined.entry(datatype) {
                Entry::Vacant(entry) if BuiltIn::named(ontology.name(datatype)).is_none() => {
                    entry.insert(Values::meeting(Condition::Unknown(sides(axiom))));
                    first.push(axiom);
                }
                _ => repeated.push(axiom),
            }
        }

        let mut users = FxHashMap::<Term, Vec<usize>>::default();
        let mut waits = vec![0_usize; first.len()];
        for (index, &axiom) in first.iter().enumerate() {
            for part in subranges(ontology, sides(axiom)[1]) {
                if this.defined.contains_key(&part) {
                    users.entry(part).or_default().push(index);
                    waits[index] += 1;
                }
            }
        }
        let mut ready: Vec<_> = (0..first.len()).filter(|&index| waits[index] == 0).collect();
        while let Some(index) = ready.pop() {
            let [datatype, range] = sides(first[index]);
            this.defined.insert(datatype, this.values(ontology, range));
            for user in users.remove(&datatype).unwrap_or_default() {
                waits[user] -= 1;
                ready.extend((waits[user] == 0).then_some(user));
            }
        }

        repeated.retain(|&axiom| {
            let [left, right] = sides(axiom).map(|side| this.values(ontology, side));
            !(left.is_subset(&right) && right.is_subset(&left))
        });
        let cyclic = first.iter().zip(waits).filter(|&(_, waits)| waits > 0);
        this.faulty = cyclic.map(|(&axiom, _)| axiom).chain(repeated).collect();
        this.faulty.sort_unstable();
        this
    }

    /// Has models read each foreign datatype so that it takes the literals which it is the range for.
    #[must_use]
    pub fn with_guests(mut self, ontology: &Ontology) -> Self {
        let (mut hosts, mut below) = (Vec::new(), FxHashMap::<Term, Vec<Term>>::default());
        for axiom in ontology.axioms() {
            match (ontology.kind(axiom), ontology.operands(axiom)) {
                (Kind::SubDataPropertyOf, &[sub, sup]) => below.entry(sup).or_default().push(sub),
                (Kind::DataPropertyRange, &[property, range]) => {
                    let is_known = BuiltIn::named(ontology.name(range)).is_some()
                        || self.defined.contains_key(&range);
                    hosts.extend(
                        (ontology.kind(range) == Kind::Datatype && !is_known)
                            .then_some((property, range)),
                    );
                }
                _ => {}
            }
        }
        let mut ranges = FxHashMap::<Term, FxHashSet<Term>>::default();
        while let Some((property, range)) = hosts.pop() {
            if ranges.entry(property).or_default().insert(range) {
                hosts.extend(below.get(&property).into_iter().flatten().map(|&sub| (sub, range)));
            }
        }
        for term in ontology.used_terms().take_while(|_| !ranges.is_empty()) {
            if matches!(ontology.kind(term), Kind::DataHasValue | Kind::DataPropertyAssertion)
                && let [property, .., literal] = ontology.operands(term)
                && let Some(ranges) = ranges.get(property)
                && let value @ Value { is_vague: false, .. } = self.value(ontology, *literal)
            {
                let family = value.family.fallback().unwrap_or(value.family);
                for &range in ranges {
                    let guests = self.guests.entry(range).or_default();
                    guests.extend((!guests.contains(&family)).then_some(family));
                }
            }
        }
        self
    }

    /// The definitions that are not used: those that rest on a cycle, and those that may conflict
    /// with an earlier one or with the OWL 2 map.
    pub fn faulty(&self) -> &[Axiom] {
        &self.faulty
    }

    /// The values of a data range or a literal.
    pub fn values(&self, ontology: &Ontology, term: Term) -> Values {
        if ontology.kind(term).sort() == Sort::Literal {
            return Values::of(self.value(ontology, term));
        }
        let ranges = subranges(ontology, term);
        // A set is dropped after its last use, or deep nesting would take quadratic memory.
        let uses =
            ranges.iter().flat_map(|&range| parts(ontology, range).map(move |it| (it, range)));
        let last_user: FxHashMap<_, _> = uses.collect();
        let mut known = FxHashMap::<Term, Values>::default();
        for range in ranges {
            let sets = parts(ontology, range).map(|part| known[&part].clone());
            let values = match ontology.kind(range) {
                Kind::Datatype => self.datatype(ontology, range),
                Kind::DataIntersectionOf => intersection(sets),
                Kind::DataUnionOf => union(sets),
                Kind::DataComplementOf => intersection(sets).complement(),
                Kind::DataOneOf => self.one_of(ontology, range),
                Kind::DatatypeRestriction => self.restriction(ontology, range, intersection(sets)),
                kind => unreachable!("{kind} is no data range"),
            };
            for part in parts(ontology, range).filter(|part| last_user[part] == range) {
                known.remove(&part);
            }
            known.insert(range, values);
        }
        known[&term].clone()
    }

    fn datatype(&self, ontology: &Ontology, datatype: Term) -> Values {
        let built_in = BuiltIn::named(ontology.name(datatype)).map(|it| Values::exactly(it.set()));
        let known = built_in.or_else(|| self.defined.get(&datatype).cloned());
        let guests = || self.guests.get(&datatype).cloned().unwrap_or_default();
        known.unwrap_or_else(|| Values::meeting(Condition::Foreign(datatype, guests())))
    }

    fn one_of(&self, ontology: &Ontology, range: Term) -> Values {
        let values = ontology.operands(range).iter().map(|&literal| self.value(ontology, literal));
        let (vague, exact): (Vec<_>, Vec<_>) = values.partition(|value| value.is_vague);
        union(vague.into_iter().map(Values::of).chain([Values::exactly(Set::listing(exact))]))
    }

    fn restriction(&self, ontology: &Ontology, range: Term, base: Values) -> Values {
        let operands = ontology.operands(range);
        let facets = operands[1..].iter().map(|&facet| {
            let [iri, bound] = [0, 1].map(|side| ontology.operands(facet)[side]);
            facet::meeting(ontology.name(iri), &self.value(ontology, bound), &base)
                .unwrap_or_else(|| Values::meeting(Condition::Unknown([operands[0], facet])))
        });
        facets.fold(base.clone(), |values, facet| values.intersection(&facet))
    }

    pub fn value(&self, ontology: &Ontology, literal: Term) -> Value {
        let &[form, suffix] = ontology.operands(literal) else {
            return literal::string(ontology.name(literal));
        };
        let (form, name) = (ontology.name(form), ontology.name(suffix));
        let value = match BuiltIn::named(name) {
            _ if ontology.kind(suffix) == Kind::Language => literal::tagged(form, name),
            Some(built_in) => built_in.value(form),
            // A defined datatype has no lexical forms.
            None if self.defined.contains_key(&suffix) => None,
            None => Some(literal::foreign(suffix, form)),
        };
        value.unwrap_or_else(|| literal::ill_typed(literal))
    }
}
