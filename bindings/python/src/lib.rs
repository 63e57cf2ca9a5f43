//! `fl0._native`, on which the typed Python classes in `../fl0` are built.
//!
//! The command's sources are compiled in. So one library serves as both module and command, and
//! both draw and write results alike.

mod api;

#[path = "../../../src/bin/fl0/args.rs"]
mod args;
#[path = "../../../src/bin/fl0/commands/mod.rs"]
mod commands;
#[path = "../../../src/bin/fl0/failure.rs"]
mod failure;
#[path = "../../../src/bin/fl0/output.rs"]
mod output;
#[path = "../../../src/bin/fl0/progress.rs"]
mod progress;
#[path = "../../../src/bin/fl0/render/mod.rs"]
mod render;
#[path = "../../../src/bin/fl0/run.rs"]
mod run;
#[path = "../../../src/bin/fl0/session.rs"]
mod session;

#[pyo3::pymodule]
mod _native {
    use clap::Parser;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::api::{
        axioms::{add, axioms, entails, extract, fragment, remove, skipped, split},
        classes::{classes, is_consistent, is_satisfiable, label, subsumers, subsumes_each},
        doubts::{doubt, entailment_doubt, open_classes},
        load::{load_bytes, load_path},
        relations::{find, individuals, values},
        taxonomy::{classify, inferred, outline, pairs, related},
        why::{counter_example, draw, example, explain, justify, model},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, which ends the process.
    #[pyfunction]
    fn command(arguments: Vec<std::ffi::OsString>) {
        let start = std::time::Instant::now();
        let crate::args::Cli { command, common } = crate::args::Cli::parse_from(arguments);
        let run = crate::run::Run::start(start, &common);
        run.end(crate::commands::execute(&command, &common, run))
    }
}
