//! The clauses before the first stanza.

use super::Parser;
use super::clause::{prose, unescape, word};
use crate::owl::read::functional;
use crate::owl::read::obo_ids::OBO;
use crate::owl::read::origin::invalid;
use crate::owl::read::signs::OBO_STARTS;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::Note;
use crate::{Error, InputLimit, Result};

impl Parser<'_> {
    /// Tells whether it understood the clause.
    pub(super) fn header(&mut self, tag: &str, value: &str) -> Result<bool> {
        let (first, rest) = word(value);
        self.is_obo |= OBO_STARTS.contains(&tag);
        match tag {
            "ontology" => {
                let name = prose(value).into_owned();
                self.sink.header.iri = Some(if name.contains(':') {
                    name.clone()
                } else {
                    format!("{OBO}{name}.owl")
                });
                self.ids.ontology = name;
            }
            "data-version" => self.version = Some(prose(value).into()),
            "property_value" => {
                if let Some(note @ Note::Incomplete) = Note::of(&first) {
                    let text = unescape(rest.rsplit_once('"').map_or(rest, |parts| parts.0));
                    self.sink.note(
                        &self.origin,
                        note,
                        "",
                        [text.trim_start_matches('"'), "", ""],
                    )?;
                }
            }
            "import" => self.sink.header.imports.push(prose(value).into()),
            "idspace" if !rest.is_empty() => {
                let base = word(rest).0;
                self.sink.header.add_prefix(&first, &base);
                self.ids.spaces.insert(first.into(), base.into());
            }
            "logical-definition-view-relation" => {
                self.logic.view = Some(self.logic.relation(&first))
            }
            "owl-axioms" => self.owl_axioms(&unescape(value))?,
            "id" => return invalid("an `id` stands outside a stanza; is a `[Term]` line missing?"),
            _ => return Ok(false),
        }
        if let (Some(version), Some(_)) = (&self.version, &self.sink.header.iri) {
            let name = &self.ids.ontology;
            self.sink.header.version = Some(match version.contains("://") {
                true => version.clone(),
                false => format!("{OBO}{name}/{version}/{name}.owl"),
            });
        }
        Ok(true)
    }

    /// What OBO cannot say stands in its header, as a document in functional syntax.
    fn owl_axioms(&mut self, document: &str) -> Result<()> {
        let monitor = self.monitor.quiet();
        let (iri, prefixes) =
            (self.sink.header.iri.take(), std::mem::take(&mut self.sink.header.prefixes));
        let mut text =
            Text::open(document.as_bytes(), self.origin.clone(), (0, u64::MAX), &monitor)?;
        let result = functional::read(&mut text, self.sink, true);
        (self.sink.header.iri, self.sink.header.prefixes) = (iri, prefixes);
        result.map_err(|error| match error {
            Error::Syntax { message, .. } => Error::Invalid(format!("in `owl-axioms`: {message}")),
            Error::InputLimit { limit: InputLimit::Depth, .. } => {
                Error::TooDeep(self.sink.ontology.max_depth())
            }
            other => other,
        })
    }
}
