package fl0;

import java.util.Objects;
import java.util.function.Consumer;

/**
 * How a reasoner works. The logic and the effort decide how much stays unknown. No other option
 * changes an answer.
 */
public final class Options {
  /**
   * All of OWL 2 DL with effort 1, automatic threads, every optimisation on, and a nesting limit of
   * 100,000.
   */
  public static final Options DEFAULT = new Options(new Values());

  /** For {@link #withEffort}: no budget. */
  public static final int MAX_EFFORT = Integer.MAX_VALUE;

  /** Never changed once it is here, so the final field publishes it safely. */
  final Values values;

  static final class Values implements Cloneable {
    int threads;
    boolean globalCaching = true;
    boolean roleFiltering = true;
    boolean ancestorBlocking = true;
    int maxDepth = 100_000;
    Logic logic = Logic.OWL;
    int effort = 1;
    boolean verify;
    long maxMemory;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private Options(Values values) {
    if (values.threads < 0 || values.effort < 0 || values.maxMemory < 0 || values.maxDepth < 1) {
      throw new IllegalArgumentException(
          "threads, effort and maxMemory must be 0 or more, and maxDepth 1 or more");
    }
    this.values = values;
  }

  private Options with(Consumer<Values> change) {
    Values changed = values.copy();
    change.accept(changed);
    return new Options(changed);
  }

  /** Which axioms to use. */
  public Options withLogic(Logic logic) {
    return with(it -> it.logic = Objects.requireNonNull(logic));
  }

  /**
   * Multiplies the budget for proofs, which is counted in work and not in time. 0 tries no cases.
   * When the budget is spent, classes stay open. With {@link #MAX_EFFORT} there is none.
   */
  public Options withEffort(int effort) {
    return with(it -> it.effort = effort);
  }

  /**
   * Whether the models that needed no search are checked too, which takes several times as long.
   */
  public Options withVerify(boolean enabled) {
    return with(it -> it.verify = enabled);
  }

  /** Uses at most this many threads for a call; 0 leaves the choice to the library. */
  public Options withThreads(int threads) {
    return with(it -> it.threads = threads);
  }

  /** What {@link #withThreads} has set. */
  public int threads() {
    return values.threads;
  }

  /** The first value of {@link Reasoner#setMaxMemory}. Zero, the default, means no limit. */
  public Options withMaxMemory(long bytes) {
    return with(it -> it.maxMemory = bytes);
  }

  /** Whether nodes with the same seed share one subtree. */
  public Options withGlobalCaching(boolean enabled) {
    return with(it -> it.globalCaching = enabled);
  }

  /** Whether roles that cannot affect an answer are left out. */
  public Options withRoleFiltering(boolean enabled) {
    return with(it -> it.roleFiltering = enabled);
  }

  /** Whether ancestor blocking is used. */
  public Options withAncestorBlocking(boolean enabled) {
    return with(it -> it.ancestorBlocking = enabled);
  }

  /** Refuses axioms and queries whose expressions are nested more deeply than this. */
  public Options withMaxDepth(int depth) {
    return with(it -> it.maxDepth = depth);
  }
}
