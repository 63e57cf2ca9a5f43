//! `--fail-on`, for `check` and `classify`.

use crate::cli::args::FailOn;
use crate::cli::failure::Result;
use crate::cli::render::page::counted;
use crate::cli::render::spelling::Spelling;
use crate::cli::session::Session;
use crate::{Flaw, Found, Term};

impl FailOn {
    pub fn flaw(self) -> Flaw {
        match self {
            Self::Unsatisfiable => Flaw::Unsatisfiable,
            Self::Equivalent => Flaw::Equivalent,
            Self::EmptyProperty => Flaw::EmptyProperty,
            Self::MissingImport => Flaw::MissingImport,
        }
    }

    fn nouns(self) -> [&'static str; 2] {
        match self {
            Self::Unsatisfiable => ["unsatisfiable class", "unsatisfiable classes"],
            Self::Equivalent => {
                ["equivalence that is not asserted", "equivalences that are not asserted"]
            }
            Self::EmptyProperty => ["empty property", "empty properties"],
            Self::MissingImport => ["missing import", "missing imports"],
        }
    }
}

/// The groups of offenders, and the members of each, sorted by IRI.
pub fn sorted_groups(spelling: Spelling, found: &Found) -> Vec<Vec<Term>> {
    let mut groups = Vec::from_iter(found.groups().map(|group| spelling.sorted(group)));
    groups.sort_by_key(|group| spelling.ontology.name(group[0]));
    groups
}

/// A message that names each offender of these kinds, if there is one.
pub fn refusal(
    session: &Session,
    kinds: &[FailOn],
    mut find: impl FnMut(FailOn) -> Result<Found>,
) -> Result<Option<String>> {
    let (spelling, mut kinds, mut lines) = (session.spelling(), kinds.to_vec(), Vec::new());
    kinds.sort_unstable();
    kinds.dedup();
    for kind in kinds {
        let found = find(kind)?;
        let groups = sorted_groups(spelling, &found);
        if groups.is_empty() {
            if !found.is_complete() {
                session.run.mark_incomplete();
                session
                    .run
                    .warn(&format!("it is not proved that there are no {}", kind.nouns()[1]));
            }
        } else if kind != FailOn::MissingImport && session.is_inconsistent()? {
            lines = vec![
                "an inconsistent ontology; `fl0 explain FILE --unsatisfiable` tells why".into(),
            ];
        } else {
            let name = |&term: &Term| match kind {
                FailOn::MissingImport => format!("<{}>", session.ontology.name(term)),
                _ => spelling.phrase(term),
            };
            let offender = |group: &Vec<Term>| {
                format!("  {}", Vec::from_iter(group.iter().map(name)).join(" ≡ "))
            };
            lines.push(format!("{}:", counted(groups.len(), kind.nouns())));
            lines.extend(groups.iter().map(offender));
            if kind == FailOn::Unsatisfiable {
                lines.push("  `fl0 explain FILE --unsatisfiable` finds the axioms to blame".into());
            }
        }
    }
    Ok((!lines.is_empty()).then(|| format!("--fail-on found {}", lines.join("\n"))))
}
