//! The streaming reader of OWL/XML. Its elements are the names of [`Kind`]s, as in functional syntax.

use super::iri;
use super::origin::invalid;
use super::prefixes::Prefixes;
use super::sink::{Misfiled, Sink};
use super::text::Text;
use super::vocabulary::Note;
use super::xml::{Event, Tag, Xml};
use crate::tbox::Sort;
use crate::{Error, Kind, Result, Term};

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    let names = Names {
        prefixes: Prefixes::new(),
        bases: vec![(0, text.base.clone())],
        has_own_iri_as_base: false,
        cuts_base: false,
        joined: String::new(),
    };
    let xml = Xml::open(text, sink.max_entity_expansion)?;
    let (open, operands, content, subject) = Default::default();
    let mut parser = Parser { xml, sink, names, open, operands, content, subject, spoilt: None };
    parser.document().map_err(|error| parser.xml.locate(error))?;
    parser.xml.finish(parser.sink)
}

struct Names {
    prefixes: Prefixes,
    /// Each `xml:base` in scope, with the depth of its element.
    bases: Vec<(usize, String)>,
    has_own_iri_as_base: bool,
    /// The document looks as the OWL API writes one. That makes an IRI relative by cutting off the
    /// base, wherever the base ends.
    cuts_base: bool,
    joined: String,
}

impl Names {
    fn base(&self) -> &str {
        self.bases.last().map_or("", |base| &base.1)
    }

    #[inline]
    fn enter(&mut self, tag: &Tag, depth: usize) {
        while self.bases.pop_if(|base| base.0 >= depth).is_some() {}
        if let Some(base) = tag.base() {
            // Resolving would drop the `#` that a base may end in.
            self.bases.push((depth, iri::resolve(self.base(), base).into()));
        }
    }

    #[inline]
    fn resolve<'a>(&'a mut self, reference: &'a str) -> &'a str {
        let reference = reference.trim_ascii();
        if iri::is_absolute(reference) {
            return reference;
        }
        let (depth, base) = self.bases.last().map_or((0, ""), |base| (base.0, &base.1));
        let is_cut = || {
            let has_dots = reference.split('/').any(|segment| matches!(segment, "." | ".."));
            let is_root = self.cuts_base && depth == 1 && !reference.starts_with("//");
            !has_dots && (is_root || base.ends_with('#') || !base.contains('/'))
        };
        self.joined.clear();
        if reference.starts_with('#') {
            self.joined.extend([base.split('#').next().unwrap_or_default(), reference]);
        } else if is_cut() {
            self.joined.extend([base, reference]);
        } else {
            self.joined.push_str(&iri::resolve(base, reference));
        }
        &self.joined
    }

    #[inline]
    fn expand(&mut self, name: &str) -> Result<&str> {
        let name = name.trim_ascii();
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        self.prefixes.join(prefix, local)
    }

    /// The drafts of OWL 2 say `URI`.
    #[inline]
    fn of<'a>(&'a mut self, tag: &'a Tag) -> Result<&'a str> {
        for (name, value) in tag.attributes() {
            match name.local {
                "IRI" | "URI" => return Ok(self.resolve(value)),
                "abbreviatedIRI" => return self.expand(value),
                _ => {}
            }
        }
        invalid(format!("<{:.40}> has no IRI", tag.name().local))
    }

    /// The datatype of a literal, which some writers abbreviate, or nothing.
    fn datatype(&mut self, tag: &Tag) -> String {
        let Some(name) = tag.get("datatypeIRI").or(tag.get("datatypeURI")) else {
            return "".into();
        };
        let is_short = name.contains(':') && !name.contains("://");
        let expanded = is_short.then(|| self.expand(name).ok().map(str::to_owned)).flatten();
        expanded.unwrap_or_else(|| self.resolve(name).into())
    }
}

/// The kind of an element, also by its name in the drafts of OWL 2.
fn kind_of(element: &str) -> Option<Kind> {
    use Kind::*;
    match Kind::from_name(element) {
        Some(Language | Number | Iri | TypedLiteral | LanguageLiteral) => None,
        Some(StandIn | Unparsed | MissingImport) => None,
        Some(kind) => Some(kind),
        None => Some(match element {
            "OWLClass" => Class,
            "Individual" => NamedIndividual,
            "Constant" => Literal,
            "InverseObjectProperty" => ObjectInverseOf,
            "SubObjectPropertyChain" | "PropertyChain" => ObjectPropertyChain,
            "ObjectExistsSelf" => ObjectHasSelf,
            "SameIndividuals" => SameIndividual,
            "AntisymmetricObjectProperty" => AsymmetricObjectProperty,
            _ => return None,
        }),
    }
}

struct Parser<'m, 't, 'a> {
    xml: Xml<'t, 'a>,
    sink: &'m mut Sink,
    names: Names,
    /// The open elements of an axiom, each with the place of its operands.
    open: Vec<(Kind, usize)>,
    operands: Vec<Term>,
    content: String,
    /// What the current annotation is about.
    subject: String,
    /// Why the current axiom cannot be kept, although it is no error.
    spoilt: Option<String>,
}

