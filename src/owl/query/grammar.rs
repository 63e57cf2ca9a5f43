//! The primaries of a question, over the names of an ontology.

use smallvec::smallvec;

use super::lexer::{self, Fault, Token};
use super::names::{Names, Wanted};
use crate::owl::expression::{Domain, Grammar, Open, Start};
use crate::owl::read::{STRING, bound_datatype, facet, number};
use crate::{Concept, Error, Kind, Term};

const RESTRICTIONS: [&str; 7] = ["some", "only", "value", "Self", "min", "max", "exactly"];
const CONNECTIVES: [&str; 3] = ["and", "that", "or"];

pub(super) enum Failure {
    Fault(Fault),
    /// The ontology refused a term, as it does past its nesting limit.
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Parsed<T> = Result<T, Failure>;

struct Parser<'p, 'a> {
    names: &'p Names<'a>,
    tokens: Vec<(usize, Token<'p>)>,
    next: usize,
    warnings: &'p mut Vec<String>,
}

/// Reads an expression, and adds to `warnings` where a name in it could mean something else.
pub(super) fn parse(names: &Names<'_>, text: &str, warnings: &mut Vec<String>) -> Parsed<Term> {
    let mut tokens = lexer::tokens(text).map_err(Failure::Fault)?;
    let as_written = expression(names, tokens.clone(), warnings);
    // A keyword in capitals may also be a name, and then it is one wherever that makes sense.
    let is_name = |word| {
        Wanted::ALL[..3].iter().any(|&any| !names.matches(&Token::Word(word), any).is_empty())
    };
    let mut result = as_written;
    for spares_names in [true, false] {
        let mut has_changed = false;
        for (_, token) in tokens.iter_mut().filter(|_| matches!(result, Err(Failure::Fault(_)))) {
            if let Token::Word(word) = token
                && let Some(keyword) = lexer::keyword(word).filter(|keyword| keyword != word)
                && !(spares_names && is_name(word))
            {
                (*word, has_changed) = (keyword, true);
            }
        }
        if has_changed {
            warnings.clear();
            let other = expression(names, tokens.clone(), warnings);
            result = if spares_names || other.is_ok() { other } else { result };
        }
    }
    result
}

fn expression<'p>(
    names: &'p Names<'_>,
    tokens: Vec<(usize, Token<'p>)>,
    warnings: &'p mut Vec<String>,
) -> Parsed<Term> {
    let mut parser = Parser { names, tokens, next: 0, warnings };
    let whole = parser.expression(Domain::Object)?;
    parser.expect(&Token::End, "`and`, `or` or the end").map(|()| whole)
}

fn is_keyword(word: &str) -> bool {
    CONNECTIVES.contains(&word) || RESTRICTIONS.contains(&word)
}

/// Whether `text` is plain words, and so more likely a label than an expression.
pub(super) fn is_phrase(text: &str) -> bool {
    let is_plain = |word: &str| word.starts_with(char::is_alphanumeric) && !is_keyword(word);
    !text.is_empty() && text.split_whitespace().all(is_plain)
}

impl Grammar for Parser<'_, '_> {
    type Error = Failure;
    type Bracket = ();

    fn start(&mut self, domain: Domain, _: usize) -> Parsed<Start<()>> {
        if self.eat(&Token::Mark("(")) {
            return Ok(Start::Bracket(()));
        }
        if self.eat(&Token::Word("not")) {
            return Ok(Start::not(domain));
        }
        if self.eat(&Token::Mark("{")) {
            let members = self.list("}", |parser| parser.value(domain))?;
            let kind = domain.pick(Kind::ObjectOneOf, Kind::DataOneOf);
            return self.term(kind, &members).map(Start::Whole);
        }
        if domain == Domain::Data {
            return self.datatype().map(Start::Whole);
        }
        if self.eat(&Token::Word("inverse")) {
            let parenthesis = self.eat(&Token::Mark("("));
            let role = self.name(Wanted::ROLE)?;
            if parenthesis {
                self.expect(&Token::Mark(")"), "`)`")?;
            }
            return self.restriction(self.term(Kind::ObjectInverseOf, &[role])?);
        }
        let after = if *self.peek(1) == Token::Mark("@") { 3 } else { 1 };
        if matches!(self.peek(after), Token::Word(word) if RESTRICTIONS.contains(word)) {
            let property = self.name(Wanted::PROPERTY)?;
            return self.restriction(self.as_used(property));
        }
        self.name(Wanted::CLASS).map(Start::Whole)
    }

