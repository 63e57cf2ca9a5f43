package fl0;

import java.util.Optional;

/** Why a class is open or an answer unknown. */
public final class Doubt {
  /** What stood in the way of a proof. Later releases may add constants. */
  public enum Cause {
    /** Input was not understood, or an import was not found. */
    UNREAD,
    /** An axiom breaks the restrictions of OWL 2 DL, as by counting along a transitive property. */
    RESTRICTION,
    /** A SWRL rule might apply to an individual. */
    RULE,
    /** A key might make two individuals the same. */
    KEY,
    /** It is not known whether data ranges have enough values in common. */
    DATA,
    /** A cardinality is too large to try the ways of meeting it. */
    COUNTING,
    /** The budget was spent while the models were still growing. */
    GROWTH,
    /** The budget was spent on trying cases. */
    CASES,
    /** The axiom or the question is outside FL⊥, and only that logic was asked for. */
    SKIPPED,
    /** The checker refused a model. That is a fault in fl0: please report it, with the axioms. */
    BUG
  }

  private final Cause cause;
  private final Axiom axiom;

  /** The causes of the C API count from 1, in the order of the constants. */
  Doubt(int cause, Axiom axiom) {
    this.cause = Cause.values()[cause - 1];
    this.axiom = axiom;
  }

  static Optional<Doubt> read(int[] codes, Decoder decoder) {
    return codes[0] == 0
        ? Optional.empty()
        : Optional.of(new Doubt(codes[0], decoder.decode(Axiom.class, codes[1]).get(0)));
  }

  /** The kind of obstacle. */
  public Cause cause() {
    return cause;
  }

  /** An axiom at which the proof stopped, unless that was in the question itself. */
  public Optional<Axiom> axiom() {
    return Optional.ofNullable(axiom);
  }

  @Override
  public String toString() {
    return axiom == null ? cause.toString() : cause + " at " + axiom;
  }
}
