//! The tokens of functional syntax.

use memchr::{memchr, memchr2};

/// A name as it is written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Name<'a> {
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
    Name(Name<'a>),
    Literal {
        escaped: &'a str,
        language: &'a str,
        datatype: Option<Name<'a>>,
    },
}

/// Why there is no next token.
#[derive(Debug)]
pub enum Stop {
    /// The block ends, or ends inside the token at [`Lexer::start`].
    End,
    Fault(&'static str),
}

pub struct Lexer<'a> {
    text: &'a str,
    is_last: bool,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
}

const ENDS_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let delimiters = b" \t\n\x0c()<>\"=^";
    let mut index = 0;
    while index < delimiters.len() {
        table[delimiters[index] as usize] = true;
        index += 1;
    }
    table
};

impl<'a> Lexer<'a> {
    /// `text` holds whole lines, so only a string or a token with a sequel can go on after it.
    pub fn new(text: &'a str, is_last: bool) -> Self {
        Self { text, is_last, at: 0, start: 0 }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>, Stop> {
        let first = self.peek();
        self.start = self.at;
        let single = match first.ok_or(Stop::End)? {
            b')' => Token::Close,
            b'(' => Token::Open(""),
            b'=' => Token::Equals,
            b'<' => return self.iri().map(Token::Name),
            b'"' => return self.literal(),
            b'>' | b'^' => {
                self.at += 1;
                return Err(Stop::Fault("this line has a stray `>` or `^`"));
            }
            _ => {
                let word = self.word();
                let is_keyword = self.text.as_bytes().get(self.at) == Some(&b'(')
                    || self.sequel()? == Some(b'(');
                // In `HasKey(:A (:r) ())` a name stands before a parenthesis.
                if !is_keyword || word.bytes().any(|byte| byte == b':') {
                    return Ok(Token::Name(Name::Word(word)));
                }
                Token::Open(word)
            }
        };
        self.at += 1;
        Ok(single)
    }

    /// Whether the latest token reaches to the very end of the document, and so may be half of one.
    pub fn is_at_end(&self) -> bool {
        self.is_last && self.at == self.text.len()
    }

    /// Skips white space and comments, and shows the next byte.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        loop {
            self.at += match bytes[self.at..] {
                [] => return None,
                [b' ' | b'\t' | b'\n' | b'\x0c', ..] => 1,
                [b'#', ..] => memchr(b'\n', &bytes[self.at..]).unwrap_or(bytes.len() - self.at),
                // A no-break space from a web page, and a byte-order mark from joined files.
                [0xc2, 0xa0, ..] => 2,
                [0xef, 0xbb, 0xbf, ..] => 3,

                [byte, ..] => return Some(byte),
            };
        }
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
            // A local name may hold a delimiter behind a backslash.
            if length == rest.len()
                || !rest[..length].ends_with('\\')
                || rest[length..].starts_with('\n')
            {
                break;
            }
            length += 1;
        }
        self.at += length;
        &rest[..length]
    }

    #[inline]
    fn iri(&mut self) -> Result<Name<'a>, Stop> {
        let rest = &self.text[self.at + 1..];
        let end = memchr::memchr3(b'>', b'\n', b'<', rest.as_bytes()).ok_or(Stop::End)?;
        if rest.as_bytes()[end] != b'>' {
            return Err(Stop::Fault("an IRI lacks its closing `>`"));
        }
        self.at += end + 2;
        Ok(Name::Full(&rest[..end]))
    }

    fn literal(&mut self) -> Result<Token<'a>, Stop> {
        let rest = &self.text[self.at + 1..];
        let mut end = 0;
        loop {
            let tail = rest.as_bytes().get(end..).ok_or(Stop::End)?;
            end += memchr2(b'"', b'\\', tail).ok_or(Stop::End)?;
            if rest.as_bytes()[end] == b'"' {
                break;
            }
            end += 2;
        }
        self.at += end + 2;
        let (mut language, mut datatype) = ("", None);
        match self.sequel()? {
            Some(b'@') => language = &self.word()[1..],
            Some(b'^') if self.text[self.at..].starts_with("^^") => {
                self.at += 2;
                datatype = Some(match self.peek().ok_or(Stop::End)? {
                    b'<' => self.iri()?,
                    _ => Name::Word(self.word()),
                });
            }
            _ => {}
        }
        Ok(Token::Literal { escaped: &rest[..end], language, datatype })
    }
}
