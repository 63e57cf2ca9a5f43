//! XML events with namespaces and entities resolved, for RDF/XML, OWL/XML and catalogs.

mod canonical;
mod entities;
mod tag;

use memchr::{memchr, memmem};

use self::canonical::Canonical;
use self::entities::{Entities, Fault, Place};
pub use self::tag::Tag;
use self::tag::{Namespaces, NoTag, Raw};
use super::conflict;
use super::prolog::root_start;
use super::sink::Sink;
use super::text::{Text, count_lines};
use crate::{Error, InputLimit, Result};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Event {
    /// An element starts; see [`Xml::tag`]. An empty element also has an `End`.
    Start,
    End,
    /// Some of an element's text; see [`Xml::text`].
    Text,
}

const CUT_OFF: &str = "the file ends before the ontology does; is it cut off?";

fn malformed<T>(why: impl std::fmt::Display) -> Result<T, Fault> {
    Err(Fault::Invalid(format!("the XML is malformed: {why}")))
}

/// Whether text between elements is a slip of the hand, and no tag that has lost its `<` nor an
/// entity that could hold anything.
pub fn is_stray(text: &str) -> bool {
    let text = text.replace("&nbsp;", "");
    !text.contains("=\"") && !text.contains("='") && entities::next_reference(&text).is_none()
}

/// Whether a tag's name shows that it is meant as logic.
fn is_logic(name: &str) -> bool {
    ["rdf:", "rdfs:", "owl:"].iter().any(|prefix| name.starts_with(prefix))
}

/// What a piece of the text turned out to be.
enum Piece {
    Event(Event),
    Nothing,
    /// Text with its entities replaced, to be read in its place.
    Markup(String),
    Unfinished,
}

/// What the markup so far has left behind.
struct State {
    entities: Entities,
    namespaces: Namespaces,
    /// The names of the open elements, one after the other, and where each starts.
    names: String,
    starts: Vec<usize>,
    tag: Tag,
    text: String,
    /// The number of elements that have ended without an event so far.
    owed_ends: usize,
    has_root: bool,
    /// The depth of the element whose content is being read as prose.
    prose: Option<usize>,
    /// A fault in a literal, which has been mended.
    mended: Option<&'static str>,
}

impl State {
    /// Reads what `rest` starts with, and tells its length.
    #[inline]
    fn piece(
        &mut self,
        rest: &str,
        in_literal: bool,
        in_entity: bool,
    ) -> Result<(usize, Piece), Fault> {
        let bytes = rest.as_bytes();
        let is_outside = self.has_root && self.starts.is_empty();
        if (!in_literal || is_outside) && bytes[0] <= b' ' {
            let length = bytes.iter().position(|&byte| byte > b' ').unwrap_or(bytes.len());
            return Ok((length, Piece::Nothing));
        }
        let skip_to = |end: &str| match memmem::find(&bytes[2..], end.as_bytes()) {
            Some(at) => (2 + at + end.len(), Piece::Nothing),
            None => (0, Piece::Unfinished),
        };
        match bytes {
            [b'<', b'/', ..] => self.end_tag(rest),
            [b'<', b'?', ..] => Ok(skip_to("?>")),
            [b'<', b'!', b'-', b'-', ..] => Ok(skip_to("-->")),
            _ if is_outside => malformed("there is more after the end of the root element"),
            [b'<', b'!', b'[', ..] => Ok(match skip_to("]]>") {
                (length, Piece::Nothing) => {
                    let inside = &rest[..length - 3];
                    self.text.push_str(inside.strip_prefix("<![CDATA[").unwrap_or(inside));
                    (length, Piece::Event(Event::Text))
                }
                unfinished => unfinished,
            }),
            [b'<', b'!', ..] => Ok(skip_to(">")),
            [b'<', ..] => self.start_tag(rest, in_literal),
            _ => {
                let text = &rest[..memchr(b'<', bytes).unwrap_or(bytes.len())];
                if self.entities.has_markup && !in_entity && text.contains('&') {
                    let mut markup = String::new();
                    self.entities.expand(text, Place::Markup, &mut markup)?;
                    return Ok((text.len(), Piece::Markup(markup)));
                }
                self.entities.expand(text, Place::Prose, &mut self.text)?;
                Ok((text.len(), Piece::Event(Event::Text)))
            }
        }
    }

