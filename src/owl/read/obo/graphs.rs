//! OBO Graphs JSON. All graphs of a document count as one.

use std::borrow::Cow;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::de::{Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::control::Monitor;
use crate::owl::read::json;
use crate::owl::read::obo_ids::Ids;
use crate::owl::read::origin::Origin;
use crate::owl::read::sink::Sink;
use crate::owl::read::text::Text;
use crate::owl::read::vocabulary::{Note, OWL, RDFS, is_builtin_datatype};
use crate::tbox::{Label, Source};
use crate::{InputLimit, Kind, Result, Term};

/// Nothing that is read lies deeper, but annotations of annotations may.
const OWN_DEPTH: usize = 16;

#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow)]
    graphs: Vec<Graph<'a>>,
}

/// A string that is borrowed unless it has escapes.
#[derive(Deserialize, Default)]
struct Id<'a>(#[serde(borrow)] Cow<'a, str>);

/// The keys that any record may have, and that carry no logic.
const HARMLESS: [&str; 9] = [
    "meta",
    "lbl",
    "label",
    "id",
    "comment",
    "comments",
    "representative_node_id",
    "subset_definitions",
    "synonym_type_definitions",
];
/// The keys whose strings are annotations.
const PROSE: [&str; 8] =
    ["lbl", "label", "val", "comment", "comments", "xrefs", "subsets", "version"];

/// Whether a key is this field, in camel case or in snake case.
fn spells(key: &str, field: &str) -> bool {
    fn letters(word: &str) -> impl Iterator<Item = u8> {
        word.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase())
    }
    letters(key).eq(letters(field.trim_start_matches("r#"))) || (key, field) == ("subj", "sub")
}

/// Structs that keep their first unknown key. Serde's own can only ignore it, fail or copy all values.
macro_rules! records {
    ($($name:ident { $($field:ident: $type:ty,)* })*) => {$(
        #[derive(Default)]
        struct $name<'a> { $($field: $type,)* unknown: Option<Id<'a>> }

        impl<'de: 'a, 'a> Deserialize<'de> for $name<'a> {
            fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
                input.deserialize_map(Self::default())
            }
        }

        impl<'de: 'a, 'a> Visitor<'de> for $name<'a> {
            type Value = Self;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("an object")
            }

            fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
                $(let mut $field = None;)*
                while let Some(key) = map.next_key::<Id<'a>>()? {
                    $(if spells(&key.0, stringify!($field)) {
                        if $field.replace(map.next_value::<$type>()?).is_some() {
                            return Err(M::Error::duplicate_field(stringify!($field)));
                        }
                        continue;
                    })*
                    map.next_value::<IgnoredAny>()?;
                    if !HARMLESS.iter().any(|field| spells(&key.0, field)) {
                        self.unknown.get_or_insert(key);
                    }
                }
                $(self.$field = $field.unwrap_or_default();)*
                Ok(self)
            }
        }
    )*};
}

type List<T> = Option<Vec<T>>;

