//! Names, concepts and axioms, and the way from them to the normal form.

mod arena;
mod display;
mod export;
mod flip;
mod fragment;
mod ids;
mod kind;
mod normal;
mod ontology;
mod shape;
mod translate;
#[allow(dead_code)]
mod values;

pub use fragment::Fragment;
pub(crate) use ids::TermMap;
pub use ids::{Axiom, Class, Concept, Role, Term};
pub use kind::Kind;
#[cfg(feature = "owl")]
pub(crate) use kind::Slot;
pub(crate) use kind::Sort;
pub(crate) use normal::{Letter, Name, Normalizer, Origin, Rules};
pub use ontology::Ontology;
pub(crate) use shape::Shape;
pub(crate) use translate::{Gci, Translator};
#[allow(unused_imports)]
pub(crate) use values::{Datatypes, Value, Values};
