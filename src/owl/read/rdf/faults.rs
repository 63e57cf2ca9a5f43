//! Faults in single triples. Whether one touches logic may be known only when all has been read.

use rustc_hash::FxHashSet;

use super::expressions::Translator;
use super::graph::{Graph, Point};
use super::types::Property;
use super::words::Word;
use crate::Result;
use crate::owl::read::iri;
use crate::owl::read::origin::{Origin, invalid};
use crate::owl::read::vocabulary::XSD;

/// A triple that was left out.
pub struct Fault {
    /// `None` stands for any predicate that has literals as values.
    pub predicate: Option<Point>,
    pub line: Option<u64>,
    pub why: String,
}

fn local_name(iri: &str) -> &str {
    iri.rsplit(['#', '/', ':']).next().unwrap_or_default()
}

/// Whether a name is `prefix:local` as it was written, since the prefix is not declared.
fn is_unresolved(name: &str) -> bool {
    !name.contains(['/', '#']) || !iri::is_absolute(name)
}

impl Graph {
    /// Notes that a triple with this predicate is left out, and fails if it is plain to be logic.
    pub fn fault(&mut self, predicate: Point, line: u64, why: &str) -> Result<()> {
        let name = self.text(predicate);
        // With a mistyped prefix it is a word all the same.
        let is_type = name.ends_with(":type") && name.starts_with('r');
        if predicate.word().is_some_and(Word::is_logic)
            || is_unresolved(name) && (is_type || Word::is_spelt(local_name(name)))
        {
            return invalid(why);
        }
        let line = Some(line);
        if self
            .faults
            .last()
            .is_none_or(|last| (last.predicate, last.line) != (Some(predicate), line))
        {
            self.faults.push(Fault { predicate: Some(predicate), line, why: why.into() });
        }
        Ok(())
    }
}

impl Translator<'_> {
    /// Warns of each fault in an annotation, and counts any other as not understood.
    pub fn report_faults(&mut self, origin: &Origin) -> Result<()> {
        let (graph, types) = (self.graph, &self.types);
        if graph.faults.is_empty() {
            return Ok(());
        }
        let is_logical =
            |node| matches!(types.property(node, true), Property::Object | Property::Data);
        let names: FxHashSet<_> = graph
            .nodes()
            .filter(|&node| is_logical(node))
            .map(|n| local_name(graph.text(n)))
            .collect();
        let has_data = graph
            .nodes()
            .any(|node| node.word().is_none() && types.property(node, true) == Property::Data);
        for Fault { predicate, line, why } in &graph.faults {
            let is_logic = predicate.map_or(has_data, |predicate| {
                let name = graph.text(predicate);
                is_logical(predicate)
                    || name.starts_with(XSD)
                    || is_unresolved(name) && names.contains(local_name(name))
            });
            match line {
                _ if !is_logic => self.sink.harmless(origin, *line, why),
                Some(number) => {
                    self.sink.unparsed(origin, *line, &format!("{why}, in line {number}"))?
                }
                None => self.sink.unparsed(origin, None, why)?,
            }
        }
        Ok(())
    }
}
