package fl0;

import java.util.List;

/**
 * Why classes are unsatisfiable, or the axioms have no model. The lists are empty if all is well.
 */
public final class Diagnosis {
  private static final int COMPLETE = 1;
  private static final int REPAIR_PROVEN = 2;

  /** An axiom that helps to make classes unsatisfiable. */
  public static final class Suspect {
    private final Axiom axiom;
    private final int classes;
    private final boolean isNew;

    private Suspect(Axiom axiom, int classes, boolean isNew) {
      this.axiom = axiom;
      this.classes = classes;
      this.isNew = isNew;
    }

    /** The axiom as it was added. */
    public Axiom axiom() {
      return axiom;
    }

    /** How many classes it helps to explain. */
    public int classes() {
      return classes;
    }

    /** Whether an older version was given, and lacks the axiom. */
    public boolean isNew() {
      return isNew;
    }

    @Override
    public String toString() {
      return axiom + ": " + classes;
    }
  }

  /** A class that is unsatisfiable by itself, and those that are so because it is. */
  public static final class Root {
    private final List<NamedClass> classes;
    private final List<Axiom> justification;

    private Root(List<NamedClass> classes, List<Axiom> justification) {
      this.classes = classes;
      this.justification = justification;
    }

    /** The root, which is ⊤ for an inconsistency, and then the classes that depend on it. */
    public List<NamedClass> classes() {
      return classes;
    }

    /** Why the root is unsatisfiable. It is empty if nothing was found within the budget. */
    public List<Axiom> justification() {
      return justification;
    }

    @Override
    public String toString() {
      return classes + " by " + justification;
    }
  }

  private final List<Suspect> suspects;
  private final List<Root> roots;
  private final List<Axiom> repair;
  private final int flags;

  Diagnosis(Object[] parts, Decoder decoder) {
    Table ranks = new Table(parts[0]);
    List<Axiom> axioms = decoder.decode(Axiom.class, ranks.column(0));
    suspects =
        List.copyOf(
            ranks.rows(
                row -> new Suspect(axioms.get(row), ranks.cell(row, 1), ranks.cell(row, 2) != 0)));
    Table groups = new Table(parts[1]);
    Table reasons = new Table(parts[2]);
    List<NamedClass> classes = decoder.decode(NamedClass.class, groups.cells());
    List<Axiom> used = decoder.decode(Axiom.class, reasons.cells());
    roots =
        List.copyOf(
            groups.rows(row -> new Root(groups.slice(row, classes), reasons.slice(row, used))));
    repair = decoder.decode(Axiom.class, (int[]) parts[3]);
    flags = ((int[]) parts[4])[0];
  }

  /** The axioms to blame, the most suspect first. */
  public List<Suspect> suspects() {
    return suspects;
  }

  /** The root causes, those with the most classes first. */
  public List<Root> roots() {
    return roots;
  }

  /** A few axioms without which none of the classes is found to be unsatisfiable. */
  public List<Axiom> repair() {
    return repair;
  }

  /** Whether, without the axioms of the repair, each of the classes is proven satisfiable. */
  public boolean isRepairProven() {
    return (flags & REPAIR_PROVEN) != 0;
  }

  /**
   * Whether it is proven that no other class is unsatisfiable, and each root has a justification.
   */
  public boolean isComplete() {
    return (flags & COMPLETE) != 0;
  }
}
