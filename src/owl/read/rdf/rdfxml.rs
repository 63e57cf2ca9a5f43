//! Triples from RDF/XML.

use std::rc::Rc;

use super::graph::{Form, Graph, Node};
use super::words::Word;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::{RDF, XML};
use crate::owl::read::xml::{Event, Tag, Xml};
use crate::owl::read::{invalid, iri};
use crate::{Error, Result};

pub fn parse(text: &mut Text<'_>, sink: &mut Sink, graph: &mut Graph) -> Result<()> {
    let outside = Scope { base: text.base.as_str().into(), language: graph.iri("") };
    let max_depth = sink.ontology.max_depth();
    let mut xml = Xml::open(text, sink.max_entity_expansion)?;
    let mut parser = Parser { graph, outside, open: Vec::new(), literal: String::new() };
    let mut count = 0_usize;
    while let Some(event) = xml.next(parser.is_in_literal())? {
        let result = match event {
            // A level of an expression takes a node element and a property element.
            Event::Start if xml.depth() > 2 * max_depth as usize + 16 => {
                Err(Error::TooDeep(max_depth))
            }
            Event::Start => parser.start(xml.tag()),
            Event::Text => parser.text(xml.text()),
            Event::End => parser.end(),
        };
        result.map_err(|error| xml.locate(error))?;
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

/// What an element hands down to those inside it.
#[derive(Clone)]
struct Scope {
    base: Rc<str>,
    language: Node,
}

/// What an open element takes as content.
#[derive(Clone, Copy)]
enum Content {
    /// `rdf:RDF` takes nodes.
    Nodes,
    /// A node takes properties. The number counts its `rdf:li`.
    Properties(Node, u64),
    /// A property takes nodes or else text. `form` is what a literal would be, until a node comes.
    Value { subject: Node, predicate: Node, form: Option<Form> },
    /// The members of a list. The next cell will be the object of this subject and predicate.
    Members(Node, Node),
    /// An XML literal, of which only the text is kept. The outermost element has the triple.
    Markup(Option<(Node, Node)>),
}

struct Parser<'g> {
    graph: &'g mut Graph,
    outside: Scope,
    open: Vec<(Content, Scope)>,
    literal: String,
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
    namespace == XML
        || (namespace.is_empty() || namespace == RDF)
            && matches!(
                local,
                "about" | "ID" | "nodeID" | "resource" | "datatype" | "parseType" | "bagID"
            )
}

fn is_html(tag: &Tag) -> bool {
    const TAGS: [&str; 16] = [
        "a", "b", "i", "p", "br", "em", "strong", "div", "span", "ul", "ol", "pre", "code",
        "table", "sub", "sup",
    ];
    let name = tag.name();
    let has_rdf = tag.attributes().any(|(name, _)| name.namespace() == RDF);
    !has_rdf && (name.namespace() == "http://www.w3.org/1999/xhtml" || TAGS.contains(&name.local))
}

impl Parser<'_> {
    fn is_in_literal(&self) -> bool {
        matches!(
            self.open.last(),
            Some((Content::Value { form: Some(_), .. } | Content::Markup(_), _))
        )
    }

    fn start(&mut self, tag: &Tag) -> Result<()> {
        let (parent, mut scope) = match self.open.last() {
            Some((content, scope)) => (Some(*content), scope.clone()),
            None => (None, self.outside.clone()),
        };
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
            None if tag.name().local == "RDF" && tag.name().namespace() == RDF => Content::Nodes,
            None if tag.name().local == "RDF" => {
                return invalid(format!("the namespace of the root element must be {RDF}"));
            }
            Some(Content::Markup(_)) => Content::Markup(None),
            // Prose with HTML in it, and no `rdf:parseType` to say so.
            Some(Content::Value { subject, predicate, form: Some(_) })
                if predicate.word().is_none_or(Word::is_annotation)
                    && (!self.literal.trim_ascii().is_empty() || is_html(tag)) =>
            {
                self.set_content(Content::Markup(Some((subject, predicate))));
                Content::Markup(None)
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

    fn named(&mut self, reference: &str, scope: &Scope) -> Node {
        self.graph.iri(&iri::resolve(&scope.base, reference.trim_ascii()))
    }

    fn node(
        &mut self,
        parent: Option<Content>,
        tag: &Tag,
        attributes: &Attributes<'_>,
        scope: &Scope,
    ) -> Result<Node> {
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
        self.property_attributes(node, tag, scope);
        match parent {
            Some(Content::Value { subject, predicate, .. }) => {
                self.reject_text()?;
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
        subject: Node,
        items: u64,
        tag: &Tag,
        attributes: &Attributes<'_>,
        scope: &Scope,
    ) -> Result<Content> {
        let name = tag.name();
        let predicate = if name.local == "li" && name.namespace() == RDF {
            self.set_content(Content::Properties(subject, items + 1));
            self.graph.iri(&format!("{RDF}_{}", items + 1))
        } else {
            self.graph.iri(name.full)
        };
        self.literal.clear();
        let object = match (attributes.parse_type, attributes.resource, attributes.node_id) {
            _ if attributes.about.is_some() => {
                return invalid(format!(
                    "<{:.40}> stands where a property must, but has an rdf:about",
                    name.local
                ));
            }
            (Some("Collection"), None, None) => return Ok(Content::Members(subject, predicate)),
            (Some("Resource"), None, None) => {
                let object = self.graph.fresh();
                self.graph.add(subject, predicate, object);
                return Ok(Content::Properties(object, 0));
            }
            (Some(_), None, None) => return Ok(Content::Markup(Some((subject, predicate)))),
            (None, Some(resource), None) => self.named(resource, scope),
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
            _ => {
                return invalid(
                    "an element may have only one of rdf:resource, rdf:nodeID and rdf:parseType",
                );
            }
        };
        self.graph.add(subject, predicate, object);
        self.property_attributes(object, tag, scope);
        Ok(Content::Value { subject, predicate, form: None })
    }

    fn property_attributes(&mut self, subject: Node, tag: &Tag, scope: &Scope) {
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

    fn text(&mut self, text: &str) -> Result<()> {
        self.literal.push_str(text);
        match self.open.last() {
            _ if self.is_in_literal() => Ok(()),
            Some((Content::Value { predicate, .. }, _))
                if predicate.word().is_none_or(Word::is_annotation) =>
            {
                self.literal.clear();
                Ok(())
            }
            _ => self.reject_text(),
        }
    }

    fn reject_text(&mut self) -> Result<()> {
        match self.literal.trim() {
            "" => self.literal.clear(),
            text => return invalid(format!("text cannot stand here: {:?}", format!("{text:.40}"))),
        }
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let (subject, predicate, form) = match self.open.pop().expect("an element is open").0 {
            Content::Members(subject, predicate) => {
                self.graph.add(subject, predicate, Word::Nil.into());
                return Ok(());
            }
            Content::Value { subject, predicate, form: Some(form) } => (subject, predicate, form),
            Content::Markup(Some((subject, predicate))) => {
                (subject, predicate, Form::Typed(self.graph.iri(&format!("{RDF}XMLLiteral"))))
            }
            _ => return Ok(()),
        };
        if Graph::keeps(predicate) {
            let object = self.graph.node(form, &self.literal);
            self.graph.add(subject, predicate, object);
        }
        self.literal.clear();
        Ok(())
    }
}
