//! The engine: it builds least functional models, many at a time.
//!
//! A [`Program`] is a TBox in normal form. A [`Forest`] holds the models, as one set of nodes for
//! each name. [`Forest::solve`] alternates the rules with the blocking pass until a [`Goal`] is met.
//! For OWL 2, [`Findings`] grows the forest and then searches for the proofs that it lacks.

mod blocking;
mod bounds;
mod forest;
mod program;
mod rules;
mod settings;
mod store;
mod threads;

pub(crate) use bounds::findings::{Findings, Inquiry};
pub(crate) use bounds::summaries::Goal;
pub(crate) use bounds::unravel::{Piece, Request, unravel};
pub(crate) use forest::node::{Site, Tree};
pub(crate) use forest::node_set::NodeSet;
pub(crate) use forest::{Forest, Work};
pub(crate) use program::Program;
pub(crate) use program::query::{Descent, Query, satisfies};
pub(crate) use settings::Settings;
pub(crate) use threads::for_each;
