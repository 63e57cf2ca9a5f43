//! Finds the entity that a user means by a name.

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::lexer::{self, Token};
use crate::owl::read::{OboIds, builtin_datatypes};
use crate::tbox::{Label, Source, around_local_name};
use crate::{Class, Kind, Ontology, Term};

const STANDARD_PREFIXES: [(&str, &str); 4] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];
const MAX_SUGGESTIONS: usize = 3;
const MAX_CANDIDATES: usize = 8;

/// The kinds of entity that fit at a place in an expression.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    kinds: &'static [Kind],
    noun: &'static str,
}

impl Wanted {
    pub const CLASS: Self = Self { kinds: &[Kind::Class], noun: "class" };
    pub const ROLE: Self = Self { kinds: &[Kind::ObjectProperty], noun: "object property" };
    pub const DATA: Self = Self { kinds: &[Kind::DataProperty], noun: "data property" };
    pub const PROPERTY: Self =
        Self { kinds: &[Kind::ObjectProperty, Kind::DataProperty], noun: "property" };
    pub const INDIVIDUAL: Self = Self { kinds: &[Kind::NamedIndividual], noun: "individual" };
    pub const DATATYPE: Self = Self { kinds: &[Kind::Datatype], noun: "datatype" };
    pub const ALL: [Self; 4] = [Self::CLASS, Self::PROPERTY, Self::INDIVIDUAL, Self::DATATYPE];

    pub fn with_article(self) -> String {
        format!("{} {}", if self.noun.starts_with(['i', 'o']) { "an" } else { "a" }, self.noun)
    }
}

type Matches = SmallVec<[Term; 2]>;
type Index<'a> = FxHashMap<&'a str, Matches>;