    #[inline]
    fn start_tag(&mut self, rest: &str, in_literal: bool) -> Result<(usize, Piece), Fault> {
        let raw = match Raw::scan(rest) {
            Ok(raw) => raw,
            Err(NoTag::Unfinished) => return Ok((0, Piece::Unfinished)),
            Err(NoTag::Malformed) if in_literal && !is_logic(&rest[1..]) => {
                self.mended = Some("a `<` starts no tag");
                self.text.push('<');
                return Ok((1, Piece::Event(Event::Text)));
            }
            Err(NoTag::Malformed) => {
                let line = rest.lines().next().unwrap_or_default();
                return malformed(format_args!("`{line:.60}` is no tag"));
            }
        };
        self.starts.push(self.names.len());
        self.names.push_str(raw.name);
        self.tag.fill(&raw, self.starts.len(), &mut self.namespaces, &mut self.entities)?;
        (self.has_root, self.owed_ends) = (true, raw.is_empty.into());
        Ok((raw.length, Piece::Event(Event::Start)))
    }

    #[inline]
    fn end_tag(&mut self, rest: &str) -> Result<(usize, Piece), Fault> {
        let open = self.starts.last().map_or("", |&start| &self.names[start..]);
        let after = rest[2..].strip_prefix(open).filter(|_| !open.is_empty());
        if after.is_some_and(|after| after.starts_with('>')) {
            self.owed_ends = 1;
            return Ok((open.len() + 3, Piece::Nothing));
        }
        let Some(end) = memchr(b'>', rest.as_bytes()) else { return Ok((0, Piece::Unfinished)) };
        let name = rest[2..end].trim_ascii_end();
        // How many elements are open inside the one that ends. Prose is not nested deeply.
        let mut until = self.names.len();
        let inner =
            self.starts.iter().rev().take(256).position(|&start| {
                self.names[start..std::mem::replace(&mut until, start)] == *name
            });
        match (inner, self.prose.map(|depth| self.starts.len() - depth)) {
            (Some(0), _) if !open.is_empty() => self.owed_ends = 1,
            (Some(inner), Some(in_prose)) if inner <= in_prose && !is_logic(open) => {
                (self.owed_ends, self.mended) = (inner + 1, Some("an element is never closed"));
            }
            (None, _) if self.prose.is_some() && !is_logic(name) && !name.contains('<') => {
                self.mended = Some("an end tag has no start tag");
            }
            _ if open.is_empty() => return malformed("there is more after the root element"),
            _ => return malformed(format_args!("expected `</{open:.60}>`, not `</{name:.60}>`")),
        }
        Ok((end + 1, Piece::Nothing))
    }
}

/// A document that is being read, from its root element's start to its end.
pub struct Xml<'t, 'a> {
    source: &'t mut Text<'a>,
    at: usize,
    /// Text that has had its entities replaced and comes before the rest, and how much of it is read.
    markup: (String, usize),
    /// The bytes of the blocks that have been passed since the latest start tag.
    untagged: usize,
    state: State,
    max_expansion: u64,
}

impl<'t, 'a> Xml<'t, 'a> {
    pub fn open(source: &'t mut Text<'a>, max_expansion: u64) -> Result<Self> {
        let at = loop {
            match root_start(source.block()) {
                Some(root) => break root,
                None if !source.is_last() => {
                    source.check_length(source.block().len())?;
                    source.advance(0)?;
                }
                None => {
                    let message = "the file has no XML element; is it cut off?";
                    return Err(source.origin.syntax(None, message));
                }
            }
        };
        let mut entities = Entities::new(max_expansion);
        let declared = entities.declare(&source.block()[..at]);
        let (namespaces, names, starts, tag, text, markup) = Default::default();
        let (owed_ends, has_root, prose, mended) = Default::default();
        let state = State {
            entities,
            namespaces,
            names,
            starts,
            tag,
            text,
            owed_ends,
            has_root,
            prose,
            mended,
        };
        let xml = Self { source, at, markup, untagged: 0, state, max_expansion };
        declared.map_err(|fault| xml.error(fault))?;
        Ok(xml)
    }

    /// The next event, or `None` at the end of a complete document. White space before a text or a
    /// tag is left out unless it is `in_literal`.
    #[inline]
    pub fn next(&mut self, in_literal: bool) -> Result<Option<Event>> {
        self.state.text.clear();
        while self.state.owed_ends == 0 {
            let in_entity = self.markup.1 < self.markup.0.len();
            let (text, at) = match &mut self.markup {
                (markup, at) if in_entity => (markup.as_str(), at),
                _ => (self.source.block(), &mut self.at),
            };
            let (length, piece) = match &text[*at..] {
                "" => (0, Piece::Unfinished),
                rest => match self.state.piece(rest, in_literal, in_entity) {
                    Ok(found) => found,
                    Err(fault) => return Err(self.error(fault)),
                },
            };
            *at += length;
            match piece {
                Piece::Event(event) => {
                    if event == Event::Start {
                        self.untagged = 0;
                    }
                    return Ok(Some(event));
                }
                Piece::Nothing => {}
                Piece::Markup(markup) => self.markup = (markup, 0),
                Piece::Unfinished if in_entity => {
                    return Err(self.locate(Error::Invalid("an entity holds half a tag".into())));
                }
                Piece::Unfinished if self.read_on()? => {}
                Piece::Unfinished => return Ok(None),
            }
        }
        let state = &mut self.state;
        state.owed_ends -= 1;
        state.names.truncate(state.starts.pop().unwrap_or(0));
        state.namespaces.leave(state.starts.len());
        Ok(Some(Event::End))
    }

