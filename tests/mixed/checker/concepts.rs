//! The truth of a concept at each element, and at the rest.

use fl0::{Class, Kind, Term};

use super::data::POOL;
use super::relation::Relation;
use super::{Structure, Truth};

impl Structure<'_> {
    fn at_each(&self, truth: impl Fn(usize) -> Truth) -> Vec<Truth> {
        (0..=self.rest()).map(truth).collect()
    }

    pub(super) fn union(&self, concepts: &[Term]) -> Vec<Truth> {
        let parts: Vec<_> = concepts.iter().map(|&concept| self.concept(concept)).collect();
        self.at_each(|it| parts.iter().map(|part| part[it]).max().unwrap_or(Truth::False))
    }

    /// Whether each successor that a property can have is in a concept or a data range, or is an
    /// individual or a literal's value.
    pub(super) fn filler(&self, property: Term, filler: Term) -> Vec<Truth> {
        match self.ontology.kind(property) {
            Kind::DataProperty => self.range(filler).into_iter().map(Truth::from).collect(),
            _ => self.concept(filler),
        }
    }

    pub(super) fn any_filler(&self) -> Vec<Truth> {
        vec![Truth::True; POOL.len().max(self.rest() + 1)]
    }

    /// Whether each element has `count` successors in `filler`, or more.
    pub(super) fn at_least(
        &self,
        count: usize,
        pairs: &Relation,
        filler: &[Truth],
        is_data: bool,
    ) -> Vec<Truth> {
        self.at_each(|source| {
            let (mut sure, mut possible) = (0, 0);
            for (target, is_linked) in pairs.successors(source) {
                let truth = is_linked.min(filler[target]);
                let is_many = !is_data && target == self.rest();
                sure += usize::from(truth == Truth::True);
                possible += usize::from(truth != Truth::False) * if is_many { count } else { 1 };
            }
            if sure >= count { Truth::True } else { Truth::Open.min((possible >= count).into()) }
        })
    }

    pub(super) fn concept(&self, term: Term) -> Vec<Truth> {
        use Kind::*;
        let (kind, operands) = (self.ontology.kind(term), self.ontology.operands(term));
        let not = |truths: Vec<Truth>| truths.into_iter().map(|truth| !truth).collect::<Vec<_>>();
        let filler = || self.filler(operands[operands.len() - 2], operands[operands.len() - 1]);
        let at_least = |count, filler: Vec<Truth>| {
            let property = operands[operands.len() - 2];
            let is_data = self.ontology.kind(property) == DataProperty;
            self.at_least(count, &self.relation(property), &filler, is_data)
        };
        let number = || self.ontology.name(operands[0]).parse::<usize>().unwrap();
        match kind {
            Kind::Class => self.class(term.as_class().unwrap()),
            NamedIndividual | AnonymousIndividual => {
                self.at_each(|it| (it == self.individuals[&term]).into())
            }
            ObjectUnionOf | ObjectOneOf => self.union(operands),
            ObjectIntersectionOf => {
                let parts: Vec<_> = operands.iter().map(|&part| self.concept(part)).collect();
                self.at_each(|it| parts.iter().map(|part| part[it]).min().unwrap_or(Truth::True))
            }
            ObjectComplementOf => not(self.concept(operands[0])),
            ObjectHasSelf => {
                let pairs = self.relation(operands[0]);
                self.at_each(|it| if it == self.rest() { Truth::Open } else { pairs.holds(it, it) })
            }
            ObjectSomeValuesFrom | ObjectHasValue | DataSomeValuesFrom | DataHasValue => {
                at_least(1, filler())
            }
            ObjectAllValuesFrom | DataAllValuesFrom => not(at_least(1, not(filler()))),
            ObjectMinCardinality | DataMinCardinality => at_least(number(), filler()),
            ObjectMaxCardinality | DataMaxCardinality => not(at_least(number() + 1, filler())),
            ObjectExactCardinality | DataExactCardinality => {
                let [enough, too_many] = [0, 1].map(|more| at_least(number() + more, filler()));
                self.at_each(|it| enough[it].min(!too_many[it]))
            }
            _ => panic!("{kind} is no concept of OWL 2"),
        }
    }

    fn class(&self, class: Class) -> Vec<Truth> {
        let told = |index: usize| match self.shown.elements.get(index) {
            _ if [Class::THING, Class::NOTHING].contains(&class) => (class == Class::THING).into(),
            Some(element) => element.classes.contains(&class).into(),
            None => Truth::Open,
        };
        self.defined.get(&class).cloned().unwrap_or_else(|| self.at_each(told))
    }
}
