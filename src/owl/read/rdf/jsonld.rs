//! Triples from JSON-LD, through oxjsonld. That is given no way to fetch a context.

use std::io::{self, Read};

use oxjsonld::{JsonLdErrorCode, JsonLdParseError, JsonLdParser};
use oxrdf::{NamedOrBlankNode, Quad, Term};

use super::graph::{Form, Graph, Point};
use super::words::Word;
use crate::control::Limits;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::STANDARD_PREFIXES;
use crate::owl::read::{iri, json, with_stack};
use crate::{InputLimit, Result};

/// oxjsonld recurses into each object, and copies all that it holds.
const MAX_DEPTH: u32 = 250;
/// It also recurses from one term of a context to the next.
const MAX_CONTEXT_KEYS: usize = 20_000;
const STACK_SIZE: usize = 256 << 20;
/// The bytes that it holds for each byte of the document.
const MEMORY_FACTOR: usize = 8;

pub fn parse(text: &mut Text<'_>, sink: &mut Sink, graph: &mut Graph) -> Result<()> {
    text.read_all()?;
    check_shape(text, sink.ontology.max_depth().min(MAX_DEPTH))?;
    sink.check(text.monitor, MEMORY_FACTOR * text.block().len())?;
    let (origin, limits, bytes) = (&text.origin, text.monitor.limits, text.block().as_bytes());
    let builder = JsonLdParser::new().lenient();
    let builder = builder.clone().with_base_iri(&text.base).unwrap_or(builder);
    with_stack(STACK_SIZE, origin, || {
        let mut parser = builder.for_reader(Watched(bytes, limits));
        let mut count = 0_usize;
        for quad in parser.by_ref() {
            use JsonLdErrorCode::*;
            let error = match quad {
                // A key that the context does not define gives no triple, but may be meant as logic.
                Ok(quad) if !iri::is_absolute(quad.predicate.as_str()) => {
                    let key = quad.predicate.as_str();
                    if Word::is_spelt(key) {
                        sink.unparsed(
                            origin,
                            None,
                            &format!("the key {key:?}, which no context defines"),
                        )?;
                    }
                    continue;
                }
                Ok(quad) => {
                    count += 1;
                    add(graph, &quad);
                    if count.is_multiple_of(4096) {
                        limits.check()?;
                    }
                    continue;
                }
                Err(JsonLdParseError::Io(error)) => {
                    return limits.check().and(Err(origin.io(&error)));
                }
                Err(JsonLdParseError::Syntax(error)) => error,
            };
            let line = error.location().map(|place| place.start.line + 1);
            let why = format!("{:.200}", error.to_string());
            let advice = match error.code() {
                Some(
                    InvalidLanguageTaggedString
                    | InvalidLanguageTaggedValue
                    | InvalidLanguageMapValue
                    | InvalidValueObject
                    | InvalidValueObjectValue
                    | InvalidTypedValue
                    | InvalidBaseDirection,
                ) => {
                    graph.faults.push(super::faults::Fault { predicate: None, line, why });
                    continue;
                }
                Some(LoadingRemoteContextFailed) => {
                    let why = "the JSON-LD context is in another document, which is never fetched";
                    return Err(origin.syntax(line, format!("{why}; put it in this file")));
                }
                None if !bytes.trim_ascii_end().ends_with(b"}") => "; is the file cut off?",
                _ => "",
            };
            return Err(origin.syntax(line, why + advice));
        }
        if count == 0 {
            let why = "this is JSON, but neither JSON-LD with any triple nor OBO Graphs";
            return Err(origin.syntax(Some(1), why));
        }
        let mut prefixes: Vec<_> = parser.prefixes().collect();
        prefixes.sort_unstable();
        prefixes.into_iter().for_each(|(name, iri)| sink.header.add_prefix(name, iri));
        Ok(())
    })
}

fn check_shape(text: &Text<'_>, max_depth: u32) -> Result<()> {
    let (mut context, mut keys) = (None, 0);
    for (at, depth, token) in json::outline(text.block()) {
        let is_key = token.starts_with('"');
        context.take_if(|outer| depth < *outer || is_key && depth == *outer);
        if token == "\"@context\"" && context.is_none() {
            (context, keys) = (Some(depth), 0);
        }
        keys += usize::from(is_key && context.is_some());
        // A level of an expression may take two objects and two arrays.
        if depth > 4 * max_depth as usize + 16 {
            return Err(text.origin.limit(
                Some(text.line_at(at)),
                InputLimit::Depth,
                max_depth.into(),
            ));
        } else if keys > MAX_CONTEXT_KEYS {
            let why = format!("a JSON-LD context has more than {MAX_CONTEXT_KEYS} keys");
            return Err(text.origin.syntax(Some(text.line_at(at)), why));
        }
    }
    Ok(())
}

/// Bytes that end in an error when the call must stop.
struct Watched<'a>(&'a [u8], Limits<'a>);

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.check().map_err(io::Error::other)?;
        self.0.read(buffer)
    }
}

/// A prefix that the context lacks is left as if it were a scheme, which would hide the logic.
fn named(graph: &mut Graph, iri: &str) -> Point {
    let (scheme, rest) = iri.split_once(':').unwrap_or_default();
    match STANDARD_PREFIXES.iter().find(|prefix| prefix.0 == scheme) {
        Some((_, namespace)) => graph.iri(&[namespace, rest].concat()),
        None => graph.iri(iri),
    }
}

fn add(graph: &mut Graph, quad: &Quad) {
    let predicate = named(graph, quad.predicate.as_str());
    let subject = match &quad.subject {
        NamedOrBlankNode::NamedNode(iri) => named(graph, iri.as_str()),
        NamedOrBlankNode::BlankNode(id) => graph.node(Form::Blank, id.as_str()),
    };
    let object = match &quad.object {
        Term::NamedNode(iri) => named(graph, iri.as_str()),
        Term::BlankNode(id) => graph.node(Form::Blank, id.as_str()),
        Term::Literal(literal) => {
            let form = match literal.language() {
                Some(language) => Form::Tagged(graph.iri(language)),
                None => Form::Typed(named(graph, literal.datatype().as_str())),
            };
            return graph.add_literal(subject, predicate, form, literal.value());
        }
    };
    graph.add(subject, predicate, object);
}
