package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;

import fl0.Logic;
import fl0.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/** Random ontologies under random edits, against a fresh HermiT after each. */
class RandomOntologyTest {
  private static final OWLReasonerFactory STRICT =
      new Fl0ReasonerFactory()
          .withUnknownPolicy(UnknownPolicy.STRICT)
          .withWarningHandler(warning -> {});

  static LongStream seeds() {
    return Generator.seeds(30);
  }

  static LongStream fewSeeds() {
    return Generator.seeds(12);
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void inFlBottomFl0AnswersAllAndEqualsHermit(long seed) throws Exception {
    Generator generator = new Generator(seed, false);
    walk(
        generator,
        generator::axiom,
        STRICT,
        false,
        comparison -> comparison.entailment(generator.axiom()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whatFl0CallsCompleteEqualsHermit(long seed) throws Exception {
    Generator generator = new Generator(seed, true);
    walk(
        generator,
        generator::axiomOrFact,
        STRICT,
        true,
        comparison -> {
          comparison.entailment(inclusion(generator));
          comparison.otherQueries(
              generator.expression(1), List.of(generator.fact(), generator.fact()));
        });
  }

  /** fl0 is held back, or it would hardly ever need the partner. */
  @ParameterizedTest
  @MethodSource("fewSeeds")
  void hybridEqualsHermit(long seed) throws Exception {
    Generator generator = new Generator(seed, true);
    Options weak =
        seed % 2 == 0 ? Options.DEFAULT.withEffort(0) : Options.DEFAULT.withLogic(Logic.FL);
    walk(
        generator,
        generator::axiom,
        new HybridReasonerFactory(Ontologies.HERMIT).withOptions(weak),
        false,
        comparison -> {
          comparison.entailment(inclusion(generator));
          comparison.classesOfElements();
        });
  }

  private static OWLAxiom inclusion(Generator generator) {
    return FACTORY.getOWLSubClassOfAxiom(generator.expression(1), generator.expression(1));
  }

  private static void walk(
      Generator generator,
      Supplier<OWLAxiom> axioms,
      OWLReasonerFactory factory,
      boolean mayBeUnknown,
      Consumer<Comparison> more)
      throws OWLOntologyCreationException {
    Random random = generator.random;
    OWLOntology root = Ontologies.parse();
    List<OWLOntology> closure = List.of(root, Ontologies.addImport(root));
    for (int count = 3 + random.nextInt(9); count > 0; count--) {
      root.getOWLOntologyManager().addAxiom(closure.get(random.nextInt(2)), axioms.get());
    }
    boolean buffering = random.nextBoolean();
    OWLReasoner reasoner =
        buffering ? factory.createReasoner(root) : factory.createNonBufferingReasoner(root);
    for (int step = 0; step < 2; step++) {
      try (Comparison comparison = new Comparison(reasoner, mayBeUnknown)) {
        more.accept(comparison);
        comparison.classQueries(List.of(generator.expression(2), generator.expression(2)));
      } catch (TimeOutException e) {
        Assumptions.abort("HermiT ran out of time");
      }
      for (int count = 1 + random.nextInt(4); count > 0; count--) {
        edit(generator, closure.get(random.nextInt(2)), closure.get(random.nextInt(2)));
      }
      if (buffering) {
        reasoner.flush();
      }
    }
    reasoner.dispose();
  }

  /** Adds an axiom, removes one, or copies one with or without a new annotation. */
  private static void edit(Generator generator, OWLOntology ontology, OWLOntology other) {
    OWLOntologyManager manager = ontology.getOWLOntologyManager();
    List<OWLAxiom> axioms = new ArrayList<>(new TreeSet<>(ontology.getAxioms()));
    int choice = generator.random.nextInt(6);
    if (axioms.isEmpty() || choice < 2) {
      manager.addAxiom(ontology, generator.axiom());
      return;
    }
    OWLAxiom axiom = axioms.get(generator.random.nextInt(axioms.size()));
    OWLAnnotation note =
        FACTORY.getOWLAnnotation(FACTORY.getRDFSComment(), FACTORY.getOWLLiteral("a copy"));
    manager.applyChange(
        choice < 4
            ? new RemoveAxiom(ontology, axiom)
            : new AddAxiom(other, choice == 4 ? axiom : axiom.getAnnotatedAxiom(Set.of(note))));
  }
}
