//! Keeps the text of an ontology mere text in each kind of output.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

/// Text for a terminal or a line of output: control characters are spelt out.
pub struct Plain<'a>(pub &'a str);

impl Display for Plain<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            _ if c.is_control() => write!(f, "{}", c.escape_default()),
            _ => f.write_char(c),
        })
    }
}

/// Replaces the ASCII characters that `unfit` picks.
fn replace(text: &str, unfit: impl Fn(u8) -> bool, with: impl Fn(u8) -> String) -> Cow<'_, str> {
    // Without an early exit the scan is vectorised, and nearly every text passes it.
    if !text.bytes().fold(false, |found, byte| found | unfit(byte)) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        match u8::try_from(c) {
            Ok(byte) if unfit(byte) => escaped.push_str(&with(byte)),
            _ => escaped.push(c),
        }
    }
    escaped.into()
}

fn percent(byte: u8) -> String {
    format!("%{byte:02X}")
}

/// An IRI for a line or a column of its own. No valid IRI is changed.
pub fn bare_iri(iri: &str) -> Cow<'_, str> {
    replace(iri, |byte| byte < b' ', percent)
}

/// What goes between angle brackets in Turtle. No valid IRI is changed.
pub fn turtle_iri(iri: &str) -> Cow<'_, str> {
    replace(iri, |byte| byte <= b' ' || b"<>\"{}|^`\\".contains(&byte), percent)
}

/// The content of an XML element or of an attribute in double quotes.
pub fn xml(text: &str) -> Cow<'_, str> {
    let escaped = replace(
        text,
        |byte| byte < b' ' || matches!(byte, b'<' | b'>' | b'&' | b'"'),
        |byte| match byte {
            b'<' => "&lt;".into(),
            b'>' => "&gt;".into(),
            b'&' => "&amp;".into(),
            b'"' => "&quot;".into(),
            _ => percent(byte),
        },
    );
    let not_xml = ['\u{fffe}', '\u{ffff}'];
    if escaped.is_ascii() { escaped } else { escaped.replace(not_xml, "\u{fffd}").into() }
}

/// The content of a quoted string for Graphviz, which reads both backslashes and entities in it.
pub fn dot(text: &str) -> Cow<'_, str> {
    replace(
        text,
        |byte| byte < b' ' || matches!(byte, b'\\' | b'"' | b'&'),
        |byte| match byte {
            b'&' => "&amp;".into(),
            b'\\' | b'"' => format!("\\{}", char::from(byte)),
            _ => percent(byte),
        },
    )
}

/// A cell of a table. A spreadsheet takes one with a leading apostrophe for text, not for a formula
/// or the start of a quoted cell.
pub fn cell(text: &str) -> String {
    let is_risky = text.trim_start().starts_with(['=', '+', '-', '@', '"']);
    format!("{}{}", if is_risky { "'" } else { "" }, Plain(text))
}

/// What goes between double quotes in N-Triples or Turtle.
pub fn quoted(text: &str) -> Cow<'_, str> {
    replace(
        text,
        |byte| byte < b' ' || matches!(byte, b'\\' | b'"' | 0x7f),
        |byte| match byte {
            b'\\' | b'"' | b'\n' | b'\r' | b'\t' => char::from(byte).escape_default().to_string(),
            _ => format!("\\u{byte:04X}"),
        },
    )
}

/// One line without control characters, for Markdown as GitHub reads it: no markup, no link, and no
/// mention of a user or an issue.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_before_word = after.starts_with(char::is_alphanumeric);
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '#' | '$' => true,
            '_' => !(is_before_word && before.ends_with(char::is_alphanumeric)),
            '-' | '+' | '=' => before.is_empty(),
            '.' | ')' => before.bytes().all(|byte| byte.is_ascii_digit()),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([c]));
        // These act after escapes are undone, so a space without width has to break them.
        let is_link = c == ':' && after.starts_with("//") || c == 'w' && after.starts_with("ww.");
        if is_link || matches!(c, '@' | '#') && is_before_word {
            escaped.push_str("&#8203;");
        }
    }
    escaped
}
