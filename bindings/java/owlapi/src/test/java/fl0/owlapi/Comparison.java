package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Puts the same questions to one of our reasoners and to HermiT. */
final class Comparison implements AutoCloseable {
  /** HermiT is slow to list disjoint classes, so a larger signature is sampled. */
  private static final int MOST_NAMES = 20;

  private final OWLReasoner ours;
  private final OWLReasoner hermit;
  private final boolean mayBeUnknown;

  /** With {@code mayBeUnknown}, our reasoner may refuse a question, but never answer otherwise. */
  Comparison(OWLReasoner ours, boolean mayBeUnknown) {
    this.ours = ours;
    this.hermit = Ontologies.hermit(ours.getRootOntology());
    this.mayBeUnknown = mayBeUnknown;
  }

  /** Compares every class query, for the names and for these expressions. */
  void classQueries(List<OWLClassExpression> expressions) {
    same("isConsistent", OWLReasoner::isConsistent);
    if (mayBeUnknown && !hermit.isConsistent()) {
      return;
    }
    same("getTopClassNode", OWLReasoner::getTopClassNode);
    same("getBottomClassNode", OWLReasoner::getBottomClassNode);
    same("getUnsatisfiableClasses", OWLReasoner::getUnsatisfiableClasses);
    List<OWLClassExpression> all = new ArrayList<>(expressions);
    List<OWLClass> names =
        new ArrayList<>(
            new TreeSet<>(ours.getRootOntology().getClassesInSignature(Imports.INCLUDED)));
    Collections.shuffle(names, new Random(0));
    all.addAll(names.size() <= MOST_NAMES ? names : names.subList(0, 3));
    all.addAll(List.of(FACTORY.getOWLThing(), FACTORY.getOWLNothing(), Ontologies.named("Fresh")));
    for (OWLClassExpression each : all) {
      same("isSatisfiable " + each, reasoner -> reasoner.isSatisfiable(each));
      same("getEquivalentClasses " + each, reasoner -> reasoner.getEquivalentClasses(each));
      same("getDisjointClasses " + each, reasoner -> disjointClasses(reasoner, each));
      for (boolean direct : List.of(true, false)) {
        same(
            "getSubClasses " + each + " " + direct,
            reasoner -> reasoner.getSubClasses(each, direct));
        same(
            "getSuperClasses " + each + " " + direct,
            reasoner -> reasoner.getSuperClasses(each, direct));
      }
    }
  }

  void entailment(OWLAxiom axiom) {
    if (!mayBeUnknown || hermit.isConsistent()) {
      same("isEntailed " + axiom, reasoner -> reasoner.isEntailed(axiom));
    }
  }

  /** Compares the types of each individual, and the domains and ranges of each object property. */
  void classesOfElements() {
    if (!hermit.isConsistent()) {
      return;
    }
    Definitions defined = new Definitions(hermit);
    for (boolean direct : List.of(true, false)) {
      for (OWLObjectPropertyExpression p : defined.properties) {
        same("domains of " + p + " " + direct, r -> r.getObjectPropertyDomains(p, direct));
        same("ranges of " + p + " " + direct, r -> r.getObjectPropertyRanges(p, direct));
      }
      for (OWLNamedIndividual i : defined.individuals) {
        same(
            "types of " + i + " " + direct,
            r -> r.getTypes(i, direct),
            () -> defined.types(i, direct));
      }
    }
  }

