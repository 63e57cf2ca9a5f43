//! What the editor of an ontology asks: is this edit sound, what did it change, and what is to blame?

mod diagnosis;
mod diff;
mod earlier;
mod flaws;
mod redundancy;
mod relations;
mod repair;
mod survey;
mod told;

pub use diagnosis::{Diagnosis, RootCause, Suspect};
pub use diff::{Change, ChangeKind, Diff};
pub use flaws::Flaw;
pub use relations::RelationGraph;
