package fl0;

/** The call ran past {@link Reasoner#setTimeout}. */
public final class TimedOutException extends Fl0Exception {
  private static final long serialVersionUID = 1L;

  TimedOutException(String message) {
    super(message, null);
  }
}
