package fl0;

/** What {@link Reasoner#related} looks for. Later releases may add constants. */
public enum Relation {
  /** The classes strictly above a concept. */
  SUPERCLASSES,
  /** The classes strictly below a concept. */
  SUBCLASSES,
  /** The classes equivalent to a concept. */
  EQUIVALENT_CLASSES,
  /** The classes that share no element with a concept. */
  DISJOINT_CLASSES,
  /** The named individuals in a concept. */
  INSTANCES,
  /** The classes of an individual. */
  TYPES,
  /** The named individuals that are the same as an individual. */
  SAME_INDIVIDUALS,
  /** The named individuals that cannot be the same as an individual. */
  DIFFERENT_INDIVIDUALS,
  /** The properties strictly above an object property, its inverse, or a data property. */
  SUPER_PROPERTIES,
  /** The properties strictly below a property. */
  SUB_PROPERTIES,
  /** The properties equivalent to a property. */
  EQUIVALENT_PROPERTIES,
  /** The properties that share no pair with a property. */
  DISJOINT_PROPERTIES,
  /** The properties equivalent to the inverse of an object property. */
  INVERSE_PROPERTIES,
  /** The classes of all that has a value for a property. */
  DOMAINS,
  /** The classes of all values of an object property. */
  RANGES
}
