package fl0;

/** What {@link Reasoner#flaws} looks for. Later releases may add constants. */
public enum Flaw {
  // In the order of the C API's codes.
  /**
   * Classes that can have no instance. If the axioms have no model, all classes and the top one.
   */
  UNSATISFIABLE,
  /**
   * Groups of equivalent satisfiable classes, of which some two are not asserted to be equivalent.
   */
  EQUIVALENT,
  /** Object and data properties that can have no pair. */
  EMPTY_PROPERTY,
  /** The axioms that stand for imports which were not found. Each has the IRI as its name. */
  MISSING_IMPORT
}
