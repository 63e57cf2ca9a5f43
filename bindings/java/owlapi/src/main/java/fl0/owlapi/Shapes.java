package fl0.owlapi;

import fl0.Kind;
import fl0.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAsymmetricObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLCardinalityRestriction;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataAllValuesFrom;
import org.semanticweb.owlapi.model.OWLDataComplementOf;
import org.semanticweb.owlapi.model.OWLDataExactCardinality;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLDataIntersectionOf;
import org.semanticweb.owlapi.model.OWLDataMaxCardinality;
import org.semanticweb.owlapi.model.OWLDataMinCardinality;
import org.semanticweb.owlapi.model.OWLDataOneOf;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLDataSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLDataUnionOf;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLDatatypeRestriction;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointDataPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointUnionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentDataPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLEquivalentObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLFacetRestriction;
import org.semanticweb.owlapi.model.OWLFunctionalDataPropertyAxiom;
import org.semanticweb.owlapi.model.OWLFunctionalObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLHasKeyAxiom;
import org.semanticweb.owlapi.model.OWLInverseFunctionalObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLIrreflexiveObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLNaryClassAxiom;
import org.semanticweb.owlapi.model.OWLNegativeDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLNegativeObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectExactCardinality;
import org.semanticweb.owlapi.model.OWLObjectHasSelf;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLObjectMaxCardinality;
import org.semanticweb.owlapi.model.OWLObjectMinCardinality;
import org.semanticweb.owlapi.model.OWLObjectOneOf;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLReflexiveObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubDataPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLSymmetricObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;
import org.semanticweb.owlapi.model.SWRLBuiltInAtom;
import org.semanticweb.owlapi.model.SWRLClassAtom;
import org.semanticweb.owlapi.model.SWRLDataPropertyAtom;
import org.semanticweb.owlapi.model.SWRLDataRangeAtom;
import org.semanticweb.owlapi.model.SWRLDifferentIndividualsAtom;
import org.semanticweb.owlapi.model.SWRLIndividualArgument;
import org.semanticweb.owlapi.model.SWRLLiteralArgument;
import org.semanticweb.owlapi.model.SWRLObjectPropertyAtom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.model.SWRLSameIndividualAtom;
import org.semanticweb.owlapi.model.SWRLVariable;

/** The grammar: what each type of OWL object is as a term, one level deep. */
final class Shapes {
  /** For each interface, a function to a finished {@link Term} or to {@link Parts}. */
  private static final Map<Class<?>, Function<Object, Object>> BY_INTERFACE = new LinkedHashMap<>();

  private static final Map<Class<?>, Function<Object, Object>> BY_CLASS = new ConcurrentHashMap<>();

