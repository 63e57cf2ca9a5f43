//! `check`.

use std::io::{self, Write};

use fl0::owl::to_functional;
use fl0::{Answer, Class, Fragment};
use serde_json::{Map, json};

use super::{Job, word};
use crate::args::{Check, CheckFormat};
use crate::failure::{Result, Status};
use crate::output::Out;
use crate::render::escape::Plain;
use crate::render::{self, names};
use crate::session::Session;

struct Report<'a> {
    session: &'a Session,
    fragment: Fragment,
    consistent: Answer,
    unsatisfiable: Vec<Class>,
    /// The text of each skipped axiom, if it was asked for.
    skipped: Option<Vec<String>>,
}

pub fn check(args: &Check, (session, target): Job) -> Result<Status> {
    let Session { reasoner, control, ontology, .. } = &session;
    let taxonomy = reasoner.classify(control)?;
    let empty = taxonomy.classes(taxonomy.bottom()).iter().copied();
    let texts = || session.skipped.iter().map(|&axiom| to_functional(ontology, axiom)).collect();
    let skipped: Option<fl0::Result<_>> = args.list_skipped.then(texts);
    let report = Report {
        session: &session,
        fragment: ontology.fragment(),
        consistent: reasoner.is_consistent(control)?,
        unsatisfiable: empty.filter(|&class| class != Class::NOTHING).collect(),
        skipped: skipped.transpose()?,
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
        self.session.skipped.is_empty() || self.consistent == Answer::No
    }

    fn text(&self, with_labels: bool, out: &mut Out) -> io::Result<()> {
        let ontology = self.session.ontology;
        writeln!(out, "classes: {}", ontology.classes().count())?;
        writeln!(out, "roles: {}", ontology.roles().count())?;
        writeln!(out, "axioms: {}", ontology.axiom_count())?;
        writeln!(out, "fragment: {}", self.fragment)?;
        writeln!(out, "consistent: {}", word(self.consistent))?;
        let caveat = if self.is_complete() { "" } else { " found; skipped axioms may hide more" };
        writeln!(out, "unsatisfiable classes: {}{caveat}", self.unsatisfiable.len())?;
        names::list(ontology, &self.unsatisfiable, with_labels, "  ", out)?;
        writeln!(out, "skipped axioms: {}", self.session.skipped.len())?;
        for (kind, count) in self.session.skipped_by_kind() {
            writeln!(out, "  {count} {kind}")?;
            let listed = self.session.skipped.iter().zip(self.skipped.iter().flatten());
            for (_, text) in listed.filter(|&(&axiom, _)| ontology.kind(axiom) == kind) {
                writeln!(out, "    {}", Plain(text))?;
            }
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let ontology = self.session.ontology;
        let kinds = self.session.skipped_by_kind().into_iter();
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
            "skipped": kinds,
        });
        if let Some(texts) = &self.skipped {
            report["skipped_axioms"] = json!(texts);
        }
        render::json(&report, out)
    }
}
