package fl0;

import java.util.Objects;

/**
 * How a reasoner works. The logic and the effort decide how much stays unknown. No other option
 * changes an answer.
 */
public final class Options {
  /**
   * All of OWL 2 DL with effort 1, automatic threads, every optimisation on, and a nesting limit of
   * 100,000.
   */
  public static final Options DEFAULT = new Options(0, true, true, true, 100_000, Logic.OWL, 1);

  final int threads;
  final boolean globalCaching;
  final boolean roleFiltering;
  final boolean ancestorBlocking;
  final int maxDepth;
  final Logic logic;
  final int effort;

  private Options(
      int threads,
      boolean globalCaching,
      boolean roleFiltering,
      boolean ancestorBlocking,
      int maxDepth,
      Logic logic,
      int effort) {
    if (threads < 0 || effort < 0 || maxDepth < 1) {
      throw new IllegalArgumentException(
          "threads and effort must be 0 or more, and maxDepth 1 or more");
    }
    this.threads = threads;
    this.globalCaching = globalCaching;
    this.roleFiltering = roleFiltering;
    this.ancestorBlocking = ancestorBlocking;
    this.maxDepth = maxDepth;
    this.logic = Objects.requireNonNull(logic);
    this.effort = effort;
  }

  /** Which axioms to use. */
  public Options withLogic(Logic logic) {
    return new Options(
        threads, globalCaching, roleFiltering, ancestorBlocking, maxDepth, logic, effort);
  }

  /**
   * Multiplies the budget for proofs, which is counted in work and not in time. 0 tries no cases.
   * When the budget is spent, classes stay open.
   */
  public Options withEffort(int effort) {
    return new Options(
        threads, globalCaching, roleFiltering, ancestorBlocking, maxDepth, logic, effort);
  }

  /** Uses at most this many threads for a call; 0 leaves the choice to the library. */
  public Options withThreads(int threads) {
    return new Options(
        threads, globalCaching, roleFiltering, ancestorBlocking, maxDepth, logic, effort);
  }

  /** What {@link #withThreads} has set. */
  public int threads() {
    return threads;
  }

  /** Whether nodes with the same seed share one subtree. */
  public Options withGlobalCaching(boolean enabled) {
    return new Options(threads, enabled, roleFiltering, ancestorBlocking, maxDepth, logic, effort);
  }

  /** Whether roles that cannot affect an answer are left out. */
  public Options withRoleFiltering(boolean enabled) {
    return new Options(threads, globalCaching, enabled, ancestorBlocking, maxDepth, logic, effort);
  }

  /** Whether ancestor blocking is used. */
  public Options withAncestorBlocking(boolean enabled) {
    return new Options(threads, globalCaching, roleFiltering, enabled, maxDepth, logic, effort);
  }

  /** Refuses axioms and queries whose expressions are nested more deeply than this. */
  public Options withMaxDepth(int depth) {
    return new Options(
        threads, globalCaching, roleFiltering, ancestorBlocking, depth, logic, effort);
  }
}