  static {
    rule(Term.class, x -> x);
    rule(Parts.class, x -> x);
    named(OWLClass.class, Kind.CLASS);
    named(OWLObjectProperty.class, Kind.OBJECT_PROPERTY);
    named(OWLDataProperty.class, Kind.DATA_PROPERTY);
    named(OWLNamedIndividual.class, Kind.NAMED_INDIVIDUAL);
    named(OWLDatatype.class, Kind.DATATYPE);
    rule(
        OWLAnonymousIndividual.class,
        x -> Term.leaf(Kind.ANONYMOUS_INDIVIDUAL, x.toStringID().replaceFirst("^_:", "")));
    rule(OWLLiteral.class, Shapes::literal);
    rule(SWRLVariable.class, x -> Term.leaf(Kind.VARIABLE, x.getIRI().toString()));
    rule(SWRLIndividualArgument.class, x -> open(x.getIndividual()));
    rule(SWRLLiteralArgument.class, x -> literal(x.getLiteral()));

    shape(OWLObjectIntersectionOf.class, Kind.OBJECT_INTERSECTION_OF, x -> x.getOperandsAsList());
    shape(OWLObjectUnionOf.class, Kind.OBJECT_UNION_OF, x -> x.getOperandsAsList());
    shape(OWLObjectComplementOf.class, Kind.OBJECT_COMPLEMENT_OF, x -> List.of(x.getOperand()));
    shape(OWLObjectOneOf.class, Kind.OBJECT_ONE_OF, x -> x.getIndividuals());
    shape(OWLObjectHasSelf.class, Kind.OBJECT_HAS_SELF, x -> List.of(x.getProperty()));
    shape(OWLObjectInverseOf.class, Kind.OBJECT_INVERSE_OF, x -> List.of(x.getInverse()));
    shape(
        OWLObjectAllValuesFrom.class,
        Kind.OBJECT_ALL_VALUES_FROM,
        x -> List.of(x.getProperty(), x.getFiller()));
    shape(
        OWLObjectSomeValuesFrom.class,
        Kind.OBJECT_SOME_VALUES_FROM,
        x -> List.of(x.getProperty(), x.getFiller()));
    shape(
        OWLObjectHasValue.class,
        Kind.OBJECT_HAS_VALUE,
        x -> List.of(x.getProperty(), x.getFiller()));
    shape(OWLObjectMinCardinality.class, Kind.OBJECT_MIN_CARDINALITY, Shapes::cardinality);
    shape(OWLObjectMaxCardinality.class, Kind.OBJECT_MAX_CARDINALITY, Shapes::cardinality);
    shape(OWLObjectExactCardinality.class, Kind.OBJECT_EXACT_CARDINALITY, Shapes::cardinality);
    shape(
        OWLDataAllValuesFrom.class,
        Kind.DATA_ALL_VALUES_FROM,
        x -> List.of(x.getProperty(), x.getFiller()));
    shape(
        OWLDataSomeValuesFrom.class,
        Kind.DATA_SOME_VALUES_FROM,
        x -> List.of(x.getProperty(), x.getFiller()));
    shape(OWLDataHasValue.class, Kind.DATA_HAS_VALUE, x -> List.of(x.getProperty(), x.getFiller()));
    shape(OWLDataMinCardinality.class, Kind.DATA_MIN_CARDINALITY, Shapes::cardinality);
    shape(OWLDataMaxCardinality.class, Kind.DATA_MAX_CARDINALITY, Shapes::cardinality);
    shape(OWLDataExactCardinality.class, Kind.DATA_EXACT_CARDINALITY, Shapes::cardinality);

    shape(OWLDataIntersectionOf.class, Kind.DATA_INTERSECTION_OF, x -> x.getOperands());
    shape(OWLDataUnionOf.class, Kind.DATA_UNION_OF, x -> x.getOperands());
    shape(OWLDataComplementOf.class, Kind.DATA_COMPLEMENT_OF, x -> List.of(x.getDataRange()));
    shape(OWLDataOneOf.class, Kind.DATA_ONE_OF, x -> x.getValues());
    shape(
        OWLDatatypeRestriction.class,
        Kind.DATATYPE_RESTRICTION,
        x -> prepend(x.getDatatype(), x.getFacetRestrictions()));
    shape(
        OWLFacetRestriction.class,
        Kind.FACET_RESTRICTION,
        x -> List.of(iri(x.getFacet().getIRI()), x.getFacetValue()));

    shape(OWLDeclarationAxiom.class, Kind.DECLARATION, x -> List.of(x.getEntity()));
    shape(
        OWLSubClassOfAxiom.class,
        Kind.SUB_CLASS_OF,
        x -> List.of(x.getSubClass(), x.getSuperClass()));
    shape(OWLEquivalentClassesAxiom.class, Kind.EQUIVALENT_CLASSES, Shapes::members);
    shape(OWLDisjointClassesAxiom.class, Kind.DISJOINT_CLASSES, Shapes::members);
    shape(
        OWLDisjointUnionAxiom.class,
        Kind.DISJOINT_UNION,
        x -> prepend(x.getOWLClass(), x.getClassExpressions()));
    shape(
        OWLObjectPropertyRangeAxiom.class,
        Kind.OBJECT_PROPERTY_RANGE,
        x -> List.of(x.getProperty(), x.getRange()));
    shape(
        OWLObjectPropertyDomainAxiom.class,
        Kind.OBJECT_PROPERTY_DOMAIN,
        x -> List.of(x.getProperty(), x.getDomain()));
    shape(
        OWLSubObjectPropertyOfAxiom.class,
        Kind.SUB_OBJECT_PROPERTY_OF,
        x -> List.of(x.getSubProperty(), x.getSuperProperty()));
    shape(
        OWLEquivalentObjectPropertiesAxiom.class,
        Kind.EQUIVALENT_OBJECT_PROPERTIES,
        x -> x.getProperties());
    shape(
        OWLDisjointObjectPropertiesAxiom.class,
        Kind.DISJOINT_OBJECT_PROPERTIES,
        x -> x.getProperties());
    shape(
        OWLFunctionalObjectPropertyAxiom.class,
        Kind.FUNCTIONAL_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(OWLObjectPropertyAssertionAxiom.class, Kind.OBJECT_PROPERTY_ASSERTION, Shapes::assertion);
    shape(
        OWLNegativeObjectPropertyAssertionAxiom.class,
        Kind.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
        Shapes::assertion);
    shape(
        OWLDataPropertyRangeAxiom.class,
        Kind.DATA_PROPERTY_RANGE,
        x -> List.of(x.getProperty(), x.getRange()));
    shape(
        OWLDataPropertyDomainAxiom.class,
        Kind.DATA_PROPERTY_DOMAIN,
        x -> List.of(x.getProperty(), x.getDomain()));
    shape(
        OWLSubDataPropertyOfAxiom.class,
        Kind.SUB_DATA_PROPERTY_OF,
        x -> List.of(x.getSubProperty(), x.getSuperProperty()));
    shape(
        OWLEquivalentDataPropertiesAxiom.class,
        Kind.EQUIVALENT_DATA_PROPERTIES,
        x -> x.getProperties());
    shape(
        OWLDisjointDataPropertiesAxiom.class,
        Kind.DISJOINT_DATA_PROPERTIES,
        x -> x.getProperties());
    shape(
        OWLFunctionalDataPropertyAxiom.class,
        Kind.FUNCTIONAL_DATA_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(OWLDataPropertyAssertionAxiom.class, Kind.DATA_PROPERTY_ASSERTION, Shapes::assertion);
    shape(
        OWLNegativeDataPropertyAssertionAxiom.class,
        Kind.NEGATIVE_DATA_PROPERTY_ASSERTION,
        Shapes::assertion);
    shape(
        OWLSubPropertyChainOfAxiom.class,
        Kind.SUB_OBJECT_PROPERTY_OF,
        x ->
            List.of(
                new Parts(Kind.OBJECT_PROPERTY_CHAIN, x.getPropertyChain()), x.getSuperProperty()));
    shape(
        OWLInverseObjectPropertiesAxiom.class,
        Kind.INVERSE_OBJECT_PROPERTIES,
        x -> List.of(x.getFirstProperty(), x.getSecondProperty()));
    shape(
        OWLInverseFunctionalObjectPropertyAxiom.class,
        Kind.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLReflexiveObjectPropertyAxiom.class,
        Kind.REFLEXIVE_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLIrreflexiveObjectPropertyAxiom.class,
        Kind.IRREFLEXIVE_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLSymmetricObjectPropertyAxiom.class,
        Kind.SYMMETRIC_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLAsymmetricObjectPropertyAxiom.class,
        Kind.ASYMMETRIC_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLTransitiveObjectPropertyAxiom.class,
        Kind.TRANSITIVE_OBJECT_PROPERTY,
        x -> List.of(x.getProperty()));
    shape(
        OWLDatatypeDefinitionAxiom.class,
        Kind.DATATYPE_DEFINITION,
        x -> List.of(x.getDatatype(), x.getDataRange()));
    shape(
        OWLHasKeyAxiom.class,
        Kind.HAS_KEY,
        x -> prepend(x.getClassExpression(), x.getPropertyExpressions()));
    shape(OWLSameIndividualAxiom.class, Kind.SAME_INDIVIDUAL, x -> x.getIndividualsAsList());
    shape(
        OWLDifferentIndividualsAxiom.class,
        Kind.DIFFERENT_INDIVIDUALS,
        x -> x.getIndividualsAsList());
    shape(
        OWLClassAssertionAxiom.class,
        Kind.CLASS_ASSERTION,
        x -> List.of(x.getClassExpression(), x.getIndividual()));

    shape(
        SWRLRule.class,
        Kind.DL_SAFE_RULE,
        x -> List.of(new Parts(Kind.BODY, x.getBody()), new Parts(Kind.HEAD, x.getHead())));
    shape(SWRLClassAtom.class, Kind.CLASS_ATOM, x -> List.of(x.getPredicate(), x.getArgument()));
    shape(
        SWRLDataRangeAtom.class,
        Kind.DATA_RANGE_ATOM,
        x -> List.of(x.getPredicate(), x.getArgument()));
    shape(
        SWRLObjectPropertyAtom.class,
        Kind.OBJECT_PROPERTY_ATOM,
        x -> List.of(x.getPredicate(), x.getFirstArgument(), x.getSecondArgument()));
    shape(
        SWRLDataPropertyAtom.class,
        Kind.DATA_PROPERTY_ATOM,
        x -> List.of(x.getPredicate(), x.getFirstArgument(), x.getSecondArgument()));
    shape(
        SWRLSameIndividualAtom.class,
        Kind.SAME_INDIVIDUAL_ATOM,
        x -> List.of(x.getFirstArgument(), x.getSecondArgument()));
    shape(
        SWRLDifferentIndividualsAtom.class,
        Kind.DIFFERENT_INDIVIDUALS_ATOM,
        x -> List.of(x.getFirstArgument(), x.getSecondArgument()));
    shape(
        SWRLBuiltInAtom.class,
        Kind.BUILT_IN_ATOM,
        x -> prepend(iri(x.getPredicate()), x.getArguments()));
  }

  private Shapes() {}

  /** A term whose operands are still OWL objects. */
  static final class Parts {
    final Kind kind;
    final Object[] operands;

    Parts(Kind kind, Collection<?> operands) {
      this.kind = kind;
      this.operands = operands.toArray();
    }
  }

  /** The object as a {@link Term} if it holds no further expressions, else as {@link Parts}. */
  static Object open(Object object) {
    return BY_CLASS.computeIfAbsent(object.getClass(), Shapes::ruleFor).apply(object);
  }

  private static Function<Object, Object> ruleFor(Class<?> type) {
    for (Map.Entry<Class<?>, Function<Object, Object>> entry : BY_INTERFACE.entrySet()) {
      if (entry.getKey().isAssignableFrom(type)) {
        return entry.getValue();
      }
    }
    throw new IllegalArgumentException(type.getName() + " is no logical part of OWL 2");
  }

  private static <T> void rule(Class<T> type, Function<T, Object> open) {
    BY_INTERFACE.put(type, open.compose(type::cast));
  }

  private static <T extends OWLEntity> void named(Class<T> type, Kind kind) {
    rule(type, x -> Term.leaf(kind, x.getIRI().toString()));
  }

  private static <T> void shape(Class<T> type, Kind kind, Function<T, Collection<?>> operands) {
    rule(type, x -> new Parts(kind, operands.apply(x)));
  }

  private static Term iri(IRI iri) {
    return Term.leaf(Kind.IRI, iri.toString());
  }

  private static Object literal(OWLLiteral literal) {
    Term text = Term.leaf(Kind.LITERAL, literal.getLiteral());
    if (literal.hasLang()) {
      return Term.of(Kind.LANGUAGE_LITERAL, text, Term.leaf(Kind.LANGUAGE, literal.getLang()));
    }
    return literal.isRDFPlainLiteral() || literal.getDatatype().isString()
        ? text
        : new Parts(Kind.TYPED_LITERAL, List.of(text, literal.getDatatype()));
  }

  /** The method that replaces this one is not in OWL API 4, and the one that gives a set hashes. */
  @SuppressWarnings("deprecation")
  private static List<?> members(OWLNaryClassAxiom axiom) {
    return axiom.getClassExpressionsAsList();
  }

  private static List<?> cardinality(OWLCardinalityRestriction<?> restriction) {
    Term number = Term.leaf(Kind.NUMBER, Integer.toString(restriction.getCardinality()));
    return List.of(number, restriction.getProperty(), restriction.getFiller());
  }

  private static List<?> assertion(OWLPropertyAssertionAxiom<?, ?> axiom) {
    return List.of(axiom.getProperty(), axiom.getSubject(), axiom.getObject());
  }

  private static List<?> prepend(Object first, Collection<?> rest) {
    List<Object> all = new ArrayList<>(List.of(first));
    all.addAll(rest);
    return all;
  }
}
