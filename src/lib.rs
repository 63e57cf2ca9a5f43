//! A reasoner for the description logics FL0 and FL⊥.

mod control;
mod engine;
mod error;
#[doc(hidden)] // Public only for the tests. Rust programs have no use for it.
pub mod ffi;
#[cfg(feature = "owl")]
pub mod owl;
mod reasoner;
mod tbox;

pub use control::{Cancel, Control, Progress, Stage};
pub use error::{Error, InputLimit, Result};
pub use reasoner::{
    Answer, CounterExample, Justification, Model, ModelNode, Node, Options, Position, Reasoner,
    Split, Statistics, Step, Taxonomy,
};
pub use tbox::{Axiom, Class, Concept, Fragment, Kind, Ontology, Role, Term};
