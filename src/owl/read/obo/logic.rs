//! The axioms that depend on relations. A relation's IRI and nature are known only when its
//! `[Typedef]` has been read, and those stand last, or in another file, so these axioms wait until the end.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::Clause;
use crate::control::Monitor;
use crate::owl::read::obo_ids::Ids;
use crate::owl::read::sink::Sink;
use crate::owl::read::vocabulary::Note;
use crate::tbox::{Label, Source};
use crate::{Kind, Result, Term};

/// A relation, numbered in the order of first mention.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RelationId(u32);

#[derive(Default)]
pub struct Relation {
    id: String,
    /// The cross-reference that stands in for the id.
    full_id: Option<String>,
    pub labels: Vec<Label>,
    /// The line of its stanza's id.
    pub declared_in: Option<u64>,
    pub is_annotation: bool,
    pub is_class_level: bool,
    pub is_obsolete: bool,
    pub successors: Vec<RelationId>,
}

impl Relation {
    /// The first cross-reference into RO replaces any id. An id without a prefix is also short for
    /// another cross-reference, by preference one into BFO.
    pub fn add_xref(&mut self, xref: &str) {
        let is_preferred =
            self.full_id.is_none() || xref.starts_with("RO") || xref.starts_with("BFO");
        let is_shorthand =
            is_preferred && !self.id.contains(':') && !xref.is_empty() && xref != self.id;
        let is_settled = self.full_id.as_ref().is_some_and(|id| id.starts_with("RO:"));
        if !is_settled && (is_shorthand || xref.starts_with("RO:")) {
            self.full_id = Some(xref.into());
        }
    }
}

/// What the qualifiers of a relationship make of it.
#[derive(Debug, Clone, Copy)]
pub enum Quantifier {
    Some,
    Only,
    SomeAndOnly,
    None,
    Exactly(u32),
    Between(Option<u32>, Option<u32>),
}

impl Quantifier {
    /// `None` if a cardinality is not a number.
    pub fn of(clause: &Clause<'_>) -> Option<Self> {
        let number = |key| clause.qualifier(key).map(str::parse::<u32>).transpose().ok();
        let flag =
            |key| clause.qualifier(key).is_some_and(|value| value.eq_ignore_ascii_case("true"));
        Some(match (number("cardinality")?, number("minCardinality")?, number("maxCardinality")?) {
            (Some(0), ..) | (None, _, Some(0)) => Self::None,
            (Some(count), ..) => Self::Exactly(count),
            (None, None, None) if !flag("all_only") => Self::Some,
            (None, None, None) if flag("all_some") => Self::SomeAndOnly,
            (None, None, None) => Self::Only,
            (None, min, max) => Self::Between(min, max),
        })
    }
}

/// An operand that may mention a relation.
#[derive(Debug, Clone, Copy)]
pub enum Part {
    Term(Term),
    Relation(RelationId),
    Restriction(RelationId, Quantifier, Term),
    /// A class in the context of `gci_relation` and `gci_filler`.
    InContext(Term, RelationId, Term),
    Chain(RelationId, RelationId),
}

#[derive(Default)]
pub struct Logic {
    relations: Vec<Relation>,
    index: FxHashMap<String, RelationId>,
    /// The role of each relation, once that is known.
    roles: Vec<Term>,
    /// Each axiom's kind, its number of `parts`, the relation that voids it by being an annotation,
    /// and its line.
    axioms: Vec<(Kind, u8, Option<RelationId>, u64)>,
    parts: Vec<Part>,
    /// The `intersection_of` and `union_of` clauses of each class. Several stanzas may have its id.
    definitions: Vec<(Term, Kind, Part, u64)>,
    /// The definitions of which a clause was not understood.
    spoilt: FxHashSet<(Term, Kind)>,
    /// The header's `logical-definition-view-relation`.
    pub view: Option<RelationId>,
    /// The line that is being read.
    pub line: u64,
}

