package fl0;

/** The native library could not be loaded. The message says what to do. */
public final class NativeLibraryException extends Fl0Exception {
  private static final long serialVersionUID = 1L;

  NativeLibraryException(String message, Throwable cause) {
    super(message, cause);
  }
}
