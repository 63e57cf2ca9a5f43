//! Data ranges over a pool of values, and the choice of a value for each data element.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use fl0::{Kind, Term};

use super::Structure;
use crate::peers::local_name;

#[derive(Debug, Clone, PartialEq)]
pub enum Datum {
    /// A number of owl:real. Those in the pool are exact as doubles.
    Real(f64),
    Float(f64),
    Boolean(bool),
    /// With its language tag, or an empty one.
    Text(String, &'static str),
    /// A value of no datatype that is known here.
    Other(u32),
}

/// It has the generator's literals, and many values of each infinite set that its ranges make.
pub static POOL: LazyLock<Vec<Datum>> = LazyLock::new(|| {
    let mut pool = vec![Datum::Boolean(false), Datum::Boolean(true)];
    pool.extend((-16..0).chain(5..21).map(|number| Datum::Real(number.into())));
    pool.extend((-15..80).map(|sixteenths| Datum::Real(f64::from(sixteenths) / 16.0)));
    pool.extend((0..16).flat_map(|number| [Datum::Float(number.into()), Datum::Other(number)]));
    pool.push(Datum::Text(String::new(), ""));
    for letter in 'a'..='p' {
        pool.extend(["", "a", "aa"].map(|start| Datum::Text(format!("{start}{letter}"), "")));
        pool.push(Datum::Text(letter.into(), "en"));
    }
    pool
});

impl Structure<'_> {
    fn local_name(&self, term: Term) -> &str {
        local_name(self.ontology.name(term))
    }

    /// The place in the pool of a literal's value.
    pub(super) fn place(&self, literal: Term) -> usize {
        let (form, suffix) = match *self.ontology.operands(literal) {
            [form, suffix] => (self.ontology.name(form), self.local_name(suffix)),
            _ => (self.ontology.name(literal), "string"),
        };
        let datum = match suffix {
            "integer" | "int" | "decimal" => form.parse().ok().map(Datum::Real),
            "float" => form.parse().ok().map(Datum::Float),
            "boolean" => form.parse().ok().map(Datum::Boolean),
            "string" => Some(Datum::Text(form.into(), "")),
            "en" => Some(Datum::Text(form.into(), "en")),
            _ => None,
        };
        let place = POOL.iter().position(|it| Some(it) == datum.as_ref());
        place.unwrap_or_else(|| panic!("{form:?} of {suffix} is not in the pool"))
    }

    /// For each value of the pool, whether it is in a data range or is a literal's.
    pub(super) fn range(&self, range: Term) -> Vec<bool> {
        let operands = self.ontology.operands(range);
        let each = |test: &dyn Fn(usize) -> bool| (0..POOL.len()).map(test).collect();
        let parts = || operands.iter().map(|&part| self.range(part)).collect::<Vec<_>>();
        match self.ontology.kind(range) {
            Kind::DataComplementOf => self.range(operands[0]).iter().map(|it| !it).collect(),
            Kind::DataIntersectionOf | Kind::DatatypeRestriction => {
                let parts = parts();
                each(&|place| parts.iter().all(|part| part[place]))
            }
            Kind::DataUnionOf | Kind::DataOneOf => {
                let parts = parts();
                each(&|place| parts.iter().any(|part| part[place]))
            }
            Kind::FacetRestriction => {
                let bound = &POOL[self.place(operands[1])];
                each(&|place| meets(&POOL[place], self.local_name(operands[0]), bound))
            }
            Kind::Datatype => match self.axioms(Kind::DatatypeDefinition).find(|it| it[0] == range)
            {
                Some(definition) => self.range(definition[1]),
                None => each(&|place| is_of(&POOL[place], self.local_name(range))),
            },
            _ => {
                let own = self.place(range);
                each(&|place| place == own)
            }
        }
    }

