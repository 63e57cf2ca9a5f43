//! From bytes to an [`Ontology`](crate::Ontology). Each part uses only those listed before it.
//!
//! 1. Words and names: `vocabulary`, `obo_ids`, `file_names`, `iri`, `origin`, and the small scanners.
//! 2. `signs`, `unpack`, `text` and `detect` turn bytes into lines of a known syntax.
//! 3. That syntax's reader hands names and axioms to the `sink`.
//! 4. `document` reads one file, `imports` finds the next, and `loader` takes the steps in order.

mod catalog;
mod conflict;
mod detect;
mod document;
mod file_names;
mod functional;
pub(super) mod horned;
mod imports;
mod iri;
mod json;
mod lexing;
mod loader;
mod manchester;
mod mend;
mod mistakes;
mod obo;
mod obo_ids;
mod origin;
mod owlxml;
mod prefixes;
mod prolog;
mod rdf;
mod signs;
mod sink;
mod text;
mod unpack;
mod vocabulary;
mod xml;

pub use loader::{Document, Loader};
pub(super) use obo_ids::{Ids as OboIds, OBO};
pub use vocabulary::INCOMPLETE;
pub(super) use vocabulary::{LABELS, STRING, bound_datatype, builtin_datatypes, facet, number};
