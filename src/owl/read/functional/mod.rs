//! The streaming reader of functional syntax.
//!
//! Keywords are the names of [`Kind`]s, and a kind's signature tells what each IRI names, so one
//! loop over an explicit stack reads the whole grammar.

mod lexer;

use self::lexer::{Lexer, Name, Stop, Token};
use super::prefixes::Prefixes;
use super::sink::Sink;
use super::text::Text;
use super::vocabulary::LABEL;
use super::{invalid, unescape};
use crate::tbox::{Slot, Sort};
use crate::{Error, Kind, Result, Term};

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    let mut parser = Parser::new(sink);
    loop {
        let mut lexer = Lexer::new(text.block(), text.is_last());
        let fault = loop {
            match lexer.next().map(|token| parser.take(token)) {
                Ok(Ok(())) => {}
                Ok(Err(_)) | Err(Stop::Fault(_))
                    if lexer.is_at_end() && !text.block().ends_with(')') =>
                {
                    break None;
                }
                Ok(Err(error)) => break Some(error),
                Err(Stop::Fault(why)) => break Some(Error::Invalid(why.into())),
                Err(Stop::End) => break None,
            }
        };
        let consumed = lexer.start;
        let rest = &text.block()[consumed..];
        if let Some(error) = fault.or_else(|| text.is_last().then(|| parser.unfinished(rest))?) {
            let place = consumed.min(text.block().trim_end().len());
            return Err(text.origin.locate(Some(text.line_at(place)), error));
        }
        parser.sink.check(text.monitor, 0)?;
        if text.is_last() {
            return Ok(());
        }
        text.check_length(rest.len())?;
        text.advance(consumed)?;
    }
}

/// What an open parenthesis belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Prefix,
    Ontology,
    Import,
    Term(Kind),
    /// `Class(…)` or its like, in a declaration or a rule.
    Entity(Kind),
    /// One of the two lists of properties in `HasKey`.
    Keys(Kind),
    /// An annotation assertion that may still turn out to give a label.
    Label,
    /// The name in the declaration of an annotation property.
    AnnotationProperty,
    /// An annotation, or an axiom about annotations.
    Ignored,
}

struct Frame {
    form: Form,
    /// Where its operands start on the stack.
    start: usize,
    /// How many parts it has had that left no operand.
    seen: usize,
}

struct Parser<'s> {
    sink: &'s mut Sink,
    prefixes: Prefixes,
    frames: Vec<Frame>,
    operands: Vec<Term>,
    /// The name in the open `Prefix(`, or the subject of the open label.
    pending: String,
    finished: bool,
}

impl<'s> Parser<'s> {
    fn new(sink: &'s mut Sink) -> Self {
        Self {
            sink,
            prefixes: Prefixes::new(),
            frames: Vec::new(),
            operands: Vec::new(),
            pending: String::new(),
            finished: false,
        }
    }

    /// The error, if the document may not end here with `rest` unread.
    fn unfinished(&self, rest: &str) -> Option<Error> {
        let why = if rest.starts_with('"') {
            "the string that starts here never ends; is the file cut off?"
        } else if self.finished && !rest.is_empty() {
            "there is text after the end of the ontology"
        } else if !self.frames.is_empty() || !rest.is_empty() {
            "the file ends before the ontology does; is it cut off, or is a `)` missing?"
        } else if !self.finished {
            "the file has no `Ontology(`; is it empty or cut off?"
        } else {
            return None;
        };
        Some(Error::Invalid(why.into()))
    }

    #[inline]
    fn take(&mut self, token: Token<'_>) -> Result<()> {
        match (token, self.frames.last().map(|frame| frame.form)) {
            (_, None) if self.finished => {
                invalid("there is text after the end of the ontology; is there a `)` too many?")
            }
            (Token::Open(keyword), parent) => self.open(keyword, parent),
            (_, None) => invalid("expected `Prefix(` or `Ontology(`"),
            (Token::Close, _) => self.close(),
            (_, Some(Form::Ignored)) => Ok(()),
            (Token::Name(name), Some(Form::Term(kind))) => self.operand(kind, name),
            (Token::Literal { escaped, language, datatype }, Some(Form::Term(_))) => {
                let datatype = datatype.map_or(Ok(""), |name| self.prefixes.expand(name))?;
                self.operands.push(self.sink.literal(&unescape(escaped), language, datatype)?);
                Ok(())
            }
            (_, Some(form)) => self.part(form, token),
        }
    }

