//! Triples from Turtle, TriG, N-Triples and N-Quads. All graphs of a document count as one.

mod lexer;

use self::lexer::{Lexer, Literal, Token, Written, unescape};
use super::graph::{Form, Graph, Point};
use super::words::Word;
use crate::owl::read::iri;
use crate::owl::read::lexing::Stop;
use crate::owl::read::origin::invalid;
use crate::owl::read::prefixes::Prefixes;
use crate::owl::read::sink::{Header, Sink};
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::{CUSTOMARY_PREFIXES, STANDARD_PREFIXES, XSD};
use crate::owl::{Format, Syntax};
use crate::{Error, Result};

/// Reads a document in `format`, and corrects that if there turn out to be named graphs.
pub fn parse(
    text: &mut Text<'_>,
    sink: &mut Sink,
    graph: &mut Graph,
    format: &mut Format,
) -> Result<()> {
    let mut parser = Parser {
        plain: Form::Tagged(graph.iri("")),
        graph,
        sink,
        format,
        base: text.base.clone(),
        prefixes: Prefixes::new(),
        prefix: String::new(),
        frame: Frame::new(Within::Document, Expect::Subject, Word::Nil.into()),
        outer: Vec::new(),
        remarks: Vec::new(),
    };
    for (name, iri) in STANDARD_PREFIXES {
        parser.sink.header.add_prefix(name, iri);
    }
    loop {
        let mut lexer = Lexer::new(text.block(), text.is_last());
        let mut count = 0_usize;
        let fault = loop {
            lexer.is_open_ended = parser.is_open_ended();
            let token = lexer.next();
            if parser.frame.expect == Expect::Object {
                parser.frame.line = text.line_at(lexer.start);
            }
            match token.map(|token| parser.take(token)) {
                Ok(Ok(())) if parser.remarks.is_empty() => {}
                Ok(Ok(())) => parser.report(text, text.line_at(lexer.start))?,
                Ok(Err(error)) => break Some(error),
                Err(Stop::Fault(why)) => break Some(Error::Invalid(why.into())),
                Err(Stop::End) => break None,
            }
            // A single line may be the whole document.
            count += 1;
            if count.is_multiple_of(1 << 16) {
                parser.sink.check(text.monitor, parser.graph.bytes())?;
            }
        };
        let consumed = lexer.start;
        let rest = &text.block()[consumed..];
        let is_complete =
            rest.is_empty() && parser.outer.is_empty() && parser.frame.expect == Expect::Subject;
        let is_cut = text.is_last() && !rest.contains('\n') && !rest.trim_end().ends_with('.');
        let fault = match fault {
            Some(Error::Invalid(why)) if is_cut => Some(format!("{why}; is the file cut off?")),
            Some(Error::Invalid(why)) => Some(why),
            Some(error) => return Err(text.origin.locate(Some(text.line_at(consumed)), error)),
            None => (text.is_last() && !is_complete).then(|| {
                "the file ends inside a statement; is it cut off, or is a `.` missing?".into()
            }),
        };
        if let Some(why) = fault {
            let place = consumed.min(text.block().trim_end().len());
            return Err(text.origin.syntax(Some(text.line_at(place)), why));
        }
        parser.sink.check(text.monitor, parser.graph.bytes())?;
        if text.is_last() {
            return Ok(());
        }
        text.check_length(rest.len())?;
        text.advance(consumed)?;
    }
}

/// What an open bracket belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Within {
    Document,
    Graph,
    /// `[ … ]`.
    Blank,
    /// `( … )`, with its first cell. The frame's subject is the last cell.
    List(Option<Point>),
    /// `<< … >>`, which states nothing.
    Quote,
    /// `{| … |}`.
    Annotation,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Expect {
    Subject,
    /// The first predicate, or the `{` of a graph.
    Verb,
    /// A predicate, or the end.
    MoreVerbs,
    Object,
    /// What may follow an object.
    Mark,
    /// The name after a `~`, or what may follow an object.
    Reifier,
    /// The parts of a directive, and whether a `.` ends it.
    PrefixName(bool),
    PrefixIri(bool),
    Base(bool),
    Version(bool),
    Stop,
}

#[derive(Clone)]
struct Frame {
    within: Within,
    expect: Expect,
    subject: Item,
    predicate: Item,
    /// Where the latest object starts.
    line: u64,
}

/// A node, and what is wrong with it if it has no meaning.
#[derive(Clone)]
struct Item(Point, Option<Box<str>>);