type LabelIndex<'a> = FxHashMap<&'a str, SmallVec<[(Term, &'a Label); 1]>>;

/// The indexes are built on first use, which a query in full IRIs never comes to.
pub(super) struct Names<'a> {
    pub ontology: &'a Ontology,
    pub prefixes: &'a [(String, String)],
    local_names: OnceLock<Index<'a>>,
    labels: OnceLock<LabelIndex<'a>>,
    /// The names and labels that have odd spaces, by their tidy form.
    untidy: OnceLock<FxHashMap<String, Matches>>,
}

impl<'a> Names<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        let (local_names, labels, untidy) = Default::default();
        Self { ontology, prefixes: &[], local_names, labels, untidy }
    }

    /// The one entity that `name` stands for, or a message that says why there is none.
    pub fn resolve(&self, name: &Token<'_>, wanted: Wanted) -> Result<Term, String> {
        let found = self.matches(name, wanted);
        let noun = wanted.noun;
        match found[..] {
            [term] => Ok(term),
            [] => Err(format!("there is no {noun} {name}{}", self.advice(name, wanted))),
            _ => {
                let mut iris: Vec<_> = found.iter().map(|&term| self.in_brackets(term)).collect();
                iris.sort_unstable();
                if iris.len() > MAX_CANDIDATES {
                    iris.truncate(MAX_CANDIDATES);
                    iris.push(format!("{} more", found.len() - MAX_CANDIDATES));
                }
                Err(format!("the {noun} {name} is ambiguous; write one of {}", iris.join(", ")))
            }
        }
    }

    /// The entities that `name` can stand for. Spaces that cannot be seen count only at first.
    pub fn matches(&self, name: &Token<'_>, wanted: Wanted) -> Matches {
        let found = self.spelt(name, wanted);
        let Some(text) = name.text().filter(|_| found.is_empty()).map(tidy) else { return found };
        let found = match &text {
            Cow::Owned(text) => self.spelt(&name.with_text(text), wanted),
            Cow::Borrowed(_) => found,
        };
        if !found.is_empty() || matches!(name, Token::Tagged(..)) {
            return found;
        }
        let iri = self.expand(&text);
        let all = self.untidy().get(iri.as_deref().unwrap_or(&text)).into_iter().flatten().copied();
        self.distinct(all.filter(|&term| wanted.kinds.contains(&self.ontology.kind(term))))
    }

    /// The entities that are spelt just so, by the first reading that finds any.
    fn spelt(&self, name: &Token<'_>, wanted: Wanted) -> Matches {
        let by_iri = |iri: &str| -> Matches {
            // A punned property counts as the object property, which comes first.
            wanted.kinds.iter().filter_map(|&kind| self.find(kind, iri)).take(1).collect()
        };
        let by_local_name = |name: &str| {
            if let Some(built) = self.ontology.with_local_name(wanted.kinds, name) {
                return self.distinct(built.into_iter().filter(|&term| self.is_entity(term)));
            }
            let all = self.local_names().get(name).into_iter().flatten().copied();
            self.distinct(all.filter(|&term| wanted.kinds.contains(&self.ontology.kind(term))))
        };
        let by = |text: &str, fits: &dyn Fn(Term, &Label) -> bool| {
            let found = self.labelled(text, wanted).filter(|&(term, label)| fits(term, label));
            self.distinct(found.map(|(term, _)| term))
        };
        // The label that output shows for an entity counts for more than its others.
        let by_label = |text: &str| {
            by(text, &|term, label| {
                label.source == Source::Label && self.ontology.label(term) == Some(text)
            })
        };
        let by_other = |text: &str| {
            let best = self
                .labelled(text, wanted)
                .map(|(_, label)| label.source.max(Source::Preferred))
                .min();
            by(text, &|_, label| Some(label.source) <= best)
        };
        let first = |text: &str, readings: &[&dyn Fn(&str) -> Matches]| {
            readings.iter().map(|read| read(text)).find(|found| !found.is_empty())
        };
        let found = match name {
            Token::Iri(iri) => Some(by_iri(iri)),
            Token::Quoted(text) => first(text, &[&by_label, &by_local_name, &by_other]),
            Token::Tagged(text, tag) => {
                let is_in =
                    |own: &str| own.split('-').next().is_some_and(|l| l.eq_ignore_ascii_case(tag));
                let exact =
                    |text: &str| by(text, &|_, label| label.language().eq_ignore_ascii_case(tag));
                first(text, &[&exact, &|text| by(text, &|_, label| is_in(label.language()))])
            }
            Token::Word(word) => first(
                word,
                &[
                    &|word| self.expand(word).map(|iri| by_iri(&iri)).unwrap_or_default(),
                    &by_iri,
                    &by_local_name,
                    &|word| {
                        self.unprefixed(word).map(|name| by_local_name(&name)).unwrap_or_default()
                    },
                    &by_label,
                    &|word| by_iri(&format!("{}{word}", STANDARD_PREFIXES[3].1)),
                    &|word| by_iri(OboIds::new().iri(word)),
                    &by_other,
                ],
            ),
            Token::Mark(_) | Token::End => None,
        };
        found.unwrap_or_default()
    }

    /// One entity for each IRI, in their order.
    fn distinct(&self, terms: impl Iterator<Item = Term>) -> Matches {
        let mut found: Matches = terms.collect();
        found.sort_by_key(|&term| (self.ontology.name(term), self.ontology.kind(term)));
        found.dedup_by_key(|term| self.ontology.name(*term));
        found
    }

    /// The entities that have a label with this text, each with that label.
    pub fn labelled(&self, text: &str, wanted: Wanted) -> impl Iterator<Item = (Term, &'a Label)> {
        let all = self.labels().get(text).into_iter().flatten().copied();
        all.filter(move |&(term, _)| wanted.kinds.contains(&self.ontology.kind(term)))
    }

    /// What the user should hear when `name` is taken for `chosen`.
    pub fn doubts(
        &self,
        name: &Token<'_>,
        wanted: Wanted,
        chosen: Term,
    ) -> impl Iterator<Item = String> + use<> {
        self.rivals(name, wanted, chosen).into_iter().chain(self.retirement(chosen))
    }

    /// A warning if `name` was taken for `chosen` although others have it as a label.
    fn rivals(&self, name: &Token<'_>, wanted: Wanted, chosen: Term) -> Option<String> {
        let text = match name {
            Token::Word(word) if !word.contains(':') => word,
            Token::Quoted(text) => text.as_str(),
            _ => return None,
        };
        let is_rival = |&(term, label): &(Term, &Label)| {
            label.source < Source::Alternative
                && self.ontology.name(term) != self.ontology.name(chosen)
        };
        let rivals = self.distinct(self.labelled(text, wanted).filter(is_rival).map(|pair| pair.0));
        let rivals: Vec<_> =
            rivals.iter().take(MAX_CANDIDATES).map(|&t| self.in_brackets(t)).collect();
        (!rivals.is_empty()).then(|| {
            let (chosen, rivals) = (self.in_brackets(chosen), rivals.join(", "));
            format!("{name} is taken as {chosen}, but is also a label of {rivals}")
        })
    }

    /// Standard datatypes and built-in properties can be named whether or not the ontology uses them.
    fn find(&self, kind: Kind, iri: &str) -> Option<Term> {
        let standard = || {
            builtin_datatypes().any(|(namespace, name)| iri.strip_prefix(namespace) == Some(name))
        };
        let local = iri.strip_prefix("http://www.w3.org/2002/07/owl#").unwrap_or_default();
        let is_built_in =
            ["top", "bottom"].iter().any(|end| local.strip_prefix(end) == Some(kind.name()));
        if kind == Kind::Datatype && standard() || is_built_in && kind.name().ends_with("Property")
        {
            return self.ontology.leaf(kind, iri).ok();
        }
        self.ontology.find(kind, iri)
    }

    /// The prefixes, those that count first.
    pub fn all_prefixes(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.prefixes.iter().rev().map(|(name, iri)| (&**name, &**iri)).chain(STANDARD_PREFIXES)
    }

    pub fn expand(&self, word: &str) -> Option<String> {
        let (prefix, rest) = word.split_once(':')?;
        let (_, namespace) = self.all_prefixes().find(|&(name, _)| name == prefix)?;
        Some(format!("{namespace}{rest}"))
    }

    /// The local name in `:A` or `GO:0007049`, where the document does not declare the prefix.
    fn unprefixed(&self, word: &str) -> Option<String> {
        let (prefix, rest) = word.split_once(':').filter(|_| self.expand(word).is_none())?;
        Some(if prefix.is_empty() { rest.into() } else { format!("{prefix}_{rest}") })
    }

    fn is_entity(&self, name: Term) -> bool {
        self.ontology.mentions(name)
            || matches!(name.as_class(), Some(Class::THING | Class::NOTHING))
    }

    fn entities(&self) -> impl Iterator<Item = Term> + use<'a> {
        let ontology = self.ontology;
        let classes = [Class::THING, Class::NOTHING].into_iter().chain(ontology.classes());
        let is_name = move |&term: &Term| {
            Wanted::ALL.iter().any(|wanted| wanted.kinds.contains(&ontology.kind(term)))
        };
        classes.map(Term::from).chain(ontology.used_terms().filter(is_name))
    }

    fn local_names(&self) -> &Index<'a> {
        self.local_names.get_or_init(|| {
            let mut index = Index::default();
            for term in self.entities() {
                index.entry(local_name(self.ontology.name(term))).or_default().push(term);
            }
            index
        })
    }

    fn labels(&self) -> &LabelIndex<'a> {
        self.labels.get_or_init(|| {
            let mut index = LabelIndex::default();
            for (term, label) in self.ontology.labels.iter().filter(|pair| self.is_entity(pair.0)) {
                index.entry(label.text()).or_default().push((term, label));
            }
            index
        })
    }

    fn untidy(&self) -> &FxHashMap<String, Matches> {
        self.untidy.get_or_init(|| {
            let mut index = FxHashMap::<_, Matches>::default();
            for term in self.entities() {
                let iri = self.ontology.name(term);
                let labels = self.ontology.labels.of(term).iter().map(Label::text);
                for text in labels.chain([iri, local_name(iri)]) {
                    if let Cow::Owned(text) = tidy(text) {
                        index.entry(text).or_default().push(term);
                    }
                }
            }
            index
        })
    }

    fn in_brackets(&self, term: Term) -> String {
        format!("<{}>", self.ontology.name(term))
    }

    /// The end of the message for an unknown name.
    fn advice(&self, name: &Token<'_>, wanted: Wanted) -> String {
        let text = name.text().unwrap_or_default();
        let iri = self.expand(text).unwrap_or_else(|| OboIds::new().iri(text).into());
        let is_datatype = wanted.kinds == [Kind::Datatype];
        let mut others = [Wanted::DATA].into_iter().chain(Wanted::ALL);
        if let Some(other) = others.find(|&other| !self.matches(name, other).is_empty()) {
            let hint = match other.kinds {
                [Kind::Class] if is_datatype => {
                    ", and a data property takes a datatype such as xsd:string"
                }
                [Kind::Datatype] if wanted.kinds == [Kind::Class] => {
                    ", which only a data property takes"
                }
                _ => "",
            };
            return format!("; that is the name of {}{hint}", other.with_article());
        } else if let Some(fate) = self.fate(wanted.kinds[0], &iri) {
            return format!("; {fate}");
        }
        let suggestions = self.suggestions(name, wanted);
        if suggestions.is_empty() {
            return String::new();
        }
        format!("; did you mean {}?", suggestions.join(" or "))
    }

    /// The names that are fewest edits away, ignoring case, each spelt so that it is unique.
    fn suggestions(&self, name: &Token<'_>, wanted: Wanted) -> Vec<String> {
        let typed = match name {
            Token::Word(text) | Token::Iri(text) => local_name(text).to_lowercase(),
            Token::Quoted(text) | Token::Tagged(text, _) => text.to_lowercase(),
            Token::Mark(_) | Token::End => return Vec::new(),
        };
        let allowed = (typed.chars().count() / 3).clamp(1, 5);
        let builtin = builtin_datatypes().filter(|_| wanted.kinds == [Kind::Datatype]);
        let builtin =
            builtin.filter_map(|(space, name)| self.find(Kind::Datatype, &[space, name].concat()));
        let all = self.entities().chain(builtin.filter(|&term| !self.ontology.mentions(term)));
        let mut near = Vec::new();
        for term in all.filter(|&term| wanted.kinds.contains(&self.ontology.kind(term))) {
            let labels = self.ontology.labels.of(term).iter().map(|label| (label.text(), true));
            let spellings = labels.chain([(local_name(self.ontology.name(term)), false)]);
            let distances = spellings.filter_map(|(text, is_label)| {
                let comparable = text.len().abs_diff(typed.len()) <= allowed;
                let distance =
                    comparable.then(|| strsim::osa_distance(&typed, &text.to_lowercase()));
                Some((distance.filter(|&distance| distance <= allowed)?, is_label, text, term))
            });
            near.extend(distances.min());
        }
        near.sort_unstable();
        let least = near.first().map(|best| best.0);
        let best = near.into_iter().take_while(|entry| Some(entry.0) == least);
        let spell = |(_, is_label, text, term): (usize, bool, &str, Term)| {
            let is_word = |tokens: Vec<_>| tokens.len() == 2 && tokens[0] == (0, Token::Word(text));
            let is_plain = lexer::tokens(text).is_ok_and(is_word) && lexer::keyword(text).is_none();
            let token =
                if is_label || !is_plain { Token::Quoted(text.into()) } else { Token::Word(text) };
            let unique = self.matches(&token, wanted)[..] == [term];
            if wanted.kinds == [Kind::Datatype] && !is_label {
                format!("`{}`", self.short_id(self.ontology.name(term)))
            } else if unique && !matches!(name, Token::Iri(_)) {
                token.to_string()
            } else {
                self.in_brackets(term)
            }
        };
        best.take(MAX_SUGGESTIONS).map(spell).collect()
    }
}

/// The text with one plain space between its words, and no other. It is borrowed if it was so.
fn tidy(text: &str) -> Cow<'_, str> {
    let is_unseen = |c: char| matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}');
    let is_odd = |c: char| c != ' ' && c.is_whitespace() || is_unseen(c);
    if !text.contains(is_odd) && !text.split(' ').any(str::is_empty) {
        return text.into();
    }
    text.replace(is_unseen, "").split_whitespace().collect::<Vec<_>>().join(" ").into()
}

fn local_name(iri: &str) -> &str {
    around_local_name(iri)[1]
}
