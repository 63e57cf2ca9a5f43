package fl0;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test loads the packaged jar anew, in a class loader of its own. */
class NativeLoaderTest {
  private static final String VERSION = System.getProperty("fl0.version");

  @TempDir Path folder;

  private URLClassLoader loader;

  @BeforeEach
  void open() throws IOException {
    URL jar = Path.of(System.getProperty("fl0.jar")).toUri().toURL();
    loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
  }

  @AfterEach
  void close() throws IOException {
    loader.close();
  }

  /** The version, or the exception, that the jar gives while a property is set. */
  private String versionWith(String property, Object value) throws ReflectiveOperationException {
    String before = System.setProperty(property, value.toString());
    try {
      return (String) loader.loadClass("fl0.Reasoner").getMethod("version").invoke(null);
    } catch (InvocationTargetException e) {
      return e.getCause().toString();
    } finally {
      System.getProperties().compute(property, (key, now) -> before);
    }
  }

  private static void assertAdvises(String advice, String failure) {
    assertTrue(
        failure.startsWith("fl0.NativeLibraryException") && failure.contains(advice), failure);
  }

  @Test
  void unpacksWhereItIsToldAndLeavesNothing() throws Exception {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    assertAdvises("-Dfl0.tmpdir", versionWith("fl0.tmpdir", notAFolder));
    Path fresh = folder.resolve("new");
    assertEquals(VERSION, versionWith("fl0.tmpdir", fresh));
    assertEquals(0, fresh.toFile().list().length);
  }

  @Test
  void loadsFromAGivenPath() throws Exception {
    assertAdvises("-Dfl0.library.path", versionWith("fl0.library.path", folder));
    String name = System.mapLibraryName("fl0_jni");
    String platform =
        NativeLoader.platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    try (InputStream library = loader.getResourceAsStream("fl0/native/" + platform + "/" + name)) {
      Files.copy(library, folder.resolve(name));
    }
    assertEquals(VERSION, versionWith("fl0.library.path", folder.resolve(name)));
  }

  @Test
  void namesASystemThatItLacks() throws Exception {
    assertAdvises("-sparc: run `make java`", versionWith("os.arch", "sparc"));
    assertAdvises("a release, in a Java for x86-64", versionWith("os.name", "Windows 11"));
  }

  @Test
  void namesTheSystemsOfARelease() {
    assertEquals("linux-x86_64", NativeLoader.platform("Linux", "amd64"));
    assertEquals("linux-aarch64", NativeLoader.platform("Linux", "aarch64"));
    assertEquals("darwin-x86_64", NativeLoader.platform("Mac OS X", "x86_64"));
    assertEquals("darwin-aarch64", NativeLoader.platform("Mac OS X", "aarch64"));
    assertEquals("windows-x86_64", NativeLoader.platform("Windows 11", "amd64"));
    assertEquals("windows-x86_64", NativeLoader.platform("Windows Server 2022", "amd64"));
  }

  @Test
  void deletesOnlyItsOwnOldCopies() throws IOException {
    String name = System.mapLibraryName("fl0_jni");
    Files.createFile(folder.resolve("fl0-1-" + name));
    for (String old : Set.of("fl0-2-" + name, name)) {
      assertTrue(Files.createFile(folder.resolve(old)).toFile().setLastModified(1000));
    }
    NativeLoader.deleteOldCopies(folder.toFile());
    assertEquals(Set.of("fl0-1-" + name, name), Set.of(folder.toFile().list()));
  }
}
