package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static fl0.owlapi.Ontologies.named;
import static fl0.owlapi.Ontologies.parse;
import static fl0.owlapi.Ontologies.role;
import static fl0.owlapi.Ontologies.subClassOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import fl0.InputLimitException;
import fl0.MemoryLimitException;
import fl0.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.model.RemoveImport;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/** Following the ontology, and the configuration, which both reasoners must do alike. */
@Timeout(60)
class LifecycleTest {
  private static final OWLAxiom A_B = subClassOf("A", "B");
  private static final OWLAxiom B_C = subClassOf("B", "C");
  private static final OWLAxiom A_C = subClassOf("A", "C");

  private final OWLOntology ontology = parse("SubClassOf(:A :B)");
  private final OWLOntologyManager manager = ontology.getOWLOntologyManager();

  static Stream<OWLReasonerFactory> factories() {
    return Stream.of(new Fl0ReasonerFactory(), new HybridReasonerFactory(Ontologies.HERMIT));
  }

  /** A 40-bit counter along a role, which takes 2⁴⁰ steps to classify. */
  private static OWLOntology endless() {
    List<String> axioms =
        new ArrayList<>(List.of("SubClassOf(ObjectAllValuesFrom(:r :Done) :Done)"));
    String step = "SubClassOf(ObjectIntersectionOf(%s %s) ObjectAllValuesFrom(:r %s))";
    String ones = "owl:Thing";
    for (int bit = 0; bit < 40; bit++) {
      String zero = ":Zero" + bit;
      String one = ":One" + bit;
      axioms.add("SubClassOf(:Start " + zero + ")");
      axioms.add(String.format(step + step, ones, zero, one, ones, one, zero));
      for (int lower = 0; lower < bit; lower++) {
        axioms.add(
            String.format(step + step, ":Zero" + lower, zero, zero, ":Zero" + lower, one, one));
      }
      ones += " " + one;
    }
    axioms.add("SubClassOf(ObjectIntersectionOf(" + ones + ") :Done)");
    return parse(axioms.toArray(new String[0]));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void buffersUntilFlush(OWLReasonerFactory factory) throws Exception {
    OWLReasoner buffering = factory.createReasoner(ontology);
    OWLReasoner direct = factory.createNonBufferingReasoner(ontology);
    buffering.precomputeInferences(InferenceType.values());
    manager.addAxiom(ontology, B_C);
    manager.applyChange(new RemoveAxiom(ontology, A_B));
    manager.addAxiom(ontology, A_C);
    manager.applyChange(new RemoveAxiom(ontology, A_C));
    manager.addAxiom(manager.createOntology(), A_C);
    manager.addAxiom(ontology, FACTORY.getOWLDeclarationAxiom(FACTORY.getRDFSLabel()));

    assertEquals(4, buffering.getPendingChanges().size());
    assertEquals(Set.of(B_C), buffering.getPendingAxiomAdditions());
    assertEquals(Set.of(A_B), buffering.getPendingAxiomRemovals());
    assertTrue(buffering.isEntailed(A_B) && !buffering.isEntailed(B_C));
    assertTrue(buffering.isPrecomputed(InferenceType.CLASS_HIERARCHY));
    assertEquals(List.of(), direct.getPendingChanges());
    assertTrue(direct.isEntailed(B_C) && !direct.isEntailed(A_B));

    buffering.flush();
    assertEquals(List.of(), buffering.getPendingChanges());
    assertFalse(buffering.isPrecomputed(InferenceType.CLASS_HIERARCHY));
    assertEquals(
        Set.of(named("C")), buffering.getSubClasses(FACTORY.getOWLThing(), true).getFlattened());
  }

  @ParameterizedTest
  @MethodSource("factories")
  void anAxiomHoldsUntilItsLastCopyGoes(OWLReasonerFactory factory) throws Exception {
    OWLAxiom annotated =
        A_B.getAnnotatedAxiom(
            Set.of(FACTORY.getOWLAnnotation(FACTORY.getRDFSComment(), FACTORY.getOWLLiteral(1))));
    OWLOntology imported = Ontologies.addImport(ontology);
    manager.addAxiom(imported, A_B);
    OWLReasoner reasoner = factory.createNonBufferingReasoner(ontology);
    manager.applyChange(new RemoveAxiom(ontology, A_B));
    assertTrue(reasoner.isEntailed(A_B));
    manager.applyChange(new RemoveAxiom(imported, A_B));
    manager.addAxiom(ontology, annotated);
    assertTrue(reasoner.isEntailed(A_B));
    manager.addAxiom(ontology, A_B);
    assertTrue(reasoner.isEntailed(A_B));
    manager.applyChange(new RemoveAxiom(ontology, annotated));
    assertTrue(reasoner.isEntailed(A_B));
    manager.applyChange(new RemoveAxiom(ontology, A_B));
    assertFalse(reasoner.isEntailed(A_B));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void followsImportsThatComeAndGo(OWLReasonerFactory factory) throws Exception {
    OWLReasoner reasoner = factory.createReasoner(ontology);
    manager.addAxiom(Ontologies.addImport(ontology), B_C);
    assertEquals(Set.of(B_C), reasoner.getPendingAxiomAdditions());
    reasoner.flush();
    assertTrue(reasoner.isEntailed(A_C));
    manager.applyChange(
        new RemoveImport(ontology, ontology.getImportsDeclarations().iterator().next()));
    reasoner.flush();
    assertFalse(reasoner.isEntailed(A_C));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void refusesFreshEntitiesIfAsked(OWLReasonerFactory factory) {
    OWLReasoner reasoner =
        factory.createReasoner(
            ontology, new SimpleConfiguration(FreshEntityPolicy.DISALLOW, Long.MAX_VALUE));
    OWLClassExpression query = FACTORY.getOWLObjectAllValuesFrom(role("r"), named("A"));
    FreshEntitiesException refusal =
        assertThrows(FreshEntitiesException.class, () -> reasoner.getSubClasses(query, true));
    assertEquals(Set.of(role("r")), Set.copyOf(refusal.getEntities()));
    assertTrue(reasoner.isSatisfiable(FACTORY.getOWLThing()));
    manager.addAxiom(ontology, B_C);
    assertThrows(FreshEntitiesException.class, () -> reasoner.isEntailed(A_C));
    reasoner.flush();
    assertTrue(reasoner.isEntailed(A_C));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void timesOut(OWLReasonerFactory factory) {
    OWLReasoner reasoner = factory.createReasoner(endless(), new SimpleConfiguration(50));
    assertThrows(
        TimeOutException.class, () -> reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY));
    assertFalse(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
    reasoner.dispose();
  }

  @Test
  void heedsTheMemoryLimit() {
    Options options = Options.DEFAULT.withMaxMemory(1 << 20);
    for (OWLReasonerFactory factory :
        List.of(
            new Fl0ReasonerFactory().withOptions(options),
            new HybridReasonerFactory(Ontologies.HERMIT).withOptions(options))) {
      OWLReasoner reasoner = factory.createReasoner(endless());
      Exception e = assertThrows(OWLReasonerRuntimeException.class, reasoner::getTopClassNode);
      assertInstanceOf(MemoryLimitException.class, e.getCause());
      assertTrue(reasoner.isEntailed(subClassOf("Done", "Done")));
      reasoner.dispose();
    }
  }

  @ParameterizedTest
  @MethodSource("factories")
  void reportsProgressAndCanBeInterruptedOrDisposedOf(OWLReasonerFactory factory) throws Exception {
    Monitor monitor = new Monitor();
    OWLReasoner reasoner = factory.createReasoner(endless(), new SimpleConfiguration(monitor));
    for (Runnable stop : List.<Runnable>of(reasoner::interrupt, reasoner::dispose)) {
      reasoner.interrupt();
      assertTrue(reasoner.isEntailed(subClassOf("Done", "Done")));
      monitor.classifying = new CountDownLatch(1);
      Future<?> query = CompletableFuture.runAsync(reasoner::getTopClassNode);
      monitor.classifying.await();
      stop.run();
      assertInstanceOf(
          ReasonerInterruptedException.class,
          assertThrows(ExecutionException.class, query::get).getCause());
    }
    assertEquals("(Loading)(Classifying)(Classifying)", monitor.log.toString());
    assertThrows(IllegalStateException.class, reasoner::isConsistent);
    reasoner.dispose();
  }

  @Test
  void refusedFlushKeepsTheChangesPending() {
    Fl0Reasoner reasoner =
        new Fl0ReasonerFactory()
            .withOptions(Options.DEFAULT.withMaxDepth(3))
            .createReasoner(ontology);
    OWLAxiom deep = FACTORY.getOWLSubClassOfAxiom(named("A"), nested(4));
    manager.addAxioms(ontology, Set.of(deep, B_C));
    assertInstanceOf(
        InputLimitException.class,
        assertThrows(OWLReasonerRuntimeException.class, reasoner::flush).getCause());
    assertFalse(reasoner.isEntailed(A_C));
    manager.applyChange(new RemoveAxiom(ontology, deep));
    reasoner.flush();
    assertTrue(reasoner.isEntailed(A_C));
  }

  @Test
  void deepQueriesNeedNoStack() {
    Fl0Reasoner reasoner = new Fl0ReasonerFactory().createReasoner(ontology);
    assertTrue(reasoner.getSuperClasses(nested(20_000), true).isTopSingleton());
    assertFalse(reasoner.isEntailed(FACTORY.getOWLSubClassOfAxiom(named("A"), nested(20_000))));
    assertThrows(OWLReasonerRuntimeException.class, () -> reasoner.isSatisfiable(nested(200_000)));
  }

  private static OWLClassExpression nested(int depth) {
    OWLClassExpression expression = named("A");
    for (int i = 0; i < depth; i++) {
      expression = FACTORY.getOWLObjectAllValuesFrom(role("r"), expression);
    }
    return expression;
  }

  private static final class Monitor implements ReasonerProgressMonitor {
    private static final long serialVersionUID = 1L;

    final StringBuffer log = new StringBuffer();
    transient volatile CountDownLatch classifying = new CountDownLatch(0);

    @Override
    public void reasonerTaskStarted(String name) {
      log.append('(').append(name);
    }

    @Override
    public void reasonerTaskStopped() {
      log.append(')');
    }

    @Override
    public void reasonerTaskProgressChanged(int done, int total) {
      assertTrue(0 <= done && done <= total);
      classifying.countDown();
    }

    @Override
    public void reasonerTaskBusy() {}
  }
}
