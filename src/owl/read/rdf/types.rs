//! What each node of a graph is: by its declaration in any document, or else by its use.

use super::graph::{Form, Graph, Point, Triple};
use super::words::Word;
use crate::Kind;
use crate::owl::read::sink::Sink;
use crate::owl::read::vocabulary::is_builtin_datatype;

const CLASS: u8 = 1;
const DATATYPE: u8 = 2;
const OBJECT: u8 = 4;
const DATA: u8 = 8;
const ANNOTATION: u8 = 16;
const PROPERTY: u8 = OBJECT | DATA | ANNOTATION;
/// It is a property in a restriction, whatever it is declared to be.
const RESTRICTED: u8 = 32;
/// Its kind of property was declared, so its use has no say.
const DECLARED: u8 = 64;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Property {
    Object,
    Data,
    Annotation,
    /// Nothing but annotations and assertions mention it.
    Unknown,
}

pub struct Types<'g> {
    graph: &'g Graph,
    flags: Vec<u8>,
}

impl<'g> Types<'g> {
    pub fn new(graph: &'g Graph, sink: &Sink) -> Self {
        let mut types = Self { graph, flags: vec![0; graph.node_count()] };
        types.declare(sink);
        graph.triples().iter().for_each(|&triple| types.infer(triple));
        types.spread();
        // What is left has a domain, a cardinality or the like, and only its values can tell more.
        let here = graph.has_literals();
        let has_literals =
            |node: &&Point| here[node.index()] || sink.with_literals.contains(graph.text(**node));
        let undecided: Vec<_> =
            graph.triples().iter().filter_map(|&t| types.undecided(t)).collect();
        for &node in undecided.iter().filter(has_literals) {
            types.suggest(node, DATA);
        }
        types.spread();
        for node in undecided {
            if !types.has(node, PROPERTY) {
                types.suggest(node, OBJECT);
            }
        }
        types.spread();
        types
    }

    fn has(&self, node: Point, flags: u8) -> bool {
        self.flags[node.index()] & flags != 0
    }

    fn declare(&mut self, sink: &Sink) {
        use Word::*;
        let graph = self.graph;
        for node in graph.nodes() {
            let mut flags = match node.word() {
                Some(word) if word.is_annotation() => ANNOTATION,
                Some(TopObjectProperty | BottomObjectProperty) => OBJECT,
                Some(TopDataProperty | BottomDataProperty) => DATA,
                Some(Thing | Nothing) => CLASS,
                _ if graph.name(node).is_some_and(is_builtin_datatype) => DATATYPE,
                _ => 0,
            };
            let is_builtin = flags != 0;
            for triple in graph.all(node, Type).iter().filter(|_| !is_builtin) {
                flags |= match triple.object.word() {
                    Some(Class | Restriction) => CLASS,
                    Some(Datatype | OwlDatatype | DataRange) => DATATYPE,
                    Some(ObjectProperty) => OBJECT,
                    Some(DatatypeProperty) => DATA,
                    Some(AnnotationProperty | OntologyProperty) => ANNOTATION,
                    _ => 0,
                };
            }
            if let Some(iri) = graph.name(node).filter(|_| flags == 0 && sink.documents > 1) {
                let known =
                    |kind| sink.ontology.find(kind, iri).is_some_and(|t| sink.ontology.mentions(t));
                flags = u8::from(known(Kind::Class)) * CLASS
                    + u8::from(known(Kind::Datatype)) * DATATYPE
                    + u8::from(known(Kind::ObjectProperty)) * OBJECT
                    + u8::from(known(Kind::DataProperty)) * DATA
                    + u8::from(sink.annotation_properties.contains(iri)) * ANNOTATION;
            }
            self.flags[node.index()] = flags | if flags & PROPERTY != 0 { DECLARED } else { 0 };
        }
    }

    /// Takes a use as a sign of a property's kind, unless that was declared.
    fn suggest(&mut self, node: Point, kind: u8) {
        if !self.has(node, DECLARED) {
            self.flags[node.index()] |= kind;
        }
    }

