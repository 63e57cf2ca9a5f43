//! What the lexers share.

use std::borrow::Cow;

/// Why there is no next token.
#[derive(Debug)]
pub enum Stop {
    /// The block ends, or ends inside the token that was begun.
    End,
    Fault(&'static str),
}

/// A table that tells whether a byte is one of these.
pub const fn byte_set(bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut index = 0;
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
}

/// The first place from `at` on that is neither white space nor in a `#` comment.
#[inline]
pub fn skip_space(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        at += match bytes[at..] {
            [b' ' | b'\0' | b'\t' | b'\n' | b'\x0c', ..] => 1,
            [b'#', ..] => memchr::memchr(b'\n', &bytes[at..]).unwrap_or(bytes.len() - at),
            // A no-break space from a web page, and a byte-order mark from joined files.
            [0xc2, 0xa0, ..] => 2,
            [0xef, 0xbb, 0xbf, ..] => 3,
            _ => return at,
        };
    }
}

/// The length of the text before the first quote that is not escaped.
#[inline]
pub fn string_length(text: &str) -> Option<usize> {
    let mut end = 0;
    loop {
        end += memchr::memchr2(b'"', b'\\', text.as_bytes().get(end..)?)?;
        if text.as_bytes()[end] == b'"' {
            return Some(end);
        }
        end += 2;
    }
}

/// The text of a string in functional or Manchester syntax. Only `\"` and `\\` are escapes.
pub fn unescape(escaped: &str) -> Cow<'_, str> {
    if !escaped.contains('\\') {
        return escaped.into();
    }
    let mut text = String::with_capacity(escaped.len());
    let mut chars = escaped.chars().peekable();
    while let Some(c) = chars.next() {
        let quoted = chars.next_if(|next| c == '\\' && matches!(next, '"' | '\\'));
        text.push(quoted.unwrap_or(c));
    }
    text.into()
}
