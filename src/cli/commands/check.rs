//! `check`.

use std::io::{self, Write};

use clap::ValueEnum;
use serde_json::{Map, Value, json};

use super::gate::{self, sorted_groups};
use super::{Job, word};
use crate::cli::args::{Check, CheckFormat, FailOn, Logic};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::Out;
use crate::cli::render;
use crate::cli::render::escape::Plain;
use crate::cli::session::Session;
use crate::owl::to_functional;
use crate::{Answer, Axiom, Found, Fragment, OpenClass, Term};

struct Report<'a> {
    session: &'a Session,
    fragment: Fragment,
    consistent: Answer,
    /// The offenders of each kind of [`FailOn`].
    flaws: Vec<Found>,
    unused: Vec<Axiom>,
    skipped: Vec<Axiom>,
    open: Vec<OpenClass>,
    /// The text of each skipped axiom, and of each open class's axiom, if they were asked for.
    skipped_texts: Option<Vec<String>>,
    open_texts: Option<Vec<Option<String>>>,
}

pub fn check(args: &Check, (session, target): Job) -> Result<Status> {
    let Session { reasoner, control, ontology, .. } = &session;
    let find = |kind: &FailOn| reasoner.flaws(kind.flaw(), control);
    let flaws = FailOn::value_variants().iter().map(find).collect::<crate::Result<_>>()?;
    let (skipped, open) = (ontology.skipped(), session.open_classes()?);
    let blame = |open: &OpenClass| {
        open.doubt().axiom().map(|axiom| to_functional(ontology, axiom)).transpose()
    };
    let open_texts: Option<crate::Result<_>> =
        args.list_open.then(|| open.iter().map(blame).collect());
    let texts = || skipped.iter().map(|&axiom| to_functional(ontology, axiom)).collect();
    let skipped_texts: Option<crate::Result<_>> = args.list_skipped.then(texts);
    let report = Report {
        session: &session,
        fragment: ontology.fragment(),
        consistent: reasoner.is_consistent(control)?,
        flaws,
        unused: reasoner.unused_axioms(),
        skipped_texts: skipped_texts.transpose()?,
        open_texts: open_texts.transpose()?,
        skipped,
        open,
    };
    session.run.write(&target, |out| match target.format(args.format) {
        Some(CheckFormat::Json) => report.json(out),
        Some(CheckFormat::Text) | None => report.text(target.is_terminal(), out),
    })?;
    let find = |kind: FailOn| Ok(report.flaws[kind as usize].clone());
    if let Some(message) = gate::refusal(&session, &args.gate.fail_on, find)? {
        session.run.refuse(Failure::refusal(message));
    }
    // If the ontology is inconsistent, owl:Thing is among them.
    let fails = args.gate.fail_on.is_empty() && !report.offenders(FailOn::Unsatisfiable).is_empty();
    Ok(if fails { Status::Found } else { Status::Answered })
}

