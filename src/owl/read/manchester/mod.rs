//! The reader of Manchester syntax. A first pass takes the header, the declarations and the labels,
//! since a name may be used before its frame says what it is.

mod entry;
mod frames;
mod lexer;
mod rules;

use rustc_hash::FxHashMap;

use self::lexer::{Lexer, Token};
use super::iri;
use super::lexing::unescape;
use super::origin::invalid;
use super::prefixes::Prefixes;
use super::signs::is_manchester_keyword;
use super::sink::{Header, Sink};
use super::text::Text;
use super::vocabulary::{Note, OWL, SWRL_BUILTINS, XSD};
use crate::tbox::Source;
use crate::{Error, Kind, Result};

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    text.read_all()?;
    let mut parser = Parser {
        text,
        sink,
        lexer: Lexer::new(text.block()),
        prefixes: Prefixes::new(),
        by_label: FxHashMap::default(),
        in_survey: true,
        steps: 0,
    };
    // The OWL API uses this prefix without declaring it.
    parser.prefixes.bind("swrlb", SWRL_BUILTINS, &mut Header::default());
    let result = parser.survey().and_then(|()| parser.frames());
    result.map_err(|error| text.origin.locate(Some(parser.lexer.line), error))
}

/// The frames of entities, with the kind that each declares.
fn entity(keyword: &str) -> Option<Option<Kind>> {
    match keyword {
        "Class" | "ObjectProperty" | "DataProperty" | "Datatype" => Some(Kind::from_name(keyword)),
        "Individual" => Some(Some(Kind::NamedIndividual)),
        "AnnotationProperty" => Some(None),
        _ => None,
    }
}

const LISTS: [&str; 6] = [
    "EquivalentClasses",
    "DisjointClasses",
    "EquivalentProperties",
    "DisjointProperties",
    "SameIndividual",
    "DifferentIndividuals",
];

struct Parser<'m, 'a> {
    text: &'a Text<'a>,
    sink: &'m mut Sink,
    lexer: Lexer<'a>,
    prefixes: Prefixes,
    /// The IRI that has each label, or `None` if several have it.
    by_label: FxHashMap<String, Option<String>>,
    in_survey: bool,
    steps: usize,
}

