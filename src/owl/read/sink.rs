//! What every reader writes to. Choices that must not depend on the syntax are made here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::Origin;
use super::vocabulary::{LITERAL, PLAIN_LITERAL, STRING};
use crate::control::Monitor;
use crate::{Axiom, Kind, Ontology, Result, Term};

/// What one document says about itself.
#[derive(Debug, Default)]
pub struct Header {
    pub iri: Option<String>,
    pub version: Option<String>,
    pub prefixes: Vec<(String, String)>,
    pub imports: Vec<String>,
    /// The anonymous individuals, whose ids have a meaning in this document only.
    anonymous: FxHashMap<Box<str>, Term>,
}

impl Header {
    pub fn add_prefix(&mut self, name: &str, iri: &str) {
        self.prefixes.push((name.into(), iri.into()));
    }
}

/// The ontology that is being built from a document and its imports.
pub struct Sink {
    pub ontology: Ontology,
    pub warnings: Vec<String>,
    /// The header of the document that is being read.
    pub header: Header,
    /// How many documents have been opened.
    pub documents: usize,
    pub max_entity_expansion: u64,
    /// Only a declaration tells these from other properties in RDF.
    pub annotation_properties: FxHashSet<Box<str>>,
    unparsed: usize,
    /// Labels of IRIs that were no class when they were met: the IRI, the text, and whether it is foreign.
    early_labels: Vec<(Box<str>, Box<str>, bool)>,
    /// The names whose label is in another language than English.
    foreign_labels: FxHashSet<Term>,
    label_bytes: usize,
}

impl Sink {
    pub fn new(max_depth: u32, max_entity_expansion: u64) -> Self {
        let mut ontology = Ontology::new();
        ontology.set_max_depth(max_depth);
        Self {
            ontology,
            warnings: Vec::new(),
            header: Header::default(),
            documents: 0,
            max_entity_expansion,
            annotation_properties: FxHashSet::default(),
            unparsed: 0,
            early_labels: Vec::new(),
            foreign_labels: FxHashSet::default(),
            label_bytes: 0,
        }
    }

    /// Fails if the call must stop. `extra` is the memory that the reader holds.
    pub fn check(&self, monitor: &Monitor<'_>, extra: usize) -> Result<()> {
        monitor.limits.check()?;
        monitor.limits.check_memory(self.ontology.bytes() + self.label_bytes + extra)
    }

    /// Adds a term that is an axiom.
    pub fn add(&mut self, axiom: Term) {
        self.ontology.insert(Axiom(axiom));
    }

    /// Builds an axiom and adds it.
    pub fn state(&mut self, kind: Kind, operands: &[Term]) -> Result<()> {
        let axiom = self.ontology.term_mut(kind, operands)?;
        self.add(axiom);
        Ok(())
    }

    /// Declares a name, and gives its term.
    pub fn declare(&mut self, kind: Kind, iri: &str) -> Result<Term> {
        let name = self.ontology.name_mut(kind, iri);
        self.state(Kind::Declaration, &[name])?;
        Ok(name)
    }

    /// Adds input that might carry logic and was not understood, and warns of the first few.
    pub fn unparsed(&mut self, origin: &Origin, line: Option<u64>, input: &str) -> Result<()> {
        const SHOWN: usize = 5;
        let input: String =
            input.chars().take(1000).map(|c| if c.is_control() { ' ' } else { c }).collect();
        if self.ontology.insert(Axiom(self.ontology.leaf(Kind::Unparsed, &input)?)) {
            self.unparsed += 1;
            if self.unparsed <= SHOWN {
                self.warnings.push(
                    origin
                        .syntax(line, format!("not understood, and skipped: {input}"))
                        .to_string(),
                );
            } else if self.unparsed == SHOWN + 1 {
                self.warnings
                    .push(origin.syntax(line, "more was not understood, and skipped").to_string());
            }
        }
        Ok(())
    }

    /// The anonymous individual with this id in the current document.
    pub fn anonymous(&mut self, id: &str) -> Result<Term> {
        let id = id.strip_prefix("_:").unwrap_or(id);
        if let Some(&term) = self.header.anonymous.get(id) {
            return Ok(term);
        }
        let mut unique = id.to_owned();
        while self.ontology.find(Kind::AnonymousIndividual, &unique).is_some() {
            unique = format!("{unique}-{}", self.ontology.term_counts()[1]);
        }
        let term = self.ontology.leaf(Kind::AnonymousIndividual, &unique)?;
        self.header.anonymous.insert(id.into(), term);
        Ok(term)
    }

    /// A literal, in the one form that OWL gives to its several spellings.
    pub fn literal(&self, text: &str, language: &str, datatype: &str) -> Result<Term> {
        let (text, language) = match text.rsplit_once('@') {
            Some(parts) if datatype == PLAIN_LITERAL => parts,
            _ => (text, language),
        };
        let ontology = &self.ontology;
        let text = ontology.leaf(Kind::Literal, text)?;
        if !language.is_empty() {
            let language = ontology.leaf(Kind::Language, &language.to_ascii_lowercase())?;
            ontology.term(Kind::LanguageLiteral, &[text, language])
        } else if matches!(datatype, "" | STRING | PLAIN_LITERAL) {
            Ok(text)
        } else {
            ontology.term(Kind::TypedLiteral, &[text, ontology.leaf(Kind::Datatype, datatype)?])
        }
    }

    /// The filler that a cardinality restriction of this kind has when it names none.
    pub fn default_filler(&self, kind: Kind) -> Result<Option<Term>> {
        use Kind::*;
        match kind {
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality => {
                Ok(Some(crate::Class::THING.into()))
            }
            DataMinCardinality | DataMaxCardinality | DataExactCardinality => {
                self.ontology.leaf(Datatype, LITERAL).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Offers an `rdfs:label`. It does not put the IRI in the signature.
    pub fn label(&mut self, iri: &str, text: &str, language: &str) {
        let primary = language.split('-').next().unwrap_or_default();
        let foreign = !primary.is_empty() && !primary.eq_ignore_ascii_case("en");
        match self.ontology.find(Kind::Class, iri) {
            Some(class) => self.label_term(class, text, foreign),
            None => {
                self.label_bytes += iri.len() + text.len() + 72;
                self.early_labels.push((iri.into(), text.into(), foreign));
            }
        }
    }

    /// English wins, and then the text that sorts first, so the order in the file plays no part.
    pub fn label_term(&mut self, term: Term, text: &str, foreign: bool) {
        let old = self.ontology.label(term);
        if old.is_none_or(|old| (foreign, text) < (self.foreign_labels.contains(&term), old)) {
            if foreign {
                self.foreign_labels.insert(term);
            } else if old.is_some() {
                self.foreign_labels.remove(&term);
            }
            self.label_bytes += text.len() + 48;
            self.ontology.set_label(term, text);
        }
    }

    /// Gives the labels that came early to their names, now that all names are known.
    pub fn place_labels(&mut self) {
        use Kind::*;
        for (iri, text, foreign) in std::mem::take(&mut self.early_labels) {
            for kind in [Class, ObjectProperty, DataProperty, NamedIndividual, Datatype] {
                if let Some(term) = self.ontology.find(kind, &iri) {
                    self.label_term(term, &text, foreign);
                }
            }
        }
    }
}
