package example;

import fl0.owlapi.Fl0Reasoner;
import fl0.owlapi.Fl0ReasonerFactory;
import fl0.owlapi.HybridReasoner;
import fl0.owlapi.HybridReasonerFactory;
import java.util.TreeSet;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Reasons through the OWL API: with fl0 alone, and together with HermiT. */
public final class OwlApi {
  private static final String MEALS = "http://example.org/meals#";

  private OwlApi() {}

  public static void main(String[] args) throws OWLOntologyCreationException {
    OWLOntology ontology =
        OWLManager.createOWLOntologyManager()
            .loadOntologyFromOntologyDocument(OwlApi.class.getResourceAsStream("meals.ofn"));

    Fl0ReasonerFactory factory = new Fl0ReasonerFactory().withWarningHandler(System.err::println);
    try (Fl0Reasoner reasoner = factory.createReasoner(ontology)) {
      OWLDataFactory terms = ontology.getOWLOntologyManager().getOWLDataFactory();
      OWLAxiom question =
          terms.getOWLSubClassOfAxiom(
              terms.getOWLClass(MEALS + "Salad"), terms.getOWLClass(MEALS + "VeganMeal"));
      System.out.println("fl0 alone: is a salad vegan? " + reasoner.checkEntailment(question));
    }

    try (HybridReasoner hybrid =
        new HybridReasonerFactory(new ReasonerFactory()).createReasoner(ontology)) {
      System.out.println("With HermiT for whatever fl0 cannot prove:");
      printHierarchy(hybrid);
    }
  }

  private static void printHierarchy(OWLReasoner reasoner) {
    for (OWLClass sub : new TreeSet<>(reasoner.getRootOntology().getClassesInSignature())) {
      reasoner
          .getSuperClasses(sub, true)
          .entities()
          .filter(sup -> !sup.isOWLThing())
          .forEach(sup -> System.out.println("  " + name(sub) + " is a " + name(sup)));
    }
  }

  private static String name(OWLClass named) {
    return named.getIRI().getShortForm();
  }
}
