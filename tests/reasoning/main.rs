//! The reasoner through its Rust API, mostly against the naive oracle.

#[path = "../oracle/mod.rs"]
mod oracle;

mod oracle_itself;
