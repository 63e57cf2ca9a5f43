//! Whether a key follows: two fresh named individuals that share it cannot differ.

use crate::control::Monitor;
use crate::reasoner::questions::inquiry::Verdict;
use crate::reasoner::services::probes;
use crate::{Axiom, Cause, Class, Doubt, Kind, Logic, Reasoner, Result, Term};

/// Values to try as the shared one, beside some that the ontology mentions.
const SAMPLES: [(&str, &str); 9] = [
    ("key", "string"),
    ("77", "integer"),
    ("-77", "integer"),
    ("true", "boolean"),
    ("7.5", "double"),
    ("7.5", "float"),
    ("2000-01-01T00:00:00Z", "dateTime"),
    ("urn:key", "anyURI"),
    ("77", "hexBinary"),
];
const MOST_MENTIONED: usize = 64;

impl Reasoner {
    /// OWL cannot say that two individuals share a data value without naming it. So a key with data
    /// properties is refuted with sample values, and proved from a told key or with no shared value.
    pub(super) fn has_key(&self, key: Axiom, monitor: &Monitor<'_>) -> Result<Verdict> {
        let ontology = &self.ontology;
        let (&class, properties) = ontology.operands(key).split_first().expect("a key has a class");
        let named = |purpose: &str| probes::fresh(ontology, Kind::NamedIndividual, purpose);
        let twins = [named("one"), named("other")];
        let excludes = |values: &[Term]| {
            let edges = properties.iter().zip(values).map(|(&p, &v)| probes::some(ontology, p, v));
            let facts = edges.chain([class]).flat_map(|concept| {
                twins.map(|twin| ontology.compound(Kind::ClassAssertion, &[concept, twin]))
            });
            let differ = ontology.compound(Kind::DifferentIndividuals, &twins);
            self.excludes(&facts.chain([differ]).map(Axiom).collect::<Vec<_>>(), monitor)
        };
        let is_data = |property: &Term| probes::is_data(ontology, *property);
        let any_value = |property: &Term| match is_data(property) {
            true => probes::anything(ontology, *property),
            false => named(&format!("value {}", property.id())),
        };
        let mut values: Vec<Term> = properties.iter().map(any_value).collect();
        let verdict = excludes(&values)?;
        if verdict == Ok(true) || !properties.iter().any(is_data) {
            return Ok(verdict);
        } else if self.has_told_key(class, properties, monitor)? {
            return Ok(Ok(true));
        }
        let (samples, program) = (self.samples(monitor)?, self.program_and(&[], monitor)?);
        for (value, &property) in values.iter_mut().zip(properties).filter(|one| is_data(one.1)) {
            let test = |&sample: &Term| {
                let edge = probes::some(ontology, property, sample);
                (probes::both(ontology, class, edge), Class::NOTHING.0)
            };
            let tests: Vec<_> = samples.iter().map(test).collect();
            let verdicts = self.judge(&program, &tests, monitor)?;
            *value = samples[verdicts.iter().position(|one| *one == Ok(false)).unwrap_or(0)];
        }
        Ok(match excludes(&values)? {
            Ok(true) => Err(Doubt::new(Cause::Key, key)),
            verdict => verdict,
        })
    }

    /// Whether a superclass has a key of which each property is above one of `properties`.
    fn has_told_key(
        &self,
        class: Term,
        properties: &[Term],
        monitor: &Monitor<'_>,
    ) -> Result<bool> {
        let ontology = &self.ontology;
        let holds = |kind, sub, sup| -> Result<bool> {
            Ok(self.follow(&[Axiom(ontology.compound(kind, &[sub, sup]))], monitor)? == Ok(true))
        };
        let kind = |property| match probes::is_data(ontology, property) {
            true => Kind::SubDataPropertyOf,
            false => Kind::SubObjectPropertyOf,
        };
        let is_key = |key: &Axiom| ontology.kind(*key) == Kind::HasKey;
        for key in ontology.axioms().filter(is_key).filter(|_| self.options.logic == Logic::Owl) {
            let told = ontology.operands(key);
            let mut fits = holds(Kind::SubClassOf, class, told[0])?;
            for &sup in &told[1..] {
                let mut is_met = properties.contains(&sup);
                for &sub in properties.iter().filter(|&&sub| fits && kind(sub) == kind(sup)) {
                    is_met = is_met || holds(kind(sup), sub, sup)?;
                }
                fits &= is_met;
            }
            if fits {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn samples(&self, monitor: &Monitor<'_>) -> Result<Vec<Term>> {
        let ontology = &self.ontology;
        let literal = |(text, datatype): (&str, &str)| {
            let datatype = format!("http://www.w3.org/2001/XMLSchema#{datatype}");
            let parts =
                [ontology.leaf(Kind::Literal, text)?, ontology.leaf(Kind::Datatype, &datatype)?];
            ontology.term(Kind::TypedLiteral, &parts)
        };
        let mentioned = self.literals(monitor)?.iter().take(MOST_MENTIONED);
        SAMPLES.into_iter().map(literal).chain(mentioned.map(|value| Ok(value[0]))).collect()
    }
}
