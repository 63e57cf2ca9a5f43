//! XML events with namespaces and entities resolved, for RDF/XML and OWL/XML.

mod entities;

use std::io::{self, BufRead, Read};

use quick_xml::events::{BytesStart, Event as Raw};
use rustc_hash::FxHashMap;

use self::entities::{Entities, Fault};
use super::sink::Sink;
use super::text::Text;
use super::vocabulary::XML;
use crate::{Error, InputLimit, Result};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Event {
    /// An element starts; see [`Xml::tag`]. An empty element also has an `End`.
    Start,
    End,
    /// Some of an element's text; see [`Xml::text`].
    Text,
}

/// A name in XML. `full` is the namespace, if there is one, followed by `local`.
#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    pub full: &'a str,
    pub local: &'a str,
}

impl<'a> Name<'a> {
    pub fn namespace(self) -> &'a str {
        &self.full[..self.full.len() - self.local.len()]
    }
}

/// A start tag. Its name and attributes lie one after the other in one string.
#[derive(Default)]
pub struct Tag {
    text: String,
    /// Where the namespace, the local name and the value of each attribute start, and where it ends.
    attributes: Vec<[usize; 4]>,
    name: [usize; 3],
}

impl Tag {
    fn name_at(&self, [start, local, end]: [usize; 3]) -> Name<'_> {
        Name { full: &self.text[start..end], local: &self.text[local..end] }
    }

    pub fn name(&self) -> Name<'_> {
        self.name_at(self.name)
    }

    /// The attributes, except for declarations of namespaces.
    pub fn attributes(&self) -> impl Iterator<Item = (Name<'_>, &str)> {
        self.attributes.iter().map(|&[start, local, value, end]| {
            (self.name_at([start, local, value]), &self.text[value..end])
        })
    }

    /// The value of the attribute with this local name.
    pub fn get(&self, local: &str) -> Option<&str> {
        self.attributes().find(|(name, _)| name.local == local).map(|(_, value)| value)
    }
}

/// Lends a [`Text`] to quick-xml, and keeps our own error while that sees an I/O error.
struct Feed<'t, 'a> {
    text: &'t mut Text<'a>,
    at: usize,
    /// The bytes that have been passed since the latest start tag.
    untagged: usize,
    error: Option<Error>,
}

impl Read for Feed<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Feed<'_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.at == self.text.block().len() && !self.text.is_last() {
            let at = std::mem::take(&mut self.at);
            self.error =
                self.text.check_length(self.untagged).and_then(|()| self.text.advance(at)).err();
            if self.error.is_some() {
                return Err(io::ErrorKind::Other.into());
            }
        }
        Ok(&self.text.block().as_bytes()[self.at..])
    }

    fn consume(&mut self, count: usize) {
        self.at += count;
        self.untagged += count;
    }
}

/// The namespaces in scope.
#[derive(Default)]
struct Namespaces {
    bound: FxHashMap<Box<str>, String>,
    /// The depth of each binding, its prefix, and what that meant before.
    undo: Vec<(usize, Box<str>, Option<String>)>,
}

impl Namespaces {
    /// Appends a name with its namespace, and tells where the namespace and the local name start.
    fn resolve(&self, name: &str, is_element: bool, out: &mut String) -> Result<[usize; 3], Fault> {
        let colon = name.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", name), |at| (&name[..at], &name[at + 1..]));
        let start = out.len();
        match self.bound.get(prefix) {
            _ if prefix == "xml" => out.push_str(XML),
            Some(namespace) if is_element || colon.is_some() => out.push_str(namespace),
            None if colon.is_some() => {
                return Err(Fault::Invalid(format!(
                    "the XML prefix `{prefix:.40}:` is not declared"
                )));
            }
            _ => {}
        }
        out.push_str(local);
        Ok([start, out.len() - local.len(), out.len()])
    }

    fn leave(&mut self, depth: usize) {
        while let Some((_, prefix, old)) = self.undo.pop_if(|binding| binding.0 > depth) {
            match old {
                Some(namespace) => self.bound.insert(prefix, namespace),
                None => self.bound.remove(&prefix),
            };
        }
    }
}

/// What outlives an event. It is apart from the reader so that an event can borrow that.
struct State {
    entities: Entities,
    namespaces: Namespaces,
    depth: usize,
    tag: Tag,
    text: String,
}

fn utf8(bytes: &[u8]) -> Result<&str, Fault> {
    std::str::from_utf8(bytes).map_err(malformed)
}

fn malformed(error: impl std::fmt::Display) -> Fault {
    Fault::Invalid(format!("the XML is malformed: {:.200}", error.to_string()))
}

impl State {
    fn start(&mut self, element: &BytesStart<'_>) -> Result<(), Fault> {
        self.depth += 1;
        let Self { entities, namespaces, tag, .. } = self;
        tag.text.clear();
        tag.attributes.clear();
        let mut plain = smallvec::SmallVec::<[_; 4]>::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            let key = utf8(attribute.key.0)?;
            match key.strip_prefix("xmlns").filter(|rest| rest.is_empty() || rest.starts_with(':'))
            {
                None => plain.push((key, attribute.value)),
                Some(rest) => {
                    let (prefix, mut namespace) = (rest.trim_start_matches(':'), String::new());
                    entities.expand(utf8(&attribute.value)?.trim(), false, &mut namespace)?;
                    let old = namespaces.bound.insert(prefix.into(), namespace);
                    namespaces.undo.push((self.depth, prefix.into(), old));
                }
            }
        }
        tag.name = namespaces.resolve(utf8(element.name().0)?, true, &mut tag.text)?;
        for (index, (key, value)) in plain.iter().enumerate() {
            // Looking at the first few keeps this linear, and no ontology has more.
            if plain[..index.min(16)].iter().any(|(earlier, _)| earlier == key) {
                return Err(malformed(format_args!("the attribute `{key}` stands twice")));
            }
            let [start, local, end] = namespaces.resolve(key, false, &mut tag.text)?;
            entities.expand(utf8(value)?, false, &mut tag.text)?;
            tag.attributes.push([start, local, end, tag.text.len()]);
        }
        Ok(())
    }
}

