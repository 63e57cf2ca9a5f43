package fl0;

/** A statement. It counts once it is {@linkplain Reasoner#add added} to a reasoner. */
public final class Axiom extends Term {
  Axiom(Kind kind, String text) {
    super(kind, text);
  }

  Axiom(Kind kind, Term[] operands) {
    super(kind, operands);
  }

  /** The axiom sub ⊑ sup. */
  public static Axiom subClassOf(Concept sub, Concept sup) {
    return (Axiom) Term.of(Kind.SUB_CLASS_OF, sub, sup);
  }

  /** The axiom that all these concepts are equivalent. */
  public static Axiom equivalent(Concept... concepts) {
    return (Axiom) Term.of(Kind.EQUIVALENT_CLASSES, concepts);
  }

  /** The axiom that no two of these concepts overlap. One that stands twice is empty. */
  public static Axiom disjoint(Concept... concepts) {
    return (Axiom) Term.of(Kind.DISJOINT_CLASSES, concepts);
  }

  /** The axiom ⊤ ⊑ ∀role.range. */
  public static Axiom range(Role role, Concept range) {
    return (Axiom) Term.of(Kind.OBJECT_PROPERTY_RANGE, role, range);
  }

  /** An axiom that says nothing, but puts a class in the signature and so in the taxonomy. */
  public static Axiom declaration(NamedClass named) {
    return (Axiom) Term.of(Kind.DECLARATION, named);
  }
}
