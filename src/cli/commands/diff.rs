//! `diff`.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::cli::args::{self, Common, DiffFormat};
use crate::cli::failure::{Result, Status};
use crate::cli::output::Out;
use crate::cli::render::escape::bare_iri;
use crate::cli::render::page::{Page, counted};
use crate::cli::render::spelling::Spelling;
use crate::cli::render::{self, INCOMPLETE_NOTE};
use crate::cli::run::Run;
use crate::cli::session::{self, Session};
use crate::{Change, ChangeKind, Class, Diff, Reasoner, Term};

pub fn diff(args: &args::Diff, options: &Common, run: &'static Run) -> Result<Status> {
    let (old, new) = match &args.new {
        Some(new) => (Some(&*args.old), new),
        None => (None, &args.old),
    };
    let target = super::target(args.output.as_deref(), new, old, options)?;
    let format = target.format(args.format).unwrap_or(DiffFormat::Text);
    target.warn_mismatch(&super::name_of(format), run);
    let old = old.map(|old| session::read_version(old, options, run)).transpose()?;
    let old = old.map(|old| {
        &*Box::leak(Reasoner::with_options(old.ontology, session::tuning(options)).into())
    });
    let mut document = session::read_version(new, options, run)?;
    // A class that is gone is still shown with its label.
    for (old, class) in old
        .iter()
        .map(|old| old.ontology())
        .flat_map(|old| old.classes().map(move |class| (old, class)))
    {
        let own = document.ontology.class(old.name(class));
        if let Some(label) = old.label(class).filter(|_| document.ontology.label(own).is_none()) {
            document.ontology.set_label(own, label);
        }
    }
    let session = Session::new(document, options, run);
    let Session { reasoner, control, .. } = &session;
    let diff = match old {
        Some(old) => reasoner.diff(old, control)?,
        None => reasoner.diff_asserted(control)?,
    };
    if session.is_inconsistent()? {
        session.warn_inconsistent();
    }
    if session.open_classes()?.is_empty() && !diff.is_complete() {
        run.mark_incomplete();
        run.warn("OLD has open classes, so a gain may not be new; `fl0 check OLD` tells the cause");
    }
    let report = Report { spelling: session.spelling(), diff: &diff, has_old: old.is_some() };
    run.write(&target, |out| match format {
        DiffFormat::Text => report.page(&mut Page::new(out, false)),
        DiffFormat::Md => report.page(&mut Page::new(out, true)),
        DiffFormat::Json => report.json(out),
        DiffFormat::Pairs => report.pairs(out),
    })?;
    Ok(if args.exit_code && !diff.is_empty() { Status::Found } else { Status::Answered })
}

struct Report<'a> {
    spelling: Spelling,
    diff: &'a Diff,
    has_old: bool,
}

