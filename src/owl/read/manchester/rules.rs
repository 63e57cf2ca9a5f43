//! SWRL rules, as the OWL API writes them.
//!
//! Classes, properties and built-ins all look like `name(arguments)`. One that is not declared is
//! told by whether its arguments stand for data values.

use rustc_hash::FxHashSet;

use super::Parser;
use super::entry::Property;
use super::lexer::Token;
use crate::owl::expression::{Domain, Grammar};
use crate::owl::read::vocabulary::SWRL_BUILTINS;
use crate::tbox::Sort;
use crate::{Error, Kind, Result, Term};

/// Where built-ins are named.
const BUILTINS: [&str; 3] = [
    SWRL_BUILTINS,
    "http://swrl.stanford.edu/ontologies/built-ins/",
    "http://sqwrl.stanford.edu/ontologies/built-ins/",
];

enum Predicate {
    /// The kind of the atom, and its first operand unless that is an argument.
    Known(Kind, Option<Term>),
    Named(Property),
}

struct Atom {
    predicate: Predicate,
    arguments: Vec<Term>,
}

impl Parser<'_, '_> {
    /// No standard says how rules are written, so one that is not understood is only skipped.
    pub(super) fn rule(&mut self) -> Result<()> {
        self.skip_annotations()?;
        let (line, start) = (self.lexer.line, self.lexer.excerpt());
        self.sink.at_line(line);
        match self.sides() {
            Ok(sides) => self.sink.state(Kind::DLSafeRule, &sides),
            Err(Error::Invalid(why)) if self.lexer.token != Token::End => {
                while !matches!(self.lexer.token, Token::Keyword(_) | Token::End) {
                    self.lexer.advance()?;
                }
                let what = format!("`Rule: {start}` in line {line}: {why}");
                self.sink.unparsed(&self.text.origin, Some(line), &what)
            }
            Err(error) => Err(error),
        }
    }

    fn sides(&mut self) -> Result<[Term; 2]> {
        let mut atoms = self.atoms()?;
        let body = atoms.len();
        self.expect("->")?;
        atoms.extend(self.atoms()?);
        if !matches!(self.lexer.token, Token::Keyword(_) | Token::End) {
            return self.unexpected("`,` or a keyword");
        }
        let mut values = FxHashSet::default();
        for atom in &atoms {
            // The built-ins of other tools also take individuals.
            let is_standard = matches!(&atom.predicate, Predicate::Named(name) if name.iri.starts_with(SWRL_BUILTINS));
            values.extend(match self.kind_of(atom, &values) {
                Kind::BuiltInAtom if is_standard => &atom.arguments[..],
                Kind::DataRangeAtom => &atom.arguments[..],
                Kind::DataPropertyAtom => &atom.arguments[1..],
                _ => &[],
            });
        }
        let built = atoms.iter().map(|atom| self.build(atom, self.kind_of(atom, &values)));
        let built = built.collect::<Result<Vec<_>>>()?;
        Ok([self.term(Kind::Body, &built[..body])?, self.term(Kind::Head, &built[body..])?])
    }

    /// The atoms of one side. SWRLTab has a `^` between them.
    fn atoms(&mut self) -> Result<Vec<Atom>> {
        let mut atoms = Vec::new();
        let mut goes_on =
            !matches!(self.lexer.token, Token::Keyword(_) | Token::End | Token::Mark("->"));
        while goes_on {
            self.step()?;
            let predicate = self.predicate()?;
            self.expect("(")?;
            atoms.push(Atom { predicate, arguments: self.enclosed(")", Self::argument)? });
            goes_on = self.lexer.eat(Token::Mark(","))? || self.lexer.eat(Token::Mark("^"))?;
        }
        Ok(atoms)
    }

    fn predicate(&mut self) -> Result<Predicate> {
        let mut ahead = self.lexer.clone();
        let first = ahead.advance()?;
        let is_name = !matches!(first, Token::Mark(_)) && ahead.token == Token::Mark("(");
        let kind = match (first, self.operator(first)) {
            (Token::Word("SameAs" | "sameAs"), _) => Kind::SameIndividualAtom,
            (Token::Word("DifferentFrom" | "differentFrom"), _) => Kind::DifferentIndividualsAtom,
            (_, Some("inverse")) => return self.property().map(Predicate::Named),
            (_, None) if is_name => return self.property().map(Predicate::Named),
            _ => {
                let domain = self.domain_ahead();
                let kind = domain.pick(Kind::ClassAtom, Kind::DataRangeAtom);
                return Ok(Predicate::Known(kind, Some(self.expression(domain)?)));
            }
        };
        self.lexer = ahead;
        Ok(Predicate::Known(kind, None))
    }

    /// The OWL API writes the variables of its own namespace as bare names.
    fn argument(&mut self) -> Result<Term> {
        if !self.lexer.eat(Token::Mark("?"))? {
            let is_literal = self.is_literal(self.lexer.token);
            return self.value(if is_literal { Domain::Data } else { Domain::Object });
        }
        let iri = match self.lexer.token {
            Token::Word(name) if !name.contains(':') => format!("urn:swrl:var#{name}"),
            token => self.resolve(token)?,
        };
        self.lexer.advance()?;
        Ok(self.sink.ontology.name_mut(Kind::Variable, &iri))
    }

    /// `values` has the variables that are known to stand for data values.
    fn kind_of(&self, Atom { predicate, arguments }: &Atom, values: &FxHashSet<Term>) -> Kind {
        let property = match predicate {
            Predicate::Known(kind, _) => return *kind,
            Predicate::Named(property) if property.is_inverse => return Kind::ObjectPropertyAtom,
            Predicate::Named(property) => property,
        };
        let (ontology, iri) = (&self.sink.ontology, &property.iri);
        let is_value = |term| ontology.kind(term).sort() == Sort::Literal || values.contains(&term);
        let is_known = |kind| ontology.find(kind, iri).is_some();
        match arguments[..] {
            _ if BUILTINS.iter().any(|start| iri.starts_with(start)) => Kind::BuiltInAtom,
            [_] if self.is_datatype(iri) => Kind::DataRangeAtom,
            [only] if is_known(Kind::Class) || !is_value(only) => Kind::ClassAtom,
            [_, _] if self.domain_of(property) == Domain::Data => Kind::DataPropertyAtom,
            [from, to] if !is_value(from) && is_value(to) => Kind::DataPropertyAtom,
            [from, _] if is_known(Kind::ObjectProperty) || !is_value(from) => {
                Kind::ObjectPropertyAtom
            }
            _ => Kind::BuiltInAtom,
        }
    }

    fn build(&self, Atom { predicate, arguments }: &Atom, kind: Kind) -> Result<Term> {
        let first = match predicate {
            Predicate::Known(_, first) => *first,
            Predicate::Named(Property { iri, is_inverse }) => {
                let sort = match kind {
                    Kind::ClassAtom => Kind::Class,
                    Kind::DataRangeAtom => Kind::Datatype,
                    Kind::ObjectPropertyAtom => Kind::ObjectProperty,
                    Kind::DataPropertyAtom => Kind::DataProperty,
                    _ => Kind::Iri,
                };
                let name = self.sink.ontology.leaf(sort, iri)?;
                Some(if *is_inverse { self.term(Kind::ObjectInverseOf, &[name])? } else { name })
            }
        };
        self.term(kind, &[first.as_slice(), arguments].concat())
    }
}
