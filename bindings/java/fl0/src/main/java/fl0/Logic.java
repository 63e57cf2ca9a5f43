package fl0;

/** Which axioms a reasoner uses. Later releases may add constants. */
public enum Logic {
  /** All of OWL 2 DL. */
  OWL,
  /** Only what is not {@linkplain Reasoner#skipped skipped}, for a host that wants the FL⊥ part. */
  FL
}
