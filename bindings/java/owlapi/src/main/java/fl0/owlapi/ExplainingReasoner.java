package fl0.owlapi;

import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;

/**
 * The reasoner that {@link Fl0ReasonerFactory#createExplainingReasoner} makes. Only fl0 implements
 * this interface, and later releases may add methods to it.
 */
public interface ExplainingReasoner extends Fl0Reasoner {
  /**
   * Up to {@code limit} minimal sets of the ontology's axioms from which fl0 derives a logical
   * axiom, and none if it does not. It works on an inconsistent ontology too.
   */
  List<Set<OWLAxiom>> getJustifications(OWLAxiom conclusion, int limit);
}
