//! Regular expressions, translated from the syntax of XML Schema and from language ranges.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use regex_automata::meta::Regex;
use regex_syntax::hir::{Hir, Look};
use rustc_hash::FxHashMap;

use super::language::Language;

const NAME_START: &str = r":_A-Za-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";

type Sources = Vec<Arc<str>>;

/// A set of strings.
#[derive(Debug, Clone)]
pub(super) struct Pattern(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    source: Arc<str>,
    hir: Hir,
    whole: Regex,
    /// The automata that it has together with later patterns, by their sources.
    languages: Mutex<FxHashMap<Sources, Option<Arc<Language>>>>,
}

/// The class or the character that an escape stands for, where `rest` follows the backslash.
fn escape(rest: &mut std::str::Chars<'_>) -> Option<String> {
    let letter = rest.next()?;
    let not = if letter.is_ascii_uppercase() != matches!(letter, 'w' | 'W') { "^" } else { "" };
    let members = match letter.to_ascii_lowercase() {
        'd' => r"\p{Nd}".into(),
        's' => r" \t\n\r".into(),
        'w' => r"\p{P}\p{Z}\p{C}".into(),
        'i' => NAME_START.into(),
        'c' => [NAME_START, NAME_REST].concat(),
        'p' => {
            let (name, after) = rest.as_str().strip_prefix('{')?.split_once('}')?;
            *rest = after.chars();
            match name {
                "IsBasicLatin" => r"\x00-\x7F".into(),
                "IsLatin-1Supplement" => r"\x80-\xFF".into(),
                _ => (name.len() <= 2).then(|| format!(r"\p{{{name}}}"))?,
            }
        }
        _ if "nrt".contains(letter) => return Some(format!("\\{letter}")),
        _ => return letter.is_ascii_punctuation().then(|| literal(letter)),
    };
    Some(format!("[{not}{members}]"))
}

fn literal(c: char) -> String {
    format!(r"\x{{{:X}}}", u32::from(c))
}

/// With `flags`, the syntax is XPath's, which adds anchors and reluctant quantifiers.
fn translate(source: &str, flags: Option<&str>) -> Option<String> {
    let (mut regex, mut chars, mut classes) = (String::new(), source.chars(), 0_usize);
    let mut last = None;
    while let Some(c) = chars.next() {
        let rest = chars.as_str();
        match (c, classes > 0) {
            ('\\', _) => regex.push_str(&escape(&mut chars)?),
            // A class is doubled, so that a subtraction comes after its negation.
            ('[', is_inner) if !is_inner || last == Some('-') => {
                classes += 1;
                regex.push_str(if rest.starts_with('^') { "[[^" } else { "[[" });
                chars = rest.strip_prefix('^').unwrap_or(rest).chars();
            }
            ('-', true) if rest.starts_with('[') => regex.push_str("]--["),
            (']', true) => {
                classes -= 1;
                regex.push_str("]]");
            }
            ('-', true) if last != Some('[') && !rest.starts_with([']', '-']) => regex.push(c),
            ('[' | ']', _) => return None,
            ('.', false) if flags.is_some_and(|flags| flags.contains('s')) => regex.push(c),
            ('^' | '$' | '*' | '+' | '?' | '}', false) if flags.is_some() => regex.push(c),
            ('(', false) if flags.is_some() && rest.starts_with("?:") => regex.push(c),
            ('.', false) => regex.push_str(r"[^\n\r]"),
            ('^', false) if matches!(last, None | Some('(' | '|')) => return None,
            ('$', false) if rest.is_empty() || rest.starts_with([')', '|']) => return None,
            ('(' | '*' | '+' | '?' | '}', false) if rest.starts_with('?') => return None,
            ('^' | '$', false) | (_, true) => regex.push_str(&literal(c)),
            _ => regex.push(c),
        }
        last = Some(c);
    }
    Some(regex)
}

/// An expression of XPath, unless its syntax is wrong or it has a part that is not translated.
pub(super) fn searcher(source: &str, flags: &str) -> Option<Regex> {
    // XPath does not fold the case of a category.
    let is_folded = flags.contains('i') && (source.contains(r"\p") || source.contains(r"\P"));
    (!is_folded && flags.chars().all(|flag| "ims".contains(flag))).then_some(())?;
    let regex = translate(source, Some(flags))?;
    let start = if flags.is_empty() { String::new() } else { format!("(?{flags})") };
    Regex::new(&(start + &regex)).ok()
}

impl Pattern {
    /// Gives `None` for wrong syntax and for most Unicode blocks. So it does for `^` at the start and
    /// `$` at the end, which the standard reads as letters and most authors as anchors.
    pub fn new(source: &str) -> Option<Self> {
        Self::compile(&translate(source, None)?)
    }

    /// The tags, in lower case, that a language range takes under the extended filtering of RFC 4647.
    pub fn of_range(range: &str) -> Option<Self> {
        let mut subtags = range.split('-');
        let mut regex = subtags.next()?.replace('*', "[a-z0-9]{1,8}");
        for subtag in subtags.filter(|&subtag| subtag != "*") {
            regex.extend(["(-[a-z0-9]{2,8})*-", subtag]);
        }
        Self::compile(&(regex + "(-[a-z0-9]{1,8})*"))
    }

    fn compile(source: &str) -> Option<Self> {
        let hir = regex_syntax::ParserBuilder::new().nest_limit(64).build().parse(source).ok()?;
        let whole = Hir::concat(vec![Hir::look(Look::Start), hir.clone(), Hir::look(Look::End)]);
        let whole = Regex::builder().build_from_hir(&whole).ok()?;
        Some(Self(Arc::new(Compiled {
            source: source.into(),
            hir,
            whole,
            languages: Mutex::default(),
        })))
    }

    pub fn hir(&self) -> &Hir {
        &self.0.hir
    }

    pub fn matches(&self, text: &str) -> bool {
        self.0.whole.is_match(text)
    }

    /// The automaton that tells which of `patterns` a string matches, unless it is too large.
    pub fn language(patterns: &[&Self]) -> Option<Arc<Language>> {
        let known = || patterns[0].0.languages.lock().unwrap_or_else(PoisonError::into_inner);
        let key: Vec<_> = patterns[1..].iter().map(|pattern| pattern.0.source.clone()).collect();
        let found = known().get(&key).cloned();
        found.unwrap_or_else(|| {
            let language = Language::new(patterns).map(Arc::new);
            let mut known = known();
            if known.len() >= 64 {
                known.clear();
            }
            known.entry(key).or_insert(language).clone()
        })
    }
}

impl Ord for Pattern {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.source.cmp(&other.0.source)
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
