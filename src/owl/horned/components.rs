//! From terms to horned-owl's model.

use horned_owl::model::{self as m, Build, Component, ForIRI};
use horned_owl::vocab::Facet;

use crate::owl::write::written_terms;
use crate::{Error, Kind, Ontology, Result, Term};

/// horned-owl recurses to compare, hash or drop an expression. This also bounds the recursion here.
const MAX_DEPTH: u32 = 200;
/// It shares no subexpressions, so a small term can need astronomical room.
const MAX_TERMS: u64 = 1 << 24;

type Role<A> = m::ObjectPropertyExpression<A>;

pub struct Writer<'a, A> {
    pub ontology: &'a Ontology,
    pub build: &'a Build<A>,
}

fn unfit<T>(what: impl std::fmt::Display) -> Result<T> {
    Err(Error::Invalid(format!("horned-owl cannot hold {what}")))
}

impl<A: ForIRI> Writer<'_, A> {
    pub fn component(&self, axiom: Term) -> Result<Component<A>> {
        use Kind::*;
        let (ontology, all) = (self.ontology, self.ontology.operands(axiom));
        if ontology.entry(axiom).depth > MAX_DEPTH + 1 {
            return unfit(format_args!("an expression that is nested more than {MAX_DEPTH} deep"));
        } else if written_terms(ontology, axiom) > MAX_TERMS {
            return unfit(format_args!("an axiom of more than {MAX_TERMS} terms"));
        }
        let (concept, range) = (|at: usize| self.concept(all[at]), |at: usize| self.range(all[at]));
        let (role, data) = (|at: usize| self.role(all[at]), |at: usize| self.data(all[at]));
        let individual = |at: usize| self.individual(all[at]);
        let concepts = |from: usize| (from..all.len()).map(concept).collect::<Result<_>>();
        let roles = || (0..all.len()).map(role).collect();
        let properties = || (0..all.len()).map(data).collect();
        let individuals = || (0..all.len()).map(individual).collect();
        Ok(match ontology.kind(axiom) {
            Declaration => self.declaration(all[0]),
            SubClassOf => m::SubClassOf { sub: concept(0)?, sup: concept(1)? }.into(),
            EquivalentClasses => m::EquivalentClasses(concepts(0)?).into(),
            DisjointClasses => m::DisjointClasses(concepts(0)?).into(),
            DisjointUnion => m::DisjointUnion(self.iri(all[0]).into(), concepts(1)?).into(),
            SubObjectPropertyOf => {
                m::SubObjectPropertyOf { sub: self.chain(all[0]), sup: role(1) }.into()
            }
            EquivalentObjectProperties => m::EquivalentObjectProperties(roles()).into(),
            DisjointObjectProperties => m::DisjointObjectProperties(roles()).into(),
            // It takes only names here.
            InverseObjectProperties => match (role(0), role(1)) {
                (Role::ObjectProperty(one), Role::ObjectProperty(other))
                | (Role::InverseObjectProperty(one), Role::InverseObjectProperty(other)) => {
                    m::InverseObjectProperties(one, other).into()
                }
                (Role::ObjectProperty(one), Role::InverseObjectProperty(other))
                | (Role::InverseObjectProperty(one), Role::ObjectProperty(other)) => {
                    m::EquivalentObjectProperties(vec![one.into(), other.into()]).into()
                }
            },
            ObjectPropertyDomain => {
                m::ObjectPropertyDomain { ope: role(0), ce: concept(1)? }.into()
            }
            ObjectPropertyRange => m::ObjectPropertyRange { ope: role(0), ce: concept(1)? }.into(),
            FunctionalObjectProperty => m::FunctionalObjectProperty(role(0)).into(),
            InverseFunctionalObjectProperty => m::InverseFunctionalObjectProperty(role(0)).into(),
            ReflexiveObjectProperty => m::ReflexiveObjectProperty(role(0)).into(),
            IrreflexiveObjectProperty => m::IrreflexiveObjectProperty(role(0)).into(),
            SymmetricObjectProperty => m::SymmetricObjectProperty(role(0)).into(),
            AsymmetricObjectProperty => m::AsymmetricObjectProperty(role(0)).into(),
            TransitiveObjectProperty => m::TransitiveObjectProperty(role(0)).into(),
            SubDataPropertyOf => m::SubDataPropertyOf { sub: data(0), sup: data(1) }.into(),
            EquivalentDataProperties => m::EquivalentDataProperties(properties()).into(),
            DisjointDataProperties => m::DisjointDataProperties(properties()).into(),
            DataPropertyDomain => m::DataPropertyDomain { dp: data(0), ce: concept(1)? }.into(),
            DataPropertyRange => m::DataPropertyRange { dp: data(0), dr: range(1)? }.into(),
            FunctionalDataProperty => m::FunctionalDataProperty(data(0)).into(),
            DatatypeDefinition => {
                m::DatatypeDefinition { kind: self.iri(all[0]).into(), range: range(1)? }.into()
            }
            HasKey => {
                let key = |at: usize| match ontology.kind(all[at]) {
                    DataProperty => m::PropertyExpression::DataProperty(data(at)),
                    _ => m::PropertyExpression::ObjectPropertyExpression(role(at)),
                };
                m::HasKey { ce: concept(0)?, vpe: (1..all.len()).map(key).collect() }.into()
            }
            SameIndividual => m::SameIndividual(individuals()).into(),
            DifferentIndividuals => m::DifferentIndividuals(individuals()).into(),
            ClassAssertion => m::ClassAssertion { ce: concept(0)?, i: individual(1) }.into(),
            ObjectPropertyAssertion => {
                m::ObjectPropertyAssertion::new(role(0), individual(1), individual(2)).into()
            }
            NegativeObjectPropertyAssertion => {
                m::NegativeObjectPropertyAssertion::new(role(0), individual(1), individual(2))
                    .into()
            }
            DataPropertyAssertion => {
                m::DataPropertyAssertion::new(data(0), individual(1), self.literal(all[2])).into()
            }
            NegativeDataPropertyAssertion => {
                m::NegativeDataPropertyAssertion::new(data(0), individual(1), self.literal(all[2]))
                    .into()
            }
            DLSafeRule => {
                let side = |at: usize| self.each(ontology.operands(all[at]), Self::atom);
                m::Rule { body: side(0)?, head: side(1)? }.into()
            }
            MissingImport => m::Import(self.iri(axiom)).into(),
            _ => return unfit("input that was not understood"),
        })
    }

    fn each<T>(&self, terms: &[Term], one: fn(&Self, Term) -> Result<T>) -> Result<Vec<T>> {
        terms.iter().map(|&term| one(self, term)).collect()
    }

    fn iri(&self, name: Term) -> m::IRI<A> {
        self.build.iri(self.ontology.name(name))
    }

    fn declaration(&self, name: Term) -> Component<A> {
        let iri = self.iri(name);
        match self.ontology.kind(name) {
            Kind::Class => m::DeclareClass(iri.into()).into(),
            Kind::ObjectProperty => m::DeclareObjectProperty(iri.into()).into(),
            Kind::DataProperty => m::DeclareDataProperty(iri.into()).into(),
            Kind::NamedIndividual => m::DeclareNamedIndividual(iri.into()).into(),
            _ => m::DeclareDatatype(iri.into()).into(),
        }
    }

    fn data(&self, property: Term) -> m::DataProperty<A> {
        self.iri(property).into()
    }

    fn role(&self, role: Term) -> Role<A> {
        match self.ontology.operands(role) {
            &[name] => Role::InverseObjectProperty(self.iri(name).into()),
            _ => Role::ObjectProperty(self.iri(role).into()),
        }
    }

    fn chain(&self, sub: Term) -> m::SubObjectPropertyExpression<A> {
        use m::SubObjectPropertyExpression::{ObjectPropertyChain, ObjectPropertyExpression};
        if self.ontology.kind(sub) != Kind::ObjectPropertyChain {
            return ObjectPropertyExpression(self.role(sub));
        }
        ObjectPropertyChain(self.ontology.operands(sub).iter().map(|&r| self.role(r)).collect())
    }

    fn individual(&self, individual: Term) -> m::Individual<A> {
        match self.ontology.kind(individual) {
            Kind::NamedIndividual => m::Individual::Named(self.iri(individual).into()),
            _ => m::Individual::Anonymous(self.build.anon(self.ontology.name(individual))),
        }
    }

    fn literal(&self, literal: Term) -> m::Literal<A> {
        let text = |term| self.ontology.name(term).to_owned();
        match (self.ontology.kind(literal), self.ontology.operands(literal)) {
            (Kind::TypedLiteral, &[form, datatype]) => {
                m::Literal::Datatype { literal: text(form), datatype_iri: self.iri(datatype) }
            }
            (_, &[form, tag]) => m::Literal::Language { literal: text(form), lang: text(tag) },
            _ => m::Literal::Simple { literal: text(literal) },
        }
    }

    fn concept(&self, concept: Term) -> Result<m::ClassExpression<A>> {
        use m::ClassExpression as E;
        let all = self.ontology.operands(concept);
        let (role, data) = (|at: usize| self.role(all[at]), |at: usize| self.data(all[at]));
        let filler = || self.concept(all[all.len() - 1]).map(Box::new);
        let range = || self.range(all[all.len() - 1]);
        let count = || {
            let digits = self.ontology.name(all[0]);
            digits.parse().or_else(|_| unfit(format_args!("the cardinality {digits:.40}")))
        };
        Ok(match self.ontology.kind(concept) {
            Kind::Class => E::Class(self.iri(concept).into()),
            Kind::ObjectIntersectionOf => E::ObjectIntersectionOf(self.each(all, Self::concept)?),
            Kind::ObjectUnionOf => E::ObjectUnionOf(self.each(all, Self::concept)?),
            Kind::ObjectComplementOf => E::ObjectComplementOf(filler()?),
            Kind::ObjectOneOf => E::ObjectOneOf(all.iter().map(|&i| self.individual(i)).collect()),
            Kind::ObjectSomeValuesFrom => E::ObjectSomeValuesFrom { ope: role(0), bce: filler()? },
            Kind::ObjectAllValuesFrom => E::ObjectAllValuesFrom { ope: role(0), bce: filler()? },
            Kind::ObjectHasValue => E::ObjectHasValue { ope: role(0), i: self.individual(all[1]) },
            Kind::ObjectHasSelf => E::ObjectHasSelf(role(0)),
            Kind::ObjectMinCardinality => {
                E::ObjectMinCardinality { n: count()?, ope: role(1), bce: filler()? }
            }
            Kind::ObjectMaxCardinality => {
                E::ObjectMaxCardinality { n: count()?, ope: role(1), bce: filler()? }
            }
            Kind::ObjectExactCardinality => {
                E::ObjectExactCardinality { n: count()?, ope: role(1), bce: filler()? }
            }
            Kind::DataSomeValuesFrom => E::DataSomeValuesFrom { dp: data(0), dr: range()? },
            Kind::DataAllValuesFrom => E::DataAllValuesFrom { dp: data(0), dr: range()? },
            Kind::DataHasValue => E::DataHasValue { dp: data(0), l: self.literal(all[1]) },
            Kind::DataMinCardinality => {
                E::DataMinCardinality { n: count()?, dp: data(1), dr: range()? }
            }
            Kind::DataMaxCardinality => {
                E::DataMaxCardinality { n: count()?, dp: data(1), dr: range()? }
            }
            Kind::DataExactCardinality => {
                E::DataExactCardinality { n: count()?, dp: data(1), dr: range()? }
            }
            // A stand-in.
            _ => *filler()?,
        })
    }

    fn range(&self, range: Term) -> Result<m::DataRange<A>> {
        use m::DataRange as R;
        let all = self.ontology.operands(range);
        Ok(match self.ontology.kind(range) {
            Kind::DataIntersectionOf => R::DataIntersectionOf(self.each(all, Self::range)?),
            Kind::DataUnionOf => R::DataUnionOf(self.each(all, Self::range)?),
            Kind::DataComplementOf => R::DataComplementOf(Box::new(self.range(all[0])?)),
            Kind::DataOneOf => R::DataOneOf(all.iter().map(|&one| self.literal(one)).collect()),
            Kind::DatatypeRestriction => {
                R::DatatypeRestriction(self.iri(all[0]).into(), self.each(&all[1..], Self::facet)?)
            }
            _ => R::Datatype(self.iri(range).into()),
        })
    }

    fn facet(&self, restriction: Term) -> Result<m::FacetRestriction<A>> {
        let all = self.ontology.operands(restriction);
        let iri = self.ontology.name(all[0]);
        match Facet::try_from(iri) {
            Ok(f) => Ok(m::FacetRestriction { f, l: self.literal(all[1]) }),
            Err(_) => unfit(format_args!("the facet <{iri:.200}>")),
        }
    }

    fn atom(&self, atom: Term) -> Result<m::Atom<A>> {
        use m::Atom::*;
        let all = self.ontology.operands(atom);
        let variable = |at: usize| {
            (self.ontology.kind(all[at]) == Kind::Variable).then(|| self.iri(all[at]).into())
        };
        let argument = |at: usize| {
            let named = || m::IArgument::Individual(self.individual(all[at]));
            variable(at).map_or_else(named, m::IArgument::Variable)
        };
        let value = |at: usize| {
            let literal = || m::DArgument::Literal(self.literal(all[at]));
            variable(at).map_or_else(literal, m::DArgument::Variable)
        };
        Ok(match self.ontology.kind(atom) {
            Kind::ClassAtom => ClassAtom { pred: self.concept(all[0])?, arg: argument(1) },
            Kind::DataRangeAtom => DataRangeAtom { pred: self.range(all[0])?, arg: value(1) },
            Kind::ObjectPropertyAtom => {
                ObjectPropertyAtom { pred: self.role(all[0]), args: (argument(1), argument(2)) }
            }
            Kind::DataPropertyAtom if variable(1).is_none() => {
                return unfit("a rule about a data value of a named individual");
            }
            Kind::DataPropertyAtom => {
                DataPropertyAtom { pred: self.data(all[0]), args: (value(1), value(2)) }
            }
            Kind::SameIndividualAtom => SameIndividualAtom(argument(0), argument(1)),
            Kind::DifferentIndividualsAtom => DifferentIndividualsAtom(argument(0), argument(1)),
            _ => BuiltInAtom { pred: self.iri(all[0]), args: (1..all.len()).map(value).collect() },
        })
    }
}
