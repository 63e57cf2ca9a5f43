//! From horned-owl's model to terms. The recursion here is bounded by the height of a slice.
//!
//! In Manchester syntax a data restriction looks like any other, so whether one is about data is
//! decided here, from the declarations and from the filler.

use horned_owl::model::{
    Atom, ClassExpression, Component, DArgument, DataRange, IArgument, Individual, Literal,
    ObjectPropertyExpression, PropertyExpression, RcStr, SubObjectPropertyExpression,
};

use super::horned::{PLACEHOLDER, Placeholder, Spelled};
use crate::owl::read::invalid;
use crate::owl::read::sink::Sink;
use crate::owl::read::vocabulary::{LITERAL, SWRL_BUILTINS, is_builtin_datatype};
use crate::tbox::Sort;
use crate::{Kind, Result, Term};

/// Where built-ins are named. In a rule they look like classes and properties.
const BUILTINS: [&str; 3] = [
    SWRL_BUILTINS,
    "http://swrl.stanford.edu/ontologies/built-ins/",
    "http://sqwrl.stanford.edu/ontologies/built-ins/",
];

type Expression = ClassExpression<RcStr>;
type Role = ObjectPropertyExpression<RcStr>;

pub(super) struct Bridge<'a> {
    pub sink: &'a mut Sink,
    pub names: &'a mut [Spelled],
}

/// Converts each operand, and each member of the list after `;`, with the method named before it,
/// and builds the term.
macro_rules! term {
    ($bridge:ident, $kind:expr $(, $method:ident: $operand:expr)* $(; $each:ident: $rest:expr)?) => {{
        #[allow(unused_mut)]
        let mut operands: Vec<Term> = vec![$($bridge.$method($operand)?),*];
        $(for operand in $rest {
            operands.push($bridge.$each(operand)?);
        })?
        $bridge.sink.ontology.term($kind, &operands)
    }};
}

