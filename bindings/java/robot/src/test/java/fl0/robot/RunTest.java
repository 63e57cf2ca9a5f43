package fl0.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import fl0.owlapi.HybridReasoner;
import fl0.owlapi.HybridReasonerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.commons.cli.DefaultParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.ReasonOperation;
import org.obolibrary.robot.exceptions.IncoherentRBoxException;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** ROBOT's reasoning code, with the reasoners that ROBOT brings as partners. */
class RunTest {
  /** Axioms that leave D open: it counts along a transitive property, which OWL 2 DL forbids. */
  static final String OPEN_D =
      "TransitiveObjectProperty(:t) SubClassOf(:D ObjectMaxCardinality(1 :t))"
          + " SubClassOf(:D ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t :X)))";

  /** Together they give D ⊑ C, which no reasoner for OWL 2 EL sees. */
  private static final String VALUES =
      "SubClassOf(:D ObjectAllValuesFrom(:r :B)) EquivalentClasses(:C ObjectAllValuesFrom(:r :B))";

  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> settings = ReasonOperation.getDefaultOptions();

  static OWLOntology parse(String axioms) throws Exception {
    return OWLManager.createOWLOntologyManager()
        .loadOntologyFromOntologyDocument(
            new StringDocumentSource("Prefix(:=<urn:test#>) Ontology(<urn:test>\n" + axioms + ")"));
  }

  private static OWLReasonerFactory robots(String name) throws Exception {
    return CommandLineHelper.getReasonerFactory(
        new DefaultParser()
            .parse(new Fl0ReasonCommand().getOptions(), new String[] {"--reasoner", name}));
  }

  /** HermiT without transitivity, so that it accepts {@link #OPEN_D}. */
  private static OWLReasonerFactory hermit(Consumer<OWLOntology> created) {
    return new ReasonerFactory() {
      @Override
      public OWLReasoner createReasoner(OWLOntology ontology) {
        created.accept(ontology);
        ontology
            .getOWLOntologyManager()
            .removeAxioms(ontology, ontology.getAxioms(AxiomType.TRANSITIVE_OBJECT_PROPERTY));
        return super.createReasoner(ontology);
      }
    };
  }

  private Run run(boolean strict, String partner) throws Exception {
    Run run = new Run(strict, warnings::add);
    if (partner != null) {
      run.addPartner(partner, robots(partner));
    }
    return run;
  }

  private void assertInfers(Run run, String axioms, String expected) throws Exception {
    OWLOntology ontology = parse(axioms);
    run.reason(ontology, settings);
    for (OWLAxiom axiom : parse(expected).getLogicalAxioms()) {
      assertTrue(ontology.containsAxiom(axiom), () -> axiom + " in " + ontology.getAxioms());
    }
  }