    fn infer(&mut self, Triple { subject, predicate, object, .. }: Triple) {
        use Word::*;
        let graph = self.graph;
        let by_range = |types: &Self, range| if types.is_data_range(range) { DATA } else { OBJECT };
        match (predicate.word(), object.word()) {
            (
                Some(Type),
                Some(
                    InverseFunctional | Transitive | Symmetric | Asymmetric | Reflexive
                    | Irreflexive,
                ),
            ) => {
                self.suggest(subject, OBJECT);
            }
            (Some(InverseOf), _) => {
                [subject, object].into_iter().for_each(|node| self.suggest(node, OBJECT))
            }
            (Some(PropertyChainAxiom), _) => {
                for node in graph.list(object).into_iter().flatten().chain([subject]) {
                    self.suggest(node, OBJECT);
                }
            }
            (Some(Range), _) => self.suggest(subject, by_range(self, object)),
            (Some(OnProperty), _) => {
                self.flags[object.index()] |= RESTRICTED;
                for triple in graph.about(subject).iter().take(16) {
                    let kind = match triple.predicate.word() {
                        Some(SomeValuesFrom | AllValuesFrom | OnClass) => {
                            by_range(self, triple.object)
                        }
                        Some(HasValue) if graph.is_literal(triple.object) => DATA,
                        Some(HasValue | HasSelf) => OBJECT,
                        Some(OnDataRange) => DATA,
                        _ => 0,
                    };
                    self.suggest(object, kind);
                }
            }
            _ => {}
        }
    }

    /// The property of a triple that is logical for object and data properties alike.
    fn undecided(&self, triple: Triple) -> Option<Point> {
        use Word::*;
        let node = match (triple.predicate.word()?, triple.object.word()) {
            (OnProperty, _) => triple.object,
            (Type, Some(Functional))
            | (Domain | SubPropertyOf | EquivalentProperty | PropertyDisjointWith, _) => {
                triple.subject
            }
            _ => return None,
        };
        (!self.has(node, PROPERTY)).then_some(node)
    }

    /// Properties that one axiom relates are of one kind. Logical kinds go first.
    fn spread(&mut self) {
        use Word::*;
        let mut links: Vec<_> = (self.graph.triples().iter())
            .filter(|t| {
                matches!(
                    t.predicate.word(),
                    Some(SubPropertyOf | EquivalentProperty | PropertyDisjointWith)
                )
            })
            .flat_map(|t| [(t.subject, t.object), (t.object, t.subject)])
            .filter(|&(_, to)| !self.has(to, PROPERTY))
            .collect();
        links.sort_unstable();
        for kind in [OBJECT, DATA, ANNOTATION] {
            let mut todo: Vec<_> =
                links.iter().map(|link| link.0).filter(|&node| self.has(node, kind)).collect();
            todo.dedup();
            while let Some(from) = todo.pop() {
                let first = links.partition_point(|link| link.0 < from);
                for &(_, to) in links[first..].iter().take_while(|link| link.0 == from) {
                    if !self.has(to, PROPERTY) {
                        self.flags[to.index()] |= kind;
                        todo.push(to);
                    }
                }
            }
        }
    }

    /// The kind of a property. `prefer_data` decides for one that is of both logical kinds.
    pub fn property(&self, node: Point, prefer_data: bool) -> Property {
        match (self.has(node, OBJECT), self.has(node, DATA)) {
            (true, true) if prefer_data => Property::Data,
            (true, _) => Property::Object,
            (_, true) => Property::Data,
            _ if self.has(node, ANNOTATION) => Property::Annotation,
            _ => Property::Unknown,
        }
    }

    /// Whether a property is both an object and a data property.
    pub fn is_both(&self, node: Point) -> bool {
        self.has(node, OBJECT) && self.has(node, DATA)
    }

    /// Whether a property is an annotation property, whatever else it is.
    pub fn annotates(&self, node: Point) -> bool {
        self.has(node, ANNOTATION)
    }

    /// Whether a restriction is on this property.
    pub fn is_restricted(&self, node: Point) -> bool {
        self.has(node, RESTRICTED)
    }

    /// Whether a property with this filler or range is a data property. As in the OWL API, a
    /// declared class outweighs the property's own declaration.
    pub fn takes_data(&self, property: Point, filler: Point) -> bool {
        let is_data_range = self.is_data_range(filler);
        match self.property(property, is_data_range) {
            Property::Object => false,
            Property::Data => is_data_range || !self.has(filler, CLASS),
            Property::Annotation | Property::Unknown => is_data_range,
        }
    }

    pub fn is_data_range(&self, mut node: Point) -> bool {
        use Word::*;
        let graph = self.graph;
        // Unions of datatypes are often typed owl:Class, so look a few levels into them.
        for _ in 0..4 {
            if self.has(node, DATATYPE) {
                return !self.has(node, CLASS) || graph.form(node) == Form::Blank;
            } else if graph.form(node) != Form::Blank {
                return graph.is_literal(node);
            } else if [OnDatatype, DatatypeComplementOf]
                .iter()
                .any(|&word| graph.one(node, word).is_some())
            {
                return true;
            }
            let list =
                [OneOf, UnionOf, IntersectionOf].iter().find_map(|&word| graph.one(node, word));
            match list.and_then(|list| graph.one(list, First)) {
                Some(first) => node = first,
                None => break,
            }
        }
        false
    }
}
