package fl0;

/** How a reasoner works. No option changes an answer. */
public final class Options {
  /** Automatic threads, every optimisation on, and a nesting limit of 100,000. */
  public static final Options DEFAULT = new Options(0, true, true, true, 100_000);

  final int threads;
  final boolean globalCaching;
  final boolean roleFiltering;
  final boolean ancestorBlocking;
  final int maxDepth;

  private Options(
      int threads,
      boolean globalCaching,
      boolean roleFiltering,
      boolean ancestorBlocking,
      int maxDepth) {
    if (threads < 0 || maxDepth < 1) {
      throw new IllegalArgumentException("threads must be 0 or more, and maxDepth 1 or more");
    }
    this.threads = threads;
    this.globalCaching = globalCaching;
    this.roleFiltering = roleFiltering;
    this.ancestorBlocking = ancestorBlocking;
    this.maxDepth = maxDepth;
  }

  /** Uses at most this many threads for a call; 0 leaves the choice to the library. */
  public Options withThreads(int threads) {
    return new Options(threads, globalCaching, roleFiltering, ancestorBlocking, maxDepth);
  }

  /** Whether nodes with the same seed share one subtree. */
  public Options withGlobalCaching(boolean enabled) {
    return new Options(threads, enabled, roleFiltering, ancestorBlocking, maxDepth);
  }

  /** Whether roles that cannot affect an answer are left out. */
  public Options withRoleFiltering(boolean enabled) {
    return new Options(threads, globalCaching, enabled, ancestorBlocking, maxDepth);
  }

  /** Whether ancestor blocking is used. */
  public Options withAncestorBlocking(boolean enabled) {
    return new Options(threads, globalCaching, roleFiltering, enabled, maxDepth);
  }

  /** Refuses axioms and queries whose expressions are nested more deeply than this. */
  public Options withMaxDepth(int depth) {
    return new Options(threads, globalCaching, roleFiltering, ancestorBlocking, depth);
  }
}