impl<'a> Parser<'_, 'a> {
    /// Fails now and then if the call must stop.
    fn step(&mut self) -> Result<()> {
        self.steps += 1;
        if !self.steps.is_multiple_of(1024) {
            return Ok(());
        }
        self.sink.check(self.text.monitor, self.text.block().len())
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        match self.lexer.token {
            Token::End => {
                invalid(format!("the file ends where {wanted} must follow; is it cut off?"))
            }
            _ => invalid(format!("expected {wanted}, not `{}`", self.lexer.excerpt())),
        }
    }

    /// The first pass: the header, the declarations and the labels, which all later text relies on.
    fn survey(&mut self) -> Result<()> {
        let mut subject = None;
        self.lexer.advance()?;
        while self.lexer.token != Token::End {
            let Token::Keyword(keyword) = self.lexer.advance()? else { continue };
            self.step()?;
            self.sink.at_line(self.lexer.previous_line);
            match (keyword, entity(keyword)) {
                ("Prefix" | "Namespace", _) => {
                    let (Token::Keyword(name) | Token::Word(name), Token::Iri(iri)) =
                        (self.lexer.advance()?, self.lexer.token)
                    else {
                        return invalid("expected `Prefix: name: <IRI>`");
                    };
                    self.prefixes.bind(name, iri, &mut self.sink.header);
                }
                ("Ontology", _) => {
                    self.sink.header.iri = self.name().ok();
                    self.sink.header.version = self.name().ok();
                }
                ("Import", _) => {
                    let iri = if let Token::Iri(iri) = self.lexer.token {
                        iri.into()
                    } else {
                        self.name()?
                    };
                    self.sink.header.imports.push(iri);
                }
                ("Annotations", _) => {
                    self.own_annotations(Some(subject.as_deref().unwrap_or_default()))?
                }
                (_, Some(kind)) => {
                    self.skip_annotations()?;
                    let is_label = matches!(self.lexer.token, Token::Quoted(_));
                    subject = self.name().ok().filter(|_| {
                        !is_label && matches!(self.lexer.token, Token::Keyword(_) | Token::End)
                    });
                    match (kind, &subject) {
                        (Some(kind), Some(iri)) => _ = self.sink.declare(kind, iri)?,
                        (None, Some(iri)) => {
                            self.sink.annotation_properties.insert(iri.as_str().into());
                        }
                        _ => {}
                    }
                }
                _ => {
                    subject.take_if(|_| keyword == "Rule" || LISTS.contains(&keyword));
                    self.skip_annotations()?;
                    // Annotations after a comma are about an entry, and not about the subject.
                    while !matches!(self.lexer.token, Token::Keyword(_) | Token::End) {
                        if self.lexer.advance()? == Token::Mark(",") {
                            self.skip_annotations()?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn skip_annotations(&mut self) -> Result<()> {
        while self.lexer.eat(Token::Keyword("Annotations"))? {
            self.annotations(None)?;
        }
        Ok(())
    }

    /// Reads the annotations of a frame. They end at a keyword, so a fault costs only its line.
    fn own_annotations(&mut self, subject: Option<&str>) -> Result<()> {
        loop {
            let result = self.annotations(subject);
            let is_over = matches!(self.lexer.token, Token::Keyword(_) | Token::End);
            let line = self.lexer.previous_line;
            match result {
                Ok(()) if is_over || self.lexer.line > line => return Ok(()),
                Err(error) if self.lexer.token == Token::End => return Err(error),
                Err(Error::Invalid(_)) | Ok(()) => {}
                Err(error) => return Err(error),
            }
            if self.in_survey {
                self.sink.harmless(&self.text.origin, Some(line), "an annotation is malformed");
            }
            let mut goes_on = false;
            while self.lexer.line == line
                && !matches!(self.lexer.token, Token::Keyword(_) | Token::End)
            {
                // A clause that has lost its colon is logic.
                if matches!(self.lexer.token, Token::Word(word) if is_manchester_keyword(word)) {
                    return self.unexpected("a keyword with its colon");
                }
                goes_on = self.lexer.advance()? == Token::Mark(",");
            }
            if !goes_on {
                return Ok(());
            }
        }
    }

    /// Reads a list of annotations, each of which may have such a list in front of it.
    fn annotations(&mut self, subject: Option<&str>) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            while self.lexer.eat(Token::Keyword("Annotations"))? {
                depth += 1;
            }
            let is_part = |token| !matches!(token, Token::Keyword(_) | Token::Mark(_) | Token::End);
            if !is_part(self.lexer.token) {
                return self.unexpected("an annotation's property");
            }
            let note = self.resolve(self.lexer.token).ok().and_then(|iri| Note::of(&iri));
            if let (Some(fault), true) = (self.lexer.advance_to_value()?, self.in_survey) {
                self.sink.harmless(&self.text.origin, Some(self.lexer.line), fault);
            }
            if !is_part(self.lexer.token) {
                return self.unexpected("an annotation's value");
            }
            let value = self.lexer.advance()?;
            let mut datatype = String::new();
            if self.lexer.eat(Token::Mark("^^"))? {
                datatype = self.resolve(self.lexer.token).unwrap_or_default();
                self.lexer.advance()?;
            }
            if let (Token::String(text, language), Some(iri), Some(note), 1) =
                (value, subject, note, depth)
            {
                let text = unescape(text);
                self.sink.note(&self.text.origin, note, iri, [&text, language, &datatype])?;
                if note == Note::Label(Source::Label) && !iri.is_empty() {
                    let owner = self.by_label.entry(text.into()).or_insert(Some(iri.into()));
                    owner.take_if(|owner| owner != iri);
                }
            } else if let (Some(iri), Some(note), 1) = (subject, note, depth) {
                let value = match value {
                    Token::Word("true") => "true".into(),
                    name => self.resolve(name).unwrap_or_default(),
                };
                self.sink.retire(note, iri, &value);
            }
            depth -= usize::from(!self.lexer.eat(Token::Mark(","))?);
        }
        Ok(())
    }

    fn resolve(&mut self, token: Token<'_>) -> Result<String> {
        let (prefix, local) = match token {
            Token::Iri(reference) => return Ok(iri::resolve(&self.text.base, reference).into()),
            Token::Word(word @ ("Thing" | "Nothing")) if !self.is_declared(word) => {
                return Ok([OWL, word].concat());
            }
            Token::Word(word @ ("integer" | "decimal" | "float" | "string"))
                if !self.is_declared(word) =>
            {
                return Ok([XSD, word].concat());
            }
            Token::Word(word) => word.split_once(':').unwrap_or(("", word)),
            Token::Quoted(label) => match self.by_label.get(&label.replace("\\'", "'")) {
                Some(Some(iri)) => return Ok(iri.clone()),
                Some(None) => {
                    return invalid(format!("several entities have the label '{label:.60}'"));
                }
                None => ("", label),
            },
            _ => return self.unexpected("a name"),
        };
        self.prefixes.join(prefix, local).map(str::to_owned)
    }

    /// Whether the document gives its own meaning to a word that the syntax abbreviates.
    fn is_declared(&mut self, word: &str) -> bool {
        let ontology = &self.sink.ontology;
        let kinds = [
            Kind::Class,
            Kind::ObjectProperty,
            Kind::DataProperty,
            Kind::NamedIndividual,
            Kind::Datatype,
        ];
        self.prefixes.join("", word).is_ok_and(|iri| {
            self.in_survey || kinds.iter().any(|&kind| ontology.find(kind, iri).is_some())
        })
    }

    fn name(&mut self) -> Result<String> {
        let iri = self.resolve(self.lexer.token)?;
        self.lexer.advance()?;
        Ok(iri)
    }
}
