//! How a name is put to the user: its short id, and a word on one that is no longer in use.

use super::names::Names;
use crate::owl::read::{OBO, OboIds};
use crate::tbox::Source;
use crate::{Kind, Term};

const MAX_SUCCESSORS: usize = 8;

fn is_plain(part: &str) -> bool {
    !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
}

impl Names<'_> {
    /// An OBO id, or else the shortest prefixed name, or else the IRI in brackets.
    pub fn short_id(&self, iri: &str) -> String {
        let obo = || {
            let (space, local) = iri.strip_prefix(OBO)?.rsplit_once('_')?;
            let id = format!("{space}:{local}");
            let is_id = is_plain(space) && is_plain(local) && OboIds::new().iri(&id) == iri;
            (is_id && self.expand(&id).is_none_or(|other| other == iri)).then_some(id)
        };
        let prefixed = || {
            let spellings = self.all_prefixes().filter_map(|(name, namespace)| {
                let local = iri.strip_prefix(namespace).filter(|local| is_plain(local))?;
                let id = format!("{name}:{local}");
                // A prefix that is bound twice has its last meaning.
                (self.expand(&id)? == iri).then_some((local.len(), name.is_empty(), id))
            });
            spellings.min().map(|(.., id)| id)
        };
        obo().or_else(prefixed).unwrap_or_else(|| format!("<{iri}>"))
    }

    /// The short id of an entity of this kind, with its label if it has one.
    fn described(&self, kind: Kind, iri: &str) -> String {
        let labels = self.ontology.find(kind, iri).map(|term| self.ontology.labels.of(term));
        let text = match labels.and_then(<[_]>::first) {
            Some(label) if label.source <= Source::Preferred => {
                format!("{} '{}'", self.short_id(iri), label.text())
            }
            _ => self.short_id(iri),
        };
        text.replace(char::is_control, " ")
    }

    /// What became of an entity that is merged or obsolete.
    pub fn retirement(&self, term: Term) -> Option<String> {
        self.fate(self.ontology.kind(term), self.ontology.name(term))
    }

    pub fn fate(&self, kind: Kind, iri: &str) -> Option<String> {
        let fate = self.ontology.retired.get(iri)?;
        let successors = fate.successors.iter().take(MAX_SUCCESSORS);
        let successors: Vec<_> = successors.map(|iri| self.described(kind, iri)).collect();
        let (name, successors) = (self.described(kind, iri), successors.join(" and "));
        Some(match (fate.is_merged, fate.is_obsolete, successors.is_empty()) {
            (true, ..) => format!("{name} was merged into {successors}"),
            (_, true, true) => format!("{name} is obsolete"),
            (_, true, false) => format!("{name} is obsolete, and replaced by {successors}"),
            _ => format!("{name} is replaced by {successors}"),
        })
    }
}
