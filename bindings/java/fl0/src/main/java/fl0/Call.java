package fl0;

import fl0.ProgressListener.Stage;

/** One running query. The glue reads {@link #control} and calls {@link #progress}. */
final class Call {
  private static final Stage[] STAGES = Stage.values();

  final long control;
  private final ProgressListener listener;
  private Throwable thrown;

  Call(long control, ProgressListener listener) {
    this.control = control;
    this.listener = listener;
  }

  /** Tells whether to go on. No exception may stay pending while native code runs. */
  boolean progress(int stage, long done, long total) {
    try {
      if (listener != null && thrown == null) {
        listener.progress(STAGES[stage], done, total);
      }
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    return thrown == null && !Thread.currentThread().isInterrupted();
  }

  /** Throws what the listener threw, if anything. */
  void rethrow() {
    if (thrown instanceof Error) {
      throw (Error) thrown;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }
}
