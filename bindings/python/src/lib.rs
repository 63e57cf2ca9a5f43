//! `fl0._native`, on which the typed Python classes in `../fl0` are built.
//!
//! It links `fl0::cli`. So one library serves as both module and command, and
//! both draw and write results alike.

mod api;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::api::{
        axioms::{
            add, axioms, entails, extract, fragment, place, remove, set_aside, skipped, split,
            unused_axioms,
        },
        classes::{
            classes, is_consistent, is_satisfiable, label, statistics, subsumers, subsumes_each,
        },
        curation::{diagnose, diff, flaws, relation_graph},
        doubts::{doubt, entailment_doubt, open_classes},
        facts::{facts, next_facts},
        fork::{after_fork_in_child, after_fork_in_parent, before_fork},
        load::{load_bytes, load_path},
        relations::{find, individuals, values},
        taxonomy::{classify, inferred, outline, pairs, related, restore, save},
        why::{counter_example, draw, example, explain, justify, model},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, which ends the process.
    #[pyfunction]
    fn command(arguments: Vec<std::ffi::OsString>) {
        fl0::cli::main(arguments)
    }
}