impl Bridge<'_> {
    /// Notes the term of a slice, which comes as the right side of an axiom about its placeholder.
    pub fn slice(&mut self, slot: Placeholder, component: &Component<RcStr>) -> Result<()> {
        let term = match component {
            Component::SubClassOf(axiom) if self.is_data_range(&axiom.sup) => {
                self.as_range(&axiom.sup)?
            }
            Component::SubClassOf(axiom) => self.concept(&axiom.sup)?,
            Component::DatatypeDefinition(axiom) => self.range(&axiom.range)?,
            _ => return Ok(()),
        };
        self.names[slot.0] = Spelled::Term(Some(term));
        Ok(())
    }

    pub fn add(&mut self, component: &Component<RcStr>) -> Result<()> {
        use Component as C;
        use Kind::*;
        let axiom = match component {
            C::DeclareClass(a) => return self.declare(Class, &a.0),
            C::DeclareObjectProperty(a) => return self.declare(ObjectProperty, &a.0),
            C::DeclareDataProperty(a) => return self.declare(DataProperty, &a.0),
            C::DeclareNamedIndividual(a) => return self.declare(NamedIndividual, &a.0),
            C::DeclareDatatype(a) => return self.declare(Datatype, &a.0),
            C::SubClassOf(a) => term!(self, SubClassOf, concept: &a.sub, concept: &a.sup),
            C::EquivalentClasses(a) => term!(self, EquivalentClasses; concept: &a.0),
            C::DisjointClasses(a) => term!(self, DisjointClasses; concept: &a.0),
            C::DisjointUnion(a) => term!(self, DisjointUnion, class: &a.0; concept: &a.1),
            C::SubObjectPropertyOf(a) => {
                term!(self, SubObjectPropertyOf, chain: &a.sub, role: &a.sup)
            }
            C::EquivalentObjectProperties(a) if a.0.iter().all(|p| self.is_data(p)) => {
                term!(self, EquivalentDataProperties; as_data: &a.0)
            }
            C::EquivalentObjectProperties(a) => term!(self, EquivalentObjectProperties; role: &a.0),
            C::DisjointObjectProperties(a) if a.0.iter().all(|p| self.is_data(p)) => {
                term!(self, DisjointDataProperties; as_data: &a.0)
            }
            C::DisjointObjectProperties(a) => term!(self, DisjointObjectProperties; role: &a.0),
            C::InverseObjectProperties(a) => {
                term!(self, InverseObjectProperties, named_role: &a.0, named_role: &a.1)
            }
            C::ObjectPropertyDomain(a) => {
                term!(self, ObjectPropertyDomain, role: &a.ope, concept: &a.ce)
            }
            C::ObjectPropertyRange(a) => {
                term!(self, ObjectPropertyRange, role: &a.ope, concept: &a.ce)
            }
            C::FunctionalObjectProperty(a) => term!(self, FunctionalObjectProperty, role: &a.0),
            C::InverseFunctionalObjectProperty(a) => {
                term!(self, InverseFunctionalObjectProperty, role: &a.0)
            }
            C::ReflexiveObjectProperty(a) => term!(self, ReflexiveObjectProperty, role: &a.0),
            C::IrreflexiveObjectProperty(a) => term!(self, IrreflexiveObjectProperty, role: &a.0),
            C::SymmetricObjectProperty(a) => term!(self, SymmetricObjectProperty, role: &a.0),
            C::AsymmetricObjectProperty(a) => term!(self, AsymmetricObjectProperty, role: &a.0),
            C::TransitiveObjectProperty(a) => term!(self, TransitiveObjectProperty, role: &a.0),
            C::SubDataPropertyOf(a) => term!(self, SubDataPropertyOf, data: &a.sub, data: &a.sup),
            C::EquivalentDataProperties(a) => {
                term!(self, EquivalentDataProperties; data: a.0.iter().map(|p| &***p))
            }
            C::DisjointDataProperties(a) => {
                term!(self, DisjointDataProperties; data: a.0.iter().map(|p| &***p))
            }
            C::DataPropertyDomain(a) => {
                term!(self, DataPropertyDomain, data: &a.dp, concept: &a.ce)
            }
            C::DataPropertyRange(a) => term!(self, DataPropertyRange, data: &a.dp, range: &a.dr),
            C::FunctionalDataProperty(a) => term!(self, FunctionalDataProperty, data: &a.0),
            C::DatatypeDefinition(a) => {
                term!(self, DatatypeDefinition, datatype: &a.kind, range: &a.range)
            }
            C::HasKey(a) => term!(self, HasKey, concept: &a.ce; key: &a.vpe),
            C::SameIndividual(a) => term!(self, SameIndividual; individual: &a.0),
            C::DifferentIndividuals(a) => term!(self, DifferentIndividuals; individual: &a.0),
            C::ClassAssertion(a) => term!(self, ClassAssertion, concept: &a.ce, individual: &a.i),
            C::ObjectPropertyAssertion(a) => {
                term!(self, ObjectPropertyAssertion, role: &a.ope; individual: [&a.from, &a.to])
            }
            C::NegativeObjectPropertyAssertion(a) => {
                term!(self, NegativeObjectPropertyAssertion, role: &a.ope; individual: [&a.from, &a.to])
            }
            C::DataPropertyAssertion(a) => {
                term!(self, DataPropertyAssertion, data: &a.dp, individual: &a.from, literal: &a.to)
            }
            C::NegativeDataPropertyAssertion(a) => {
                term!(self, NegativeDataPropertyAssertion, data: &a.dp, individual: &a.from, literal: &a.to)
            }
            C::Rule(rule) => {
                let sides =
                    [term!(self, Body; atom: &rule.body)?, term!(self, Head; atom: &rule.head)?];
                self.sink.ontology.term(DLSafeRule, &sides)
            }
            // The mender keeps the header and the annotations to itself.
            C::OntologyID(_)
            | C::DocIRI(_)
            | C::Import(_)
            | C::OntologyAnnotation(_)
            | C::DeclareAnnotationProperty(_)
            | C::AnnotationAssertion(_)
            | C::SubAnnotationPropertyOf(_)
            | C::AnnotationPropertyDomain(_)
            | C::AnnotationPropertyRange(_) => return Ok(()),
        };
        self.sink.add(axiom?);
        Ok(())
    }

    fn lookup(&self, iri: &str) -> Option<&Spelled> {
        self.names.get(iri.strip_prefix(PLACEHOLDER)?.parse::<usize>().ok()?)
    }

    /// The IRI behind a placeholder. horned-owl supplies a few IRIs of its own, such as owl:Thing.
    fn iri<'s>(&'s self, iri: &'s str) -> Option<&'s str> {
        match self.lookup(iri) {
            Some(Spelled::Iri(iri)) => Some(iri),
            Some(_) => None,
            None => Some(iri),
        }
    }

    fn leaf(&self, kind: Kind, iri: &str) -> Result<Term> {
        let ontology = &self.sink.ontology;
        match self.lookup(iri) {
            None => ontology.leaf(kind, iri),
            Some(Spelled::Iri(iri)) => ontology.leaf(kind, iri),
            Some(Spelled::Inverse(iri)) => {
                ontology.term(Kind::ObjectInverseOf, &[ontology.leaf(Kind::ObjectProperty, iri)?])
            }
            Some(&Spelled::Term(Some(term))) => Ok(term),
            Some(Spelled::Term(None)) => invalid("an expression is malformed"),
        }
    }

    fn declare(&mut self, kind: Kind, iri: &str) -> Result<()> {
        if self.iri(iri).is_some() {
            self.sink.add(self.sink.ontology.term(Kind::Declaration, &[self.leaf(kind, iri)?])?);
        }
        Ok(())
    }

    fn class(&self, iri: &str) -> Result<Term> {
        self.leaf(Kind::Class, iri)
    }

    fn named_role(&self, iri: &str) -> Result<Term> {
        self.leaf(Kind::ObjectProperty, iri)
    }

    fn data(&self, iri: &str) -> Result<Term> {
        self.leaf(Kind::DataProperty, iri)
    }

    fn datatype(&self, iri: &str) -> Result<Term> {
        self.leaf(Kind::Datatype, iri)
    }

    fn other_iri(&self, iri: &str) -> Result<Term> {
        self.leaf(Kind::Iri, iri)
    }

    fn number(&self, number: &u32) -> Result<Term> {
        self.sink.ontology.leaf(Kind::Number, &number.to_string())
    }

    fn role(&self, role: &Role) -> Result<Term> {
        match role {
            Role::ObjectProperty(name) => self.named_role(name),
            Role::InverseObjectProperty(name) => {
                term!(self, Kind::ObjectInverseOf, named_role: name)
            }
        }
    }

    fn chain(&self, sub: &SubObjectPropertyExpression<RcStr>) -> Result<Term> {
        match sub {
            SubObjectPropertyExpression::ObjectPropertyChain(roles) => {
                term!(self, Kind::ObjectPropertyChain; role: roles)
            }
            SubObjectPropertyExpression::ObjectPropertyExpression(role) => self.role(role),
        }
    }

    fn key(&self, key: &PropertyExpression<RcStr>) -> Result<Term> {
        match key {
            PropertyExpression::ObjectPropertyExpression(role) if self.is_data(role) => {
                self.as_data(role)
            }
            PropertyExpression::ObjectPropertyExpression(role) => self.role(role),
            PropertyExpression::DataProperty(name) => self.data(name),
            PropertyExpression::AnnotationProperty(_) => {
                invalid("an annotation property cannot be a key")
            }
        }
    }

    fn individual(&mut self, individual: &Individual<RcStr>) -> Result<Term> {
        match individual {
            Individual::Named(name) => self.leaf(Kind::NamedIndividual, name),
            Individual::Anonymous(id) => self.sink.anonymous(id),
        }
    }

    fn literal(&self, literal: &Literal<RcStr>) -> Result<Term> {
        match literal {
            Literal::Simple { literal } => self.sink.literal(literal, "", ""),
            Literal::Language { literal, lang } => self.sink.literal(literal, lang, ""),
            Literal::Datatype { literal, datatype_iri } => match self.iri(datatype_iri) {
                Some(datatype) => self.sink.literal(literal, "", datatype),
                None => self.datatype(datatype_iri),
            },
        }
    }

    fn concept(&mut self, expression: &Expression) -> Result<Term> {
        use ClassExpression as E;
        use Kind::*;
        match expression {
            E::Class(name) => self.class(name),
            E::ObjectIntersectionOf(all) => term!(self, ObjectIntersectionOf; concept: all),
            E::ObjectUnionOf(all) => term!(self, ObjectUnionOf; concept: all),
            E::ObjectComplementOf(inner) => term!(self, ObjectComplementOf, concept: inner),
            E::ObjectOneOf(all) => term!(self, ObjectOneOf; individual: all),
            E::ObjectHasValue { ope, i } => term!(self, ObjectHasValue, role: ope, individual: i),
            E::ObjectHasSelf(ope) => term!(self, ObjectHasSelf, role: ope),
            E::ObjectSomeValuesFrom { ope, bce } => {
                self.restriction([ObjectSomeValuesFrom, DataSomeValuesFrom], None, ope, bce)
            }
            E::ObjectAllValuesFrom { ope, bce } => {
                self.restriction([ObjectAllValuesFrom, DataAllValuesFrom], None, ope, bce)
            }
            E::ObjectMinCardinality { n, ope, bce } => {
                self.restriction([ObjectMinCardinality, DataMinCardinality], Some(n), ope, bce)
            }
            E::ObjectMaxCardinality { n, ope, bce } => {
                self.restriction([ObjectMaxCardinality, DataMaxCardinality], Some(n), ope, bce)
            }
            E::ObjectExactCardinality { n, ope, bce } => {
                self.restriction([ObjectExactCardinality, DataExactCardinality], Some(n), ope, bce)
            }
            E::DataSomeValuesFrom { dp, dr } => {
                term!(self, DataSomeValuesFrom, data: dp, range: dr)
            }
            E::DataAllValuesFrom { dp, dr } => term!(self, DataAllValuesFrom, data: dp, range: dr),
            E::DataHasValue { dp, l } => term!(self, DataHasValue, data: dp, literal: l),
            E::DataMinCardinality { n, dp, dr } => {
                term!(self, DataMinCardinality, number: n, data: dp, range: dr)
            }
            E::DataMaxCardinality { n, dp, dr } => {
                term!(self, DataMaxCardinality, number: n, data: dp, range: dr)
            }
            E::DataExactCardinality { n, dp, dr } => {
                term!(self, DataExactCardinality, number: n, data: dp, range: dr)
            }
        }
    }

    fn restriction(
        &mut self,
        kinds: [Kind; 2],
        count: Option<&u32>,
        role: &Role,
        filler: &Expression,
    ) -> Result<Term> {
        let is_data = self.is_data(role) || self.is_data_range(filler);
        match (count, is_data) {
            (None, false) => term!(self, kinds[0], role: role, concept: filler),
            (None, true) => term!(self, kinds[1], as_data: role, as_range: filler),
            (Some(count), false) => {
                term!(self, kinds[0], number: count, role: role, concept: filler)
            }
            (Some(count), true) => {
                term!(self, kinds[1], number: count, as_data: role, as_range: filler)
            }
        }
    }

    fn range(&self, range: &DataRange<RcStr>) -> Result<Term> {
        match range {
            DataRange::Datatype(name) => self.datatype(name),
            DataRange::DataIntersectionOf(all) => term!(self, Kind::DataIntersectionOf; range: all),
            DataRange::DataUnionOf(all) => term!(self, Kind::DataUnionOf; range: all),
            DataRange::DataComplementOf(inner) => term!(self, Kind::DataComplementOf, range: inner),
            DataRange::DataOneOf(all) => term!(self, Kind::DataOneOf; literal: all),
            DataRange::DatatypeRestriction(name, facets) => {
                term!(self, Kind::DatatypeRestriction, datatype: name; facet: facets)
            }
        }
    }

    fn facet(&self, facet: &horned_owl::model::FacetRestriction<RcStr>) -> Result<Term> {
        term!(self, Kind::FacetRestriction, other_iri: facet.f.as_ref(), literal: &facet.l)
    }

    /// Whether an IRI is known as a `kind` and not also as `other`.
    fn is_only(&self, iri: &str, kind: Kind, other: Kind) -> bool {
        let ontology = &self.sink.ontology;
        ontology.find(kind, iri).is_some() && ontology.find(other, iri).is_none()
    }

    fn is_data(&self, role: &Role) -> bool {
        let Role::ObjectProperty(name) = role else { return false };
        self.iri(name)
            .is_some_and(|iri| self.is_only(iri, Kind::DataProperty, Kind::ObjectProperty))
    }

    fn is_data_range(&self, mut expression: &Expression) -> bool {
        loop {
            expression = match expression {
                ClassExpression::ObjectComplementOf(inner) => inner,
                ClassExpression::ObjectIntersectionOf(all)
                | ClassExpression::ObjectUnionOf(all)
                    if !all.is_empty() =>
                {
                    &all[0]
                }
                ClassExpression::Class(name) => {
                    return match self.lookup(name) {
                        Some(&Spelled::Term(Some(term))) => {
                            self.sink.ontology.kind(term).sort() == Sort::DataRange
                        }
                        Some(Spelled::Iri(iri)) => {
                            is_builtin_datatype(iri)
                                && self.sink.ontology.find(Kind::Class, iri).is_none()
                                || self.is_only(iri, Kind::Datatype, Kind::Class)
                        }
                        _ => false,
                    };
                }
                _ => return false,
            };
        }
    }

    fn as_data(&self, role: &Role) -> Result<Term> {
        match role {
            Role::ObjectProperty(name) => self.data(name),
            Role::InverseObjectProperty(_) => invalid("a data property has no inverse"),
        }
    }

    fn as_range(&self, expression: &Expression) -> Result<Term> {
        match expression {
            // The filler that horned-owl gives to an unqualified cardinality.
            ClassExpression::Class(name) if name.is_thing() => self.datatype(LITERAL),
            ClassExpression::Class(name) => self.datatype(name),
            ClassExpression::ObjectIntersectionOf(all) => {
                term!(self, Kind::DataIntersectionOf; as_range: all)
            }
            ClassExpression::ObjectUnionOf(all) => term!(self, Kind::DataUnionOf; as_range: all),
            ClassExpression::ObjectComplementOf(inner) => {
                term!(self, Kind::DataComplementOf, as_range: inner)
            }
            _ => invalid("a class expression stands where a data range must"),
        }
    }

    fn atom(&mut self, atom: &Atom<RcStr>) -> Result<Term> {
        use Kind::*;
        let is_builtin = |name: &str| {
            self.iri(name).is_some_and(|iri| BUILTINS.iter().any(|start| iri.starts_with(start)))
        };
        match atom {
            Atom::ClassAtom { pred: ClassExpression::Class(name), arg } if is_builtin(name) => {
                term!(self, BuiltInAtom, other_iri: name, argument: arg)
            }
            Atom::ClassAtom { pred, arg } if self.is_data_range(pred) => {
                term!(self, DataRangeAtom, as_range: pred, argument: arg)
            }
            Atom::ClassAtom { pred, arg } => term!(self, ClassAtom, concept: pred, argument: arg),
            Atom::DataRangeAtom { pred, arg } => {
                term!(self, DataRangeAtom, range: pred, value: arg)
            }
            Atom::ObjectPropertyAtom { pred: Role::ObjectProperty(name), args: (a, b) }
                if is_builtin(name) =>
            {
                term!(self, BuiltInAtom, other_iri: name; argument: [a, b])
            }
            Atom::ObjectPropertyAtom { pred, args: (a, b) } if self.is_data(pred) => {
                term!(self, DataPropertyAtom, as_data: pred; argument: [a, b])
            }
            Atom::ObjectPropertyAtom { pred, args: (a, b) } => {
                term!(self, ObjectPropertyAtom, role: pred; argument: [a, b])
            }
            Atom::DataPropertyAtom { pred, args: (a, b) } if is_builtin(pred) => {
                term!(self, BuiltInAtom, other_iri: pred; value: [a, b])
            }
            Atom::DataPropertyAtom { pred, args: (a, b) } => {
                term!(self, DataPropertyAtom, data: pred; value: [a, b])
            }
            Atom::BuiltInAtom { pred, args }
                if self
                    .iri(pred)
                    .is_some_and(|iri| self.is_only(iri, DataProperty, ObjectProperty)) =>
            {
                term!(self, DataPropertyAtom, data: pred; value: args)
            }
            Atom::BuiltInAtom { pred, args } => {
                term!(self, BuiltInAtom, other_iri: pred; value: args)
            }
            Atom::SameIndividualAtom(a, b) => term!(self, SameIndividualAtom; argument: [a, b]),
            Atom::DifferentIndividualsAtom(a, b) => {
                term!(self, DifferentIndividualsAtom; argument: [a, b])
            }
        }
    }

    fn argument(&mut self, argument: &IArgument<RcStr>) -> Result<Term> {
        match argument {
            IArgument::Individual(individual) => self.individual(individual),
            IArgument::Variable(name) => self.leaf(Kind::Variable, name),
        }
    }

    fn value(&self, argument: &DArgument<RcStr>) -> Result<Term> {
        match argument {
            DArgument::Literal(literal) => self.literal(literal),
            DArgument::Variable(name) => self.leaf(Kind::Variable, name),
        }
    }
}
