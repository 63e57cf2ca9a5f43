//! Reading and writing OWL documents.

mod query;
mod read;
mod syntax;
mod write;

pub use query::QueryParser;
pub use read::{Document, Loader};
pub use syntax::Syntax;
pub use write::{to_functional, write_axioms, write_ontology};
