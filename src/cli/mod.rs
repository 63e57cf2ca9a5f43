//! The `fl0` command. The binary and the Python package both call [`main`], and the package also
//! draws and writes its results with these modules. None of this is public API.

pub mod args;
pub mod commands;
pub mod failure;
pub mod output;
mod progress;
pub mod render;
mod run;
pub mod session;
mod warnings;

use std::ffi::OsString;

use clap::Parser;

/// Runs the command with these arguments, of which the first is its name, and ends the process.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ! {
    let start = std::time::Instant::now();
    let args::Cli { command, common } = args::Cli::parse_from(arguments);
    let run = run::Run::start(start, &common);
    run.end(commands::execute(&command, &common, run))
}
