//! From bytes to an [`Ontology`].
//!
//! [`text`] unpacks and decodes, [`detect`] names the syntax, and that syntax's reader hands names
//! and axioms to a [`sink::Sink`].

mod detect;
mod functional;
mod horned;
mod imports;
mod iri;
mod loader;
mod obo;
mod prefixes;
mod rdf;
mod sink;
mod text;
mod vocabulary;
mod xml;

pub use loader::Loader;

use std::borrow::Cow;

use super::Syntax;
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
    /// The syntax of the document.
    pub syntax: Syntax,
}

/// A fault that gets its file and line from the reader's loop.
fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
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
