package fl0;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The difference between two class hierarchies. */
public final class Diff {
  /** One difference that a reviewer should see. */
  public static final class Change {
    /** What has changed. Later releases may add constants. */
    public enum Kind {
      // In the order of the C API's codes.
      /** Only the new version has the class. */
      ADDED,
      /** Only the old version has the class. */
      REMOVED,
      /**
       * The class has become unsatisfiable. If it is the top one, the axioms have lost their
       * models.
       */
      UNSATISFIABLE,
      /** The class was unsatisfiable, and is proved satisfiable now. */
      REPAIRED,
      /** The class has become equivalent to the other. */
      GAINED_EQUIVALENCE,
      /** The class was equivalent to the other, and that is refuted now. */
      LOST_EQUIVALENCE,
      /** The other is a direct superclass now, and was no superclass. */
      GAINED_SUPERCLASS,
      /** The other was a direct superclass, and is refuted as a superclass now. */
      LOST_SUPERCLASS,
      /** The class was below the other, and that is neither proved nor refuted now. */
      UNKNOWN
    }

    private final Kind kind;
    private final NamedClass named;
    private final NamedClass other;
    private final boolean asserted;
    private final boolean derived;

    private Change(Table rows, int row, NamedClass named, NamedClass other) {
      kind = Kind.values()[rows.cell(row, 0)];
      this.named = named;
      this.other = other;
      asserted = rows.cell(row, 3) != 0;
      derived = rows.cell(row, 4) != 0;
    }

    /** What has changed. */
    public Kind kind() {
      return kind;
    }

    /** The class that it is about. */
    public NamedClass namedClass() {
      return named;
    }

    /** The superclass or the equivalent class, for the kinds that have one. */
    public Optional<NamedClass> other() {
      return Optional.ofNullable(other);
    }

    /** Whether an axiom states it: of the new version for a gain, and of the old one for a loss. */
    public boolean isAsserted() {
      return asserted;
    }

    /** Whether the class is unsatisfiable or repaired only because another one is. */
    public boolean isDerived() {
      return derived;
    }

    @Override
    public String toString() {
      return kind + " " + named + (other == null ? "" : " " + other);
    }
  }

  private final List<Change> changes;
  private final List<Map.Entry<NamedClass, NamedClass>> gained;
  private final List<Map.Entry<NamedClass, NamedClass>> lost;
  private final boolean complete;

  Diff(Object[] parts, Decoder decoder) {
    Table rows = new Table(parts[0]);
    List<NamedClass> classes = decoder.decode(NamedClass.class, rows.column(1));
    List<NamedClass> others = decoder.decode(NamedClass.class, rows.column(2));
    changes =
        List.copyOf(rows.rows(row -> new Change(rows, row, classes.get(row), others.get(row))));
    gained = pairs(new Table(parts[1]), decoder);
    lost = pairs(new Table(parts[2]), decoder);
    complete = ((int[]) parts[3])[0] != 0;
  }

  private static List<Map.Entry<NamedClass, NamedClass>> pairs(Table rows, Decoder decoder) {
    List<NamedClass> subs = decoder.decode(NamedClass.class, rows.column(0));
    List<NamedClass> sups = decoder.decode(NamedClass.class, rows.column(1));
    return rows.rows(row -> Map.entry(subs.get(row), sups.get(row)));
  }

  /** The changes from which the others follow. */
  public List<Change> changes() {
    return changes;
  }

  /** Each subclass and superclass that only the new version has. An empty class has only ⊥. */
  public List<Map.Entry<NamedClass, NamedClass>> gained() {
    return gained;
  }

  /** Likewise those that only the old version has, unless the new one leaves them unknown. */
  public List<Map.Entry<NamedClass, NamedClass>> lost() {
    return lost;
  }

  /** Whether both hierarchies are proven complete. */
  public boolean isComplete() {
    return complete;
  }

  @Override
  public String toString() {
    return changes + (complete ? "" : " and perhaps more");
  }
}
