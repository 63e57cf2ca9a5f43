//! The triples of one document that may carry logic or a label, with each node stored once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::words::{WORDS, Word};
use crate::owl::read::sink::Header;

/// An IRI, a blank node or a literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn word(self) -> Option<Word> {
        WORDS.get(self.index()).map(|entry| entry.0)
    }
}

impl From<Word> for Node {
    fn from(word: Word) -> Self {
        Self(word as u32)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Iri,
    Blank,
    /// A literal, with the node that holds its datatype's IRI.
    Typed(Node),
    /// A literal, with the node that holds its language tag, which may be empty.
    Tagged(Node),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
}

pub struct Graph {
    /// The texts of all nodes, one after the other.
    text: String,
    /// Each node's form, and where its text ends.
    nodes: Vec<(Form, usize)>,
    table: HashTable<(u32, Node)>,
    triples: Vec<Triple>,
    /// Where each subject's triples start, once they are sorted.
    starts: Vec<u32>,
    /// The first node that has the type owl:Ontology.
    header: Option<Node>,
}

impl Graph {
    pub fn new() -> Self {
        let (text, nodes, table, triples, starts) = Default::default();
        let mut graph = Self { text, nodes, table, triples, starts, header: None };
        for (_, namespace, local) in WORDS {
            graph.iri(&[*namespace, local].concat());
        }
        graph
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.nodes.len() as u32).map(Node)
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + 48 * self.nodes.len() + 2 * size_of_val(&self.triples[..])
    }

    pub fn node(&mut self, form: Form, text: &str) -> Node {
        let spread = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = FxBuildHasher.hash_one((form, text)) as u32;
        let same = |&(other, node): &(u32, Node)| {
            other == hash && self.form(node) == form && self.text(node) == text
        };
        if let Some(&(_, node)) = self.table.find(spread(hash), same) {
            return node;
        }
        self.text.push_str(text);
        let node = self.push(form);
        self.table.insert_unique(spread(hash), (hash, node), |entry| spread(entry.0));
        node
    }

    fn push(&mut self, form: Form) -> Node {
        let node = Node(u32::try_from(self.nodes.len()).expect("fewer than 2^32 nodes"));
        self.nodes.push((form, self.text.len()));
        node
    }

    pub fn iri(&mut self, iri: &str) -> Node {
        self.node(Form::Iri, iri)
    }

    /// A blank node that has no id, and so can never be named again.
    pub fn fresh(&mut self) -> Node {
        self.push(Form::Blank)
    }

    pub fn form(&self, node: Node) -> Form {
        self.nodes[node.index()].0
    }

    pub fn is_literal(&self, node: Node) -> bool {
        !matches!(self.form(node), Form::Iri | Form::Blank)
    }

    pub fn text(&self, node: Node) -> &str {
        let start = node.index().checked_sub(1).map_or(0, |before| self.nodes[before].1);
        &self.text[start..self.nodes[node.index()].1]
    }

    /// The text of a node that is an IRI.
    pub fn name(&self, node: Node) -> Option<&str> {
        (self.form(node) == Form::Iri).then(|| self.text(node))
    }

    /// Whether triples with this predicate are stored. Most literals belong to those that are not.
    pub fn keeps(predicate: Node) -> bool {
        use Word::*;
        predicate.word().is_none_or(|word| {
            matches!(word, Label | Subject | Predicate | Object) || !word.is_annotation()
        })
    }

    pub fn add(&mut self, subject: Node, predicate: Node, object: Node) {
        if Self::keeps(predicate) {
            self.triples.push(Triple { subject, predicate, object });
        }
        if (predicate, object) == (Word::Type.into(), Word::Ontology.into()) {
            self.header.get_or_insert(subject);
        }
    }

    /// Copies out what the document says about itself. It may have been read only in part.
    pub fn describe(&self, header: &mut Header) {
        let with = |word: Word| self.triples.iter().filter(move |t| t.predicate == word.into());
        // A header also gives the type to the ontologies that it imports.
        let main = with(Word::Imports).chain(with(Word::VersionIri)).map(|t| t.subject).next();
        let main = main.or(self.header);
        header.iri = main.and_then(|node| self.name(node)).map(str::to_owned);
        let version = with(Word::VersionIri).find(|triple| Some(triple.subject) == main);
        header.version = version.map(|triple| self.text(triple.object).into());
        header.imports.extend(with(Word::Imports).map(|triple| self.text(triple.object).into()));
    }

    /// Ends the adding, and groups the triples by subject.
    pub fn finish(&mut self) {
        self.table = HashTable::new();
        self.sort();
        // An annotated axiom is meant to stand beside its plain triple, but some writers leave that out.
        let annotated: Vec<_> = self
            .nodes()
            .filter(|&node| self.has_type(node, Word::Axiom))
            .filter_map(|node| {
                use Word::*;
                // The drafts of OWL 2 used the words of RDF.
                let parts = [
                    (AnnotatedSource, Subject),
                    (AnnotatedProperty, Predicate),
                    (AnnotatedTarget, Object),
                ];
                let [subject, predicate, object] =
                    parts.map(|(new, old)| self.one(node, new).or(self.one(node, old)));
                Some(Triple { subject: subject?, predicate: predicate?, object: object? })
            })
            .filter(|triple| Self::keeps(triple.predicate))
            .collect();
        if !annotated.is_empty() {
            self.triples.extend(annotated);
            self.sort();
        }
    }

    fn sort(&mut self) {
        self.triples.sort_unstable_by_key(|t| (t.subject, t.predicate, t.object));
        self.triples.dedup();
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

    pub fn about(&self, subject: Node) -> &[Triple] {
        &self.triples
            [self.starts[subject.index()] as usize..self.starts[subject.index() + 1] as usize]
    }

    /// The triples with this subject and predicate.
    pub fn all(&self, subject: Node, predicate: Word) -> &[Triple] {
        let about = self.about(subject);
        let from = &about[about.partition_point(|triple| triple.predicate < predicate.into())..];
        &from[..from.partition_point(|triple| triple.predicate == predicate.into())]
    }

    /// The object of this subject and predicate, if there is exactly one.
    pub fn one(&self, subject: Node, predicate: Word) -> Option<Node> {
        match self.all(subject, predicate) {
            [triple] => Some(triple.object),
            _ => None,
        }
    }

    pub fn has_type(&self, node: Node, word: Word) -> bool {
        self.all(node, Word::Type)
            .binary_search_by_key(&word.into(), |triple| triple.object)
            .is_ok()
    }

    /// The members of a list, unless it is broken, forked or circular.
    pub fn list(&self, mut cell: Node) -> Option<Vec<Node>> {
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
