//! The way through horned-owl.
//!
//! horned-owl recurses, reads a document in one piece and expects it to be tidy. So a mender walks
//! the document and hands over one small, tidy axiom at a time, with a placeholder for each name.
//! An expression that is nested deeply goes over in slices, each of which the next one names.

use horned_owl::error::HornedError;
use horned_owl::io::{ParserConfiguration, omn};
use horned_owl::model::{Build, Component, RcStr};
use horned_owl::ontology::set::SetOntology;

use super::bridge::Bridge;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::with_stack;
use crate::{Error, Result, Term};

/// The most levels that horned-owl gets to see at once.
pub const SLICE_HEIGHT: usize = 24;
/// Over ten times what an unoptimised build needs for one slice.
const STACK_SIZE: usize = 16 << 20;
pub const PLACEHOLDER: &str = "fl0:";

/// What a placeholder stands for.
pub enum Spelled {
    Iri(String),
    /// The inverse of the role with this IRI, which horned-owl does not take everywhere.
    Inverse(String),
    /// A term that is built already. A slice has none until it has been read.
    Term(Option<Term>),
}

/// The number of a [`Spelled`]. It shows as an IRI.
#[derive(Debug, Clone, Copy)]
pub struct Placeholder(pub usize);

impl std::fmt::Display for Placeholder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{PLACEHOLDER}{}", self.0)
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Purpose {
    Axiom,
    /// horned-owl refuses some valid rules, so one that it refuses is skipped and not an error.
    Rule,
    Slice(Placeholder),
}

/// One small document for horned-owl.
pub struct Item {
    pub text: String,
    pub purpose: Purpose,
    pub line: u64,
    /// What an error calls it.
    pub title: String,
}

fn parse(item: &str, build: &Build<RcStr>) -> Result<Vec<Component<RcStr>>, HornedError> {
    let (ontology, _): (SetOntology<RcStr>, _) =
        omn::reader::read(item.as_bytes(), ParserConfiguration::new(build))?;
    let mut components: Vec<_> =
        ontology.into_iter().map(|annotated| annotated.component).collect();
    // Ids must not depend on the order of a hash table.
    components.sort_unstable();
    Ok(components)
}

/// Items that are waiting for horned-owl.
#[derive(Default)]
pub struct Batch {
    names: Vec<Spelled>,
    pub items: Vec<Item>,
}

impl Batch {
    pub fn name(&mut self, name: Spelled) -> Placeholder {
        self.names.push(name);
        Placeholder(self.names.len() - 1)
    }

    pub fn is_full(&self) -> bool {
        self.names.len() > 4096
    }

    /// Reads the items and forgets all placeholders.
    pub fn flush(&mut self, text: &Text<'_>, sink: &mut Sink) -> Result<()> {
        let (origin, limits) = (&text.origin, text.monitor.limits);
        let (mut names, items) = (std::mem::take(&mut self.names), std::mem::take(&mut self.items));
        let work = || {
            let build = Build::new_rc();
            for item in items {
                limits.check()?;
                sink.at_line(item.line);
                let mut bridge = Bridge { sink: &mut *sink, names: &mut names };
                let result = match (parse(&item.text, &build), item.purpose) {
                    (Ok(parts), Purpose::Slice(slot)) => {
                        parts.iter().try_for_each(|part| bridge.slice(slot, part))
                    }
                    (Ok(parts), _) => parts.iter().try_for_each(|part| bridge.add(part)),
                    (Err(error), _) => {
                        Err(Error::Invalid(format!("{} is malformed{}", item.title, cause(&error))))
                    }
                };
                match (result, item.purpose) {
                    (Err(Error::Invalid(_)), Purpose::Rule) => {
                        sink.unparsed(
                            origin,
                            Some(item.line),
                            &format!("{} in line {}", item.title, item.line),
                        )?;
                    }
                    (result, _) => result.map_err(|error| origin.locate(Some(item.line), error))?,
                }
            }
            Ok(())
        };
        with_stack(STACK_SIZE, origin, work)?;
        sink.check(text.monitor, 0)
    }
}

/// horned-owl's reason, unless it speaks of its grammar or of text that the user never wrote.
fn cause(error: &HornedError) -> String {
    match error {
        HornedError::ValidityError(message, _) if !message.contains(PLACEHOLDER) => {
            format!(": {message:.120}")
        }
        _ => String::new(),
    }
}
