package fl0;

/** A concept name. */
public final class NamedClass extends Concept {
  /** ⊤, or owl:Thing. */
  public static final NamedClass THING = of("http://www.w3.org/2002/07/owl#Thing");

  /** ⊥, or owl:Nothing. */
  public static final NamedClass NOTHING = of("http://www.w3.org/2002/07/owl#Nothing");

  private NamedClass(String name) {
    super(name);
  }

  /** The class with this name, which is usually an IRI but can be any text. */
  public static NamedClass of(String name) {
    return new NamedClass(name);
  }
}
