package fl0;

/** The answer to a yes-or-no question. */
public enum Answer {
  /** It holds. */
  YES,
  /** It does not hold. */
  NO,
  /** It is neither proven nor refuted. {@link Reasoner#doubt} tells why. */
  UNKNOWN;

  static Answer of(int code) {
    return code == 1 ? YES : code == 2 ? NO : UNKNOWN;
  }
}
