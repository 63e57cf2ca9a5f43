//! Reading and writing OWL documents.

mod expression;
pub mod horned;
mod query;
mod read;
mod syntax;
mod write;

pub use query::QueryParser;
pub use read::{Document, INCOMPLETE, Loader};
pub use syntax::{Format, Syntax};
pub use write::{to_functional, write_axioms, write_ontology};
