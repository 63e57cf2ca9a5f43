//! The reasoner through its Rust API, mostly against the naive oracle.

#[path = "../oracle/mod.rs"]
mod oracle;

mod agreement;
mod bridge;
mod delegation;
#[cfg(feature = "owl")]
mod display;
mod edit_walks;
mod explanations;
mod exports;
#[cfg(feature = "owl")]
mod locality;
mod oracle_itself;
mod questions;
mod rewrites;
mod scale;