impl Parser<'_, '_, '_> {
    /// Goes to the next start or end of an element.
    #[inline]
    fn next_tag(&mut self) -> Result<bool> {
        loop {
            match self.xml.next(false)? {
                Some(Event::Text) => self.xml.stray_text(self.xml.text(), self.sink)?,
                Some(Event::Start) => {
                    self.names.enter(self.xml.tag(), self.xml.depth());
                    return Ok(true);
                }
                _ => return Ok(false),
            }
        }
    }

    /// As `next_tag`, where a fault would change the logic.
    #[inline]
    fn next_is_start(&mut self) -> Result<bool> {
        let is_start = self.next_tag()?;
        match self.xml.tag().faults().next() {
            Some((_, why)) if is_start => invalid(why),
            _ => Ok(is_start),
        }
    }

    /// Reads to the end of the current element, whose text becomes `content`.
    fn read_content(&mut self) -> Result<()> {
        self.content.clear();
        self.xml.prose(self.xml.depth(), self.sink.ontology.max_depth(), false, &mut self.content)
    }

    #[inline]
    fn expect_end(&mut self) -> Result<()> {
        if self.next_tag()? {
            return invalid(format!("<{:.40}> cannot stand here", self.xml.tag().name().local));
        }
        Ok(())
    }

    fn document(&mut self) -> Result<()> {
        if !self.next_is_start()? || self.xml.tag().name().local != "Ontology" {
            return invalid("the root element of OWL/XML must be <Ontology>");
        }
        let root = self.xml.tag();
        let own = root.get("ontologyIRI").or(root.get("URI"));
        let absolute = |reference: &str| iri::resolve(self.names.base(), reference).into_owned();
        self.sink.header.iri = own.map(absolute);
        self.sink.header.version = root.get("versionIRI").map(absolute);
        self.names.has_own_iri_as_base =
            own.is_none() || root.base().is_none() || own == root.base();
        if root.base().is_none() {
            self.names.bases.extend(self.sink.header.iri.clone().map(|iri| (1, iri)));
        }
        let mut count = 0_usize;
        while self.next_is_start()? {
            self.sink.at_line(self.xml.line());
            let tag = self.xml.tag();
            match tag.name().local {
                "Prefix" => {
                    let Some(iri) = tag.get("IRI") else { return invalid("<Prefix> has no IRI") };
                    let name = tag.get("name").unwrap_or_default().trim_end_matches(':');
                    let iri = iri::resolve(self.names.base(), iri.trim());
                    self.names.prefixes.bind(name, &iri, &mut self.sink.header);
                    self.names.cuts_base |= name == "rdf" && self.names.has_own_iri_as_base;
                    self.expect_end()?;
                }
                "Import" | "Imports" => {
                    self.read_content()?;
                    self.sink.header.imports.push(self.content.trim().into());
                }
                "Annotation"
                | "AnnotationAssertion"
                | "EntityAnnotation"
                | "SubAnnotationPropertyOf"
                | "AnnotationPropertyDomain"
                | "AnnotationPropertyRange" => self.annotation()?,
                _ => self.axiom()?,
            }
            count += 1;
            if count.is_multiple_of(1024) {
                self.sink.check(self.xml.source().monitor, 0)?;
            }
        }
        self.xml.next(false).map(drop)
    }

    /// Reads an annotation or an axiom about annotations, and takes a label from it.
    fn annotation(&mut self) -> Result<()> {
        let (mut note, mut fault) = (None, None);
        let about = Misfiled::of(self.xml.tag().name().local);
        self.subject.clear();
        while self.next_tag()? {
            let tag = self.xml.tag();
            fault = fault.or(tag.faults().next().map(|(_, why)| why.to_owned()));
            let (element, is_short) = (tag.name().local, tag.name().local == "AbbreviatedIRI");
            match (element, note) {
                ("AnnotationProperty", _) => {
                    match self.names.of(tag) {
                        Ok(iri) => match about {
                            None => note = Note::of(iri),
                            Some(_) if self.subject.is_empty() => self.subject.push_str(iri),
                            Some(axiom) => self.sink.about_annotation(axiom, &self.subject, iri),
                        },
                        Err(error) => fault = fault.or(Some(error.to_string())),
                    }
                    self.read_content()?;
                }
                ("IRI" | "AbbreviatedIRI", _) if about.is_some() || note.is_some() => {
                    self.read_content()?;
                    let names = &mut self.names;
                    let content = &self.content;
                    match if is_short { names.expand(content) } else { Ok(names.resolve(content)) }
                    {
                        Ok(iri) => match (about, note) {
                            (Some(axiom), _) => {
                                self.sink.about_annotation(axiom, &self.subject, iri)
                            }
                            (_, Some(note)) if !self.subject.is_empty() => {
                                self.sink.retire(note, &self.subject, iri)
                            }
                            _ => self.subject.push_str(iri),
                        },
                        Err(error) => fault = fault.or(Some(error.to_string())),
                    }
                }
                ("Literal", Some(note)) => {
                    let language = tag.get("lang").unwrap_or_default().to_owned();
                    let is_plain =
                        tag.get("datatypeIRI").is_some_and(|d| d.ends_with("PlainLiteral"));
                    self.read_content()?;
                    // Unlike other syntaxes, this one does not end a plain literal with an `@`.
                    let text = self.content.strip_suffix('@').filter(|_| is_plain);
                    let text = text.unwrap_or(&self.content);
                    let origin = &self.xml.source().origin;
                    self.sink.note(origin, note, &self.subject, [text, &language, ""])?;
                }
                _ if kind_of(element).is_some_and(|kind| kind.sort() == Sort::Axiom) => {
                    return invalid(format!("<{element}> stands inside an annotation"));
                }
                _ => self.read_content()?,
            }
        }
        if let Some(why) = self.xml.take_mended().or(fault.as_deref()) {
            self.sink.harmless(&self.xml.source().origin, Some(self.xml.line()), why);
        }
        Ok(())
    }

    fn axiom(&mut self) -> Result<()> {
        self.start()?;
        while !self.open.is_empty() {
            if self.next_is_start()? { self.start()? } else { self.end()? }
        }
        Ok(())
    }

    #[inline]
    fn start(&mut self) -> Result<()> {
        use Kind::*;
        let max_depth = self.sink.ontology.max_depth();
        if self.open.len() > max_depth as usize + 4 {
            return Err(Error::TooDeep(max_depth));
        }
        let tag = self.xml.tag();
        let parent = self.open.last().map(|element| element.0);
        let kind = match (kind_of(tag.name().local), tag.name().local) {
            (Some(kind), _) if (kind.sort() == Sort::Axiom) == parent.is_none() => kind,
            (_, "Annotation") => return self.annotation(),
            (_, "AnnotationProperty") if parent == Some(Declaration) => {
                self.sink.annotation_properties.extend(self.names.of(tag).map(Box::from));
                self.open.clear();
                self.operands.clear();
                self.expect_end()?;
                return self.expect_end();
            }
            (_, name) => return invalid(format!("<{name:.40}> is not OWL, or cannot stand here")),
        };
        let attribute = |key| match tag.get(key) {
            Some(value) => Ok(value.trim()),
            None => invalid(format!("<{kind}> has no {key}")),
        };
        let ontology = &mut self.sink.ontology;
        let first = match kind {
            Literal => return self.literal(),
            AnonymousIndividual => Some(self.sink.anonymous(attribute("nodeID")?)?),
            ObjectMinCardinality
            | ObjectMaxCardinality
            | ObjectExactCardinality
            | DataMinCardinality
            | DataMaxCardinality
            | DataExactCardinality => {
                Some(ontology.leaf(Number, attribute("cardinality")?.trim_start_matches('+'))?)
            }
            FacetRestriction => Some(ontology.name_mut(Iri, attribute("facet")?)),
            BuiltInAtom => Some(ontology.name_mut(Iri, self.names.of(tag)?)),
            _ if kind.signature().is_none() => Some(ontology.name_mut(kind, self.names.of(tag)?)),
            _ => None,
        };
        let start = self.operands.len();
        self.operands.extend(first);
        if kind.signature().is_none() {
            return self.expect_end();
        }
        self.open.push((kind, start));
        Ok(())
    }

    fn literal(&mut self) -> Result<()> {
        let (tag, depth) = (self.xml.tag(), self.xml.depth());
        let language = tag.get("lang").unwrap_or_default().to_owned();
        let mut datatype = self.names.datatype(tag);
        if datatype == super::vocabulary::PLAIN_LITERAL {
            datatype.clear();
        }
        self.content.clear();
        while self.xml.next(true)? == Some(Event::Text) {
            self.content.push_str(self.xml.text());
        }
        // Elements in a literal are not OWL/XML, and its value without them would be another.
        if self.xml.depth() > depth {
            self.spoilt = Some("an axiom with elements in a literal".into());
            self.xml.prose(depth, self.sink.ontology.max_depth(), false, &mut self.content)?;
        }
        if let Some(why) = self.xml.take_mended() {
            return invalid(format!("the XML is malformed: {why}"));
        }
        self.operands.push(self.sink.literal(&self.content, &language, &datatype)?);
        Ok(())
    }

    #[inline]
    fn end(&mut self) -> Result<()> {
        let (kind, start) = self.open.pop().expect("an element is open");
        let in_rule = self.open.first().map_or(kind, |element| element.0) == Kind::DLSafeRule;
        let term = match self.sink.compound(kind, &mut self.operands, start, &mut self.spoilt) {
            // Writers differ on the arguments of rules, so one that does not fit is only skipped.
            Err(Error::Invalid(why)) if in_rule => {
                self.spoilt.get_or_insert(format!("a rule in which {why}"));
                None
            }
            result => Some(result?),
        };
        if !self.open.is_empty() {
            self.operands.extend(term);
        } else if let Some(what) = self.spoilt.take() {
            let line = self.xml.line();
            let what = format!("{what}, in line {line}");
            self.sink.unparsed(&self.xml.source().origin, Some(line), &what)?;
        } else if let Some(axiom) = term {
            self.sink.add(axiom);
        }
        Ok(())
    }
}
