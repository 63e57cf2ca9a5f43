//! From bytes to an [`Ontology`].
//!
//! [`text`] unpacks and decodes, [`detect`] names the syntax, and that syntax's reader hands names
//! and axioms to a [`sink::Sink`].

mod catalog;
mod conflict;
mod detect;
mod functional;
mod imports;
mod iri;
mod json;
mod lexing;
mod loader;
mod manchester;
mod mend;
mod obo;
mod obo_ids;
mod owlxml;
mod prefixes;
mod rdf;
mod sink;
mod text;
mod unpack;
mod vocabulary;
mod xml;

pub use loader::Loader;
pub(super) use obo_ids::{Ids as OboIds, OBO};
pub use vocabulary::INCOMPLETE;
pub(super) use vocabulary::{LABELS, STRING, bound_datatype, builtin_datatypes, facet, number};

use std::borrow::Cow;

use super::{Format, Syntax};
use crate::{Error, Ontology, Result};

/// An ontology as it was read, together with its imports.
#[derive(Debug)]
#[non_exhaustive]
pub struct Document {
    /// The logical axioms, declarations and labels of the document and of all that it imports.
    pub ontology: Ontology,
    /// The ontology's IRI, if the document gives one.
    pub iri: Option<String>,
    /// The document's prefixes, without the colon, and the IRIs that they stand for.
    pub prefixes: Vec<(String, String)>,
    /// What the user should hear of, such as a missing import. Each names its file.
    pub warnings: Vec<String>,
    /// The syntax of the document, or the nearest to its format.
    pub syntax: Syntax,
    /// The format of the document.
    pub format: Format,
}

/// A fault that gets its file and line from the reader's loop.
fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

/// Does work that recurses on a thread of our own, since the caller's stack may be small.
fn with_stack<T: Send>(
    bytes: usize,
    origin: &text::Origin,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().name("fl0-read".into()).stack_size(bytes);
        let worker = builder.spawn_scoped(scope, work).map_err(|error| origin.io(&error))?;
        worker.join().unwrap_or_else(|_| Err(origin.syntax(None, "the parser failed on this file")))
    })
}

/// The text of a string in functional or Manchester syntax. Only `\"` and `\\` are escapes.
fn unescape(escaped: &str) -> Cow<'_, str> {
    if !escaped.contains('\\') {
        return escaped.into();
    }
    let mut text = String::with_capacity(escaped.len());
    let mut chars = escaped.chars().peekable();
    while let Some(c) = chars.next() {
        let quoted = chars.next_if(|next| c == '\\' && matches!(next, '"' | '\\'));
        text.push(quoted.unwrap_or(c));
    }
    text.into()
}
