//! The texts by which people know a name.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Term;

/// Where a label comes from, the best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(not(feature = "owl"), allow(dead_code))]
pub(crate) enum Source {
    /// `rdfs:label`, an OBO `name`, or the caller.
    Label,
    /// `skos:prefLabel`.
    Preferred,
    /// An id in an OBO file. Like the next, it finds a name but is never shown for it.
    Id,
    /// `skos:altLabel`.
    Alternative,
}

#[derive(Debug, Clone)]
pub(crate) struct Label {
    pub source: Source,
    /// The text and then the language tag.
    joined: Box<str>,
    text_length: usize,
}

impl Label {
    pub fn new(source: Source, text: &str, language: &str) -> Self {
        Self { source, joined: [text, language].concat().into(), text_length: text.len() }
    }

    pub fn text(&self) -> &str {
        &self.joined[..self.text_length]
    }

    /// The language tag, which may be empty.
    #[cfg(feature = "owl")]
    pub fn language(&self) -> &str {
        &self.joined[self.text_length..]
    }

    /// English wins, and then the text that sorts first, so the order in a file plays no part.
    #[cfg(feature = "owl")]
    fn rank(&self) -> impl Ord {
        let primary = self.language().split(['-', '_']).next().unwrap_or_default();
        let is_foreign = !primary.is_empty() && !primary.eq_ignore_ascii_case("en");
        (self.source, is_foreign, self.text(), self.language())
    }
}

/// The labels of each name, the best first.
#[derive(Default)]
pub(crate) struct Labels(FxHashMap<Term, SmallVec<[Label; 1]>>);

impl Labels {
    pub fn of(&self, term: Term) -> &[Label] {
        self.0.get(&term).map_or(&[], |labels| labels)
    }

    #[cfg(feature = "owl")]
    pub fn iter(&self) -> impl Iterator<Item = (Term, &Label)> {
        self.0.iter().flat_map(|(&term, labels)| labels.iter().map(move |label| (term, label)))
    }

    /// The label that stands for a name in output.
    pub fn shown(&self, term: Term) -> Option<&str> {
        self.of(term).first().filter(|label| label.source <= Source::Preferred).map(Label::text)
    }

    pub fn set(&mut self, term: Term, labels: &[Label]) {
        if !labels.is_empty() {
            self.0.insert(term, labels.into());
        }
    }

    #[cfg(feature = "owl")]
    pub fn add(&mut self, term: Term, label: Label) {
        let labels = self.0.entry(term).or_default();
        if let Err(place) = labels.binary_search_by(|other| other.rank().cmp(&label.rank())) {
            labels.insert(place, label);
        }
    }
}
