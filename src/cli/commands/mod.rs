//! The subcommands. Each finds its whole answer first and then writes it.

mod check;
mod explain;
mod hierarchy;
mod model;
mod queries;
pub mod refutation;
mod services;

use std::io::Write;
use std::path::Path;

use crate::{Answer, Kind};
use clap::{CommandFactory, ValueEnum};

use crate::cli::args::{Cli, Command, Common, Extract, Files, Logic};
use crate::cli::failure::{Result, Status};
use crate::cli::output::Target;
use crate::cli::run::Run;
use crate::cli::session::Session;

pub fn execute(command: &Command, options: &Common, run: &'static Run) -> Result<Status> {
    // A bad output path should fail before the work, not after it.
    let open = |Files { file, output }: &Files| -> Result<Job> {
        let target = Target::new(output.as_deref(), file)?;
        target.mismatch(&format_name(command, &target)).inspect(|warning| run.warn(warning));
        Ok((Session::load(file, options, run)?, target))
    };
    match command {
        Command::Classify(args) => hierarchy::classify(args, open(&args.files)?),
        Command::Subsumes(args) => {
            let batch = queries::read_batch(args)?;
            queries::subsumes(args, batch, open(&args.files)?)
        }
        Command::Subsumers(args) => queries::subsumers(args, open(&args.files)?),
        Command::Query(args) => services::query(args, open(&args.files)?),
        Command::Realize(args) => services::realize(args, open(&args.files)?),
        Command::Entails(args) => services::entails(args, options, run),
        Command::Check(args) => return check::check(args, open(&args.files)?),
        Command::Extract(args) => extract(args, open(&args.files)?),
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

/// The name of the format that a command writes to a file.
fn format_name(command: &Command, target: &Target) -> String {
    fn name<F: ValueEnum>(target: &Target, chosen: Option<F>) -> Option<String> {
        Some(target.format(chosen)?.to_possible_value()?.get_name().into())
    }
    let (chosen, default) = match command {
        Command::Classify(args) => (name(target, args.format), "ofn"),
        Command::Realize(args) => (name(target, args.format), "ofn"),
        Command::Check(args) => (name(target, args.format), "text"),
        Command::Explain(args) => (name(target, args.format), "text"),
        Command::Model(args) if args.at.is_empty() => (name(target, args.format), "text"),
        Command::Extract(_) => (None, "ofn"),
        _ => (None, "text"),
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
