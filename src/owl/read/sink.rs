//! What every reader writes to. Choices that must not depend on the syntax are made here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::obo_ids::Ids;
use super::origin::Origin;
use super::vocabulary::{LITERAL, Note, PLAIN_LITERAL, STRING};
use crate::control::Monitor;
use crate::tbox::{Label, Source, Spot};
use crate::{Axiom, Kind, Ontology, Result, Term};

/// How many warnings of one kind are shown.
const SHOWN: usize = 5;

/// What one document says about itself.
#[derive(Debug, Default)]
pub struct Header {
    pub iri: Option<String>,
    pub version: Option<String>,
    pub prefixes: Vec<(String, String)>,
    pub imports: Vec<String>,
    /// Its syntax lets it say these things anywhere, and only its start has been read.
    pub may_go_on: bool,
    /// Reading on costs too much for a file that merely lies near.
    pub is_costly: bool,
    /// The anonymous individuals, whose ids have a meaning in this document only.
    anonymous: FxHashMap<Box<str>, Term>,
}

impl Header {
    pub fn add_prefix(&mut self, name: &str, iri: &str) {
        self.prefixes.push((name.into(), iri.into()));
    }
}

/// An axiom about an annotation property, which may turn out to be about another kind of property.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Misfiled {
    Domain,
    Range,
    SubProperty,
}

impl Misfiled {
    pub fn of(keyword: &str) -> Option<Self> {
        match keyword {
            "AnnotationPropertyDomain" => Some(Self::Domain),
            "AnnotationPropertyRange" => Some(Self::Range),
            "SubAnnotationPropertyOf" => Some(Self::SubProperty),
            _ => None,
        }
    }
}

