package fl0.owlapi;

import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;

/** The answer depends on something outside FL⊥, and the {@link UnknownPolicy} forbids a guess. */
public final class UnknownAnswerException extends OWLReasonerRuntimeException {
  private static final long serialVersionUID = 1L;

  UnknownAnswerException(String message) {
    super(message);
  }
}
