//! Where a faulty string or IRI was meant to end. Each guess stays on the safe side: it never takes
//! in text that could be another statement.

/// The punctuation of a syntax that matters to a guess.
pub struct Marks {
    /// What may follow a string.
    pub follow: &'static [char],
    /// A text may hold a statement if one of `opens` comes after one of `closes`.
    pub closes: &'static [char],
    pub opens: &'static [char],
}

/// How far a guess looks, which keeps it linear on a document that is all one line.
const REACH: usize = 1 << 14;

fn within_reach(text: &str) -> &str {
    let end = (0..=REACH.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    &text[..end.unwrap_or(0)]
}

impl Marks {
    /// Whether `rest`, which follows a quote, is what follows a string.
    pub fn ends_string(&self, rest: &str) -> bool {
        let rest = rest.trim_start_matches([' ', '\t']);
        let is_tag = |tag: &str| tag.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_full_stop = |after: &str| after.trim_start_matches(' ').starts_with(['\n', '#']);
        match rest.strip_prefix(['.', ',']) {
            // Prose has these marks after a quotation too.
            Some(after) if rest.starts_with(self.follow) => {
                after.is_empty() || is_full_stop(after) || after.trim_start().starts_with('"')
            }
            _ => {
                rest.is_empty()
                    || rest.starts_with('\n')
                    || rest.starts_with(self.follow)
                    || rest.starts_with("^^")
                    || rest.strip_prefix('@').is_some_and(is_tag)
            }
        }
    }

    /// The length of a string of one line with bare quotes in it, or with a backslash at its end.
    /// `rest` follows its opening `quote`.
    pub fn string(&self, rest: &str, quote: char) -> Option<usize> {
        let rest = within_reach(rest);
        let line = rest.split('\n').next().unwrap_or_default();
        let mut quotes = line.match_indices(quote).map(|(at, _)| at);
        let end = quotes.find(|&at| self.ends_string(&rest[at + 1..]))?;
        let after_close = line[..end].split_once(self.closes).map_or("", |parts| parts.1);
        (!after_close.contains(self.opens)).then_some(end)
    }
}

/// The length of an IRI with a line break or angle brackets in it. `rest` follows its `<`.
pub fn iri(rest: &str) -> Option<usize> {
    let rest = within_reach(rest);
    let mut ends = rest.match_indices('>').map(|(at, _)| at);
    let end = ends.find(|&at| !rest[at + 1..].starts_with(char::is_alphanumeric))?;
    let inside = rest[..end].trim_ascii();
    let is_wrapped = || {
        !inside.contains(['<', '(', '"']) && inside.lines().all(|line| !line.trim().contains(' '))
    };
    (!inside.contains(char::is_whitespace) || is_wrapped()).then_some(end)
}
