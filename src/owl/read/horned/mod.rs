//! OWL/XML and Manchester syntax, through horned-owl.
//!
//! horned-owl recurses, reads a document in one piece and expects it to be tidy. So a mender walks
//! the document and hands over one small, tidy axiom at a time, with a placeholder for each name.
//! An expression that is nested deeply goes over in slices, each of which the next one names.

mod bridge;
pub mod manchester;
pub mod owlxml;

use std::thread;

use horned_owl::error::HornedError;
use horned_owl::model::{Build, Component, RcStr};

use self::bridge::Bridge;
use super::sink::Sink;
use super::text::Text;
use crate::owl::Syntax;
use crate::{Error, Result, Term};

/// The most levels that horned-owl gets to see at once.
const SLICE_HEIGHT: usize = 24;
/// Over ten times what an unoptimised build needs for one slice.
const STACK_SIZE: usize = 16 << 20;
const PLACEHOLDER: &str = "fl0:";

/// What a placeholder stands for.
enum Name {
    Iri(String),
    /// The inverse of the role with this IRI, which horned-owl does not take everywhere.
    Inverse(String),
    /// A term that is built already. A slice has none until it has been read.
    Term(Option<Term>),
}

/// The number of a [`Name`]. It shows as an IRI.
#[derive(Debug, Clone, Copy)]
struct Placeholder(usize);

impl std::fmt::Display for Placeholder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{PLACEHOLDER}{}", self.0)
    }
}

#[derive(Debug, Clone, Copy)]
enum Purpose {
    Axiom,
    /// horned-owl refuses some valid rules, so one that it refuses is skipped and not an error.
    Rule,
    Slice(Placeholder),
}

/// One small document for horned-owl.
struct Item {
    text: String,
    purpose: Purpose,
    line: u64,
    /// What an error calls it.
    title: String,
}

type Parsed = Result<Vec<Component<RcStr>>, HornedError>;

/// Items that are waiting for horned-owl.
struct Batch {
    syntax: Syntax,
    names: Vec<Name>,
    items: Vec<Item>,
}

impl Batch {
    fn new(syntax: Syntax) -> Self {
        Self { syntax, names: Vec::new(), items: Vec::new() }
    }

    fn name(&mut self, name: Name) -> Placeholder {
        self.names.push(name);
        Placeholder(self.names.len() - 1)
    }

    fn is_full(&self) -> bool {
        self.names.len() > 4096
    }

    /// Reads the items and forgets all placeholders. The work is done on a thread of our own,
    /// since the caller's stack may be small.
    fn flush(&mut self, text: &Text<'_>, sink: &mut Sink) -> Result<()> {
        let (origin, limits, syntax) = (&text.origin, text.monitor.limits, self.syntax);
        let parse = if syntax == Syntax::Manchester { manchester::parse } else { owlxml::parse };
        let (mut names, items) = (std::mem::take(&mut self.names), std::mem::take(&mut self.items));
        let work = || {
            let build = Build::new_rc();
            for item in items {
                limits.check()?;
                let mut bridge = Bridge {
                    sink: &mut *sink,
                    names: &mut names,
                    guesses_kinds: syntax == Syntax::Manchester,
                };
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
        thread::scope(|scope| {
            let builder = thread::Builder::new().name("fl0-read".into()).stack_size(STACK_SIZE);
            let worker = builder.spawn_scoped(scope, work).map_err(|error| origin.io(&error))?;
            worker
                .join()
                .unwrap_or_else(|_| Err(origin.syntax(None, "horned-owl failed on this document")))
        })?;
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