/// Where the root element starts, unless `text` ends before it.
pub fn root_start(text: &str) -> Option<usize> {
    Entities::new(0).read_prolog(text)
}

/// A document that is being read, from its root element's start to its end.
pub struct Xml<'t, 'a> {
    reader: quick_xml::Reader<Feed<'t, 'a>>,
    buffer: Vec<u8>,
    state: State,
    max_expansion: u64,
    /// The latest event was the start of an empty element.
    owes_end: bool,
    has_root: bool,
}

impl<'t, 'a> Xml<'t, 'a> {
    pub fn open(text: &'t mut Text<'a>, max_expansion: u64) -> Result<Self> {
        let mut entities = Entities::new(max_expansion);
        let at = loop {
            match entities.read_prolog(text.block()) {
                Some(root) => break root,
                None if !text.is_last() => {
                    text.check_length(text.block().len())?;
                    text.advance(0)?;
                }
                None => {
                    return Err(text
                        .origin
                        .syntax(None, "the file has no XML element; is it cut off?"));
                }
            }
        };
        let (namespaces, tag) = Default::default();
        Ok(Self {
            reader: quick_xml::Reader::from_reader(Feed { text, at, untagged: 0, error: None }),
            buffer: Vec::new(),
            state: State { entities, namespaces, depth: 0, tag, text: String::new() },
            max_expansion,
            owes_end: false,
            has_root: false,
        })
    }

    /// The next event, or `None` at the end of a complete document. Text of nothing but white
    /// space is left out unless `wants_space`.
    pub fn next(&mut self, wants_space: bool) -> Result<Option<Event>> {
        self.step(wants_space).map_err(|fault| match (self.reader.get_mut().error.take(), fault) {
            (Some(error), _) => error,
            (None, Fault::Invalid(message)) => self.locate(Error::Invalid(message)),
            (None, Fault::TooLarge) => {
                let limit = InputLimit::EntityExpansion;
                self.source().origin.limit(Some(self.line()), limit, self.max_expansion)
            }
        })
    }

    fn step(&mut self, wants_space: bool) -> Result<Option<Event>, Fault> {
        const CUT_OFF: &str = "the file ends before the ontology does; is it cut off?";
        let state = &mut self.state;
        while !std::mem::take(&mut self.owes_end) {
            self.buffer.clear();
            state.text.clear();
            let event = match self.reader.read_event_into(&mut self.buffer) {
                Ok(event) => event,
                // quick-xml's syntax errors are all about markup that is never closed.
                Err(quick_xml::Error::Syntax(error)) => {
                    return Err(Fault::Invalid(format!("{CUT_OFF} ({error})")));
                }
                Err(error) => return Err(malformed(error)),
            };
            match &event {
                Raw::Text(text)
                    if text.trim_ascii().is_empty() && (!wants_space || state.depth == 0) =>
                {
                    continue;
                }

                Raw::Start(_) | Raw::Empty(_) | Raw::Text(_) | Raw::CData(_)
                    if self.has_root && state.depth == 0 =>
                {
                    return Err(malformed("there is more after the end of the root element"));
                }
                Raw::Start(element) | Raw::Empty(element) => {
                    state.start(element)?;
                    self.reader.get_mut().untagged = 0;
                    (self.has_root, self.owes_end) = (true, matches!(event, Raw::Empty(_)));
                    return Ok(Some(Event::Start));
                }
                Raw::End(_) => break,
                Raw::Text(text) => state.entities.expand(utf8(text)?, true, &mut state.text)?,
                Raw::CData(text) => state.text.push_str(utf8(text)?),
                Raw::Eof if state.depth > 0 || !self.has_root => {
                    return Err(Fault::Invalid(CUT_OFF.into()));
                }
                Raw::Eof => return Ok(None),
                Raw::Comment(_) | Raw::Decl(_) | Raw::PI(_) | Raw::DocType(_) => continue,
            }
            return Ok(Some(Event::Text));
        }
        state.depth -= 1;
        state.namespaces.leave(state.depth);
        Ok(Some(Event::End))
    }

    /// The tag of the latest `Start`.
    pub fn tag(&self) -> &Tag {
        &self.state.tag
    }

    /// The content of the latest `Text`.
    pub fn text(&self) -> &str {
        &self.state.text
    }

    /// The number of open elements.
    pub fn depth(&self) -> usize {
        self.state.depth
    }

    /// The prefixes that the open elements declare, in their order.
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let Namespaces { bound, undo } = &self.state.namespaces;
        undo.iter().map(|(_, prefix, _)| (&**prefix, bound[prefix].as_str()))
    }

    pub fn source(&self) -> &Text<'a> {
        self.reader.get_ref().text
    }

    /// The line in which the latest event ends.
    pub fn line(&self) -> u64 {
        self.source().line_at(self.reader.get_ref().at)
    }

    /// Gives an error the place of the latest event.
    pub fn locate(&self, error: Error) -> Error {
        self.source().origin.locate(Some(self.line()), error)
    }

    /// Accounts for an external entity, which could have held any axiom.
    pub fn finish(&self, sink: &mut Sink) -> Result<()> {
        let Some(name) = &self.state.entities.external_used else { return Ok(()) };
        sink.unparsed(
            &self.source().origin,
            None,
            &format!("the external entity &{name}; which is never opened"),
        )
    }
}