  private void assertIncomplete(Run run, String axioms, String cause) {
    String message =
        assertThrows(IllegalStateException.class, () -> run.reason(parse(axioms), settings))
            .getMessage();
    assertTrue(message.contains("could be incomplete") && message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ELK", "whelk", "structural"})
  void anIncompletePartnerCostsNothingAndIsNamed(String partner) throws Exception {
    settings.put("axiom-generators", "SubClass EquivalentClass ClassAssertion ObjectPropertyRange");
    String more = "EquivalentClasses(:E :D) ClassAssertion(:F :i) ObjectPropertyRange(:s :B)";
    assertInfers(
        run(false, partner),
        VALUES + OPEN_D + more + "SubClassOf(:F :D) SubClassOf(:G :C) SubClassOf(:G :F)",
        "SubClassOf(:D :C) SubClassOf(:E :C) SubClassOf(:F :E) SubClassOf(:G :F)");
    assertTrue(warnings.get(0).contains("left questions to " + partner), warnings::toString);
    assertIncomplete(run(true, partner), VALUES + OPEN_D, partner);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ELK", "whelk"})
  void aPartnerBuildsOnWhatFl0Found(String partner) throws Exception {
    String existentials =
        "SubClassOf(:P ObjectSomeValuesFrom(:s :D)) EquivalentClasses(:Q ObjectSomeValuesFrom(:s :C))";
    assertInfers(run(false, partner), VALUES + OPEN_D + existentials, "SubClassOf(:P :Q)");
  }

  @Test
  void theStructuralReasonerAddsNoFalseDisjointness() throws Exception {
    settings.put("axiom-generators", "DisjointClasses");
    OWLOntology ontology = parse(VALUES + OPEN_D);
    run(false, "structural").reason(ontology, settings);
    for (OWLAxiom axiom : ontology.getAxioms(AxiomType.DISJOINT_CLASSES)) {
      assertTrue(
          axiom.getClassesInSignature().stream().anyMatch(named -> named.isOWLNothing()),
          axiom::toString);
    }
  }

  @Test
  void oneRunMakesAtMostOnePartner() throws Exception {
    String openProperty = "ObjectPropertyDomain(:u :D)";
    for (String axioms :
        List.of("", OPEN_D, OPEN_D + openProperty, OPEN_D + "ClassAssertion(:D :i)")) {
      List<OWLOntology> created = new ArrayList<>();
      Run run = new Run(true, warnings::add);
      run.addPartner("HermiT", hermit(created::add));
      assertInfers(run, VALUES + axioms, "SubClassOf(:D :C)");
      assertEquals(axioms.isEmpty() ? 0 : 1, created.size(), axioms);
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void findsEmptyProperties() {
    String axioms =
        "DisjointClasses(:X :Y) ObjectPropertyDomain(:p :X) ObjectPropertyDomain(:p :Y)";
    assertThrows(
        IncoherentRBoxException.class, () -> run(true, null).reason(parse(axioms), settings));
  }

  @Test
  void builtInPropertiesLeaveAResultComplete() throws Exception {
    String builtIn =
        "Declaration(ObjectProperty(owl:topObjectProperty))"
            + " Declaration(ObjectProperty(owl:bottomObjectProperty))";
    assertInfers(run(true, null), VALUES + builtIn, "SubClassOf(:D :C)");
    assertEquals(List.of(), warnings);
  }

  @Test
  void fl0AloneServesTheGeneratorsForPropertiesAndIndividuals() throws Exception {
    settings.put(
        "axiom-generators", "ObjectPropertyCharacteristic ClassAssertion PropertyAssertion");
    assertInfers(
        run(true, null),
        "SubObjectPropertyOf(:p :q) InverseObjectProperties(:q :q) ObjectPropertyRange(:q :B) ObjectPropertyAssertion(:p :i :j)",
        "SymmetricObjectProperty(:q) ObjectPropertyAssertion(:q :i :j) ClassAssertion(:B :j)");
  }

  @Test
  void noGeneratorFailsInSilence() throws Exception {
    settings.put("axiom-generators", "DataPropertyCharacteristic");
    String openProperty = OPEN_D.replace("SubClassOf(:D", "DataPropertyDomain(:d");
    assertIncomplete(run(true, null), openProperty, "could not decide");
  }

  @Test
  void aFailureWithoutAMessageGetsOne() {
    Run run = new Run(false, warnings::add);
    run.addPartner(
        "HermiT",
        hermit(
            ontology -> {
              throw new NoSuchElementException();
            }));
    String message =
        assertThrows(IllegalStateException.class, () -> run.reason(parse(OPEN_D), settings))
            .getMessage();
    assertTrue(message.contains("HermiT") && message.contains("NoSuchElement"), message);
  }

  @Test
  void jfactSurvivesAnInterruptWhileIdle() throws Exception {
    OWLOntology ontology = parse("SubClassOf(:A :B) ClassAssertion(:A :i) ClassAssertion(:C :j)");
    OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
    try (HybridReasoner hybrid =
        new HybridReasonerFactory(robots("JFact")).createReasoner(ontology)) {
      assertTrue(hybrid.isEntailmentCheckingSupported(AxiomType.CLASS_ASSERTION));
      hybrid.interrupt();
      assertFalse(
          hybrid.getInstances(factory.getOWLClass(IRI.create("urn:test#B")), false).isEmpty());
    }
  }
}