    /// Picks values and gives the data properties their edges. Two values of one element differ
    /// if they can and it could matter; an axiom that needs more will be found false.
    pub(super) fn link_values(&mut self) -> Result<(), String> {
        let elements = &self.shown.elements;
        let mut known = BTreeMap::new();
        let mut choice = Choice { picked: vec![None; elements.len()], ..Choice::default() };
        for (index, element) in elements.iter().enumerate() {
            let mut places: Vec<_> = (0..POOL.len()).filter(|_| element.is_value).collect();
            for &(range, is_inside) in &element.ranges {
                let members = known.entry(range).or_insert_with(|| self.range(range));
                places.retain(|&place| members[place] == is_inside);
            }
            if element.is_value && places.is_empty() {
                return Err(format!("no value fits the ranges of {index}"));
            }
            choice.candidates.push(places);
        }

        // Keys compare the values of individuals, so these have the first choice of unused ones.
        let mut parents: Vec<_> = elements.iter().collect();
        parents.sort_by_key(|parent| parent.individuals.is_empty());
        let mut uses = vec![0; POOL.len()];
        for parent in parents {
            let edges = parent.edges.iter().filter(|edge| elements[edge.target].is_value);
            let edges: Vec<_> =
                edges.map(|it| (it.target, self.super_properties(it.property))).collect();
            choice.apart.clear();
            for (one, ones) in &edges {
                let rivals =
                    edges.iter().filter(|(other, others)| one != other && self.meet(ones, others));
                choice.apart.extend(rivals.map(|(other, _)| (*one, *other)));
            }
            let mut values: Vec<_> =
                edges.iter().map(|it| it.0).filter(|&it| choice.picked[it].is_none()).collect();
            values.sort_by_key(|&value| (choice.candidates[value].len(), value));
            values.dedup();
            values.iter().for_each(|&value| choice.candidates[value].sort_by_key(|&it| uses[it]));
            if !choice.pick_apart(&values) {
                values.iter().for_each(|&value| choice.pick_best(value));
            }
            values
                .iter()
                .flat_map(|&value| choice.picked[value])
                .for_each(|place| uses[place] += 1);
        }
        self.add_edges(Kind::DataProperty, |target| choice.picked[target].unwrap());
        self.close();
        Ok(())
    }

    fn super_properties(&self, property: Term) -> BTreeSet<Term> {
        let (mut found, mut stack) = (BTreeSet::new(), vec![property]);
        while let Some(next) = stack.pop() {
            if found.insert(next) {
                stack.extend(
                    self.axioms(Kind::SubDataPropertyOf).filter(|it| it[0] == next).map(|it| it[1]),
                );
                stack.extend(
                    self.axioms(Kind::EquivalentDataProperties)
                        .filter(|it| it.contains(&next))
                        .flatten(),
                );
            }
        }
        found
    }

    /// Whether two sets of data properties share one, or have two disjoint ones.
    fn meet(&self, ones: &BTreeSet<Term>, others: &BTreeSet<Term>) -> bool {
        let has_both =
            |list: &[Term]| [ones, others].iter().all(|set| list.iter().any(|it| set.contains(it)));
        !ones.is_disjoint(others) || self.axioms(Kind::DisjointDataProperties).any(has_both)
    }
}

/// The search for the places in the pool of the data elements.
#[derive(Default)]
struct Choice {
    candidates: Vec<Vec<usize>>,
    picked: Vec<Option<usize>>,
    /// The pairs of elements that should differ.
    apart: Vec<(usize, usize)>,
}

impl Choice {
    fn clashes(&self, value: usize, place: usize) -> usize {
        self.apart.iter().filter(|it| it.0 == value && self.picked[it.1] == Some(place)).count()
    }

    fn pick_apart(&mut self, values: &[usize]) -> bool {
        let Some((&value, later)) = values.split_first() else { return true };
        // If so many do not do, the fault is not with this value.
        let free = self.candidates[value].iter().filter(|&&place| self.clashes(value, place) == 0);
        for place in free.take(values.len()).copied().collect::<Vec<_>>() {
            self.picked[value] = Some(place);
            if self.pick_apart(later) {
                return true;
            }
        }
        self.picked[value] = None;
        false
    }

    fn pick_best(&mut self, value: usize) {
        let candidates = self.candidates[value].iter().copied();
        self.picked[value] = candidates.min_by_key(|&place| self.clashes(value, place));
    }
}

fn is_of(datum: &Datum, datatype: &str) -> bool {
    match datatype {
        "Literal" => true,
        "decimal" => matches!(datum, Datum::Real(_)),
        "integer" => matches!(datum, Datum::Real(it) if it.fract() == 0.0),
        "nonNegativeInteger" => matches!(datum, Datum::Real(it) if it.fract() == 0.0 && *it >= 0.0),
        "float" => matches!(datum, Datum::Float(_)),
        "boolean" => matches!(datum, Datum::Boolean(_)),
        "string" => matches!(datum, Datum::Text(_, "")),
        "PlainLiteral" => matches!(datum, Datum::Text(..)),
        _ => panic!("the pool does not suit the datatype {datatype}"),
    }
}

fn meets(datum: &Datum, facet: &str, bound: &Datum) -> bool {
    let (size, bound) = match (datum, bound) {
        (Datum::Real(number), Datum::Real(bound)) => (*number, *bound),
        (Datum::Text(text, _), Datum::Real(bound)) => (text.len() as f64, *bound),
        (_, Datum::Real(_)) => return false,
        _ => panic!("the pool does not suit the bound {bound:?}"),
    };
    match facet {
        "minInclusive" | "minLength" => size >= bound,
        "maxInclusive" | "maxLength" => size <= bound,
        "minExclusive" => size > bound,
        "maxExclusive" => size < bound,
        "length" => size == bound,
        _ => panic!("the pool does not suit the facet {facet}"),
    }
}
