//! The parts of one `tag: value {qualifiers} ! comment` line.

use std::borrow::Cow;

use smallvec::SmallVec;

/// The value of a clause that carries logic.
#[derive(Default)]
pub struct Clause<'a> {
    pub words: SmallVec<[Cow<'a, str>; 2]>,
    qualifiers: Vec<(&'a str, Cow<'a, str>)>,
    /// What follows the words is malformed, but has nothing to do with logic.
    pub is_flawed: bool,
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
        let before = &value[..at];
        let is_escaped = || (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
        // Names of chemicals are full of braces, so take only real qualifiers for such.
        let is_end = match value.as_bytes()[at] {
            b'!' => !is_escaped(),
            _ => {
                at < 4096
                    && before.ends_with([' ', '\t'])
                    && Clause::parse(&value[at..]).is_some_and(|clause| !clause.is_flawed)
            }
        };
        if is_end {
            end = at;
            break;
        }
    }
    split(value[..end].trim_ascii_end(), |_| false).0
}

/// The line without its last backslash, if that joins the next line to it.
#[inline]
pub fn continued(line: &str) -> Option<&str> {
    let start = line.strip_suffix('\\')?;
    let (mut rest, mut is_quoted) = (start, false);
    loop {
        // An escape that takes in the last backslash leaves nothing.
        match rest.find(['\\', '"', '!']).map(|at| (rest.as_bytes()[at], &rest[at + 1..])) {
            None => return Some(start),
            Some((b'\\', after)) => rest = after.strip_prefix(|_| true)?,
            Some((b'!', _)) if !is_quoted => return None,
            Some((mark, after)) => (rest, is_quoted) = (after, is_quoted ^ (mark == b'"')),
        }
    }
}

impl<'a> Clause<'a> {
    /// `None` if qualifiers that bear on the logic are malformed.
    pub fn parse(mut rest: &'a str) -> Option<Self> {
        let mut clause = Self::default();
        while !rest.is_empty() && !rest.starts_with('!') {
            if rest.starts_with('{') || !clause.words.is_empty() && rest.starts_with(['[', '"']) {
                let tail = rest;
                while let Some(after) =
                    rest.strip_prefix('{').and_then(|r| clause.read_qualifiers(r))
                {
                    rest = after.trim_ascii_start();
                }
                // Nothing but a comment may follow.
                clause.is_flawed = !rest.is_empty() && !rest.starts_with('!');
                let is_logic =
                    || ["ardinality", "all_", "gci_"].iter().any(|key| tail.contains(key));
                return (!clause.is_flawed || !is_logic()).then_some(clause);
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
                let (whole, end) = split(after, |byte| matches!(byte, b',' | b'}'));
                // A space ends the value only if another key follows.
                (value, rest) =
                    match whole.split_once(' ').is_some_and(|(_, more)| more.contains('=')) {
                        true => split(after, |byte| matches!(byte, b',' | b'}' | b' ')),
                        false => (whole, end),
                    };
            }
            let key =
                key.rsplit([' ', '\t', ',']).find(|word| !word.is_empty()).unwrap_or_default();
            self.qualifiers.push((key, value));
        }
    }

    pub fn qualifier(&self, key: &str) -> Option<&str> {
        self.qualifiers.iter().find(|pair| pair.0 == key).map(|pair| pair.1.trim_ascii())
    }
}
