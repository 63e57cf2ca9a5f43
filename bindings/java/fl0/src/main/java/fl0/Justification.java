package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A minimal set of the added axioms that entails a conclusion, and how it does. */
public final class Justification {
  private final List<Axiom> axioms;
  private final List<Step> steps;

  private Justification(List<Axiom> axioms, List<Step> steps) {
    this.axioms = axioms;
    this.steps = List.copyOf(steps);
  }

  static List<Justification> read(Object[] parts, Decoder decoder) {
    Table sets = new Table(parts[0]);
    List<Axiom> members = decoder.decode(Axiom.class, sets.cells());
    List<Justification> found = new ArrayList<>();
    for (int index = 0; index < sets.rowCount(); index++) {
      byte[][] texts = (byte[][]) parts[3 * index + 1];
      List<Axiom> used = decoder.decode(Axiom.class, (int[]) parts[3 * index + 2]);
      Table paths = new Table(parts[3 * index + 3]);
      List<Role> roles = decoder.decode(Role.class, paths.cells());
      List<Step> steps = new ArrayList<>();
      for (int i = 0; i < texts.length; i++) {
        steps.add(new Step(new String(texts[i], UTF_8), used.get(i), paths.slice(i, roles)));
      }
      found.add(new Justification(sets.slice(index, members), steps));
    }
    return List.copyOf(found);
  }

  /** The axioms. Without any one of them, the others do not entail the conclusion. */
  public List<Axiom> axioms() {
    return axioms;
  }

  /** The steps of a proof from those axioms. */
  public List<Step> steps() {
    return steps;
  }

  /** One step of a proof. */
  public static final class Step {
    private final String text;
    private final Axiom axiom;
    private final List<Role> path;

    private Step(String text, Axiom axiom, List<Role> path) {
      this.text = text;
      this.axiom = axiom;
      this.path = path;
    }

    /** The step in words, with labels where names have them. */
    public String text() {
      return text;
    }

    /** The axiom that the step applies, if it applies one. */
    public Optional<Axiom> axiom() {
      return Optional.ofNullable(axiom);
    }

    /** The roles that lead from the subclass to the element that the step is about. */
    public List<Role> path() {
      return path;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
