//! Reads the names and expressions of one question.

use std::cell::RefCell;

use fl0::owl::QueryParser;
use fl0::{Concept, Error, Kind, Ontology, Result, Term};
use rustc_hash::FxHashSet;

const OWL: &str = "http://www.w3.org/2002/07/owl#";

/// Accepts only names that some axiom has, and keeps the warnings.
///
/// The ontology also knows the names of earlier questions and of removed axioms. A typing error
/// must not turn into a class because it was made before.
#[derive(Clone, Copy)]
pub struct Parser<'a, 'names> {
    pub lenient: &'a QueryParser<'names>,
    pub ontology: &'a Ontology,
    pub warnings: &'a RefCell<Vec<String>>,
}

impl Parser<'_, '_> {
    pub fn concept(&self, text: &str) -> Result<Concept> {
        let concept = self.any_concept(text)?;
        self.known(concept.into()).map(|_| concept)
    }

    /// As [`concept`](Self::concept), but also with names that no axiom has.
    pub fn any_concept(&self, text: &str) -> Result<Concept> {
        let (concept, warnings) = self.lenient.concept_with_warnings(text)?;
        self.warnings.borrow_mut().extend(warnings);
        Ok(concept)
    }

    pub fn property(&self, text: &str) -> Result<Term> {
        self.name(self.lenient.property(text)?)
    }

    pub fn individual(&self, text: &str) -> Result<Term> {
        self.name(self.lenient.individual(text)?)
    }

    /// A class, or else an individual or a property.
    pub fn entity(&self, name: &str) -> Result<Term> {
        let other = || self.individual(name).or_else(|_| self.property(name));
        self.concept(name).map(Into::into).or_else(|error| other().or(Err(error)))
    }

    fn name(&self, term: Term) -> Result<Term> {
        self.warnings.borrow_mut().extend(self.lenient.retirement(term));
        self.known(term)
    }

    fn known(&self, root: Term) -> Result<Term> {
        let (mut stack, mut seen) = (vec![root], FxHashSet::default());
        while let Some(term) = stack.pop() {
            if self.ontology.mentions(term) || !seen.insert(term) {
                continue;
            }
            let noun = match self.ontology.kind(term) {
                Kind::Class => "class",
                Kind::ObjectProperty | Kind::DataProperty => "property",
                Kind::NamedIndividual => "individual",
                _ => {
                    stack.extend(self.ontology.operands(term));
                    continue;
                }
            };
            let iri = self.ontology.name(term);
            if !iri.starts_with(OWL) {
                return Err(Error::Invalid(format!("there is no {noun} <{iri}>")));
            }
        }
        Ok(root)
    }
}
