//! The reader of an ontology that horned-owl holds in memory.

use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationSubject, AnnotationValue, Atom, ClassExpression,
    Component, DArgument, DataRange, FacetRestriction, ForIRI, IArgument, Individual, Literal,
    ObjectPropertyExpression, PropertyExpression, SubObjectPropertyExpression,
};

use super::origin::{Origin, invalid};
use super::sink::{self, Misfiled, Sink};
use super::vocabulary::Note;
use crate::control::Monitor;
use crate::{Error, Kind, Ontology, Result, Term};

pub fn read<'h, A: ForIRI + 'h>(
    components: impl IntoIterator<Item = &'h AnnotatedComponent<A>>,
    origin: &Origin,
    sink: &mut Sink,
    monitor: &Monitor<'_>,
) -> Result<()> {
    let mut components: Vec<_> = components.into_iter().map(|one| &one.component).collect();
    // Ids must not depend on the order of a hash table.
    components.sort_unstable();
    for (index, component) in components.into_iter().enumerate() {
        if index.is_multiple_of(1024) {
            sink.check(monitor, 0)?;
        }
        match axiom(&sink.ontology, component) {
            Ok(Some(axiom)) => sink.add(axiom),
            Ok(None) => describe(component, origin, sink)?,
            Err(Error::Invalid(why)) => {
                sink.unparsed(origin, None, &format!("an axiom in which {why}"))?
            }
            Err(error) => return Err(origin.locate(None, error)),
        }
    }
    Ok(())
}

/// Takes a component that is no axiom.
fn describe<A: ForIRI>(component: &Component<A>, origin: &Origin, sink: &mut Sink) -> Result<()> {
    use Component as C;
    match component {
        C::OntologyID(id) => {
            sink.header.iri = id.iri.as_deref().map(String::from);
            sink.header.version = id.viri.as_deref().map(String::from);
        }
        C::Import(import) => sink.header.imports.push(import.0.to_string()),
        C::DeclareAnnotationProperty(a) => _ = sink.annotation_properties.insert((**a.0).into()),
        C::OntologyAnnotation(a) => annotate("", &a.0, origin, sink)?,
        C::AnnotationAssertion(a) => {
            if let AnnotationSubject::IRI(subject) = &a.subject {
                annotate(subject, &a.ann, origin, sink)?;
            }
        }
        C::SubAnnotationPropertyOf(a) => {
            sink.about_annotation(Misfiled::SubProperty, &a.sub, &a.sup)
        }
        C::AnnotationPropertyDomain(a) => sink.about_annotation(Misfiled::Domain, &a.ap, &a.iri),
        C::AnnotationPropertyRange(a) => sink.about_annotation(Misfiled::Range, &a.ap, &a.iri),
        _ => {}
    }
    Ok(())
}

fn annotate<A: ForIRI>(
    subject: &str,
    annotation: &Annotation<A>,
    origin: &Origin,
    sink: &mut Sink,
) -> Result<()> {
    match (Note::of(&annotation.ap), &annotation.av) {
        (Some(note), AnnotationValue::Literal(value)) => {
            sink.note(origin, note, subject, spelt(value))?
        }
        (Some(note), AnnotationValue::IRI(iri)) => sink.retire(note, subject, iri),
        _ => {}
    }
    Ok(())
}

/// The text, the language and the datatype of a literal.
fn spelt<A: ForIRI>(literal: &Literal<A>) -> [&str; 3] {
    match literal {
        Literal::Simple { literal } => [literal, "", ""],
        Literal::Language { literal, lang } => [literal, lang, ""],
        Literal::Datatype { literal, datatype_iri } => [literal, "", datatype_iri],
    }
}

