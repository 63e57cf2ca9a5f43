package fl0;

/** Follows a long call. */
@FunctionalInterface
public interface ProgressListener {
  /** What a call is busy with. */
  enum Stage {
    // In the order of the C API's codes.
    /** Reading a document. */
    LOADING,
    /** Bringing axioms into normal form. The unit is axioms. */
    NORMALIZING,
    /** Building least functional models. The unit is trees, and the total can grow. */
    SATURATING,
    /** Finding direct parents and children. The unit is classes. */
    TAXONOMY,
    /** Finding locality modules. The unit is classes. */
    SPLITTING,
    /** Searching for justifications. The unit is justifications. */
    EXPLAINING
  }

  /**
   * Runs on the thread that made the call, when a stage begins and then at most 20 times a second.
   * It may cancel or close a reasoner, but not query or edit one. If it throws, the call stops and
   * throws the same.
   *
   * @param total the units known so far, or 0 if there is no estimate
   */
  void progress(Stage stage, long done, long total);
}
