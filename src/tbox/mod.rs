//! Names, concepts and axioms, and the way from them to the normal form.

mod arena;
mod blame;
mod cause;
mod compact;
mod display;
mod export;
mod flip;
mod fragment;
mod ids;
mod kind;
mod labels;
#[cfg(feature = "owl")]
mod namespaces;
mod normal;
mod ontology;
mod places;
#[cfg(feature = "owl")]
mod retired;
mod roles;
mod shape;
mod translate;
mod values;

pub use cause::{Cause, Doubt};
pub use fragment::Fragment;
pub(crate) use ids::TermMap;
pub use ids::{Axiom, Class, Concept, Role, Term};
pub use kind::Kind;
#[cfg(feature = "owl")]
pub(crate) use kind::Slot;
pub(crate) use kind::Sort;
#[cfg(feature = "owl")]
pub(crate) use labels::{Label, Source};
#[cfg(feature = "owl")]
pub(crate) use namespaces::around_local_name;
pub(crate) use normal::{
    Atom, Clause, Letter, Limit, Meanings, Name, Normalizer, Origin, Range, Rule, Rules, Witness,
};
pub use ontology::Ontology;
pub use places::Place;
#[cfg(feature = "owl")]
pub(crate) use places::Spot;
pub(crate) use roles::{Arrow, Automaton, Roles};
pub(crate) use shape::Shape;
pub(crate) use translate::{Gci, Translator};
pub(crate) use values::{Answer, Datatypes, Operation, Span, Spans, Value, Values};
