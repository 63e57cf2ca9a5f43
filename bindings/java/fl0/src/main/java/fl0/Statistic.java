package fl0;

/** A figure about the work of a reasoner since it was made. */
public enum Statistic {
  // In the order of the C API's codes.
  /** Turns between the rules and the blocking pass. */
  ROUNDS,
  /** Trees that were built. */
  TREES,
  /** Pairs of a name and a node that were derived. */
  FACTS,
  /** Attempts to finish early through an upper bound. */
  BOUND_ATTEMPTS,
  /** Classes that were classified again after edits. */
  RECLASSIFIED,
  /** The most working memory in use, as the library estimates it. */
  PEAK_BYTES
}
