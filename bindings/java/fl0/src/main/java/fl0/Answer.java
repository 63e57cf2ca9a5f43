package fl0;

/** The answer to a yes-or-no question. */
public enum Answer {
  /** It holds, whatever the skipped axioms say. */
  YES,
  /** It does not hold, whatever the skipped axioms say. */
  NO,
  /** It depends on something outside FL⊥: a skipped axiom, or a part of the question. */
  UNKNOWN;

  static Answer of(int code) {
    return code == 1 ? YES : code == 2 ? NO : UNKNOWN;
  }
}
