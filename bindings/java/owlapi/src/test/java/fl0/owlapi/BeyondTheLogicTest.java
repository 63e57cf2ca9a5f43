package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static fl0.owlapi.Ontologies.OPEN_D;
import static fl0.owlapi.Ontologies.named;
import static fl0.owlapi.Ontologies.parse;
import static fl0.owlapi.Ontologies.role;
import static fl0.owlapi.Ontologies.subClassOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import fl0.Answer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.model.RemoveImport;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;

/** What the reasoners do at the edge of FL⊥ and beyond it. */
class BeyondTheLogicTest {
  private static final OWLNamedIndividual INDIVIDUAL =
      FACTORY.getOWLNamedIndividual(Ontologies.iri("i"));

  private final List<String> warnings = new ArrayList<>();
  private final Fl0ReasonerFactory factory =
      new Fl0ReasonerFactory().withWarningHandler(warnings::add);

  @Test
  void openClassesGiveOneWarning() {
    OWLOntology ontology = parse("SubClassOf(:A :B)", OPEN_D);
    Fl0Reasoner reasoner = factory.createReasoner(ontology);
    assertEquals(3, reasoner.getSkippedAxioms().size());
    assertFalse(reasoner.isComplete());
    assertEquals(Set.of(named("B")), reasoner.getSuperClasses(named("A"), true).getFlattened());
    assertEquals(List.of(), warnings);
    assertTrue(reasoner.getSuperClasses(named("D"), false).isTopSingleton());
    assertTrue(reasoner.isSatisfiable(named("D")));
    ontology.getOWLOntologyManager().addAxiom(ontology, subClassOf("B", "C"));
    reasoner.flush();
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("1 class: <urn:test#D>"), warnings::toString);
    assertTrue(warnings.get(0).contains("\"restriction\", at the axiom"), warnings::toString);

