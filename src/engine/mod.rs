//! The engine: it builds least functional models, many at a time.
//!
//! A [`Program`] is a TBox in normal form. A [`Forest`] holds the models, as one set of nodes for
//! each name. [`Forest::solve`] alternates the rules with the blocking pass until a [`Goal`] is met.

mod agenda;
mod bounds;
mod forest;
mod gain;
mod graft;
mod in_place;
mod lists;
mod node;
mod node_set;
mod offers;
mod parallel;
mod parking;
mod program;
mod pushed;
mod query;
mod ranking;
mod rows;
mod rules;
mod seeds;
mod settings;
mod shard;
mod store;

pub(crate) use bounds::Goal;
pub(crate) use forest::{Forest, Work};
pub(crate) use node::{Node, Tree};
pub(crate) use node_set::NodeSet;
pub(crate) use parallel::for_each;
pub(crate) use program::Program;
pub(crate) use query::{Query, Step, satisfies};
pub(crate) use rows::Rows;
pub(crate) use settings::Settings;
