//! A reasoner for the description logics FL0 and FL⊥.

mod control;
mod error;
#[cfg(feature = "owl")]
pub mod owl;
mod tbox;

pub use control::{Cancel, Control, Progress, Stage};
pub use error::{Error, InputLimit, Result};
pub use tbox::{Axiom, Class, Concept, Kind, Ontology, Role, Term};
