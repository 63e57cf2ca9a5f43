package fl0.owlapi;

import fl0.Answer;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * The reasoner that {@link Fl0ReasonerFactory} makes. It is sound for any ontology, and warns or
 * throws where it cannot prove an answer complete. Like every query, these methods see the ontology
 * as it was at the last flush.
 */
public interface Fl0Reasoner extends OWLReasoner, AutoCloseable {
  /** The axioms that lie outside FL⊥, wholly or in part. They need not make an answer uncertain. */
  Set<OWLAxiom> getSkippedAxioms();

  /** Whether the class hierarchy is proven complete. It classifies if need be. */
  boolean isComplete();

  /** As {@link #isConsistent}, but it can say "unknown", and so neither warns nor throws for it. */
  Answer checkConsistency();

  /** As {@link #isSatisfiable}, but it can say "unknown". */
  Answer checkSatisfiability(OWLClassExpression expression);

  /** As {@link #isEntailed(OWLAxiom)}, but it can say "unknown", and takes any type of axiom. */
  Answer checkEntailment(OWLAxiom axiom);

  /**
   * Up to {@code limit} minimal sets of the ontology's axioms from which fl0 derives sub ⊑ sup, and
   * none if it does not. It works on an inconsistent ontology too: ask for Thing ⊑ Nothing.
   */
  List<Set<OWLAxiom>> getJustifications(OWLClassExpression sub, OWLClassExpression sup, int limit);

  /** The same as {@link #dispose}. */
  @Override
  void close();
}
