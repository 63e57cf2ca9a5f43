//! From bytes to an [`Ontology`].
//!
//! [`text`] unpacks and decodes, [`detect`] names the syntax, and that syntax's reader hands names
//! and axioms to a [`sink::Sink`].

mod detect;
mod functional;
mod loader;
mod sink;
mod text;
mod vocabulary;

pub use loader::Loader;

use super::Syntax;
use crate::Ontology;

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