    fn open(&mut self, keyword: &str, parent: Option<Form>) -> Result<()> {
        use Kind::*;
        let is_entity = |kind| {
            matches!(kind, Class | ObjectProperty | DataProperty | NamedIndividual | Datatype)
        };
        let form = match (parent, Kind::from_name(keyword), keyword) {
            (None, _, "Prefix") => Form::Prefix,
            (None, _, "Ontology") => Form::Ontology,
            (None, ..) => {
                return invalid(format!("expected `Prefix(` or `Ontology(`, not `{keyword:.40}(`"));
            }
            (_, None, "Annotation") => Form::Ignored,
            (Some(Form::Ontology), None, "Import") => Form::Import,
            (Some(Form::Ontology), None, "AnnotationAssertion") => Form::Label,
            (
                Some(Form::Ontology),
                None,
                "SubAnnotationPropertyOf" | "AnnotationPropertyDomain" | "AnnotationPropertyRange",
            ) => Form::Ignored,
            (Some(Form::Term(Declaration)), None, "AnnotationProperty") => {
                self.top().form = Form::Ignored;
                Form::AnnotationProperty
            }
            (Some(Form::Term(Declaration)), Some(kind), _) if is_entity(kind) => Form::Entity(kind),
            (Some(Form::Term(_)), Some(Variable), _) => Form::Entity(Variable),
            (Some(Form::Term(HasKey)), None, "") => {
                self.top().seen += 1;
                Form::Keys(if self.top().seen == 1 { ObjectProperty } else { DataProperty })
            }
            (Some(parent @ (Form::Ontology | Form::Term(_) | Form::Keys(_))), Some(kind), _)
                if kind.signature().is_some()
                    && (kind.sort() == Sort::Axiom) == (parent == Form::Ontology) =>
            {
                Form::Term(kind)
            }
            (_, Some(kind), _) if kind.sort() == Sort::Axiom => {
                return invalid(format!("{kind} starts inside another axiom; is a `)` missing?"));
            }
            _ => return invalid(format!("`{keyword:.40}(` is not OWL, or cannot stand here")),
        };
        // The ontology, the axiom and the wrapper of a name do not count as nesting.
        let max_depth = self.sink.ontology.max_depth();
        if self.frames.len() > max_depth as usize + 2 {
            return Err(Error::TooDeep(max_depth));
        }
        self.frames.push(Frame { form, start: self.operands.len(), seen: 0 });
        Ok(())
    }

    fn top(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a frame is open")
    }

    /// A name that is the next operand of `kind`.
    fn operand(&mut self, kind: Kind, name: Name<'_>) -> Result<()> {
        let place = self.operands.len() - self.top().start;
        let slot = kind.signature().and_then(|s| s.fixed.get(place).copied().or(s.rest));
        let leaf = match slot {
            _ if kind == Kind::Declaration => return invalid("expected `Class(` or its like"),
            Some(Slot::Any(Sort::Concept)) => Kind::Class,
            Some(Slot::Any(Sort::Role)) => Kind::ObjectProperty,
            Some(Slot::Any(Sort::Individual)) => Kind::NamedIndividual,
            Some(Slot::Any(Sort::DataRange)) => Kind::Datatype,
            Some(Slot::OneOf([Kind::FacetRestriction])) => Kind::Iri,
            Some(Slot::OneOf(&[first, ..]))
                if first.signature().is_none() && first != Kind::Literal =>
            {
                first
            }
            Some(_) => {
                return invalid(format!("{kind} cannot have a name as operand {}", place + 1));
            }
            None => return invalid(format!("{kind} has too many operands; is a `)` missing?")),
        };
        let term = match (leaf, name) {
            (Kind::Number, Name::Word(digits)) => self.sink.ontology.leaf(leaf, digits)?,
            (Kind::NamedIndividual, Name::Word(id)) if id.starts_with("_:") => {
                self.sink.anonymous(id)?
            }
            (Kind::Number, _) => return invalid("expected a number"),
            _ => self.sink.ontology.name_mut(leaf, self.prefixes.expand(name)?),
        };
        self.operands.push(term);
        Ok(())
    }

