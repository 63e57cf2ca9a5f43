package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The functions in src/main/c. Each forwards to the C API and throws if that fails.
 *
 * <p>Text crosses as UTF-8 bytes, since JNI's own encoding is not UTF-8. A result in several parts
 * is an {@code Object[]}, where a list is an {@code int[]}, a table an {@code int[]} of the form
 * that {@link Table} reads, and texts a {@code byte[][]}.
 */
final class Native {
  /** No id, or no node. */
  static final int NONE = -1;

  /** Added to an index in {@link #makeTerms}, to name an earlier result of the same call. */
  static final long RESULT = 1L << 32;

  /** The C API's {@code FL0_EFFORT_MAX}. */
  static final int NO_BUDGET = -1;

  /** The C API's {@code FL0_STATISTIC_REFUSED_MODELS}. */
  static final int REFUSED_MODELS = 6;

  private Native() {}

  /** The exception for a status of the C API. The glue calls this. */
  static RuntimeException failure(int status, byte[] utf8) {
    String message = new String(utf8, UTF_8);
    switch (status) {
      case 1:
        return new IllegalArgumentException(message);
      case 2:
        return new CancelledException(message);
      case 3:
        return new TimedOutException(message);
      case 4:
        return new MemoryLimitException(message);
      case 5:
        return new InputLimitException(message);
      case 6:
        return new IllegalStateException(message);
      default:
        return new Fl0Exception(message, null);
    }
  }

  static native String version();

  static native String kindName(int code);

  static native long newReasoner(
      int threads,
      boolean globalCaching,
      boolean roleFiltering,
      boolean ancestorBlocking,
      int maxDepth,
      int logic,
      int effort,
      boolean verify);

  static native void freeReasoner(long reasoner);

  static native long newControl(long timeoutMillis, long maxMemory);

  static native void cancel(long control);

  static native void freeControl(long control);

  static native int[] makeLeaves(long reasoner, int[] kinds, byte[] text, long[] offsets);

  static native int[] makeTerms(long reasoner, long[] code, int count);

  /** Kinds, the table of operands, names. */
  static native Object[] describe(long reasoner, int[] terms);

  static native byte[][] display(long reasoner, int[] terms);

  static native boolean isSupported(long reasoner, int axiom);

  static native int[] axioms(long reasoner);

  static native int[] classes(long reasoner);

  static native int[] roles(long reasoner);

  static native int[] individuals(long reasoner);

  static native int[] skipped(long reasoner);

  static native int[] meaningless(long reasoner);

  static native int[] unusedAxioms(long reasoner);

  static native int fragment(long reasoner);

  static native long statistic(long reasoner, int statistic);

  static native int edit(long reasoner, int[] removed, int[] added);

  static native void setLabels(long reasoner, int[] terms, byte[] text, long[] offsets);

  static native byte[] subsumesEach(long reasoner, Call call, int[] subs, int[] sups);

  static native int entails(long reasoner, Call call, int axiom);

  static native int isSatisfiable(long reasoner, Call call, int concept);

  static native int isConsistent(long reasoner, Call call);

  static native boolean isCompleteFor(long reasoner, Call call, int concept);

  static native int[] subsumers(long reasoner, Call call, int concept, boolean direct);

  static native int[] labelAt(long reasoner, Call call, int concept, int[] path);

  /** {top, bottom, complete}, then the tables of classes, parents and children. */
  static native Object[] classify(long reasoner, Call call);

  /** {equivalent node}, parents, children. */
  static native Object[] locate(long reasoner, Call call, int concept);

  /** The table of groups, {complete}. */
  static native Object[] related(
      long reasoner, Call call, int relation, int subject, boolean direct);

  /** As {@link #related}. */
  static native Object[] values(long reasoner, Call call, int individual, int property);

  /** The table of facts, {complete, consistent}. */
  static native Object[] facts(long reasoner, Call call, int[] properties, boolean onlyNew);

  /** As {@link #related}. */
  static native Object[] flaws(long reasoner, Call call, int flaw);

  /** The tables of changes, gained pairs and lost pairs, {complete}. {@code old} may be 0. */
  static native Object[] diff(long reasoner, Call call, long old);

  /** The tables of suspects, roots and reasons, the repair, {flags}. {@code old} may be 0. */
  static native Object[] diagnose(long reasoner, Call call, long old);

  /** The table of rows, {complete}. */
  static native Object[] relationGraph(long reasoner, Call call, int[] roles, boolean direct);

  /** {cause, axiom}. */
  static native int[] doubt(long reasoner, Call call, int sub, int sup);

  /** As {@link #doubt}. */
  static native int[] entailmentDoubt(long reasoner, Call call, int axiom);

  /** Classes, causes, axioms, the table of possible superclasses. */
  static native Object[] openClasses(long reasoner, Call call);

  /** Answered classes, remaining axioms. */
  static native Object[] split(long reasoner, Call call);

  /** The table of justifications, then for each its steps: texts, axioms, the table of paths. */
  static native Object[] explain(long reasoner, Call call, int sub, int sup, int limit);

  /** As {@link #explain}. */
  static native Object[] justify(long reasoner, Call call, int axiom, int limit);

  /**
   * {truncated}, flags, then the tables of classes, individuals, ranges inside, ranges outside,
   * neighbours and their properties; or null if there is none.
   */
  static native Object[] example(long reasoner, Call call, int concept, int maxElements);

  /** A model, which the caller frees. */
  static native long model(long reasoner, Call call, int concept, int maxNodes);

  /** {a model, which the caller frees}, path, {missing class}; or null if there is none. */
  static native Object[] counterExample(long reasoner, Call call, int sub, int sup, int maxNodes);

  /**
   * {truncated}, parents, their roles, blockers, flags, then the tables of labels, of children and
   * of their roles.
   */
  static native Object[] readModel(long model);

  static native int modelChild(long model, int node, int role);

  static native void freeModel(long model);
}
