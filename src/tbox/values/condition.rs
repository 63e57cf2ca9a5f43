//! What can be asked of a value but is no exact set.

use std::cmp::Ordering;
use std::sync::Arc;

use regex_lite::Regex;

use super::value::{Family, Value};
use crate::tbox::Term;

/// How datatypes outside the OWL 2 map are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// As any sets, with any values for their literals.
    Any,
    /// Each as an infinite family of its own.
    Intended,
}

/// A property of values. It is the same property wherever its key stands.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Condition {
    /// Being this vague value.
    Is(Value),
    /// Being in this datatype outside the map.
    Foreign(Term),
    Matches(Pattern),
    /// Having a language tag in this range, which is in lower case.
    Language(Arc<str>),
    /// Meeting a facet of a datatype, or a faulty definition of it, of which nothing is known.
    Unknown([Term; 2]),
}

impl Condition {
    /// Whether `value` meets this condition, if that can be told.
    pub fn holds_of(&self, value: &Value, reading: Reading) -> Option<bool> {
        let is_placed = reading == Reading::Intended && value.family != Family::IllTyped;
        match self {
            Self::Is(other) if other == value => Some(true),
            Self::Is(other) => (is_placed && value.differs_from(other)).then_some(false),
            Self::Foreign(datatype) => {
                is_placed.then_some(value.family == Family::Foreign(Some(*datatype)))
            }
            Self::Matches(pattern) => pattern.matches(value.text()?.0),
            Self::Language(range) => {
                let tag = value.text()?.1;
                let mut subtags = tag.split('-');
                let is_prefix = range.split('-').all(|wanted| subtags.next() == Some(wanted));
                let mut subtags = tag.split('-');
                let is_spread = range.split('-').all(|wanted| subtags.any(|it| it == wanted));
                // Between the two, the basic and the extended filtering of RFC 4647 can differ.
                (is_prefix == is_spread).then_some(is_prefix)
            }
            Self::Unknown(_) => None,
        }
    }
}

/// A regular expression of XML Schema.
#[derive(Debug, Clone)]
pub(super) struct Pattern {
    regex: Arc<Regex>,
    /// It has a class such as `\d`, of which only the ASCII part is known here.
    needs_ascii: bool,
}

impl Pattern {
    /// Gives `None` for syntax that is wrong, or that has no sure counterpart in the regex crate.
    pub fn new(source: &str) -> Option<Self> {
        let mut regex = String::from("^(?:");
        let (mut in_class, mut needs_ascii, mut depth) = (false, false, 0_usize);
        let mut chars = source.chars().peekable();
        while let Some(c) = chars.next() {
            let next = chars.peek().copied();
            match (c, in_class) {
                ('\\', _) => {
                    let escaped = chars.next()?;
                    let class = match escaped {
                        'd' => "0-9",
                        's' => r" \t\n\r",
                        'w' => r"0-9A-Za-z$+<=>\^`|~",
                        _ if r"nrt\|.?*+(){}-[]^".contains(escaped) => {
                            regex.extend([c, escaped]);
                            continue;
                        }
                        _ => return None,
                    };
                    needs_ascii |= escaped != 's';
                    // Beside a hyphen, the class's first or last member would become a range's end.
                    if in_class
                        && (regex.ends_with('-') || (escaped != 'd' && chars.peek() == Some(&'-')))
                    {
                        return None;
                    }
                    regex.extend(if in_class { ["", class, ""] } else { ["[", class, "]"] });
                    continue;
                }
                ('.', false) => {
                    regex.push_str(r"[^\n\r]");
                    continue;
                }
                // The standard reads `^` and `$` as letters, and most authors as anchors.
                ('^' | '$' | ']', false) | ('[', true) => return None,
                ('(' | '*' | '+' | '?' | '}', false) if next == Some('?') => return None,
                ('&' | '~' | '-', true) if next == Some(c) => return None,
                ('(', false) => depth += 1,
                (')', false) => depth = depth.checked_sub(1)?,
                ('[', false) | (']', true) => in_class = !in_class,
                _ => {}
            }
            regex.push(c);
        }
        Some(Self { regex: Arc::new(Regex::new(&(regex + ")$")).ok()?), needs_ascii })
    }

    fn matches(&self, text: &str) -> Option<bool> {
        (!self.needs_ascii || text.is_ascii()).then(|| self.regex.is_match(text))
    }
}

impl Ord for Pattern {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.regex.as_str(), self.needs_ascii).cmp(&(other.regex.as_str(), other.needs_ascii))
    }
}

impl PartialOrd for Pattern {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Pattern {}
