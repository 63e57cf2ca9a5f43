//! `check`.

use std::io::{self, Write};

use crate::owl::to_functional;
use crate::{Answer, Axiom, Class, Fragment, OpenClass};
use serde_json::{Map, json};

use super::{Job, word};
use crate::cli::args::{Check, CheckFormat, Logic};
use crate::cli::failure::{Result, Status};
use crate::cli::output::Out;
use crate::cli::render::escape::Plain;
use crate::cli::render::{self, names};
use crate::cli::session::Session;

struct Report<'a> {
    session: &'a Session,
    fragment: Fragment,
    consistent: Answer,
    unsatisfiable: Vec<Class>,
    skipped: Vec<Axiom>,
    open: Vec<OpenClass>,
    /// The text of each skipped axiom, and of each open class's axiom, if they were asked for.
    skipped_texts: Option<Vec<String>>,
    open_texts: Option<Vec<Option<String>>>,
}

pub fn check(args: &Check, (session, target): Job) -> Result<Status> {
    let Session { reasoner, control, ontology, .. } = &session;
    let taxonomy = reasoner.classify(control)?;
    let empty = taxonomy.classes(taxonomy.bottom()).iter().copied();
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
        unsatisfiable: empty.filter(|&class| class != Class::NOTHING).collect(),
        skipped_texts: skipped_texts.transpose()?,
        open_texts: open_texts.transpose()?,
        skipped,
        open,
    };
    session.run.write(&target, |out| match target.format(args.format) {
        Some(CheckFormat::Json) => report.json(out),
        Some(CheckFormat::Text) | None => report.text(target.is_terminal(), out),
    })?;
    // If the ontology is inconsistent, owl:Thing is among them.
    Ok(if report.unsatisfiable.is_empty() { Status::Answered } else { Status::Unsatisfiable })
}

impl Report<'_> {
    fn is_complete(&self) -> bool {
        let is_complete = if self.session.logic == Logic::Fl {
            self.skipped.is_empty()
        } else {
            self.open.is_empty()
        };
        is_complete || self.consistent == Answer::No
    }

    fn text(&self, with_labels: bool, out: &mut Out) -> io::Result<()> {
        let ontology = self.session.ontology;
        writeln!(out, "classes: {}", ontology.classes().count())?;
        writeln!(out, "roles: {}", ontology.roles().count())?;
        writeln!(out, "axioms: {}", ontology.axiom_count())?;
        writeln!(out, "fragment: {}", self.fragment)?;
        writeln!(out, "consistent: {}", word(self.consistent))?;
        let caveat = if self.is_complete() { "" } else { " found; there may be more" };
        writeln!(out, "unsatisfiable classes: {}{caveat}", self.unsatisfiable.len())?;
        names::list(ontology, &self.unsatisfiable, with_labels, "  ", out)?;
        writeln!(out, "open classes: {}", self.open.len())?;
        for (open, axiom) in self.open.iter().zip(self.open_texts.iter().flatten()) {
            let (class, cause) = (Plain(ontology.name(open.class())), open.doubt().cause().name());
            writeln!(out, "  {class}\t{cause}\t{}", Plain(axiom.as_deref().unwrap_or_default()))?;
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
        let ontology = self.session.ontology;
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
            "unsatisfiable": names::sorted_iris(ontology, &self.unsatisfiable),
            "open_classes": self.open.len(),
            "skipped": kinds,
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
