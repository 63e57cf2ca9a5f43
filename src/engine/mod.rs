//! The engine: it builds least functional models, many at a time.
//!
//! A [`Program`] is a TBox in normal form. A [`Forest`] holds the models, as one set of nodes for
//! each name. [`Forest::solve`] alternates the rules with the blocking pass until a [`Goal`] is met.
//! For OWL 2, [`Findings`] grows the forest and then searches for the proofs that it lacks.

mod audit;
mod blocking;
mod budget;
mod check;
mod forest;
mod nodes;
mod program;
mod proof;
mod rules;
mod search;
mod settings;
mod store;
mod swrl;
mod threads;

pub(crate) use forest::bounds::Goal;
pub(crate) use forest::satisfaction::{Descent, satisfies};
pub(crate) use forest::{Forest, Work};
pub(crate) use nodes::set::NodeSet;
pub(crate) use nodes::site::{Site, Tree};
pub(crate) use program::Program;
pub(crate) use program::query::Query;
pub(crate) use proof::findings::{Findings, Inquiry};
pub(crate) use proof::unravel::{Piece, Request, unravel};
pub(crate) use settings::Settings;
pub(crate) use swrl::Graph;
pub(crate) use threads::for_each;
