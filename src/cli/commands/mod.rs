//! The subcommands. Each finds its whole answer first and then writes it.

mod blame;
mod check;
mod diff;
mod explain;
mod gate;
mod hierarchy;
mod model;
mod queries;
mod query;
pub mod refutation;
mod services;
mod tables;

use std::io::Write;
use std::path::Path;

use crate::{Answer, Kind};
use clap::{CommandFactory, ValueEnum};

use crate::cli::args::{
    Cli, Command, Common, Extract, Facts, FactsFormat, Files, Logic, Realize, RealizeFormat,
};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::Target;
use crate::cli::run::Run;
use crate::cli::session::{Session, is_stdin};

pub fn execute(command: &Command, options: &Common, run: &'static Run) -> Result<Status> {
    if options.with.iter().any(|file| is_stdin(file)) {
        return Err(Failure::usage("--with takes a file, not standard input".into()));
    }
    // A bad output path should fail before the work, not after it.
    let open = |Files { file, output }: &Files| -> Result<Job> {
        let target = target(output.as_deref(), file, None, options)?;
        target.warn_mismatch(&format_name(command, &target), run);
        Ok((Session::load(file, options, run)?, target))
    };
    match command {
        Command::Classify(args) => hierarchy::classify(args, open(&args.files)?),
        Command::Subsumes(args) => {
            let batch = queries::read_batch(args)?;
            queries::subsumes(args, batch, open(&args.files)?)
        }
        Command::Subsumers(args) => queries::subsumers(args, open(&args.files)?),
        Command::Query(args) => query::query(args, open(&args.files)?),
        Command::Realize(args) => services::realize(args, open(&args.files)?),
        Command::Entails(args) => services::entails(args, options, run),
        Command::Check(args) => return check::check(args, open(&args.files)?),
        Command::Extract(args) => extract(args, open(&args.files)?),
        Command::Diff(args) => return diff::diff(args, options, run),
        Command::Relations(args) => tables::relations(args, open(&args.files)?),
        Command::Facts(args) => tables::facts(args, open(&args.files)?),
        Command::Explain(args) if args.unsatisfiable => blame::blame(args, options, run),
        Command::Explain(args) => explain::explain(args, open(&args.files)?),
        Command::Model(args) => model::model(args, open(&args.files)?),
        Command::Split(args) => hierarchy::split(args, options, run),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "fl0", &mut script);
            run.write(&Target::new(None, Path::new(""))?, |out| out.write_all(&script))
        }
    }?;
    Ok(Status::Answered)
}

/// The place for the result of a command that reads `file` and perhaps a `second` one.
fn target(
    output: Option<&Path>,
    file: &Path,
    second: Option<&Path>,
    options: &Common,
) -> Result<Target> {
    if is_stdin(file) && second.is_some_and(is_stdin) {
        return Err(Failure::usage("the two files cannot both be standard input".into()));
    }
    for input in second.into_iter().chain(options.with.iter().map(|file| &**file)) {
        Target::new(output, input)?;
    }
    Target::new(output, file)
}

fn name_of(format: impl ValueEnum) -> String {
    format.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

fn realize_format(args: &Realize, target: &Target) -> RealizeFormat {
    let default = if target.is_owl() { RealizeFormat::Ofn } else { RealizeFormat::Pairs };
    target.format(args.format).unwrap_or(default)
}

fn facts_format(args: &Facts, target: &Target) -> FactsFormat {
    let default = if target.is_owl() { FactsFormat::Ofn } else { FactsFormat::Nt };
    target.format(args.format).unwrap_or(default)
}

/// The name of the format that a command writes to a file.
fn format_name(command: &Command, target: &Target) -> String {
    let (chosen, default) = match command {
        Command::Classify(args) => (target.format(args.format).map(name_of), "ofn"),
        Command::Realize(args) => return name_of(realize_format(args, target)),
        Command::Facts(args) => return name_of(facts_format(args, target)),
        Command::Check(args) => (target.format(args.format).map(name_of), "text"),
        Command::Explain(args) => (target.format(args.format).map(name_of), "text"),
        Command::Model(args) if args.at.is_empty() => {
            (target.format(args.format).map(name_of), "text")
        }
        Command::Query(args) => (target.format(args.format).map(name_of), "tsv"),
        Command::Extract(_) => (None, "ofn"),
        _ => (None, "tsv"),
    };
    chosen.unwrap_or(default.into())
}

/// The loaded input of a command, and the place for its result.
type Job = (Session, Target);

fn extract(args: &Extract, (session, target): Job) -> Result<()> {
    if session.logic == Logic::Owl {
        session.summarize_skipped();
    }
    let mut part = std::mem::ManuallyDrop::new(if args.without_top_bottom {
        session.ontology.without_top_bottom()
    } else if args.normalize {
        session.ontology.normalized()
    } else {
        session.ontology.extract()
    });
    // What could not be read may lie in FL⊥, so the result lacks it as much as the input does.
    let skipped = session.ontology.skipped();
    for &axiom in &skipped {
        if let kind @ (Kind::Unparsed | Kind::MissingImport) = session.ontology.kind(axiom) {
            let name = session.ontology.name(axiom);
            let text =
                if kind == Kind::Unparsed { name.into() } else { format!("the import <{name}>") };
            let mark = part.to_axiom(part.leaf(Kind::Unparsed, &text)?)?;
            part.add(mark)?;
        }
    }
    session.run.write(&target, |out| {
        if let count @ 1.. = skipped.len() {
            writeln!(
                out,
                "# Incomplete: this is the FL⊥ part of an ontology with {count} more axiom(s)."
            )?;
        }
        crate::owl::write_ontology(&part, out)
    })
}

fn word(answer: Answer) -> &'static str {
    match answer {
        Answer::Yes => "yes",
        Answer::No => "no",
        Answer::Unknown => "unknown",
    }
}
