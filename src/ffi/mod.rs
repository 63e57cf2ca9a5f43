//! The C API. cbindgen turns this folder into `include/fl0.h`, doc comments and all, so those are
//! written for C programmers. The rules that hold for every function are in `cbindgen.toml`.
//!
//! # Safety
//!
//! Every `unsafe` block here rests on one promise of the caller: a pointer is NULL, or it points to
//! as many live values of its type as the header says. Only `pointers` dereferences them.

#![allow(unsafe_code, non_camel_case_types)]

mod boundary;
mod ids;
mod pointers;
pub mod turns;

// The header follows this order, which the blank lines keep from rustfmt.
pub mod codes;
pub mod kinds;
pub mod library;
pub mod reasoner;

pub mod make;

pub mod edit;
pub mod query;
pub mod taxonomy;

pub mod doubt;
pub mod related;

pub mod facts;

pub mod curation;

pub mod containers;
pub mod read;

pub mod control;
pub mod loader;
pub mod model;

pub mod example;
pub mod explain;
pub mod text;