/// A term that is still to be built. Only expressions nest, so only they are taken apart later.
enum Part<'h, A> {
    Concept(&'h ClassExpression<A>),
    Range(&'h DataRange<A>),
    Literal(&'h Literal<A>),
    Number(u32),
    Leaf(Kind, &'h str),
    Compound(Kind, Vec<Self>),
    Unfit(&'static str),
}

/// The part of a kind with these operands, and then each member of the list after `;`.
macro_rules! part {
    ($kind:ident $(, $operand:expr)* $(; $each:expr, $rest:expr)?) => {
        Part::Compound(
            Kind::$kind,
            [$($operand),*].into_iter()$(.chain($rest.iter().map($each)))?.collect(),
        )
    };
}

pub fn term<A: ForIRI>(ontology: &Ontology, expression: &ClassExpression<A>) -> Result<Term> {
    build(ontology, Part::Concept(expression))
}

/// The term of a component, if that is a logical axiom or a declaration.
pub fn axiom<A: ForIRI>(ontology: &Ontology, component: &Component<A>) -> Result<Option<Term>> {
    use Component as C;
    use Part::{Concept, Leaf, Literal, Range};
    let axiom = match component {
        C::DeclareClass(a) => part!(Declaration, Leaf(Kind::Class, &a.0)),
        C::DeclareObjectProperty(a) => part!(Declaration, Leaf(Kind::ObjectProperty, &a.0)),
        C::DeclareDataProperty(a) => part!(Declaration, data(&a.0)),
        C::DeclareNamedIndividual(a) => part!(Declaration, Leaf(Kind::NamedIndividual, &a.0)),
        C::DeclareDatatype(a) => part!(Declaration, Leaf(Kind::Datatype, &a.0)),
        C::SubClassOf(a) => part!(SubClassOf, Concept(&a.sub), Concept(&a.sup)),
        C::EquivalentClasses(a) => part!(EquivalentClasses; Concept, a.0),
        // As in the syntaxes that it may have come from, a single operand is disjoint with itself.
        C::DisjointClasses(a) if a.0.len() == 1 => {
            part!(DisjointClasses, Concept(&a.0[0]); Concept, a.0)
        }
        C::DisjointClasses(a) => part!(DisjointClasses; Concept, a.0),
        C::DisjointUnion(a) => part!(DisjointUnion, Leaf(Kind::Class, &a.0); Concept, a.1),
        C::SubObjectPropertyOf(a) => part!(SubObjectPropertyOf, chain(&a.sub), role(&a.sup)),
        C::EquivalentObjectProperties(a) => part!(EquivalentObjectProperties; role, a.0),
        C::DisjointObjectProperties(a) => part!(DisjointObjectProperties; role, a.0),
        C::InverseObjectProperties(a) => {
            part!(InverseObjectProperties; |&name| Leaf(Kind::ObjectProperty, name), [&a.0, &a.1])
        }
        C::ObjectPropertyDomain(a) => part!(ObjectPropertyDomain, role(&a.ope), Concept(&a.ce)),
        C::ObjectPropertyRange(a) => part!(ObjectPropertyRange, role(&a.ope), Concept(&a.ce)),
        C::FunctionalObjectProperty(a) => part!(FunctionalObjectProperty, role(&a.0)),
        C::InverseFunctionalObjectProperty(a) => part!(InverseFunctionalObjectProperty, role(&a.0)),
        C::ReflexiveObjectProperty(a) => part!(ReflexiveObjectProperty, role(&a.0)),
        C::IrreflexiveObjectProperty(a) => part!(IrreflexiveObjectProperty, role(&a.0)),
        C::SymmetricObjectProperty(a) => part!(SymmetricObjectProperty, role(&a.0)),
        C::AsymmetricObjectProperty(a) => part!(AsymmetricObjectProperty, role(&a.0)),
        C::TransitiveObjectProperty(a) => part!(TransitiveObjectProperty, role(&a.0)),
        C::SubDataPropertyOf(a) => part!(SubDataPropertyOf, data(&a.sub), data(&a.sup)),
        C::EquivalentDataProperties(a) => part!(EquivalentDataProperties; |p| data(p), a.0),
        C::DisjointDataProperties(a) => part!(DisjointDataProperties; |p| data(p), a.0),
        C::DataPropertyDomain(a) => part!(DataPropertyDomain, data(&a.dp), Concept(&a.ce)),
        C::DataPropertyRange(a) => part!(DataPropertyRange, data(&a.dp), Range(&a.dr)),
        C::FunctionalDataProperty(a) => part!(FunctionalDataProperty, data(&a.0)),
        C::DatatypeDefinition(a) => {
            part!(DatatypeDefinition, Leaf(Kind::Datatype, &a.kind), Range(&a.range))
        }
        C::HasKey(a) => part!(HasKey, Concept(&a.ce); key, a.vpe),
        C::SameIndividual(a) => part!(SameIndividual; individual, a.0),
        C::DifferentIndividuals(a) => part!(DifferentIndividuals; individual, a.0),
        C::ClassAssertion(a) => part!(ClassAssertion, Concept(&a.ce), individual(&a.i)),
        C::ObjectPropertyAssertion(a) => {
            part!(ObjectPropertyAssertion, role(&a.ope), individual(&a.from), individual(&a.to))
        }
        C::NegativeObjectPropertyAssertion(a) => part!(
            NegativeObjectPropertyAssertion,
            role(&a.ope),
            individual(&a.from),
            individual(&a.to)
        ),
        C::DataPropertyAssertion(a) => {
            part!(DataPropertyAssertion, data(&a.dp), individual(&a.from), Literal(&a.to))
        }
        C::NegativeDataPropertyAssertion(a) => {
            part!(NegativeDataPropertyAssertion, data(&a.dp), individual(&a.from), Literal(&a.to))
        }
        C::Rule(a) => part!(DLSafeRule, part!(Body; atom, a.body), part!(Head; atom, a.head)),
        C::OntologyID(_)
        | C::DocIRI(_)
        | C::Import(_)
        | C::OntologyAnnotation(_)
        | C::DeclareAnnotationProperty(_)
        | C::AnnotationAssertion(_)
        | C::SubAnnotationPropertyOf(_)
        | C::AnnotationPropertyDomain(_)
        | C::AnnotationPropertyRange(_) => return Ok(None),
    };
    build(ontology, axiom).map(Some)
}

fn build<A: ForIRI>(ontology: &Ontology, root: Part<'_, A>) -> Result<Term> {
    // Each open term, with the operands that are to come and the place of those that are built.
    let mut open = Vec::new();
    let (mut next, mut terms) = (Some(root), Vec::new());
    loop {
        match next.take() {
            Some(Part::Concept(expression)) => next = Some(concept(expression)),
            Some(Part::Range(expression)) => next = Some(range(expression)),
            Some(Part::Literal(literal)) => terms.push(sink::literal(ontology, spelt(literal))?),
            Some(Part::Number(count)) => {
                terms.push(ontology.leaf(Kind::Number, &count.to_string())?)
            }
            Some(Part::Leaf(kind, text)) => terms.push(ontology.leaf(kind, text)?),
            Some(Part::Compound(kind, parts)) => open.push((kind, parts.into_iter(), terms.len())),
            Some(Part::Unfit(why)) => return invalid(why),
            None => {
                let Some((kind, parts, start)) = open.last_mut() else { return Ok(terms[0]) };
                next = parts.next();
                if next.is_none() {
                    let term = ontology.term(*kind, &terms[*start..])?;
                    terms.truncate(*start);
                    terms.push(term);
                    open.pop();
                }
            }
        }
    }
}

fn concept<A: ForIRI>(expression: &ClassExpression<A>) -> Part<'_, A> {
    use ClassExpression as E;
    use Part::{Concept, Number, Range};
    match expression {
        E::Class(name) => Part::Leaf(Kind::Class, name),
        E::ObjectIntersectionOf(all) => part!(ObjectIntersectionOf; Concept, all),
        E::ObjectUnionOf(all) => part!(ObjectUnionOf; Concept, all),
        E::ObjectComplementOf(inner) => part!(ObjectComplementOf, Concept(inner)),
        E::ObjectOneOf(all) => part!(ObjectOneOf; individual, all),
        E::ObjectHasValue { ope, i } => part!(ObjectHasValue, role(ope), individual(i)),
        E::ObjectHasSelf(ope) => part!(ObjectHasSelf, role(ope)),
        E::ObjectSomeValuesFrom { ope, bce } => {
            part!(ObjectSomeValuesFrom, role(ope), Concept(bce))
        }
        E::ObjectAllValuesFrom { ope, bce } => part!(ObjectAllValuesFrom, role(ope), Concept(bce)),
        E::ObjectMinCardinality { n, ope, bce } => {
            part!(ObjectMinCardinality, Number(*n), role(ope), Concept(bce))
        }
        E::ObjectMaxCardinality { n, ope, bce } => {
            part!(ObjectMaxCardinality, Number(*n), role(ope), Concept(bce))
        }
        E::ObjectExactCardinality { n, ope, bce } => {
            part!(ObjectExactCardinality, Number(*n), role(ope), Concept(bce))
        }
        E::DataSomeValuesFrom { dp, dr } => part!(DataSomeValuesFrom, data(dp), Range(dr)),
        E::DataAllValuesFrom { dp, dr } => part!(DataAllValuesFrom, data(dp), Range(dr)),
        E::DataHasValue { dp, l } => part!(DataHasValue, data(dp), Part::Literal(l)),
        E::DataMinCardinality { n, dp, dr } => {
            part!(DataMinCardinality, Number(*n), data(dp), Range(dr))
        }
        E::DataMaxCardinality { n, dp, dr } => {
            part!(DataMaxCardinality, Number(*n), data(dp), Range(dr))
        }
        E::DataExactCardinality { n, dp, dr } => {
            part!(DataExactCardinality, Number(*n), data(dp), Range(dr))
        }
    }
}

fn range<A: ForIRI>(range: &DataRange<A>) -> Part<'_, A> {
    match range {
        DataRange::Datatype(name) => Part::Leaf(Kind::Datatype, name),
        DataRange::DataIntersectionOf(all) => part!(DataIntersectionOf; Part::Range, all),
        DataRange::DataUnionOf(all) => part!(DataUnionOf; Part::Range, all),
        DataRange::DataComplementOf(inner) => part!(DataComplementOf, Part::Range(inner)),
        DataRange::DataOneOf(all) => part!(DataOneOf; Part::Literal, all),
        DataRange::DatatypeRestriction(name, facets) => {
            part!(DatatypeRestriction, Part::Leaf(Kind::Datatype, name); facet, facets)
        }
    }
}

fn facet<A: ForIRI>(facet: &FacetRestriction<A>) -> Part<'_, A> {
    part!(FacetRestriction, Part::Leaf(Kind::Iri, facet.f.as_ref()), Part::Literal(&facet.l))
}

fn data<A>(property: &str) -> Part<'_, A> {
    Part::Leaf(Kind::DataProperty, property)
}

