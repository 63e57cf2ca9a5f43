//! The class expressions, data ranges, properties and values in the clauses of a document.
//!
//! A data restriction looks like any other, so it is told by the declarations, or else by its filler.

use smallvec::smallvec;

use super::Parser;
use super::lexer::Token;
use crate::owl::expression::{Domain, Grammar, Open, Start};
use crate::owl::read::lexing::unescape;
use crate::owl::read::origin::invalid;
use crate::owl::read::vocabulary::{STRING, bound_datatype, facet, is_builtin_datatype, number};
use crate::{Error, Kind, Result, Term};

const RESTRICTIONS: [&str; 8] =
    ["onlysome", "some", "only", "value", "Self", "min", "max", "exactly"];

/// A property, before it is known to be of either kind.
pub struct Property {
    pub iri: String,
    pub is_inverse: bool,
}

pub enum Bracket {
    Parenthesis,
    /// The list of an `onlysome`, which needs no square brackets if it has one member.
    List {
        role: Term,
        members: Vec<Term>,
        is_enclosed: bool,
    },
}

impl Grammar for Parser<'_, '_> {
    type Error = Error;
    type Bracket = Bracket;

    fn start(&mut self, domain: Domain, depth: usize) -> Result<Start<Bracket>> {
        // A level may stand in two pairs of parentheses.
        let max_depth = self.sink.ontology.max_depth();
        if depth > 3 * max_depth as usize + 8 {
            return Err(Error::TooDeep(max_depth));
        }
        self.step()?;
        if self.lexer.eat(Token::Mark("("))? {
            return Ok(Start::Bracket(Bracket::Parenthesis));
        } else if self.eat_operator("not")? {
            return Ok(Start::not(domain));
        } else if self.lexer.eat(Token::Mark("{"))? {
            let members = self.enclosed("}", |parser| parser.value(domain))?;
            let kind = domain.pick(Kind::ObjectOneOf, Kind::DataOneOf);
            return self.term(kind, &members).map(Start::Whole);
        } else if domain == Domain::Data {
            return self.datatype().map(Start::Whole);
        }
        let name = self.property()?;
        match self.operator(self.lexer.token).filter(|word| RESTRICTIONS.contains(word)) {
            Some(word) => self.restriction(&name, word),
            None if name.is_inverse => self.unexpected("`some`, `only` or their like"),
            None => Ok(Start::Whole(self.sink.ontology.name_mut(Kind::Class, &name.iri))),
        }
    }

    fn close(&mut self, bracket: &mut Bracket, inner: Term) -> Result<Option<Term>> {
        let Bracket::List { role, members, is_enclosed } = bracket else {
            return self.expect(")").map(|()| Some(inner));
        };
        members.push(inner);
        if *is_enclosed {
            if self.lexer.eat(Token::Mark(","))? {
                return Ok(None);
            }
            self.expect("]")?;
        }
        // `r onlysome [A, B]` is `r some A and r some B and r only (A or B)`.
        let each = members.iter().map(|&one| self.term(Kind::ObjectSomeValuesFrom, &[*role, one]));
        let mut parts = each.collect::<Result<Vec<_>>>()?;
        let union = self.join(Kind::ObjectUnionOf, members)?;
        parts.push(self.term(Kind::ObjectAllValuesFrom, &[*role, union])?);
        self.term(Kind::ObjectIntersectionOf, &parts).map(Some)
    }

    fn eat_operator(&mut self, word: &str) -> Result<bool> {
        Ok(self.operator(self.lexer.token) == Some(word) && self.lexer.advance().map(|_| true)?)
    }

    fn term(&self, kind: Kind, operands: &[Term]) -> Result<Term> {
        self.sink.ontology.term(kind, operands)
    }
}