impl Report<'_> {
    /// By kind, with the asserted ones first, as the others are their effects.
    fn changes(&self) -> Vec<Change> {
        let name = |class: Class| self.spelling.ontology.name(class);
        let mut changes = self.diff.changes().to_vec();
        changes.sort_by_key(|it| {
            (it.kind(), it.is_derived(), !it.is_asserted(), name(it.class()), it.other().map(name))
        });
        changes
    }

    fn title(&self, kind: ChangeKind) -> &'static str {
        match (kind, self.has_old) {
            (ChangeKind::Added, _) => "Added classes",
            (ChangeKind::Removed, _) => "Removed classes",
            (ChangeKind::Unsatisfiable, true) => "Newly unsatisfiable",
            (ChangeKind::Unsatisfiable, false) => "Unsatisfiable",
            (ChangeKind::Repaired, _) => "Repaired",
            (ChangeKind::GainedEquivalence, true) => "New equivalences",
            (ChangeKind::GainedEquivalence, false) => "Inferred equivalences",
            (ChangeKind::LostEquivalence, _) => "Lost equivalences",
            (ChangeKind::GainedSuperclass, true) => "Gained superclasses",
            (ChangeKind::GainedSuperclass, false) => "Inferred superclasses",
            (ChangeKind::LostSuperclass, _) => "Lost superclasses",
            (ChangeKind::Unknown, _) => "Held before, and unknown now",
        }
    }

    fn line(&self, change: Change) -> String {
        let class = self.spelling.phrase(change.class());
        let Some(other) = change.other() else {
            let is_whole = change.class() == Class::THING;
            return if is_whole {
                class + ", which stands for an inconsistent ontology"
            } else {
                class
            };
        };
        let is_mutual =
            matches!(change.kind(), ChangeKind::GainedEquivalence | ChangeKind::LostEquivalence);
        let verb = if is_mutual { "EquivalentTo" } else { "SubClassOf" };
        let source = if change.is_asserted() { "asserted" } else { "inferred" };
        format!("{class} {verb} {}  ({source})", self.spelling.phrase(other))
    }

    fn page(&self, page: &mut Page<'_>) -> io::Result<()> {
        let changes = self.changes();
        if self.diff.is_empty() {
            page.paragraph(match (self.has_old, self.diff.is_complete()) {
                (true, true) => "The two versions have the same classes and the same hierarchy.",
                (true, false) => "No difference was found.",
                (false, true) => "All that follows about the hierarchy is asserted.",
                (false, false) => "Nothing was inferred that is not asserted.",
            })?;
        }
        for section in changes.chunk_by(|one, other| one.kind() == other.kind()) {
            page.heading(&format!("{} ({})", self.title(section[0].kind()), section.len()))?;
            let (listed, derived) =
                section.split_at(section.partition_point(|it| !it.is_derived()));
            page.items(listed.iter().map(|&change| self.line(change)))?;
            if !derived.is_empty() {
                let count = counted(derived.len(), ["class that depends", "classes that depend"]);
                let classes = Vec::from_iter(derived.iter().map(|change| change.class()));
                page.item(
                    0,
                    &format!("{count} on the above: {}", self.spelling.examples(&classes)),
                )?;
            }
        }
        if let implied @ 1.. = self.diff.implied() {
            let count = counted(implied, ["more subsumption changes", "more subsumptions change"]);
            page.paragraph(&format!("{count} with these; --format pairs lists them all."))?;
        }
        if self.diff.is_complete() { Ok(()) } else { page.paragraph(INCOMPLETE_NOTE) }
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let (changes, name) = (self.changes(), |class: Class| self.spelling.ontology.name(class));
        let entry = |change: &Change| {
            json!({
                "kind": change.kind().name(),
                "class": name(change.class()),
                "other": change.other().map(name),
                "asserted": change.is_asserted(),
                "derived": change.is_derived(),
            })
        };
        let classes = changes.iter().flat_map(|change| [Some(change.class()), change.other()]);
        let report = json!({
            "differs": !self.diff.is_empty(),
            "complete": self.diff.is_complete(),
            "changes": changes.iter().map(entry).collect::<Value>(),
            "gained": self.diff.gained().len(),
            "lost": self.diff.lost().len(),
            "implied": self.diff.implied(),
            "labels": self.spelling.labels(classes.flatten().map(Term::from)),
        });
        render::json(&report, out)
    }

    fn pairs(&self, out: &mut Out) -> io::Result<()> {
        let iri = |class: Class| bare_iri(self.spelling.ontology.name(class));
        for (sign, pairs) in [('+', self.diff.gained()), ('-', self.diff.lost())] {
            let mut pairs = pairs.to_vec();
            pairs.sort_by_cached_key(|&(sub, sup)| (iri(sub), iri(sup)));
            for (sub, sup) in pairs {
                writeln!(
                    out,
                    "{sign}\t{}\t{}",
                    self.spelling.cells(sub),
                    self.spelling.cells(sup)
                )?;
            }
        }
        Ok(())
    }
}