impl Logic {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.parts[..])
            + size_of_val(&self.axioms[..])
            + size_of_val(&self.definitions[..])
    }

    pub fn relation(&mut self, id: &str) -> RelationId {
        if let Some(&known) = self.index.get(id) {
            return known;
        }
        let new = RelationId(self.relations.len() as u32);
        self.relations.push(Relation { id: id.into(), ..Relation::default() });
        self.index.insert(id.into(), new);
        new
    }

    pub fn get(&mut self, relation: RelationId) -> &mut Relation {
        &mut self.relations[relation.0 as usize]
    }

    pub fn add(&mut self, kind: Kind, parts: &[Part], about: Option<RelationId>) {
        self.axioms.push((kind, parts.len() as u8, about, self.line));
        self.parts.extend(parts);
    }

    pub fn define(&mut self, class: Term, connective: Kind, part: Part) {
        self.definitions.push((class, connective, part, self.line));
    }

    pub fn spoil(&mut self, class: Term, connective: Kind) {
        self.spoilt.insert((class, connective));
    }

    /// Tells the other files what the ids of this one stand for: those that have a cross-reference,
    /// or else the others that it declares.
    pub fn share(&self, with_xref: bool, ids: &mut Ids, sink: &mut Sink) {
        for relation in &self.relations {
            if relation.declared_in.is_some() && relation.full_id.is_some() == with_xref {
                let iri = ids.iri(relation.full_id.as_ref().unwrap_or(&relation.id));
                sink.shorthands.entry(relation.id.clone()).or_insert_with(|| iri.into());
            }
        }
    }

    /// Takes the IRIs that other files have shared, for the relations that have no cross-reference
    /// here. One with a stanza here takes part only if `all` do.
    pub fn borrow(&mut self, all: bool, sink: &Sink) {
        for relation in &mut self.relations {
            if relation.full_id.is_none() && (all || relation.declared_in.is_none()) {
                relation.full_id = sink.shorthands.get(&relation.id).cloned();
            }
        }
    }

    /// Declares the relations, whose IRIs are settled now.
    pub fn declare(&mut self, ids: &mut Ids, sink: &mut Sink) -> Result<()> {
        for relation in &mut self.relations {
            let iri = ids.iri(relation.full_id.as_ref().unwrap_or(&relation.id));
            let role = sink.ontology.name_mut(Kind::ObjectProperty, iri);
            if relation.is_annotation {
                sink.annotation_properties.insert(iri.into());
            } else if let Some(line) = relation.declared_in {
                sink.at_line(line);
                sink.declare(Kind::ObjectProperty, iri)?;
            }
            sink.class_level.extend(relation.is_class_level.then_some(role));
            let id = Label::new(Source::Id, &relation.id, "");
            relation.labels.drain(..).chain([id]).for_each(|label| sink.label_term(role, label));
            self.roles.push(role);
        }
        let iri = |sink: &Sink, index: usize| sink.ontology.name(self.roles[index]).to_owned();
        for (index, relation) in self.relations.iter().enumerate() {
            if relation.is_obsolete {
                sink.retire(Note::Obsolete, &iri(sink, index), "true");
            }
            for successor in &relation.successors {
                sink.retire(Note::ReplacedBy, &iri(sink, index), &iri(sink, successor.0 as usize));
            }
        }
        Ok(())
    }

    pub fn finish(mut self, sink: &mut Sink, monitor: &Monitor<'_>) -> Result<()> {
        let roles: Vec<_> = self.roles.iter().map(|r| (*r, sink.class_level.contains(r))).collect();
        // Two ids may stand for one IRI, and one stanza is enough to make that an annotation.
        let is_annotation: Vec<_> = roles
            .iter()
            .map(|role| sink.annotation_properties.contains(sink.ontology.name(role.0)))
            .collect();
        let mut builder = Builder { sink, roles };
        let mut parts = &self.parts[..];
        for (index, &(kind, count, about, line)) in self.axioms.iter().enumerate() {
            builder.sink.at_line(line);
            let own;
            (own, parts) = parts.split_at(count.into());
            if about.is_none_or(|relation| !is_annotation[relation.0 as usize]) {
                let axiom = builder.compound(kind, own.iter().copied())?;
                builder.sink.add(axiom);
            }
            builder.check(index, monitor)?;
        }
        self.definitions
            .retain(|&(class, connective, ..)| !self.spoilt.contains(&(class, connective)));
        self.definitions.sort_by_key(|&(class, connective, ..)| (class, connective));
        for (index, clauses) in
            self.definitions.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).enumerate()
        {
            let (class, connective, _, line) = clauses[0];
            builder.sink.at_line(line);
            let body = builder.compound(connective, clauses.iter().map(|clause| clause.2))?;
            let body = self
                .view
                .map_or(Part::Term(body), |view| Part::Restriction(view, Quantifier::Some, body));
            let axiom = builder.compound(Kind::EquivalentClasses, [Part::Term(class), body])?;
            builder.sink.add(axiom);
            builder.check(index, monitor)?;
        }
        Ok(())
    }
}

