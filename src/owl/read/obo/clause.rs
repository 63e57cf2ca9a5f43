//! The parts of one `tag: value {qualifiers} ! comment` line.

use std::borrow::Cow;

use smallvec::SmallVec;

/// The value of a clause that carries logic.
#[derive(Default)]
pub struct Clause<'a> {
    pub words: SmallVec<[Cow<'a, str>; 2]>,
    qualifiers: Vec<(&'a str, Cow<'a, str>)>,
}

/// Splits `text` before the first byte that `ends` it and has no backslash in front.
#[inline]
fn split(text: &str, ends: impl Fn(u8) -> bool) -> (Cow<'_, str>, &str) {
    let bytes = text.as_bytes();
    let (mut at, mut escaped) = (0, false);
    while at < bytes.len() && !ends(bytes[at]) {
        escaped |= bytes[at] == b'\\';
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    let (taken, rest) = text.split_at(at.min(text.len()));
    (if escaped { unescape(taken).into() } else { taken.into() }, rest)
}

pub fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        plain.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('W') => ' ',
            escaped => escaped.unwrap_or(c),
        });
    }
    plain
}

/// The first word of a value, and the rest.
pub fn word(value: &str) -> (Cow<'_, str>, &str) {
    let (word, rest) = split(value, |byte| matches!(byte, b' ' | b'\t' | b'!' | b'{'));
    (word, rest.trim_ascii_start())
}

/// A value that is free text, without its qualifiers and comment.
pub fn prose(value: &str) -> Cow<'_, str> {
    let mut end = value.len();
    for at in memchr::memchr2_iter(b'!', b'{', value.as_bytes()) {
        // Names of chemicals are full of braces, so take only real qualifiers for such.
        if value[..at].ends_with([' ', '\t']) && Clause::parse(&value[at..]).is_some() {
            end = at;
            break;
        } else if at > 4096 {
            break;
        }
    }
    split(value[..end].trim_ascii_end(), |_| false).0
}

impl<'a> Clause<'a> {
    /// `None` if the qualifiers are malformed.
    pub fn parse(mut rest: &'a str) -> Option<Self> {
        let mut clause = Self::default();
        while !rest.is_empty() && !rest.starts_with('!') {
            if let Some(inside) = rest.strip_prefix('{') {
                rest = clause.read_qualifiers(inside)?.trim_ascii_start();
                // Nothing but a comment may follow.
                return (rest.is_empty() || rest.starts_with('!')).then_some(clause);
            }
            let (word, after) = word(rest);
            clause.words.push(word);
            rest = after;
        }
        Some(clause)
    }

    fn read_qualifiers(&mut self, mut rest: &'a str) -> Option<&'a str> {
        loop {
            rest = rest.trim_start_matches([' ', '\t', ',']);
            if let Some(after) = rest.strip_prefix('}') {
                return Some(after);
            }
            let (key, after) = rest.split_at(rest.find(['=', '}'])?);
            let after = after.strip_prefix('=')?.trim_ascii_start();
            let value;
            if let Some(quoted) = after.strip_prefix('"') {
                (value, rest) = split(quoted, |byte| byte == b'"');
                rest = rest.strip_prefix('"')?;
            } else {
                (value, rest) = split(after, |byte| matches!(byte, b',' | b'}' | b' '));
            }
            self.qualifiers.push((key.trim_ascii_end(), value));
        }
    }

    pub fn qualifier(&self, key: &str) -> Option<&str> {
        self.qualifiers.iter().find(|pair| pair.0 == key).map(|pair| pair.1.trim_ascii())
    }
}
