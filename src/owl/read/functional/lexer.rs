//! The tokens of functional syntax.

use crate::owl::read::lexing::{Stop, byte_set, skip_space, string_length};
use crate::owl::read::mend::{self, Marks};

const MARKS: Marks = Marks { follow: &[')'], closes: &[')'], opens: &['('] };

/// A name as it is written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Spelling<'a> {
    /// An IRI, without its angle brackets.
    Full(&'a str),
    /// A prefixed name, a node id or a number.
    Word(&'a str),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// A keyword with its `(`. The keyword is empty for the lists of `HasKey`.
    Open(&'a str),
    Close,
    Equals,
    Spelling(Spelling<'a>),
    Literal {
        escaped: &'a str,
        language: &'a str,
        datatype: Option<Spelling<'a>>,
    },
}

pub struct Lexer<'a> {
    text: &'a str,
    is_last: bool,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
    /// The next token is part of an annotation, so a fault in it is mended and not refused.
    pub in_annotation: bool,
    /// The fault that was mended.
    pub mended: Option<&'static str>,
}

const ENDS_WORD: [bool; 256] = byte_set(b" \0\t\n\x0c()<>\"=^#");

impl<'a> Lexer<'a> {
    /// `text` holds whole lines, so only a string or a token with a sequel can go on after it.
    pub fn new(text: &'a str, is_last: bool) -> Self {
        Self { text, is_last, at: 0, start: 0, in_annotation: false, mended: None }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>, Stop> {
        let first = self.peek();
        self.start = self.at;
        let single = match first.ok_or(Stop::End)? {
            b')' => Token::Close,
            b'(' => Token::Open(""),
            b'=' => Token::Equals,
            b'<' => return self.iri().map(Token::Spelling),
            b'"' => return self.literal(),
            b'>' | b'^' => {
                return self.stray("this line has a stray `>` or `^`").map(Token::Spelling);
            }
            _ => {
                let word = self.word();
                let is_keyword = self.text.as_bytes().get(self.at) == Some(&b'(')
                    || self.sequel()? == Some(b'(');
                // In `HasKey(:A (:r) ())` a name stands before a parenthesis.
                if !is_keyword || word.bytes().any(|byte| byte == b':') {
                    return Ok(Token::Spelling(Spelling::Word(word)));
                }
                Token::Open(word)
            }
        };
        self.at += 1;
        Ok(single)
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Takes one byte that is out of place.
    fn stray(&mut self, fault: &'static str) -> Result<Spelling<'a>, Stop> {
        self.at += 1;
        self.mended = Some(fault);
        if self.in_annotation { Ok(Spelling::Full("")) } else { Err(Stop::Fault(fault)) }
    }

    /// Whether the latest token reaches to the very end of the document, and so may be half of one.
    pub fn is_at_end(&self) -> bool {
        self.is_last && self.at == self.text.len()
    }

    /// Skips white space and comments, and shows the next byte.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.at = skip_space(self.text, self.at);
        self.text.as_bytes().get(self.at).copied()
    }

    /// As `peek`, where the next byte may be part of the current token.
    fn sequel(&mut self) -> Result<Option<u8>, Stop> {
        match self.peek() {
            None if !self.is_last => Err(Stop::End),
            next => Ok(next),
        }
    }

    #[inline]
    fn word(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let ends = |&byte: &u8| ENDS_WORD[usize::from(byte)];
        let mut length = 0;
        loop {
            length +=
                rest.as_bytes()[length..].iter().position(ends).unwrap_or(rest.len() - length);
            let goes_on = match rest.as_bytes()[length..] {
                [] | [b'\n', ..] => false,
                // The OWL API writes names with a `#` in them, so a comment needs its space.
                [b'#', next, ..] if next > b' ' => true,
                // A local name may hold a delimiter behind a backslash.
                _ => rest[..length].ends_with('\\'),
            };
            if !goes_on {
                break;
            }
            length += 1;
        }
        self.at += length;
        &rest[..length]
    }

    #[inline]
    fn iri(&mut self) -> Result<Spelling<'a>, Stop> {
        let rest = &self.text[self.at + 1..];
        let mut end = memchr::memchr3(b'>', b'\n', b'<', rest.as_bytes()).ok_or(Stop::End)?;
        if rest.as_bytes()[end] != b'>' {
            match mend::iri(rest).filter(|_| self.in_annotation) {
                Some(length) => end = length,
                None if !self.is_last && !rest.contains('>') => return Err(Stop::End),
                None => return self.stray("an IRI lacks its closing `>`"),
            }
            self.mended = Some("an IRI holds a line break or an angle bracket");
        }
        self.at += end + 2;
        Ok(Spelling::Full(&rest[..end]))
    }

    fn literal(&mut self) -> Result<Token<'a>, Stop> {
        let rest = &self.text[self.at + 1..];
        let mut end = string_length(rest);
        if self.in_annotation && !end.is_some_and(|end| MARKS.ends_string(&rest[end + 1..])) {
            match (end.is_some() || self.is_last).then(|| MARKS.string(rest, '"')).flatten() {
                Some(length) => {
                    end = Some(length);
                    self.mended = Some("a string has a quote or a backslash that is not escaped");
                }
                None if end.is_some_and(|end| rest[..end].contains(")\n")) => {
                    return Err(Stop::Fault("the string that starts here lacks its closing quote"));
                }
                None => {}
            }
        }
        let end = end.ok_or(Stop::End)?;
        self.at += end + 2;
        let (mut language, mut datatype) = ("", None);
        match self.sequel()? {
            Some(b'@') => language = &self.word()[1..],
            Some(b'^') if self.text[self.at..].starts_with("^^") => {
                self.at += 2;
                datatype = Some(match self.peek().ok_or(Stop::End)? {
                    b'<' => self.iri()?,
                    _ => Spelling::Word(self.word()),
                });
            }
            _ => {}
        }
        Ok(Token::Literal { escaped: &rest[..end], language, datatype })
    }
}
