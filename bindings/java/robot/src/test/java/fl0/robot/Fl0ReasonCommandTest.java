package fl0.robot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obolibrary.robot.CommandLineInterface;

/** Runs ROBOT's own main class in a new JVM, which finds our jar only in its plug-in folder. */
class Fl0ReasonCommandTest {
  private static final String VALUES =
      "SubClassOf(:A ObjectAllValuesFrom(:r :B)) EquivalentClasses(:C ObjectAllValuesFrom(:r :B))";
  private static final String EXISTENTIALS =
      "SubClassOf(:D ObjectSomeValuesFrom(:s :B)) EquivalentClasses(:E ObjectSomeValuesFrom(:s :B))";

  @TempDir Path folder;

  private String printed;

  /** The ontology that ROBOT wrote, or nothing if it failed. */
  private Optional<String> reason(String axioms, String... options) throws Exception {
    Path plugins = Files.createDirectory(folder.resolve("plugins"));
    Files.copy(Path.of(System.getProperty("fl0.jar")), plugins.resolve("fl0.jar"));
    Files.writeString(
        folder.resolve("in.ofn"), "Prefix(:=<urn:test#>) Ontology(<urn:test>\n" + axioms + ")");
    String robot =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.endsWith(".jar")
                        && !Path.of(entry).getFileName().toString().startsWith("fl0"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            robot,
            "-Drobot.pluginsdir=" + plugins,
            "-Duser.home=" + folder));
    command.addAll(
        List.of(
            CommandLineInterface.class.getName(), "fl0:reason", "-i", "in.ofn", "-o", "out.ofn"));
    command.addAll(List.of(options));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    Path output = folder.resolve("out.ofn");
    assertEquals(process.waitFor() == 0, Files.exists(output), printed);
    return Files.exists(output)
        ? Optional.of(Files.readString(output).replaceAll("<urn:test#(\\w+)>", ":$1"))
        : Optional.empty();
  }

  @Test
  void writesTheInferredHierarchyAndNamesTheOpenClasses() throws Exception {
    String result =
        reason(VALUES + RunTest.OPEN_D, "--annotate-inferred-axioms", "true").orElse(printed);
    assertTrue(
        result.matches("(?s).*SubClassOf\\(Annotation\\([^)]*is_inferred[^)]*\\) :A :C\\).*"),
        result);
    assertEquals(1, printed.split("all superclasses of", -1).length - 1, printed);
  }

  @Test
  void theCommandsAreFoundAndChain() throws Exception {
    String[] chain =
        "fl0:materialize --reasoner HermiT fl0:reduce fl0:explain -M inconsistency -e why.md"
            .split(" ");
    String result = reason(VALUES + EXISTENTIALS, chain).orElse(printed);
    assertTrue(
        result.contains("SubClassOf(:A :C)") && result.contains("SubClassOf(:D :E)"), result);
    assertEquals("No explanations found.", Files.readString(folder.resolve("why.md")));
    assertFalse(printed.contains("WARN"), printed);
  }

  @Test
  void failsIfIncompleteWhenAsked() throws Exception {
    assertEquals(Optional.empty(), reason(RunTest.OPEN_D, "--fail-if-incomplete", "true"));
    assertTrue(printed.contains("--reasoner HermiT"), printed);
  }
}
