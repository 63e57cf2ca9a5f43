package fl0;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;

/** Loads the native library on first use. A failed attempt can be repeated. */
final class NativeLoader {
  static final String PATH_PROPERTY = "fl0.library.path";
  static final String TMPDIR_PROPERTY = "fl0.tmpdir";

  private static final String FILE_NAME = System.mapLibraryName("fl0_jni");
  private static final String RELEASED =
      "The jars of a release work on Linux with glibc and on macOS, each with Java for x86-64 or"
          + " ARM64, and on Windows with Java for x86-64.";

  private static boolean loaded;

  private NativeLoader() {}

  static synchronized void load() {
    if (!loaded) {
      String path = System.getProperty(PATH_PROPERTY, "");
      if (path.isEmpty()) {
        loadFromJar();
      } else {
        loadFrom(new File(path));
      }
      loaded = true;
    }
  }

  /** The name of the jar's folder for a system, as java.mk and dist.mk make it. */
  static String platform(String osName, String osArch) {
    String os = osName.toLowerCase(Locale.ROOT).split(" ")[0];
    String arch = osArch.toLowerCase(Locale.ROOT);
    return (os.equals("mac") ? "darwin" : os)
        + "-"
        + (arch.equals("amd64") ? "x86_64" : arch.equals("arm64") ? "aarch64" : arch);
  }

  private static void loadFrom(File path) {
    File file = (path.isDirectory() ? new File(path, FILE_NAME) : path).getAbsoluteFile();
    try {
      System.load(file.getPath());
    } catch (UnsatisfiedLinkError e) {
      throw new NativeLibraryException(
          String.format(
              "cannot load %s (%s). Set -D%s to a file %s that fits this system, or leave it"
                  + " unset to use the library in the jar.",
              file, e.getMessage(), PATH_PROPERTY, FILE_NAME),
          e);
    }
  }

  private static void loadFromJar() {
    String platform = platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    String folder = System.getProperty(TMPDIR_PROPERTY, System.getProperty("java.io.tmpdir"));
    String rebuild =
        platform.startsWith("windows")
            ? "use the jar of a release, in a Java for x86-64. " + RELEASED
            : String.format(
                "run `make java` on this system and use those jars, or set -D%s to the %s it"
                    + " builds. %s",
                PATH_PROPERTY, FILE_NAME, RELEASED);
    try (InputStream library =
        NativeLoader.class.getResourceAsStream("native/" + platform + "/" + FILE_NAME)) {
      if (library == null) {
        throw new NativeLibraryException(
            "this jar has no native library for " + platform + ": " + rebuild, null);
      }
      unpackAndLoad(library, Path.of(folder).toAbsolutePath());
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
      throw new NativeLibraryException(
          String.format(
              "cannot unpack and load the native library in %s (%s). Set -D%s to a folder where"
                  + " files can be written and executed. If the library does not fit, %s",
              folder, e, TMPDIR_PROPERTY, rebuild),
          e);
    }
  }

  /** Each class loader needs a file of its own, and a private one cannot be swapped for another. */
  private static void unpackAndLoad(InputStream library, Path folder) throws IOException {
    Files.createDirectories(folder);
    File file = Files.createTempFile(folder, "fl0-", "-" + FILE_NAME).toFile();
    try {
      try (OutputStream out = Files.newOutputStream(file.toPath())) {
        library.transferTo(out);
      }
      System.load(file.getPath());
    } finally {
      if (!file.delete()) {
        deleteOldCopies(folder.toFile());
      }
    }
  }

  /**
   * Windows cannot delete a library until its process has ended, so a later process does. A young
   * file may be one that another process is about to load.
   */
  static void deleteOldCopies(File folder) {
    long cutoff = System.currentTimeMillis() - Duration.ofMinutes(10).toMillis();
    File[] copies =
        folder.listFiles((parent, name) -> name.matches("fl0-\\d+-" + Pattern.quote(FILE_NAME)));
    for (File copy : copies == null ? new File[0] : copies) {
      if (copy.lastModified() < cutoff) {
        copy.delete();
      }
    }
  }
}
