package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static fl0.owlapi.Ontologies.OPEN_D;
import static fl0.owlapi.Ontologies.named;
import static fl0.owlapi.Ontologies.parse;
import static fl0.owlapi.Ontologies.role;
import static fl0.owlapi.Ontologies.subClassOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/** When the hybrid asks its partner, and what it makes of the answers. */
class HybridTest {
  /** Together they give D ⊑ C. */
  private static final String VALUES =
      "SubClassOf(:D ObjectAllValuesFrom(:r :B)) SubClassOf(ObjectAllValuesFrom(:r :B) :C)";

  private static final OWLNamedIndividual INDIVIDUAL =
      FACTORY.getOWLNamedIndividual(Ontologies.iri("i"));

  private final Mock partner = new Mock();
  private final List<String> warnings = new ArrayList<>();
  private final HybridReasonerFactory hybrids =
      new HybridReasonerFactory(partner.factory()).withWarningHandler(warnings::add);

  static LongStream seeds() {
    return Generator.seeds(20);
  }

  @Test
  void makesNoPartnerForWhatFl0Proves() {
    try (HybridReasoner hybrid = hybrids.createReasoner(parse(VALUES))) {
      hybrid.precomputeInferences(InferenceType.values());
      OWLClassExpression values = FACTORY.getOWLObjectAllValuesFrom(role("r"), named("B"));
      assertEquals(Set.of(named("D")), hybrid.getSubClasses(values, true).getFlattened());
      assertTrue(hybrid.getTypes(INDIVIDUAL, true).isTopSingleton());
      assertTrue(hybrid.getDisjointClasses(named("D")).isBottomSingleton());
      assertTrue(hybrid.isEntailmentCheckingSupported(AxiomType.SUBCLASS_OF));
    }
    String beyond =
        "SubClassOf(:E ObjectUnionOf(:A :B)) SubClassOf(:A :B) ObjectPropertyAssertion(:s :i :i) SubObjectPropertyOf(:s :r) ObjectPropertyDomain(:r :E)";
    try (HybridReasoner hybrid = hybrids.createReasoner(parse(beyond))) {
      hybrid.precomputeInferences(InferenceType.values());
      assertEquals(Set.of(INDIVIDUAL), hybrid.getInstances(named("B"), false).getFlattened());
      assertTrue(hybrid.getObjectPropertyValues(INDIVIDUAL, role("r")).containsEntity(INDIVIDUAL));
      assertTrue(hybrid.getSuperObjectProperties(role("s"), true).containsEntity(role("r")));
      assertEquals(Set.of(), hybrid.getRemainingAxioms());
    }
    try (HybridReasoner hybrid = hybrids.createReasoner(parse("SubClassOf(:E :F)", OPEN_D))) {
      assertTrue(hybrid.isConsistent() && hybrid.isSatisfiable(named("E")));
      assertEquals(Set.of(named("F")), hybrid.getSuperClasses(named("E"), true).getFlattened());
      assertFalse(hybrid.isEntailed(Set.of(subClassOf("D", "F"), subClassOf("F", "E"))));
    }
    assertEquals(List.of(), partner.given);
  }

  @Test
  void handsOverOnlyTheOpenClassesUntilAQuestionNeedsMore() {
    OWLOntology ontology = parse("SubClassOf(:E :F)", VALUES, OPEN_D);
    partner.knows.add(subClassOf("D", "A"));
    try (HybridReasoner hybrid = hybrids.createReasoner(ontology)) {
      assertEquals("fl0 + Mock", hybrid.getReasonerName());
      assertTrue(hybrid.getAnsweredClasses().containsAll(Set.of(named("E"), named("F"))));
      assertFalse(hybrid.getAnsweredClasses().contains(named("D")));
      assertFalse(hybrid.getRemainingAxioms().contains(subClassOf("E", "F")));
      assertEquals(Set.of(named("D")), hybrid.getSubClasses(named("A"), true).getFlattened());
      assertEquals(1, partner.given.size());
      assertFalse(partner.given.get(0).contains(subClassOf("E", "F")));
      assertTrue(partner.given.get(0).contains(subClassOf("D", "C")));

      ontology
          .getOWLOntologyManager()
          .addAxiom(ontology, FACTORY.getOWLClassAssertionAxiom(named("D"), INDIVIDUAL));
      assertTrue(hybrid.getInstances(named("A"), false).isEmpty());
      assertEquals(1, partner.given.size());
      hybrid.flush();
      assertEquals(Set.of(INDIVIDUAL), hybrid.getInstances(named("A"), false).getFlattened());
      assertEquals(Set.of(named("D")), hybrid.getSubClasses(named("A"), true).getFlattened());
      assertEquals(2, partner.given.size());
    }
    assertEquals(2, partner.calls.stream().filter("dispose"::equals).count());
  }

