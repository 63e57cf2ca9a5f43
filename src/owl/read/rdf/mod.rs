//! The syntaxes of RDF, and the mapping from their triples to axioms.
//!
//! Triples come in any order, and what a property is may be declared in an import. So a document
//! is first read into a graph, and translated once all documents have been read.

mod axioms;
mod expressions;
mod graph;
mod rdfxml;
mod turtle;
mod types;
mod words;

use self::expressions::Translator;
use self::graph::Graph;
use self::words::Word;
use super::sink::Sink;
use super::text::{Origin, Text};
use crate::control::Monitor;
use crate::owl::Syntax;
use crate::{Kind, Result};

/// A document whose header and declarations are in the sink, and whose axioms are still to come.
pub struct Pending {
    graph: Graph,
    origin: Origin,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink, syntax: Syntax) -> Result<Pending> {
    let mut graph = Graph::new();
    let parse = if syntax == Syntax::RdfXml { rdfxml::parse } else { turtle::parse };
    let result = parse(text, sink, &mut graph);
    graph.describe(&mut sink.header);
    result?;
    graph.finish();
    for triple in graph.triples().iter().filter(|triple| triple.predicate == Word::Type.into()) {
        let Some(iri) = graph.name(triple.subject) else { continue };
        let kind = match triple.object.word() {
            _ if triple.subject.word().is_some_and(Word::is_annotation) => continue,
            Some(Word::RdfsClass) if graph.has_type(triple.subject, Word::Datatype) => continue,
            Some(Word::Class | Word::RdfsClass | Word::DeprecatedClass) => Kind::Class,
            Some(Word::ObjectProperty) => Kind::ObjectProperty,
            Some(Word::DatatypeProperty) => Kind::DataProperty,
            Some(Word::NamedIndividual) => Kind::NamedIndividual,
            Some(Word::Datatype | Word::OwlDatatype) => Kind::Datatype,
            Some(Word::AnnotationProperty) => {
                sink.annotation_properties.insert(iri.into());
                continue;
            }
            _ => continue,
        };
        sink.declare(kind, iri)?;
    }
    Ok(Pending { graph, origin: text.origin.clone() })
}

impl Pending {
    pub fn translate(self, sink: &mut Sink, monitor: &Monitor<'_>) -> Result<()> {
        sink.header = Default::default();
        let result = Translator::new(&self.graph, sink, monitor).translate(&self.origin);
        result.map_err(|error| self.origin.locate(None, error))
    }
}
