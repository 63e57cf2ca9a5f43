//! Triples from JSON-LD, through oxjsonld. That is given no way to fetch a context.

use std::io::{self, Read};

use oxjsonld::{JsonLdErrorCode, JsonLdParseError, JsonLdParser};
use oxrdf::{NamedOrBlankNode, Quad, Term};
use rustc_hash::FxHashMap;

use super::graph::{Form, Graph, Point};
use super::words::Word;
use crate::control::Limits;
use crate::owl::read::origin::Origin;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::STANDARD_PREFIXES;
use crate::owl::read::{iri, json};
use crate::{InputLimit, Result};

/// oxjsonld recurses into each object, and copies all that it holds.
const MAX_DEPTH: u32 = 250;
/// It also recurses from one term of a context to the next.
const MAX_CONTEXT_KEYS: usize = 20_000;
/// It copies all keys in force for each context. These bound the copies held at once, and made in all.
const MAX_KEYS_HELD: usize = 500_000;
const MAX_KEYS_COPIED: usize = 10_000_000;
/// Only what an IRI has beyond this length counts as expansion, so a large plain file has none.
const PLAIN_IRI: usize = 256;
const STACK_SIZE: usize = 256 << 20;
/// The bytes that it holds for each byte of the document.
const MEMORY_FACTOR: usize = 8;

pub fn parse(text: &mut Text<'_>, sink: &mut Sink, graph: &mut Graph) -> Result<()> {
    text.read_all()?;
    let (origin, limits, max_expansion) =
        (&text.origin, text.monitor.limits, sink.max_entity_expansion);
    let too_long = || origin.limit(None, InputLimit::EntityExpansion, max_expansion);
    // A whole object is expanded before its first triple comes out, so this is judged beforehand.
    let foreseen = check_shape(text, sink.ontology.max_depth().min(MAX_DEPTH))?;
    if foreseen as u64 > max_expansion {
        return Err(too_long());
    }
    let held = foreseen.saturating_add(MEMORY_FACTOR * text.block().len());
    sink.check(text.monitor, held)?;
    let mut mended = FxHashMap::default();
    let source = json::mend_escapes(text.block(), |_, at, string| {
        let value = serde_json::from_str::<String>(string);
        value.map(|value| mended.insert(value, text.line_at(at))).is_ok()
    });
    let (bytes, first_mended) = (source.as_bytes(), mended.values().min().copied());
    let builder = JsonLdParser::new().lenient();
    let builder = builder.clone().with_base_iri(&text.base).unwrap_or(builder);
    with_stack(STACK_SIZE, origin, || {
        let mut parser = builder.for_reader(Watched(bytes, limits));
        let (mut count, mut expansion) = (0_usize, 0);
        for quad in parser.by_ref() {
            use JsonLdErrorCode::*;
            let error = match quad {
                // A key that the context does not define gives no triple, but may be meant as logic.
                Ok(quad) if !iri::is_absolute(quad.predicate.as_str()) => {
                    let key = quad.predicate.as_str();
                    if Word::is_spelt(key) || matches!(key, "id" | "type") {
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
                    let excess: usize =
                        iris(&quad).map(|iri| iri.len().saturating_sub(PLAIN_IRI)).sum();
                    expansion += excess as u64;
                    if expansion > max_expansion {
                        return Err(too_long());
                    } else if excess > 0 || count.is_multiple_of(1024) {
                        limits.check()?;
                        limits.check_memory(sink.ontology.bytes() + held + graph.bytes())?;
                    }
                    let line = match &quad.object {
                        _ if mended.is_empty() => None,
                        _ if iris(&quad).any(|iri| iri.contains('\\')) => first_mended,
                        Term::Literal(literal) => mended.get(literal.value()).copied(),
                        _ => None,
                    };
                    if let Some(line) = line {
                        let predicate = named(graph, quad.predicate.as_str());
                        let fault = graph.fault(predicate, line, json::UNKNOWN_ESCAPE);
                        fault.map_err(|error| origin.locate(Some(line), error))?;
                        if graph.note_of(predicate).is_none() {
                            continue;
                        }
                    }
                    add(graph, &quad);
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
                // All but a clash of type and language may be a node, whose statements are lost.
                Some(code @ (InvalidValueObject | InvalidIdValue))
                    if matches!(code, InvalidIdValue) || !why.contains("@type and @language") =>
                {
                    sink.unparsed(origin, line, &why)?;
                    count += 1;
                    continue;
                }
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

/// Does work that recurses on a thread of our own, since the caller's stack may be small.
fn with_stack<T: Send>(
    bytes: usize,
    origin: &Origin,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().name("fl0-read".into()).stack_size(bytes);
        let worker = builder.spawn_scoped(scope, work).map_err(|error| origin.io(&error))?;
        worker.join().unwrap_or_else(|_| Err(origin.syntax(None, "the parser failed on this file")))
    })
}

/// Gives an estimate of the bytes that long IRIs of the contexts add to the document.
fn check_shape(text: &Text<'_>, max_depth: u32) -> Result<usize> {
    let (mut context, mut keys, mut contexts) = (None, 0, 0_usize);
    // The keys of the largest context at each depth. Their sum bounds the keys in force.
    let mut largest = FxHashMap::<usize, usize>::default();
    let (source, mut longest) = (text.block(), 0);
    for (at, depth, token) in json::outline(source) {
        let is_key = token.starts_with('"');
        context.take_if(|outer| depth < *outer || is_key && depth == *outer);
        if token == "\"@context\"" && context.is_none() {
            (context, keys) = (Some(depth), 0);
            contexts += 1;
        }
        if let Some(outer) = context.filter(|_| is_key) {
            keys += 1;
            let most = largest.entry(outer).or_default();
            *most = keys.max(*most);
            let value = json::tokens(&source[at + token.len()..]).next();
            longest = longest.max(value.map_or(0, |(_, value)| value.len()));
        }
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
    let in_force: usize = largest.values().sum();
    if in_force.saturating_mul(largest.len()) > MAX_KEYS_HELD
        || in_force.saturating_mul(contexts) > MAX_KEYS_COPIED + source.len()
    {
        let why = format!(
            "{contexts} JSON-LD contexts with up to {in_force} keys in force are too many; merge them into one"
        );
        return Err(text.origin.syntax(None, why));
    }
    let may_be_iri = |(_, token): &(usize, &str)| token.len() > 1 && !token.starts_with("\"@");
    Ok(match longest.saturating_sub(PLAIN_IRI) {
        0 => 0,
        excess => excess.saturating_mul(json::tokens(source).filter(may_be_iri).count()),
    })
}

fn iris(quad: &Quad) -> impl Iterator<Item = &str> {
    let subject = match &quad.subject {
        NamedOrBlankNode::NamedNode(iri) => iri.as_str(),
        NamedOrBlankNode::BlankNode(_) => "",
    };
    let object = match &quad.object {
        Term::NamedNode(iri) => iri.as_str(),
        Term::BlankNode(_) => "",
        Term::Literal(literal) => literal.datatype().as_str(),
    };
    [subject, quad.predicate.as_str(), object].into_iter()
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
