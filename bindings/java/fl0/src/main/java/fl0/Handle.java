package fl0;

import java.lang.ref.Cleaner;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** Owns a native reasoner. It is freed once it is closed or unreachable, and no call uses it. */
final class Handle {
  static final Cleaner CLEANER = Cleaner.create();

  /** Valid only inside {@link #read}, {@link #write} and {@link #query}. */
  final long pointer;

  private final Cleaner.Cleanable cleanable;
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

  // Guarded by this object's monitor. Taking it after each call also keeps the object reachable.
  private final Set<Call> calls = new HashSet<>();
  private int users;
  private boolean closed;

  Handle(Options.Values options) {
    NativeLoader.load();
    long made =
        Native.newReasoner(
            options.threads,
            options.globalCaching,
            options.roleFiltering,
            options.ancestorBlocking,
            options.maxDepth,
            options.logic.ordinal(),
            options.effort == Options.MAX_EFFORT ? Native.NO_BUDGET : options.effort,
            options.verify);
    pointer = made;
    cleanable = CLEANER.register(this, () -> Native.freeReasoner(made));
  }

  /** Runs beside other reads and queries. */
  <T> T read(Supplier<T> body) {
    return using(lock.readLock(), body);
  }

  /** Runs alone. */
  <T> T write(Supplier<T> body) {
    if (lock.getReadHoldCount() > 0) {
      throw new IllegalStateException("a progress listener cannot edit the reasoner that calls it");
    }
    return using(lock.writeLock(), body);
  }

  /**
   * A read of this and {@code other}, which may be this. It can be cancelled, also while it waits.
   */
  <T> T query(
      Handle other,
      long millis,
      long maxMemory,
      ProgressListener listener,
      Function<Call, T> body) {
    Call call = start(millis, maxMemory, listener);
    try {
      T result = readWith(other, () -> body.apply(call));
      call.rethrow();
      return result;
    } catch (CancelledException e) {
      call.rethrow();
      throw e;
    } finally {
      finish(call);
    }
  }

  /** As {@link #read}, of both. All threads lock them in one order, so none waits for another. */
  private <T> T readWith(Handle other, Supplier<T> body) {
    return pointer < other.pointer ? read(() -> other.read(body)) : other.read(() -> read(body));
  }

  synchronized void cancel() {
    for (Call call : calls) {
      Native.cancel(call.control);
    }
  }

  /** Does not wait, so that it is safe in a progress listener: the last call out frees. */
  synchronized void close() {
    closed = true;
    cancel();
    freeIfUnused();
  }

  private <T> T using(Lock held, Supplier<T> body) {
    held.lock();
    try {
      enter();
      try {
        return body.get();
      } finally {
        leave();
      }
    } finally {
      held.unlock();
    }
  }

  private synchronized Call start(long millis, long maxMemory, ProgressListener listener) {
    Call call = new Call(Native.newControl(millis, maxMemory), listener);
    calls.add(call);
    return call;
  }

  private synchronized void finish(Call call) {
    calls.remove(call);
    Native.freeControl(call.control);
  }

  private synchronized void enter() {
    if (closed) {
      throw new IllegalStateException("the reasoner is closed");
    }
    users++;
  }

  private synchronized void leave() {
    users--;
    freeIfUnused();
  }

  private void freeIfUnused() {
    if (closed && users == 0) {
      cleanable.clean();
    }
  }
}
