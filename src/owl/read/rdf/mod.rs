//! The syntaxes of RDF, and the mapping from their triples to axioms.
//!
//! Triples come in any order, and what a property is may be declared in an import. So a document
//! is first read into a graph, and translated once all documents have been read.

mod axioms;
mod expressions;
mod faults;
mod graph;
mod jsonld;
mod rdfxml;
mod shapes;
mod strays;
mod turtle;
mod types;
mod words;

use self::expressions::Translator;
use self::graph::Graph;
use self::words::Word;
use super::origin::Origin;
use super::sink::Sink;
use super::text::Text;
use crate::control::Monitor;
use crate::owl::{Format, Syntax};
use crate::{Kind, Result};

/// A document whose header and declarations are in the sink, and whose axioms are still to come.
pub struct Pending {
    graph: Graph,
    origin: Origin,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink, format: &mut Format) -> Result<Pending> {
    let mut graph = Graph::new();
    let result = match format {
        Format::Syntax(Syntax::RdfXml) => rdfxml::parse(text, sink, &mut graph),
        Format::JsonLd => jsonld::parse(text, sink, &mut graph),
        _ => turtle::parse(text, sink, &mut graph, format),
    };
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
        sink.at_line(triple.line.into());
        sink.declare(kind, iri)?;
    }
    if sink.documents > 1 {
        let has_literals = graph.has_literals();
        let predicates = graph.nodes().filter(|node| has_literals[node.index()]);
        sink.with_literals.extend(predicates.map(|node| graph.text(node).into()));
    }
    Ok(Pending { graph, origin: text.origin.clone() })
}

impl Pending {
    /// A document `is_data` if it was given beside the ontology.
    pub fn translate(self, sink: &mut Sink, monitor: &Monitor<'_>, is_data: bool) -> Result<()> {
        sink.header = Default::default();
        sink.enter(&self.origin);
        let result = Translator::new(&self.graph, sink, monitor).translate(&self.origin, is_data);
        result.map_err(|error| self.origin.locate(None, error))
    }
}
