package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiomShortCut;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * What the queries about properties and individuals mean, in terms of HermiT's satisfiability test.
 * HermiT's own methods for them miss answers, as for inverses and for data values that are implied.
 */
final class Definitions {
  private static final OWLNamedIndividual SOME =
      FACTORY.getOWLNamedIndividual(Ontologies.iri("some"));

  final List<OWLObjectPropertyExpression> properties = new ArrayList<>();
  final Set<OWLDataProperty> dataProperties;
  final Set<OWLNamedIndividual> individuals;

  private final List<OWLObjectPropertyExpression> withBuiltIn = new ArrayList<>();
  private final OWLReasoner hermit;
  private final Map<OWLClassExpression, Boolean> known = new HashMap<>();

  Definitions(OWLReasoner hermit) {
    this.hermit = hermit;
    OWLOntology ontology = hermit.getRootOntology();
    for (OWLObjectProperty named :
        new TreeSet<>(ontology.getObjectPropertiesInSignature(Imports.INCLUDED))) {
      properties.addAll(List.of(named, named.getInverseProperty()));
    }
    dataProperties = new TreeSet<>(ontology.getDataPropertiesInSignature(Imports.INCLUDED));
    individuals = new TreeSet<>(ontology.getIndividualsInSignature(Imports.INCLUDED));
    withBuiltIn.addAll(properties);
    withBuiltIn.addAll(
        List.of(FACTORY.getOWLTopObjectProperty(), FACTORY.getOWLBottomObjectProperty()));
  }

  static OWLObjectPropertyExpression inverse(OWLObjectPropertyExpression property) {
    return property.isAnonymous() ? property.getNamedProperty() : property.getInverseProperty();
  }

  boolean holds(OWLAxiom axiom) {
    if (axiom instanceof OWLSubClassOfAxiomShortCut) {
      OWLSubClassOfAxiom plain = ((OWLSubClassOfAxiomShortCut) axiom).asOWLSubClassOfAxiom();
      return isEmpty(plain.getSubClass(), plain.getSuperClass().getObjectComplementOf());
    }
    return hermit.isEntailed(axiom);
  }

  Set<OWLObjectPropertyExpression> equivalents(OWLObjectPropertyExpression property) {
    return select(withBuiltIn, other -> isBelow(property, other) && isBelow(other, property));
  }

  /** The nodes strictly above or below a property. */
  Set<Object> beyond(OWLObjectPropertyExpression property, boolean up, boolean direct) {
    BiPredicate<OWLObjectPropertyExpression, OWLObjectPropertyExpression> leads =
        (from, to) -> isBelow(from, to) == up && isBelow(to, from) != up;
    Set<OWLObjectPropertyExpression> all =
        select(withBuiltIn, other -> leads.test(property, other));
    return nodes(
        select(all, far -> !direct || all.stream().noneMatch(near -> leads.test(near, far))));
  }

  Set<Object> disjoint(OWLObjectPropertyExpression property) {
    return nodes(select(withBuiltIn, other -> isEmpty(leadsThere(property), leadsThere(other))));
  }

  /** No axiom mentions the last value, so it stands for all that none does. */
  Set<Object> disjoint(OWLDataProperty property) {
    List<OWLLiteral> values = new ArrayList<>(Generator.LITERALS);
    values.add(FACTORY.getOWLLiteral(99));
    Predicate<OWLDataProperty> isDisjoint =
        other ->
            values.stream()
                .allMatch(
                    value ->
                        isEmpty(
                            FACTORY.getOWLDataHasValue(property, value),
                            FACTORY.getOWLDataHasValue(other, value)));
    Set<OWLDataProperty> found = select(dataProperties, isDisjoint);
    found.add(FACTORY.getOWLBottomDataProperty());
    if (isDisjoint.test(property)) {
      found.add(FACTORY.getOWLTopDataProperty());
    }
    return found.stream().map(hermit::getEquivalentDataProperties).collect(Collectors.toSet());
  }

  Set<OWLNamedIndividual> instances(OWLClassExpression expression, boolean direct) {
    Set<OWLClass> lower = direct ? hermit.getSubClasses(expression, true).getFlattened() : Set.of();
    return select(
        individuals,
        each -> isIn(each, expression) && lower.stream().noneMatch(sub -> isIn(each, sub)));
  }

  Set<Object> types(OWLNamedIndividual individual, boolean direct) {
    Set<OWLClass> classes =
        new HashSet<>(hermit.getRootOntology().getClassesInSignature(Imports.INCLUDED));
    classes.add(FACTORY.getOWLThing());
    return classes.stream()
        .filter(named -> instances(named, direct).contains(individual))
        .map(hermit::getEquivalentClasses)
        .collect(Collectors.toSet());
  }

  Set<OWLLiteral> values(OWLNamedIndividual individual, OWLDataProperty property) {
    return select(
        Generator.LITERALS, value -> isIn(individual, FACTORY.getOWLDataHasValue(property, value)));
  }

  private Set<Object> nodes(Set<OWLObjectPropertyExpression> members) {
    return members.stream().map(this::equivalents).collect(Collectors.toSet());
  }

  private boolean isBelow(OWLObjectPropertyExpression sub, OWLObjectPropertyExpression sup) {
    return isEmpty(leadsThere(sub), leadsThere(sup).getObjectComplementOf());
  }

  private boolean isIn(OWLNamedIndividual individual, OWLClassExpression expression) {
    return isEmpty(FACTORY.getOWLObjectOneOf(individual), expression.getObjectComplementOf());
  }

  /** The elements from which a property leads to one individual that could be any. */
  private static OWLClassExpression leadsThere(OWLObjectPropertyExpression property) {
    if (property.isOWLTopObjectProperty() || property.isOWLBottomObjectProperty()) {
      return property.isOWLTopObjectProperty() ? FACTORY.getOWLThing() : FACTORY.getOWLNothing();
    }
    return FACTORY.getOWLObjectHasValue(property, SOME);
  }

  private boolean isEmpty(OWLClassExpression one, OWLClassExpression other) {
    OWLClassExpression both =
        one.equals(other) ? one : FACTORY.getOWLObjectIntersectionOf(one, other);
    return known.computeIfAbsent(both, key -> !hermit.isSatisfiable(key));
  }

  private static <T> Set<T> select(Collection<T> all, Predicate<T> wanted) {
    return all.stream().filter(wanted).collect(Collectors.toCollection(HashSet::new));
  }
}
