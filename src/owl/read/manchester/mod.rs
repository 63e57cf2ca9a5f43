//! The mender of Manchester syntax. It resolves names, keeps the header and the labels, drops other
//! annotations, and gives horned-owl one entry of one clause at a time, in full parentheses.

mod bridge;
mod entry;
mod horned;
mod lexer;

use rustc_hash::FxHashMap;

use self::horned::{Batch, Item, Purpose, Spelled};
pub use self::lexer::is_keyword;
use self::lexer::{Lexer, Token};
use super::prefixes::Prefixes;
use super::sink::{Header, Sink};
use super::text::Text;
use super::vocabulary::{Note, OWL, SWRL_BUILTINS, XSD};
use super::{invalid, iri, unescape};
use crate::tbox::Source;
use crate::{Error, Kind, Result};

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    text.read_all()?;
    let mut mender = Mender {
        text,
        sink,
        lexer: Lexer::new(text.block()),
        prefixes: Prefixes::new(),
        by_label: FxHashMap::default(),
        in_survey: true,
        batch: Batch::default(),
        place: (1, String::new()),
    };
    // The OWL API uses this prefix without declaring it.
    mender.prefixes.bind("swrlb", SWRL_BUILTINS, &mut Header::default());
    let result = mender.survey().and_then(|()| mender.frames());
    let result = result.map_err(|error| text.origin.locate(Some(mender.lexer.line), error));
    // An earlier entry's fault is the one to report.
    if matches!(result, Ok(()) | Err(Error::Syntax { .. })) {
        mender.batch.flush(text, mender.sink)?;
    }
    result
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

struct Mender<'m, 'a> {
    text: &'a Text<'a>,
    sink: &'m mut Sink,
    lexer: Lexer<'a>,
    prefixes: Prefixes,
    /// The IRI that has each label, or `None` if several have it.
    by_label: FxHashMap<String, Option<String>>,
    in_survey: bool,
    batch: Batch,
    /// The line and the title of the current entry.
    place: (u64, String),
}

impl<'a> Mender<'_, 'a> {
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
            self.sink.check(self.text.monitor, self.text.block().len())?;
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
                if matches!(self.lexer.token, Token::Word(word) if is_keyword(word)) {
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

    /// The second pass: the logic.
    fn frames(&mut self) -> Result<()> {
        (self.lexer, self.in_survey) = (Lexer::new(self.text.block()), false);
        self.lexer.advance()?;
        // The keyword of the current frame, and its subject as horned-owl gets it.
        let mut frame: Option<(&str, String)> = None;
        while self.lexer.token != Token::End {
            let Token::Keyword(keyword) = self.lexer.token else {
                return self.unexpected("a keyword such as `Class:`");
            };
            self.lexer.advance()?;
            match (keyword, &frame) {
                ("Prefix" | "Namespace", _) => _ = (self.lexer.advance()?, self.lexer.advance()?),
                ("Ontology" | "Import", _) => {
                    for _ in 0..if keyword == "Import" { 1 } else { 2 } {
                        self.name().ok();
                    }
                }
                ("Annotations", _) => self.own_annotations(None)?,
                _ if entity(keyword).is_some() => {
                    if self.batch.is_full() {
                        self.batch.flush(self.text, self.sink)?;
                    }
                    frame = Some((keyword, self.subject(keyword)?));
                }
                _ if keyword == "Rule" || LISTS.contains(&keyword) => {
                    frame = None;
                    let all =
                        self.entries(keyword)?.into_iter().map(|entry| entry.0).collect::<Vec<_>>();
                    let purpose = if keyword == "Rule" { Purpose::Rule } else { Purpose::Axiom };
                    self.push(format!("{keyword}: {}", all.join(", ")), purpose);
                }
                (_, Some((kind, subject))) => self.clause(kind, subject, keyword)?,
                (_, None) => {
                    return invalid(format!(
                        "`{keyword:.40}:` is not a frame of Manchester syntax"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Reads the subject of a frame. An expression becomes a slice, so that it is read only once.
    fn subject(&mut self, keyword: &str) -> Result<String> {
        let text = self.entry(keyword)?;
        if keyword == "Class" && text.trim_end().contains(' ') {
            return Ok(self.slice("Class", &text));
        } else if keyword != "AnnotationProperty" {
            self.push(format!("{keyword}: {text}"), Purpose::Axiom);
        }
        Ok(text)
    }

    fn clause(&mut self, frame: &str, subject: &str, keyword: &str) -> Result<()> {
        const OF_ANNOTATIONS: [&str; 3] = ["SubPropertyOf", "Domain", "Range"];
        let entries = self.entries(keyword)?;
        if matches!(keyword, "DisjointUnionOf" | "HasKey") {
            // The OWL API may write keys without commas.
            let all: Vec<_> = match keyword {
                "HasKey" => entries.iter().flat_map(|entry| entry.0.split_whitespace()).collect(),
                _ => entries.iter().map(|entry| entry.0.as_str()).collect(),
            };
            self.push(format!("{frame}: {subject} {keyword}: {}", all.join(", ")), Purpose::Axiom);
        } else if frame != "AnnotationProperty" || !OF_ANNOTATIONS.contains(&keyword) {
            for (entry, place) in entries {
                self.place = place;
                let text = match keyword {
                    "SuperClassOf" => format!("{frame}: {entry} SubClassOf: {subject}"),
                    "SuperPropertyOf" => format!("{frame}: {entry} SubPropertyOf: {subject}"),
                    "Inverses" => format!("{frame}: {subject} InverseOf: {entry}"),
                    _ if keyword.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                        format!("{frame}: {subject} {keyword}: {entry}")
                    }
                    _ => return invalid(format!("`{keyword:.40}:` is not a keyword")),
                };
                self.push(text, Purpose::Axiom);
            }
        }
        Ok(())
    }

    fn push(&mut self, text: String, purpose: Purpose) {
        self.batch.items.push(Item {
            text,
            purpose,
            line: self.place.0,
            title: self.place.1.clone(),
        });
    }

    /// Hands over a class expression or a data range by itself, and gives the name that it gets.
    fn slice(&mut self, frame: &str, text: &str) -> String {
        let slot = self.batch.name(Spelled::Term(None));
        let clause = if frame == "Class" { "SubClassOf" } else { "EquivalentTo" };
        self.push(format!("{frame}: <{slot}> {clause}: {text}"), Purpose::Slice(slot));
        format!("<{slot}> ")
    }

    /// The entries of a list with commas, each with its place.
    fn entries(&mut self, keyword: &str) -> Result<Vec<(String, (u64, String))>> {
        let mut entries = Vec::new();
        loop {
            entries.push((self.entry(keyword)?, self.place.clone()));
            if !self.lexer.eat(Token::Mark(","))? {
                self.place = entries[0].1.clone();
                return Ok(entries);
            }
        }
    }
}
