//! The streaming reader of OBO, which follows the OWL API's mapping to OWL.

mod clause;
pub mod graphs;
mod header;
mod logic;

use self::clause::{Clause, continued, prose, word};
use self::logic::{Logic, Part, Quantifier, RelationId};
use super::conflict;
use super::obo_ids::{Ids, OBO};
use super::origin::{Origin, invalid};
use super::sink::Sink;
use super::text::Text;
use super::vocabulary::Note;
use crate::control::Monitor;
use crate::tbox::{Label, Source};
use crate::{Kind, Result, Term};

/// A document whose axioms about relations are still to come.
pub struct Pending {
    logic: Logic,
    ids: Ids,
    origin: Origin,
}

/// Ends the reading of documents that may use each other's relations.
pub fn translate(mut all: Vec<Pending>, sink: &mut Sink, monitor: &Monitor<'_>) -> Result<()> {
    // A cross-reference holds in every file. An id without one belongs to the file that declares it.
    for with_xref in [true, false] {
        all.iter_mut().for_each(|one| one.logic.share(with_xref, &mut one.ids, sink));
        all.iter_mut().for_each(|one| one.logic.borrow(with_xref, sink));
    }
    for one in &mut all {
        sink.enter(&one.origin);
        one.logic.declare(&mut one.ids, sink)?;
    }
    all.into_iter().try_for_each(|Pending { logic, origin, .. }| {
        sink.enter(&origin);
        logic.finish(sink, monitor).map_err(|error| origin.locate(None, error))
    })
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<Pending> {
    sink.header.add_prefix("obo", OBO);
    let mut parser = Parser {
        sink,
        origin: text.origin.clone(),
        monitor: text.monitor,
        ids: Ids::new(),
        logic: Logic::default(),
        stanza: Stanza::Header,
        before_id: Vec::new(),
        number: 0,
        is_obo: false,
        joined: String::new(),
        version: None,
    };
    loop {
        let block = text.block();
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', block.as_bytes()) {
            parser.next_line(&block[start..end])?;
            start = end + 1;
        }
        if text.is_last() {
            return parser.finish(&block[start..]);
        }
        parser.sink.check(text.monitor, parser.logic.bytes())?;
        text.check_length(parser.joined.len())?;
        text.advance(start)?;
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Stanza {
    Header,
    /// A stanza of this kind of entity, before its `id`.
    Unnamed(Kind),
    Term(Term),
    Typedef(RelationId),
    Instance(Term),
    Unknown,
}

/// The tags that carry logic in some stanza.
const LOGICAL_TAGS: [&str; 19] = [
    "is_a",
    "relationship",
    "intersection_of",
    "union_of",
    "equivalent_to",
    "disjoint_from",
    "instance_of",
    "domain",
    "range",
    "inverse_of",
    "transitive_over",
    "holds_over_chain",
    "equivalent_to_chain",
    "is_transitive",
    "is_symmetric",
    "is_asymmetric",
    "is_reflexive",
    "is_functional",
    "is_inverse_functional",
];

/// Whether `tag` is a logical tag, perhaps in other case or with other separators.
fn resembles_logic(tag: &str) -> bool {
    fn letters(tag: &str) -> impl Iterator<Item = u8> {
        tag.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase())
    }
    LOGICAL_TAGS.iter().any(|known| letters(known).eq(letters(tag)))
}

struct Parser<'a> {
    sink: &'a mut Sink,
    origin: Origin,
    monitor: &'a Monitor<'a>,
    ids: Ids,
    logic: Logic,
    stanza: Stanza,
    /// The lines that came before the `id` of the current stanza, with their numbers.
    before_id: Vec<(u64, String)>,
    /// The number of the current line.
    number: u64,
    /// A stanza or a known tag has been seen. Unknown tags are allowed, so any text would pass.
    is_obo: bool,
    /// The start of a clause that goes on in the next line.
    joined: String,
    /// The header's `data-version`.
    version: Option<String>,
}