    fn close(&mut self, (): &mut (), inner: Term) -> Parsed<Option<Term>> {
        self.expect(&Token::Mark(")"), "`and`, `or` or `)`").map(|()| Some(inner))
    }

    fn eat_operator(&mut self, word: &str) -> Parsed<bool> {
        Ok(self.eat(&Token::Word(word)))
    }

    fn term(&self, kind: Kind, operands: &[Term]) -> Parsed<Term> {
        Ok(self.names.ontology.term(kind, operands)?)
    }
}

impl<'p> Parser<'p, '_> {
    /// Of an object and a data property with one IRI, the one that fits what follows.
    fn as_used(&self, property: Term) -> Term {
        let ontology = self.names.ontology;
        let Some(data) = ontology.find(Kind::DataProperty, ontology.name(property)) else {
            return property;
        };
        let is_counted = matches!(self.peek(0), Token::Word("min" | "max" | "exactly"));
        let mut rest = (1 + usize::from(is_counted)..).map(|ahead| self.peek(ahead));
        let filler =
            rest.find(|token| !matches!(token, Token::Mark("(" | "{") | Token::Word("not")));
        let names =
            |wanted| filler.is_some_and(|name| !self.names.matches(name, wanted).is_empty());
        let is_literal = match filler {
            Some(Token::Word(word)) => number(word).is_some(),
            filler => matches!(filler, Some(Token::Quoted(_))),
        };
        let is_data = || is_literal || names(Wanted::DATATYPE);
        let is_object = || names(Wanted::CLASS) || names(Wanted::INDIVIDUAL);
        if data != property && is_data() && !is_object() { data } else { property }
    }

    fn restriction(&mut self, property: Term) -> Parsed<Start<()>> {
        use Kind::*;
        let is_data = self.names.ontology.kind(property) == DataProperty;
        let domain = if is_data { Domain::Data } else { Domain::Object };
        let found =
            if let Token::Word(word) = self.peek(0) { domain.restriction(word) } else { None };
        let Some((kind, counted)) = found else {
            return Err(self.expected("`only`, `some`, `value`, `min`, `max` or `exactly`"));
        };
        self.next += 1;
        let mut operands = smallvec![property];
        if counted {
            operands.insert(0, self.number()?);
        }
        match kind {
            ObjectHasSelf => {}
            ObjectHasValue | DataHasValue => operands.push(self.value(domain)?),
            _ if counted && self.at_end_of_primary() => operands.push(match domain {
                Domain::Object => Concept::THING.into(),
                Domain::Data => {
                    self.leaf(Datatype, "http://www.w3.org/2000/01/rdf-schema#Literal")?
                }
            }),
            _ => return Ok(Start::Open(Open { kind, operands, domain })),
        }
        self.term(kind, &operands).map(Start::Whole)
    }

    fn at_end_of_primary(&self) -> bool {
        match self.peek(0) {
            Token::Word(word) => CONNECTIVES.contains(word),
            token => matches!(token, Token::Mark(")") | Token::End),
        }
    }

    fn number(&mut self) -> Parsed<Term> {
        match *self.peek(0) {
            Token::Word(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.next += 1;
                self.leaf(Kind::Number, digits)
            }
            _ => Err(self.expected("a number")),
        }
    }