struct Builder<'s> {
    sink: &'s mut Sink,
    /// The role of each relation, and whether it holds between classes.
    roles: Vec<(Term, bool)>,
}

impl Builder<'_> {
    fn check(&self, index: usize, monitor: &Monitor<'_>) -> Result<()> {
        if index.is_multiple_of(4096) { self.sink.check(monitor, 0) } else { Ok(()) }
    }

    fn compound(&mut self, kind: Kind, parts: impl IntoIterator<Item = Part>) -> Result<Term> {
        let operands: Result<smallvec::SmallVec<[Term; 4]>> =
            parts.into_iter().map(|part| self.part(part)).collect();
        self.sink.ontology.term_mut(kind, &operands?)
    }

    fn part(&mut self, part: Part) -> Result<Term> {
        if let Part::Restriction(relation, quantifier, filler) = part {
            match (self.roles[relation.0 as usize], quantifier) {
                ((role, false), Quantifier::Some) => {
                    return self
                        .sink
                        .ontology
                        .term_mut(Kind::ObjectSomeValuesFrom, &[role, filler]);
                }
                // A filler that becomes an individual is a class all the same.
                ((_, true), _) if filler.as_class().is_some() => {
                    self.sink.state(Kind::Declaration, &[filler])?
                }
                _ => {}
            }
        }
        let role = |relation: RelationId| self.roles[relation.0 as usize].0;
        let term = |kind, operands: &[Term]| self.sink.ontology.term(kind, operands);
        match part {
            Part::Term(term) => Ok(term),
            Part::Relation(relation) => Ok(role(relation)),
            Part::Chain(first, second) => {
                term(Kind::ObjectPropertyChain, &[role(first), role(second)])
            }
            Part::Restriction(relation, quantifier, filler) => {
                self.restriction(relation, quantifier, filler)
            }
            Part::InContext(class, relation, filler) => term(
                Kind::ObjectIntersectionOf,
                &[class, self.restriction(relation, Quantifier::Some, filler)?],
            ),
        }
    }

    fn restriction(
        &self,
        relation: RelationId,
        quantifier: Quantifier,
        filler: Term,
    ) -> Result<Term> {
        use Kind::*;
        let ontology = &self.sink.ontology;
        let (role, is_class_level) = self.roles[relation.0 as usize];
        let plain = |kind, filler| ontology.term(kind, &[role, filler]);
        let counted = |kind, count: u32| {
            ontology.term(kind, &[ontology.leaf(Number, &count.to_string())?, role, filler])
        };
        let both = |first, second| ontology.term(ObjectIntersectionOf, &[first, second]);
        match quantifier {
            Quantifier::Some if is_class_level && filler.as_class().is_some() => {
                plain(ObjectHasValue, ontology.leaf(NamedIndividual, ontology.name(filler))?)
            }
            Quantifier::Some => plain(ObjectSomeValuesFrom, filler),
            Quantifier::Only => plain(ObjectAllValuesFrom, filler),
            Quantifier::SomeAndOnly => {
                both(plain(ObjectSomeValuesFrom, filler)?, plain(ObjectAllValuesFrom, filler)?)
            }
            Quantifier::None => {
                plain(ObjectAllValuesFrom, ontology.term(ObjectComplementOf, &[filler])?)
            }
            Quantifier::Exactly(count) => counted(ObjectExactCardinality, count),
            Quantifier::Between(Some(min), Some(max)) => {
                both(counted(ObjectMinCardinality, min)?, counted(ObjectMaxCardinality, max)?)
            }
            Quantifier::Between(None, Some(max)) => counted(ObjectMaxCardinality, max),
            Quantifier::Between(min, None) => counted(ObjectMinCardinality, min.unwrap_or(0)),
        }
    }
}
