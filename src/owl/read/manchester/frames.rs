//! The second pass over a document: its frames and their clauses, as axioms.

use super::lexer::{Lexer, Token};
use super::{LISTS, Parser, entity};
use crate::owl::expression::{Domain, Grammar};
use crate::owl::read::origin::invalid;
use crate::{Kind, Result, Term};

/// The subject of a frame, and the kind of entity that the frame is for. The frame of an annotation
/// property has neither.
type Frame = Option<(Kind, Term)>;

impl Parser<'_, '_> {
    pub(super) fn frames(&mut self) -> Result<()> {
        (self.lexer, self.in_survey) = (Lexer::new(self.text.block()), false);
        self.lexer.advance()?;
        let mut frame: Option<Frame> = None;
        while self.lexer.token != Token::End {
            let Token::Keyword(keyword) = self.lexer.token else {
                return self.unexpected("a keyword such as `Class:`");
            };
            let line = self.lexer.line;
            self.sink.at_line(line);
            self.lexer.advance()?;
            match (keyword, entity(keyword), frame) {
                ("Prefix" | "Namespace", ..) => _ = (self.lexer.advance()?, self.lexer.advance()?),
                ("Ontology" | "Import", ..) => {
                    for _ in 0..if keyword == "Import" { 1 } else { 2 } {
                        self.name().ok();
                    }
                }
                ("Annotations", ..) => self.own_annotations(None)?,
                (_, Some(kind), _) => frame = Some(self.subject(kind)?),
                ("Rule", ..) => frame = self.rule().map(|()| None)?,
                _ if LISTS.contains(&keyword) => frame = self.listing(keyword).map(|()| None)?,
                (.., Some(Some((kind, subject)))) if self.clause(kind, subject, keyword)? => {}
                ("SubPropertyOf" | "Domain" | "Range", _, Some(None)) => {
                    self.entries(|parser| parser.name().map(drop))?;
                }
                _ => {
                    let clause = if frame.is_some() { ", nor a clause of this one" } else { "" };
                    let why =
                        format!("`{keyword:.40}:` is not a frame of Manchester syntax{clause}");
                    return Err(self.text.origin.syntax(Some(line), why));
                }
            }
        }
        Ok(())
    }

    fn subject(&mut self, kind: Option<Kind>) -> Result<Frame> {
        self.skip_annotations()?;
        let Some(kind) = kind else { return self.name().map(|_| None) };
        let subject = self.operand(kind)?;
        if self.sink.ontology.kind(subject) == kind {
            self.sink.state(Kind::Declaration, &[subject])?;
        }
        Ok(Some((kind, subject)))
    }

    /// What can stand where a name of this kind can.
    fn operand(&mut self, kind: Kind) -> Result<Term> {
        match kind {
            Kind::Class => self.expression(Domain::Object),
            Kind::Datatype => self.expression(Domain::Data),
            Kind::NamedIndividual => self.value(Domain::Object),
            Kind::ObjectProperty => {
                let property = self.property()?;
                self.property_in(Domain::Object, &property)
            }
            _ => self.leaf(kind),
        }
    }

    /// The entries of a clause, each of which may have annotations.
    fn entries<T>(&mut self, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.list(|parser| {
            parser.skip_annotations()?;
            let (start, found) = (parser.lexer.clone(), entry(parser)?);
            match parser.lexer.token {
                Token::Keyword(_) | Token::End | Token::Mark(",") => Ok(found),
                _ => parser.unexpected(&format!("`,` or a keyword in `{}`", start.excerpt())),
            }
        })
    }

    /// Reads entries that each make an axiom.
    fn each(&mut self, mut axiom: impl FnMut(&mut Self) -> Result<Term>) -> Result<()> {
        let add = |parser: &mut Self| {
            parser.sink.at_line(parser.lexer.line);
            axiom(parser).map(|axiom| parser.sink.add(axiom))
        };
        self.entries(add).map(drop)
    }

