package fl0;

/** The call was stopped by {@link Reasoner#cancel}, by closing, or by interrupting its thread. */
public final class CancelledException extends Fl0Exception {
  private static final long serialVersionUID = 1L;

  CancelledException(String message) {
    super(message, null);
  }
}
