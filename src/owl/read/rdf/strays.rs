//! The triples that look like facts and are read as annotations. Nobody should find that out late.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::Translator;
use super::graph::{Point, Triple};
use super::types::Property;
use crate::Kind;
use crate::owl::read::origin::Origin;
use crate::owl::read::sink::Sink;

/// For each predicate and whether the value is a literal: the first such triple, and their number.
#[derive(Default)]
pub struct Strays(FxHashMap<(Point, bool), (Triple, usize)>);

impl Strays {
    pub fn add(&mut self, triple: Triple, is_literal: bool) {
        let (first, count) = self.0.entry((triple.predicate, is_literal)).or_insert((triple, 0));
        if triple.line < first.line {
            *first = triple;
        }
        *count += 1;
    }
}

fn namespace(iri: &str) -> &str {
    iri.rfind(['#', '/', ':']).map_or("", |at| &iri[..=at])
}

impl Translator<'_> {
    /// In a document that `is_data`, a predicate that the ontology lacks is likely to be misspelt if
    /// the ontology has other properties in its namespace.
    pub fn report_strays(&mut self, strays: Strays, origin: &Origin, is_data: bool) {
        let (graph, ontology) = (self.graph, &self.sink.ontology);
        let is_property =
            |&term: &_| matches!(ontology.kind(term), Kind::ObjectProperty | Kind::DataProperty);
        let properties =
            (is_data && !strays.0.is_empty()).then(|| ontology.used_terms().filter(is_property));
        let namespaces: FxHashSet<_> =
            properties.into_iter().flatten().map(|term| namespace(ontology.name(term))).collect();
        let mut found: Vec<_> = strays.0.into_values().collect();
        found.sort_unstable_by_key(|&(triple, _)| (triple.line, triple));
        let describe = |(triple, count): (Triple, usize)| {
            let iri = graph.text(triple.predicate);
            let why = match self.types.property(triple.predicate, false) {
                Property::Object => "is an object property, but has a literal as its value",
                Property::Data => "is a data property, but has an individual as its value",
                _ if namespaces.contains(namespace(iri)) => "is no property of the ontology",
                _ => return None,
            };
            let these = match count {
                1 => "this triple is an annotation".into(),
                _ => format!("{count} such triples are annotations"),
            };
            let why = format!("<{iri:.200}> {why}, so {these} and nothing follows from that");
            Some(origin.syntax(triple.line(), why).to_string())
        };
        let found: Vec<_> = found.into_iter().filter_map(describe).collect();
        let count = found.len();
        self.sink.warnings.extend(Sink::first_few(
            found.into_iter(),
            count,
            "properties have values that are only annotations",
        ));
    }
}