records! {
    Graph {
        id: Option<Id<'a>>,
        meta: Option<Meta<'a>>,
        nodes: List<Node<'a>>,
        edges: List<Edge<'a>>,
        equivalent_nodes_sets: List<Equivalence<'a>>,
        logical_definition_axioms: List<Definition<'a>>,
        domain_range_axioms: List<DomainRange<'a>>,
        property_chain_axioms: List<Chain<'a>>,
    }
    Meta { version: Option<serde_json::Value>, basic_property_values: List<Value<'a>>, }
    Value { pred: Id<'a>, val: Option<serde_json::Value>, }
    Node { id: Id<'a>, meta: Option<&'a RawValue>, lbl: Option<serde_json::Value>, r#type: Option<Id<'a>>, property_type: Option<Id<'a>>, }
    Edge { sub: Id<'a>, pred: Id<'a>, obj: Id<'a>, }
    Equivalence { node_ids: List<Id<'a>>, }
    Definition { defined_class_id: Id<'a>, genus_ids: List<Id<'a>>, restrictions: List<Option<Restriction<'a>>>, }
    Restriction { property_id: Id<'a>, filler_id: Id<'a>, }
    DomainRange {
        predicate_id: Id<'a>,
        domain_class_ids: List<Id<'a>>,
        range_class_ids: List<Id<'a>>,
        all_values_from_edges: List<Edge<'a>>,
    }
    Chain { predicate_id: Id<'a>, chain_predicate_ids: List<Id<'a>>, }
}

fn each<T>(list: &List<T>) -> impl Iterator<Item = &T> {
    list.iter().flatten()
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
    text.read_all()?;
    let (origin, source, max_depth) = (&text.origin, text.block(), sink.ontology.max_depth());
    let max = OWN_DEPTH + max_depth as usize;
    if let Some((at, ..)) = json::outline(source).find(|&(_, depth, _)| depth > max) {
        return Err(origin.limit(Some(text.line_at(at)), InputLimit::Depth, max_depth.into()));
    }
    let source = json::mend_escapes(source, |key, at, _| {
        let is_prose = PROSE.contains(&key);
        if is_prose {
            sink.harmless(origin, Some(text.line_at(at)), json::UNKNOWN_ESCAPE);
        }
        is_prose
    });
    sink.check(text.monitor, 2 * source.len())?;
    let document: Document<'_> = serde_json::from_str(&source).map_err(|error| {
        let advice = if error.is_eof() { "; is the file cut off?" } else { "" };
        origin.syntax(Some(error.line() as u64), format!("{:.200}{advice}", error.to_string()))
    })?;
    let (ids, kinds, monitor) = (Ids::new(), FxHashMap::default(), text.monitor);
    let mut builder = Builder { sink, origin, monitor, ids, kinds, steps: 0 };
    document.graphs.iter().try_for_each(|graph| builder.names(graph))?;
    let result = document.graphs.iter().try_for_each(|graph| builder.axioms(graph));
    result.map_err(|error| origin.locate(None, error))
}

/// Takes what the annotations of a node say of its fate. Few say anything, so most are not parsed.
fn retire(iri: &str, meta: &str, sink: &mut Sink, origin: &Origin) -> Result<()> {
    if !meta.contains("deprecated") && !meta.contains("hasAlternativeId") {
        return Ok(());
    }
    let meta: serde_json::Value = serde_json::from_str(meta).unwrap_or_default();
    sink.retire(Note::Obsolete, iri, &meta["deprecated"].to_string());
    for pair in meta["basicPropertyValues"].as_array().into_iter().flatten() {
        if let (Some(note @ (Note::ReplacedBy | Note::Absorbs)), Some(value)) =
            (pair["pred"].as_str().and_then(Note::of), pair["val"].as_str())
        {
            sink.note(origin, note, iri, [value, "", ""])?;
        }
    }
    Ok(())
}

struct Builder<'b> {
    sink: &'b mut Sink,
    origin: &'b Origin,
    monitor: &'b Monitor<'b>,
    ids: Ids,
    /// What each node is that is no class. An annotation property has `None`.
    kinds: FxHashMap<&'b str, Option<Kind>>,
    steps: usize,
}

/// A term, or `None` if an id is missing.
type Part = Option<Term>;

impl<'b> Builder<'b> {
    fn step(&mut self) -> Result<()> {
        self.steps += 1;
        if self.steps.is_multiple_of(4096) { self.sink.check(self.monitor, 0) } else { Ok(()) }
    }

    fn names(&mut self, graph: &'b Graph<'_>) -> Result<()> {
        let header = &mut self.sink.header;
        if header.iri.is_none() {
            header.iri = graph.id.as_ref().map(|id| id.0.to_string());
            let version = graph.meta.as_ref().and_then(|meta| meta.version.as_ref());
            header.version = version.and_then(|version| version.as_str()).map(String::from);
            if version.is_some() && header.version.is_none() {
                self.sink.harmless(self.origin, None, "the version is no string");
            }
        }
        for Value { pred, val, .. } in
            graph.meta.iter().flat_map(|meta| each(&meta.basic_property_values))
        {
            let text = val.as_ref().and_then(|value| value.as_str()).unwrap_or_default();
            if pred.0.strip_prefix(OWL) == Some("imports") {
                self.sink.header.imports.push(text.into());
            } else if let Some(note @ Note::Incomplete) = Note::of(&pred.0) {
                self.sink.note(self.origin, note, "", [text, "", ""])?;
            }
        }
        for Node { id: Id(id), meta, lbl, r#type, property_type, .. } in each(&graph.nodes) {
            self.step()?;
            let iri = self.ids.iri(id);
            let [sort, variety] =
                [r#type, property_type].map(|word| word.as_ref().map(|id| &*id.0));
            let kind = match (sort, variety) {
                _ if id.is_empty() => continue,
                (Some("CLASS"), _) => Some(Kind::Class),
                (Some("INDIVIDUAL"), _) => Some(Kind::NamedIndividual),
                (Some("PROPERTY"), Some("OBJECT")) => Some(Kind::ObjectProperty),
                (Some("PROPERTY"), Some("DATA")) => Some(Kind::DataProperty),
                _ => None,
            };
            if let Some(kind) = kind {
                self.sink.declare(kind, iri)?;
            } else if variety == Some("ANNOTATION") {
                self.sink.annotation_properties.insert(iri.into());
            }
            match (kind, variety) {
                (Some(Kind::Class), _) => {}
                (Some(_), _) | (_, Some("ANNOTATION")) => _ = self.kinds.insert(id, kind),
                _ if sort == Some("PROPERTY") => {
                    _ = self.kinds.insert(id, Some(Kind::ObjectProperty))
                }
                _ => {}
            }
            if let Some(meta) = meta {
                retire(iri, meta.get(), self.sink, self.origin)?;
            }
            match lbl.as_ref().map(|label| label.as_str()) {
                Some(Some(label)) => self.sink.label(iri, Label::new(Source::Label, label, "")),
                Some(None) => self.sink.harmless(
                    self.origin,
                    None,
                    &format!("the label of {id:.80} is no string"),
                ),
                None => {}
            }
        }
        Ok(())
    }

    fn name(&mut self, kind: Kind, id: &Id<'_>) -> Part {
        (!id.0.is_empty()).then(|| self.sink.ontology.name_mut(kind, self.ids.iri(&id.0)))
    }

    fn all(&mut self, kind: Kind, ids: &List<Id<'_>>) -> Vec<Part> {
        each(ids).map(|id| self.name(kind, id)).collect()
    }

    fn term(&mut self, kind: Kind, parts: &[Part]) -> Result<Part> {
        let operands: Option<Vec<_>> = parts.iter().copied().collect();
        let operands = operands.filter(|operands| !operands.is_empty());
        operands.map(|operands| self.sink.ontology.term_mut(kind, &operands)).transpose()
    }

    fn restriction(&mut self, kind: Kind, role: &Id<'_>, filler: &Id<'_>) -> Result<Part> {
        let parts = [self.name(Kind::ObjectProperty, role), self.name(Kind::Class, filler)];
        self.term(kind, &parts)
    }

    fn state(&mut self, kind: Kind, parts: &[Part], about: &Id<'_>) -> Result<()> {
        match self.term(kind, parts)? {
            Some(axiom) => self.sink.add(axiom),
            None => {
                let what = format!("a {kind} about \"{}\" that lacks an id", about.0);
                self.sink.unparsed(self.origin, None, &what)?;
            }
        }
        self.step()
    }

    fn kind_of(&self, id: &Id<'_>) -> Option<Kind> {
        self.kinds.get(&*id.0).copied().unwrap_or(Some(Kind::Class))
    }

    /// Whether a record has an unknown key, which might change its meaning. That is reported.
    fn is_unclear(&mut self, unknown: Option<&Id<'_>>, about: &Id<'_>) -> Result<bool> {
        let Some(Id(key)) = unknown else { return Ok(false) };
        let what = format!("a record about \"{}\" with the unknown key {key:?}", about.0);
        self.sink.unparsed(self.origin, None, &what).map(|()| true)
    }

    fn edge(&mut self, Edge { sub, pred, obj, unknown }: &Edge<'_>) -> Result<()> {
        use Kind::*;
        if self.is_unclear(unknown.as_ref(), sub)? {
            return Ok(());
        }
        let word = [RDFS, OWL, "rdfs:", "owl:"].iter().find_map(|start| pred.0.strip_prefix(start));
        let (kind, [first, second]) = match (word.unwrap_or(&pred.0), self.kind_of(sub)) {
            (_, None) => return Ok(()),
            ("subPropertyOf", _) if self.kind_of(obj).is_none() => return Ok(()),
            ("is_a" | "subPropertyOf", Some(DataProperty)) => {
                (SubDataPropertyOf, [DataProperty; 2])
            }
            ("is_a", Some(ObjectProperty)) | ("subPropertyOf", _) => {
                (SubObjectPropertyOf, [ObjectProperty; 2])
            }
            ("is_a" | "subClassOf", _) => (SubClassOf, [Class; 2]),
            ("inverseOf", _) => (InverseObjectProperties, [ObjectProperty; 2]),
            ("equivalentClass", _) => (EquivalentClasses, [Class; 2]),
            ("disjointWith", _) => (DisjointClasses, [Class; 2]),
            ("type" | "rdf:type" | "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", _) => {
                let parts = [self.name(Class, obj), self.name(NamedIndividual, sub)];
                return self.state(ClassAssertion, &parts, sub);
            }
            ("seeAlso" | "isDefinedBy", _) => return Ok(()),
            _ if self.kind_of(pred).is_none() => return Ok(()),
            (_, Some(Class)) if word.is_none() && self.kind_of(obj) == Some(Class) => {
                let parts =
                    [self.name(Class, sub), self.restriction(ObjectSomeValuesFrom, pred, obj)?];
                return self.state(SubClassOf, &parts, sub);
            }
            (_, Some(NamedIndividual)) if word.is_none() => {
                let [from, to] = [sub, obj].map(|id| self.name(NamedIndividual, id));
                let parts = [self.name(ObjectProperty, pred), from, to];
                return self.state(ObjectPropertyAssertion, &parts, sub);
            }
            _ => {
                let what = format!("the edge {} {} {}", sub.0, pred.0, obj.0);
                return self.sink.unparsed(self.origin, None, &what);
            }
        };
        let parts = [self.name(first, sub), self.name(second, obj)];
        self.state(kind, &parts, sub)
    }

    fn axioms(&mut self, graph: &Graph<'_>) -> Result<()> {
        use Kind::*;
        if let Some(Id(key)) = &graph.unknown {
            self.sink.unparsed(
                self.origin,
                None,
                &format!("the unknown key {key:?} of a graph"),
            )?;
        }
        each(&graph.edges).try_for_each(|edge| self.edge(edge))?;
        for Equivalence { node_ids, unknown } in each(&graph.equivalent_nodes_sets) {
            let first = each(node_ids).next();
            let is_unclear = self.is_unclear(unknown.as_ref(), first.unwrap_or(&Id::default()))?;
            let Some(first) = first.filter(|_| !is_unclear) else { continue };
            let (kind, member) = match self.kind_of(first) {
                Some(ObjectProperty) => (EquivalentObjectProperties, ObjectProperty),
                Some(DataProperty) => (EquivalentDataProperties, DataProperty),
                Some(NamedIndividual) => (SameIndividual, NamedIndividual),
                Some(_) => (EquivalentClasses, Class),
                None => continue,
            };
            let parts = self.all(member, node_ids);
            self.state(kind, &parts, first)?;
        }
        for definition in each(&graph.logical_definition_axioms) {
            let class = &definition.defined_class_id;
            let inner = each(&definition.restrictions).flatten().find_map(|r| r.unknown.as_ref());
            if self.is_unclear(definition.unknown.as_ref().or(inner), class)? {
                continue;
            }
            let mut parts = self.all(Class, &definition.genus_ids);
            // A `null` stands for a conjunct that is not known.
            for restriction in each(&definition.restrictions) {
                parts.push(match restriction {
                    Some(r) => {
                        self.restriction(ObjectSomeValuesFrom, &r.property_id, &r.filler_id)?
                    }
                    None => None,
                });
            }
            let parts = [self.name(Class, class), self.term(ObjectIntersectionOf, &parts)?];
            self.state(EquivalentClasses, &parts, class)?;
        }
        for axioms in each(&graph.domain_range_axioms) {
            let id = &axioms.predicate_id;
            if self.is_unclear(axioms.unknown.as_ref(), id)? {
                continue;
            }
            let Some(kind) = self.kind_of(id) else { continue };
            let is_data = kind == DataProperty
                || each(&axioms.range_class_ids).any(|range| is_builtin_datatype(&range.0));
            let (sort, domain, range, filler) = match is_data {
                true => (DataProperty, DataPropertyDomain, DataPropertyRange, Datatype),
                false => (ObjectProperty, ObjectPropertyDomain, ObjectPropertyRange, Class),
            };
            let property = self.name(sort, id);
            for class in self.all(Class, &axioms.domain_class_ids) {
                self.state(domain, &[property, class], id)?;
            }
            for filler in self.all(filler, &axioms.range_class_ids) {
                self.state(range, &[property, filler], id)?;
            }
            for Edge { sub, pred, obj, unknown } in each(&axioms.all_values_from_edges) {
                if self.is_unclear(unknown.as_ref(), sub)? {
                    continue;
                }
                let role = if pred.0.is_empty() { id } else { pred };
                let parts =
                    [self.name(Class, sub), self.restriction(ObjectAllValuesFrom, role, obj)?];
                self.state(SubClassOf, &parts, sub)?;
            }
        }
        for Chain { predicate_id, chain_predicate_ids, unknown } in
            each(&graph.property_chain_axioms)
        {
            if self.is_unclear(unknown.as_ref(), predicate_id)? {
                continue;
            }
            let roles = self.all(ObjectProperty, chain_predicate_ids);
            let parts =
                [self.term(ObjectPropertyChain, &roles)?, self.name(ObjectProperty, predicate_id)];
            self.state(SubObjectPropertyOf, &parts, predicate_id)?;
        }
        Ok(())
    }
}
