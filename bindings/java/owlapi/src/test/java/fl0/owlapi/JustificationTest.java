package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import fl0.Answer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/** Justifications in random ontologies, checked by HermiT. */
class JustificationTest {
  private static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();

  static LongStream seeds() {
    return Generator.seeds(24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachEntailsItsConclusionAndIsMinimal(long seed) {
    Generator generator = new Generator(seed, true);
    OWLOntology ontology =
        ontology(Stream.generate(generator::axiomOrFact).limit(14).collect(Collectors.toSet()));
    try (ExplainingReasoner reasoner =
        new Fl0ReasonerFactory().createExplainingReasoner(ontology)) {
      for (OWLAxiom conclusion : conclusions(generator, reasoner)) {
        List<Set<OWLAxiom>> found = reasoner.getJustifications(conclusion, 2);
        assertFalse(found.isEmpty(), () -> conclusion + " in " + ontology.getAxioms());
        assertEquals(found.size(), Set.copyOf(found).size());
        for (Set<OWLAxiom> axioms : found) {
          assertTrue(
              ontology.getAxioms().containsAll(axioms) && entails(axioms, conclusion),
              () -> axioms + " for " + conclusion);
          for (OWLAxiom spare : axioms) {
            Set<OWLAxiom> fewer = new HashSet<>(axioms);
            fewer.remove(spare);
            assertFalse(entails(fewer, conclusion), () -> fewer + " suffice for " + conclusion);
          }
        }
      }
    } catch (TimeOutException e) {
      Assumptions.abort("HermiT ran out of time");
    }
  }

  /** The inconsistency, or a few consequences that are not asserted. */
  private static List<OWLAxiom> conclusions(Generator generator, ExplainingReasoner reasoner) {
    if (reasoner.checkConsistency() == Answer.NO) {
      return List.of(FACTORY.getOWLSubClassOfAxiom(FACTORY.getOWLThing(), FACTORY.getOWLNothing()));
    }
    return Stream.generate(
            () ->
                generator.random.nextBoolean()
                    ? generator.fact()
                    : FACTORY.getOWLSubClassOfAxiom(generator.named(), generator.named()))
        .limit(100)
        .filter(
            axiom ->
                !reasoner.getRootOntology().containsAxiom(axiom) && axiom.getSignature().size() > 1)
        .filter(axiom -> reasoner.checkEntailment(axiom) == Answer.YES)
        .limit(3)
        .collect(Collectors.toList());
  }

  private static boolean entails(Set<OWLAxiom> axioms, OWLAxiom conclusion) {
    Set<OWLAxiom> declared = new HashSet<>(axioms);
    conclusion.getSignature().stream()
        .filter(name -> !name.isBuiltIn())
        .forEach(name -> declared.add(FACTORY.getOWLDeclarationAxiom(name)));
    OWLReasoner hermit = Ontologies.hermit(ontology(declared));
    try {
      return !hermit.isConsistent() || new Definitions(hermit).holds(conclusion);
    } finally {
      hermit.dispose();
    }
  }

  private static OWLOntology ontology(Set<OWLAxiom> axioms) {
    try {
      return MANAGER.createOntology(axioms);
    } catch (OWLOntologyCreationException e) {
      throw new IllegalStateException(e);
    }
  }
}
