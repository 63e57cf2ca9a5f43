package fl0;

/** A role name, which OWL calls an object property. */
public final class Role extends Term {
  private Role(String name) {
    super(Kind.OBJECT_PROPERTY, name);
  }

  /** The role with this name, which is usually an IRI but can be any text. */
  public static Role of(String name) {
    return new Role(name);
  }
}
