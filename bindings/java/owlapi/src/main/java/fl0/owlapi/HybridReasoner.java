package fl0.owlapi;

import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** The reasoner that {@link HybridReasonerFactory} makes. It is as complete as the full one. */
public interface HybridReasoner extends OWLReasoner, AutoCloseable {
  /** The classes that fl0 classifies alone, without owl:Thing and owl:Nothing. */
  Set<OWLClass> getAnsweredClasses();

  /** The axioms that the full reasoner is given to classify the other classes. */
  Set<OWLAxiom> getRemainingAxioms();

  /** The same as {@link #dispose}. */
  @Override
  void close();
}
