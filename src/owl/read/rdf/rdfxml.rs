//! Triples from RDF/XML.

use std::rc::Rc;

use super::graph::{Form, Graph, Point};
use super::words::Word;
use crate::owl::read::iri;
use crate::owl::read::origin::invalid;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::{OWL, RDF, RDFS, XML};
use crate::owl::read::xml::{Event, Tag, Xml};
use crate::{Error, Result};

pub fn parse(text: &mut Text<'_>, sink: &mut Sink, graph: &mut Graph) -> Result<()> {
    let outside = Scope { base: text.base.as_str().into(), language: graph.iri(""), line: 0 };
    let max_depth = sink.ontology.max_depth();
    let mut xml = Xml::open(text, sink.max_entity_expansion)?;
    let (open, literal, remarks) = Default::default();
    let mut parser = Parser { graph, outside, open, literal, remarks };
    let mut count = 0_usize;
    while let Some(event) = xml.next(parser.is_in_literal())? {
        let result = match event {
            // A level of an expression takes a node element and a property element.
            Event::Start if xml.depth() > 2 * max_depth as usize + 16 => {
                Err(Error::TooDeep(max_depth))
            }
            Event::Start => parser.start(xml.tag(), xml.line()),
            Event::Text if parser.is_in_literal() => {
                parser.literal.push_str(xml.text());
                Ok(())
            }
            Event::Text => xml.stray_text(xml.text(), sink),
            Event::End => {
                parser.end(xml.take_mended());
                Ok(())
            }
        };
        result.map_err(|error| xml.locate(error))?;
        if let Some(&(Content::Markup(_, predicate), _)) = parser.open.last() {
            // A tag that has come unannounced is lost, which matters only if this is no annotation.
            let is_unannounced = xml.depth() > parser.open.len();
            let keeps_tags = parser.graph.note_of(predicate).is_none() && Graph::keeps(predicate);
            xml.prose(parser.open.len(), max_depth, keeps_tags, &mut parser.literal)?;
            let lost = (is_unannounced && keeps_tags).then_some("a literal holds elements");
            parser.end(xml.take_mended().or(lost));
        }
        while let Some(remark) = parser.remarks.pop() {
            match remark {
                Remark::Lost(predicate, why) => parser.graph.fault(predicate, xml.line(), &why),
                Remark::Stray(text) => xml.stray_text(&text, sink),
                Remark::Harmless(why) => {
                    sink.harmless(&xml.source().origin, Some(xml.line()), &why);
                    Ok(())
                }
            }
            .map_err(|error| xml.locate(error))?;
        }
        if count == 0 {
            xml.prefixes().for_each(|(name, iri)| sink.header.add_prefix(name, iri));
        }
        count += 1;
        if count.is_multiple_of(4096) {
            sink.check(xml.source().monitor, parser.graph.bytes())?;
        }
    }
    xml.finish(sink)
}

/// What an element hands down to those inside it, and the line of its tag.
#[derive(Clone)]
struct Scope {
    base: Rc<str>,
    language: Point,
    line: u64,
}

/// What an open element takes as content.
#[derive(Clone, Copy)]
enum Content {
    /// `rdf:RDF` takes nodes.
    Nodes,
    /// A node takes properties. The number counts its `rdf:li`.
    Properties(Point, u64),
    /// A property takes nodes or else text. `form` is what a literal would be, until a node comes.
    Value { subject: Point, predicate: Point, form: Option<Form> },
    /// The members of a list. The next cell will be the object of this subject and predicate.
    Members(Point, Point),
    /// An XML literal, with its subject and predicate.
    Markup(Point, Point),
}

/// A fault that need not end the reading.
enum Remark {
    /// A triple with this predicate was left out.
    Lost(Point, String),
    Stray(String),
    Harmless(String),
}

struct Parser<'g> {
    graph: &'g mut Graph,
    outside: Scope,
    open: Vec<(Content, Scope)>,
    literal: String,
    remarks: Vec<Remark>,
}

/// The attributes that are part of the syntax.
#[derive(Default)]
struct Attributes<'a> {
    about: Option<&'a str>,
    id: Option<&'a str>,
    node_id: Option<&'a str>,
    resource: Option<&'a str>,
    datatype: Option<&'a str>,
    parse_type: Option<&'a str>,
    has_properties: bool,
}

/// Early RDF left the syntax's attributes without a prefix.
fn is_syntax(namespace: &str, local: &str) -> bool {
    matches!(local, "about" | "ID" | "nodeID" | "resource" | "datatype" | "parseType" | "bagID")
        && (namespace.is_empty() || namespace == RDF)
        || namespace == XML
}

/// Whether a tag in an annotation is part of its prose, and no node.
fn is_markup(tag: &Tag, follows_text: bool) -> bool {
    const TAGS: [&str; 16] = [
        "a", "b", "i", "p", "br", "em", "strong", "div", "span", "ul", "ol", "pre", "code",
        "table", "sub", "sup",
    ];
    let name = tag.name();
    let has_rdf = tag.attributes().any(|(name, _)| name.namespace() == RDF || name.full == "about");
    let is_html = name.namespace() == "http://www.w3.org/1999/xhtml" || TAGS.contains(&name.local);
    !has_rdf && (is_html || follows_text && ![OWL, RDF, RDFS].contains(&name.namespace()))
}

