package fl0;

/** An expression is nested more deeply than {@link Options#withMaxDepth} allows. */
public final class InputLimitException extends Fl0Exception {
  private static final long serialVersionUID = 1L;

  InputLimitException(String message) {
    super(message, null);
  }
}
