//! The signs by which the start of a text shows its syntax.

use super::json;
use super::prolog::root_start;
use super::vocabulary::RDF;
use crate::owl::{Format, Syntax};

/// Whether a file with this start may be an ontology. Other JSON has none of the telling keys.
pub fn may_be_ontology(start: &str, is_whole: bool) -> bool {
    let start = skip_comments(start);
    let is_telling =
        |key: &str| matches!(key.trim_matches('"'), "graphs" | "@context" | "@graph" | "@id");
    match judge(start) {
        Verdict::Is(_) if start.starts_with(['{', '[']) => {
            json::outline(start).any(|(_, _, key)| is_telling(key))
        }
        Verdict::Is(_) => true,
        Verdict::Not(_) => false,
        Verdict::TooShort => !is_whole,
    }
}

pub enum Verdict {
    Is(Format),
    Not(String),
    TooShort,
}

pub fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !text.starts_with(['#', '!']) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

pub fn judge(start: &str) -> Verdict {
    let is_word = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let (word, rest) = start.split_at(start.find(|c| !is_word(c)).unwrap_or(start.len()));
    let line = start.lines().next().unwrap_or_default();
    let unknown = || {
        let shown: String = line.chars().take(40).collect();
        Verdict::Not(format!("this is not an ontology in a known syntax: it starts with {shown:?}"))
    };
    let title = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_stanza = title.is_some_and(|(name, _)| {
        ["Term", "Typedef", "Instance"].iter().any(|known| name.trim().eq_ignore_ascii_case(known))
    });
    // In Turtle a name follows its prefix at once, and in OBO a value follows a space.
    let is_tag = rest.starts_with(": ") || rest.starts_with(":\t");
    let has_obo_lines = || {
        let is_obo = |line: &str| {
            ["[Term]", "[Typedef]", "[Instance]"].iter().any(|title| line.starts_with(title))
                || is_tag && line.split_once(':').is_some_and(|(tag, _)| OBO_STARTS.contains(&tag))
        };
        start.lines().map(str::trim_start).any(is_obo)
    };
    let syntax = match (word, rest.chars().next()) {
        ("", None) => return Verdict::TooShort,
        ("", Some('<')) => return judge_angle(start),
        ("", Some('[')) if is_stanza => Syntax::Obo,
        ("", Some('{' | '[')) if rest[1..].trim_start().starts_with(['"', '{']) => {
            let is_graphs = json::has_top_key(start, "graphs");
            return Verdict::Is(if is_graphs { Format::OboGraphs } else { Format::JsonLd });
        }
        ("", Some('@' | '[' | '(' | ':' | '{')) | ("_", Some(':')) => return judge_triples(start),
        ("", _) => return unknown(),
        _ if skip_comments(rest).starts_with('(') => Syntax::Functional,
        ("version", _) if rest.starts_with(" https://git-lfs") => {
            return Verdict::Not("this is a Git LFS pointer; run `git lfs pull`".into());
        }
        (_, Some(':')) if word == "Namespace" || is_manchester_keyword(word) => Syntax::Manchester,
        (_, Some(':')) if OBO_STARTS.contains(&word) || has_obo_lines() => Syntax::Obo,
        _ if OBO_STARTS.contains(&word) && rest.trim_start().starts_with(':') => Syntax::Obo,
        _ if ["prefix", "base"].iter().any(|key| word.eq_ignore_ascii_case(key)) => Syntax::Turtle,
        ("GRAPH" | "graph" | "VERSION", _) if rest.trim_start().starts_with(['<', '"', '_']) => {
            Syntax::Turtle
        }
        ("owl" | "rdf" | "rdfs" | "xsd", Some(':')) if !is_tag => Syntax::Turtle,
        _ => return unknown(),
    };
    Verdict::Is(syntax.into())
}

