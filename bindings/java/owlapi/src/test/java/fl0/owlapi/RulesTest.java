package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;
import static fl0.owlapi.Ontologies.iri;
import static fl0.owlapi.Ontologies.named;
import static fl0.owlapi.Ontologies.parse;
import static fl0.owlapi.Ontologies.role;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** SWRL rules and data values. The policy is strict, so each answer here is proven complete. */
class RulesTest {
  private static final String X = "Variable(:x) ";
  private static final String Y = "Variable(:y) ";
  private static final String Z = "Variable(:z) ";
  private static final String SWRLB = "<http://www.w3.org/2003/11/swrlb#";

  private final List<String> warnings = new ArrayList<>();
  private final Fl0ReasonerFactory factory =
      new Fl0ReasonerFactory()
          .withUnknownPolicy(UnknownPolicy.STRICT)
          .withWarningHandler(warnings::add);

  private static OWLNamedIndividual one(String name) {
    return FACTORY.getOWLNamedIndividual(iri(name));
  }

  private static String rule(String body, String head) {
    return "DLSafeRule(Body(" + body + ") Head(" + head + "))";
  }

  @Test
  void rulesAndAxiomsFeedEachOtherUntilTheRuleIsRemoved() {
    OWLOntology ontology =
        parse(
            "ObjectPropertyAssertion(:parent :ann :bob) ObjectPropertyAssertion(:brother :bob :cy)",
            "ObjectPropertyRange(:uncle :Uncle)",
            rule(
                "ObjectPropertyAtom(:parent "
                    + X
                    + Y
                    + ") ObjectPropertyAtom(:brother "
                    + Y
                    + Z
                    + ")",
                "ObjectPropertyAtom(:uncle " + X + Z + ")"));
    ExplainingReasoner reasoner = factory.createExplainingReasoner(ontology);
    OWLReasoner hermit = Ontologies.hermit(ontology);
    assertEquals(
        Set.of(one("cy")),
        reasoner.getObjectPropertyValues(one("ann"), role("uncle")).getFlattened());
    for (String name : List.of("ann", "bob", "cy")) {
      assertEquals(
          hermit.getTypes(one(name), false).getFlattened(),
          reasoner.getTypes(one(name), false).getFlattened());
    }

    OWLAxiom uncle = FACTORY.getOWLClassAssertionAxiom(named("Uncle"), one("cy"));
    OWLAxiom rule = ontology.getAxioms(AxiomType.SWRL_RULE).iterator().next();
    assertTrue(reasoner.getJustifications(uncle, 1).get(0).contains(rule));
    ontology.getOWLOntologyManager().applyChange(new RemoveAxiom(ontology, rule));
    reasoner.flush();
    assertFalse(reasoner.isEntailed(uncle));
    assertEquals(List.of(), warnings);
  }

  @Test
  void builtInsCompareAndComputeValues() {
    OWLOntology ontology =
        parse(
            "DataPropertyAssertion(:age :ann \"17\"^^xsd:integer) DataPropertyAssertion(:age :bob \"3\"^^xsd:integer)",
            rule(
                "DataPropertyAtom(:age "
                    + X
                    + Y
                    + ") BuiltInAtom("
                    + SWRLB
                    + "add> "
                    + Z
                    + Y
                    + "\"1\"^^xsd:integer)",
                "DataPropertyAtom(:next " + X + Z + ")"),
            rule(
                "DataPropertyAtom(:next "
                    + X
                    + Y
                    + ") BuiltInAtom("
                    + SWRLB
                    + "greaterThan> "
                    + Y
                    + "\"17\"^^xsd:integer)",
                "ClassAtom(:Voter " + X + ")"));
    Fl0Reasoner reasoner = factory.createReasoner(ontology);
    assertEquals(Set.of(one("ann")), reasoner.getInstances(named("Voter"), false).getFlattened());
    assertEquals(
        Set.of(FACTORY.getOWLLiteral(18)),
        reasoner.getDataPropertyValues(one("ann"), FACTORY.getOWLDataProperty(iri("next"))));
  }

  @Test
  void anAxiomWithoutAMeaningIsNamedOnce() {
    OWLOntology ontology = parse("DataPropertyAssertion(:born :ann \"soon\"^^xsd:dateTime)");
    Fl0Reasoner reasoner = factory.createReasoner(ontology);
    assertTrue(reasoner.isConsistent());
    for (OWLAxiom axiom :
        parse("SubClassOf(:A :B) DataPropertyAssertion(:born :bob \"late\"^^xsd:dateTime)")
            .getAxioms()) {
      ontology.getOWLOntologyManager().addAxiom(ontology, axiom);
      reasoner.flush();
    }
    assertEquals(2, warnings.size());
    assertTrue(
        warnings.get(0).contains("soon") && warnings.get(1).contains("late"), warnings::toString);
  }
}
