package fl0.owlapi;

import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * What a reasoner does when fl0 cannot prove an answer complete and no partner helps. The methods
 * of {@link OWLReasoner} cannot return "unknown", so they either throw, or warn and return what fl0
 * can prove: false from {@code isEntailed}, true from {@code isConsistent} and {@code
 * isSatisfiable}, and sets that may lack members.
 */
public enum UnknownPolicy {
  /** Every query warns. This suits tools that must not stop, such as an editor. */
  LENIENT,
  /**
   * Consistency, satisfiability, the class hierarchy and the empty object properties warn. {@code
   * isEntailed} and the other queries about properties and individuals throw {@link
   * UnknownAnswerException}. This is the default.
   */
  STANDARD,
  /** Every query throws {@link UnknownAnswerException}, so whatever is returned is complete. */
  STRICT
}
