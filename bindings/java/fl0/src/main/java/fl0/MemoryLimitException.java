package fl0;

/** The call needed more than {@link Reasoner#setMaxMemory}. */
public final class MemoryLimitException extends Fl0Exception {
  private static final long serialVersionUID = 1L;

  MemoryLimitException(String message) {
    super(message, null);
  }
}
