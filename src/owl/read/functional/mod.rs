//! The streaming reader of functional syntax.
//!
//! Keywords are the names of [`Kind`]s, and a kind's signature tells what each IRI names, so one
//! loop over an explicit stack reads the whole grammar.

mod lexer;

use self::lexer::{Lexer, Spelling, Token};
use super::lexing::{Stop, unescape};
use super::origin::{Origin, invalid};
use super::prefixes::Prefixes;
use super::sink::{Misfiled, Sink};
use super::text::Text;
use super::vocabulary::Note;
use crate::tbox::{Slot, Sort};
use crate::{Error, Kind, Result, Term};

/// A document that `is_embedded` in a line of OBO may have that line's comment after it.
pub fn read(text: &mut Text<'_>, sink: &mut Sink, is_embedded: bool) -> Result<()> {
    let mut parser = Parser::new(sink, text.origin.clone());
    loop {
        let mut lexer = Lexer::new(text.block(), text.is_last());
        let fault = loop {
            if is_embedded && parser.finished && lexer.rest().trim_start().starts_with(['!', '{']) {
                return Ok(());
            }
            lexer.in_annotation = parser.in_annotation();
            let token = lexer.next();
            if parser.frames.len() == 1 && !is_embedded {
                parser.sink.at_line(text.line_at(lexer.start));
            }
            match token.map(|token| parser.take(token)) {
                Ok(Ok(())) if lexer.mended.is_none() && parser.remark.is_none() => {}
                Ok(Ok(())) => {
                    let line = (!is_embedded).then(|| text.line_at(lexer.start));
                    parser.report(lexer.mended.take(), line)?;
                }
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
    /// An annotation assertion, before its property.
    Assertion,
    /// An annotation of the ontology, before its property.
    Header,
    /// Either of these, with a property that matters.
    Note(Note),
    About(Misfiled),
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

/// What the user must hear of, once the line is known.
enum Remark {
    Harmless(String),
    Unparsed(String),
}

struct Parser<'s> {
    origin: Origin,
    sink: &'s mut Sink,
    prefixes: Prefixes,
    frames: Vec<Frame>,
    operands: Vec<Term>,
    /// The name in the open `Prefix(`, or the subject of the open label.
    pending: String,
    finished: bool,
    /// Why the open axiom cannot be kept, although it is no error.
    spoilt: Option<String>,
    remark: Option<Remark>,
    /// The open annotation has had its warning.
    has_warned: bool,
}

impl<'s> Parser<'s> {
    fn new(sink: &'s mut Sink, origin: Origin) -> Self {
        Self {
            origin,
            sink,
            prefixes: Prefixes::new(),
            frames: Vec::new(),
            operands: Vec::new(),
            pending: String::new(),
            finished: false,
            spoilt: None,
            remark: None,
            has_warned: false,
        }
    }

    #[inline]
    fn in_annotation(&self) -> bool {
        use Form::*;
        matches!(
            self.frames.last(),
            Some(Frame { form: Ignored | Assertion | Header | Note(_) | About(_), .. })
        )
    }

    #[cold]
    fn report(&mut self, mended: Option<&str>, line: Option<u64>) -> Result<()> {
        match mended.map(|fault| Remark::Harmless(fault.into())).or(self.remark.take()) {
            Some(Remark::Harmless(fault)) if !std::mem::replace(&mut self.has_warned, true) => {
                self.sink.harmless(&self.origin, line, &fault);
            }
            Some(Remark::Unparsed(what)) => {
                let what = line.map_or(what.clone(), |line| format!("{what}, in line {line}"));
                self.sink.unparsed(&self.origin, line, &what)?;
            }
            _ => {}
        }
        Ok(())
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
            (Token::Spelling(name), Some(Form::Term(kind))) => self.operand(kind, name),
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
            (Some(Form::Ontology), None, "Annotation") => Form::Header,
            (_, None, "Annotation") => Form::Ignored,
            (Some(Form::Ontology), None, "Import") => Form::Import,
            (Some(Form::Ontology), None, "AnnotationAssertion") => Form::Assertion,
            (Some(Form::Ontology), None, _) if Misfiled::of(keyword).is_some() => {
                Misfiled::of(keyword).map_or(Form::Ignored, Form::About)
            }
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
            _ if self.in_annotation() && !keyword.contains("Annotation") => {
                let fault = format!("`{keyword:.40}(` stands in an annotation");
                self.remark = Some(Remark::Harmless(fault));
                Form::Ignored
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
    fn operand(&mut self, kind: Kind, name: Spelling<'_>) -> Result<()> {
        let place = self.operands.len() - self.top().start;
        let slot = kind.signature().and_then(|s| s.fixed.get(place).copied().or(s.rest));
        let leaf = match slot {
            // Further properties, or the range after them.
            None if matches!(kind, Kind::DataSomeValuesFrom | Kind::DataAllValuesFrom) => {
                Kind::Datatype
            }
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
            (Kind::Number, Spelling::Word(digits)) => self.sink.ontology.leaf(leaf, digits)?,
            (Kind::NamedIndividual, Spelling::Word(id)) if id.starts_with("_:") => {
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
            (Form::Entity(kind), 0, Token::Spelling(name))
            | (Form::Keys(kind), _, Token::Spelling(name)) => {
                self.operands.push(self.sink.ontology.name_mut(kind, self.prefixes.expand(name)?));
            }
            (Form::Assertion | Form::Header, 0, Token::Spelling(name)) => {
                let note = self.prefixes.expand(name).map(Note::of);
                self.remark = note.as_ref().err().map(|fault| Remark::Harmless(fault.to_string()));
                self.top().form = note.ok().flatten().map_or(Form::Ignored, Form::Note);
                // The ontology is the subject of its own annotations.
                self.top().seen += usize::from(form == Form::Header);
                self.pending.clear();
            }
            (Form::Note(_), 1, Token::Spelling(name)) => match self.prefixes.expand(name) {
                Ok(iri) => self.pending.push_str(iri),
                Err(fault) => self.remark = Some(Remark::Harmless(fault.to_string())),
            },
            (Form::Note(note), 2, Token::Literal { escaped, language, datatype }) => {
                let datatype = datatype.and_then(|name| self.prefixes.expand(name).ok());
                let value = [&unescape(escaped), language, datatype.unwrap_or_default()];
                self.sink.note(&self.origin, note, &self.pending, value)?;
            }
            (Form::Note(note), 2, Token::Spelling(name)) => {
                if let Ok(iri) = self.prefixes.expand(name) {
                    self.sink.retire(note, &self.pending, iri);
                }
            }
            (Form::About(_), 0, Token::Spelling(name)) => {
                self.prefixes.expand(name).unwrap_or_default().clone_into(&mut self.pending);
            }
            (Form::About(axiom), 1, Token::Spelling(name)) => {
                if let Ok(other) = self.prefixes.expand(name) {
                    self.sink.about_annotation(axiom, &self.pending, other);
                }
            }
            (Form::AnnotationProperty, 0, Token::Spelling(name)) => {
                self.sink.annotation_properties.extend(self.prefixes.expand(name).map(Box::from));
            }
            (Form::Assertion | Form::Header | Form::Note(_) | Form::About(_), ..) => {
                self.top().form = Form::Ignored
            }
            (Form::Prefix, 0, Token::Spelling(Spelling::Word(name))) => {
                name.strip_suffix(':').unwrap_or(name).clone_into(&mut self.pending);
            }
            (Form::Prefix, 1, Token::Equals) => {}
            (Form::Prefix, 2, Token::Spelling(Spelling::Full(iri))) => {
                self.prefixes.bind(&self.pending, iri, &mut self.sink.header);
            }
            (Form::Prefix, ..) => return invalid("expected `Prefix(name:=<IRI>)`"),
            (Form::Ontology | Form::Import, 0, Token::Spelling(name))
            | (Form::Ontology, 1, Token::Spelling(name)) => {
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
                self.has_warned &= self.in_annotation();
                self.operands.truncate(start);
                return Ok(());
            }
        };
        if kind == Kind::DatatypeRestriction && self.operands.len() > start {
            for pair in self.operands.split_off(start + 1).chunks(2) {
                self.operands.push(self.sink.ontology.term(Kind::FacetRestriction, pair)?);
            }
        }
        let term = self.sink.compound(kind, &mut self.operands, start, &mut self.spoilt)?;
        if kind.sort() == Sort::Axiom {
            match self.spoilt.take() {
                Some(what) => self.remark = Some(Remark::Unparsed(what)),
                None => self.sink.add(term),
            }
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
    fn expand<'a>(&'a mut self, name: Spelling<'a>) -> Result<&'a str> {
        match name {
            Spelling::Full(iri) => Ok(iri),
            Spelling::Word(word) => match word.bytes().position(|byte| byte == b':') {
                Some(colon) => self.join(&word[..colon], &word[colon + 1..]),
                None => invalid(format!(
                    "expected `<IRI>` or `prefix:name`, not {:?}",
                    format!("{word:.40}")
                )),
            },
        }
    }
}
