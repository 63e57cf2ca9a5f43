//! The tokens of Manchester syntax.

use crate::Result;
use crate::owl::read::invalid;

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
}

impl<'a> Lexer<'a> {
    /// A lexer before the first token; call [`advance`](Self::advance) to get there.
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, token: Token::End, start: 0, line: 1 }
    }

    /// The first few characters from the next token on.
    pub fn excerpt(&self) -> String {
        self.text[self.start..].chars().take_while(|&c| c != '\n').take(60).collect()
    }

    /// Moves on, and gives the token that was next.
    pub fn advance(&mut self) -> Result<Token<'a>> {
        let mut rest = &self.text[self.at..];
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if !rest.starts_with('#') {
                break;
            }
            rest = rest.trim_start_matches(|c| c != '\n');
        }
        let start = self.text.len() - rest.len();
        if !rest.is_empty() {
            self.line +=
                crate::owl::read::text::count_lines(&self.text.as_bytes()[self.start..start]);
        }
        self.start = start;
        let (token, length) = scan(rest)?;
        self.at = start + length;
        Ok(std::mem::replace(&mut self.token, token))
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

fn scan(text: &str) -> Result<(Token<'_>, usize)> {
    let Some(first) = text.chars().next() else { return Ok((Token::End, 0)) };
    if let Some(mark) = ["<=", ">=", "->", "^^"].into_iter().find(|mark| text.starts_with(mark)) {
        return Ok((Token::Mark(mark), 2));
    }
    let ends_word = |c: char| c.is_whitespace() || "()[]{},<>\"^?".contains(c);
    match first {
        '"' | '\'' => {
            let Some(length) = until(&text[1..], |c| c == first) else {
                return invalid("the string that starts here never ends; is the file cut off?");
            };
            let (inside, after) = (&text[1..=length], &text[length + 2..]);
            let tag = after
                .strip_prefix('@')
                .map_or("", |tag| tag.split(ends_word).next().unwrap_or_default());
            Ok(match first {
                '"' => (
                    Token::String(inside, tag),
                    length + 2 + usize::from(after.starts_with('@')) + tag.len(),
                ),
                _ => (Token::Quoted(inside), length + 2),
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
            Ok((word.strip_suffix(':').map_or(Token::Word(word), Token::Keyword), word.len()))
        }
    }
}
