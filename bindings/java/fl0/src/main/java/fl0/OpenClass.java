package fl0;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A class that may have more superclasses than the taxonomy shows, or be unsatisfiable. */
public final class OpenClass {
  private final NamedClass named;
  private final Doubt doubt;
  private final List<NamedClass> possible;

  private OpenClass(NamedClass named, Doubt doubt, List<NamedClass> possible) {
    this.named = named;
    this.doubt = doubt;
    this.possible = possible;
  }

  static List<OpenClass> read(Object[] parts, Decoder decoder) {
    List<NamedClass> classes = decoder.decode(NamedClass.class, (int[]) parts[0]);
    List<Axiom> axioms = decoder.decode(Axiom.class, (int[]) parts[2]);
    Table rows = new Table(parts[3]);
    List<NamedClass> possible = decoder.decode(NamedClass.class, rows.cells());
    List<OpenClass> open = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      Doubt doubt = new Doubt(((int[]) parts[1])[i], axioms.get(i));
      open.add(new OpenClass(classes.get(i), doubt, rows.slice(i, possible)));
    }
    return List.copyOf(open);
  }

  /** The class, which can be {@link NamedClass#THING}. */
  public NamedClass namedClass() {
    return named;
  }

  /** What stood in the way of a proof. */
  public Doubt doubt() {
    return doubt;
  }

  /**
   * The only superclasses that it can have beyond those in the taxonomy. With this upper bound the
   * class is satisfiable. There is none if no model of the class was found.
   */
  public Optional<List<NamedClass>> possibleSuperclasses() {
    return possible.contains(NamedClass.NOTHING) ? Optional.empty() : Optional.of(possible);
  }

  @Override
  public String toString() {
    return named + ": " + doubt;
  }
}