  /** Compares every query about properties and individuals, for all of them. */
  void otherQueries(OWLClassExpression expression, List<OWLAxiom> facts) {
    if (!hermit.isConsistent()) {
      return;
    }
    Definitions defined = new Definitions(hermit);
    classesOfElements();
    facts.forEach(
        fact -> same("isEntailed " + fact, r -> r.isEntailed(fact), () -> defined.holds(fact)));
    same(
        "getTopObjectPropertyNode",
        OWLReasoner::getTopObjectPropertyNode,
        () -> defined.equivalents(FACTORY.getOWLTopObjectProperty()));
    same(
        "getBottomObjectPropertyNode",
        OWLReasoner::getBottomObjectPropertyNode,
        () -> defined.equivalents(FACTORY.getOWLBottomObjectProperty()));
    same("getTopDataPropertyNode", OWLReasoner::getTopDataPropertyNode);
    same("getBottomDataPropertyNode", OWLReasoner::getBottomDataPropertyNode);
    for (OWLObjectPropertyExpression p : defined.properties) {
      same(
          "equivalents of " + p,
          r -> r.getEquivalentObjectProperties(p),
          () -> defined.equivalents(p));
      same(
          "inverses of " + p,
          r -> r.getInverseObjectProperties(p),
          () -> defined.equivalents(Definitions.inverse(p)));
      same("disjoint with " + p, r -> r.getDisjointObjectProperties(p), () -> defined.disjoint(p));
      for (boolean direct : List.of(true, false)) {
        String about = p + " " + direct;
        same(
            "above " + about,
            r -> r.getSuperObjectProperties(p, direct),
            () -> defined.beyond(p, true, direct));
        same(
            "below " + about,
            r -> r.getSubObjectProperties(p, direct),
            () -> defined.beyond(p, false, direct));
      }
    }
    for (OWLDataProperty d : defined.dataProperties) {
      same("equivalents of " + d, r -> r.getEquivalentDataProperties(d));
      same("disjoint with " + d, r -> r.getDisjointDataProperties(d), () -> defined.disjoint(d));
      for (boolean direct : List.of(true, false)) {
        same("above " + d + " " + direct, r -> r.getSuperDataProperties(d, direct));
        same("below " + d + " " + direct, r -> r.getSubDataProperties(d, direct));
        same("domains of " + d + " " + direct, r -> r.getDataPropertyDomains(d, direct));
      }
    }
    for (boolean direct : List.of(true, false)) {
      same(
          "instances of " + expression + " " + direct,
          r -> r.getInstances(expression, direct).getFlattened(),
          () -> defined.instances(expression, direct));
    }
    for (OWLNamedIndividual i : defined.individuals) {
      same(
          "same as " + i,
          r -> r.getSameIndividuals(i),
          () -> defined.instances(FACTORY.getOWLObjectOneOf(i), false));
      same(
          "different from " + i,
          r -> r.getDifferentIndividuals(i).getFlattened(),
          () -> defined.instances(FACTORY.getOWLObjectOneOf(i).getObjectComplementOf(), false));
      for (OWLObjectPropertyExpression p : defined.properties) {
        same(
            "values of " + i + " for " + p,
            r -> r.getObjectPropertyValues(i, p).getFlattened(),
            () ->
                defined.instances(FACTORY.getOWLObjectHasValue(Definitions.inverse(p), i), false));
      }
      for (OWLDataProperty d : defined.dataProperties) {
        same(
            "values of " + i + " for " + d,
            r -> r.getDataPropertyValues(i, d),
            () -> defined.values(i, d));
      }
    }
  }

  @Override
  public void close() {
    hermit.dispose();
  }

  private void same(String question, Function<OWLReasoner, Object> ask) {
    same(question, ask, () -> ask.apply(hermit));
  }

  private void same(String question, Function<OWLReasoner, Object> ask, Supplier<Object> expected) {
    Object answer;
    try {
      answer = outcome(() -> ask.apply(ours));
    } catch (UnknownAnswerException e) {
      assertTrue(mayBeUnknown, () -> question + " is unknown in\n" + axioms());
      return;
    }
    assertEquals(outcome(expected), answer, () -> question + " in\n" + axioms());
  }

  /**
   * For a class equivalent to ⊤, HermiT leaves the unsatisfiable classes out of the bottom node.
   */
  private static List<Object> disjointClasses(OWLReasoner reasoner, OWLClassExpression expression) {
    return reasoner.getDisjointClasses(expression).getNodes().stream()
        .map(node -> node.isBottomNode() ? "bottom" : node)
        .collect(Collectors.toList());
  }

  private String axioms() {
    return ours.getRootOntology().getAxioms(Imports.INCLUDED).stream()
        .map(axiom -> axiom.toString().replaceAll("<urn:test#(\\w+)>", ":$1") + "\n")
        .collect(Collectors.joining());
  }

  private static Object outcome(Supplier<Object> ask) {
    try {
      return plain(ask.get());
    } catch (InconsistentOntologyException e) {
      return "inconsistent";
    }
  }

  /** Nodes and node sets as plain sets. */
  private static Object plain(Object answer) {
    if (!(answer instanceof Iterable)) {
      return answer;
    }
    Set<Object> members = new HashSet<>();
    ((Iterable<?>) answer).forEach(member -> members.add(plain(member)));
    return members;
  }
}
