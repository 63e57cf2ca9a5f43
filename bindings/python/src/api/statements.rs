//! Reads the axioms of an edit or a question, in functional or in Manchester syntax.

use std::fmt::Write;

use fl0::owl::{Loader, Syntax};
use fl0::{Axiom, Control, Error, Ontology, Result, Term};

use super::handle::View;

/// Axioms that were built in an ontology, but not added to it.
pub struct Parsed {
    pub axioms: Vec<Axiom>,
    pub labels: Vec<(Term, String)>,
}

pub fn parse(it: &View<'_, '_>, text: &str) -> Result<Parsed> {
    let parsed = if is_functional(text) {
        functional(it.reasoner.ontology(), it.prefixes, &spell_out(it, text)?)?
    } else {
        let (axioms, warnings) = it.parser.lenient.axioms_with_warnings(text)?;
        it.parser.warnings.borrow_mut().extend(warnings);
        Parsed { axioms, labels: Vec::new() }
    };
    if parsed.axioms.is_empty() {
        return Err(Error::Invalid("the text has no logical axiom or declaration".into()));
    }
    Ok(parsed)
}

/// Whether `text` begins with a comment, or with a capitalised word and a parenthesis.
fn is_functional(text: &str) -> bool {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic()).trim_start();
    text.starts_with('#') || text.starts_with(char::is_uppercase) && rest.starts_with('(')
}

fn functional(ontology: &Ontology, prefixes: &[(String, String)], text: &str) -> Result<Parsed> {
    // All this stays on the first line, so that errors count the lines of `text`.
    let mut document = String::new();
    let is_plain = |text: &str| !text.contains(|c: char| c.is_whitespace() || "<>".contains(c));
    for (name, iri) in prefixes {
        if is_plain(iri) && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c)) {
            let _ = write!(document, "Prefix({name}:=<{iri}>) ");
        }
    }
    let _ = write!(document, "Ontology(<urn:fl0:axioms> <urn:fl0:axioms> {text}\n)");
    let loader = Loader::new().syntax(Syntax::Functional).max_depth(ontology.max_depth());
    let source = loader.load_reader(document.as_bytes(), "<axioms>", &Control::new())?.ontology;
    let axioms = ontology.copy_axioms(&source);
    let (mut labels, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    let mut stack: Vec<Term> = source.axioms().map(Into::into).collect();
    while let Some(term) = stack.pop() {
        stack.extend(source.operands(term).iter().filter(|&&operand| seen.insert(operand)));
        let copy = || ontology.find(source.kind(term), source.name(term));
        labels.extend(source.label(term).and_then(|label| Some((copy()?, label.into()))));
    }
    Ok(Parsed { axioms, labels })
}

/// Puts IRIs in place of the names that only questions take: labels, local names and OBO ids.
fn spell_out(it: &View<'_, '_>, text: &str) -> Result<String> {
    let (mut spelt, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(first) = rest.chars().next() {
        let (token, after) = rest.split_at(token_length(rest, first));
        let is_declared =
            |prefix| prefix == "_" || it.prefixes.iter().any(|known| known.0 == prefix);
        let is_name = first == '\''
            || (first.is_alphanumeric() || "_:".contains(first))
                && !token.bytes().all(|byte| byte.is_ascii_digit())
                && !after.trim_start().starts_with('(')
                && !token.split_once(':').is_some_and(|(prefix, _)| is_declared(prefix));
        match is_name.then(|| it.parser.entity(token)) {
            Some(Ok(term)) => spelt.extend(["<", it.reasoner.ontology().name(term), ">"]),
            // The reader knows more prefixes, and has its own message for the others.
            Some(Err(Error::Invalid(message))) if first == '\'' || !token.contains(':') => {
                let line = Some(spelt.matches('\n').count() as u64 + 1);
                return Err(Error::Syntax { file: "<axioms>".into(), line, message });
            }
            _ => spelt.push_str(token),
        }
        rest = after;
    }
    Ok(spelt)
}

fn token_length(text: &str, first: char) -> usize {
    let mut is_escaped = false;
    let mut chars = text.char_indices().skip(1);
    let end = match first {
        '<' => text.find('>').map(|at| at + 1),
        '#' => text.find('\n'),
        '"' | '\'' => chars.find_map(|(at, c)| {
            let is_end = c == first && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            is_end.then_some(at + 1)
        }),
        _ if first.is_whitespace() || "()^".contains(first) => Some(first.len_utf8()),
        _ => chars.find(|&(_, c)| c.is_whitespace() || "()<\"".contains(c)).map(|(at, _)| at),
    };
    end.unwrap_or(text.len())
}
