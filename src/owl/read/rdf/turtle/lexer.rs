//! The tokens of Turtle and its kin.

use std::borrow::Cow;

use memchr::{memchr, memchr2};

use crate::owl::read::lexing::{Stop, byte_set, skip_space};
use crate::owl::read::mend::{self, Marks};

const MARKS: Marks = Marks {
    follow: &[';', ',', '.', ']', ')', '}', '|', '{', '~', '>', '#'],
    closes: &[';', '.'],
    opens: &[':', '<'],
};
const ENDS_WORD: [bool; 256] = byte_set(b" \0\t\n\x0c<>\"(),;[]{}#^|\\");

/// A name as it is written, with its escapes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Written<'a> {
    /// An IRI, without its angle brackets.
    Iri(&'a str),
    /// A prefixed name, a blank node, a number or a keyword.
    Word(&'a str),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Literal<'a> {
    pub escaped: &'a str,
    pub language: Option<&'a str>,
    pub datatype: Option<Written<'a>>,
    /// Its end had to be guessed.
    pub is_mended: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Written(Written<'a>),
    Literal(Literal<'a>),
    /// A mark of one byte.
    Mark(u8),
    /// `<<` and `>>`, around a triple that is only spoken of.
    Quote,
    Unquote,
    /// `{|` and `|}`, around the annotations of a triple.
    Annotate,
    Annotated,
}

pub struct Lexer<'a> {
    text: &'a str,
    is_last: bool,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
    /// Any token may follow a string here, as in a list.
    pub is_open_ended: bool,
}

impl<'a> Lexer<'a> {
    /// `text` holds whole lines, so only a string or an IRI can go on after it.
    pub fn new(text: &'a str, is_last: bool) -> Self {
        Self { text, is_last, at: 0, start: 0, is_open_ended: false }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>, Stop> {
        self.at = skip_space(self.text, self.at);
        self.start = self.at;
        let (token, length) = match self.text.as_bytes()[self.at..] {
            [] => return Err(Stop::End),
            [b'<', b'<', ..] => (Token::Quote, 2),
            [b'>', b'>', ..] => (Token::Unquote, 2),
            [b'{', b'|', ..] => (Token::Annotate, 2),
            [b'|', b'}', ..] => (Token::Annotated, 2),
            [b'<', ..] => return self.iri().map(Token::Written),
            [quote @ (b'"' | b'\''), ..] => return self.literal(quote).map(Token::Literal),
            [b'.', b'0'..=b'9', ..] => return Ok(Token::Written(Written::Word(self.word()))),
            [mark, ..] if ENDS_WORD[usize::from(mark)] || b".~".contains(&mark) => {
                (Token::Mark(mark), 1)
            }
            _ => return Ok(Token::Written(Written::Word(self.word()))),
        };
        self.at += length;
        Ok(token)
    }

    /// A full stop at the end of a word ends the statement.
    #[inline]
    fn word(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let bytes = rest.as_bytes();
        let (mut length, mut kept) = (0, 0);
        loop {
            let plain = bytes[length..].iter().position(|&byte| ENDS_WORD[usize::from(byte)]);
            length += plain.unwrap_or(bytes.len() - length);
            match bytes[length..] {
                [b'\\', b'!'..=b'~', ..] => (length, kept) = (length + 2, length + 2),
                _ => break,
            }
        }
        let word = &rest[..rest[..length].trim_end_matches('.').len().max(kept)];
        self.at += word.len();
        word
    }

    #[inline]
    fn iri(&mut self) -> Result<Written<'a>, Stop> {
        let rest = &self.text[self.at + 1..];
        let mut end = memchr2(b'>', b'<', rest.as_bytes()).ok_or(Stop::End)?;
        if rest.as_bytes()[end] == b'<' {
            end = mend::iri(rest).ok_or(Stop::Fault("an IRI lacks its closing `>`"))?;
        }
        self.at += end + 2;
        Ok(Written::Iri(rest[..end].trim_ascii()))
    }

    fn literal(&mut self, quote: u8) -> Result<Literal<'a>, Stop> {
        let is_long = self.text.as_bytes()[self.at..].starts_with(&[quote; 3]);
        let marks = if is_long { 3 } else { 1 };
        let rest = &self.text[self.at + marks..];
        let mut end = string_length(rest.as_bytes(), quote, is_long);
        if end.is_none() && !self.is_last {
            return Err(Stop::End);
        }
        let is_sound = |end: usize| {
            let after = rest[end + 1..].trim_start_matches([' ', '\t']);
            let is_one_line = || memchr(b'\n', &rest.as_bytes()[..end]).is_none();
            MARKS.ends_string(after)
                || (self.is_open_ended || after.starts_with(['.', ','])) && is_one_line()
        };
        let is_mended = !is_long && !end.is_some_and(is_sound);
        if is_mended {
            let fault = || Stop::Fault("a string lacks its closing quote, or a mark after that");
            end = Some(MARKS.string(rest, quote.into()).ok_or_else(fault)?);
        }
        let end = end.ok_or(Stop::End)?;
        self.at += end + 2 * marks;
        let mut literal =
            Literal { escaped: &rest[..end], language: None, datatype: None, is_mended };
        self.at = skip_space(self.text, self.at);
        match self.text.as_bytes()[self.at..] {
            [] if !self.is_last => return Err(Stop::End),
            [b'@', ..] => {
                let start = self.at + 1;
                let tag = self.word()[1..].split('.').next().unwrap_or_default();
                (literal.language, self.at) = (Some(tag), start + tag.len());
            }
            [b'^', b'^', ..] => {
                self.at += 2;
                self.at = skip_space(self.text, self.at);
                literal.datatype =
                    Some(match self.text.as_bytes().get(self.at).ok_or(Stop::End)? {
                        b'<' => self.iri()?,
                        _ => Written::Word(self.word()),
                    });
            }
            _ => {}
        }
        Ok(literal)
    }
}

/// The length of a string whose opening quotes have been taken.
fn string_length(bytes: &[u8], quote: u8, is_long: bool) -> Option<usize> {
    let mut end = 0;
    loop {
        end += memchr2(quote, b'\\', bytes.get(end..)?)?;
        // A long string may end in a quote of its own.
        let is_closed =
            || bytes[end..].starts_with(&[quote; 3]) && bytes.get(end + 3) != Some(&quote);
        if bytes[end] == quote && (!is_long || is_closed()) {
            return Some(end);
        }
        end += if bytes[end] == quote { 1 } else { 2 };
    }
}

/// Replaces the escapes, and tells whether all were known. One that is not stays as it is.
#[inline]
pub fn unescape(escaped: &str) -> (Cow<'_, str>, bool) {
    if memchr(b'\\', escaped.as_bytes()).is_none() {
        return (escaped.into(), true);
    }
    let (mut text, mut rest, mut is_valid) = (String::new(), escaped, true);
    while let Some((before, after)) = rest.split_once('\\') {
        let number = |from: usize, to: usize| u32::from_str_radix(after.get(from..to)?, 16).ok();
        // Java writes a character beyond the basic plane as two halves.
        let pair = || {
            let halves = [number(1, 5)?, number(7, 11).filter(|_| after[5..].starts_with("\\u"))?];
            char::decode_utf16(halves.map(|half| half as u16)).next()?.ok()
        };
        let known = match after.as_bytes().first() {
            Some(b'u') => (number(1, 5).and_then(char::from_u32).zip(Some(5)))
                .or_else(|| pair().zip(Some(11))),
            Some(b'U') => number(1, 9).and_then(char::from_u32).zip(Some(9)),
            Some(letter) => {
                let place = b"tnrbf\"'\\".iter().position(|known| known == letter);
                place.map(|place| (char::from(b"\t\n\r\x08\x0c\"'\\"[place]), 1))
            }
            None => None,
        };
        is_valid &= known.is_some();
        let (character, length) = known.unwrap_or(('\\', 0));
        text.push_str(before);
        text.push(character);
        rest = &after[length..];
    }
    ((text + rest).into(), is_valid)
}