impl Parser<'_, '_> {
    /// The operator that a token is, in any case of letters. `Value` may also be a class.
    pub(super) fn operator(&mut self, token: Token<'_>) -> Option<&'static str> {
        let Token::Word(word) = token else { return None };
        let mut all = RESTRICTIONS.into_iter().chain(["and", "or", "that", "not", "inverse"]);
        let known = all.find(|known| word.eq_ignore_ascii_case(known))?;
        (word == known || word == "self" || !self.is_declared(word)).then_some(known)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<()> {
        if self.lexer.eat(Token::Mark(mark))? {
            Ok(())
        } else {
            self.unexpected(&format!("`{mark}`"))
        }
    }

    /// One or more items between commas, and the closing bracket.
    pub(super) fn enclosed<T>(
        &mut self,
        close: &str,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = self.list(item)?;
        self.expect(close).map(|()| items)
    }

    /// One or more items between commas.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.lexer.eat(Token::Mark(","))? {
            self.step()?;
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A name that is no operator and no value.
    pub(super) fn entity(&mut self) -> Result<String> {
        if let Token::Word(word) = self.lexer.token
            && (self.operator(self.lexer.token).is_some() || number(word).is_some())
            && !self.is_declared(word)
        {
            return self.unexpected("a name");
        }
        self.name()
    }

    pub(super) fn leaf(&mut self, kind: Kind) -> Result<Term> {
        let iri = self.entity()?;
        Ok(self.sink.ontology.name_mut(kind, &iri))
    }

    pub(super) fn property(&mut self) -> Result<Property> {
        let is_inverse = self.eat_operator("inverse")?;
        let is_enclosed = is_inverse && self.lexer.eat(Token::Mark("("))?;
        let iri = self.entity()?;
        if is_enclosed {
            self.expect(")")?;
        }
        Ok(Property { iri, is_inverse })
    }

    pub(super) fn property_in(&mut self, domain: Domain, property: &Property) -> Result<Term> {
        let kind = domain.pick(Kind::ObjectProperty, Kind::DataProperty);
        let name = self.sink.ontology.name_mut(kind, &property.iri);
        match (property.is_inverse, domain) {
            (false, _) => Ok(name),
            (true, Domain::Object) => self.term(Kind::ObjectInverseOf, &[name]),
            (true, Domain::Data) => invalid("a data property has no inverse"),
        }
    }

    /// Whether an IRI is known as a `kind` and not also as `other`.
    pub(super) fn is_only(&self, iri: &str, kind: Kind, other: Kind) -> bool {
        let ontology = &self.sink.ontology;
        ontology.find(kind, iri).is_some() && ontology.find(other, iri).is_none()
    }

    /// The domain of a property, by its declaration.
    pub(super) fn domain_of(&self, property: &Property) -> Domain {
        let is_data = self.is_only(&property.iri, Kind::DataProperty, Kind::ObjectProperty);
        if is_data { Domain::Data } else { Domain::Object }
    }

    pub(super) fn is_datatype(&self, iri: &str) -> bool {
        is_builtin_datatype(iri) && self.sink.ontology.find(Kind::Class, iri).is_none()
            || self.is_only(iri, Kind::Datatype, Kind::Class)
    }

    pub(super) fn is_literal(&mut self, token: Token<'_>) -> bool {
        match token {
            Token::Word(word) => number(word).is_some() && !self.is_declared(word),
            _ => matches!(token, Token::String(..)),
        }
    }

    /// The domain of the expression or value that comes next, by its first name or literal.
    pub(super) fn domain_ahead(&mut self) -> Domain {
        let mut ahead = self.lexer.clone();
        let mut first = ahead.advance().unwrap_or(Token::End);
        while matches!(first, Token::Mark("(" | "{")) || self.operator(first) == Some("not") {
            first = ahead.advance().unwrap_or(Token::End);
        }
        let is_name = matches!(first, Token::Word(_) | Token::Iri(_) | Token::Quoted(_));
        let has_facets = ahead.token == Token::Mark("[");
        let is_data = self.is_literal(first)
            || is_name
                && (has_facets || self.resolve(first).is_ok_and(|iri| self.is_datatype(&iri)));
        if is_data { Domain::Data } else { Domain::Object }
    }

    /// Reads on from the keyword of a restriction.
    fn restriction(&mut self, property: &Property, mut word: &str) -> Result<Start<Bracket>> {
        self.lexer.advance()?;
        // Older versions of the OWL API write `r some Self`.
        if word == "some" && self.lexer.token == Token::Word("Self") && !self.is_declared("Self") {
            self.lexer.advance()?;
            word = "Self";
        }
        let Some((_, is_counted)) = Domain::Object.restriction(word) else {
            let role = self.property_in(Domain::Object, property)?;
            let is_enclosed = self.lexer.eat(Token::Mark("["))?;
            return Ok(Start::Bracket(Bracket::List { role, members: Vec::new(), is_enclosed }));
        };
        let mut operands = smallvec![];
        if is_counted {
            let Token::Word(digits) = self.lexer.token else { return self.unexpected("a number") };
            operands.push(self.sink.ontology.leaf(Kind::Number, digits)?);
            self.lexer.advance()?;
        }
        let is_unqualified = is_counted && self.is_after_primary();
        let domain = match self.domain_of(property) {
            Domain::Object if word != "Self" && !is_unqualified => self.domain_ahead(),
            domain => domain,
        };
        let Some((kind, _)) = domain.restriction(word) else {
            return invalid("a data property cannot take `Self`");
        };
        operands.push(self.property_in(domain, property)?);
        match word {
            "Self" => {}
            "value" => operands.push(self.value(domain)?),
            _ if is_unqualified => operands.extend(self.sink.default_filler(kind)?),
            _ => return Ok(Start::Open(Open { kind, operands, domain })),
        }
        self.term(kind, &operands).map(Start::Whole)
    }

    fn is_after_primary(&mut self) -> bool {
        let next = self.lexer.token;
        matches!(next, Token::Keyword(_) | Token::End | Token::Mark(")" | "]" | ","))
            || matches!(self.operator(next), Some("and" | "or" | "that"))
    }

    fn datatype(&mut self) -> Result<Term> {
        let base = self.entity()?;
        let mut operands = vec![self.sink.ontology.name_mut(Kind::Datatype, &base)];
        if self.lexer.eat(Token::Mark("["))? {
            operands.extend(self.enclosed("]", |parser| parser.facet(&base))?);
        }
        self.join(Kind::DatatypeRestriction, &operands)
    }

    fn facet(&mut self, base: &str) -> Result<Term> {
        let iri = match self.lexer.token {
            Token::Mark(word) | Token::Word(word) => facet(word),
            _ => None,
        };
        let Some(iri) = iri else { return self.unexpected("a facet") };
        self.lexer.advance()?;
        let operands = [self.sink.ontology.name_mut(Kind::Iri, &iri), self.literal(base, &iri)?];
        self.term(Kind::FacetRestriction, &operands)
    }

    /// An individual or a literal.
    pub(super) fn value(&mut self, domain: Domain) -> Result<Term> {
        match (domain, self.lexer.token) {
            (Domain::Data, _) => self.literal("", ""),
            (_, Token::Word(id)) if id.starts_with("_:") => {
                self.lexer.advance()?;
                self.sink.anonymous(id)
            }
            _ => self.leaf(Kind::NamedIndividual),
        }
    }

    /// A literal, which may be the value of a `facet` of the datatype `base`.
    fn literal(&mut self, base: &str, facet: &str) -> Result<Term> {
        let bare = match self.lexer.token {
            Token::String(text, language) => Some((unescape(text), language, STRING.into())),
            Token::Word(word) => number(word).map(|(form, own)| (form.into(), "", own)),
            _ => None,
        };
        let Some((text, language, own)) = bare else { return self.unexpected("a literal") };
        self.lexer.advance()?;
        let named = self.lexer.eat(Token::Mark("^^"))?.then(|| self.name()).transpose()?;
        let datatype = named.as_deref().unwrap_or(bound_datatype(base, facet, &own));
        self.sink.literal(&text, language, datatype)
    }
}
