//! All that follows about the named individuals, one individual at a time.

use super::probes;
use crate::{Axiom, Class, Control, Kind, Ontology, Reasoner, Result, Term};

/// Something that holds of a named individual.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fact {
    /// The individual is in the class.
    Type(Term, Class),
    /// The individual, an object or data property, and a named individual or a literal.
    Value(Term, Term, Term),
    /// The individual is the same as another.
    Same(Term, Term),
}

impl Fact {
    /// The individual that it is about.
    pub fn subject(self) -> Term {
        let (Self::Type(subject, _) | Self::Value(subject, ..) | Self::Same(subject, _)) = self;
        subject
    }

    /// The assertion that says it, built in the ontology that it is from.
    pub fn to_axiom(self, ontology: &Ontology) -> Axiom {
        Axiom(match self {
            Self::Type(subject, class) => {
                ontology.compound(Kind::ClassAssertion, &[class.0, subject])
            }
            Self::Value(subject, property, value) if probes::is_data(ontology, property) => {
                ontology.compound(Kind::DataPropertyAssertion, &[property, subject, value])
            }
            Self::Value(subject, property, value) => {
                ontology.compound(Kind::ObjectPropertyAssertion, &[property, subject, value])
            }
            Self::Same(one, other) => ontology.compound(Kind::SameIndividual, &[one, other]),
        })
    }
}

/// Which facts [`Reasoner::facts`] lists. By default it is all of them.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct FactFilter {
    properties: Vec<Term>,
    only_new: bool,
}

impl FactFilter {
    /// All facts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps the values of this named object or data property. Once one is given, types, equalities
    /// and the values of other properties are left out.
    #[must_use]
    pub fn property(mut self, property: impl Into<Term>) -> Self {
        self.properties.push(property.into());
        self
    }

    /// Whether to leave out what an axiom asserts as it stands.
    #[must_use]
    pub fn only_new(mut self, only_new: bool) -> Self {
        self.only_new = only_new;
        self
    }
}

/// An iterator over facts, each once. It does not borrow its reasoner, and edits do not change it.
///
/// The facts of an individual come together, and the individuals in the order in which N-Triples
/// sort: bytewise by `<IRI>`.
#[derive(Debug)]
pub struct Facts {
    all: std::vec::IntoIter<Fact>,
    is_complete: bool,
    is_consistent: bool,
}

impl Facts {
    /// Whether it is proved that no fact is missing.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// False if the ontology was found to be inconsistent. Everything follows then, and nothing is
    /// listed.
    pub fn is_consistent(&self) -> bool {
        self.is_consistent
    }
}

impl Iterator for Facts {
    type Item = Fact;

    fn next(&mut self) -> Option<Fact> {
        self.all.next()
    }
}

impl Reasoner {
    /// The types, property values and equalities of the named individuals, without `owl:Thing`, the
    /// top properties, and that each is the same as itself. All reasoning is done within this call.
    pub fn facts(&self, filter: &FactFilter, control: &Control) -> Result<Facts> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let is_property = |kind| matches!(kind, Kind::ObjectProperty | Kind::DataProperty);
        let check = |&property: &Term| self.expect(property, "a named property", is_property);
        let mut properties = filter.properties.iter().map(check).collect::<Result<Vec<_>>>()?;
        if properties.is_empty() {
            properties.extend(ontology.used_terms().filter(|&t| is_property(ontology.kind(t))));
        }
        properties.retain(|&property| !probes::is_top(ontology, property));
        properties.sort_unstable();
        properties.dedup();
        let is_consistent = self.classified(monitor)?.taxonomy.is_consistent();
        let mut individuals: Vec<Term> = ontology.individuals().filter(|_| is_consistent).collect();
        individuals.sort_by_cached_key(|&one| format!("{}>", ontology.name(one)));
        let (mut all, mut is_complete) = (Vec::new(), true);
        for one in individuals {
            let mut take = |found: crate::Found, fact: &dyn Fn(Term) -> Option<Fact>| {
                is_complete &= found.is_complete();
                all.extend(found.terms().iter().filter_map(|&term| fact(term)));
            };
            if filter.properties.is_empty() {
                let named = |term: Term| term.as_class().filter(|&class| class != Class::THING);
                take(self.types(one, false, monitor)?, &|t| Some(Fact::Type(one, named(t)?)));
                let same = |other| (other != one).then_some(Fact::Same(one, other));
                take(self.same_individuals(one, monitor)?, &same);
            }
            for &property in &properties {
                let found = self.find_values(one, property, monitor)?;
                take(found, &|value| Some(Fact::Value(one, property, value)));
            }
        }
        all.retain(|fact| !(filter.only_new && ontology.contains(fact.to_axiom(ontology))));
        Ok(Facts { all: all.into_iter(), is_complete, is_consistent })
    }
}