    /// A token directly inside a form that is not a term.
    fn part(&mut self, form: Form, token: Token<'_>) -> Result<()> {
        let seen = self.top().seen;
        self.top().seen += 1;
        match (form, seen, token) {
            (Form::Entity(kind), 0, Token::Name(name))
            | (Form::Keys(kind), _, Token::Name(name)) => {
                self.operands.push(self.sink.ontology.name_mut(kind, self.prefixes.expand(name)?));
            }
            // An unknown prefix in an annotation does no harm.
            (Form::Label, 0, Token::Name(name)) if self.prefixes.expand(name) == Ok(LABEL) => {}
            (Form::Label, 1, Token::Name(name)) => {
                self.prefixes.expand(name).unwrap_or_default().clone_into(&mut self.pending);
            }
            (Form::Label, 2, Token::Literal { escaped, language, .. }) => {
                self.sink.label(&self.pending, &unescape(escaped), language);
            }
            (Form::AnnotationProperty, 0, Token::Name(name)) => {
                self.sink.annotation_properties.extend(self.prefixes.expand(name).map(Box::from));
            }
            (Form::Label, ..) => self.top().form = Form::Ignored,
            (Form::Prefix, 0, Token::Name(Name::Word(name))) => {
                name.strip_suffix(':').unwrap_or(name).clone_into(&mut self.pending);
            }
            (Form::Prefix, 1, Token::Equals) => {}
            (Form::Prefix, 2, Token::Name(Name::Full(iri))) => {
                self.prefixes.bind(&self.pending, iri, &mut self.sink.header);
            }
            (Form::Prefix, ..) => return invalid("expected `Prefix(name:=<IRI>)`"),
            (Form::Ontology | Form::Import, 0, Token::Name(name))
            | (Form::Ontology, 1, Token::Name(name)) => {
                let iri = self.prefixes.expand(name)?.to_owned();
                match (form, seen) {
                    (Form::Import, _) => self.sink.header.imports.push(iri),
                    (_, 0) => self.sink.header.iri = Some(iri),
                    _ => self.sink.header.version = Some(iri),
                }
            }
            (Form::Ontology, ..) => return invalid("expected an axiom"),
            (Form::Term(kind), ..) => return invalid(format!("{kind} cannot hold a `=`")),
            _ => return invalid("expected one IRI and then `)`"),
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let Frame { form, start, seen } = self.frames.pop().expect("a frame is open");
        let kind = match form {
            Form::Term(kind) => kind,
            Form::Prefix if seen < 3 => return invalid("expected `Prefix(name:=<IRI>)`"),
            Form::Entity(_) | Form::Import if seen == 0 => return invalid("expected an IRI"),
            Form::Entity(_) | Form::Keys(_) => return Ok(()),
            _ => {
                self.finished = form == Form::Ontology;
                self.operands.truncate(start);
                return Ok(());
            }
        };
        if kind == Kind::DatatypeRestriction && self.operands.len() > start {
            for pair in self.operands.split_off(start + 1).chunks(2) {
                self.operands.push(self.sink.ontology.term(Kind::FacetRestriction, pair)?);
            }
        } else if self.operands.len() - start == 2 {
            self.operands.extend(self.sink.default_filler(kind)?);
        }
        let term = self.sink.ontology.term_mut(kind, &self.operands[start..])?;
        self.operands.truncate(start);
        if kind.sort() == Sort::Axiom {
            self.sink.add(term);
            // The ontology's own IRIs come before its axioms.
            self.top().seen = 2;
        } else {
            self.operands.push(term);
        }
        Ok(())
    }
}

impl Prefixes {
    #[inline]
    fn expand<'a>(&'a mut self, name: Name<'a>) -> Result<&'a str> {
        match name {
            Name::Full(iri) => Ok(iri),
            Name::Word(word) => match word.bytes().position(|byte| byte == b':') {
                Some(colon) => self.join(&word[..colon], &word[colon + 1..]),
                None => invalid(format!(
                    "expected `<IRI>` or `prefix:name`, not {:?}",
                    format!("{word:.40}")
                )),
            },
        }
    }
}
