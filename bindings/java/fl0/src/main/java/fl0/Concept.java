package fl0;

import java.util.Arrays;
import java.util.Collection;

/** A class or a class expression. */
public class Concept extends Term {
  Concept(String name) {
    super(Kind.CLASS, name);
  }

  Concept(Kind kind, Term[] operands) {
    super(kind, operands);
  }

  /** The conjunction C₁ ⊓ … ⊓ Cₙ. */
  public static Concept and(Collection<? extends Concept> concepts) {
    return (Concept) Term.of(Kind.OBJECT_INTERSECTION_OF, concepts);
  }

  /** The conjunction C₁ ⊓ … ⊓ Cₙ. */
  public static Concept and(Concept... concepts) {
    return and(Arrays.asList(concepts));
  }

  /** The value restriction ∀role.filler. */
  public static Concept all(Role role, Concept filler) {
    return (Concept) Term.of(Kind.OBJECT_ALL_VALUES_FROM, role, filler);
  }
}
