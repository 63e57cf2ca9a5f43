//! The `fl0` command.

mod args;
mod commands;
mod failure;
mod output;
mod progress;
mod render;
mod run;
mod session;

use clap::Parser;

fn main() {
    let start = std::time::Instant::now();
    let args::Cli { command, common } = args::Cli::parse();
    let run = run::Run::start(start, &common);
    run.end(commands::execute(&command, &common, run))
}
