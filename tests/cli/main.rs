//! The `fl0` command, and the query parser and the writer behind it.

mod commands;
mod curation;
mod facts;
mod field;
mod formats;
mod incomplete;
mod limits;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod output;
mod query_parser;
mod services;
mod shared;
mod suites;
mod support;
mod writer;