fn role<A: ForIRI>(role: &ObjectPropertyExpression<A>) -> Part<'_, A> {
    match role {
        ObjectPropertyExpression::ObjectProperty(name) => Part::Leaf(Kind::ObjectProperty, name),
        ObjectPropertyExpression::InverseObjectProperty(name) => {
            part!(ObjectInverseOf, Part::Leaf(Kind::ObjectProperty, name))
        }
    }
}

fn chain<A: ForIRI>(sub: &SubObjectPropertyExpression<A>) -> Part<'_, A> {
    match sub {
        SubObjectPropertyExpression::ObjectPropertyChain(all) => {
            part!(ObjectPropertyChain; role, all)
        }
        SubObjectPropertyExpression::ObjectPropertyExpression(one) => role(one),
    }
}

fn key<A: ForIRI>(key: &PropertyExpression<A>) -> Part<'_, A> {
    match key {
        PropertyExpression::ObjectPropertyExpression(one) => role(one),
        PropertyExpression::DataProperty(name) => data(name),
        PropertyExpression::AnnotationProperty(_) => Part::Unfit("an annotation property is a key"),
    }
}

fn individual<A: ForIRI>(individual: &Individual<A>) -> Part<'_, A> {
    match individual {
        Individual::Named(name) => Part::Leaf(Kind::NamedIndividual, name),
        Individual::Anonymous(id) => Part::Leaf(Kind::AnonymousIndividual, id),
    }
}

