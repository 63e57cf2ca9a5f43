//! Names, concepts and axioms, and the way from them to the normal form.

mod arena;
mod flip;
mod ids;
mod kind;
mod ontology;
mod shape;

pub(crate) use ids::TermMap;
pub use ids::{Axiom, Class, Concept, Role, Term};
pub use kind::Kind;
#[cfg(feature = "owl")]
pub(crate) use kind::Slot;
pub(crate) use kind::Sort;
pub use ontology::Ontology;
pub(crate) use shape::Shape;