    reasoner
        .getSkippedAxioms()
        .forEach(
            axiom ->
                ontology.getOWLOntologyManager().applyChange(new RemoveAxiom(ontology, axiom)));
    reasoner.flush();
    assertTrue(reasoner.isComplete());
    assertEquals(1, warnings.size());
  }

  @Test
  void thePolicyDecidesWhatUnknownBecomes() {
    OWLOntology ontology = parse("SubClassOf(:A :B) ObjectPropertyDomain(:u :D)", OPEN_D);
    OWLAxiom unknown = subClassOf("D", "B");
    Fl0Reasoner standard = factory.createReasoner(ontology);
    assertEquals(Answer.UNKNOWN, standard.checkEntailment(unknown));
    assertEquals(Answer.UNKNOWN, standard.checkSatisfiability(named("D")));
    assertEquals(Answer.YES, standard.checkConsistency());
    assertThrows(UnknownAnswerException.class, () -> standard.isEntailed(unknown));
    assertThrows(
        UnknownAnswerException.class, () -> standard.getObjectPropertyDomains(role("u"), true));
    assertFalse(standard.isEntailed(Set.of(unknown, subClassOf("B", "A"))));

    Fl0Reasoner lenient = factory.withUnknownPolicy(UnknownPolicy.LENIENT).createReasoner(ontology);
    assertFalse(lenient.isEntailed(unknown));
    assertTrue(lenient.getObjectPropertyDomains(role("u"), true).containsEntity(named("D")));

    Fl0Reasoner strict = factory.withUnknownPolicy(UnknownPolicy.STRICT).createReasoner(ontology);
    assertEquals(Set.of(named("B")), strict.getSuperClasses(named("A"), true).getFlattened());
    assertThrows(UnknownAnswerException.class, () -> strict.getSuperClasses(named("D"), true));
    assertThrows(UnknownAnswerException.class, () -> strict.getSubClasses(named("B"), true));
    assertThrows(UnknownAnswerException.class, () -> strict.isSatisfiable(named("D")));
  }

  @Test
  void skippedAxiomsThatLeaveNoClassOpenGiveNoWarning() {
    OWLOntology ontology = parse("SubClassOf(:A :B) SubObjectPropertyOf(:r :s)");
    Fl0Reasoner strict = factory.withUnknownPolicy(UnknownPolicy.STRICT).createReasoner(ontology);
    assertEquals(1, strict.getSkippedAxioms().size());
    assertTrue(strict.isComplete());
    assertEquals(Set.of(named("A")), strict.getSubClasses(named("B"), true).getFlattened());
    assertEquals(List.of(), warnings);
    assertEquals(Set.of(role("r")), strict.getSubObjectProperties(role("s"), true).getFlattened());
  }

  @Test
  void anUndecidedQueryWarnsOnce() {
    Fl0Reasoner reasoner =
        factory.createReasoner(parse("SubClassOf(:A :B) TransitiveObjectProperty(:t)"));
    reasoner.getSubClasses(FACTORY.getOWLObjectAllValuesFrom(role("r"), named("A")), true);
    assertEquals(List.of(), warnings);
    OWLClassExpression counting =
        FACTORY.getOWLObjectIntersectionOf(
            FACTORY.getOWLObjectMaxCardinality(1, role("t")),
            FACTORY.getOWLObjectSomeValuesFrom(
                role("t"), FACTORY.getOWLObjectSomeValuesFrom(role("t"), named("A"))));
    for (boolean direct : List.of(true, false)) {
      reasoner.getSuperClasses(counting, direct);
    }
    assertEquals(1, warnings.size());
    assertThrows(
        UnsupportedEntailmentTypeException.class,
        () -> reasoner.isEntailed(FACTORY.getSWRLRule(Set.of(), Set.of())));
  }

  @Test
  void aMissingImportMakesNoIntoUnknownWhileItIsDeclared() {
    OWLOntology ontology = parse("Import(<urn:test#absent>)", "SubClassOf(:A :B)");
    Fl0Reasoner reasoner = factory.createReasoner(ontology);
    assertEquals(Answer.UNKNOWN, reasoner.checkEntailment(subClassOf("B", "A")));
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    assertTrue(warnings.get(0).contains("<urn:test#absent>"));
    ontology
        .getOWLOntologyManager()
        .applyChange(
            new RemoveImport(ontology, ontology.getImportsDeclarations().iterator().next()));
    reasoner.flush();
    assertEquals(Answer.NO, reasoner.checkEntailment(subClassOf("B", "A")));
  }

  @Test
  void probesForEmptyPropertiesAreExact() {
    Fl0Reasoner reasoner =
        factory.createReasoner(
            parse(
                "DisjointClasses(:A :B) ObjectPropertyRange(:r :A) ObjectPropertyRange(:r :B)",
                "SubClassOf(:P ObjectSomeValuesFrom(:r owl:Thing))",
                "SubClassOf(:Q ObjectSomeValuesFrom(:s owl:Thing))"));
    assertEquals(Set.of(named("P")), reasoner.getUnsatisfiableClasses().getEntitiesMinusBottom());
    assertEquals(List.of(), warnings);
    assertTrue(reasoner.getBottomObjectPropertyNode().contains(role("r")));
  }

  @Test
  void propertiesAndIndividualsAreAnsweredInTheLogic() {
    Fl0Reasoner reasoner =
        factory.createReasoner(
            parse(
                "SubClassOf(owl:Thing :T) ObjectPropertyRange(:r owl:Nothing) ObjectPropertyRange(:s :A)",
                "Declaration(NamedIndividual(:i)) Declaration(DataProperty(:d))"));
    OWLObjectProperty s = role("s");
    OWLObjectProperty universal = FACTORY.getOWLTopObjectProperty();
    Set<OWLObjectPropertyExpression> middle = Set.of(s, s.getInverseProperty());
    assertEquals(middle, reasoner.getSubObjectProperties(universal, true).getFlattened());
    assertEquals(middle, reasoner.getSuperObjectProperties(role("r"), true).getFlattened());
    assertEquals(
        Set.of(reasoner.getTopObjectPropertyNode()),
        reasoner.getSuperObjectProperties(s, false).getNodes());
    assertEquals(
        Set.of(reasoner.getBottomObjectPropertyNode()),
        reasoner.getSubObjectProperties(s, true).getNodes());
    assertEquals(
        Set.of(s.getInverseProperty()), reasoner.getInverseObjectProperties(s).getEntities());
    assertEquals(Set.of(universal), reasoner.getInverseObjectProperties(universal).getEntities());
    assertEquals(4, reasoner.getDisjointObjectProperties(role("r")).getNodes().size());
    assertTrue(reasoner.getDisjointObjectProperties(s).isBottomSingleton());
    assertEquals(
        Set.of(named("A")),
        reasoner.getObjectPropertyDomains(s.getInverseProperty(), true).getFlattened());

    OWLDataProperty d = FACTORY.getOWLDataProperty(Ontologies.iri("d"));
    assertEquals(
        Set.of(d),
        reasoner.getSubDataProperties(FACTORY.getOWLTopDataProperty(), true).getFlattened());
    assertEquals(Set.of(d), reasoner.getEquivalentDataProperties(d).getEntities());
    assertEquals(
        Set.of(reasoner.getTopDataPropertyNode()),
        reasoner.getSuperDataProperties(d, true).getNodes());
    assertEquals(
        Set.of(reasoner.getBottomDataPropertyNode()),
        reasoner.getDisjointDataProperties(d).getNodes());
    assertTrue(reasoner.getDataPropertyDomains(d, true).containsEntity(named("T")));

    assertTrue(reasoner.getTypes(INDIVIDUAL, true).containsEntity(named("T")));
    assertEquals(Set.of(INDIVIDUAL), reasoner.getInstances(named("T"), true).getFlattened());
    assertEquals(
        Set.of(INDIVIDUAL), reasoner.getObjectPropertyValues(INDIVIDUAL, universal).getFlattened());
    assertEquals(Set.of(INDIVIDUAL), reasoner.getSameIndividuals(INDIVIDUAL).getEntities());
    assertTrue(reasoner.getInstances(named("A"), false).isEmpty());
    assertTrue(reasoner.getDifferentIndividuals(INDIVIDUAL).isEmpty());
    assertEquals(Set.of(), reasoner.getDataPropertyValues(INDIVIDUAL, d));
  }

  @Test
  void individualsAreGroupedAsThePolicySaysAndLiteralsComeBackAsGiven() {
    OWLOntology ontology =
        parse(
            "SameIndividual(:i :j) ClassAssertion(:A :i) SubDataPropertyOf(:d :e)",
            "DataPropertyAssertion(:d :j \"a\"@en) DataPropertyAssertion(:d :j \"b\"^^xsd:string)",
            "DataPropertyAssertion(:d :j \"1.5\"^^xsd:decimal)");
    for (IndividualNodeSetPolicy policy : IndividualNodeSetPolicy.values()) {
      Fl0Reasoner reasoner =
          factory.createReasoner(
              ontology,
              new SimpleConfiguration(
                  new NullReasonerProgressMonitor(),
                  FreshEntityPolicy.ALLOW,
                  Long.MAX_VALUE,
                  policy));
      reasoner.precomputeInferences(InferenceType.values());
      assertTrue(
          reasoner.getPrecomputableInferenceTypes().stream().allMatch(reasoner::isPrecomputed));
      assertEquals(
          policy == IndividualNodeSetPolicy.BY_NAME ? 2 : 1,
          reasoner.getInstances(named("A"), true).getNodes().size());
      assertEquals(
          ontology.getAxioms(AxiomType.DATA_PROPERTY_ASSERTION).stream()
              .map(axiom -> axiom.getObject())
              .collect(Collectors.toSet()),
          reasoner.getDataPropertyValues(
              INDIVIDUAL, FACTORY.getOWLDataProperty(Ontologies.iri("e"))));
    }
  }

  @Test
  void justificationsAreTheUsersOwnAxioms() {
    OWLOntology ontology =
        parse("SubClassOf(Annotation(rdfs:comment \"why\") :A :B) SubClassOf(:B :C)");
    Set<OWLAxiom> needed = new HashSet<>(ontology.getAxioms());
    ontology.getOWLOntologyManager().addAxiom(ontology, subClassOf("C", "D"));
    assertEquals(
        List.of(needed),
        factory.createReasoner(ontology).getJustifications(named("A"), named("C"), 5));
  }

  @Test
  void everyTypeOfAxiomReachesTheCore() throws Exception {
    OWLOntology ontology = Ontologies.load(Path.of("../owlapi/src/test/resources/every-axiom.ofn"));
    for (AxiomType<?> type : AxiomType.AXIOM_TYPES) {
      assertTrue(!type.isLogical() || ontology.getAxiomCount(type) > 0, type::toString);
    }
    Set<OWLAxiom> outside = new HashSet<>(ontology.getLogicalAxioms());
    outside.removeIf(OWLAxiom::isAnnotated);
    assertEquals(outside, factory.createReasoner(ontology).getSkippedAxioms());
  }

  @Test
  void hybridSeesAnInconsistencyAmongIndividuals() {
    OWLOntology ontology =
        parse(
            "SubClassOf(:A :B) DisjointClasses(:C :D) ClassAssertion(:C :i) ClassAssertion(:D :i)");
    assertNotEquals(Answer.YES, factory.createReasoner(ontology).checkConsistency());
    try (HybridReasoner hybrid =
        new HybridReasonerFactory(Ontologies.HERMIT).createReasoner(ontology)) {
      assertFalse(hybrid.isConsistent());
      assertThrows(
          InconsistentOntologyException.class, () -> hybrid.getSuperClasses(named("A"), true));
    }
  }
}
