//! Triples from Turtle and N-Triples, through oxttl.

use oxrdf::{NamedOrBlankNode, Term, TermRef};
use oxttl::TurtleParser;
use oxttl::turtle::LowLevelTurtleParser;

use super::graph::{Form, Graph};
use crate::Result;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::STANDARD_PREFIXES;

pub fn parse(text: &mut Text<'_>, sink: &mut Sink, graph: &mut Graph) -> Result<()> {
    let mut builder = TurtleParser::new().lenient();
    builder = builder.clone().with_base_iri(&text.base).unwrap_or(builder);
    for (name, iri) in STANDARD_PREFIXES {
        builder = builder.clone().with_prefix(name, iri).unwrap_or(builder);
    }
    let mut parser = builder.low_level();
    // The bytes that have been passed since the latest triple.
    let mut idle = 0;
    loop {
        // A single line may be the whole document, and the limits must be checked on the way.
        let block = text.block().as_bytes();
        let mut pieces = block.chunks(1 << 18).peekable();
        loop {
            let piece = pieces.next().unwrap_or_default();
            parser.extend_from_slice(piece);

            let mut count = take_triples(&mut parser, text, graph, "")?;
            if text.is_last() && pieces.peek().is_none() {
                parser.end();
                count += take_triples(&mut parser, text, graph, "; is the file cut off?")?;
            }
            idle = if count > 0 { 0 } else { idle + piece.len() };
            text.check_length(idle)?;
            sink.check(text.monitor, graph.bytes())?;
            if pieces.peek().is_none() {
                break;
            }
        }
        if text.is_last() {
            break;
        }
        text.advance(block.len())?;
    }
    let mut prefixes: Vec<_> = parser.prefixes().collect();
    prefixes.sort_unstable();
    prefixes.into_iter().for_each(|(name, iri)| sink.header.add_prefix(name, iri));
    Ok(())
}

/// Adds the triples that are complete, and counts them.
fn take_triples(
    parser: &mut LowLevelTurtleParser,
    text: &Text<'_>,
    graph: &mut Graph,
    hint: &str,
) -> Result<usize> {
    let mut count = 0;
    while let Some(triple) = parser.parse_next() {
        let triple = triple.map_err(|error| {
            let message = format!("{:.200}{hint}", error.message());
            text.origin.syntax(Some(error.location().start.line + 1), message)
        })?;
        check_iris(&triple).map_err(|why| text.origin.syntax(None, why))?;
        add(graph, triple);
        count += 1;
    }
    Ok(count)
}

fn add(graph: &mut Graph, triple: oxrdf::Triple) {
    let predicate = graph.iri(triple.predicate.as_str());
    if !Graph::keeps(predicate) {
        return;
    }
    let subject = match &triple.subject {
        NamedOrBlankNode::NamedNode(iri) => graph.iri(iri.as_str()),
        NamedOrBlankNode::BlankNode(id) => graph.node(Form::Blank, id.as_str()),
    };
    let object = match &triple.object {
        Term::NamedNode(iri) => graph.iri(iri.as_str()),
        Term::BlankNode(id) => graph.node(Form::Blank, id.as_str()),
        Term::Literal(literal) => {
            let form = match literal.language() {
                Some(language) => Form::Tagged(graph.iri(language)),
                None => Form::Typed(graph.iri(literal.datatype().as_str())),
            };
            graph.node(form, literal.value())
        }
    };
    graph.add(subject, predicate, object);
}

/// In lenient mode, an IRI that lacks its `>` takes in all the text up to the next one.
fn check_iris(triple: &oxrdf::Triple) -> Result<(), String> {
    let nodes =
        [triple.subject.as_ref().into(), triple.predicate.as_ref().into(), triple.object.as_ref()];
    let mut iris = nodes.into_iter().filter_map(|node| match node {
        TermRef::NamedNode(iri) => Some(iri.as_str()),
        _ => None,
    });
    // SICI identifiers hold a `<` of their own, but no white space.
    match iris.find(|iri| iri.contains('<') && iri.contains(char::is_whitespace)) {
        Some(iri) => {
            Err(format!("the IRI <{:.80} lacks its closing `>`", iri.escape_debug().to_string()))
        }
        None => Ok(()),
    }
}
