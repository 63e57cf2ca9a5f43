//! Splits a class expression in Manchester syntax into tokens.

/// What is wrong with an expression, and the byte offset at which it shows.
pub(super) struct Fault(pub usize, pub String);

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token<'t> {
    /// A keyword, a number, a facet or an unquoted name.
    Word(&'t str),
    /// The text between angle brackets.
    Iri(&'t str),
    /// The text between single or double quotes, unescaped.
    Quoted(String),
    /// A label with its language tag. The parser makes it from three tokens.
    Tagged(String, &'t str),
    /// A bracket, a comma, or the mark before a literal's language or datatype.
    Mark(&'t str),
    End,
}

impl<'t> Token<'t> {
    /// The text of a token that can be a name.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Word(text) | Self::Iri(text) => Some(text),
            Self::Quoted(text) | Self::Tagged(text, _) => Some(text),
            Self::Mark(_) | Self::End => None,
        }
    }

    /// A name of the same form with another text.
    pub fn with_text(&self, text: &'t str) -> Self {
        match self {
            Self::Iri(_) => Self::Iri(text),
            Self::Quoted(_) => Self::Quoted(text.into()),
            Self::Tagged(_, tag) => Self::Tagged(text.into(), tag),
            _ => Self::Word(text),
        }
    }
}

impl std::fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Word(text) | Self::Mark(text) => write!(f, "`{text}`"),
            Self::Iri(iri) => write!(f, "<{iri}>"),
            Self::Quoted(text) => {
                let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
                let escaped = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
                write!(f, "{quote}{escaped}{quote}")
            }
            Self::Tagged(text, language) => write!(f, "{}@{language}", Self::Quoted(text.clone())),
            Self::End => f.write_str("the end"),
        }
    }
}

const BRACKETS: [char; 7] = ['(', ')', '{', '}', '[', ']', ','];

/// The keyword that `word` is in any case of letters.
pub(super) fn keyword(word: &str) -> Option<&'static str> {
    const KEYWORDS: [&str; 12] = [
        "and", "or", "that", "not", "inverse", "some", "only", "value", "Self", "min", "max",
        "exactly",
    ];
    KEYWORDS.into_iter().find(|known| known.eq_ignore_ascii_case(word))
}

/// The tokens of `text` with their byte offsets. The last is [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(usize, Token<'_>)>, Fault> {
    let mut tokens: Vec<(usize, Token<'_>)> = Vec::new();
    let mut in_facets = false;
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let at = text.len() - rest.len();
        let previous = tokens.last().map(|(_, token)| token);
        let after_quote = matches!(previous, Some(Token::Quoted(_)));
        let at_facet = in_facets && matches!(previous, Some(Token::Mark("[" | ",")));
        let (token, length) = match first {
            '<' | '>' if at_facet => {
                let length = if rest[1..].starts_with('=') { 2 } else { 1 };
                (Token::Word(&rest[..length]), length)
            }
            '<' => {
                let end = rest.find('>').ok_or_else(|| Fault(at, "this `<` has no `>`".into()))?;
                (Token::Iri(&rest[1..end]), end + 1)
            }
            '\'' | '"' => quoted(rest, first)
                .ok_or_else(|| Fault(at, format!("this {first} is never closed")))?,
            '@' if after_quote => (Token::Mark("@"), 1),
            '^' if after_quote && rest.starts_with("^^") => (Token::Mark("^^"), 2),
            _ if BRACKETS.contains(&first) => {
                in_facets = first == '[' || (in_facets && first != ']');
                (Token::Mark(&rest[..1]), 1)
            }
            _ => {
                let end = rest.find(|c: char| c.is_whitespace() || BRACKETS.contains(&c));
                let mut word = &rest[..end.unwrap_or(rest.len())];
                // A name may hold these marks, but a keyword ends at them.
                if let Some((start, _)) = word.split_once(['<', '"', '\''])
                    && keyword(start).is_some()
                {
                    word = start;
                }
                (Token::Word(word), word.len())
            }
        };
        tokens.push((at, token));
        rest = rest[length..].trim_start();
    }
    tokens.push((text.len(), Token::End));
    Ok(tokens)
}

/// The quoted token at the start of `text`, and its length with the quotes.
fn quoted(text: &str, quote: char) -> Option<(Token<'_>, usize)> {
    let mut content = String::new();
    let mut chars = text.char_indices().skip(1);
    loop {
        match chars.next()? {
            (at, c) if c == quote => return Some((Token::Quoted(content), at + 1)),
            (_, '\\') => content.push(chars.next()?.1),
            (_, c) => content.push(c),
        }
    }
}
