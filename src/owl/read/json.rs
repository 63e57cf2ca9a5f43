//! A look at the shape of JSON before a parser gets it.

use super::lexing::string_length;

/// The strings and brackets of JSON, each with its offset. A string keeps its quotes.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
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
        _ => text[at + token.len()..]
            .trim_ascii_start()
            .starts_with(':')
            .then_some((at, depth, token)),
    })
}

/// Whether the outermost object has this key.
pub fn has_top_key(text: &str, key: &str) -> bool {
    outline(text).any(|(_, depth, token)| depth == 1 && token.trim_matches('"') == key)
}
