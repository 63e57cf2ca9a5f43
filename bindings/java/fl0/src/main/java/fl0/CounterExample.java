package fl0;

import java.util.List;

/** A model of the supported axioms whose root is in the subclass but not in the superclass. */
public final class CounterExample {
  private final Model model;
  private final List<Role> path;
  private final NamedClass missing;

  CounterExample(Model model, List<Role> path, NamedClass missing) {
    this.model = model;
    this.path = path;
    this.missing = missing;
  }

  /** The model. */
  public Model model() {
    return model;
  }

  /** The roles that lead from the root to the element at which the superclass fails. */
  public List<Role> path() {
    return path;
  }

  /** The class that the superclass demands of that element, and that it lacks. */
  public NamedClass missing() {
    return missing;
  }
}