/// Whether a word starts a frame or a clause of Manchester syntax when it has a colon.
pub fn is_manchester_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "Prefix Ontology Import Annotations Class ObjectProperty DataProperty \
        AnnotationProperty Individual Datatype SubClassOf EquivalentTo DisjointWith DisjointUnionOf \
        HasKey Domain Range Characteristics SubPropertyOf InverseOf SubPropertyChain Types Facts \
        SameAs DifferentFrom EquivalentClasses DisjointClasses EquivalentProperties \
        DisjointProperties SameIndividual DifferentIndividuals Rule";
    word.starts_with(char::is_uppercase) && KEYWORDS.split(' ').any(|known| known == word)
}

pub const OBO_STARTS: [&str; 14] = [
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
    "property_value",
    "owl-axioms",
];

/// Turtle includes N-Triples, and only the whole document could tell them apart for certain.
fn judge_triples(start: &str) -> Verdict {
    let ends_line = |rest: &str| rest.is_empty() || rest.trim_start().starts_with('#');
    let is_triple = |line: &str| {
        let mut words = line.split_ascii_whitespace();
        words.next().is_some_and(|subject| subject.starts_with(['<', '_']))
            && words.next().is_some_and(|predicate| predicate.starts_with('<'))
            && line.match_indices('.').any(|(at, _)| ends_line(&line[at + 1..]))
    };
    let mut lines = start.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#'));
    Verdict::Is(if lines.all(is_triple) { Syntax::NTriples } else { Syntax::Turtle }.into())
}

/// An XML document, or triples that start with an IRI.
fn judge_angle(start: &str) -> Verdict {
    let first = start[1..].split(['>', ' ', '\t', '\n']).next().unwrap_or_default();
    let after = start[1 + first.len()..].strip_prefix('>').map(skip_comments);
    if let Some(after) = after.filter(|_| !first.starts_with(['!', '?'])) {
        // A bare tag has an end tag, or is a root that we know, or is all there is.
        let local = first.trim_end_matches('/').rsplit(':').next().unwrap_or_default();
        let is_root =
            matches!(&*local.to_ascii_lowercase(), "ontology" | "rdf" | "html" | "catalog");
        let is_tag = !first.contains(['#', '?'])
            && !first.trim_end_matches('/').contains('/')
            && (after.is_empty() || start.contains(&format!("</{first}>")) || is_root);
        let has_verb = after.split_whitespace().next().is_some_and(|verb| {
            verb == "a"
                || verb.starts_with("<http")
                || verb.starts_with("rdf") && verb.contains(':')
        });
        if !is_tag || has_verb {
            return judge_triples(start);
        }
    }
    if start.get(..14).is_some_and(|tag| tag.eq_ignore_ascii_case("<!doctype html")) {
        return Verdict::Not(HTML.into());
    }
    let Some(rest) = root_start(start).map(|at| &start[at + 1..]) else {
        return Verdict::TooShort;
    };
    // A `>` may stand in an attribute, so take all up to the next tag.
    let tag = rest.split('<').next().unwrap_or_default();
    if !tag.contains('>') {
        return Verdict::TooShort;
    }
    let name = tag.split([' ', '\t', '\n', '/', '>']).next().unwrap_or_default();
    let outside_quotes = || tag.split(['"', '\'']).step_by(2).flat_map(str::split_whitespace);
    let has_rdf_names = outside_quotes().any(|key| {
        [":about", ":ID", ":nodeID"].iter().any(|name| key.trim_end_matches('=').ends_with(name))
    });
    match name.rsplit(':').next().unwrap_or_default() {
        "RDF" => Verdict::Is(Syntax::RdfXml.into()),
        _ if has_rdf_names => Verdict::Is(Syntax::RdfXml.into()),
        "Ontology" => Verdict::Is(Syntax::OwlXml.into()),
        html if ["html", "head", "body"].iter().any(|tag| html.eq_ignore_ascii_case(tag)) => {
            Verdict::Not(HTML.into())
        }
        "Description" | "Class" if tag.contains(RDF) => Verdict::Is(Syntax::RdfXml.into()),
        _ => Verdict::Not(format!(
            "this is XML, but neither RDF/XML nor OWL/XML: its root element is {:?}",
            name.chars().take(40).collect::<String>()
        )),
    }
}

const HTML: &str = "this is an HTML page, not an ontology; did a download save an error page?";