fn atom<A: ForIRI>(atom: &Atom<A>) -> Part<'_, A> {
    match atom {
        Atom::ClassAtom { pred, arg } => part!(ClassAtom, Part::Concept(pred), argument(arg)),
        Atom::DataRangeAtom { pred, arg } => part!(DataRangeAtom, Part::Range(pred), value(arg)),
        Atom::ObjectPropertyAtom { pred, args: (from, to) } => {
            part!(ObjectPropertyAtom, role(pred), argument(from), argument(to))
        }
        Atom::DataPropertyAtom { pred, args: (from, to) } => {
            part!(DataPropertyAtom, data(pred), value(from), value(to))
        }
        Atom::BuiltInAtom { pred, args } => {
            part!(BuiltInAtom, Part::Leaf(Kind::Iri, pred); value, args)
        }
        Atom::SameIndividualAtom(one, other) => {
            part!(SameIndividualAtom, argument(one), argument(other))
        }
        Atom::DifferentIndividualsAtom(one, other) => {
            part!(DifferentIndividualsAtom, argument(one), argument(other))
        }
    }
}

fn argument<A: ForIRI>(argument: &IArgument<A>) -> Part<'_, A> {
    match argument {
        IArgument::Individual(one) => individual(one),
        IArgument::Variable(name) => Part::Leaf(Kind::Variable, name),
    }
}

fn value<A: ForIRI>(argument: &DArgument<A>) -> Part<'_, A> {
    match argument {
        DArgument::Literal(literal) => Part::Literal(literal),
        DArgument::Variable(name) => Part::Leaf(Kind::Variable, name),
    }
}