impl Parser<'_> {
    #[inline]
    fn next_line(&mut self, line: &str) -> Result<()> {
        self.number += 1;
        let result = if self.joined.is_empty() && !line.ends_with('\\') {
            self.line(line.trim_ascii())
        } else {
            self.join(line)
        };
        result.map_err(|error| self.origin.locate(Some(self.number), error))
    }

    /// Takes a line that may be one of several of a clause.
    #[cold]
    fn join(&mut self, line: &str) -> Result<()> {
        let tag = line.split_once(':').map_or("", |(tag, _)| tag.trim());
        if !self.joined.is_empty() && (tag == "id" || line.starts_with("[T") && line.ends_with(']'))
        {
            // No clause goes on into the next stanza.
            let clause = std::mem::take(&mut self.joined);
            self.line(clause.trim_ascii())?;
        } else if !self.joined.is_empty() && LOGICAL_TAGS.contains(&tag) {
            let doubt =
                format!("this `{tag}` is part of the line before, which ends in a backslash");
            self.sink.warnings.push(self.origin.syntax(Some(self.number), doubt).to_string());
        }
        let start = continued(line);
        self.joined.push_str(start.unwrap_or(line));
        if start.is_some() {
            return Ok(());
        }
        let clause = std::mem::take(&mut self.joined);
        self.line(clause.trim_ascii())
    }

    /// Takes what follows the last line end.
    fn finish(mut self, rest: &str) -> Result<Pending> {
        let rest = rest.trim_ascii();
        let is_whole =
            rest.is_empty() || rest.starts_with('!') || rest.contains(':') || rest.ends_with(']');
        if !is_whole && self.joined.is_empty() {
            let message = "the file ends in the middle of a clause; is it cut off?";
            return Err(self.origin.syntax(Some(self.number + 1), message));
        }
        self.next_line(rest)?;
        if !self.joined.is_empty() {
            self.next_line("")?;
        }
        if !self.is_obo && self.stanza == Stanza::Header {
            return Err(self
                .origin
                .syntax(None, "this is not OBO: it has neither a header nor a stanza"));
        }
        self.leave_stanza().map_err(|error| self.origin.locate(Some(self.number), error))?;
        Ok(Pending { logic: self.logic, ids: self.ids, origin: self.origin })
    }

    fn leave_stanza(&mut self) -> Result<()> {
        match (self.stanza, self.before_id.first()) {
            (Stanza::Unnamed(_), first) => {
                self.number = first.map_or(self.number, |line| line.0);
                invalid("a stanza has no `id`")
            }
            _ => Ok(()),
        }
    }

    /// Gives the current line to the axioms that it states, now or in the end.
    fn at_line(&mut self) {
        self.sink.at_line(self.number);
        self.logic.line = self.number;
    }

    fn line(&mut self, line: &str) -> Result<()> {
        let line = line.trim_start_matches('\u{feff}');
        if line.is_empty() || line.starts_with(['!', '#']) {
            return Ok(());
        } else if conflict::is_marker(line) {
            return invalid(conflict::MESSAGE);
        }
        self.at_line();
        let title = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let is_title = |(name, rest): &(&str, &str)| {
            name.trim().bytes().all(|b| b.is_ascii_alphabetic())
                && !name.is_empty()
                && Clause::parse(rest.trim()).is_some_and(|c| c.words.is_empty() && !c.is_flawed)
        };
        if let Some((name, _)) = title.filter(is_title) {
            self.leave_stanza()?;
            let kinds = [
                ("Term", Kind::Class),
                ("Typedef", Kind::ObjectProperty),
                ("Instance", Kind::NamedIndividual),
            ];
            let kind = kinds.iter().find(|kind| name.trim().eq_ignore_ascii_case(kind.0));
            self.stanza = kind.map_or(Stanza::Unknown, |kind| Stanza::Unnamed(kind.1));
            return Ok(());
        }
        let colon = line.bytes().position(|byte| byte == b':').unwrap_or(line.len());
        let (tag, value) =
            (line[..colon].trim_ascii_end(), line.get(colon + 1..).unwrap_or_default());
        let value = value.trim_ascii_start();
        let understood = match (self.stanza, tag) {
            (Stanza::Header, "property_value") => self.header(tag, value)?,
            (
                _,
                "def" | "synonym" | "namespace" | "subset" | "comment" | "property_value"
                | "created_by" | "creation_date",
            )
            | (Stanza::Term(_), "xref") => return Ok(()),
            (Stanza::Unnamed(kind), "id") => return self.name_stanza(kind, value),
            (Stanza::Unnamed(_), _) => {
                self.before_id.push((self.number, line.into()));
                return Ok(());
            }
            (own @ (Stanza::Term(_) | Stanza::Typedef(_) | Stanza::Instance(_)), "id") => {
                let kind = match own {
                    Stanza::Term(term) | Stanza::Instance(term) => self.sink.ontology.kind(term),
                    _ => Kind::ObjectProperty,
                };
                self.name_stanza(kind, value)?;
                if self.stanza == own {
                    return Ok(());
                }
                return invalid("a stanza has a second `id`; is a `[Term]` line missing?");
            }
            (Stanza::Header, _) => self.header(tag, value)?,
            (Stanza::Term(term) | Stanza::Instance(term), "name") => {
                self.sink.label_term(term, Label::new(Source::Label, &prose(value), ""));
                true
            }
            (Stanza::Term(term) | Stanza::Instance(term), "is_obsolete" | "replaced_by") => {
                self.retire(term, tag, &word(value).0);
                true
            }
            (Stanza::Term(class), _) => self.term(class, tag, value)?,
            (Stanza::Typedef(relation), _) => self.typedef(relation, tag, value)?,
            (Stanza::Instance(individual), _) => self.instance(individual, tag, value)?,
            (Stanza::Unknown, _) => false,
        };
        // A line with no tag is the rest of a wrapped annotation, unless it lost a colon.
        if !understood && (resembles_logic(tag) || LOGICAL_TAGS.contains(&&*word(line).0)) {
            self.sink.unparsed(&self.origin, Some(self.number), line)?;
            // It may be a clause of a definition, and the others alone would define another class.
            let initial = line.as_bytes()[0].to_ascii_lowercase();
            match self.stanza {
                Stanza::Term(class) if initial == b'u' => {
                    self.logic.spoil(class, Kind::ObjectUnionOf)
                }
                Stanza::Term(class)
                    if line.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("int")) =>
                {
                    self.logic.spoil(class, Kind::ObjectIntersectionOf);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn name_stanza(&mut self, kind: Kind, value: &str) -> Result<()> {
        let clause = Clause::parse(value).unwrap_or_default();
        let [id] = &clause.words[..] else {
            return invalid(format!("an id must be one word, not {:?}", format!("{value:.60}")));
        };
        self.stanza = match kind {
            Kind::Class | Kind::NamedIndividual => {
                let name = self.sink.declare(kind, self.ids.iri(id))?;
                if self.ids.is_unusual {
                    self.sink.label_term(name, Label::new(Source::Id, id, ""));
                }
                if kind == Kind::Class { Stanza::Term(name) } else { Stanza::Instance(name) }
            }
            _ => {
                let relation = self.logic.relation(id);
                self.logic.get(relation).declared_in.get_or_insert(self.number);
                Stanza::Typedef(relation)
            }
        };
        let own = self.number;
        for (number, line) in std::mem::take(&mut self.before_id) {
            self.number = number;
            self.line(&line)?;
        }
        self.number = own;
        Ok(())
    }

    fn leaf(&mut self, kind: Kind, id: &str) -> Term {
        self.sink.ontology.name_mut(kind, self.ids.iri(id))
    }

    /// Takes a clause that says what became of a term.
    fn retire(&mut self, term: Term, tag: &str, value: &str) {
        let subject = self.sink.ontology.name(term).to_owned();
        match tag {
            "is_obsolete" => self.sink.retire(Note::Obsolete, &subject, value),
            _ if value.is_empty() => {}
            "alt_id" => self.sink.retire(Note::Absorbs, &subject, self.ids.iri(value)),
            _ => self.sink.retire(Note::ReplacedBy, &subject, self.ids.iri(value)),
        }
    }

    /// Parses the value of a logical tag. One that is malformed has no words.
    #[inline]
    fn clause<'v>(&mut self, value: &'v str) -> Clause<'v> {
        let clause = Clause::parse(value).unwrap_or_default();
        if clause.is_flawed {
            self.sink.harmless(&self.origin, Some(self.number), "the qualifiers are malformed");
        }
        clause
    }

    /// Each of these tells whether it understood the clause.
    fn term(&mut self, class: Term, tag: &str, value: &str) -> Result<bool> {
        let kind = match tag {
            "is_a" | "relationship" => Kind::SubClassOf,
            "equivalent_to" => Kind::EquivalentClasses,
            "disjoint_from" => Kind::DisjointClasses,
            "intersection_of" => Kind::ObjectIntersectionOf,
            "union_of" => Kind::ObjectUnionOf,
            "alt_id" => Kind::Declaration,
            _ => return Ok(false),
        };
        let is_definition = matches!(kind, Kind::ObjectIntersectionOf | Kind::ObjectUnionOf);
        let clause = self.clause(value);
        let (part, about) = match (&clause.words[..], Quantifier::of(&clause)) {
            ([id], _) if tag != "relationship" => (Part::Term(self.leaf(Kind::Class, id)), None),
            ([relation, id], Some(quantifier)) if is_definition || tag == "relationship" => {
                let relation = self.logic.relation(relation);
                (
                    Part::Restriction(relation, quantifier, self.leaf(Kind::Class, id)),
                    Some(relation),
                )
            }
            _ => return Ok(false),
        };
        let context = clause.qualifier("gci_relation").filter(|relation| !relation.is_empty());
        match (part, context, clause.qualifier("gci_filler")) {
            (Part::Term(other), ..) if kind == Kind::Declaration => {
                self.retire(class, tag, &clause.words[0]);
                self.sink.state(kind, &[other])?
            }
            _ if is_definition => self.logic.define(class, kind, part),
            (Part::Term(other), None, None) => self.sink.state(kind, &[class, other])?,
            (_, None, None) => self.logic.add(kind, &[Part::Term(class), part], about),
            (_, Some(relation), Some(filler)) => {
                let subject = Part::InContext(
                    class,
                    self.logic.relation(relation),
                    self.leaf(Kind::Class, filler),
                );
                self.logic.add(kind, &[subject, part], about);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn typedef(&mut self, relation: RelationId, tag: &str, value: &str) -> Result<bool> {
        use Kind::*;
        let is_true = word(value).0.eq_ignore_ascii_case("true");
        let own = Part::Relation(relation);
        let facts = self.logic.get(relation);
        let kind = match tag {
            "name" => {
                facts.labels.push(Label::new(Source::Label, &prose(value), ""));
                return Ok(true);
            }
            "xref" => {
                facts.add_xref(&word(value).0);
                return Ok(true);
            }
            "is_obsolete" => {
                facts.is_obsolete |= is_true;
                return Ok(true);
            }
            "replaced_by" => {
                let successor = self.logic.relation(&word(value).0);
                self.logic.get(relation).successors.push(successor);
                return Ok(true);
            }
            "is_metadata_tag" | "is_class_level" => {
                *if tag == "is_class_level" {
                    &mut facts.is_class_level
                } else {
                    &mut facts.is_annotation
                } |= is_true;
                return Ok(true);
            }
            // The mapping gives no logic to a relationship between relations.
            "relationship" => return Ok(true),
            "is_a" | "transitive_over" | "holds_over_chain" | "equivalent_to_chain" => {
                SubObjectPropertyOf
            }
            "equivalent_to" => EquivalentObjectProperties,
            "disjoint_from" => DisjointObjectProperties,
            "inverse_of" => InverseObjectProperties,
            "domain" => ObjectPropertyDomain,
            "range" => ObjectPropertyRange,
            "is_transitive" => TransitiveObjectProperty,
            "is_symmetric" => SymmetricObjectProperty,
            "is_asymmetric" => AsymmetricObjectProperty,
            "is_reflexive" => ReflexiveObjectProperty,
            "is_functional" => FunctionalObjectProperty,
            "is_inverse_functional" => InverseFunctionalObjectProperty,
            _ => return Ok(false),
        };
        let clause = self.clause(value);
        let is_flag = tag.starts_with("is_") && tag != "is_a";
        let parts: &[Part] = match (&clause.words[..], tag) {
            _ if is_flag && is_true => &[own],
            (words, _) if is_flag => {
                return Ok(words.first().is_some_and(|w| w.eq_ignore_ascii_case("false")));
            }
            ([class], "domain" | "range") => &[own, Part::Term(self.leaf(Class, class))],
            ([other], "transitive_over") => {
                &[Part::Chain(relation, self.logic.relation(other)), own]
            }
            ([first, second], _) if tag.ends_with("chain") => {
                &[Part::Chain(self.logic.relation(first), self.logic.relation(second)), own]
            }
            ([other], _) if !tag.ends_with("chain") => {
                &[own, Part::Relation(self.logic.relation(other))]
            }
            _ => return Ok(false),
        };
        self.logic.add(kind, parts, Some(relation));
        Ok(true)
    }

    fn instance(&mut self, individual: Term, tag: &str, value: &str) -> Result<bool> {
        if !matches!(tag, "instance_of" | "relationship") {
            return Ok(false);
        }
        match (tag, &self.clause(value).words[..]) {
            ("instance_of", [class]) => {
                let class = self.leaf(Kind::Class, class);
                self.sink.state(Kind::ClassAssertion, &[class, individual])?;
            }
            ("relationship", [relation, other]) => {
                let (relation, other) =
                    (self.logic.relation(relation), self.leaf(Kind::NamedIndividual, other));
                let parts = [Part::Relation(relation), Part::Term(individual), Part::Term(other)];
                self.logic.add(Kind::ObjectPropertyAssertion, &parts, Some(relation));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
