//! All that follows about the named individuals, one individual at a time.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::individuals::Realization;
use super::probes;
use super::values::{Extent, Network};
use crate::tbox::Arrow;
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
pub struct Facts {
    subjects: std::vec::IntoIter<Term>,
    /// The facts of the last subject that are yet to come.
    current: std::vec::IntoIter<Fact>,
    /// Unless only values are listed.
    realization: Option<Arc<Realization>>,
    network: Arc<Network>,
    extents: Vec<Arc<Extent>>,
    /// The places in `extents` of the properties whose pairs are edges, by arrow, and of the others.
    direct: FxHashMap<Arrow, usize>,
    indirect: Vec<usize>,
    /// For the arrow of an edge, the places of the first kind that it implies.
    implied: FxHashMap<Arrow, Vec<usize>>,
    left_out: Assertions,
    is_complete: bool,
    is_consistent: bool,
}

impl std::fmt::Debug for Facts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Facts").field("is_complete", &self.is_complete).finish_non_exhaustive()
    }
}

#[derive(Default)]
struct Assertions {
    facts: FxHashSet<Fact>,
    /// The `SameIndividual` axioms of each individual.
    same: FxHashMap<Term, Vec<Axiom>>,
}

impl Assertions {
    fn new(ontology: &Ontology) -> Self {
        let mut all = Self::default();
        for axiom in ontology.axioms() {
            match (ontology.kind(axiom), ontology.operands(axiom)) {
                (Kind::ClassAssertion, &[class, one]) => {
                    all.facts.extend(class.as_class().map(|class| Fact::Type(one, class)));
                }
                (
                    Kind::ObjectPropertyAssertion | Kind::DataPropertyAssertion,
                    &[property, one, value],
                ) => {
                    all.facts.insert(match *ontology.operands(property) {
                        [named] => Fact::Value(value, named, one),
                        _ => Fact::Value(one, property, value),
                    });
                }
                (Kind::SameIndividual, members) => {
                    members.iter().for_each(|&one| all.same.entry(one).or_default().push(axiom));
                }
                _ => {}
            }
        }
        all
    }

    fn contains(&self, fact: &Fact) -> bool {
        let axioms = |one| self.same.get(one).into_iter().flatten();
        match fact {
            Fact::Same(one, other) => axioms(one).any(|axiom| axioms(other).any(|it| it == axiom)),
            _ => self.facts.contains(fact),
        }
    }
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

    fn about(&mut self, one: Term) -> Vec<Fact> {
        let (network, mut facts, mut places) = (&self.network, Vec::new(), self.indirect.clone());
        if let Some(all) = &self.realization {
            let row = all.place(one).into_iter().flat_map(|place| all.table.row(place));
            let others = row.map(|column| all.columns[column]).filter(|&term| term != one);
            facts.extend(
                others
                    .map(|it| it.as_class().map_or(Fact::Same(one, it), |it| Fact::Type(one, it))),
            );
        }
        for (arrow, _) in network.graph.runs(network.nodes[&one]) {
            places.extend(&*self.implied.entry(arrow).or_insert_with(|| {
                let above = network.roles.above([arrow].into_iter());
                above.iter().filter_map(|sup| self.direct.get(sup).copied()).collect()
            }));
        }
        places.sort_unstable();
        places.dedup();
        for extent in places.into_iter().map(|place| &self.extents[place]) {
            let values = network.values(extent, one).into_iter();
            facts.extend(values.map(|value| Fact::Value(one, extent.property, value)));
        }
        facts.retain(|fact| !self.left_out.contains(fact));
        facts
    }
}

impl Iterator for Facts {
    type Item = Fact;

    fn next(&mut self) -> Option<Fact> {
        loop {
            if let Some(fact) = self.current.next() {
                return Some(fact);
            }
            let subject = self.subjects.next()?;
            self.current = self.about(subject).into_iter();
        }
    }
}

impl Reasoner {
    /// The types, property values and equalities of the named individuals, without `owl:Thing`, the
    /// top properties, and that each is the same as itself. All reasoning is done within this
    /// call. The iterator only searches a graph, so the facts are never all in memory.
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
        let (network, all) = (Arc::clone(self.network(monitor)?), self.realized(monitor)?);
        let is_consistent = all.table.is_consistent;
        let extents = self.extents(if is_consistent { &properties } else { &[] }, monitor)?;
        let (direct, indirect): (Vec<usize>, _) =
            (0..extents.len()).partition(|&it| extents[it].is_direct(&network.roles));
        let direct =
            direct.into_iter().filter_map(|place| Some((extents[place].arrow?, place))).collect();
        let mut subjects = if is_consistent { all.individuals.clone() } else { Vec::new() };
        let bytes = |one: Term| ontology.name(one).bytes().chain(*b">");
        subjects.sort_unstable_by(|&one, &other| bytes(one).cmp(bytes(other)));
        let realization = filter.properties.is_empty().then(|| Arc::clone(all));
        let is_complete = !is_consistent
            || extents.iter().all(|extent| extent.open.is_empty())
                && realization.iter().all(|all| all.table.are_all_settled(|_| true));
        monitor.limits.check()?;
        Ok(Facts {
            subjects: subjects.into_iter(),
            current: Vec::new().into_iter(),
            left_out: if filter.only_new {
                Assertions::new(ontology)
            } else {
                Assertions::default()
            },
            implied: FxHashMap::default(),
            realization,
            network,
            extents,
            direct,
            indirect,
            is_complete,
            is_consistent,
        })
    }
}