impl Report<'_> {
    fn offenders(&self, kind: FailOn) -> &[Term] {
        self.flaws[kind as usize].terms()
    }

    fn is_complete(&self) -> bool {
        let is_complete = if self.session.logic == Logic::Fl {
            self.skipped.is_empty()
        } else {
            self.open.is_empty()
        };
        is_complete || self.consistent == Answer::No
    }

    fn text(&self, is_terminal: bool, out: &mut Out) -> io::Result<()> {
        let (ontology, spelling) = (self.session.ontology, self.session.spelling());
        // These lines speak of FL⊥. Scripts read them, but they would mislead a person.
        let is_about_fl =
            !is_terminal || self.session.logic == Logic::Fl || self.skipped_texts.is_some();
        writeln!(out, "classes: {}", ontology.classes().count())?;
        writeln!(out, "roles: {}", ontology.roles().count())?;
        writeln!(out, "axioms: {}", ontology.axiom_count())?;
        if is_about_fl {
            writeln!(out, "fragment: {}", self.fragment)?;
        }
        writeln!(out, "consistent: {}", word(self.consistent))?;
        let titles = [
            "unsatisfiable classes",
            "unasserted equivalences",
            "empty properties",
            "missing imports",
        ];
        for ((&kind, found), title) in FailOn::value_variants().iter().zip(&self.flaws).zip(titles)
        {
            let is_all = if kind == FailOn::Unsatisfiable {
                self.is_complete()
            } else {
                found.is_complete()
            };
            let caveat = if is_all { "" } else { " found; there may be more" };
            writeln!(out, "{title}: {}{caveat}", found.groups().len())?;
            if kind != FailOn::Equivalent {
                spelling.list(found.terms(), is_terminal, "  ", out)?;
                continue;
            }
            let name = |&class: &Term| {
                if is_terminal { spelling.phrase(class).into() } else { spelling.cells(class) }
            };
            for group in sorted_groups(spelling, found) {
                let separator = if is_terminal { " ≡ " } else { "\t" };
                writeln!(out, "  {}", Vec::from_iter(group.iter().map(name)).join(separator))?;
            }
        }
        writeln!(out, "open classes: {}", self.open.len())?;
        for (open, axiom) in self.open.iter().zip(self.open_texts.iter().flatten()) {
            let (class, cause) = (spelling.cells(open.class()), open.doubt().cause().name());
            writeln!(out, "  {class}\t{cause}\t{}", Plain(axiom.as_deref().unwrap_or_default()))?;
        }
        writeln!(out, "unused axioms: {}", self.unused.len())?;
        for &axiom in self.unused.iter().filter(|_| self.session.logic == Logic::Owl) {
            writeln!(out, "  {}", Plain(&spelling.located(axiom)))?;
        }
        if !is_about_fl {
            return Ok(());
        }
        writeln!(out, "skipped axioms: {}", self.skipped.len())?;
        for (kind, count) in self.session.by_kind(&self.skipped) {
            writeln!(out, "  {count} {kind}")?;
            let listed = self.skipped.iter().zip(self.skipped_texts.iter().flatten());
            for (&axiom, text) in listed.filter(|&(&axiom, _)| ontology.kind(axiom) == kind) {
                let blamed = ontology.unsupported_construct(axiom).filter(|&b| b != kind.name());
                let blamed = blamed.map(|construct| format!("  # {construct}")).unwrap_or_default();
                writeln!(out, "    {}{blamed}", Plain(text))?;
            }
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let (ontology, spelling) = (self.session.ontology, self.session.spelling());
        let groups = sorted_groups(spelling, &self.flaws[FailOn::Equivalent as usize]);
        let kinds = self.session.by_kind(&self.skipped).into_iter();
        let kinds: Map<_, _> =
            kinds.map(|(kind, count)| (kind.to_string(), count.into())).collect();
        let mut report = json!({
            "classes": ontology.classes().count(),
            "roles": ontology.roles().count(),
            "axioms": ontology.axiom_count(),
            "fragment": self.fragment.to_string(),
            "consistent": word(self.consistent),
            "complete": self.is_complete(),
            "unsatisfiable": spelling.iris(self.offenders(FailOn::Unsatisfiable)),
            "equivalent": groups.iter().map(|group| spelling.iris(group)).collect::<Value>(),
            "empty_properties": spelling.iris(self.offenders(FailOn::EmptyProperty)),
            "empty_properties_complete": self.flaws[FailOn::EmptyProperty as usize].is_complete(),
            "missing_imports": spelling.iris(self.offenders(FailOn::MissingImport)),
            "open_classes": self.open.len(),
            "unused_axioms": self.unused.len(),
            "skipped": kinds,
            "labels": spelling.labels(self.flaws.iter().flat_map(Found::terms).copied()),
        });
        if let Some(texts) = &self.open_texts {
            let entry = |(open, axiom): (&OpenClass, _)| json!({ "class": ontology.name(open.class()), "cause": open.doubt().cause().name(), "axiom": axiom });
            report["open"] = self.open.iter().zip(texts).map(entry).collect();
        }
        if let Some(texts) = &self.skipped_texts {
            report["skipped_axioms"] = json!(texts);
            let blamed = self.skipped.iter().map(|&a| ontology.unsupported_construct(a));
            report["skipped_constructs"] = blamed.collect();
        }
        render::json(&report, out)
    }
}