    /// Reads a clause, and tells whether a frame of this kind has one with this keyword.
    fn clause(&mut self, frame: Kind, subject: Term, keyword: &str) -> Result<bool> {
        use Kind::*;
        let (kind, other) = match (frame, keyword) {
            (Class, "SubClassOf" | "SuperClassOf") => (SubClassOf, frame),
            (Class, "EquivalentTo") => (EquivalentClasses, frame),
            (Class, "DisjointWith") => (DisjointClasses, frame),
            (Class, "Individuals") => (ClassAssertion, NamedIndividual),
            (ObjectProperty, "Domain") => (ObjectPropertyDomain, Class),
            (ObjectProperty, "Range") => (ObjectPropertyRange, Class),
            (ObjectProperty, "SubPropertyOf" | "SuperPropertyOf") => (SubObjectPropertyOf, frame),
            (ObjectProperty, "EquivalentTo") => (EquivalentObjectProperties, frame),
            (ObjectProperty, "DisjointWith") => (DisjointObjectProperties, frame),
            (ObjectProperty, "InverseOf" | "Inverses") => (InverseObjectProperties, frame),
            (DataProperty, "Domain") => (DataPropertyDomain, Class),
            (DataProperty, "Range") => (DataPropertyRange, Datatype),
            (DataProperty, "SubPropertyOf" | "SuperPropertyOf") => (SubDataPropertyOf, frame),
            (DataProperty, "EquivalentTo") => (EquivalentDataProperties, frame),
            (DataProperty, "DisjointWith") => (DisjointDataProperties, frame),
            (Datatype, "EquivalentTo") => (DatatypeDefinition, frame),
            (NamedIndividual, "Types") => (ClassAssertion, Class),
            (NamedIndividual, "SameAs") => (SameIndividual, frame),
            (NamedIndividual, "DifferentFrom") => (DifferentIndividuals, frame),
            _ => return self.other_clause(frame, subject, keyword),
        };
        let comes_last = keyword == "Types" || keyword.starts_with("Super");
        self.each(|parser| {
            let other = parser.operand(other)?;
            parser.term(kind, &if comes_last { [other, subject] } else { [subject, other] })
        })?;
        Ok(true)
    }

    /// As `clause`, for those whose entries are not simply paired with the subject.
    fn other_clause(&mut self, frame: Kind, subject: Term, keyword: &str) -> Result<bool> {
        use Kind::*;
        match (frame, keyword) {
            (Class, "DisjointUnionOf") => {
                let parts = self.entries(|parser| parser.operand(Class))?;
                self.sink.state(DisjointUnion, &[&[subject], &parts[..]].concat())?;
            }
            (Class, "HasKey") => {
                let mut keys = self.entries(Self::keys)?.concat();
                keys.sort_by_key(|&key| self.sink.ontology.kind(key) == DataProperty);
                self.sink.state(HasKey, &[&[subject], &keys[..]].concat())?;
            }
            (ObjectProperty, "SubPropertyChain") => self.each(|parser| {
                let mut roles = vec![parser.operand(frame)?];
                while parser.lexer.eat(Token::Word("o"))? {
                    roles.push(parser.operand(frame)?);
                }
                if roles.len() < 2 {
                    return parser.unexpected("`o`");
                }
                parser.term(
                    SubObjectPropertyOf,
                    &[parser.term(ObjectPropertyChain, &roles)?, subject],
                )
            })?,
            (ObjectProperty | DataProperty, "Characteristics") => self.each(|parser| {
                let kind = match parser.lexer.token {
                    Token::Word(word) => Kind::from_name(&format!("{word}{frame}")),
                    _ => None,
                };
                let Some(kind) = kind else { return parser.unexpected("a characteristic") };
                parser.lexer.advance()?;
                parser.term(kind, &[subject])
            })?,
            (NamedIndividual, "Facts") => self.each(|parser| parser.fact(subject))?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The OWL API may write keys without commas.
    fn keys(&mut self) -> Result<Vec<Term>> {
        let mut keys = Vec::new();
        while keys.is_empty()
            || !matches!(self.lexer.token, Token::Keyword(_) | Token::End | Token::Mark(","))
        {
            let key = self.property()?;
            keys.push(self.property_in(self.domain_of(&key), &key)?);
        }
        Ok(keys)
    }

    fn fact(&mut self, subject: Term) -> Result<Term> {
        use Kind::*;
        let is_negative = self.eat_operator("not")?;
        let property = self.property()?;
        let domain = if self.is_literal(self.lexer.token) { Domain::Data } else { Domain::Object };
        let kind = match is_negative {
            true => domain.pick(NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion),
            false => domain.pick(ObjectPropertyAssertion, DataPropertyAssertion),
        };
        let operands = [self.property_in(domain, &property)?, subject, self.value(domain)?];
        self.term(kind, &operands)
    }

    /// An axiom that stands outside the frames.
    fn listing(&mut self, keyword: &str) -> Result<()> {
        use Kind::*;
        let (kind, operands) = if let Some(kind) = Kind::from_name(keyword) {
            let member = if keyword.ends_with("Classes") { Class } else { NamedIndividual };
            (kind, self.entries(|parser| parser.operand(member))?)
        } else {
            let all = self.entries(Self::property)?;
            let is_data = all.iter().all(|one| self.domain_of(one) == Domain::Data);
            let domain = if is_data { Domain::Data } else { Domain::Object };
            let kind = match keyword {
                "DisjointProperties" => {
                    domain.pick(DisjointObjectProperties, DisjointDataProperties)
                }
                _ => domain.pick(EquivalentObjectProperties, EquivalentDataProperties),
            };
            (kind, all.iter().map(|one| self.property_in(domain, one)).collect::<Result<_>>()?)
        };
        if operands.len() < 2 {
            return invalid(format!("`{keyword}:` needs two entries or more"));
        }
        self.sink.state(kind, &operands)
    }
}
