//! The `fl0` command, and the query parser and the writer behind it.

mod query_parser;
mod writer;
