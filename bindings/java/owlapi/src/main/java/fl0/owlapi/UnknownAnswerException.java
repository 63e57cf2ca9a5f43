package fl0.owlapi;

import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;

/** fl0 cannot prove the answer complete, and the {@link UnknownPolicy} forbids a guess. */
public final class UnknownAnswerException extends OWLReasonerRuntimeException {
  private static final long serialVersionUID = 1L;

  UnknownAnswerException(String message) {
    super(message);
  }
}
