//! Reading and writing OWL documents.

mod read;
mod syntax;

pub use read::{Document, Loader};
pub use syntax::Syntax;
