//! What each triple says. One that is not understood and might carry logic is never dropped.

use super::expressions::{As, Plan, Translator};
use super::graph::{Form, Point, Triple};
use super::strays::Strays;
use super::types::Property;
use super::words::{Word, is_reserved};
use crate::owl::read::origin::Origin;
use crate::{Kind, Result};

const DATA: As = As::Leaf(Kind::DataProperty);

enum Meaning {
    /// No logic, or a part of what another triple starts.
    Nothing,
    /// An annotation that looks like a fact.
    Stray,
    Axiom(Plan),
    /// An axiom about an object property, and its like about the data property of the same name.
    Both(Box<[Plan; 2]>),
    /// OWL 1 puts a constructor directly on the name that it defines.
    Definition(Kind, Plan),
}

fn axiom(kind: Kind, operands: impl IntoIterator<Item = (Point, As)>) -> Option<Meaning> {
    Some(Meaning::Axiom(Plan::new(kind, operands)))
}

impl Translator<'_> {
    pub fn translate(&mut self, origin: &Origin, is_data: bool) -> Result<()> {
        let (graph, mut strays) = (self.graph, Strays::default());
        for &triple in graph.triples() {
            self.sink.at_line(triple.line.into());
            let term = match self.meaning(triple) {
                Some(Meaning::Nothing) => continue,
                Some(Meaning::Stray) => {
                    strays.add(triple, graph.is_literal(triple.object));
                    continue;
                }
                Some(Meaning::Axiom(plan)) => self.build(plan)?,
                Some(Meaning::Both(plans)) => {
                    let [one, other] = *plans;
                    self.build(one)?.inspect(|&axiom| self.sink.add(axiom)).and(self.build(other)?)
                }
                Some(Meaning::Definition(kind, plan)) => {
                    let leaf =
                        if kind == Kind::EquivalentClasses { Kind::Class } else { Kind::Datatype };
                    let name = self.sink.ontology.leaf(leaf, graph.text(triple.subject))?;
                    let body = self.build(plan)?;
                    body.map(|body| self.sink.ontology.term(kind, &[name, body])).transpose()?
                }
                None => None,
            };
            match term {
                Some(axiom) => self.sink.add(axiom),
                None => self.sink.unparsed(origin, triple.line(), &graph.show(triple))?,
            }
        }
        for &Triple { subject, predicate, object, line } in graph.triples() {
            let Some(note) = graph.note_of(predicate) else { continue };
            let about = graph.name(subject).unwrap_or_default();
            let (language, datatype) = match graph.form(object) {
                Form::Tagged(language) => (graph.text(language), ""),
                Form::Typed(datatype) => ("", graph.text(datatype)),
                Form::Iri => {
                    self.sink.retire(note, about, graph.text(object));
                    continue;
                }
                Form::Blank => continue,
            };
            self.sink.at_line(line.into());
            self.sink.note(origin, note, about, [graph.text(object), language, datatype])?;
        }
        self.report_strays(strays, origin, is_data);
        self.report_faults(origin)
    }

    fn meaning(&self, triple: Triple) -> Option<Meaning> {
        use Word::*;
        let Triple { subject, predicate, object, .. } = triple;
        let (graph, types) = (self.graph, &self.types);
        let is_named = graph.form(subject) == Form::Iri;
        let pair = |kind, first, second| axiom(kind, [(subject, first), (object, second)]);
        let listing =
            |kind, first, sort| self.over_list(kind, first, object, sort).map(Meaning::Axiom);
        let Some(word) = predicate.word() else { return self.assertion(triple) };
        match word {
            Type => self.typing(subject, object),
            SubClassOf => pair(Kind::SubClassOf, As::Concept, As::Concept),
            EquivalentClass if types.is_data_range(subject) || types.is_data_range(object) => {
                pair(Kind::DatatypeDefinition, As::DataRange, As::DataRange)
            }
            EquivalentClass => pair(Kind::EquivalentClasses, As::Concept, As::Concept),
            DisjointWith => pair(Kind::DisjointClasses, As::Concept, As::Concept),
            DisjointUnionOf => {
                listing(Kind::DisjointUnion, Some((subject, As::Concept)), As::Concept)
            }
            SameAs => pair(Kind::SameIndividual, As::Individual, As::Individual),
            DifferentFrom => pair(Kind::DifferentIndividuals, As::Individual, As::Individual),
            InverseOf
                if !is_named
                    && graph.one(subject, InverseOf).is_some()
                    && graph.name(object).is_some() =>
            {
                Some(Meaning::Nothing)
            }
            InverseOf => pair(Kind::InverseObjectProperties, As::Role, As::Role),
            PropertyChainAxiom => axiom(
                Kind::SubObjectPropertyOf,
                [(object, As::List(Kind::ObjectPropertyChain)), (subject, As::Role)],
            ),
            SubPropertyOf | EquivalentProperty | PropertyDisjointWith | Domain | Range => {
                self.property_axiom(word, subject, object)
            }
            HasKey => {
                let mut keys = graph.list(object)?;
                keys.sort_by_key(|&key| self.sort_of(key) == DATA);
                let keys = keys.into_iter().map(|key| (key, self.sort_of(key)));
                axiom(Kind::HasKey, [(subject, As::Concept)].into_iter().chain(keys))
            }
            Members if graph.has_type(subject, AllDisjointClasses) => {
                listing(Kind::DisjointClasses, None, As::Concept)
            }
            Members if graph.has_type(subject, AllDisjointProperties) => {
                match self.sort_of(graph.one(object, First)?) {
                    DATA => listing(Kind::DisjointDataProperties, None, DATA),
                    _ => listing(Kind::DisjointObjectProperties, None, As::Role),
                }
            }
            Members if !graph.has_type(subject, AllDifferent) => None,
            Members | DistinctMembers => listing(Kind::DifferentIndividuals, None, As::Individual),
            TargetIndividual | TargetValue => {
                let (kind, sort, target) = match word {
                    TargetValue => (Kind::NegativeDataPropertyAssertion, DATA, As::Literal),
                    _ => (Kind::NegativeObjectPropertyAssertion, As::Role, As::Individual),
                };
                let (property, source) =
                    (graph.one(subject, AssertionProperty)?, graph.one(subject, SourceIndividual)?);
                axiom(kind, [(property, sort), (source, As::Individual), (object, target)])
            }
            Head => {
                let body = graph.one(subject, Body)?;
                axiom(
                    Kind::DLSafeRule,
                    [(body, As::List(Kind::Body)), (object, As::List(Kind::Head))],
                )
            }
            _ if word.is_constructor() && is_named => self.definition(triple),
            OnProperty if is_named => graph.constructors(subject).next().map(|_| Meaning::Nothing),
            TopObjectProperty | BottomObjectProperty | TopDataProperty | BottomDataProperty => {
                self.assertion(triple)
            }
            // Any other word that starts in upper case is a class, and no predicate.
            _ if graph.text(predicate).rsplit('#').next()?.starts_with(char::is_uppercase) => None,
            _ => Some(Meaning::Nothing),
        }
    }

    fn sort_of(&self, property: Point) -> As {
        if self.types.property(property, false) == Property::Data { DATA } else { As::Role }
    }

    fn definition(&self, triple: Triple) -> Option<Meaning> {
        let subject = triple.subject;
        let holds_literals =
            || self.graph.one(triple.object, Word::First).is_some_and(|n| self.graph.is_literal(n));
        if self.types.is_data_range(subject)
            || triple.predicate == Word::OnDatatype.into()
            || holds_literals()
        {
            return Some(Meaning::Definition(Kind::DatatypeDefinition, self.data_range(triple)?));
        }
        // Several restrictions on one name are meant as their conjunction.
        if !self.graph.all(subject, Word::OnProperty).is_empty() {
            return Some(match self.graph.constructors(subject).next()? {
                (_, first) if first != triple => Meaning::Nothing,
                _ => {
                    Meaning::Definition(Kind::EquivalentClasses, self.plan((subject, As::Concept))?)
                }
            });
        }
        Some(Meaning::Definition(Kind::EquivalentClasses, self.concept(triple)?))
    }

    /// The meaning of `subject rdf:type class`. Declarations have been taken already.
    fn typing(&self, subject: Point, class: Point) -> Option<Meaning> {
        use Word::*;
        let graph = self.graph;
        let needs = |parts: &[Word]| {
            parts
                .iter()
                .any(|&part| !graph.all(subject, part).is_empty())
                .then_some(Meaning::Nothing)
        };
        let kind = match class.word() {
            None if graph.name(class).is_some_and(is_reserved) => return None,
            None | Some(Thing | Nothing) => {
                return axiom(
                    Kind::ClassAssertion,
                    [(class, As::Concept), (subject, As::Individual)],
                );
            }
            Some(Functional) if self.types.is_both(subject) => {
                return Some(Meaning::Both(Box::new([
                    Plan::new(Kind::FunctionalObjectProperty, [(subject, As::Role)]),
                    Plan::new(Kind::FunctionalDataProperty, [(subject, DATA)]),
                ])));
            }
            Some(Functional) if self.sort_of(subject) == DATA => {
                return axiom(Kind::FunctionalDataProperty, [(subject, DATA)]);
            }
            Some(Functional) => Kind::FunctionalObjectProperty,
            Some(InverseFunctional) => Kind::InverseFunctionalObjectProperty,
            Some(Transitive) => Kind::TransitiveObjectProperty,
            Some(Symmetric) => Kind::SymmetricObjectProperty,
            Some(Asymmetric) => Kind::AsymmetricObjectProperty,
            Some(Reflexive) => Kind::ReflexiveObjectProperty,
            Some(Irreflexive) => Kind::IrreflexiveObjectProperty,
            Some(AllDisjointClasses | AllDisjointProperties | AllDifferent) => {
                return needs(&[Members, DistinctMembers]);
            }
            Some(NegativeAssertion) => return needs(&[TargetIndividual, TargetValue]),
            Some(Imp) => return needs(&[Head]),
            // A property where a class must be: the levels of the XML have slipped.
            Some(word)
                if !word.is_annotation()
                    && graph.text(class).rsplit('#').next()?.starts_with(char::is_lowercase) =>
            {
                return None;
            }
            Some(_) => return Some(Meaning::Nothing),
        };
        axiom(kind, [(subject, As::Role)])
    }

    fn property_axiom(&self, word: Word, subject: Point, object: Point) -> Option<Meaning> {
        use Kind::*;
        let types = &self.types;
        let own = types.property(subject, false);
        let other = if matches!(word, Word::Domain | Word::Range) {
            own
        } else {
            types.property(object, own == Property::Data)
        };
        if own == Property::Annotation
            && (other == own || word == Word::SubPropertyOf && subject.word().is_some())
        {
            // Of a property that is also restricted, this may be meant as logic.
            return (!types.is_restricted(subject)).then_some(Meaning::Nothing);
        } else if word == Word::Range
            && types.annotates(subject)
            && self.graph.name(object).is_some()
        {
            // As in the OWL API, this is the range of the annotation property.
            return Some(Meaning::Nothing);
        } else if other == Property::Annotation
            && word == Word::SubPropertyOf
            && !types.is_restricted(object)
        {
            return Some(Meaning::Nothing);
        }
        let is_data = match word {
            Word::Range => types.takes_data(subject, object),
            _ if other == Property::Annotation => own == Property::Data,
            _ => other == Property::Data,
        };
        let plan = |is_data: bool| {
            let sort = if is_data { DATA } else { As::Role };
            let (kinds, second) = match word {
                Word::Domain => ([ObjectPropertyDomain, DataPropertyDomain], As::Concept),
                Word::Range => (
                    [ObjectPropertyRange, DataPropertyRange],
                    if is_data { As::DataRange } else { As::Concept },
                ),
                Word::SubPropertyOf => ([SubObjectPropertyOf, SubDataPropertyOf], sort),
                Word::EquivalentProperty => {
                    ([EquivalentObjectProperties, EquivalentDataProperties], sort)
                }
                _ => ([DisjointObjectProperties, DisjointDataProperties], sort),
            };
            Plan::new(kinds[usize::from(is_data)], [(subject, sort), (object, second)])
        };
        let fits_both = word == Word::Domain || word != Word::Range && types.is_both(object);
        Some(match types.is_both(subject) && fits_both {
            true => Meaning::Both(Box::new([false, true].map(plan))),
            false => Meaning::Axiom(plan(is_data)),
        })
    }

    /// The meaning of a triple whose predicate is no part of the mapping.
    fn assertion(&self, Triple { subject, predicate, object, .. }: Triple) -> Option<Meaning> {
        let graph = self.graph;
        let is_literal = graph.is_literal(object);
        let property = self.types.property(predicate, is_literal);
        let describes = [Word::Axiom, Word::Annotation, Word::Imp];
        let annotates = self.types.annotates(predicate);
        if property == Property::Unknown && !is_literal && is_reserved(graph.text(predicate)) {
            return None;
        } else if annotates && (is_literal || property != Property::Object)
            || describes.iter().any(|&word| graph.has_type(subject, word))
        {
            return Some(Meaning::Nothing);
        }
        let (kind, sort, target) = match (property, is_literal) {
            (Property::Object, false) => (Kind::ObjectPropertyAssertion, As::Role, As::Individual),
            (Property::Data, true) => (Kind::DataPropertyAssertion, DATA, As::Literal),
            _ if graph.has_type(subject, Word::Ontology) => return Some(Meaning::Nothing),
            // A value of the wrong kind makes the triple an annotation, as it does in the OWL API.
            _ => return Some(Meaning::Stray),
        };
        axiom(kind, [(predicate, sort), (subject, As::Individual), (object, target)])
    }
}
