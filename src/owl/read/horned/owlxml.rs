//! The mender of OWL/XML. It resolves entities and IRIs, keeps the header and the labels, drops
//! other annotations, and counts operands, which horned-owl would take from the next element.

use std::fmt::Write;

use horned_owl::io::{ParserConfiguration, StreamComponent, owx};
use horned_owl::model::{Build, RcStr};
use quick_xml::escape::escape;

use super::{Batch, Item, Name, Parsed, Purpose, SLICE_HEIGHT};
use crate::owl::Syntax;
use crate::owl::read::prefixes::Prefixes;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::LABEL;
use crate::owl::read::xml::{Event, Tag, Xml};
use crate::owl::read::{invalid, iri};
use crate::tbox::Sort;
use crate::{Error, Kind, Result};

pub(super) fn parse(item: &str, build: &Build<RcStr>) -> Parsed {
    let document = ["<Ontology>", item, "</Ontology>"].concat();
    let stream = owx::reader::read_to_stream(document.as_bytes(), ParserConfiguration::new(build));
    let components = stream.filter_map(|part| match part {
        Ok(StreamComponent::Component(annotated)) => Some(Ok(annotated.component)),
        Ok(StreamComponent::Prefix(..)) => None,
        Err(error) => Some(Err(error)),
    });
    components.collect()
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    let base = text.base.clone();
    let xml = Xml::open(text, sink.max_entity_expansion)?;
    let names = Names { prefixes: Prefixes::new(), base };
    let mut mender = Mender {
        xml,
        sink,
        names,
        batch: Batch::new(Syntax::OwlXml),
        out: String::new(),
        open: Vec::new(),
        line: 0,
    };
    let result = mender.document().map_err(|error| mender.xml.locate(error));
    // An earlier axiom's fault is the one to report.
    if matches!(result, Ok(()) | Err(Error::Syntax { .. })) {
        mender.batch.flush(mender.xml.source(), mender.sink)?;
    }
    result?;
    mender.xml.finish(mender.sink)
}

struct Names {
    prefixes: Prefixes,
    base: String,
}

impl Names {
    /// The OWL API writes a relative IRI by cutting off the base, wherever that ends.
    fn resolve(&self, reference: &str) -> String {
        match reference.trim_ascii() {
            absolute if iri::is_absolute(absolute) => absolute.into(),
            fragment if fragment.starts_with('#') => iri::resolve(&self.base, fragment).into(),
            rest => [&self.base, rest].concat(),
        }
    }

    fn expand(&mut self, name: &str) -> Result<String> {
        let (prefix, local) = name.trim_ascii().split_once(':').unwrap_or(("", name));
        self.prefixes.join(prefix, local).map(str::to_owned)
    }

    fn of(&mut self, tag: &Tag) -> Result<String> {
        match (tag.get("IRI"), tag.get("abbreviatedIRI")) {
            (Some(reference), _) => Ok(self.resolve(reference)),
            (None, Some(name)) => self.expand(name),
            (None, None) => invalid(format!("<{:.40}> has no IRI", tag.name().local)),
        }
    }
}

/// An open element of an axiom.
struct Element {
    kind: Kind,
    /// Where it starts in the text for horned-owl.
    start: usize,
    operands: usize,
    height: usize,
}

struct Mender<'m, 't, 'a> {
    xml: Xml<'t, 'a>,
    sink: &'m mut Sink,
    names: Names,
    batch: Batch,
    out: String,
    open: Vec<Element>,
    /// The line of the current axiom.
    line: u64,
}

