//! The C API as seen from Rust. `installed.sh` tests it as seen from C and C++.

#![allow(unsafe_code)]

#[path = "../oracle/mod.rs"]
mod oracle;

mod header;
mod host;
mod sequences;
