//! `explain --unsatisfiable`.

use std::io;

use serde_json::{Value, json};

use crate::cli::args::{Common, Explain, ExplainFormat};
use crate::cli::failure::Result;
use crate::cli::output::Out;
use crate::cli::render::page::{Page, counted};
use crate::cli::render::spelling::Spelling;
use crate::cli::render::{self, INCOMPLETE_NOTE};
use crate::cli::run::Run;
use crate::cli::session::{self, Session};
use crate::owl::write_axioms;
use crate::{Class, Diagnosis, RootCause, Suspect, Term};

/// A report for people ranks this many axioms. JSON has them all.
const MOST_SUSPECTS: usize = 10;
const CLASSES: [&str; 2] = ["class", "classes"];

pub fn blame(args: &Explain, options: &Common, run: &'static Run) -> Result<()> {
    let (file, since) = (&args.files.file, args.since.as_deref());
    let target = super::target(args.files.output.as_deref(), file, since, options)?;
    let format = target.format(args.format).unwrap_or(ExplainFormat::Text);
    target.warn_mismatch(&super::name_of(format), run);
    let old = since.map(|old| session::read_version(old, options, run)).transpose()?;
    let old = old.map(|old| &*Box::leak(old.ontology.into()));
    let session = Session::load(file, options, run)?;
    let diagnosis = session.reasoner.diagnose(old, &session.control)?;
    if !diagnosis.is_complete() {
        session.open_classes()?;
    }
    if !(diagnosis.is_complete() && diagnosis.is_repair_proved()) {
        run.mark_incomplete();
    }
    let report = Report { spelling: session.spelling(), diagnosis: &diagnosis };
    run.write(&target, |out| match format {
        ExplainFormat::Text => report.page(&mut Page::new(out, false)),
        ExplainFormat::Md => report.page(&mut Page::new(out, true)),
        ExplainFormat::Json => report.json(out),
        ExplainFormat::Ofn => {
            let justifications = diagnosis.roots().iter().filter_map(RootCause::justification);
            let mut axioms = Vec::from_iter(justifications.flat_map(|why| why.axioms()).copied());
            axioms.sort_unstable();
            axioms.dedup();
            write_axioms(session.ontology, &axioms, out)
        }
    })
}

struct Report<'a> {
    spelling: Spelling,
    diagnosis: &'a Diagnosis,
}

impl Report<'_> {
    fn classes(&self) -> Vec<Class> {
        self.diagnosis.roots().iter().flat_map(RootCause::classes).copied().collect()
    }

    fn summary(&self) -> String {
        let (classes, roots) = (self.classes(), self.diagnosis.roots());
        let causes = counted(roots.len(), ["root cause", "root causes"]);
        let are = ["class is", "classes are"];
        match (classes.len(), classes.contains(&Class::THING)) {
            (0, _) if self.diagnosis.is_complete() => "No class is unsatisfiable.".into(),
            (0, _) => "No class was found to be unsatisfiable.".into(),
            (count, false) => format!("{} unsatisfiable, from {causes}.", counted(count, are)),
            (1, true) => "The ontology is inconsistent.".into(),
            (count, true) => format!(
                "The ontology is inconsistent, and even without its assertions {} unsatisfiable.",
                counted(count - 1, are)
            ),
        }
    }

    fn page(&self, page: &mut Page<'_>) -> io::Result<()> {
        let Self { spelling, diagnosis } = *self;
        page.paragraph(&self.summary())?;
        if !diagnosis.is_complete() {
            page.sentence(INCOMPLETE_NOTE)?;
        }
        if diagnosis.roots().is_empty() {
            return Ok(());
        }
        page.heading("Axioms to blame")?;
        for suspect in diagnosis.suspects().iter().take(MOST_SUSPECTS) {
            let (count, new) =
                (counted(suspect.classes(), CLASSES), if suspect.is_new() { ", new" } else { "" });
            page.item(0, &format!("{count}{new}: {}", spelling.located(suspect.axiom())))?;
        }
        if let rest @ 1.. = diagnosis.suspects().len().saturating_sub(MOST_SUSPECTS) {
            page.item(0, &format!("and {rest} more, which --format json lists"))?;
        }
        page.heading("Repair")?;
        let these = if diagnosis.repair().len() == 1 { "this axiom" } else { "these axioms" };
        page.sentence(&match diagnosis.is_repair_proved() {
            true => format!("Without {these}, each of the classes is proved satisfiable."),
            false => {
                format!("Removing {these} helps, but not each class is then proved satisfiable.")
            }
        })?;
        page.items(diagnosis.repair().iter().map(|&axiom| spelling.located(axiom)))?;
        for (root, number) in diagnosis.roots().iter().zip(1_usize..) {
            let (class, count) =
                (spelling.phrase(root.class()), counted(root.classes().len(), CLASSES));
            page.heading(&match root.class() {
                Class::THING => format!("Root cause {number}: the inconsistency"),
                _ => format!("Root cause {number}: {class} ({count})"),
            })?;
            match root.justification() {
                Some(why) => spelling.outline(why, page)?,
                None => {
                    page.sentence("No justification was found; a greater --effort may find one.")?
                }
            }
            if let dependents @ [_, ..] = &root.classes()[1..] {
                page.sentence(&format!("It takes along {}.", spelling.examples(dependents)))?;
            }
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let Self { spelling, diagnosis } = *self;
        let classes = self.classes();
        let cause = |suspect: &Suspect| {
            let mut cause = spelling.axiom_json(suspect.axiom())?;
            cause["classes"] = suspect.classes().into();
            cause["new"] = suspect.is_new().into();
            Ok(cause)
        };
        let root = |root: &RootCause| {
            Ok(json!({
                "class": spelling.ontology.name(root.class()),
                "classes": spelling.iris(root.classes()),
                "justification": root.justification().map(|why| spelling.outline_json(why)).transpose()?,
            }))
        };
        let repair = diagnosis.repair().iter().map(|&axiom| spelling.axiom_json(axiom));
        let report = json!({
            "complete": diagnosis.is_complete(),
            "inconsistent": classes.contains(&Class::THING),
            "unsatisfiable": spelling.iris(&classes),
            "causes": diagnosis.suspects().iter().map(cause).collect::<io::Result<Value>>()?,
            "roots": diagnosis.roots().iter().map(root).collect::<io::Result<Value>>()?,
            "repair": repair.collect::<io::Result<Value>>()?,
            "repair_proved": diagnosis.is_repair_proved(),
            "labels": spelling.labels(classes.iter().copied().map(Term::from)),
        });
        render::json(&report, out)
    }
}
