//! The tokens of Manchester syntax.

use crate::Result;
use crate::owl::read::mend::{self, Marks};
use crate::owl::read::origin::invalid;
use crate::owl::read::signs::is_manchester_keyword;
use crate::owl::read::text::count_lines;

const MARKS: Marks = Marks { follow: &[',', '#'], closes: &['"'], opens: &[':'] };

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    /// The start of a frame or a clause, without its colon.
    Keyword(&'a str),
    /// An IRI, without its angle brackets.
    Iri(&'a str),
    /// A prefixed or simple name, a number or an operator.
    Word(&'a str),
    /// A label in single quotes, without them.
    Quoted(&'a str),
    /// A string with its escapes, and its language.
    String(&'a str, &'a str),
    Mark(&'a str),
    End,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// The next token, where it starts, and its line.
    pub token: Token<'a>,
    pub start: usize,
    pub line: u64,
    /// The line in which the token before it ends.
    pub previous_line: u64,
}

impl<'a> Lexer<'a> {
    /// A lexer before the first token; call [`advance`](Self::advance) to get there.
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, token: Token::End, start: 0, line: 1, previous_line: 1 }
    }

    /// The first few characters from the next token on.
    pub fn excerpt(&self) -> String {
        self.text[self.start..].chars().take_while(|&c| c != '\n').take(60).collect()
    }

    /// Moves on, and gives the token that was next.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let rest = self.skip_space();
        let (token, length) = scan(rest)?;
        self.at += length;
        Ok(std::mem::replace(&mut self.token, token))
    }

    /// Moves on to the value of an annotation, and tells of a fault that was mended in it.
    pub fn advance_to_value(&mut self) -> Result<Option<&'static str>> {
        let rest = self.skip_space();
        let found = scan(rest);
        let mended = match (&found, rest.as_bytes().first()) {
            (Ok((Token::String(text, _), _)), _) if MARKS.ends_string(&rest[text.len() + 2..]) => {
                None
            }
            // Annotations may stand before an entry, and a keyword may follow on the same line.
            (Ok((Token::String(text, _), length)), _)
                if !text.contains('\n') && rest[*length..].starts_with([' ', '\t']) =>
            {
                None
            }
            (_, Some(b'"')) => MARKS.string(&rest[1..], '"').map(|length| {
                (string(rest, length), "a string has a quote or a backslash that is not escaped")
            }),
            (Err(_), Some(b'<')) => mend::iri(&rest[1..]).map(|length| {
                let fault = "an IRI holds a line break or an angle bracket";
                ((Token::Iri(&rest[1..=length]), length + 2), fault)
            }),
            _ => None,
        };
        let (token, length) = mended.map_or(found, |(found, _)| Ok(found))?;
        (self.token, self.at) = (token, self.at + length);
        Ok(mended.map(|(_, fault)| fault))
    }

    /// Goes to the start of the next token, and gives the text from there.
    fn skip_space(&mut self) -> &'a str {
        let mut rest = &self.text[self.at..];
        loop {
            rest = rest.trim_start_matches(|c: char| {
                c.is_whitespace() || c.is_control() || c == '\u{feff}'
            });
            if !rest.starts_with('#') {
                break;
            }
            rest = rest.trim_start_matches(|c| c != '\n');
        }
        let start = self.text.len() - rest.len();
        let bytes = self.text.as_bytes();
        self.previous_line = self.line + count_lines(&bytes[self.start..self.at]);
        if !rest.is_empty() {
            self.line = self.previous_line + count_lines(&bytes[self.at..start]);
        }
        (self.start, self.at) = (start, start);
        rest
    }

    /// Moves on if the next token is this one.
    pub fn eat(&mut self, token: Token<'_>) -> Result<bool> {
        Ok(self.token == token && self.advance().map(|_| true)?)
    }
}

/// The length of the text before the first `end` that has no backslash in front.
fn until(text: &str, end: impl Fn(char) -> bool) -> Option<usize> {
    let mut escaped = false;
    text.find(|c| {
        let found = !escaped && end(c);
        escaped = !escaped && c == '\\';
        found
    })
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || c.is_control() || "()[]{},<>\"^?#".contains(c)
}

/// The string of this length after the quote that `text` starts with, and the length of all of it.
fn string(text: &str, length: usize) -> (Token<'_>, usize) {
    let (inside, after) = (&text[1..=length], &text[length + 2..]);
    let tag = after.strip_prefix('@').map(|tag| tag.split(ends_word).next().unwrap_or_default());
    (
        Token::String(inside, tag.unwrap_or_default()),
        length + 2 + tag.map_or(0, |tag| tag.len() + 1),
    )
}

fn scan(text: &str) -> Result<(Token<'_>, usize)> {
    let Some(first) = text.chars().next() else { return Ok((Token::End, 0)) };
    if let Some(mark) = ["<=", ">=", "->", "^^"].into_iter().find(|mark| text.starts_with(mark)) {
        return Ok((Token::Mark(mark), 2));
    }
    match first {
        '"' | '\'' => {
            let Some(length) = until(&text[1..], |c| c == first) else {
                return invalid("the string that starts here never ends; is the file cut off?");
            };
            Ok(match first {
                '"' => string(text, length),
                _ => (Token::Quoted(&text[1..=length]), length + 2),
            })
        }
        // `<` also compares, and then a number, a string or a space follows.
        '<' if !text[1..].starts_with(|c: char| {
            c.is_whitespace() || c.is_ascii_digit() || "\"+-".contains(c)
        }) =>
        {
            match text[1..].find(['>', '<', '\n']).filter(|&end| text[end + 1..].starts_with('>')) {
                Some(length) => Ok((Token::Iri(&text[1..=length]), length + 2)),
                None => invalid("an IRI lacks its closing `>`"),
            }
        }
        _ if ends_word(first) => Ok((Token::Mark(&text[..1]), 1)),
        _ => {
            let word = &text[..until(text, ends_word).unwrap_or(text.len())];
            // A keyword needs no space after it. Two of them are in use as prefixes.
            if let Some((keyword, _)) = word.split_once(':')
                && !matches!(keyword, "Ontology" | "Rule")
                && is_manchester_keyword(keyword)
            {
                return Ok((Token::Keyword(keyword), keyword.len() + 1));
            }
            Ok((word.strip_suffix(':').map_or(Token::Word(word), Token::Keyword), word.len()))
        }
    }
}