    fn datatype(&mut self) -> Parsed<Term> {
        let base = self.name(Wanted::DATATYPE)?;
        let mut operands = vec![base];
        if self.eat(&Token::Mark("[")) {
            operands.extend(self.list("]", |parser| parser.facet(base))?);
        }
        self.join(Kind::DatatypeRestriction, &operands)
    }

    fn facet(&mut self, base: Term) -> Parsed<Term> {
        let Some(iri) = self.peek(0).text().and_then(facet) else {
            return Err(self.expected("a facet such as `>=` or `maxLength`"));
        };
        self.next += 1;
        let value = self.literal(self.names.ontology.name(base), &iri)?;
        self.term(Kind::FacetRestriction, &[self.leaf(Kind::Iri, &iri)?, value])
    }

    /// An individual or a literal.
    fn value(&mut self, domain: Domain) -> Parsed<Term> {
        match domain {
            Domain::Object => self.name(Wanted::INDIVIDUAL),
            Domain::Data => self.literal("", ""),
        }
    }

    /// A literal, which may be the value of a `facet` of the datatype `base`.
    fn literal(&mut self, base: &str, facet: &str) -> Parsed<Term> {
        let token = self.peek(0).clone();
        let bare = match &token {
            Token::Quoted(text) => Some((text.as_str(), STRING.into())),
            Token::Word(word) => number(word),
            _ => None,
        };
        let Some((form, own)) = bare else { return Err(self.expected("a literal")) };
        self.next += 1;
        let form = self.leaf(Kind::Literal, form)?;
        if self.eat(&Token::Mark("@")) {
            let Token::Word(tag) = *self.peek(0) else {
                return Err(self.expected("a language tag"));
            };
            self.next += 1;
            return self.term(Kind::LanguageLiteral, &[form, self.leaf(Kind::Language, tag)?]);
        }
        let datatype = match bound_datatype(base, facet, &own) {
            _ if self.eat(&Token::Mark("^^")) => self.name(Wanted::DATATYPE)?,
            STRING => return Ok(form),
            iri => self.leaf(Kind::Datatype, iri)?,
        };
        self.term(Kind::TypedLiteral, &[form, datatype])
    }

    /// One or more items between commas, and the closing bracket.
    fn list(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Vec<Term>> {
        let mut items = vec![item(self)?];
        while self.eat(&Token::Mark(",")) {
            items.push(item(self)?);
        }
        self.expect(&Token::Mark(close), &format!("`,` or `{close}`"))?;
        Ok(items)
    }

    fn name(&mut self, wanted: Wanted) -> Parsed<Term> {
        let name = self.peek(0);
        if matches!(name, Token::Mark(_) | Token::End)
            || matches!(name, Token::Word(word) if is_keyword(word))
        {
            return Err(self.expected(&wanted.with_article()));
        }
        let (name, length) = match (name.clone(), self.peek(1), self.peek(2)) {
            (Token::Quoted(text), Token::Mark("@"), &Token::Word(tag)) => {
                (Token::Tagged(text, tag), 3)
            }
            (name, ..) => (name, 1),
        };
        let term = self.names.resolve(&name, wanted).map_err(|why| self.fault(why))?;
        self.warnings.extend(self.names.doubts(&name, wanted, term));
        self.next += length;
        Ok(term)
    }

    fn leaf(&self, kind: Kind, text: &str) -> Parsed<Term> {
        Ok(self.names.ontology.leaf(kind, text)?)
    }

    fn token(&self, ahead: usize) -> &(usize, Token<'p>) {
        &self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn peek(&self, ahead: usize) -> &Token<'p> {
        &self.token(ahead).1
    }

    fn eat(&mut self, token: &Token<'_>) -> bool {
        let found = self.peek(0) == token;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, token: &Token<'_>, what: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> Failure {
        self.fault(format!("expected {what}, but found {}", self.peek(0)))
    }

    fn fault(&self, why: String) -> Failure {
        Failure::Fault(Fault(self.token(0).0, why))
    }
}