  @Test
  void joinsWhatEachFindsAlone() {
    partner.forgets = true;
    partner.knows.addAll(List.of(subClassOf("D", "A"), subClassOf("A", "D")));
    try (HybridReasoner hybrid = hybrids.createReasoner(parse(VALUES, OPEN_D))) {
      assertEquals(
          Set.of(named("A"), named("D")), hybrid.getEquivalentClasses(named("D")).getEntities());
      assertEquals(Set.of(named("C")), hybrid.getSuperClasses(named("D"), true).getFlattened());
    }
  }

  @Test
  void seesAnInconsistencyThatOnlyThePartnerFinds() {
    OWLOntology ontology = parse("ClassAssertion(:D :i)", OPEN_D);
    partner.knows.add(FACTORY.getOWLSubClassOfAxiom(named("D"), FACTORY.getOWLNothing()));
    try (HybridReasoner hybrid = hybrids.createReasoner(ontology)) {
      assertFalse(hybrid.isConsistent());
      assertThrows(
          InconsistentOntologyException.class, () -> hybrid.getSuperClasses(named("A"), true));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPartnerThatFindsNothingCostsNothing(long seed) {
    Generator generator = new Generator(seed, true);
    OWLOntology ontology = withOpenClasses(generator);
    partner.forgets = true;
    Fl0ReasonerFactory lenient =
        new Fl0ReasonerFactory()
            .withUnknownPolicy(UnknownPolicy.LENIENT)
            .withWarningHandler(warnings::add);
    try (HybridReasoner hybrid = hybrids.createReasoner(ontology);
        Fl0Reasoner alone = lenient.createReasoner(ontology)) {
      assertEquals(Ontologies.pairs(alone), Ontologies.pairs(hybrid));
      if (!alone.isConsistent()) {
        return;
      }
      OWLClass named = generator.named();
      OWLClassExpression expression =
          FACTORY.getOWLObjectIntersectionOf(named, generator.expression(2));
      OWLObjectProperty role = generator.role();
      List<Function<OWLReasoner, Set<?>>> questions =
          List.of(
              reasoner -> reasoner.getSuperClasses(expression, false).getFlattened(),
              reasoner -> reasoner.getSubClasses(expression, false).getFlattened(),
              reasoner -> reasoner.getEquivalentClasses(expression).getEntities(),
              reasoner -> reasoner.getDisjointClasses(named).getFlattened(),
              reasoner -> reasoner.getObjectPropertyRanges(role, false).getFlattened(),
              reasoner -> reasoner.getEquivalentObjectProperties(role).getEntities(),
              reasoner -> reasoner.getSubObjectProperties(role, false).getFlattened(),
              reasoner -> reasoner.getBottomObjectPropertyNode().getEntities(),
              reasoner -> reasoner.getInstances(expression, false).getFlattened(),
              reasoner -> reasoner.getObjectPropertyValues(INDIVIDUAL, role).getFlattened(),
              reasoner -> reasoner.getTypes(INDIVIDUAL, false).getFlattened());
      for (int i = 0; i < questions.size(); i++) {
        Set<?> ours = questions.get(i).apply(alone);
        Set<?> both = questions.get(i).apply(hybrid);
        assertTrue(both.containsAll(ours), "question " + i + ": " + both + " lacks of " + ours);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCompletePartnerMakesTheHierarchyComplete(long seed) {
    OWLOntology ontology = withOpenClasses(new Generator(seed, true));
    OWLReasoner alone =
        partner.factory().createReasoner(withOpenClasses(new Generator(seed, true)));
    try (HybridReasoner hybrid = hybrids.createReasoner(ontology)) {
      assertEquals(Ontologies.pairs(alone), Ontologies.pairs(hybrid));
    }
  }

  @Test
  void aQuestionThatThePartnerDoesNotSupportFallsUnderThePolicy() {
    OWLOntology ontology = parse("ObjectPropertyRange(:r :B) ObjectPropertyDomain(:r :D)", OPEN_D);
    partner.before =
        method -> {
          if (method.equals("isEntailed") || method.equals("getObjectPropertyRanges")) {
            throw new UnsupportedOperationException();
          }
        };
    try (HybridReasoner standard = hybrids.createReasoner(ontology);
        HybridReasoner lenient =
            hybrids.withUnknownPolicy(UnknownPolicy.LENIENT).createReasoner(ontology)) {
      String message =
          assertThrows(
                  UnknownAnswerException.class, () -> standard.isEntailed(subClassOf("D", "B")))
              .getMessage();
      assertTrue(message.contains("Mock does not support"), message);
      assertEquals(
          Set.of(named("B")), lenient.getObjectPropertyRanges(role("r"), true).getFlattened());
      assertEquals(1, warnings.size());
    }
  }

  @Test
  void thePartnersTimeIsNotFl0s() {
    long limit = 1000;
    partner.before =
        method -> {
          if (method.equals("precomputeInferences")) {
            Thread.sleep(limit + 1);
          }
        };
    try (HybridReasoner hybrid =
        hybrids.createReasoner(parse(VALUES, OPEN_D), new SimpleConfiguration(limit))) {
      assertEquals(Set.of(named("C")), hybrid.getSuperClasses(named("D"), true).getFlattened());
    }
    assertTrue(partner.calls.contains("precomputeInferences"));
  }

  @Test
  void anInterruptStopsOnlyTheCallThatIsUnderWay() {
    try (HybridReasoner hybrid = hybrids.createReasoner(parse(VALUES, OPEN_D))) {
      assertFalse(hybrid.isEntailed(subClassOf("D", "B")));
      hybrid.interrupt();
      assertFalse(hybrid.isEntailed(subClassOf("D", "B")));
      assertEquals(1, partner.given.size());

      partner.before = method -> hybrid.interrupt();
      assertThrows(
          ReasonerInterruptedException.class, () -> hybrid.isEntailed(subClassOf("D", "B")));
      assertTrue(partner.calls.contains("interrupt"));
      partner.before = method -> {};
      assertFalse(hybrid.isEntailed(subClassOf("D", "B")));
    }
  }

  /** Transitivity changes no subsumption here, since the random axioms never mention t. */
  private static OWLOntology withOpenClasses(Generator generator) {
    OWLOntology ontology = parse(OPEN_D, "SubClassOf(:C3 :D)");
    Stream.generate(generator::axiom)
        .limit(10)
        .forEach(axiom -> ontology.getOWLOntologyManager().addAxiom(ontology, axiom));
    return ontology;
  }

  private interface Hook {
    void run(String method) throws Exception;
  }

  /** HermiT without transitivity, so that it accepts OPEN_D. It never forgets an interrupt. */
  private static final class Mock {
    final List<Set<OWLAxiom>> given = new ArrayList<>();
    final List<String> calls = new ArrayList<>();

    /** Axioms that it treats as consequences. */
    final List<OWLAxiom> knows = new ArrayList<>();

    /** Whether it ignores every logical axiom that it is given. */
    boolean forgets;

    Hook before = method -> {};

    OWLReasonerFactory factory() {
      return (OWLReasonerFactory)
          Proxy.newProxyInstance(
              Mock.class.getClassLoader(),
              new Class<?>[] {OWLReasonerFactory.class},
              (proxy, method, arguments) ->
                  arguments == null ? "Mock" : create((OWLOntology) arguments[0]));
    }

    private Object create(OWLOntology ontology) {
      Set<OWLAxiom> axioms = Set.copyOf(ontology.getAxioms());
      given.add(axioms);
      for (OWLAxiom axiom : axioms) {
        if (forgets
            ? axiom.isLogicalAxiom()
            : axiom.isOfType(AxiomType.TRANSITIVE_OBJECT_PROPERTY)) {
          ontology.getOWLOntologyManager().applyChange(new RemoveAxiom(ontology, axiom));
        }
      }
      knows.forEach(axiom -> ontology.getOWLOntologyManager().addAxiom(ontology, axiom));
      OWLReasoner hermit = Ontologies.HERMIT.createReasoner(ontology);
      AtomicBoolean interrupted = new AtomicBoolean();
      return Proxy.newProxyInstance(
          Mock.class.getClassLoader(),
          new Class<?>[] {OWLReasoner.class},
          (proxy, method, arguments) -> {
            calls.add(method.getName());
            if (method.getName().equals("interrupt")) {
              interrupted.set(true);
              return null;
            } else if (!method.getName().equals("dispose")) {
              before.run(method.getName());
              if (interrupted.get()) {
                throw new ReasonerInterruptedException("the mock was interrupted");
              }
            }
            try {
              return method.invoke(hermit, arguments);
            } catch (InvocationTargetException e) {
              throw e.getCause();
            }
          });
    }
  }
}
