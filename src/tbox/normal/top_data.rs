//! `owl:topDataProperty` leads from everything to every value, so a restriction on it is ⊤ or ⊥.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Normalizer;
use super::form::Form;
use crate::tbox::{Class, Kind, Ontology, Term};

impl Ontology {
    pub(super) fn top_data(&self) -> Option<Term> {
        self.find(Kind::DataProperty, "http://www.w3.org/2002/07/owl#topDataProperty")
    }
}

impl Normalizer {
    /// A concept or an axiom that means the same, without the uses of the property that are decided.
    pub(super) fn without_top_data(&self, ontology: &Ontology, term: Term) -> Term {
        use Kind::{
            DataAllValuesFrom, DataPropertyDomain, DataPropertyRange, FunctionalDataProperty,
            NegativeDataPropertyAssertion, SubClassOf,
        };
        let top = if self.built_in.finished_letters == 0 {
            self.built_in.top_data
        } else {
            ontology.top_data()
        };
        let Some(top) = top else { return term };
        let everywhere = |concept| ontology.compound(SubClassOf, &[Class::THING.0, concept]);
        let term = match (ontology.kind(term), ontology.operands(term)) {
            (_, operands) if operands.first() != Some(&top) => term,
            (DataPropertyDomain, &[_, domain]) => everywhere(domain),
            (DataPropertyRange, both) => everywhere(ontology.compound(DataAllValuesFrom, both)),
            (FunctionalDataProperty | NegativeDataPropertyAssertion, _) => {
                everywhere(Class::NOTHING.0)
            }
            _ => term,
        };
        let (mut open, mut seen, mut constants) =
            (vec![term], FxHashSet::default(), FxHashMap::default());
        while let Some(part) = open.pop() {
            let operands = ontology.operands(part);
            if operands.contains(&top)
                && let Some(holds) = self.holds_of_all(ontology, part)
            {
                constants.insert(part, if holds { Class::THING.0 } else { Class::NOTHING.0 });
            }
            open.extend(operands.iter().filter(|&&operand| seen.insert(operand)));
        }
        if constants.is_empty() { term } else { ontology.copy(ontology, term, &mut constants) }
    }

    fn holds_of_all(&self, ontology: &Ontology, restriction: Term) -> Option<bool> {
        let has_at_least = |count: u64, range: Term| {
            let values = self.datatypes().values(ontology, range);
            let has_fewer = values.at_most().is_some_and(|most| most < count);
            (has_fewer || values.at_least() >= count).then_some(!has_fewer)
        };
        match ontology.form(restriction) {
            Form::All(_, range) => has_at_least(1, ontology.negation(range)).map(|has| !has),
            Form::AtLeast(count, _, range) => has_at_least(count, range),
            Form::AtMost(count, _, range) => {
                has_at_least(count.checked_add(1)?, range).map(|has| !has)
            }
            Form::Exactly(count, _, range) => {
                Some(has_at_least(count, range)? && !has_at_least(count.checked_add(1)?, range)?)
            }
            _ => None,
        }
    }
}
