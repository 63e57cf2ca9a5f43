package fl0;

/** A call gave no answer. That never means "no", and the reasoner stays usable. */
public class Fl0Exception extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Fl0Exception(String message, Throwable cause) {
    super(message, cause);
  }
}
