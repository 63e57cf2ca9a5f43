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
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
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
    this.hermit = Ontologies.HERMIT.createReasoner(ours.getRootOntology());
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

  void propertyQueries(OWLObjectProperty property) {
    same(
        "emptiness of " + property,
        reasoner -> reasoner.getBottomObjectPropertyNode().contains(property));
    for (boolean direct : List.of(true, false)) {
      same(
          "getObjectPropertyRanges " + property + " " + direct,
          reasoner -> reasoner.getObjectPropertyRanges(property, direct));
      same(
          "getObjectPropertyDomains " + property + " " + direct,
          reasoner -> reasoner.getObjectPropertyDomains(property, direct));
    }
  }

  /** Compares the types of each individual. */
  void individualQueries() {
    for (OWLNamedIndividual each :
        ours.getRootOntology().getIndividualsInSignature(Imports.INCLUDED)) {
      for (boolean direct : List.of(true, false)) {
        same("getTypes " + each + " " + direct, reasoner -> reasoner.getTypes(each, direct));
      }
    }
  }

  @Override
  public void close() {
    hermit.dispose();
  }

  private void same(String question, Function<OWLReasoner, Object> ask) {
    Object answer;
    try {
      answer = outcome(ask, ours);
    } catch (UnknownAnswerException e) {
      assertTrue(mayBeUnknown, () -> question + " is unknown in\n" + axioms());
      return;
    }
    assertEquals(outcome(ask, hermit), answer, () -> question + " in\n" + axioms());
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

  private static Object outcome(Function<OWLReasoner, Object> ask, OWLReasoner reasoner) {
    try {
      return plain(ask.apply(reasoner));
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
