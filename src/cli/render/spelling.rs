//! How the entities of a result are written: by IRI for programs, by label and short id for people.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::escape::{self, Plain, bare_iri};
use super::page::Page;
use crate::cli::output::Out;
use crate::owl::{QueryParser, to_functional};
use crate::{Axiom, Justification, Ontology, Place, Term};

/// So many names stand for a long list in a sentence.
const MOST_EXAMPLES: usize = 5;

#[derive(Clone, Copy)]
pub struct Spelling {
    pub ontology: &'static Ontology,
    pub parser: &'static QueryParser<'static>,
    /// Whether tables have a short id and a label in the place of each IRI.
    pub with_labels: bool,
}

impl Spelling {
    /// What stands for an entity in a row of a table: one cell, or with labels two.
    pub fn cells(&self, entity: impl Into<Term>) -> Cow<'static, str> {
        let entity = entity.into();
        if !self.with_labels {
            return bare_iri(self.ontology.name(entity));
        }
        let label = self.ontology.label(entity).unwrap_or_default();
        format!("{}\t{}", escape::cell(&self.parser.short_id(entity)), escape::cell(label)).into()
    }

    /// A name, an expression or an axiom, with the label and the short id of each name.
    pub fn phrase(&self, term: impl Into<Term>) -> String {
        let id = |entity: Term| self.parser.short_id(entity);
        Plain(&self.ontology.display_with_ids(term.into(), &id).to_string()).to_string()
    }

    /// An axiom with its file and line.
    pub fn located(&self, axiom: Axiom) -> String {
        let place = self.ontology.place(axiom).map(|place| format!("  ({place})"));
        self.phrase(axiom) + &place.unwrap_or_default()
    }

    /// The first few of some entities.
    pub fn examples<T: Into<Term> + Copy>(&self, entities: &[T]) -> String {
        let shown = entities.iter().take(MOST_EXAMPLES).map(|&entity| self.phrase(entity));
        let rest = entities.len().checked_sub(MOST_EXAMPLES).filter(|&rest| rest > 0);
        Vec::from_iter(shown.chain(rest.map(|rest| format!("and {rest} more")))).join(", ")
    }

    pub fn sorted<T: Into<Term> + Copy>(&self, entities: &[T]) -> Vec<Term> {
        let mut sorted = Vec::from_iter(entities.iter().map(|&entity| entity.into()));
        sorted.sort_by_cached_key(|&entity| bare_iri(self.ontology.name(entity)));
        sorted
    }

    pub fn iris<T: Into<Term> + Copy>(&self, entities: &[T]) -> Vec<&'static str> {
        self.sorted(entities).into_iter().map(|entity| self.ontology.name(entity)).collect()
    }

    /// One entity to a line, sorted by IRI. On a terminal the labels stand in a second column.
    pub fn list<T: Into<Term> + Copy>(
        &self,
        entities: &[T],
        is_terminal: bool,
        start: &str,
        out: &mut Out,
    ) -> io::Result<()> {
        let row = |entity| (self.cells(entity), self.ontology.label(entity));
        let rows = Vec::from_iter(self.sorted(entities).into_iter().map(row));
        let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0).min(80);
        let is_aligned = is_terminal && !self.with_labels;
        rows.iter().try_for_each(|(cells, label)| match label.filter(|_| is_aligned) {
            Some(label) => writeln!(out, "{start}{cells:width$}  {}", Plain(label)),
            None => writeln!(out, "{start}{cells}"),
        })
    }

    /// The labels of some entities, by IRI.
    pub fn labels(&self, entities: impl IntoIterator<Item = Term>) -> Map<String, Value> {
        let ontology = self.ontology;
        let label = |entity| Some((ontology.name(entity).into(), ontology.label(entity)?.into()));
        let mut labels: Map<_, _> = entities.into_iter().filter_map(label).collect();
        labels.sort_keys();
        labels
    }

    pub fn functional(&self, term: impl Into<Term>) -> io::Result<String> {
        to_functional(self.ontology, term).map_err(io::Error::other)
    }

    pub fn axiom_json(&self, axiom: Axiom) -> io::Result<Value> {
        let place = self.ontology.place(axiom);
        Ok(json!({
            "axiom": self.functional(axiom)?,
            "text": self.phrase(axiom),
            "file": place.map(Place::file),
            "line": place.and_then(Place::line),
        }))
    }

    pub fn outline_json(&self, why: &Justification) -> io::Result<Value> {
        let line = |&(depth, axiom): &(usize, Axiom)| {
            let mut line = self.axiom_json(axiom)?;
            line["depth"] = depth.into();
            Ok(line)
        };
        why.outline().iter().map(line).collect()
    }

    /// The axioms as a tree, numbered from the top.
    pub fn outline(&self, why: &Justification, page: &mut Page<'_>) -> io::Result<()> {
        why.outline().iter().zip(1_usize..).try_for_each(|(&(depth, axiom), number)| {
            page.item(depth, &format!("[{number}] {}", self.located(axiom)))
        })
    }
}
