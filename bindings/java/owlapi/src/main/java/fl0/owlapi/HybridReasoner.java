package fl0.owlapi;

import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * The reasoner that {@link HybridReasonerFactory} makes. It finds what fl0 or its partner finds.
 */
public interface HybridReasoner extends OWLReasoner, AutoCloseable {
  /** The classes that fl0 classifies alone, without owl:Thing and owl:Nothing. */
  Set<OWLClass> getAnsweredClasses();

  /** The axioms that the partner needs to classify the other classes. */
  Set<OWLAxiom> getRemainingAxioms();

  /** The same as {@link #dispose}. */
  @Override
  void close();
}
