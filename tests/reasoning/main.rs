//! The reasoner through its Rust API, mostly against the naive oracle.

#[path = "../oracle/mod.rs"]
mod oracle;

mod agreement;
mod bridge;
mod edit_walks;
mod exports;
mod oracle_itself;
mod questions;
