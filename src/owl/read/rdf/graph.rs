//! The triples of one document that may carry logic or a label, with each node stored once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::faults::Fault;
use super::words::{WORDS, Word};
use crate::owl::read::sink::Header;
use crate::owl::read::vocabulary::{LABELS, NOTES, Note, XSD};

/// An IRI, a blank node or a literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(u32);

impl Point {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn word(self) -> Option<Word> {
        WORDS.get(self.index()).map(|entry| entry.0)
    }
}

impl From<Word> for Point {
    fn from(word: Word) -> Self {
        Self(word as u32)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Iri,
    Blank,
    /// A literal, with the node that holds its datatype's IRI.
    Typed(Point),
    /// A literal, with the node that holds its language tag, which may be empty.
    Tagged(Point),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Triple {
    pub subject: Point,
    pub predicate: Point,
    pub object: Point,
    /// Where it is first stated, or 0.
    pub line: u32,
}

impl Triple {
    pub fn line(self) -> Option<u64> {
        (self.line > 0).then_some(self.line.into())
    }
}

pub struct Graph {
    /// The texts of all nodes, one after the other.
    text: String,
    /// Each node's form, and where its text ends.
    nodes: Vec<(Form, usize)>,
    table: HashTable<(u32, Point)>,
    triples: Vec<Triple>,
    /// Where each subject's triples start, once they are sorted.
    starts: Vec<u32>,
    /// The nodes that have the type owl:Ontology, and those that an ontology refers to.
    ontologies: Vec<Point>,
    referred: Vec<Point>,
    /// The annotation properties that matter.
    notes: Vec<(Point, Note)>,
    pub faults: Vec<Fault>,
    /// The line of the triples that are added now.
    line: u32,
}

impl Graph {
    pub fn new() -> Self {
        let (text, nodes, table, triples, starts) = Default::default();
        let (ontologies, referred, notes, faults, line) = Default::default();
        let mut graph =
            Self { text, nodes, table, triples, starts, ontologies, referred, notes, faults, line };
        for (_, namespace, local) in WORDS {
            graph.iri(&[*namespace, local].concat());
        }
        for iri in LABELS.map(|pair| pair.0).into_iter().chain(NOTES.map(|pair| pair.0)) {
            let node = graph.iri(iri);
            graph.notes.extend(Note::of(iri).map(|note| (node, note)));
        }
        graph
    }

    #[inline]
    pub fn at_line(&mut self, line: u64) {
        self.line = line.try_into().unwrap_or(0);
    }

    #[inline]
    pub fn note_of(&self, predicate: Point) -> Option<Note> {
        self.notes.iter().find(|pair| pair.0 == predicate).map(|pair| pair.1)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Point> + use<> {
        (0..self.nodes.len() as u32).map(Point)
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + 48 * self.nodes.len() + 2 * size_of_val(&self.triples[..])
    }

    pub fn node(&mut self, form: Form, text: &str) -> Point {
        let spread = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = FxBuildHasher.hash_one((form, text)) as u32;
        let same = |&(other, node): &(u32, Point)| {
            other == hash && self.form(node) == form && self.text(node) == text
        };
        if let Some(&(_, node)) = self.table.find(spread(hash), same) {
            return node;
        }
        if let Some(word) = (form == Form::Iri).then(|| Word::from_former(text)).flatten() {
            return word.into();
        }
        self.text.push_str(text);
        let node = self.push(form);
        self.table.insert_unique(spread(hash), (hash, node), |entry| spread(entry.0));
        node
    }

    fn push(&mut self, form: Form) -> Point {
        let node = Point(u32::try_from(self.nodes.len()).expect("fewer than 2^32 nodes"));
        self.nodes.push((form, self.text.len()));
        node
    }

    pub fn iri(&mut self, iri: &str) -> Point {
        self.node(Form::Iri, iri)
    }

    /// A literal of its own. Looking for an equal one would cost more than it saves.
    pub fn literal(&mut self, form: Form, text: &str) -> Point {
        self.text.push_str(text);
        self.push(form)
    }

    #[inline]
    pub fn add_literal(&mut self, subject: Point, predicate: Point, form: Form, text: &str) {
        if Self::keeps(predicate) {
            // A facet that is stated twice must come out as one triple.
            let is_facet = self.text(predicate).starts_with(XSD);
            let object = if is_facet { self.node(form, text) } else { self.literal(form, text) };
            self.triples.push(Triple { subject, predicate, object, line: self.line });
        }
    }

    /// A blank node that has no id, and so can never be named again.
    pub fn fresh(&mut self) -> Point {
        self.push(Form::Blank)
    }

    pub fn form(&self, node: Point) -> Form {
        self.nodes[node.index()].0
    }

    pub fn is_literal(&self, node: Point) -> bool {
        !matches!(self.form(node), Form::Iri | Form::Blank)
    }

    pub fn text(&self, node: Point) -> &str {
        let start = node.index().checked_sub(1).map_or(0, |before| self.nodes[before].1);
        &self.text[start..self.nodes[node.index()].1]
    }

    /// The text of a node that is an IRI.
    pub fn name(&self, node: Point) -> Option<&str> {
        (self.form(node) == Form::Iri).then(|| self.text(node))
    }

    /// Whether triples with this predicate are stored. Most literals belong to those that are not.
    pub fn keeps(predicate: Point) -> bool {
        use Word::*;
        predicate.word().is_none_or(|word| {
            matches!(word, Label | Deprecated | Subject | Predicate | Object)
                || !word.is_annotation()
        })
    }

    pub fn add(&mut self, subject: Point, predicate: Point, object: Point) {
        if Self::keeps(predicate) {
            self.triples.push(Triple { subject, predicate, object, line: self.line });
        }
        use Word::*;
        match predicate.word() {
            Some(Type) if object == Ontology.into() => self.ontologies.push(subject),
            Some(Imports | VersionIri | PriorVersion | CompatibleWith | IncompatibleWith)
                if subject != object =>
            {
                self.referred.push(object);
            }
            _ => {}
        }
    }

    /// Copies out what the document says about itself. It may have been read only in part.
    pub fn describe(&self, header: &mut Header) {
        let with = |word: Word| self.triples.iter().filter(move |t| t.predicate == word.into());
        // A header also gives the type to the ontologies that it imports, and to earlier versions.
        let referred: FxHashSet<_> = self.referred.iter().collect();
        let active = with(Word::Imports).chain(with(Word::VersionIri)).map(|t| t.subject);
        let all: Vec<_> = active.chain(self.ontologies.iter().copied()).collect();
        let main = all.iter().find(|node| !referred.contains(node)).or(all.first()).copied();
        header.iri = main.and_then(|node| self.name(node)).map(str::to_owned);
        let version = with(Word::VersionIri).find(|triple| Some(triple.subject) == main);
        header.version = version.map(|triple| self.text(triple.object).into());
        header.imports.extend(with(Word::Imports).map(|triple| self.text(triple.object).into()));
    }

    /// Ends the adding, and groups the triples by subject.
    pub fn finish(&mut self) {
        self.table = HashTable::new();
        self.sort();
        self.mend_shapes();
    }

    /// Changes or drops each triple, and adds others.
    pub fn rewrite(&mut self, added: Vec<Triple>, change: impl FnMut(Triple) -> Option<Triple>) {
        self.triples = std::mem::take(&mut self.triples).into_iter().filter_map(change).collect();
        self.triples.extend(added);
        self.sort();
    }

    /// Deals the triples out to their subjects, each of which has only a few to sort.
    fn sort(&mut self) {
        self.count_starts();
        let (mut next, mut sorted) = (self.starts.clone(), self.triples.clone());
        for &triple in &self.triples {
            let place = &mut next[triple.subject.index()];
            sorted[*place as usize] = triple;
            *place += 1;
        }
        sorted
            .chunk_by_mut(|one, other| one.subject == other.subject)
            .for_each(<[_]>::sort_unstable);
        sorted.dedup_by_key(|triple| (triple.subject, triple.predicate, triple.object));
        let had_repeats = sorted.len() < self.triples.len();
        self.triples = sorted;
        if had_repeats {
            self.count_starts();
        }
    }

    fn count_starts(&mut self) {
        self.starts = vec![0; self.nodes.len() + 1];
        for triple in &self.triples {
            self.starts[triple.subject.index() + 1] += 1;
        }
        for index in 1..self.starts.len() {
            self.starts[index] += self.starts[index - 1];
        }
    }

    pub fn triples(&self) -> &[Triple] {
        &self.triples
    }

    /// For each node, whether it is the predicate of a triple with a literal.
    pub fn has_literals(&self) -> Vec<bool> {
        let mut found = vec![false; self.node_count()];
        for triple in self.triples.iter().filter(|triple| self.is_literal(triple.object)) {
            found[triple.predicate.index()] = true;
        }
        found
    }

    pub fn about(&self, subject: Point) -> &[Triple] {
        match self.starts.get(subject.index()..subject.index() + 2) {
            Some(&[start, end]) => &self.triples[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The triples with this subject and predicate.
    pub fn all(&self, subject: Point, predicate: Word) -> &[Triple] {
        let about = self.about(subject);
        let from = &about[about.partition_point(|triple| triple.predicate < predicate.into())..];
        &from[..from.partition_point(|triple| triple.predicate == predicate.into())]
    }

    /// The triples that say which expression a node is.
    pub fn constructors(&self, node: Point) -> impl Iterator<Item = (usize, Triple)> {
        let is_constructor = |t: &Triple| t.predicate.word().is_some_and(Word::is_constructor);
        self.about(node).iter().copied().enumerate().filter(move |(_, t)| is_constructor(t))
    }

    /// The object of this subject and predicate, if there is exactly one.
    pub fn one(&self, subject: Point, predicate: Word) -> Option<Point> {
        match self.all(subject, predicate) {
            [triple] => Some(triple.object),
            _ => None,
        }
    }

    pub fn has_type(&self, node: Point, word: Word) -> bool {
        self.all(node, Word::Type)
            .binary_search_by_key(&word.into(), |triple| triple.object)
            .is_ok()
    }

    /// The members of a list, unless it is broken, forked or circular.
    pub fn list(&self, mut cell: Point) -> Option<Vec<Point>> {
        let mut members = Vec::new();
        let mut mark = cell;
        while cell != Word::Nil.into() {
            members.push(self.one(cell, Word::First)?);
            cell = self.one(cell, Word::Rest)?;
            // Brent's test: a cycle comes back to the mark once the stride exceeds its length.
            if cell == mark {
                return None;
            } else if members.len().is_power_of_two() {
                mark = cell;
            }
        }
        Some(members)
    }

    /// A triple as text, with the first level of its blank nodes.
    pub fn show(&self, triple: Triple) -> String {
        let plain = |node| match self.form(node) {
            Form::Iri => format!("<{:.300}>", self.text(node)),
            Form::Blank => "[…]".into(),
            _ => format!("\"{:.60}\"", self.text(node)),
        };
        let nested = |node| match self.form(node) {
            Form::Blank => {
                let pair = |t: &Triple| format!("{} {}", plain(t.predicate), plain(t.object));
                let pairs: Vec<_> = self.about(node).iter().take(5).map(pair).collect();
                format!("[{}]", pairs.join("; "))
            }
            _ => plain(node),
        };
        [triple.subject, triple.predicate, triple.object].map(nested).join(" ")
    }
}
