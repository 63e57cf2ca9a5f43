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
