package fl0;

import java.util.List;

/** The work of classification, shared between fl0 and a reasoner for all of OWL 2. */
public final class Split {
  private final List<NamedClass> answered;
  private final List<Axiom> rest;

  Split(Object[] parts, Decoder decoder) {
    answered = decoder.decode(NamedClass.class, (int[]) parts[0]);
    rest = decoder.decode(Axiom.class, (int[]) parts[1]);
  }

  /** The classes whose superclasses and satisfiability fl0 gives completely. */
  public List<NamedClass> answered() {
    return answered;
  }

  /** The module, with declarations, that a full reasoner needs for all other classes. */
  public List<Axiom> rest() {
    return rest;
  }
}
