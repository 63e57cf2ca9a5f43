//! Warnings of the mistakes that show only when all documents have been read.

use super::origin::Origin;
use super::sink::Sink;
use crate::tbox::Spot;
use crate::{Axiom, Kind, Ontology, Term};

impl Sink {
    pub fn warn_of_mistakes(&mut self) {
        let (mut properties, mut has_data) = (Vec::new(), false);
        for term in self.ontology.used_terms() {
            match self.ontology.kind(term) {
                Kind::ObjectProperty | Kind::DataProperty => properties.push(term),
                Kind::TypedLiteral | Kind::DatatypeDefinition => has_data = true,
                _ => {}
            }
        }
        self.warn_of_two_kinds(properties);
        if has_data {
            self.warn_of_meaningless();
        }
    }

    fn warn_of_meaningless(&mut self) {
        let ontology = &self.ontology;
        let mut aside = ontology.set_aside();
        aside.sort_by_key(|&axiom| ontology.places.spot(axiom));
        let describe = |&axiom: &Axiom| {
            let part = ontology.meaningless_part(axiom)?;
            let why = match *ontology.operands(part) {
                [form, datatype] => {
                    let (form, datatype) = (ontology.name(form), ontology.name(datatype));
                    format!("\"{form:.200}\" is no value of <{datatype:.200}>")
                }
                _ => format!("<{:.200}> is built in and cannot be defined", ontology.name(part)),
            };
            Some(located(
                ontology,
                Some(axiom),
                &format!("{why}, so this {} is set aside", ontology.kind(axiom)),
            ))
        };
        let warnings =
            Self::first_few(aside.iter().filter_map(describe), aside.len(), "axioms are set aside");
        self.warnings.extend(warnings);
    }

    /// OWL 2 DL lets a property be of one kind only.
    fn warn_of_two_kinds(&mut self, properties: Vec<Term>) {
        let ontology = &self.ontology;
        let mut found = Vec::new();
        for term in properties {
            let (kind, iri) = (ontology.kind(term), || ontology.name(term));
            let is_role = || {
                ontology
                    .find(Kind::ObjectProperty, iri())
                    .is_some_and(|role| ontology.mentions(role))
            };
            let kinds = match kind {
                Kind::DataProperty if is_role() => "an object and a data",
                _ if !self.annotation_properties.contains(iri()) => continue,
                Kind::DataProperty => "a data and an annotation",
                _ => "an object and an annotation",
            };
            found.push((term, kinds));
        }
        let describe = |&(term, kinds): &(Term, &str)| {
            let axiom = ontology.axioms().find(|&axiom| ontology.operands(axiom).contains(&term));
            let iri = ontology.name(term);
            let why = format!(
                "<{iri:.200}> is both {kinds} property; each use is read as one of them, so keep one kind"
            );
            located(ontology, axiom, &why)
        };
        let warnings =
            Self::first_few(found.iter().map(describe), found.len(), "properties are of two kinds");
        self.warnings.extend(warnings);
    }
}

/// A warning with the place of an axiom, or else with the main file.
fn located(ontology: &Ontology, axiom: Option<Axiom>, why: &str) -> String {
    let spot = axiom.map_or(Spot { file: 1, line: 0 }, |axiom| ontology.places.spot(axiom));
    let file = ontology.places.at(spot).map_or("", |place| place.file());
    Origin(file.into()).syntax(spot.line(), why).to_string()
}