impl Frame {
    fn new(within: Within, expect: Expect, subject: Point) -> Self {
        Self {
            within,
            expect,
            subject: Item(subject, None),
            predicate: Item(subject, None),
            line: 0,
        }
    }
}

struct Parser<'p> {
    graph: &'p mut Graph,
    sink: &'p mut Sink,
    format: &'p mut Format,
    /// The form of a string with neither language nor datatype.
    plain: Form,
    base: String,
    prefixes: Prefixes,
    /// The name in the open directive.
    prefix: String,
    frame: Frame,
    outer: Vec<Frame>,
    /// The faults in the latest token, each with its predicate if that triple was left out.
    remarks: Vec<(Option<Point>, String)>,
}

impl Parser<'_> {
    #[inline]
    fn is_open_ended(&self) -> bool {
        matches!(self.frame.within, Within::List(_) | Within::Quote)
            || self.frame.expect != Expect::Object
            || self.format.syntax() == Syntax::NTriples
    }

    #[cold]
    fn report(&mut self, text: &Text<'_>, line: u64) -> Result<()> {
        for (predicate, why) in self.remarks.drain(..) {
            match predicate {
                Some(predicate) => (self.graph.fault(predicate, line, &why))
                    .map_err(|error| text.origin.locate(Some(line), error))?,
                None => self.sink.harmless(&text.origin, Some(line), &why),
            }
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, token: Token<'_>) -> Result<()> {
        use Expect::*;
        let within = self.frame.within;
        let is_top = matches!(within, Within::Document | Within::Graph);
        self.frame.expect = match (self.frame.expect, token) {
            (_, Token::Quote) if within == Within::Quote => return self.open(within, Object),
            (_, Token::Unquote) if within == Within::Quote => return self.close(),
            _ if within == Within::Quote => return Ok(()),

            (Verb | MoreVerbs, Token::Written(name)) => {
                self.frame.predicate = match name {
                    Written::Word("a") => Item(Word::Type.into(), None),
                    Written::Word(word) if !word.contains(':') => {
                        return unexpected("a predicate", token);
                    }
                    _ => self.name(name),
                };
                Object
            }
            (Subject, Token::Written(Written::Word(word)))
                if word.starts_with('@') || !word.contains(':') =>
            {
                return self.directive(word);
            }
            (Object, Token::Written(Written::Word(word))) if !word.contains(':') => {
                return self.bare_value(word);
            }
            (Subject | Object, Token::Written(name)) => {
                let item = self.name(name);
                return self.deliver(item);
            }
            (Object, Token::Literal(literal)) => return self.literal(literal),
            (Subject | Object, Token::Mark(b'[')) => return self.open(Within::Blank, MoreVerbs),
            (Subject | Object, Token::Mark(b'(')) => return self.open(Within::List(None), Object),
            (Subject | Object, Token::Quote) => return self.open(Within::Quote, Object),
            (Object, Token::Mark(b')')) if matches!(within, Within::List(_)) => {
                return self.close();
            }
            (Object, Token::Mark(b';' | b'.' | b']')) if !matches!(within, Within::List(_)) => {
                self.remarks.push((Some(self.frame.predicate.0), "a value is missing".into()));
                self.frame.expect = Mark;
                return self.take(token);
            }

            (Mark | Reifier, Token::Mark(b',')) => Object,
            (Mark | Reifier | MoreVerbs, Token::Mark(b';')) => MoreVerbs,
            (Mark | Reifier | MoreVerbs, Token::Mark(b'.')) if is_top => Subject,
            (Mark | Reifier | MoreVerbs, Token::Mark(b']')) if within == Within::Blank => {
                return self.close();
            }
            (Mark | Reifier, Token::Mark(b'~')) => Reifier,
            (Reifier, Token::Written(_)) => Mark,
            (Mark | Reifier, Token::Annotate) => return self.open(Within::Annotation, MoreVerbs),
            (Mark | Reifier | MoreVerbs, Token::Annotated) if within == Within::Annotation => {
                return self.close();
            }

            (Subject | Verb | MoreVerbs, Token::Mark(b'{')) if within == Within::Document => {
                (*self.format, self.frame.expect) = (Format::TriG, Subject);
                return self.open(Within::Graph, Subject);
            }
            (Subject | Mark | MoreVerbs, Token::Mark(b'}')) if within == Within::Graph => {
                return self.close();
            }
            (Mark, Token::Written(_)) if is_top && self.format.syntax() == Syntax::NTriples => {
                *self.format = Format::NQuads;
                Stop
            }

            (PrefixName(has_stop), Token::Written(Written::Word(word))) if word.ends_with(':') => {
                word[..word.len() - 1].clone_into(&mut self.prefix);
                PrefixIri(has_stop)
            }
            (PrefixIri(has_stop) | Base(has_stop), Token::Written(Written::Iri(reference))) => {
                let iri = iri::resolve(&self.base, &unescape(reference).0).into_owned();
                match self.frame.expect {
                    Base(_) => self.base = iri,
                    _ => self.prefixes.bind(&self.prefix, &iri, &mut self.sink.header),
                }
                if has_stop { Stop } else { Subject }
            }
            (Version(true), Token::Literal(_)) => Stop,
            // People also put a `.` after a directive that takes none, and after a graph.
            (Version(false), Token::Literal(_)) | (Stop | Subject, Token::Mark(b'.')) => Subject,

            (Subject, _) => return unexpected("a subject", token),
            (Verb | MoreVerbs, _) => return unexpected("a predicate", token),
            (Object, _) => return unexpected("a value", token),
            (Mark | Reifier, _) if is_top => return unexpected("`,`, `;` or `.`", token),
            (Mark | Reifier, _) => return unexpected("`,`, `;` or a closing bracket", token),
            (PrefixName(_), _) => return unexpected("a prefix and its colon", token),
            (PrefixIri(_) | Base(_), _) => return unexpected("an <IRI>", token),
            (Version(_), _) => return unexpected("a string", token),
            (Stop, _) => return unexpected("`.`", token),
        };
        Ok(())
    }

    fn directive(&mut self, word: &str) -> Result<()> {
        let (keyword, has_stop) = word.strip_prefix('@').map_or((word, false), |rest| (rest, true));
        self.frame.expect = match &*keyword.to_ascii_lowercase() {
            "prefix" => Expect::PrefixName(has_stop),
            "prefix:" => {
                self.prefix.clear();
                Expect::PrefixIri(has_stop)
            }
            "base" => Expect::Base(has_stop),
            "version" => Expect::Version(has_stop),
            "graph" if !has_stop => Expect::Subject,
            _ => return unexpected("a subject", Token::Written(Written::Word(word))),
        };
        Ok(())
    }

    fn open(&mut self, within: Within, expect: Expect) -> Result<()> {
        // A level of an expression may take a blank node and a list.
        let max_depth = self.sink.ontology.max_depth();
        if self.outer.len() > 2 * max_depth as usize + 16 {
            return Err(Error::TooDeep(max_depth));
        }
        let node = self.graph.fresh();
        if matches!(within, Within::Quote | Within::Annotation) {
            self.graph.add(node, Word::Type.into(), Word::Annotation.into());
        }
        self.outer.push(std::mem::replace(&mut self.frame, Frame::new(within, expect, node)));
        if let Within::List(_) = within {
            self.frame.predicate = Item(Word::First.into(), None);
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let outer = self.outer.pop().expect("a bracket is open");
        let Frame { within, subject, .. } = std::mem::replace(&mut self.frame, outer);
        let is_subject = self.frame.expect == Expect::Subject;
        match within {
            _ if self.frame.within == Within::Quote => return Ok(()),
            Within::List(None) => self.deliver(Item(Word::Nil.into(), None))?,
            Within::List(Some(first)) => {
                self.graph.add(subject.0, Word::Rest.into(), Word::Nil.into());
                self.deliver(Item(first, None))?;
            }
            Within::Blank | Within::Quote => self.deliver(subject)?,
            Within::Document | Within::Graph | Within::Annotation => return Ok(()),
        }
        // Such a subject may be all of its statement.
        if is_subject {
            self.frame.expect = Expect::MoreVerbs;
        }
        Ok(())
    }

    #[inline]
    fn name(&mut self, name: Written<'_>) -> Item {
        let word = match name {
            Written::Iri(reference) => {
                return Item(
                    self.graph.iri(&iri::resolve(&self.base, &unescape(reference).0)),
                    None,
                );
            }
            Written::Word(word) => word,
        };
        let colon = word.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or((word, ""), |at| (&word[..at], &word[at + 1..]));
        if prefix == "_" {
            return Item(self.graph.node(Form::Blank, local), None);
        }
        match self.prefixes.join(prefix, local) {
            Ok(iri) => Item(self.graph.iri(iri), None),
            Err(fault) => match CUSTOMARY_PREFIXES.iter().find(|known| known.0 == prefix) {
                Some((_, namespace)) => {
                    self.prefixes.bind(prefix, namespace, &mut Header::default());
                    self.remarks.push((None, format!("{fault}, and is taken as <{namespace}>")));
                    self.name(name)
                }
                None => Item(self.graph.iri(word), Some(fault.to_string().into())),
            },
        }
    }

    /// Readies the frame for an object, and gives the subject and predicate unless either is faulty.
    #[inline]
    fn link(&mut self, fault: Option<&str>) -> Option<(Point, Point)> {
        let Frame { within, expect, subject, predicate, line } = &mut self.frame;
        self.graph.at_line(*line);
        match within {
            Within::List(first @ None) => *first = Some(subject.0),
            Within::List(Some(_)) => {
                let cell = self.graph.fresh();
                self.graph.add(std::mem::replace(&mut subject.0, cell), Word::Rest.into(), cell);
            }
            _ => *expect = Expect::Mark,
        }
        match predicate.1.as_deref().or(subject.1.as_deref()).or(fault) {
            Some(why) => self.remarks.push((Some(predicate.0), why.into())),
            None => return Some((subject.0, predicate.0)),
        }
        None
    }

    /// Takes a node as the subject or as an object, whichever is due.
    #[inline]
    fn deliver(&mut self, item: Item) -> Result<()> {
        let Frame { expect, subject, predicate, .. } = &mut self.frame;
        if *expect == Expect::Subject {
            (*subject, *expect) = (item, Expect::Verb);
            return Ok(());
        }
        // Declaring an annotation property is no logic.
        if subject.1.is_some() && item.0 == Word::AnnotationProperty.into() {
            let own = std::mem::replace(&mut predicate.0, Word::Comment.into());
            self.link(None);
            self.frame.predicate.0 = own;
        } else if let Some((subject, predicate)) = self.link(item.1.as_deref()) {
            self.graph.add(subject, predicate, item.0);
        }
        Ok(())
    }

    /// A number or a truth value.
    fn bare_value(&mut self, word: &str) -> Result<()> {
        let is_number = word.ends_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok();
        let datatype = match word {
            "true" | "false" => "boolean",
            _ if !is_number => {
                self.link(Some(&format!("`{word:.40}` is no value; are its quotes missing?")));
                return Ok(());
            }
            _ if word.contains(['e', 'E']) => "double",
            _ if word.contains('.') => "decimal",
            _ => "integer",
        };
        let form = Form::Typed(self.graph.iri(&[XSD, datatype].concat()));
        if let Some((subject, predicate)) = self.link(None) {
            self.graph.add_literal(subject, predicate, form, word);
        }
        Ok(())
    }

    fn literal(&mut self, literal: Literal<'_>) -> Result<()> {
        let (text, is_valid) = unescape(literal.escaped);
        let (form, fault) = match (literal.language, literal.datatype) {
            (Some(tag), _) => {
                let is_part = |part: &str| part.bytes().all(|byte| byte.is_ascii_alphanumeric());
                if tag.is_empty() || !tag.split('-').all(is_part) {
                    self.remarks.push((None, format!("`@{tag:.20}` is no language tag")));
                }
                (Form::Tagged(self.graph.iri(tag)), None)
            }
            (_, Some(datatype)) => {
                let Item(datatype, fault) = self.name(datatype);
                (Form::Typed(datatype), fault)
            }
            _ => (self.plain, None),
        };
        let flaw = match (literal.is_mended, is_valid) {
            (true, _) => Some("a string has a quote or a backslash that is not escaped"),
            (_, false) => Some("a backslash in a string starts no escape"),
            _ => fault.as_deref(),
        };
        // A label with a flaw is better than none.
        let is_label = self.graph.note_of(self.frame.predicate.0).is_some();
        self.remarks.extend(flaw.filter(|_| is_label).map(|why| (None, why.into())));
        if let Some((subject, predicate)) = self.link(flaw.filter(|_| !is_label)) {
            self.graph.add_literal(subject, predicate, form, &text);
        }
        Ok(())
    }
}

#[cold]
fn unexpected<T>(wanted: &str, token: Token<'_>) -> Result<T> {
    let found = match token {
        Token::Written(Written::Iri(iri)) => format!("<{iri:.80}>"),
        Token::Written(Written::Word(word)) => format!("`{word:.40}`"),
        Token::Literal(literal) => format!("\"{:.40}\"", literal.escaped),
        Token::Mark(mark) => format!("`{}`", char::from(mark)),
        Token::Quote => "`<<`".into(),
        Token::Unquote => "`>>`".into(),
        Token::Annotate => "`{|`".into(),
        Token::Annotated => "`|}`".into(),
    };
    invalid(format!("expected {wanted}, not {found}"))
}