impl Mender<'_, '_, '_> {
    /// Goes to the next start or end of an element, where there must be no text.
    fn next_is_start(&mut self) -> Result<bool> {
        loop {
            match self.xml.next(false)? {
                Some(Event::Text) if self.xml.text().trim().is_empty() => {}
                Some(Event::Text) => {
                    return invalid(format!(
                        "text cannot stand here: {:?}",
                        format!("{:.40}", self.xml.text().trim())
                    ));
                }
                event => return Ok(event == Some(Event::Start)),
            }
        }
    }

    /// Reads to the end of the current element, and gives its text.
    fn content(&mut self) -> Result<String> {
        let (depth, mut content) = (self.xml.depth(), String::new());
        while self.xml.depth() >= depth {
            match self.xml.next(true)? {
                Some(Event::Text) => content.push_str(self.xml.text()),
                _ => self.check_depth()?,
            }
        }
        Ok(content)
    }

    fn check_depth(&self) -> Result<()> {
        let max_depth = self.sink.ontology.max_depth();
        if self.xml.depth() > max_depth as usize + 16 {
            Err(Error::TooDeep(max_depth))
        } else {
            Ok(())
        }
    }

    fn expect_end(&mut self) -> Result<()> {
        if self.next_is_start()? {
            return invalid(format!("<{:.40}> cannot stand here", self.xml.tag().name().local));
        }
        Ok(())
    }

    fn document(&mut self) -> Result<()> {
        if !self.next_is_start()? || self.xml.tag().name().local != "Ontology" {
            return invalid("the root element of OWL/XML must be <Ontology>");
        }
        let root = self.xml.tag();
        if let Some(base) = root.get("base").or(root.get("ontologyIRI")) {
            self.names.base = iri::resolve(&self.names.base, base).into();
        }
        self.sink.header.iri = root.get("ontologyIRI").map(str::to_owned);
        self.sink.header.version = root.get("versionIRI").map(str::to_owned);
        while self.next_is_start()? {
            let tag = self.xml.tag();
            match tag.name().local {
                "Prefix" => {
                    let Some(iri) = tag.get("IRI") else { return invalid("<Prefix> has no IRI") };
                    let name = tag.get("name").unwrap_or_default().trim_end_matches(':');
                    self.names.prefixes.bind(name, iri, &mut self.sink.header);
                    self.expect_end()?;
                }
                "Import" => {
                    let iri = self.content()?;
                    self.sink.header.imports.push(iri.trim().into());
                }
                "AnnotationAssertion" => self.label()?,
                "Annotation"
                | "SubAnnotationPropertyOf"
                | "AnnotationPropertyDomain"
                | "AnnotationPropertyRange" => _ = self.content()?,
                _ => self.axiom()?,
            }
            if self.batch.is_full() {
                self.batch.flush(self.xml.source(), self.sink)?;
            }
        }
        self.xml.next(false).map(drop)
    }

    /// Takes the label, if this annotation assertion gives one. Its other faults do no harm.
    fn label(&mut self) -> Result<()> {
        let (mut is_label, mut subject) = (false, None);
        while self.next_is_start()? {
            let tag = self.xml.tag();
            let (element, language) =
                (tag.name().local.to_owned(), tag.get("lang").unwrap_or_default().to_owned());
            is_label |=
                element == "AnnotationProperty" && self.names.of(tag).is_ok_and(|iri| iri == LABEL);
            let content = self.content()?;
            match (&*element, &subject) {
                _ if !is_label => {}
                ("IRI", None) => subject = Some(self.names.resolve(&content)),
                ("AbbreviatedIRI", None) => subject = self.names.expand(&content).ok(),
                ("Literal", Some(iri)) => self.sink.label(iri, &content, &language),
                _ => {}
            }
        }
        Ok(())
    }

    fn axiom(&mut self) -> Result<()> {
        self.line = self.xml.line();
        self.start()?;
        while !self.open.is_empty() {
            if self.next_is_start()? { self.start()? } else { self.end()? }
        }
        Ok(())
    }

    fn start(&mut self) -> Result<()> {
        self.check_depth()?;
        let tag = self.xml.tag();
        let parent = self.open.last().map(|element| element.kind);
        let kind = match (Kind::from_name(tag.name().local), tag.name().local) {
            (_, "Annotation") => return self.content().map(drop),
            (_, "AnnotationProperty") if parent == Some(Kind::Declaration) => {
                self.sink
                    .annotation_properties
                    .extend(self.names.of(tag).map(String::into_boxed_str));
                self.open.clear();
                self.out.clear();
                self.content()?;
                return self.expect_end();
            }
            (Some(kind), _)
                if (kind.sort() == Sort::Axiom) == parent.is_none() && is_element(kind) =>
            {
                kind
            }
            (_, name) => return invalid(format!("<{name:.40}> is not OWL, or cannot stand here")),
        };
        if let Some(parent) = self.open.last_mut() {
            parent.operands += 1;
        }
        let start = self.out.len();
        let _ = match kind {
            Kind::Literal => return self.literal(),
            Kind::ObjectInverseOf => return self.inverse(),
            Kind::AnonymousIndividual => {
                let Some(id) = tag.get("nodeID") else {
                    return invalid("<AnonymousIndividual> has no nodeID");
                };
                write!(self.out, "<{kind} nodeID=\"{}\"", escape(id))
            }
            _ if kind.signature().is_none() || kind == Kind::BuiltInAtom => {
                write!(
                    self.out,
                    "<{kind} IRI=\"{}\"",
                    self.batch.name(Name::Iri(self.names.of(tag)?))
                )
            }
            _ => match ["cardinality", "facet"]
                .into_iter()
                .find_map(|key| Some((key, tag.get(key)?)))
            {
                Some((key, value)) => {
                    write!(self.out, "<{kind} {key}=\"{}\"", escape(value.trim()))
                }
                None => write!(self.out, "<{kind}"),
            },
        };
        if kind.signature().is_none() {
            self.out.push_str("/>");
            return self.expect_end();
        }
        self.out.push('>');
        self.open.push(Element { kind, start, operands: 0, height: 0 });
        Ok(())
    }

    fn literal(&mut self) -> Result<()> {
        let tag = self.xml.tag();
        let _ =
            match (tag.get("lang").filter(|language| !language.is_empty()), tag.get("datatypeIRI"))
            {
                (Some(language), _) => {
                    write!(self.out, "<Literal xml:lang=\"{}\">", escape(language))
                }
                (None, Some(datatype)) => {
                    let iri = self
                        .names
                        .expand(datatype)
                        .ok()
                        .filter(|_| datatype.contains(':') && !datatype.contains("://"));
                    let name = self
                        .batch
                        .name(Name::Iri(iri.unwrap_or_else(|| self.names.resolve(datatype))));
                    write!(self.out, "<Literal datatypeIRI=\"{name}\">")
                }
                (None, None) => write!(self.out, "<Literal>"),
            };
        let content = self.content()?;
        self.out.extend([&*escape(&content), "</Literal>"]);
        Ok(())
    }

    fn inverse(&mut self) -> Result<()> {
        if !self.next_is_start()? || self.xml.tag().name().local != "ObjectProperty" {
            return invalid("<ObjectInverseOf> must hold one <ObjectProperty>");
        }
        let name = self.batch.name(Name::Inverse(self.names.of(self.xml.tag())?));
        let _ = write!(self.out, "<ObjectProperty IRI=\"{name}\"/>");
        self.expect_end()?;
        self.expect_end()
    }

    fn end(&mut self) -> Result<()> {
        let Element { kind, start, operands, mut height } =
            self.open.pop().expect("an element is open");
        if !takes(kind, operands) {
            return invalid(format!("<{kind}> cannot have {operands} operand(s)"));
        }
        let _ = write!(self.out, "</{kind}>");
        let root = self.open.first().map_or(kind, |element| element.kind);
        let item =
            |text, purpose| Item { text, purpose, line: self.line, title: format!("<{root}>") };
        let Some(parent) = self.open.last_mut() else {
            let purpose = if kind == Kind::DLSafeRule { Purpose::Rule } else { Purpose::Axiom };
            self.batch.items.push(item(std::mem::take(&mut self.out), purpose));
            return Ok(());
        };
        if height >= SLICE_HEIGHT {
            let [axiom, leaf] = match kind.sort() {
                Sort::DataRange => [Kind::DatatypeDefinition, Kind::Datatype],
                Sort::Concept => [Kind::SubClassOf, Kind::Class],
                // A slice leaves room for a rule's atom and body, and nothing else nests.
                _ if height < SLICE_HEIGHT + 3 => {
                    parent.height = parent.height.max(height + 1);
                    return Ok(());
                }
                _ => return invalid(format!("<{kind}> cannot hold what it holds")),
            };
            let slot = self.batch.name(Name::Term(None));
            let (name, body) = (format!("<{leaf} IRI=\"{slot}\"/>"), self.out.split_off(start));
            self.batch
                .items
                .push(item(format!("<{axiom}>{name}{body}</{axiom}>"), Purpose::Slice(slot)));
            self.out.push_str(&name);
            height = 0;
        }
        parent.height = parent.height.max(height + 1);
        Ok(())
    }
}

/// Whether OWL/XML has an element of this name.
fn is_element(kind: Kind) -> bool {
    use Kind::*;
    !matches!(
        kind,
        Language
            | Number
            | Iri
            | TypedLiteral
            | LanguageLiteral
            | StandIn
            | Unparsed
            | MissingImport
    )
}

/// Whether an element may have this many children.
fn takes(kind: Kind, count: usize) -> bool {
    use Kind::*;
    match (kind, kind.signature()) {
        (ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality, _)
        | (DataMinCardinality | DataMaxCardinality | DataExactCardinality, _) => {
            count == 1 || count == 2
        }
        (FacetRestriction, _) => count == 1,
        (BuiltInAtom, _) | (_, None) => true,
        (_, Some(signature)) => {
            count == signature.fixed.len()
                || (count > signature.fixed.len() && signature.rest.is_some())
        }
    }
}