/// The ontology that is being built from a document and its imports.
pub struct Sink {
    pub ontology: Ontology,
    pub warnings: Vec<String>,
    /// The header of the document that is being read.
    pub header: Header,
    /// Where the axioms that are added now are stated.
    spot: Spot,
    /// How many documents have been opened.
    pub documents: usize,
    pub max_entity_expansion: u64,
    /// Only a declaration tells these from other properties in RDF.
    pub annotation_properties: FxHashSet<Box<str>>,
    /// The predicates that have literals in an RDF document other than the first.
    pub with_literals: FxHashSet<Box<str>>,
    /// The IRI behind each short id that an OBO file, or its translation, gives to a relation.
    pub shorthands: FxHashMap<String, String>,
    /// The OBO relations that hold between classes.
    pub class_level: FxHashSet<Term>,
    /// The axioms about annotation properties, each with its two IRIs.
    about_annotations: Vec<(Misfiled, [Box<str>; 2], Spot)>,
    unparsed: usize,
    harmless: usize,
    /// Labels of IRIs that were no class when they were met.
    early_labels: Vec<(Box<str>, Label)>,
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
            spot: Spot::default(),
            documents: 0,
            max_entity_expansion,
            annotation_properties: FxHashSet::default(),
            with_literals: FxHashSet::default(),
            shorthands: FxHashMap::default(),
            class_level: FxHashSet::default(),
            about_annotations: Vec::new(),
            unparsed: 0,
            harmless: 0,
            early_labels: Vec::new(),
            label_bytes: 0,
        }
    }

    /// Fails if the call must stop. `extra` is the memory that the reader holds.
    pub fn check(&self, monitor: &Monitor<'_>, extra: usize) -> Result<()> {
        monitor.limits.check()?;
        monitor.limits.check_memory(self.ontology.bytes() + self.label_bytes + extra)
    }

    /// Counts a document that is about to be read.
    pub fn begin(&mut self, origin: &Origin) {
        self.documents += 1;
        self.enter(origin);
    }

    /// The first few of `count` warnings, of which the last tells that there are more.
    pub fn first_few(all: impl Iterator<Item = String>, count: usize, what: &str) -> Vec<String> {
        let mut shown: Vec<_> = all.take(SHOWN).collect();
        if let Some(last) = shown.last_mut().filter(|_| count > SHOWN) {
            *last += &format!(" (in all, {count} {what})");
        }
        shown
    }

    /// Takes the axioms from now on as this document's.
    pub fn enter(&mut self, origin: &Origin) {
        self.spot = Spot { file: self.ontology.places.file(&origin.0), line: 0 };
    }

    /// Takes the axioms from now on as stated in this line, or in none if it is 0.
    #[inline]
    pub fn at_line(&mut self, line: u64) {
        self.spot.line = line.try_into().unwrap_or(0);
    }

    /// Adds a term that is an axiom, and tells whether it is new.
    #[inline]
    fn insert(&mut self, axiom: Term) -> bool {
        self.ontology.places.offer(Axiom(axiom), self.spot);
        self.ontology.insert(Axiom(axiom))
    }

    /// Adds a term that is an axiom.
    #[inline]
    pub fn add(&mut self, axiom: Term) {
        self.insert(axiom);
    }

    /// Builds an axiom and adds it.
    pub fn state(&mut self, kind: Kind, operands: &[Term]) -> Result<()> {
        let axiom = self.ontology.term_mut(kind, operands)?;
        self.add(axiom);
        Ok(())
    }

    /// Takes the operands from `start` on, and builds their term. If OWL has the form and fl0 has
    /// not, the term is only a stopgap, and `spoilt` tells what it was.
    #[inline]
    pub fn compound(
        &mut self,
        kind: Kind,
        operands: &mut Vec<Term>,
        start: usize,
        spoilt: &mut Option<String>,
    ) -> Result<Term> {
        let count = operands.len() - start;
        if count == 2 {
            operands.extend(self.default_filler(kind)?);
        } else if count == 1 && kind == Kind::DisjointClasses {
            // OWL has no such axiom. The OWL API writes it for a class that is disjoint with itself.
            operands.push(operands[start]);
        } else if count > 2 && matches!(kind, Kind::DataSomeValuesFrom | Kind::DataAllValuesFrom) {
            *spoilt = Some(format!("an axiom with a {kind} over several properties"));
            operands.drain(start + 1..start + count - 1);
        }
        let term = self.ontology.term_mut(kind, &operands[start..]);
        operands.truncate(start);
        term
    }

    /// Declares a name, and gives its term.
    pub fn declare(&mut self, kind: Kind, iri: &str) -> Result<Term> {
        let name = self.ontology.name_mut(kind, iri);
        self.state(Kind::Declaration, &[name])?;
        Ok(name)
    }

    /// Adds input that might carry logic and was not understood, and warns of the first few.
    pub fn unparsed(&mut self, origin: &Origin, line: Option<u64>, input: &str) -> Result<()> {
        let input: String =
            input.chars().take(1000).map(|c| if c.is_control() { ' ' } else { c }).collect();
        line.inspect(|&line| self.at_line(line));
        if self.insert(self.ontology.leaf(Kind::Unparsed, &input)?) {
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

    /// Warns of a fault that touches no logic, such as one in an annotation.
    pub fn harmless(&mut self, origin: &Origin, line: Option<u64>, fault: &str) {
        self.harmless += 1;
        let message = match self.harmless {
            ..=SHOWN => format!("{fault}; this carries no logic, and the rest is read"),
            count if count == SHOWN + 1 => "more faults that carry no logic are not shown".into(),
            _ => return,
        };
        self.warnings.push(origin.syntax(line, message).to_string());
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

    #[inline]
    pub fn literal(&self, text: &str, language: &str, datatype: &str) -> Result<Term> {
        literal(&self.ontology, [text, language, datatype])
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

    /// Takes an annotation of `subject`, given as its text, its language and its datatype.
    pub fn note(
        &mut self,
        origin: &Origin,
        note: Note,
        subject: &str,
        [text, language, datatype]: [&str; 3],
    ) -> Result<()> {
        let (text, language) = untag(text, language, datatype);
        match note {
            Note::Label(source) => self.label(subject, Label::new(source, text, language)),
            Note::Incomplete => {
                if self.insert(self.ontology.leaf(Kind::Unparsed, text)?) {
                    self.unparsed += 1;
                    let message = format!("the file says that it is incomplete: {text:.200}");
                    let warning = origin.syntax(None, message).to_string();
                    self.warnings.extend((self.unparsed <= SHOWN).then_some(warning));
                }
            }
            Note::Obsolete => self.retire(note, subject, text),
            // The value is an OBO id or an IRI, unless it is prose.
            _ if text.contains(char::is_whitespace) || !text.contains(':') => {}
            _ => self.retire(note, subject, Ids::new().iri(text)),
        }
        Ok(())
    }

    /// Takes a note on what became of a name. Its value is a truth value or an IRI.
    pub fn retire(&mut self, note: Note, subject: &str, value: &str) {
        let (old, new) = match note {
            Note::Obsolete if value == "1" || value.eq_ignore_ascii_case("true") => (subject, None),
            Note::ReplacedBy => (subject, Some(value)),
            Note::Absorbs => (value, Some(subject)),
            _ => return,
        };
        if subject.is_empty() || value.is_empty() || Some(old) == new {
            return;
        }
        self.label_bytes += subject.len() + value.len() + 96;
        let fate = self.ontology.retired.entry(old.into()).or_default();
        fate.is_obsolete |= note == Note::Obsolete;
        fate.is_merged |= note == Note::Absorbs;
        let is_new = |new: &&str| fate.successors.iter().take(64).all(|known| **known != **new);
        fate.successors.extend(new.filter(is_new).map(Box::from));
    }

    /// Offers a label. It does not put the IRI in the signature.
    pub fn label(&mut self, iri: &str, label: Label) {
        if label.source == Source::Id {
            self.shorthands.entry(label.text().into()).or_insert_with(|| iri.into());
        }
        match self.ontology.find(Kind::Class, iri) {
            Some(class) => self.label_term(class, label),
            None => {
                self.label_bytes += iri.len() + label.text().len() + 80;
                self.early_labels.push((iri.into(), label));
            }
        }
    }

    pub fn label_term(&mut self, term: Term, label: Label) {
        self.label_bytes += label.text().len() + 64;
        self.ontology.labels.add(term, label);
    }

    pub fn about_annotation(&mut self, axiom: Misfiled, property: &str, other: &str) {
        self.label_bytes += property.len() + other.len() + 72;
        self.about_annotations.push((axiom, [property.into(), other.into()], self.spot));
    }

    /// A tool that has not seen a property's declaration saves its axioms as those of an annotation
    /// property. As the OWL API does, go by the declaration.
    pub fn refile(&mut self) -> Result<()> {
        use Kind::*;
        for (axiom, [property, other], spot) in std::mem::take(&mut self.about_annotations) {
            self.spot = spot;
            let ontology = &self.ontology;
            let declared = |kind, iri: &str| {
                let name = ontology.find(kind, iri)?;
                let is_declared = ontology.contains(Axiom(ontology.compound(Declaration, &[name])));
                (is_declared && !self.annotation_properties.contains(iri)).then_some(name)
            };
            let (name, sort) = match [ObjectProperty, DataProperty].map(|k| declared(k, &property))
            {
                [Some(name), None] => (name, ObjectProperty),
                [None, Some(name)] => (name, DataProperty),
                _ => continue,
            };
            let (kind, second) = match (axiom, sort) {
                (Misfiled::Domain, ObjectProperty) => (ObjectPropertyDomain, Class),
                (Misfiled::Domain, _) => (DataPropertyDomain, Class),
                (Misfiled::Range, ObjectProperty) => (ObjectPropertyRange, Class),
                (Misfiled::Range, _) => (DataPropertyRange, Datatype),
                _ if declared(sort, &other).is_none() => continue,
                (_, ObjectProperty) => (SubObjectPropertyOf, sort),
                _ => (SubDataPropertyOf, sort),
            };
            let second = self.ontology.name_mut(second, &other);
            self.state(kind, &[name, second])?;
        }
        Ok(())
    }

    /// Gives the labels that came early to their names, now that all names are known.
    pub fn place_labels(&mut self) {
        use Kind::*;
        for (iri, label) in std::mem::take(&mut self.early_labels) {
            for kind in [Class, ObjectProperty, DataProperty, NamedIndividual, Datatype] {
                if let Some(term) = self.ontology.find(kind, &iri) {
                    self.label_term(term, label.clone());
                }
            }
        }
    }
}

/// A literal, in the one form that OWL gives to its several spellings.
pub fn literal(ontology: &Ontology, [text, language, datatype]: [&str; 3]) -> Result<Term> {
    let (text, language) = untag(text, language, datatype);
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

/// The text and the language of a literal, which an `rdf:PlainLiteral` has in one string.
fn untag<'a>(text: &'a str, language: &'a str, datatype: &str) -> (&'a str, &'a str) {
    let is_tag = |tag: &str| tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    let parts = (datatype == PLAIN_LITERAL).then(|| text.rsplit_once('@')).flatten();
    parts.filter(|parts| is_tag(parts.1)).unwrap_or((text, language))
}
