//! Tells the syntax of a document from its first words.

use super::text::Text;
use super::xml;
use crate::Result;
use crate::owl::Syntax;

/// Finds the syntax, and reads further into the document if its start is all comments.
/// A syntax that the user has `chosen` holds for anything but an empty file.
pub fn detect(text: &mut Text<'_>, chosen: Option<Syntax>) -> Result<Syntax> {
    loop {
        let block = text.block();
        let start = skip_comments(block);
        let verdict =
            chosen.filter(|_| !start.is_empty()).map_or_else(|| judge(start), Verdict::Is);
        let line = text.line_at(block.len() - start.len());
        match verdict {
            Verdict::Is(syntax) => return Ok(syntax),
            Verdict::Not(why) => return Err(text.origin.syntax(Some(line), why)),
            Verdict::TooShort if !text.is_last() => {
                text.check_length(block.len())?;
                text.advance(0)?;
            }
            Verdict::TooShort if block.trim().is_empty() => {
                return Err(text.origin.syntax(None, "the file is empty"));
            }
            Verdict::TooShort if start.is_empty() => {
                return Err(text.origin.syntax(None, "the file holds nothing but comments"));
            }
            Verdict::TooShort => {
                let message = "the file ends before the ontology begins; is it cut off?";
                return Err(text.origin.syntax(Some(line), message));
            }
        }
    }
}

enum Verdict {
    Is(Syntax),
    Not(String),
    TooShort,
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !text.starts_with(['#', '!']) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

fn judge(start: &str) -> Verdict {
    let is_word = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let (word, rest) = start.split_at(start.find(|c| !is_word(c)).unwrap_or(start.len()));
    let line = start.lines().next().unwrap_or_default();
    let unknown = || {
        let shown: String = line.chars().take(40).collect();
        Verdict::Not(format!("this is not an ontology in a known syntax: it starts with {shown:?}"))
    };
    let is_stanza = |name| line.trim_start_matches(['[', ' ']).starts_with(name);
    Verdict::Is(match (word, rest.chars().next()) {
        ("", None) => return Verdict::TooShort,
        ("", Some('<')) => return judge_angle(start),
        ("", Some('[')) if ["Term", "Typedef", "Instance"].into_iter().any(is_stanza) => {
            Syntax::Obo
        }
        ("", Some('{' | '[')) if skip_comments(&rest[1..]).starts_with(['"', '{']) => {
            return Verdict::Not("this is JSON; JSON-LD and OBO Graphs are not read".into());
        }
        ("", Some('@' | '[' | '(' | ':')) | ("_", Some(':')) => return judge_triples(start),
        ("", _) => return unknown(),
        _ if skip_comments(rest).starts_with('(') => Syntax::Functional,
        ("version", _) if rest.starts_with(" https://git-lfs") => {
            return Verdict::Not("this is a Git LFS pointer; run `git lfs pull`".into());
        }
        (_, Some(':')) if MANCHESTER_STARTS.contains(&word) => Syntax::Manchester,
        (_, Some(':')) if OBO_STARTS.contains(&word) => Syntax::Obo,
        (_, Some(':')) if start.contains("\n[Term]") || start.contains("\nformat-version:") => {
            Syntax::Obo
        }
        _ if ["prefix", "base"].iter().any(|key| word.eq_ignore_ascii_case(key)) => Syntax::Turtle,
        _ => return unknown(),
    })
}

const MANCHESTER_STARTS: [&str; 12] = [
    "Prefix",
    "Namespace",
    "Ontology",
    "Import",
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "Individual",
    "Datatype",
    "EquivalentClasses",
    "DisjointClasses",
];

pub const OBO_STARTS: [&str; 12] = [
    "format-version",
    "data-version",
    "ontology",
    "date",
    "saved-by",
    "auto-generated-by",
    "default-namespace",
    "import",
    "subsetdef",
    "synonymtypedef",
    "idspace",
    "remark",
];

/// Turtle includes N-Triples, and only the whole document could tell them apart for certain.
fn judge_triples(start: &str) -> Verdict {
    let is_triple = |line: &str| {
        let mut words = line.split_ascii_whitespace();
        words.next().is_some_and(|subject| subject.starts_with(['<', '_']))
            && words.next().is_some_and(|predicate| predicate.starts_with('<'))
            && line.ends_with('.')
    };
    let mut lines = start.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#'));
    Verdict::Is(if lines.all(is_triple) { Syntax::NTriples } else { Syntax::Turtle })
}

/// An XML document, or triples that start with an IRI.
fn judge_angle(start: &str) -> Verdict {
    let first = start[1..].split(['>', ' ', '\t', '\n']).next().unwrap_or_default();
    let is_iri = start[1 + first.len()..].starts_with('>')
        && (first.is_empty() || first.contains(['/', '#']) || first.starts_with("urn:"));
    if is_iri && !first.starts_with(['!', '?']) {
        return judge_triples(start);
    }
    if start.get(..14).is_some_and(|tag| tag.eq_ignore_ascii_case("<!doctype html")) {
        return Verdict::Not(HTML.into());
    }
    let Some(rest) = xml::root_start(start).map(|at| &start[at + 1..]) else {
        return Verdict::TooShort;
    };
    let Some((tag, _)) = rest.split_once('>') else { return Verdict::TooShort };
    let name = tag.split([' ', '\t', '\n', '/']).next().unwrap_or_default();
    let has_rdf_names = tag.contains(":about") || tag.contains(":ID");
    match name.rsplit(':').next().unwrap_or_default() {
        "RDF" => Verdict::Is(Syntax::RdfXml),
        _ if has_rdf_names => Verdict::Is(Syntax::RdfXml),
        "Ontology" => Verdict::Is(Syntax::OwlXml),
        html if ["html", "head", "body"].iter().any(|tag| html.eq_ignore_ascii_case(tag)) => {
            Verdict::Not(HTML.into())
        }
        _ => Verdict::Not(format!(
            "this is XML, but neither RDF/XML nor OWL/XML: its root element is {:?}",
            name.chars().take(40).collect::<String>()
        )),
    }
}

const HTML: &str = "this is an HTML page, not an ontology; did a download save an error page?";