    /// Gets more text, or tells that the document is complete.
    #[cold]
    fn read_on(&mut self) -> Result<bool> {
        let unread = self.source.block().len() - self.at;
        if !self.source.is_last() {
            self.source.check_length(self.untagged + unread)?;
            self.untagged += self.at;
            return self.source.advance(std::mem::take(&mut self.at)).map(|()| true);
        } else if unread > 0 || self.depth() > 0 || !self.state.has_root {
            return Err(self.locate(Error::Invalid(CUT_OFF.into())));
        }
        Ok(false)
    }

    fn error(&self, fault: Fault) -> Error {
        match fault {
            Fault::Invalid(why) | Fault::Undeclared(why) => self.locate(Error::Invalid(why)),
            Fault::TooLarge => {
                let limit = InputLimit::EntityExpansion;
                self.source.origin.limit(Some(self.line()), limit, self.max_expansion)
            }
        }
    }

    /// Reads to the end of the open element at `depth`, and appends its text: as canonical XML if
    /// it `keeps_tags`. The tags inside need not match, as they often do not in HTML.
    pub fn prose(
        &mut self,
        depth: usize,
        max_depth: u32,
        keeps_tags: bool,
        out: &mut String,
    ) -> Result<()> {
        self.state.prose = Some(depth);
        let mut canonical = keeps_tags.then(Canonical::default);
        while let Some(event) = self.next(true)?.filter(|_| self.depth() >= depth) {
            if event == Event::Start && self.depth() > depth + max_depth as usize + 16 {
                return Err(self.locate(Error::TooDeep(max_depth)));
            } else if event == Event::Start && self.tag().faults().next().is_some() {
                self.state.mended = Some("a tag is malformed");
            }
            let State { names, starts, tag, text, .. } = &self.state;
            match (event, &mut canonical) {
                (Event::Text, None) => out.push_str(text),
                (Event::Text, Some(_)) => canonical::text(text, out),
                (Event::Start, Some(open)) => {
                    open.start(&names[starts[starts.len() - 1]..], tag, out)
                }
                (Event::End, Some(open)) => open.end(out),
                _ => {}
            }
            self.source.check_length(out.len())?;
        }
        self.state.prose = None;
        Ok(())
    }

    /// The fault that was mended in a literal since this was last asked.
    #[inline]
    pub fn take_mended(&mut self) -> Option<&'static str> {
        self.state.mended.take()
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
        self.state.starts.len()
    }

    /// The prefixes that the open elements declare, in their order.
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.state.namespaces.iter()
    }

    pub fn source(&self) -> &Text<'a> {
        self.source
    }

    /// The line in which the latest event ends.
    pub fn line(&self) -> u64 {
        self.source.line_at(self.at)
    }

    /// Gives an error the place of the latest event.
    pub fn locate(&self, error: Error) -> Error {
        self.source.origin.locate(Some(self.line()), error)
    }

    /// Accounts for the latest `Text`, which stands between elements.
    pub fn stray_text(&self, text: &str, sink: &mut Sink) -> Result<()> {
        if conflict::is_marker(text.trim_start()) {
            let line = self.line().saturating_sub(count_lines(text.trim_start().as_bytes()));
            return Err(self.source.origin.syntax(Some(line), conflict::MESSAGE));
        }
        let (origin, line, text) = (&self.source.origin, Some(self.line()), text.trim());
        if !is_stray(text) {
            return sink.unparsed(origin, line, text);
        } else if !text.is_empty() {
            let shown = format!("{text:.40}");
            sink.harmless(origin, line, &format!("the text {shown:?} stands between elements"));
        }
        Ok(())
    }

    /// Accounts for an external entity, which could have held any axiom.
    pub fn finish(&self, sink: &mut Sink) -> Result<()> {
        let Some(name) = &self.state.entities.external_used else { return Ok(()) };
        let what = format!("the external entity &{name}; which is never opened");
        sink.unparsed(&self.source.origin, None, &what)
    }
}
