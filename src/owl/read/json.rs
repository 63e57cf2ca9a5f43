//! A look at the shape of JSON before a parser gets it.

use std::borrow::Cow;

use super::lexing::string_length;

/// The strings and brackets of JSON, each with its offset. A string keeps its quotes.
pub fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let is_mark = |byte: &u8| matches!(byte, b'"' | b'{' | b'}' | b'[' | b']');
        let start = at + bytes.get(at..)?.iter().position(is_mark)?;
        at = start + 1;
        if bytes[start] == b'"' {
            at += string_length(&text[at..])? + 1;
        }
        Some((start, &text[start..at]))
    })
}

/// The keys and opening brackets, each with its offset and the number of brackets open around it.
pub fn outline(text: &str) -> impl Iterator<Item = (usize, usize, &str)> {
    let mut depth = 0_usize;
    tokens(text).filter_map(move |(at, token)| match token {
        "{" | "[" => {
            depth += 1;
            Some((at, depth - 1, token))
        }
        "}" | "]" => {
            depth = depth.saturating_sub(1);
            None
        }
        _ => is_key(text, at, token).then_some((at, depth, token)),
    })
}

/// Whether the outermost object has this key.
pub fn has_top_key(text: &str, key: &str) -> bool {
    outline(text).any(|(_, depth, token)| depth == 1 && token.trim_matches('"') == key)
}

fn is_key(text: &str, at: usize, token: &str) -> bool {
    text[at + token.len()..].trim_ascii_start().starts_with(':')
}

pub const UNKNOWN_ESCAPE: &str = "a string has an unknown escape";

/// The string with each backslash doubled that starts no escape, if it has any.
fn mend_string(token: &str) -> Option<String> {
    let (mut mended, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(found) = token[at..].find('\\') {
        at += found + 1;
        match &token.as_bytes()[at..] {
            [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => at += 1,
            [b'u', rest @ ..] if rest.iter().take(4).all(u8::is_ascii_hexdigit) => {}
            _ => {
                mended.extend([&token[copied..at], "\\"]);
                copied = at;
            }
        }
    }
    (copied > 0).then(|| mended + &token[copied..])
}

/// Makes unknown escapes stand for themselves in the values that `accept` agrees to. That gets the
/// latest key, the value's offset and the mended value in its quotes.
pub fn mend_escapes(text: &str, mut accept: impl FnMut(&str, usize, &str) -> bool) -> Cow<'_, str> {
    if mend_string(text).is_none() {
        return text.into();
    }
    let (mut whole, mut copied, mut key) = (String::new(), 0, "");
    for (at, token) in tokens(text) {
        if is_key(text, at, token) {
            key = token.trim_matches('"');
        } else if let Some(mended) = mend_string(token).filter(|mended| accept(key, at, mended)) {
            whole.extend([&text[copied..at], &mended]);
            copied = at + token.len();
        }
    }
    (whole + &text[copied..]).into()
}