impl Parser<'_> {
    fn is_in_literal(&self) -> bool {
        matches!(self.open.last(), Some((Content::Value { form: Some(_), .. }, _)))
    }

    fn start(&mut self, tag: &Tag, line: u64) -> Result<()> {
        let (parent, mut scope) = match self.open.last() {
            Some((content, scope)) => (Some(*content), scope.clone()),
            None => (None, self.outside.clone()),
        };
        scope.line = line;
        self.graph.at_line(line);
        let mut attributes = Attributes::default();
        for (name, value) in tag.attributes() {
            match name.local {
                local if !is_syntax(name.namespace(), local) => attributes.has_properties = true,
                "base" => scope.base = iri::resolve(&scope.base, value.trim()).into(),
                "lang" => scope.language = self.graph.iri(value),
                "about" => attributes.about = Some(value),
                "ID" => attributes.id = Some(value),
                "nodeID" => attributes.node_id = Some(value),
                "resource" => attributes.resource = Some(value),
                "datatype" => attributes.datatype = Some(value),
                "parseType" => attributes.parse_type = Some(value),
                _ => {}
            }
        }
        let content = match parent {
            None if tag.name().namespace().ends_with(':') && tag.faults().next().is_some() => {
                return invalid(tag.faults().next().map_or("", |fault| fault.1));
            }
            None if tag.name().local == "RDF" && tag.name().namespace() == RDF => Content::Nodes,
            None if tag.name().local == "RDF" => {
                return invalid(format!("the namespace of the root element must be {RDF}"));
            }
            // Prose with HTML in it, and no `rdf:parseType` to say so.
            Some(Content::Value { subject, predicate, form: Some(_) })
                if predicate.word().is_none_or(Word::is_annotation)
                    && is_markup(tag, !self.literal.trim_ascii().is_empty()) =>
            {
                self.set_content(Content::Markup(subject, predicate));
                return Ok(());
            }
            Some(Content::Properties(subject, items)) => {
                self.property(subject, items, tag, &attributes, &scope)?
            }
            _ => Content::Properties(self.node(parent, tag, &attributes, &scope)?, 0),
        };
        self.open.push((content, scope));
        Ok(())
    }

    fn set_content(&mut self, content: Content) {
        self.open.last_mut().expect("an element is open").0 = content;
    }

    fn named(&mut self, reference: &str, scope: &Scope) -> Point {
        let reference = reference.trim_ascii();
        // Some converters write a blank node's id where an IRI belongs.
        match reference.strip_prefix("_:") {
            Some(id) => self.graph.node(Form::Blank, id),
            None => self.graph.iri(&iri::resolve(&scope.base, reference)),
        }
    }

    fn node(
        &mut self,
        parent: Option<Content>,
        tag: &Tag,
        attributes: &Attributes<'_>,
        scope: &Scope,
    ) -> Result<Point> {
        for (attribute, why) in tag.faults() {
            match attribute.filter(|name| !is_syntax("", name.local) && name.local != "base") {
                Some(name) => {
                    self.remarks.push(Remark::Lost(self.graph.iri(name.full), why.into()))
                }
                None => return invalid(why),
            }
        }
        // `rdf:resource` on a node is a common slip for `rdf:about`.
        let node =
            match (attributes.about.or(attributes.resource), attributes.id, attributes.node_id) {
                (Some(about), None, None) => self.named(about, scope),
                (None, Some(id), None) => self.named(&format!("#{id}"), scope),
                (None, None, Some(id)) => self.graph.node(Form::Blank, id),
                (None, None, None) => self.graph.fresh(),
                _ => {
                    return invalid(
                        "an element may have only one of rdf:about, rdf:ID and rdf:nodeID",
                    );
                }
            };
        if attributes.about.is_some() && attributes.resource.is_some()
            || attributes.parse_type.is_some()
        {
            return invalid(format!(
                "<{:.40}> stands where a node must, but has the attributes of a property",
                tag.name().local
            ));
        }
        let class = self.graph.iri(tag.name().full);
        if class != Word::Description.into() {
            self.graph.add(node, Word::Type.into(), class);
        }
        if attributes.has_properties {
            self.property_attributes(node, tag, scope);
        }
        self.graph.at_line(self.open.last().map_or(0, |(_, outer)| outer.line));
        match parent {
            Some(Content::Value { subject, predicate, .. }) => {
                if !self.literal.trim_ascii().is_empty() {
                    let text = self.literal.clone();
                    // A `<` in it started a tag that could not be read.
                    if text.contains('<') {
                        return invalid(format!("the XML is malformed at `{:.40}`", text.trim()));
                    }
                    self.remarks.push(Remark::Stray(text));
                }
                self.literal.clear();
                self.graph.add(subject, predicate, node);
                self.set_content(Content::Value { subject, predicate, form: None });
            }
            Some(Content::Members(subject, predicate)) => {
                let cell = self.graph.fresh();
                self.graph.add(subject, predicate, cell);
                self.graph.add(cell, Word::First.into(), node);
                self.set_content(Content::Members(cell, Word::Rest.into()));
            }
            _ => {}
        }
        Ok(node)
    }

    fn property(
        &mut self,
        subject: Point,
        items: u64,
        tag: &Tag,
        attributes: &Attributes<'_>,
        scope: &Scope,
    ) -> Result<Content> {
        let name = tag.name();
        let mut predicate = if name.local == "li" && name.namespace() == RDF {
            self.set_content(Content::Properties(subject, items + 1));
            self.graph.iri(&format!("{RDF}_{}", items + 1))
        } else {
            self.graph.iri(name.full)
        };
        self.literal.clear();
        // What is left of a faulty triple becomes a comment, which is not stored.
        let mut lose = |parser: &mut Self, why: &str| {
            let own = std::mem::replace(&mut predicate, Word::Comment.into());
            parser.remarks.push(Remark::Lost(own, why.into()));
        };
        let Attributes { about, mut resource, mut node_id, mut parse_type, .. } = *attributes;
        if about.is_some() {
            let why =
                format!("<{:.40}> stands where a property must, but has an rdf:about", name.local);
            // A class here means that the levels have slipped. On a property it means rdf:resource.
            if name.local.starts_with(char::is_uppercase) && !name.local.contains('_') {
                return invalid(why);
            }
            resource = resource.or(about);
            self.remarks.push(Remark::Harmless(why + ", which is taken as rdf:resource"));
        }
        if let Some((_, why)) = tag.faults().next() {
            lose(self, why);
        } else if [resource, node_id, parse_type].iter().flatten().count() > 1 {
            lose(
                self,
                "an element may have only one of rdf:resource, rdf:nodeID and rdf:parseType",
            );
        }
        if parse_type.is_some() {
            (resource, node_id) = (None, None);
        }
        parse_type = parse_type.map(str::trim);
        let object = match (parse_type, resource, node_id) {
            (Some("Collection" | "collection" | "daml:collection" | "owl:collection"), ..) => {
                return Ok(Content::Members(subject, predicate));
            }
            (Some("Resource"), ..) => {
                let object = self.graph.fresh();
                self.graph.add(subject, predicate, object);
                return Ok(Content::Properties(object, 0));
            }
            (Some(_), ..) => return Ok(Content::Markup(subject, predicate)),
            (None, Some(resource), _) => self.named(resource, scope),
            (None, None, Some(id)) => self.graph.node(Form::Blank, id),
            (None, None, None)
                if attributes.has_properties
                    && attributes.datatype.is_none()
                    && tag.attributes().any(|(name, _)| {
                        !name.namespace().is_empty() && name.namespace() != XML
                    }) =>
            {
                self.graph.fresh()
            }
            (None, None, None) => {
                let form = match attributes.datatype {
                    Some(datatype) => Form::Typed(self.named(datatype, scope)),
                    None => Form::Tagged(scope.language),
                };
                return Ok(Content::Value { subject, predicate, form: Some(form) });
            }
        };
        self.graph.add(subject, predicate, object);
        if attributes.has_properties {
            self.property_attributes(object, tag, scope);
        }
        Ok(Content::Value { subject, predicate, form: None })
    }

    fn property_attributes(&mut self, subject: Point, tag: &Tag, scope: &Scope) {
        for (name, value) in
            tag.attributes().filter(|(name, _)| !is_syntax(name.namespace(), name.local))
        {
            let predicate =
                if name.full == "type" { Word::Type.into() } else { self.graph.iri(name.full) };
            let object = match predicate.word() {
                Some(Word::Type) => self.named(value, scope),
                _ => self.graph.node(Form::Tagged(scope.language), value),
            };
            self.graph.add(subject, predicate, object);
        }
    }

    /// Ends an element, whose text may have had a fault.
    fn end(&mut self, mended: Option<&str>) {
        let (content, scope) = self.open.pop().expect("an element is open");
        self.graph.at_line(scope.line);
        let (subject, predicate, form) = match content {
            Content::Members(subject, predicate) => {
                return self.graph.add(subject, predicate, Word::Nil.into());
            }
            Content::Value { subject, predicate, form: Some(form) } => (subject, predicate, form),
            Content::Markup(subject, predicate) => {
                (subject, predicate, Form::Typed(self.graph.iri(&format!("{RDF}XMLLiteral"))))
            }
            _ => return,
        };
        self.remarks.extend(mended.map(|why| Remark::Lost(predicate, why.into())));
        if mended.is_none() || self.graph.note_of(predicate).is_some() {
            self.graph.add_literal(subject, predicate, form, &self.literal);
        }
        self.literal.clear();
    }
}
